//! What the grader and a supervisor say to each other over a pair of pipes.
//!
//! A message is a frame of JSON, followed by raw frames for the command's input or output.

use std::ffi::OsString;
use std::io::{self, Read, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Limits, Means, Outcome};

/// Set in a supervisor's environment, to the directory in which to make its work directory.
pub const SUPERVISOR_VARIABLE: &str = "OAT_GRADE_SUPERVISE_IN";

/// Set in a supervisor's environment if commands may use the network.
pub const NETWORK_VARIABLE: &str = "OAT_GRADE_SUPERVISE_ONLINE";

/// How the name of every work directory starts.
pub const WORK_DIR_PREFIX: &str = "oat-grade-work-";

/// How many policies a supervisor keeps ready.
pub const POLICY_SLOTS: usize = 8;

/// A supervisor's first message.
#[derive(Debug, Serialize, Deserialize)]
pub enum Greeting {
    Ready {
        directory: OsString,
        means: Means,
        kernel: Kernel,
    },
    NoDirectory {
        errno: i32,
    },
    Failed(String),
}

/// What Linux always offers, but gVisor or a strict container may refuse.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Kernel {
    /// Whether a process whose parent has ended becomes the supervisor's child.
    pub adopts_orphans: bool,
    /// Whether a command can change user and keep a capability.
    pub carries_capabilities: bool,
}

impl Kernel {
    /// The means for one command. If only a capability opens its files, and the user of its work
    /// directory cannot be given one, it has to stay root.
    pub fn means_for(self, reach: Reach, means: Means) -> Means {
        let can_change_user = reach == Reach::Public || self.carries_capabilities;
        Means {
            user: means.user.filter(|_| can_change_user),
            ..means
        }
    }
}

/// Followed by the command's stdin.
#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    pub slot: usize,
    /// `None` if the slot holds the right policy already.
    pub policy: Option<Policy>,
    /// The program, then its arguments.
    pub words: Vec<OsString>,
    pub current_dir: Option<OsString>,
    pub limits: Limits,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// Followed by stdout and stderr.
    Ran(Outcome),
    CannotStart {
        errno: i32,
    },
    Failed(String),
}

/// What a command may reach besides its work directory.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Policy {
    pub grants: Vec<(OsString, Right)>,
    pub environment: Vec<(OsString, OsString)>,
    pub reach: Reach,
    /// The group of the work directory in which the program was built, if it was.
    pub builder: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Right {
    List,
    Read,
    /// Reading and writing, without changing the mode.
    Device,
    Write,
}

/// What another user needs in order to run a submission, going by permission bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reach {
    Public,
    PrivateFolder,
    PrivateProgram,
}

pub fn send(to: &mut impl Write, message: &impl Serialize, raw: &[&[u8]]) -> io::Result<()> {
    let json = serde_json::to_vec(message)?;
    let mut to = io::BufWriter::new(to);
    for frame in std::iter::once(&json.as_slice()).chain(raw) {
        to.write_all(&frame.len().to_ne_bytes())?;
        to.write_all(frame)?;
    }
    to.flush()
}

pub fn receive<T: DeserializeOwned>(from: &mut impl Read) -> io::Result<T> {
    Ok(serde_json::from_slice(&receive_raw(from)?)?)
}

pub fn receive_raw(from: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; size_of::<usize>()];
    from.read_exact(&mut length)?;
    let mut frame = vec![0; usize::from_ne_bytes(length)];
    from.read_exact(&mut frame)?;
    Ok(frame)
}
