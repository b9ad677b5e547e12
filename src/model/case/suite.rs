//! Finds the cases of a language, in directories or in the executable.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use include_dir::{Dir, include_dir};
use oat_reference::Language;
use walkdir::WalkDir;

use super::Case;
use crate::base::{output, text};

static SUITES: Dir = include_dir!("$CARGO_MANIFEST_DIR/suites");

/// Stands for the embedded suite in a list of directories.
pub const BUILT_IN: &str = "built-in";

/// The topic of the CPU-heavy programs, which only a course with variants runs.
const BENCHMARKS: &str = "benchmarks";

/// How many malformed cases one error message describes.
const ERRORS_SHOWN: usize = 10;

pub struct Suite {
    pub language: &'static dyn Language,
    /// Ordered by id, and never empty.
    pub cases: Vec<Case>,
}

impl Suite {
    pub fn built_in(language: &'static dyn Language) -> Result<Self> {
        Self::load(language, &[])
    }

    /// Loads the cases under `roots`, each a directory, one file or [`BUILT_IN`]. With no roots, it
    /// loads the built-in suite.
    pub fn load(language: &'static dyn Language, roots: &[PathBuf]) -> Result<Self> {
        let mut found = Vec::new();
        if roots.is_empty() || roots.iter().any(|root| root == BUILT_IN) {
            let root = Path::new(language.name());
            if let Some(directory) = SUITES.get_dir(root) {
                find_embedded(directory, root, language, &mut found);
            }
            ensure!(
                !found.is_empty(),
                "{} has no built-in suite",
                root.display()
            );
        }
        for root in roots.iter().filter(|root| *root != BUILT_IN) {
            found.extend(find_on_disk(root, language)?);
        }

        let mut cases = all_or_errors(found)?;
        cases.sort_by(|a, b| a.id.cmp(&b.id));
        if let Some(pair) = cases.windows(2).find(|pair| pair[0].id == pair[1].id) {
            bail!("two cases have the id `{}`: rename one", pair[0].id);
        }
        (cases.iter()).try_for_each(|case| check_editions(case, language))?;
        Ok(Self { language, cases })
    }

    /// A case that the suite has under the same id stays.
    pub(crate) fn add_benchmarks(&mut self) -> Result<()> {
        let (root, mut found) = (Path::new(BENCHMARKS).join(self.language.name()), Vec::new());
        if let Some(directory) = SUITES.get_dir(&root) {
            find_embedded(directory, &root, self.language, &mut found);
        }
        for mut case in all_or_errors(found)? {
            case.id = format!("{BENCHMARKS}/{}", case.id);
            if let Err(place) = self.cases.binary_search_by(|it| it.id.cmp(&case.id)) {
                self.cases.insert(place, case);
            }
        }
        Ok(())
    }
}

fn check_editions(case: &Case, language: &dyn Language) -> Result<()> {
    let known = || language.editions().iter().map(|edition| edition.name);
    for name in &case.header.editions {
        ensure!(
            known().any(|known| known == name),
            "{}: {} has no edition `{name}`{}",
            case.id,
            language.title(),
            text::suggestion(name, known())
        );
    }
    Ok(())
}

fn find_embedded(dir: &Dir, root: &Path, language: &dyn Language, found: &mut Vec<Result<Case>>) {
    for file in dir.files().filter(|file| is_source(file.path(), language)) {
        found.push(parse(root, file.path(), &text::decode(file.contents())));
    }
    for subdirectory in dir.dirs() {
        find_embedded(subdirectory, root, language, found);
    }
}

fn find_on_disk(root: &Path, language: &dyn Language) -> Result<Vec<Result<Case>>> {
    if root.is_file() {
        return Ok(vec![Case::read(root)]);
    }
    let files = files_under(root, language)?;
    ensure!(
        !files.is_empty(),
        "{} holds no .{} files: check --suite and --lang",
        root.display(),
        language.extension()
    );
    let read = |path: &PathBuf| parse(root, path, &text::read(path)?);
    Ok(files.iter().map(read).collect())
}

/// Writes each case to its place under `root`, or none if one would replace something else.
pub fn write_new<'a>(
    root: &Path,
    language: &dyn Language,
    cases: impl Iterator<Item = &'a Case> + Clone,
) -> Result<()> {
    let path_of = |case: &Case| root.join(format!("{}.{}", case.id, language.extension()));
    for case in cases.clone() {
        let path = path_of(case);
        ensure!(
            !path.exists()
                || fs::read(&path).is_ok_and(|old| old == case.file_text(language).as_bytes()),
            "{} exists and holds something else: choose another --out",
            path.display()
        );
    }
    cases
        .into_iter()
        .try_for_each(|case| output::write_file(&path_of(case), case.file_text(language)))
}

/// The source files of a language in a directory and below, in order.
pub fn files_under(root: &Path, language: &dyn Language) -> Result<Vec<PathBuf>> {
    let entries = WalkDir::new(root)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(|entry| entry.depth() == 0 || !is_clutter(entry.file_name()));
    let mut files = Vec::new();
    for entry in entries {
        match entry {
            Ok(entry) if entry.file_type().is_file() && is_source(entry.path(), language) => {
                files.push(entry.into_path());
            }
            Err(error)
                if !error
                    .path()
                    .is_some_and(|path| is_stray_link(path, root, language)) =>
            {
                bail!("cannot read the suite: {error}");
            }
            _ => {}
        }
    }
    Ok(files)
}

/// Whether a path that cannot be followed is a link that could not have been a case.
fn is_stray_link(path: &Path, root: &Path, language: &dyn Language) -> bool {
    let is_other_file = path.extension().is_some() && !is_source(path, language);
    path != root && path.is_symlink() && (is_other_file || path.file_name().is_some_and(is_clutter))
}

/// What editors, version control and archivers leave in a directory.
fn is_clutter(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX"
}

fn is_source(path: &Path, language: &dyn Language) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(language.extension()))
}

fn parse(root: &Path, path: &Path, text: &str) -> Result<Case> {
    let id = path.strip_prefix(root).unwrap_or(path).with_extension("");
    Case::parse(id.to_string_lossy(), text).with_context(|| path.display().to_string())
}

fn all_or_errors(found: Vec<Result<Case>>) -> Result<Vec<Case>> {
    let errors: Vec<_> = found.iter().filter_map(|r| r.as_ref().err()).collect();
    if errors.len() > 1 {
        let shown = errors.iter().take(ERRORS_SHOWN);
        let shown: Vec<_> = shown.map(|error| format!("{error:#}")).collect();
        let (total, shown) = (errors.len(), shown.join("\n"));
        bail!("{total} cases are malformed, starting with:\n{shown}");
    }
    found.into_iter().collect()
}
