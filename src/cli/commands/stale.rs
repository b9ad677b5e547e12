//! Keeps what an earlier run wrote to `--out` from passing for the work of a run that failed.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ArgMatches;

use crate::base::{output, text};
use crate::render::report::{FILES, bug_cases};

/// The `--out` of any command, as it was at the start.
pub struct Out {
    path: PathBuf,
    files: BTreeSet<(PathBuf, i64, i64)>,
}

impl Out {
    pub fn of(matches: &ArgMatches) -> Option<Self> {
        let matches = matches.subcommand().map_or(matches, |(_, own)| own);
        Self::at(matches.try_get_one::<PathBuf>("out").ok()??)
    }

    /// For arguments that could not be parsed.
    pub fn among(mut args: impl Iterator<Item = OsString>) -> Option<Self> {
        let flag = args.find(|it| it == "--out" || it.as_encoded_bytes().starts_with(b"--out="))?;
        match flag.to_str()?.split_once('=') {
            Some((_, path)) => Self::at(path.as_ref()),
            None => Self::at(args.next()?.as_ref()),
        }
    }

    /// `None` unless it holds something.
    fn at(path: &Path) -> Option<Self> {
        let is_used = path.is_file() || visible_entries(path).next().is_some();
        is_used.then(|| Self {
            path: path.into(),
            files: files_at(path),
        })
    }

    /// For a command that has failed, which it may do after it has written its result.
    pub fn note_if_stale(&self) {
        if files_at(&self.path).is_subset(&self.files) {
            let path = text::one_line(self.path.display().to_string());
            output::note(&format!(
                "note: this run gave no result, so what {path} holds is from an earlier one"
            ));
        }
    }
}

fn visible_entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let visible = entries.filter(|it| !it.file_name().as_encoded_bytes().starts_with(b"."));
    visible.map(|it| it.path())
}

/// The file, or those directly in the folder, each with the time at which it was written.
fn files_at(path: &Path) -> BTreeSet<(PathBuf, i64, i64)> {
    let paths = visible_entries(path).chain([path.into()]);
    let files = paths.filter_map(|path| {
        let file = path.metadata().ok().filter(|it| it.is_file())?;
        Some((path, file.mtime(), file.mtime_nsec()))
    });
    files.collect()
}

/// Where a report goes when a later run gives no grade.
pub fn old_name(report: &Path) -> PathBuf {
    let mut name = report.as_os_str().to_owned();
    name.push(".old");
    name.into()
}

/// Everything that the grading of one compiler may leave in `out`.
pub fn report_paths(out: &Path) -> Vec<PathBuf> {
    let reports = FILES.iter().map(|(_, file)| out.join(file));
    let reports = reports.flat_map(|file| [old_name(&file), file]);
    reports.chain([out.join(bug_cases::FOLDER)]).collect()
}

/// A CI server publishes the reports by name, and reads no note.
pub fn set_reports_aside(out: &Path) {
    let reports = FILES.iter().map(|(_, file)| out.join(file));
    let moved = reports.filter(|it| it.is_file() && fs::rename(it, old_name(it)).is_ok());
    if moved.count() > 0 {
        let out = text::one_line(out.display().to_string());
        output::note(&format!(
            "note: the reports in {out} are of an earlier run, so their names now end in .old"
        ));
    }
}

/// Replaces a report, which keeps its mode and owner even if it was set aside meanwhile.
pub fn write_report(file: &Path, contents: String) -> Result<()> {
    let old = old_name(file);
    if old.is_file() && !file.exists() {
        fs::rename(&old, file).with_context(|| format!("cannot replace {}", old.display()))?;
    }
    output::write_file(file, contents)
}
