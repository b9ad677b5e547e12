//! Lists folders on disk.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use super::tool_folders::{MADE_BY_A_TOOL, Made};
use super::{Content, Files, MAX_FILES, Node, is_clutter};

impl Files {
    /// Staff's own files, whose links are followed. Staff may have built them in place.
    pub fn of_staff(folder: &Path) -> Result<Self> {
        ensure!(folder.is_dir(), "{} is not a folder", folder.display());
        let mut files = walk(folder, true, Made::Output)?;
        files.0.retain(|_, node| !matches!(node, Node::Dropped(_)));
        Ok(files)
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

    /// What is in a folder, or the one file.
    pub fn at(path: &Path) -> Result<Self> {
        let found = path.canonicalize();
        let path = found.with_context(|| format!("cannot read {}", path.display()))?;
        let Some(name) = path.file_name().filter(|_| path.is_file()) else {
            return Self::of_folder(&path);
        };
        let node = Node::File(Content::on_disk(&path)?);
        Ok(Self([(name.into(), node)].into()))
    }

    /// A student's folder, whose links are not followed.
    pub fn of_folder(folder: &Path) -> Result<Self> {
        for last in [Made::Scratch, Made::Output] {
            let files = walk(folder, false, last)?;
            if files.check_size().is_ok() {
                return Ok(files);
            }
        }
        walk(folder, false, Made::Packages)
    }
}

impl Node {
    /// The file or folder on disk that this stands for.
    pub fn location(&self) -> Option<&Path> {
        match self {
            Self::Folder(path) => Some(path),
            Self::File(content) => content.location(),
            _ => None,
        }
    }
}

/// Leaves out devices, pipes, sockets, and the tools' folders of every kind up to `last`.
fn walk(folder: &Path, follow_links: bool, last: Made) -> Result<Files> {
    let entries = WalkDir::new(folder).min_depth(1).follow_links(follow_links);
    let mut entries = (entries.into_iter()).filter_entry(|entry| !is_clutter(entry.file_name()));
    let is_dropped = |path: &Path| Made::of(path, Path::exists).is_some_and(|made| made <= last);
    let mut files = Files::default();
    // One entry past the limit is enough for the folder to be refused.
    while files.0.len() <= MAX_FILES
        && let Some(entry) = entries.next()
    {
        let entry = entry.with_context(|| format!("cannot read {}", folder.display()))?;
        let node = match entry.file_type() {
            kind if kind.is_dir() && is_dropped(entry.path()) => {
                entries.skip_current_dir();
                Node::Dropped(MADE_BY_A_TOOL)
            }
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
