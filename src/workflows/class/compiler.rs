//! Finds the compiler in a project's folder. The build was the student's, so no link is trusted.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Result, bail, ensure};
use walkdir::WalkDir;

use super::project::COMPILER_NAMES;
use super::record::{Problem, Status};

/// As deep as `_build/install/default/bin/oatc`, and one more.
const MAX_DEPTH: usize = 6;

const LIBRARY_EXTENSIONS: [&str; 4] = ["a", "cmxs", "o", "so"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Built,
    Submitted,
}

/// The `stated` file, or one with a usual name, or the only program. What changed after
/// `laid_out` was built, and comes before what was submitted.
pub fn find(
    folder: &Path,
    stated: Option<&Path>,
    laid_out: SystemTime,
) -> Result<(PathBuf, Origin)> {
    let origin_of = |path: &Path| match path.metadata().and_then(|found| found.modified()) {
        Ok(time) if time > laid_out => Origin::Built,
        _ => Origin::Submitted,
    };
    if let Some(stated) = stated {
        let path = folder.join(stated);
        let why = format!("there is no {} in the submission", stated.display());
        ensure!(
            is_inside(&path, folder),
            Problem::new(Status::NoCompiler, why)
        );
        return Ok((path.clone(), origin_of(&path)));
    }

    let entries = WalkDir::new(folder).max_depth(MAX_DEPTH).into_iter();
    let visible = entries.filter_entry(|e| !e.file_name().as_encoded_bytes().starts_with(b"."));
    let mut candidates = Vec::new();
    for entry in visible.flatten() {
        let (depth, path) = (entry.depth(), entry.into_path());
        if is_inside(&path, folder) && is_program(&path) {
            let name = COMPILER_NAMES.iter().position(|name| path.ends_with(name));
            // A wrapper script with a usual name stands before the program that it starts.
            let origin = name.is_none().then(|| origin_of(&path));
            candidates.push(((origin, depth, name), path));
        }
    }
    candidates.sort();
    match candidates.as_slice() {
        [] => bail!(Problem::new(
            Status::NoCompiler,
            "no compiler was submitted or built: there is no executable, script or .jar"
        )),
        [(rank, first), (same, second), ..] if rank == same => bail!(
            "both {} and {} could be the compiler: name one with --executable",
            first.strip_prefix(folder)?.display(),
            second.strip_prefix(folder)?.display()
        ),
        [(_, path), ..] => Ok((path.clone(), origin_of(path))),
    }
}

/// Whether a file is a Linux executable, a script or a `.jar`.
pub fn is_program(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    let mut start = [0; 4];
    let read = File::open(path).and_then(|mut file| file.read_exact(&mut start));
    let is_executable = read.is_ok() && (start == *b"\x7fELF" || start.starts_with(b"#!"));
    extension == "jar" || (is_executable && !LIBRARY_EXTENSIONS.iter().any(|e| extension == *e))
}

/// Whether it is a regular file in `folder`, and its directory is in there too, links followed.
fn is_inside(path: &Path, folder: &Path) -> bool {
    let stays = |path: &Path| path.canonicalize().is_ok_and(|end| end.starts_with(folder));
    path.is_file() && stays(path) && path.parent().is_some_and(stays)
}
