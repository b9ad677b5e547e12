//! Finds the submissions in a folder, or in a zip file as a platform hands it out.

mod gradescope;
mod names;

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use self::names::Label;
use super::files::{Content, Files, Node, is_archive, is_zip};
use super::project::is_project;
use super::record::Sender;

pub struct Download {
    /// Ordered by id.
    pub submissions: Vec<Submission>,
    /// Where the submissions are on disk, links followed.
    pub locations: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

pub struct Submission {
    pub sender: Sender,
    pub files: Files,
}

/// What is directly in the download: each name with the listing of it and all beneath it.
type Entries = BTreeMap<String, Files>;

impl Download {
    /// `ours` are the paths that are nobody's submission, such as the suite and the results.
    pub fn open(path: &Path, ours: &[PathBuf]) -> Result<Self> {
        let shown = path.display();
        let top = (path.canonicalize()).with_context(|| format!("cannot read {shown}"))?;
        let mut files = if top.is_dir() {
            Files::of_top_level(&top)?
        } else {
            let listed = Files::of_zip(&Content::on_disk(&top)?);
            listed.with_context(|| format!("{shown} is neither a folder nor a zip file"))?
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
        let submissions = submissions(entries, &mut warnings)?;
        ensure!(
            !submissions.is_empty(),
            "{shown} holds no submissions: it needs a folder or a zip file for each student"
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
        let name = names::decode(parts.next().unwrap_or_default());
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
        Some(Node::File(zip)) if zip.is_on_disk() && is_zip(Path::new(name)) => {
            Files::of_zip(zip).ok()?
        }
        _ => files.within(Path::new(name)),
    };
    let is_one_submission = is_project(&inside) || Label::of_platform(name, true).is_some();
    let inner = by_name(inside);
    let is_download = (inner.iter()).any(|(name, files)| {
        name == gradescope::METADATA || Label::of_platform(name, is_file(name, files)).is_some()
    });
    let is_class = is_download || (is_zipped && inner.len() > 1);
    (is_class && !is_one_submission).then_some(inner)
}

fn is_file(name: &str, files: &Files) -> bool {
    matches!(files.0.get(Path::new(name)), Some(Node::File(_)))
}

fn submissions(mut entries: Entries, warnings: &mut Vec<String>) -> Result<Vec<Submission>> {
    let metadata = entries.remove(gradescope::METADATA);
    let mut submitters = metadata.map_or(Ok(BTreeMap::new()), |f| gradescope::submitters(&f))?;
    let labels = (entries.iter()).map(|(name, f)| Label::of_platform(name, is_file(name, f)));
    let labels = names::without_lookalikes(labels.collect());

    let (mut labelled, mut ignored) = (Vec::new(), Vec::new());
    for ((name, files), label) in entries.into_iter().zip(labels) {
        let is_file = is_file(&name, &files);
        if label.is_none() && is_file && !is_archive(Path::new(&name)) {
            ignored.push(name);
            continue;
        }
        let people = submitters.remove(&name).unwrap_or_default();
        let label = label.unwrap_or_else(|| Label::plain(&name, is_file, people));
        labelled.push((label, name, files));
    }
    if !ignored.is_empty() {
        let ignored = super::report::some_of(&ignored);
        warnings.push(format!("Not taken as submissions: {ignored}."));
    }
    // Of two uploads of one file, the later one stays.
    labelled.sort_by_key(|(label, ..)| label.upload);
    let mut by_owner = BTreeMap::new();
    for (label, name, files) in labelled {
        let submission = by_owner.entry(label.owner).or_insert_with(|| Submission {
            sender: label.sender.clone(),
            files: Files::default(),
        });
        submission.sender.late |= label.sender.late;
        for (path, node) in files.0 {
            let rest = path.strip_prefix(&name)?;
            let path: PathBuf = Path::new(&label.file_name).iter().chain(rest).collect();
            if path != Path::new("") || !matches!(node, Node::Directory) {
                submission.files.0.insert(path, node);
            }
        }
    }
    Ok(with_unique_ids(by_owner.into_values().collect()))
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
