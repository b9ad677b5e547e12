//! The output folder: a record for staff and a folder of reports for each submission.

use std::collections::HashSet;
use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::record::Record;
use super::report::{SUMMARY_FILE, without_result};
use super::summary::Heading;
use crate::base::output::write_file;
use crate::engine::grading::{student_view, within_budget};
use crate::render::report::{self, FILES};

pub const STUDENTS: &str = "students";
const STAFF: &str = "staff";

/// The only report on a submission that has no result.
pub const TEXT_REPORT: &str = "report.txt";

pub struct Store {
    pub folder: PathBuf,
    /// Keeps a second run out, until this process ends in any way.
    _lock: File,
}

impl Store {
    pub fn open(folder: &Path) -> Result<Self> {
        let shown = folder.display();
        let lock = fs::create_dir_all(folder)
            .and_then(|()| File::create(folder.join(".lock")))
            .with_context(|| format!("cannot write to --out {shown}"))?;
        // Some network file systems have no locks, which is no reason not to grade.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            bail!("another run is writing to {shown}: give each its own --out");
        }
        Ok(Self {
            folder: folder.to_owned(),
            _lock: lock,
        })
    }

    /// Refuses to write reports among the submissions.
    pub fn check_apart(folder: &Path, submissions: &Path) -> Result<()> {
        if let (Ok(out), Ok(submissions)) = (folder.canonicalize(), submissions.canonicalize()) {
            let is_among = |part| submissions.starts_with(out.join(part));
            ensure!(
                out != submissions && !is_among(STUDENTS) && !is_among(STAFF),
                "--out {} would put reports among the submissions: choose another folder",
                folder.display()
            );
        }
        Ok(())
    }

    /// What the last run that finished here was of.
    pub(super) fn heading(&self) -> Option<Heading> {
        serde_json::from_slice(&fs::read(self.folder.join(SUMMARY_FILE)).ok()?).ok()
    }

    pub(super) fn load(&self, id: &str) -> Result<Record> {
        load(&self.folder, id)
    }

    pub(super) fn save(&self, record: &Record, max_score: f64) -> Result<()> {
        let id = &record.sender.id;
        let reports = self.folder.join(STUDENTS).join(id);
        if let Some(grade) = record.result.as_ref().filter(|_| record.score().is_some()) {
            let shown = within_budget(student_view(grade.clone()));
            for (format, file) in FILES {
                write_file(&reports.join(file), format.render(&shown)?)?;
            }
        } else {
            self.remove_reports(id)?;
            write_file(
                &reports.join(TEXT_REPORT),
                without_result(record, max_score),
            )?;
        }
        write_file(&record_file(&self.folder, id), report::json(record)?)
    }

    /// A run that is killed must not leave an older summary to be merged with its newer records.
    pub(super) fn withdraw_summary(&self) -> Result<()> {
        remove(&self.folder.join(SUMMARY_FILE))
    }

    /// Removes what earlier runs wrote on submissions other than these, and nothing else.
    pub(super) fn keep_only(&self, ids: &HashSet<&str>) -> Result<()> {
        for entry in fs::read_dir(self.folder.join(STAFF)).into_iter().flatten() {
            let name = entry?.file_name();
            let id = name.to_str().and_then(|name| name.strip_suffix(".json"));
            if let Some(id) = id.filter(|id| !ids.contains(id) && self.load(id).is_ok()) {
                self.remove_reports(id)?;
                _ = fs::remove_dir(self.folder.join(STUDENTS).join(id));
                remove(&record_file(&self.folder, id))?;
            }
        }
        Ok(())
    }

    fn remove_reports(&self, id: &str) -> Result<()> {
        let reports = self.folder.join(STUDENTS).join(id);
        (FILES.iter()).try_for_each(|(_, file)| remove(&reports.join(file)))
    }
}

/// Reads a record from the output `folder` of any run.
pub(super) fn load(folder: &Path, id: &str) -> Result<Record> {
    let file = record_file(folder, id);
    let bytes = fs::read(&file).with_context(|| format!("cannot read {}", file.display()))?;
    let record: Record = serde_json::from_slice(&bytes)
        .with_context(|| format!("{} is not a record of oat-grade", file.display()))?;
    let is_own = record.sender.id == id && !id.contains('/') && !id.starts_with('.');
    ensure!(is_own, "{} is not the record of {id}", file.display());
    Ok(record)
}

fn record_file(folder: &Path, id: &str) -> PathBuf {
    folder.join(STAFF).join(format!("{id}.json"))
}

fn remove(file: &Path) -> Result<()> {
    match fs::remove_file(file) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        removed => removed.with_context(|| format!("cannot remove {}", file.display())),
    }
}
