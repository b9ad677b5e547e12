//! Puts each of a student's files where staff's file of that name is.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::kinds::{is_document, is_project};
use super::rename::unmarked_names;
use super::{Project, Recipe, two_versions};
use crate::workflows::class::files::{Files, Node};
use crate::workflows::class::spelling::composed;

impl Recipe {
    pub(super) fn place(&self, files: Files, project: &mut Project) -> Result<Files> {
        let mut staff = BTreeMap::<_, Vec<_>>::new();
        for path in self.staff_paths() {
            staff
                .entry(folded(path).pop().unwrap_or_default())
                .or_default()
                .push(path);
        }
        let is_whole = is_project(&files);
        let mut moves = BTreeMap::<&Path, PathBuf>::new();
        for (path, content) in files.contents().filter(|(path, _)| !self.is_staffs(path)) {
            let is_at_top = path.iter().count() == 1;
            // A file in one of staff's folders, or in a folder of a whole project, is meant to be there.
            let is_loose = is_at_top || !(is_whole || self.is_staffs(folder(path)));
            let Some(place) = place_of(path, is_loose, &staff)? else {
                continue;
            };
            let moved = moves.iter().find(|(_, other)| *other == place);
            let rival = moved.map_or(place, |(path, _)| path);
            match files.file(rival) {
                None => _ = moves.insert(path, place.into()),
                Some(other) if other.says_the_same_as(content) || is_document(place) => {}
                Some(_) if self.overlay.has(place) => {}
                Some(_) => {
                    let is_deliberate = rival == place && (is_whole || is_loose) && !is_at_top;
                    ensure!(is_deliberate, two_versions(rival, path));
                    let (path, place) = (path.display(), place.display());
                    project
                        .doubts
                        .push(format!("{path} may be another version of {place}."));
                }
            }
        }
        if !is_whole {
            self.take_along(&files, &mut moves);
        }

        let mut placed = files.clone();
        for (path, place) in moves {
            // A student's own build file may look for it where it is.
            if !is_whole || folder(path) == folder(&place) {
                placed.0.remove(path);
            }
            let [given, meant] = [path, &place].map(|it| it.display().to_string());
            project.renamed.push((given, meant));
            placed
                .0
                .extend(files.file(path).map(|it| (place, Node::File(it.clone()))));
        }
        Ok(placed)
    }

    /// A module that the student added goes where the files of its kind beside it went.
    fn take_along<'a>(&self, files: &'a Files, moves: &mut BTreeMap<&'a Path, PathBuf>) {
        let mut added = Vec::new();
        for path in files
            .paths()
            .filter(|it| !moves.contains_key(it) && !self.is_staffs(it))
        {
            let is_alike = |other: &Path| {
                folder(other) == folder(path) && other.extension() == path.extension()
            };
            let alike = moves.iter().filter(|(other, _)| is_alike(other));
            let folders: BTreeSet<_> = alike.map(|(_, place)| folder(place)).collect();
            let place = folders
                .first()
                .zip(path.file_name())
                .map(|(to, name)| to.join(name));
            let place =
                place.filter(|it| folders.len() == 1 && !is_document(path) && !files.has(it));
            added.extend(
                place
                    .filter(|it| !self.is_staffs(it))
                    .map(|place| (path, place)),
            );
        }
        moves.extend(added);
    }
}

/// `staff` has staff's paths by their folded file names. Only a loose file changes its folder.
fn place_of<'a>(
    path: &Path,
    is_loose: bool,
    staff: &BTreeMap<String, Vec<&'a Path>>,
) -> Result<Option<&'a Path>> {
    let mut folders = folded(path);
    let names = unmarked_names(&folders.pop().unwrap_or_default());
    let Some(namesakes) = names.iter().find_map(|name| staff.get(name)) else {
        return Ok(None);
    };
    let closeness = |place: &Path| match folded(folder(place)) {
        theirs if theirs == folders => Some(usize::MAX),
        theirs => {
            let pairs = theirs.iter().rev().zip(folders.iter().rev());
            is_loose.then(|| pairs.take_while(|(a, b)| a == b).count())
        }
    };
    let best = namesakes.iter().filter_map(|place| closeness(place)).max();
    let mut closest = namesakes
        .iter()
        .filter(|it| best.is_some() && closeness(it) == best);
    match (closest.next(), closest.next()) {
        (Some(_), Some(_)) if is_document(path) => Ok(None),
        (Some(first), Some(second)) => bail!(
            "{} could be {} or {}: move it to where it belongs",
            path.display(),
            first.display(),
            second.display()
        ),
        (only, _) => Ok(only.copied()),
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// The parts of a path as macOS and Windows compare them.
fn folded(path: &Path) -> Vec<String> {
    let parts = path.iter().map(|part| composed(&part.to_string_lossy()));
    parts.map(|part| part.to_lowercase()).collect()
}
