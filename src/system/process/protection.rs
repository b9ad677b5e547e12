//! The promises of containment, and which of them the means at hand can keep.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The first Landlock version that keeps signals inside a sandbox.
const LANDLOCK_WITH_SIGNALS: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Protection {
    Files,
    FileModes,
    Signals,
    Network,
    NoRoot,
}

/// What a supervisor found that it could use on this machine.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Means {
    /// The kernel's Landlock ABI, or 0.
    pub landlock: u32,
    pub seccomp: bool,
    /// Whether the supervisor can vet changes to files' modes and times.
    pub seccomp_listener: bool,
    pub root: bool,
    /// The user that commands run as, if it is not the grader's.
    pub user: Option<u32>,
}

impl Protection {
    pub const ALL: [Protection; 5] = [
        Protection::Files,
        Protection::FileModes,
        Protection::Signals,
        Protection::Network,
        Protection::NoRoot,
    ];

    pub fn promise(self) -> &'static str {
        match self {
            Protection::Files => "no reading of answers, no writing outside the work directory",
            Protection::FileModes => "no chmod outside the work directory",
            Protection::Signals => "no signals to the grader or to other cases",
            Protection::Network => "no connections, local ones included",
            Protection::NoRoot => "submissions do not run as root",
        }
    }

    /// What a machine must have to provide this.
    pub fn needs(self) -> &'static str {
        match self {
            Protection::Files => "Landlock (Linux 5.13)",
            Protection::FileModes => "seccomp notification (Linux 5.0), or starting as root",
            Protection::Signals => "Landlock ABI 6 (Linux 6.12), or starting as root",
            Protection::Network => "seccomp",
            Protection::NoRoot => "root's capabilities to change user, or an ordinary user",
        }
    }
}

impl Means {
    pub fn provide(&self, protection: Protection) -> bool {
        match protection {
            Protection::Files => self.landlock > 0,
            Protection::FileModes => self.seccomp_listener || self.user.is_some(),
            Protection::Signals => self.landlock >= LANDLOCK_WITH_SIGNALS || self.user.is_some(),
            Protection::Network => self.seccomp,
            Protection::NoRoot => !self.root || self.user.is_some(),
        }
    }
}

impl fmt::Display for Protection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Protection::Files => "file isolation",
            Protection::FileModes => "file mode isolation",
            Protection::Signals => "signal isolation",
            Protection::Network => "network isolation",
            Protection::NoRoot => "dropping root",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_older_landlock_isolates_signals_only_with_a_separate_user() {
        let mut means = Means {
            landlock: 4,
            seccomp: true,
            seccomp_listener: true,
            root: false,
            user: None,
        };
        assert!(means.provide(Protection::Files));
        assert!(!means.provide(Protection::Signals));
        means.user = Some(61000);
        assert!(means.provide(Protection::Signals));
    }
}
