//! The tests of a course that keeps each kind in a directory, as the Mini C course does.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use walkdir::WalkDir;

use super::{Claim, Entry, Test};
use crate::model::case::Expect;

const DIRECTORIES: [(&str, Expect); 6] = [
    ("syntax/bad", Expect::SyntaxError),
    ("syntax/good", Expect::Parse),
    ("typing/bad", Expect::TypeError),
    ("typing/good", Expect::Accept),
    ("exec", Expect::Run),
    ("exec-fail", Expect::RuntimeError),
];

/// The directory with this layout: `path` itself, or its `tests`.
pub fn find(path: &Path) -> Option<PathBuf> {
    let has_layout = |root: &PathBuf| {
        DIRECTORIES
            .iter()
            .any(|(directory, _)| root.join(directory).is_dir())
    };
    [path.to_owned(), path.join("tests")]
        .into_iter()
        .find(has_layout)
}

/// Every program under `root` is an entry, also those in a directory that means nothing to us.
pub fn read(root: &Path) -> Result<Vec<Entry>> {
    let is_program = |path: &Path| {
        let mut languages = oat_reference::languages().iter();
        // Notes on the tests, beside their directories, may have a language's extension.
        path.parent() != Some(root)
            && languages.any(|it| path.extension() == Some(it.extension().as_ref()))
    };
    let mut entries = Vec::new();
    for found in WalkDir::new(root).follow_links(true).sort_by_file_name() {
        let file = found?.into_path();
        if file.is_file() && is_program(&file) {
            let relative = file.strip_prefix(root)?.to_owned();
            entries.push(Entry {
                origin: relative.display().to_string(),
                test: test(&relative, file),
            });
        }
    }
    Ok(entries)
}

fn test(relative: &Path, file: PathBuf) -> Result<Test, String> {
    let known = DIRECTORIES
        .iter()
        .find(|(directory, _)| relative.starts_with(directory));
    let &(directory, expect) = known.ok_or("its directory does not say what is expected of it")?;
    let claim = match expect {
        Expect::Run => {
            let stdout = fs::read(file.with_extension("out"));
            Claim::Prints(stdout.map_err(|error| format!("its .out file cannot be read: {error}"))?)
        }
        _ => Claim::Verdict(expect),
    };
    Ok(Test {
        topic: directory.replace('/', "-"),
        file,
        claim,
    })
}
