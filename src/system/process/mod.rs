//! Runs untrusted commands: contained, within limits, and leaving nothing behind.
//!
//! The grader never starts such a command itself. Each [`WorkDir`] belongs to a small supervisor
//! process, which starts the command, watches it and kills whatever it leaves. A command's own
//! faults are an [`Outcome`]. Every fault of ours or of the machine is an [`Error`].

mod access;
mod command;
mod error;
mod files;
mod interrupt;
mod outcome;
pub(crate) mod own_program;
mod protection;
mod protocol;
mod sandbox;
mod settings;
mod supervisor;
mod work_dir;
mod worker;

pub(crate) use access::needs_of_program;
pub use access::{Access, Paths, find_program};
pub use command::{Command, Limits};
pub use error::Error;
pub use interrupt::{interruption, stop_on_signals};
pub use outcome::{Ending, Limit, Outcome};
pub use protection::{Means, Protection};
pub use sandbox::Sandbox;
pub use settings::{Settings, rebased};
pub use work_dir::WorkDir;
