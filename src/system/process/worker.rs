//! The grader's end of one supervisor.

use std::io::{self, BufReader, Write};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Stdio};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use wait_timeout::ChildExt;

use super::protocol::{self, Greeting, Kernel, POLICY_SLOTS, Reply, Request};
use super::{Access, Command, Error, Means, Outcome, interruption, own_program, supervisor};

/// How often a waiting thread looks for Ctrl-C and at the deadline.
const GLANCE: Timespec = Timespec {
    tv_sec: 0,
    tv_nsec: 50_000_000,
};

/// How long a dismissed supervisor may take to clean up.
const GRACE: Duration = Duration::from_secs(20);

#[derive(Debug)]
pub struct Worker {
    process: Process,
    replies: BufReader<ChildStdout>,
    /// The id of the [`Access`] in each of the supervisor's slots.
    slots: [Option<usize>; POLICY_SLOTS],
    pub directory: PathBuf,
    pub means: Means,
    pub kernel: Kernel,
}

impl Worker {
    /// Starts a supervisor, which makes its work directory in `scratch`.
    pub fn start(scratch: &Path, network: bool) -> Result<Worker, Error> {
        supervisor::stop_ignoring_children();
        let mut child = std::process::Command::new("/proc/self/exe")
            .arg0("oat-grade-supervisor")
            .args(own_program::loader_arguments())
            .env_clear()
            .env(protocol::SUPERVISOR_VARIABLE, scratch)
            .envs(network.then_some((protocol::NETWORK_VARIABLE, "1")))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(Error::Supervisor)?;
        let mut replies = BufReader::new(child.stdout.take().expect("stdout is piped"));
        let process = Process(child);
        match protocol::receive(&mut replies).map_err(lost)? {
            Greeting::Ready {
                directory,
                means,
                kernel,
            } => Ok(Worker {
                process,
                replies,
                slots: [None; POLICY_SLOTS],
                directory: directory.into(),
                means,
                kernel,
            }),
            Greeting::NoDirectory { errno } => {
                Err(Error::at(scratch, io::Error::from_raw_os_error(errno)))
            }
            Greeting::Failed(why) => Err(Error::Supervisor(io::Error::other(why))),
        }
    }

    pub fn is_in_service(&self) -> bool {
        self.process.0.stdin.is_some()
    }

    pub fn run(&mut self, command: &Command, access: &Access) -> Result<Outcome, Error> {
        may_go_on(command.deadline)?;
        let result = self.exchange(command, access);
        if !matches!(result, Ok(_) | Err(Error::CannotStart { .. })) {
            self.process.dismiss();
        }
        // A signal sent to the whole job reaches the command too, and is not its fault.
        may_go_on(None)?;
        result
    }

    fn exchange(&mut self, command: &Command, access: &Access) -> Result<Outcome, Error> {
        let request = self.request(command, access);
        protocol::send(self.process.requests()?, &request, &[&command.stdin]).map_err(lost)?;
        self.await_reply(command.deadline)?;
        match protocol::receive(&mut self.replies).map_err(lost)? {
            Reply::Ran(outcome) => Ok(Outcome {
                stdout: protocol::receive_raw(&mut self.replies).map_err(lost)?,
                stderr: protocol::receive_raw(&mut self.replies).map_err(lost)?,
                ..outcome
            }),
            Reply::CannotStart { errno } => Err(Error::CannotStart {
                program: command.program.clone().into(),
                source: io::Error::from_raw_os_error(errno),
            }),
            Reply::Failed(why) => Err(Error::Supervisor(io::Error::other(why))),
        }
    }

    fn request(&mut self, command: &Command, access: &Access) -> Request {
        let slot = access.id % POLICY_SLOTS;
        let is_new = self.slots[slot].replace(access.id) != Some(access.id);
        let words = std::iter::once(&command.program).chain(&command.args);
        Request {
            slot,
            policy: is_new.then(|| access.policy.as_ref().clone()),
            words: words.cloned().collect(),
            current_dir: command.current_dir.clone().map(Into::into),
            limits: command.limits,
        }
    }

    fn await_reply(&self, deadline: Option<Instant>) -> Result<(), Error> {
        loop {
            let mut replies = [PollFd::new(self.replies.get_ref(), PollFlags::IN)];
            match poll(&mut replies, Some(&GLANCE)) {
                Ok(0) | Err(Errno::INTR) => may_go_on(deadline)?,
                Ok(_) => return Ok(()),
                Err(error) => return Err(Error::Supervisor(error.into())),
            }
        }
    }
}

fn may_go_on(deadline: Option<Instant>) -> Result<(), Error> {
    if interruption().is_some() {
        Err(Error::Interrupted)
    } else if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
        Err(Error::DeadlinePassed)
    } else {
        Ok(())
    }
}

fn lost(cause: io::Error) -> Error {
    Error::Supervisor(io::Error::other(format!("a supervisor died ({cause})")))
}

#[derive(Debug)]
struct Process(Child);

impl Process {
    fn requests(&mut self) -> Result<&mut ChildStdin, Error> {
        // Only the deadline ends a supervisor's service without ending the run.
        self.0.stdin.as_mut().ok_or(Error::DeadlinePassed)
    }

    /// Closes the supervisor's input, on which it kills its command, removes its directory and
    /// exits. This is the one place for `wait_timeout`: the child is ours, has no descendants to
    /// leave and no output that matters, and is not being timed.
    fn dismiss(&mut self) {
        if self.0.stdin.take().is_none() {
            return;
        }
        if can_send_on_sockets() && matches!(self.0.wait_timeout(GRACE), Ok(None)) {
            let _ = self.0.kill();
        }
        let _ = self.0.wait();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.dismiss();
    }
}

/// The signal handler of `wait_timeout` aborts the process where an outer sandbox denies this.
fn can_send_on_sockets() -> bool {
    let sent = UnixStream::pair().and_then(|(mut near, _far)| near.write(&[0]));
    sent.is_ok()
}
