//! How a command ran.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub ending: Ending,
    #[serde(skip)]
    pub stdout: Vec<u8>,
    #[serde(skip)]
    pub stderr: Vec<u8>,
    pub cpu: Duration,
    pub wall: Duration,
    /// Something else killed the command, or the machine ran short of processes or disk space.
    pub(super) disturbed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    Exited(u8),
    Signalled(i32),
    Exceeded(Limit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Limit {
    CpuTime,
    WallTime,
    Memory,
    Processes,
    FileSize,
    Output,
}

impl Outcome {
    pub fn succeeded(&self) -> bool {
        self.ending == Ending::Exited(0)
    }

    /// Whether other work on the machine may be to blame, so that the command should be run again
    /// alone before the outcome counts.
    pub fn deserves_retry(&self) -> bool {
        self.disturbed || self.ending == Ending::Exceeded(Limit::WallTime)
    }

    /// Whether the machine ran short of something while the command ran.
    pub fn was_disturbed(&self) -> bool {
        self.disturbed
    }

    /// If the command complained of something that containment refuses, how to allow it.
    pub fn denial_hint(&self) -> Option<&'static str> {
        let complaints = [
            "Permission denied",
            "Operation not permitted",
            "AccessDeniedException",
            "Unable to access jarfile",
        ];
        self.mentions(&complaints).then_some(
            "Containment may have refused this: a submission reads only the system and its own \
             folder, writes only in its work directory, and has no network. Staff can allow more \
             with --allow-read PATH, --allow-write PATH or --allow-network.",
        )
    }

    /// Whether stderr holds any of the phrases.
    pub fn mentions(&self, phrases: &[&str]) -> bool {
        let is_there = |phrase: &&str| memchr::memmem::find(&self.stderr, phrase.as_bytes());
        phrases.iter().any(|phrase| is_there(phrase).is_some())
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Ending::Exited(code) => write!(f, "exited with code {code}"),
            Ending::Signalled(signal) => match signal_hook::low_level::signal_name(signal) {
                Some(name) => write!(f, "was killed by {name}"),
                None => write!(f, "was killed by signal {signal}"),
            },
            Ending::Exceeded(limit) => write!(f, "exceeded the {limit} limit"),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Limit::CpuTime => "CPU time",
            Limit::WallTime => "wall time",
            Limit::Memory => "memory",
            Limit::Processes => "process",
            Limit::FileSize => "file size",
            Limit::Output => "output",
        })
    }
}
