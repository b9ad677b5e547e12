//! The version of dune that the homework asks for. Ubuntu's is too old for newer skeletons.

use std::fmt;
use std::str::FromStr;

use walkdir::WalkDir;

use crate::base::text;
use crate::model::course::Build;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Dune(u32, u32);

impl Dune {
    /// That of Ubuntu 22.04, which is Gradescope's default image.
    pub const PACKAGED: Dune = Dune(2, 9);

    /// The newest that a project in staff's folders asks for.
    pub fn asked_for(build: &Build) -> Option<Self> {
        let folders = [&build.skeleton, &build.overlay, &build.solution];
        let entries = folders.into_iter().flatten().flat_map(|folder| {
            // dune itself passes over `_build`, `_opam` and hidden folders.
            WalkDir::new(folder).into_iter().filter_entry(|entry| {
                let first = entry.file_name().as_encoded_bytes().first();
                entry.depth() == 0 || !matches!(first, Some(b'_' | b'.'))
            })
        });
        let files = entries.flatten().filter(|entry| {
            entry.file_name() == "dune-project" || entry.file_name() == "dune-workspace"
        });
        let texts = files.filter_map(|file| text::read(file.path()).ok());
        texts.filter_map(|it| Self::stated_in(&it)).max()
    }

    fn stated_in(project: &str) -> Option<Self> {
        let code = project.lines().filter_map(|line| line.split(';').next());
        let words = code.flat_map(|line| line.split([' ', '\t', '(', ')']));
        match Vec::from_iter(words.filter(|it| !it.is_empty()).take(3))[..] {
            ["lang", "dune", version] => version.parse().ok(),
            _ => None,
        }
    }
}

impl FromStr for Dune {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text.split_once('.');
        parts
            .and_then(|(major, minor)| Some(Dune(major.parse().ok()?, minor.parse().ok()?)))
            .ok_or("give the version as a dune-project states it, such as 3.16")
    }
}

impl fmt::Display for Dune {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}", self.0, self.1)
    }
}
