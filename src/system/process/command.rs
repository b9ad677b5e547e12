//! What to run, and within which limits.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::Access;

/// Bounds on one command, counted over all the processes that it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Limits {
    pub cpu: Duration,
    pub wall: Duration,
    /// Resident bytes. Address space is not limited, because a JVM reserves gigabytes of it.
    pub memory: u64,
    /// Processes and threads at one time.
    pub processes: u32,
    /// Bytes in any one file, and in the work directory as a whole.
    pub file_size: u64,
    /// Bytes on each of stdout and stderr.
    pub output: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            cpu: Duration::from_secs(10),
            wall: Duration::from_secs(30),
            memory: 1 << 30,
            processes: 256,
            file_size: 64 << 20,
            output: 4 << 20,
        }
    }
}

/// A command for [`WorkDir::run`](super::WorkDir::run). It displays as a line for a shell.
#[derive(Clone, Debug)]
pub struct Command {
    pub(super) program: OsString,
    pub(super) args: Vec<OsString>,
    pub(super) stdin: Vec<u8>,
    pub(super) limits: Limits,
    pub(super) access: Option<Access>,
    pub(super) current_dir: Option<PathBuf>,
    pub(super) deadline: Option<Instant>,
}

impl Command {
    /// `program` is a path, or a name to look for on `PATH`.
    pub fn new(program: impl AsRef<OsStr>, limits: Limits) -> Self {
        Command {
            program: program.as_ref().to_owned(),
            args: Vec::new(),
            stdin: Vec::new(),
            limits,
            access: None,
            current_dir: None,
            deadline: None,
        }
    }

    pub fn args(mut self, args: impl IntoIterator<Item: AsRef<OsStr>>) -> Self {
        let owned = args.into_iter().map(|arg| arg.as_ref().to_owned());
        self.args.extend(owned);
        self
    }

    pub fn stdin(mut self, bytes: &[u8]) -> Self {
        self.stdin = bytes.to_vec();
        self
    }

    /// Without this, the command reaches only the system's files and its work directory.
    pub fn access(mut self, access: &Access) -> Self {
        self.access = Some(access.clone());
        self
    }

    /// Starts the command elsewhere than in its work directory. This grants no access.
    pub fn current_dir(mut self, directory: impl Into<PathBuf>) -> Self {
        self.current_dir = Some(directory.into());
        self
    }

    /// The end of the whole run. Reaching it is no fault of the command.
    pub fn deadline(mut self, deadline: Option<Instant>) -> Self {
        self.deadline = deadline;
        self
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let words = std::iter::once(&self.program).chain(&self.args);
        let words: Vec<_> = words.map(|word| word.to_string_lossy()).collect();
        let quoter = shlex::Quoter::new().allow_nul(true);
        let line = quoter.join(words.iter().map(AsRef::as_ref));
        f.write_str(&line.unwrap_or_default())
    }
}
