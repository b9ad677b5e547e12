//! Why a command has no outcome. None of these may count against a student.

use std::io;
use std::path::{Path, PathBuf};

use super::Protection;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("interrupted")]
    Interrupted,

    #[error("the deadline for the whole run has passed")]
    DeadlinePassed,

    #[error("cannot start {}{}", program.display(), advice_on_starting(source))]
    CannotStart { program: PathBuf, source: io::Error },

    #[error(
        "the disk that holds {} is full; free some space, or set TMPDIR to another disk",
        directory.display()
    )]
    DiskFull { directory: PathBuf },

    #[error("cannot use {}; TMPDIR sets where work directories go", path.display())]
    WorkDir { path: PathBuf, source: io::Error },

    #[error("cannot supervise commands")]
    Supervisor(#[source] io::Error),

    #[error("cannot use {}, given to {flag}", path.display())]
    Setting {
        flag: &'static str,
        path: PathBuf,
        source: io::Error,
    },

    #[error(
        "--allow-write {} would expose {}; allow a narrower path, or move one of them",
        allowed.display(),
        forbidden.display()
    )]
    Exposed {
        allowed: PathBuf,
        forbidden: PathBuf,
    },

    #[error(
        "--require-containment is set, and this machine cannot provide: {}; see `oat-grade doctor`",
        .0.iter().map(Protection::to_string).collect::<Vec<_>>().join(", ")
    )]
    Unprotected(Vec<Protection>),
}

impl Error {
    /// A failure to use `path`, which is in a work directory.
    pub(super) fn at(path: &Path, source: io::Error) -> Self {
        let path = path.to_owned();
        match source.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                Error::DiskFull { directory: path }
            }
            _ => Error::WorkDir { path, source },
        }
    }
}

fn advice_on_starting(error: &io::Error) -> &'static str {
    match error.kind() {
        io::ErrorKind::NotFound => " (if it exists, check the interpreter on its #! line)",
        io::ErrorKind::PermissionDenied => {
            " (it must be executable, on a disk not mounted noexec; if it links to a path that \
             submissions may not read, or its interpreter does, add --allow-read PATH)"
        }
        _ => "",
    }
}
