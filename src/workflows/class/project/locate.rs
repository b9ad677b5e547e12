//! Finds the folder of a submission that holds the project.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::Recipe;
use super::kinds::{BUILD_FILES, COMPILER_NAMES, has_compiler_name, is_document};
use crate::workflows::class::files::{Files, Made, normalized};

impl Recipe {
    /// Sees through the folders that wrap the project.
    pub(super) fn project_folder(&self, files: &Files) -> Result<PathBuf> {
        let mut folder = self.subdir_in(files)?.unwrap_or_default();
        while let Some(wrapper) = self.wrapper(&files.within(&folder)) {
            folder.push(wrapper);
        }
        match Vec::from_iter(self.roots(&files.within(&folder))).as_slice() {
            [root] if !self.is_staffs(root) => folder.extend(root),
            [first, second, ..] if !self.is_staffs(first) => {
                bail!(two_projects(&folder.join(first), &folder.join(second)))
            }
            _ => {}
        }
        Ok(folder)
    }

    /// The outermost folder with the name that staff gave, in either case.
    fn subdir_in(&self, files: &Files) -> Result<Option<PathBuf>> {
        let Some(subdir) = &self.build.subdir else {
            return Ok(None);
        };
        let lower = |path: &Path| PathBuf::from(path.to_string_lossy().to_lowercase());
        let folders: BTreeSet<_> = files
            .paths()
            .flat_map(|it| it.ancestors().skip(1))
            .collect();
        let named = folders
            .into_iter()
            .filter(|it| lower(it).ends_with(lower(subdir)));
        match Vec::from_iter(outermost(named.map(Into::into).collect())).as_slice() {
            [first, second, ..] => bail!(two_projects(first, second)),
            found => Ok(found.first().cloned()),
        }
    }

    /// The folder that holds every file but documents, unless it is one that the build expects.
    fn wrapper(&self, files: &Files) -> Option<PathBuf> {
        let mut paths = files.paths().filter(|path| !is_document(path)).peekable();
        let top = Path::new(paths.peek()?.iter().next()?);
        let holds_all = paths.all(|path| path != top && path.starts_with(top));
        let is_expected = self.is_staffs(top)
            || (self.build.executable.as_ref()).is_some_and(|path| files.has(path));
        (holds_all && !is_expected).then(|| top.to_owned())
    }

    /// The outermost folders that hold a build file or a file that staff's command names, or
    /// else a compiler that is ready to run.
    pub(super) fn roots(&self, files: &Files) -> BTreeSet<PathBuf> {
        let words = self.build.command.iter().flat_map(|c| c.split_whitespace());
        let named = (words.map(Path::new)).chain(self.build.executable.as_deref());
        let mut marks: Vec<_> = named.filter_map(normalized).collect();
        marks.retain(|mark| mark != Path::new(""));
        marks.extend(BUILD_FILES.map(|(name, _)| name.into()));
        marks.extend(COMPILER_NAMES.map(PathBuf::from));

        let sources = files.without_tool_folders(Made::Packages);
        let root_of = |path: &Path| {
            let mark = marks.iter().find(|mark| path.ends_with(mark))?;
            let root = path.ancestors().nth(mark.iter().count())?;
            // What is in `bin` belongs with what is beside `bin`.
            let is_program = root.ends_with("bin") && has_compiler_name(path);
            Some(
                root.parent()
                    .filter(|_| is_program)
                    .unwrap_or(root)
                    .to_owned(),
            )
        };
        // Machine code that lies above a project's source is a copy of an earlier build.
        let (native, other): (Vec<_>, Vec<_>) = (sources.contents())
            .filter_map(|(path, content)| Some((root_of(path)?, content)))
            .partition(|(_, content)| content.is_native());
        let roots = if other.is_empty() { native } else { other };
        outermost(roots.into_iter().map(|(root, _)| root).collect())
    }
}

/// The folders that are nearest to the top.
fn outermost(mut folders: BTreeSet<PathBuf>) -> BTreeSet<PathBuf> {
    let depth = folders.iter().map(|it| it.iter().count()).min();
    folders.retain(|it| Some(it.iter().count()) == depth);
    folders
}

pub(super) fn two_projects(first: &Path, second: &Path) -> String {
    let (first, second) = (first.display(), second.display());
    format!("both {first} and {second} hold a project: name one with --subdir, or remove the other")
}
