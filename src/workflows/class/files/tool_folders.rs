//! Tells the folders that tools made from those that a student wrote.

use std::collections::BTreeMap;
use std::path::Path;

use super::{Files, Node};

pub const MADE_BY_A_TOOL: &str = "a tool made it";

const SCRATCH: &str = ".git .gradle .hg .idea .mypy_cache .pytest_cache .ruff_cache .stack-work \
    .svn .tox .venv __pycache__ _opam";

/// What shows that `target` is Cargo's, Maven's or sbt's, and not a compiler's back end.
const BESIDE_TARGET: [&str; 3] = ["Cargo.toml", "pom.xml", "build.sbt"];
const IN_TARGET: [&str; 4] = ["debug", "release", "classes", ".rustc_info.json"];

/// From the least to the most likely to be needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Made {
    /// Of no use on another machine.
    Scratch,
    /// By an earlier build. Where nothing is built, the compiler may be in it.
    Output,
    /// By a package manager, which cannot fetch it again without a network.
    Packages,
}

impl Made {
    /// `exists` is asked about paths in and beside the `folder`.
    pub fn of(folder: &Path, exists: impl Fn(&Path) -> bool) -> Option<Self> {
        let name = folder.file_name()?.to_str()?;
        let holds = |file: &str| exists(&folder.join(file));
        let is_beside = |file: &&str| exists(&folder.with_file_name(file));
        let is_output = match name {
            "_build" | "dist-newstyle" => true,
            "target" if BESIDE_TARGET.iter().any(is_beside) => true,
            "target" if IN_TARGET.into_iter().any(holds) => true,
            _ => holds("CACHEDIR.TAG") || (name.contains("build") && holds("CMakeCache.txt")),
        };
        if SCRATCH.split(' ').any(|scratch| scratch == name) || holds("pyvenv.cfg") {
            Some(Self::Scratch)
        } else if name == "node_modules" {
            Some(Self::Packages)
        } else {
            is_output.then_some(Self::Output)
        }
    }
}

impl Files {
    /// Drops the tools' folders of every kind up to `last`.
    pub fn without_tool_folders(&self, last: Made) -> Self {
        let mut verdicts = BTreeMap::new();
        let mut kept = Self::default();
        for (path, node) in &self.0 {
            let folders = path.ancestors();
            let folders = folders.skip(usize::from(matches!(node, Node::File(_))));
            let dropped = folders.filter(|&folder| {
                let made = || Made::of(folder, |path| self.has(path));
                (verdicts.entry(folder).or_insert_with(made)).is_some_and(|made| made <= last)
            });
            match dropped.last() {
                Some(folder) => kept.0.insert(folder.into(), Node::Dropped(MADE_BY_A_TOOL)),
                None => kept.0.insert(path.clone(), node.clone()),
            };
        }
        kept
    }

    /// Drops as many kinds of tools' folders as it takes to come within the limits.
    pub fn trimmed(&self) -> Self {
        let fewer =
            [Made::Scratch, Made::Output].map(|last| move || self.without_tool_folders(last));
        let mut fewer = fewer.iter().map(|trim| trim());
        let fitting = fewer.find(|files| files.check_size().is_ok());
        fitting.unwrap_or_else(|| self.without_tool_folders(Made::Packages))
    }
}
