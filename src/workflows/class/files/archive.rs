//! Lists what an archive holds.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{Content, Files, MAX_BYTES, Node, is_clutter, normalized};
use crate::system::archive::{Archive, Entry};

/// Whose an archive is. Staff's download of a whole class is under no limit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packer {
    Staff,
    Student,
}

impl Files {
    pub fn of_archive(content: &Content, name: &Path, packer: Packer) -> Result<Self> {
        let limit = (packer == Packer::Student).then_some(MAX_BYTES);
        let mut archive = Archive::open(content, name, limit)?;
        let nodes = archive.entries.drain(..).map(|(name, it)| node(&name, it));
        let nodes = nodes.filter(|(path, _)| path != Path::new("") && !path.iter().any(is_clutter));
        let mut files = Self::default();
        files.0.extend(nodes);
        if packer == Packer::Student {
            files = files.trimmed();
            files.check_size()?;
        }
        archive.load(files.0.values_mut().filter_map(|node| match node {
            Node::File(content) => Some(content),
            _ => None,
        }))?;
        Ok(files)
    }
}

fn node(name: &str, entry: Entry) -> (PathBuf, Node) {
    let climbs = name.split('/').any(|part| part == "..");
    let path = normalized(Path::new(name)).filter(|_| !climbs);
    let Some(path) = path.or((name == "/").then(PathBuf::new)) else {
        // In a download of many submissions, this stays with the one whose folder it names.
        let path = name.replace("..", "__").trim_start_matches('/').into();
        let why = format!("its entry {name} leads out of its folder");
        return (path, Node::Refused(why));
    };
    let node = match entry {
        Entry::File(content) => Node::File(content),
        Entry::Directory => Node::Directory,
        Entry::Link(target) => Node::Link(target.into()),
        Entry::Refused(why) => Node::Refused(why),
    };
    (path, node)
}
