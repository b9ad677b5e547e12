//! Lists folders on disk.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use super::{Content, Files, MAX_FILES, Node, Source, is_clutter};

impl Files {
    /// Staff's own files, whose links are followed.
    pub fn of_staff(folder: &Path) -> Result<Self> {
        ensure!(folder.is_dir(), "{} is not a folder", folder.display());
        walk(folder, true)
    }

    /// What is directly in a folder. Staff put it there, so links are followed.
    pub fn of_top_level(folder: &Path) -> Result<Self> {
        let failure = || format!("cannot read {}", folder.display());
        let mut files = Self::default();
        for entry in fs::read_dir(folder).with_context(failure)? {
            let entry = entry.with_context(failure)?;
            let node = match entry.path().canonicalize() {
                Ok(path) if path.is_dir() => Node::Folder(path),
                Ok(path) if path.is_file() => Node::File(Content::on_disk(&path)?),
                _ => Node::Link(PathBuf::new()),
            };
            if !is_clutter(&entry.file_name()) {
                files.0.insert(entry.file_name().into(), node);
            }
        }
        Ok(files)
    }

    /// A student's folder, whose links are not followed.
    pub fn of_folder(folder: &Path) -> Result<Self> {
        walk(folder, false)
    }
}

impl Node {
    /// The file or folder on disk that this stands for.
    pub fn location(&self) -> Option<&Path> {
        match self {
            Self::Folder(path) => Some(path),
            Self::File(content) => match &content.source {
                Source::Disk(path) => Some(path),
                Source::Zip(_) => None,
            },
            _ => None,
        }
    }
}

impl Content {
    pub fn is_on_disk(&self) -> bool {
        matches!(self.source, Source::Disk(_))
    }

    pub fn on_disk(path: &Path) -> Result<Self> {
        let found = (path.metadata()).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Self {
            size: found.len(),
            source: Source::Disk(path.to_owned()),
        })
    }
}

/// Leaves out devices, pipes and sockets.
fn walk(folder: &Path, follow_links: bool) -> Result<Files> {
    let entries = WalkDir::new(folder).min_depth(1).follow_links(follow_links);
    let entries = (entries.into_iter()).filter_entry(|entry| !is_clutter(entry.file_name()));
    let mut files = Files::default();
    // One entry past the limit is enough for the folder to be refused.
    for entry in entries.take(MAX_FILES + 1) {
        let entry = entry.with_context(|| format!("cannot read {}", folder.display()))?;
        let node = match entry.file_type() {
            kind if kind.is_dir() => Node::Directory,
            kind if kind.is_file() => Node::File(Content::on_disk(entry.path())?),
            kind if kind.is_symlink() => Node::Link(target_of(entry.path(), entry.depth(), folder)),
            _ => continue,
        };
        (files.0).insert(entry.path().strip_prefix(folder)?.to_owned(), node);
    }
    Ok(files)
}

/// The end of a link as a path from the link's directory, or the root if it is not in `folder`.
fn target_of(link: &Path, depth: usize, folder: &Path) -> PathBuf {
    let end = link.canonicalize().unwrap_or_default();
    match end.strip_prefix(folder) {
        Ok(inside) => Path::new(&"../".repeat(depth - 1)).join(inside),
        Err(_) => "/".into(),
    }
}
