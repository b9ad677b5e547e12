//! The files of a submission, as a listing that says where the bytes of each are.
//!
//! Unpacking, following links and laying staff's files over a student's all work on the listing.
//! Nothing is written under a name that a student chose, except into the build's work directory.

mod archive;
mod folder;

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

pub use self::archive::{is_archive, is_zip};
use super::record::{Problem, Status};
use crate::base::text;

/// The most that one submission may unpack to.
pub const MAX_BYTES: u64 = 256 << 20;
const MAX_FILES: usize = 20_000;

/// The longest name that a file system takes, and a path that leaves room for the work directory.
const MAX_NAME: usize = 255;
const MAX_PATH: usize = 2048;

/// By relative path, with no `..` in it.
#[derive(Clone, Default)]
pub struct Files(pub BTreeMap<PathBuf, Node>);

#[derive(Clone)]
pub enum Node {
    File(Content),
    Directory,
    /// With its target, relative to the link's directory.
    Link(PathBuf),
    /// A directory on disk that has not been listed yet.
    Folder(PathBuf),
    /// An entry of an archive that is unfit to unpack, and why.
    Refused(String),
}

#[derive(Clone)]
pub struct Content {
    size: u64,
    source: Source,
}

#[derive(Clone)]
enum Source {
    Disk(PathBuf),
    Zip(archive::Member),
}

impl Content {
    pub fn copy_to(&self, sink: &mut dyn Write) -> Result<()> {
        match &self.source {
            Source::Zip(member) => member.copy_to(self.size, sink),
            Source::Disk(path) => {
                let copied = File::open(path).and_then(|mut file| io::copy(&mut file, sink));
                (copied.map(drop)).with_context(|| format!("cannot copy {}", path.display()))
            }
        }
    }
}

impl Files {
    /// The paths of the regular files.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let files = self.0.iter().filter(|(_, n)| matches!(n, Node::File(_)));
        files.map(|(path, _)| path.as_path())
    }

    /// Whether there is a file or a directory at `path`.
    pub fn has(&self, path: impl AsRef<Path>) -> bool {
        self.beneath(path.as_ref()).next().is_some()
    }

    /// What is in `directory`, by paths relative to it.
    pub fn within(&self, directory: &Path) -> Self {
        let inside = self.beneath(directory).filter(|(rest, _)| *rest != "");
        Self(inside.map(|(rest, n)| (rest.into(), n.clone())).collect())
    }

    /// Puts `other` into `directory`, in place of any files of the same names.
    pub fn add(&mut self, directory: &Path, other: Self) {
        let moved = other.0.into_iter();
        (self.0).extend(moved.map(|(path, node)| (directory.join(path), node)));
    }

    /// Lists every folder, and replaces each link by what it leads to in this listing. A link
    /// that leads anywhere else is dropped, and `notes` says so.
    pub fn complete(self, notes: &mut Vec<String>) -> Result<Self> {
        let mut files = Self::default();
        let mut links = Vec::new();
        let mut pending = Vec::from_iter(self.0);
        while let Some((path, node)) = pending.pop() {
            match node {
                Node::Folder(folder) => {
                    let listed = Self::of_folder(&folder)?.0.into_iter();
                    pending.extend(listed.map(|(inner, node)| (path.join(inner), node)));
                }
                Node::Link(target) => links.push((path, target)),
                Node::Refused(why) => return Err(Problem::new(Status::BadArchive, why).into()),
                node => _ = files.0.insert(path, node),
            }
            check_count(files.0.len() + links.len())?;
        }
        links.sort();
        let (unlinked, mut dropped) = (files.clone(), Vec::new());
        for (link, target) in links {
            let target = normalized(&link.with_file_name(target));
            let Some(target) = target.filter(|t| !link.starts_with(t) && unlinked.has(t)) else {
                dropped.push(link);
                continue;
            };
            for (rest, node) in unlinked.beneath(&target) {
                files
                    .0
                    .insert(link.iter().chain(rest).collect(), node.clone());
            }
            check_count(files.0.len())?;
        }
        dropped.retain(|link| !super::project::is_build_product(link));
        notes.extend(dropped.first().map(|first| {
            let (links, first) = (text::count(dropped.len(), "link"), first.display());
            format!("Left out {links} to no file of the submission, such as {first}.")
        }));
        Ok(files)
    }

    /// Refuses what would not fit on disk. An archive cannot give more than the sizes it states.
    pub fn check_size(&self) -> Result<()> {
        check_count(self.0.len())?;
        let sizes = self.contents().map(|(_, content)| content.size);
        check_bytes(sizes.fold(0, u64::saturating_add))?;
        let is_too_long = |path: &PathBuf| {
            path.as_os_str().len() > MAX_PATH || path.iter().any(|name| name.len() > MAX_NAME)
        };
        ensure!(
            !self.0.keys().any(is_too_long),
            Problem::new(Status::TooLarge, "the name of a file is too long")
        );
        Ok(())
    }

    /// Depends on the names and the bytes, and not on times or on how the files were packed.
    pub fn digest(&self) -> Result<String> {
        let mut hasher = Hasher(Sha256::new());
        for (path, node) in &self.0 {
            hasher.write_all(path.as_os_str().as_encoded_bytes())?;
            hasher.write_all(b"\0")?;
            if let Node::File(content) = node {
                write!(hasher, "/{}\0", content.size)?;
                content.copy_to(&mut hasher)?;
            }
        }
        Ok(text::hex(&hasher.0.finalize()))
    }

    pub fn contents(&self) -> impl Iterator<Item = (&Path, &Content)> {
        self.0.iter().filter_map(|(path, node)| match node {
            Node::File(content) => Some((path.as_path(), content)),
            _ => None,
        })
    }

    fn beneath<'a>(&'a self, top: &Path) -> impl Iterator<Item = (&'a Path, &'a Node)> {
        let from_top = self.0.range(top.to_owned()..);
        from_top.map_while(move |(path, node)| Some((path.strip_prefix(top).ok()?, node)))
    }
}

fn check_count(count: usize) -> Result<()> {
    let why = || format!("it holds more than {MAX_FILES} files");
    ensure!(count <= MAX_FILES, Problem::new(Status::TooLarge, why()));
    Ok(())
}

fn check_bytes(bytes: u64) -> Result<()> {
    let why = || format!("it unpacks to more than {} MiB", MAX_BYTES >> 20);
    ensure!(bytes <= MAX_BYTES, Problem::new(Status::TooLarge, why()));
    Ok(())
}

/// The path without `.` and `..`, or `None` if it is absolute or climbs above its start.
pub fn normalized(path: &Path) -> Option<PathBuf> {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::Normal(name) => normal.push(name),
            Component::CurDir => {}
            Component::ParentDir if normal.pop() => {}
            _ => return None,
        }
    }
    Some(normal)
}

/// What archivers, file managers and version control add.
fn is_clutter(name: &OsStr) -> bool {
    const NAMES: [&str; 5] = ["__MACOSX", ".DS_Store", "Thumbs.db", ".git", "_opam"];
    NAMES.iter().any(|clutter| name == *clutter) || name.as_encoded_bytes().starts_with(b"._")
}

struct Hasher(Sha256);

impl Write for Hasher {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
