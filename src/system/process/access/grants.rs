//! Landlock can only allow whole trees, so "this folder but not that part of it" becomes a grant
//! for each entry on the way down to the forbidden part.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::entries;
use crate::system::process::protocol::{Right, WORK_DIR_PREFIX};

pub struct Grants<'a> {
    scratch: &'a Path,
    forbidden: Vec<PathBuf>,
    granted: BTreeSet<(PathBuf, Right)>,
    visited: BTreeSet<PathBuf>,
}

impl<'a> Grants<'a> {
    pub fn new(scratch: &'a Path, forbidden: Vec<PathBuf>) -> Self {
        Grants {
            scratch,
            forbidden,
            granted: BTreeSet::new(),
            visited: BTreeSet::new(),
        }
    }

    pub fn add(&mut self, path: &Path, right: Right) {
        self.granted.insert((path.to_owned(), right));
    }

    pub fn is_named_forbidden(&self, path: &Path) -> bool {
        self.forbidden.iter().any(|forbidden| forbidden == path) || is_work_dir(path)
    }

    /// Grants a path that was guessed, or that a student could have chosen.
    pub fn read_unless_forbidden(&mut self, path: &Path) {
        if let Ok(path) = path.canonicalize()
            && !path.ancestors().any(|up| self.is_named_forbidden(up))
            && !path.ancestors().any(|up| self.is_wholly_readable(up))
        {
            self.read(&path);
        }
    }

    /// Grants a canonical path, less the forbidden paths and work directories beneath it.
    pub fn read(&mut self, path: &Path) {
        if !self.visited.insert(path.to_owned()) {
            return;
        }
        let is_beneath = |forbidden: &&PathBuf| *forbidden != path && forbidden.starts_with(path);
        let beneath: Vec<_> = self.forbidden.iter().filter(is_beneath).collect();
        let holds_scratch = self.scratch.starts_with(path);
        if beneath.is_empty() && !holds_scratch {
            return self.add(path, Right::Read);
        }
        // The right to list reaches into the forbidden folders, and shows the names in them.
        let shows_names = holds_scratch || beneath.iter().any(|path| !path.is_file());
        if !shows_names || entries(path).any(|entry| is_found_by_listing(&entry)) {
            self.add(path, Right::List);
        }
        for entry in entries(path) {
            if !entry.is_symlink() && !self.is_named_forbidden(&entry) {
                self.read(&entry);
            }
        }
    }

    pub fn finish(self) -> Vec<(OsString, Right)> {
        let granted = self.granted.into_iter();
        granted.map(|(path, right)| (path.into(), right)).collect()
    }

    fn is_wholly_readable(&self, path: &Path) -> bool {
        self.granted.contains(&(path.to_owned(), Right::Read))
    }
}

pub fn is_work_dir(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    name.starts_with(WORK_DIR_PREFIX.as_bytes())
}

/// Python lists a folder to import from it, and so does Java to expand a class path.
fn is_found_by_listing(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension == "py" || extension == "jar" || path.join("__init__.py").exists()
}
