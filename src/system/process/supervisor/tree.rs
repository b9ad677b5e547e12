//! All the processes of one command. As their subreaper, the supervisor has a child for as long
//! as any of them exists, whatever session or parent they moved to. Where it cannot be that, only
//! a census shows that none is left.

use std::fs::File;
use std::io::{self, Read};
use std::process::ExitStatus;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, getpid, kill_process, kill_process_group};

use super::census::{Census, Process};
use super::sys;

/// How long to wait for killed processes to end before looking for more.
const KILL_PAUSE: Timespec = Timespec {
    tv_sec: 0,
    tv_nsec: 2_000_000,
};

/// Dropping it kills every process.
pub struct Tree<'a> {
    leader: Pid,
    pub census: &'a mut Census,
    /// Readable when a child has ended.
    pub child_events: &'a File,
    /// How the command's first process ended, once it has.
    pub status: Option<ExitStatus>,
    /// The time used by the processes that have been reaped.
    pub cpu: Duration,
    /// The most memory that any reaped process held.
    pub peak_memory: u64,
    has_children: bool,
    is_empty: bool,
}

impl<'a> Tree<'a> {
    pub fn new(leader: Pid, census: &'a mut Census, child_events: &'a File) -> Self {
        Tree {
            leader,
            census,
            child_events,
            status: None,
            cpu: Duration::ZERO,
            peak_memory: 0,
            has_children: true,
            is_empty: false,
        }
    }

    /// Collects the children that have ended.
    pub fn reap(&mut self) {
        let _ = self.child_events.read(&mut [0; 1024]);
        loop {
            match sys::reap() {
                Ok(Some(child)) => {
                    self.cpu += child.cpu;
                    self.peak_memory = self.peak_memory.max(child.peak_memory);
                    if child.pid == self.leader {
                        self.status.get_or_insert(child.status);
                    }
                }
                Ok(None) => return,
                Err(_no_children) => {
                    self.has_children = false;
                    return self.is_empty |= self.census.adopts_orphans;
                }
            }
        }
    }

    pub fn living(&mut self) -> io::Result<Vec<Process>> {
        if self.is_empty {
            return Ok(Vec::new());
        }
        let living = self.census.take()?;
        self.is_empty = living.is_empty() && !self.has_children;
        Ok(living)
    }

    /// Returns when no process is left.
    pub fn kill(&mut self) -> io::Result<()> {
        if self.status.is_none() || !self.census.adopts_orphans {
            // A whole group dies at once, however fast it forks.
            let _ = kill_process_group(self.leader, Signal::KILL);
        }
        while !self.is_empty {
            for process in self.living()? {
                // A group lies within a session, and every session here is ours.
                if let Some(group) = process.group.filter(|&group| group != getpid()) {
                    let _ = kill_process_group(group, Signal::KILL);
                }
                let _ = kill_process(process.pid, Signal::KILL);
            }
            let mut events = [PollFd::new(self.child_events, PollFlags::IN)];
            let _ = poll(&mut events, Some(&KILL_PAUSE));
            self.reap();
        }
        Ok(())
    }
}

impl Drop for Tree<'_> {
    fn drop(&mut self) {
        let _ = self.kill();
    }
}
