//! The files of a submission, as a listing that says where the bytes of each are.
//!
//! Unpacking, following links and laying staff's files over a student's all work on the listing.
//! Nothing is written under a name that a student chose, except into the build's work directory.

mod archive;
mod folder;
mod tool_folders;

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::{Result, bail, ensure};
use sha2::{Digest, Sha256};

pub use self::archive::Packer;
pub use self::tool_folders::Made;
use super::record::{Problem, Status};
use crate::base::text;
pub use crate::system::archive::{Content, archive_stem, decode_name, has_extension};

pub const BROKEN_LINK: &str = "a link to no file of the submission";

/// The most that one submission may unpack to.
const MAX_BYTES: u64 = 256 << 20;
const MAX_FILES: usize = 20_000;

/// The longest name that a file system takes, and a path that leaves room for the work directory.
const MAX_NAME: usize = 255;
const MAX_PATH: usize = 2048;

/// How many links in a row are followed.
const MAX_LINKS: usize = 4;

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
    /// A file or folder that is left out, and why.
    Dropped(&'static str),
}

impl Files {
    /// The paths of the regular files.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let files = self.0.iter().filter(|(_, n)| matches!(n, Node::File(_)));
        files.map(|(path, _)| path.as_path())
    }

    /// Whether there is a file or a directory at `path`.
    pub fn has(&self, path: impl AsRef<Path>) -> bool {
        let mut found = self.beneath(path.as_ref());
        found.any(|(_, node)| !matches!(node, Node::Dropped(_)))
    }

    pub fn file(&self, path: &Path) -> Option<&Content> {
        match self.0.get(path)? {
            Node::File(content) => Some(content),
            _ => None,
        }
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

    /// Lists every folder, drops what tools made, and replaces each link by what it leads to in
    /// this listing. A link that leads anywhere else is dropped.
    pub fn complete(self) -> Result<Self> {
        let mut files = Self::default();
        for (path, node) in self.0 {
            match node {
                Node::Folder(folder) => files.add(&path, Self::of_folder(&folder)?),
                node => _ = files.0.insert(path, node),
            }
        }
        let mut files = files.trimmed();
        check_count(files.0.len())?;
        let mut links = Vec::new();
        for (path, node) in &mut files.0 {
            match node {
                Node::Refused(why) => bail!("the archive is unfit to unpack: {why}"),
                Node::Link(target) => {
                    links.push((path.clone(), normalized(&path.with_file_name(target))));
                    *node = Node::Dropped(BROKEN_LINK);
                }
                _ => {}
            }
        }
        for (link, target) in std::iter::repeat_n(&links, MAX_LINKS).flatten() {
            if let Some(target) = target
                .as_ref()
                .filter(|it| !link.starts_with(it) && files.has(it))
            {
                let nodes = files.beneath(target);
                let copies =
                    nodes.map(|(rest, it)| (link.iter().chain(rest).collect(), it.clone()));
                let copies = Vec::from_iter(copies);
                files.0.remove(link);
                files.0.extend(copies);
                check_count(files.0.len())?;
            }
        }
        Ok(files)
    }

    /// Refuses what would not fit on disk. An archive cannot give more than the sizes it states.
    pub fn check_size(&self) -> Result<()> {
        check_count(self.0.len())?;
        let sizes = self.contents().map(|(_, content)| content.size());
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
        let kept = self.0.iter();
        for (path, node) in kept.filter(|(_, node)| !matches!(node, Node::Dropped(_))) {
            hasher.write_all(path.as_os_str().as_encoded_bytes())?;
            hasher.write_all(b"\0")?;
            if let Node::File(content) = node {
                write!(hasher, "/{}\0", content.size())?;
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

pub fn check_bytes(bytes: u64) -> Result<()> {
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

/// What archivers and file managers add.
fn is_clutter(name: &OsStr) -> bool {
    const NAMES: [&str; 4] = ["__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini"];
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
