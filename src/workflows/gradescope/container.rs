//! The container in which Gradescope runs a bundle: its memory, and the files to keep private.

use std::fmt;
use std::fs::{self, Permissions};
use std::io::ErrorKind;
use std::num::{NonZeroU32, NonZeroUsize};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result};

use crate::model::course::Course;

/// The container's memory, in MiB. Nothing inside a container reliably shows it, so staff say.
#[derive(Clone, Copy)]
pub struct Memory(u32);

impl Memory {
    pub const DEFAULT: Memory = Memory(768);

    /// For the grader itself, and for what a run takes between two samples of its memory.
    const RESERVE: u32 = 256;

    /// A smaller limit than this for each run would fail honest compilers.
    const LEAST_FOR_A_RUN: u32 = 128;

    /// The course's limit, or less if that would let one run exhaust the container.
    pub fn for_each_run(self, course: &Course) -> NonZeroU32 {
        let wanted = course.limits.per_command().memory >> 20;
        let allowed = wanted.min(self.for_all_runs().into()) as u32;
        NonZeroU32::new(allowed).unwrap_or(NonZeroU32::MIN)
    }

    /// How many runs fit at once, if each takes all that it may.
    pub fn jobs(self, course: &Course) -> NonZeroUsize {
        let jobs = self.for_all_runs() / self.for_each_run(course);
        NonZeroUsize::new(jobs as usize).unwrap_or(NonZeroUsize::MIN)
    }

    fn for_all_runs(self) -> u32 {
        self.0 - Self::RESERVE
    }
}

impl FromStr for Memory {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let least = Self::RESERVE + Self::LEAST_FOR_A_RUN;
        let mib = text.parse().ok().filter(|&mib| mib >= least);
        mib.map(Memory)
            .ok_or_else(|| format!("give a whole number of MiB, at least {least}"))
    }
}

impl fmt::Display for Memory {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Closes staff's files and the results to other users, and returns their paths. Without
/// Landlock, nothing else keeps a submission from them.
pub fn close_private_files(root: &Path) -> Result<Vec<PathBuf>> {
    let private = ["source", "results", "submission_metadata.json"].map(|name| root.join(name));
    let results = root.join("results");
    fs::create_dir_all(&results).with_context(|| format!("cannot make {}", results.display()))?;
    for path in &private {
        let closed = fs::metadata(path).and_then(|found| match found.permissions().mode() {
            mode if mode & 0o077 == 0 => Ok(()),
            mode => fs::set_permissions(path, Permissions::from_mode(mode & 0o700)),
        });
        if !closed
            .as_ref()
            .is_err_and(|it| it.kind() == ErrorKind::NotFound)
        {
            closed.with_context(|| format!("cannot close {} to other users", path.display()))?;
        }
    }
    Ok(private.into())
}
