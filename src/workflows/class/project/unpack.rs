//! Opens the archives that a student handed in.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::kinds::is_document;
use super::{Project, Recipe};
use crate::workflows::class::files::{Content, Files, Node, Packer, check_bytes};
use crate::workflows::class::record::{Problem, Status};

/// Each is an open file for as long as the submission is being graded.
const MAX_ARCHIVES: usize = 16;

impl Recipe {
    /// Opens every archive but those in a folder of the project, which are the project's data.
    pub(super) fn unpack(&self, mut files: Files, project: &mut Project) -> Result<Files> {
        let mut left_packed = BTreeSet::new();
        let (mut opened, mut bytes) = (0, 0_u64);
        loop {
            let roots = self.roots(&files);
            let archives = outermost_archives(&files, &roots, &left_packed);
            if archives.is_empty() {
                return Ok(files);
            }
            for (path, archive) in archives {
                (opened, bytes) = (opened + 1, bytes.saturating_add(archive.size()));
                let why = format!("it holds more than {MAX_ARCHIVES} archives");
                ensure!(opened <= MAX_ARCHIVES, Problem::new(Status::TooLarge, why));
                // What an archive on disk holds is counted once the tools' folders are dropped.
                if archive.location().is_some() {
                    bytes -= archive.size();
                }
                check_bytes(bytes)?;
                let inner = open(&path, &archive)?;
                let is_beside_project = !roots.is_empty();
                if is_beside_project && self.stays_packed(&path, &inner, &files, project)? {
                    left_packed.insert(path);
                } else {
                    put(&path, inner, &mut files)?;
                    project.unpacked.push(path.display().to_string());
                }
            }
            files = files.complete()?;
        }
    }

    /// An archive beside a project may be a part of it, a copy of it or another version of it.
    fn stays_packed(
        &self,
        path: &Path,
        inner: &Files,
        files: &Files,
        project: &mut Project,
    ) -> Result<bool> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let beside = files.within(path.parent().unwrap_or(Path::new("")));
        if self.is_named_by(&[&beside, &self.skeleton, &self.overlay], &name) {
            return Ok(true);
        }
        let (mut has_namesake, mut other_version) = (false, None);
        for (member, content) in inner.contents().filter(|(it, _)| !is_document(it)) {
            let namesakes = files
                .contents()
                .filter(|(it, _)| it.file_name() == member.file_name());
            let mut namesakes = namesakes.peekable();
            if namesakes.peek().is_some() && !content.is_native() {
                has_namesake = true;
                if !namesakes.any(|(_, other)| other.says_the_same_as(content)) {
                    other_version = Some(member.display());
                }
            }
        }
        let shown = path.display();
        match other_version {
            Some(member) if self.roots(inner).is_empty() => project.doubts.push(format!(
                "{shown} holds another version of {member}, which was not used."
            )),
            Some(member) => bail!(
                "{shown} holds another version of the project beside it ({member} differs): \
                 remove the one that does not count"
            ),
            None => {}
        }
        Ok(has_namesake)
    }
}

/// The archives nearest to the top, of those that are not in a folder within one of the `roots`.
fn outermost_archives(
    files: &Files,
    roots: &BTreeSet<PathBuf>,
    left_packed: &BTreeSet<PathBuf>,
) -> Vec<(PathBuf, Content)> {
    let is_data = |path: &Path| {
        let is_within = |root: &PathBuf| path.starts_with(root) && path.parent() != Some(root);
        roots.iter().any(is_within)
    };
    let candidates = files
        .contents()
        .filter(|(it, _)| !is_data(it) && !left_packed.contains(*it));
    let archives: Vec<_> = candidates
        .filter(|(it, file)| file.is_archive(it))
        .collect();
    let depth = archives.iter().map(|(it, _)| it.iter().count()).min();
    let outermost = archives
        .into_iter()
        .filter(|(it, _)| Some(it.iter().count()) == depth);
    outermost
        .map(|(it, file)| (it.into(), file.clone()))
        .collect()
}

fn open(path: &Path, archive: &Content) -> Result<Files> {
    let inner = Files::of_archive(archive, path, Packer::Student).and_then(Files::complete);
    let inner = inner.and_then(|inner| inner.check_size().map(|()| inner));
    inner.or_else(|error| match error.is::<Problem>() {
        true => Err(error),
        false => None.with_context(|| {
            format!(
                "{} cannot be opened, as {error:#}: put its files in its place by hand, or ask for it again",
                path.display()
            )
        }),
    })
}

/// Replaces the archive at `path` by its `inner` files.
fn put(path: &Path, inner: Files, files: &mut Files) -> Result<()> {
    let folder = path.parent().unwrap_or(Path::new(""));
    files.0.remove(path);
    for (member, content) in inner.contents().filter(|(it, _)| !is_document(it)) {
        if let Some(Node::File(other)) = files.0.get(&folder.join(member)) {
            ensure!(
                other.says_the_same_as(content),
                "{} was handed in twice, and the one in {} differs from the other: \
                 remove the one that does not count",
                member.display(),
                path.display()
            );
        }
    }
    files.add(folder, inner);
    Ok(())
}
