//! Finds the submissions in a folder, or in an archive as a platform hands it out.

mod canvas;
mod gradescope;
mod names;

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use self::names::Label;
use super::files::{Content, Files, Node, Packer, archive_stem, decode_name};
use super::project::{HandedIn, is_project, unmarked_names};
use super::record::Sender;
use super::report::some_of;
use super::roster::Roster;

pub struct Download {
    /// Ordered by id.
    pub submissions: Vec<Submission>,
    /// Where the submissions are on disk, links followed.
    pub locations: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

pub struct Submission {
    pub sender: Sender,
    pub handed_in: HandedIn,
    /// Why it cannot be graded, if its name already shows that.
    pub unclear: Option<String>,
}

/// What is directly in the download: each name with the listing of it and all beneath it.
type Entries = BTreeMap<String, Files>;

impl Download {
    /// `ours` are the paths that are nobody's submission, such as the suite and the results.
    pub fn open(path: &Path, ours: &[PathBuf], roster: Option<&Roster>) -> Result<Self> {
        let shown = path.display();
        let top = (path.canonicalize()).with_context(|| format!("cannot read {shown}"))?;
        let mut files = if top.is_dir() {
            Files::of_top_level(&top)?
        } else {
            let listed = Files::of_archive(&Content::on_disk(&top)?, &top, Packer::Staff);
            listed.with_context(|| {
                format!("{shown} is neither a folder nor an archive that can be opened")
            })?
        };
        let ours: Vec<_> = ours.iter().flat_map(|path| path.canonicalize()).collect();
        files.0.retain(|_, node| !is_ours(node, &ours, &top));
        let elsewhere = files.0.values().filter_map(Node::location);
        let elsewhere = elsewhere.filter(|location| !location.starts_with(&top));
        let locations = elsewhere.chain([&*top]).map(Path::to_owned).collect();

        let mut entries = by_name(files);
        while let Some(inner) = unwrapped(&entries, top.is_file()) {
            entries = inner;
        }
        let mut warnings = Vec::new();
        let submissions = submissions(entries, roster, &mut warnings)?;
        ensure!(
            !submissions.is_empty(),
            "{shown} holds no submissions: it needs a folder or an archive for each student"
        );
        Ok(Self {
            submissions,
            locations,
            warnings,
        })
    }
}

fn is_ours(node: &Node, ours: &[PathBuf], top: &Path) -> bool {
    node.location().is_some_and(|location| {
        let overlaps = |own: &PathBuf| {
            own.starts_with(location) || (location.starts_with(own) && !top.starts_with(own))
        };
        top.starts_with(location) || ours.iter().any(overlaps)
    })
}

fn by_name(files: Files) -> Entries {
    let mut entries = Entries::new();
    for (path, node) in files.0 {
        let mut parts = path.iter();
        let name = decode_name(parts.next().unwrap_or_default().as_encoded_bytes());
        if !name.starts_with('.') {
            let path = Path::new(&name).iter().chain(parts).collect();
            entries.entry(name).or_default().0.insert(path, node);
        }
    }
    entries
}

/// The inside of the only entry, if that wraps a class and is not a class of one.
fn unwrapped(entries: &Entries, is_zipped: bool) -> Option<Entries> {
    let (name, files) = entries.first_key_value().filter(|_| entries.len() == 1)?;
    let inside = match files.0.get(Path::new(name)) {
        Some(Node::Folder(folder)) => Files::of_top_level(folder).ok()?,
        Some(Node::File(file)) if file.location().is_some() && file.is_archive(name.as_ref()) => {
            Files::of_archive(file, name.as_ref(), Packer::Staff).ok()?
        }
        _ => files.within(Path::new(name)),
    };
    let is_one_submission = is_project(&inside) || is_of_platform(name, true);
    let inner = by_name(inside);
    let is_download = (inner.iter()).any(|(name, files)| {
        name == gradescope::METADATA || is_of_platform(name, is_file(name, files))
    });
    let is_class = is_download || (is_zipped && inner.len() > 1);
    (is_class && !is_one_submission).then_some(inner)
}

fn is_of_platform(name: &str, is_file: bool) -> bool {
    Label::of_moodle(name).is_some() || (is_file && !canvas::readings(name).is_empty())
}

fn is_file(name: &str, files: &Files) -> bool {
    files.file(name.as_ref()).is_some()
}

fn submissions(
    entries: Entries,
    roster: Option<&Roster>,
    warnings: &mut Vec<String>,
) -> Result<Vec<Submission>> {
    let mut labelled = labelled(entries, roster, warnings)?;
    // Where two downloads lie in one folder, the later upload of a file stays.
    labelled.sort_by_key(|(label, ..)| (label.sender.late, label.upload));
    let mut by_owner = BTreeMap::<_, (Submission, Vec<String>)>::new();
    for (label, name, files) in labelled {
        let (submission, on_time) = by_owner.entry(label.owner).or_insert_with(|| {
            let submission = Submission {
                sender: label.sender.clone(),
                handed_in: HandedIn {
                    files: Files::default(),
                    is_from_canvas: label.upload.is_some(),
                },
                unclear: label.unclear,
            };
            (submission, Vec::new())
        });
        let own = &mut submission.handed_in.files.0;
        if label.sender.late {
            submission.sender.late = true;
            let original = |name: &str| unmarked_names(name).pop();
            for earlier in on_time
                .iter()
                .filter(|it| original(it) == original(&label.file_name))
            {
                own.insert(earlier.into(), Node::Dropped("a late upload replaces it"));
            }
        } else {
            on_time.push(label.file_name.clone());
        }
        for (path, node) in files.0 {
            let rest = path.strip_prefix(&name)?;
            let path: PathBuf = Path::new(&label.file_name).iter().chain(rest).collect();
            if path != Path::new("") || !matches!(node, Node::Directory) {
                own.insert(path, node);
            }
        }
    }
    Ok(with_unique_ids(
        by_owner.into_values().map(|it| it.0).collect(),
    ))
}

/// Each entry that is part of a submission, with its label and its name.
fn labelled(
    mut entries: Entries,
    roster: Option<&Roster>,
    warnings: &mut Vec<String>,
) -> Result<Vec<(Label, String, Files)>> {
    let metadata = entries.remove(gradescope::METADATA);
    let mut submitters = metadata.map(|it| gradescope::submitters(&it)).transpose()?;
    // In a download from Canvas, staff may have unpacked an archive into a folder of its name.
    let has_files_of_canvas =
        (entries.iter()).any(|(name, it)| is_file(name, it) && is_of_platform(name, true));
    let readings = entries.keys().map(|name| match has_files_of_canvas {
        true if Label::of_moodle(name).is_none() => canvas::readings(name),
        _ => Vec::new(),
    });
    let readings = canvas::weigh(readings.collect(), roster);

    let (mut labelled, mut ignored) = (Vec::new(), Vec::new());
    for ((name, files), readings) in entries.into_iter().zip(readings) {
        let file = files.file(name.as_ref());
        let of_platform = Label::of_moodle(&name).or_else(|| Label::of_canvas(&name, &readings));
        let label = match (of_platform, &mut submitters) {
            (Some(label), _) => label,
            _ if file.is_some_and(|file| !file.is_archive(name.as_ref())) => {
                ignored.push(name);
                continue;
            }
            (None, Some(submitters)) => {
                let people = submitters.remove(archive_stem(&name)).unwrap_or_default();
                Label::of_people(&name, file.is_some(), people)
            }
            (None, None) => Label::plain(&name, file.is_some()),
        };
        labelled.push((label, name, files));
    }
    if !ignored.is_empty() {
        warnings.push(format!("Not taken as submissions: {}.", some_of(&ignored)));
    }
    let missing = Vec::from_iter(submitters.unwrap_or_default().into_keys());
    if !missing.is_empty() {
        let (metadata, missing) = (gradescope::METADATA, some_of(&missing));
        warnings.push(format!(
            "Listed in {metadata} but not in the download: {missing}."
        ));
    }
    Ok(labelled)
}

/// Ids stay distinct on a file system that ignores case.
fn with_unique_ids(mut submissions: Vec<Submission>) -> Vec<Submission> {
    let mut taken = HashSet::new();
    for Submission { sender, .. } in &mut submissions {
        let (stem, mut number) = (sender.id.clone(), 1);
        while !taken.insert(sender.id.to_lowercase()) {
            number += 1;
            sender.id = format!("{stem}-{number}");
        }
    }
    submissions.sort_by(|a, b| a.sender.id.cmp(&b.sender.id));
    submissions
}
