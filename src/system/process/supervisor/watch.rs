//! Watches a running command until it ends or passes a limit.

use std::io;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use rustix::process::{Resource, getrlimit};

use super::census::Process;
use super::identity::tasks_on_machine;
use super::streams::Streams;
use super::tree::Tree;
use crate::system::process::{Ending, Limit, Limits, Outcome, files};

/// How often usage is sampled. Most commands end before the first sample.
const SAMPLE_INTERVAL: Duration = Duration::from_millis(20);

/// Walking directories may take one part in this many of the time.
const WALK_SHARE: u32 = 20;

/// Time spent waiting for a processor is not charged, up to this many times the wall limit.
const MOST_STARVATION: u32 = 3;

pub struct Watch<'a> {
    pub tree: Tree<'a>,
    pub streams: Streams<'a>,
    pub limits: Limits,
    /// The trees whose size is limited.
    pub directories: Vec<&'a Path>,
    /// The number of tasks at which `fork` fails, if other processes count towards it.
    pub shared_task_ceiling: Option<u64>,
}

/// What has been seen so far.
struct Observations {
    started: Instant,
    next_sample: Instant,
    next_walk: Instant,
    crowded: bool,
    breach: Option<Limit>,
}

impl Watch<'_> {
    /// `None` if the grader hung up.
    pub fn until_end(mut self) -> io::Result<Option<Outcome>> {
        let started = Instant::now();
        let mut seen = Observations {
            started,
            next_sample: started + SAMPLE_INTERVAL,
            next_walk: started,
            crowded: false,
            breach: None,
        };
        while self.tree.status.is_none() && seen.breach.is_none() {
            if self.hung_up_before(seen.next_sample)? {
                return Ok(None);
            }
            self.streams.pump()?;
            self.tree.reap();
            if self.streams.overflowed() {
                seen.breach = Some(Limit::Output);
            } else if self.tree.status.is_some() || Instant::now() >= seen.next_sample {
                seen.breach = self.sample(&mut seen)?;
                seen.next_sample = Instant::now() + SAMPLE_INTERVAL;
            }
        }
        self.conclude(&seen).map(Some)
    }

    /// Sleeps until something happens. The grader says nothing while a command runs, so any event
    /// on our input means that it has gone.
    fn hung_up_before(&self, wake: Instant) -> io::Result<bool> {
        let grader = io::stdin();
        let mut interests = vec![
            PollFd::new(&grader, PollFlags::IN),
            PollFd::new(self.tree.child_events, PollFlags::IN),
        ];
        interests.extend(self.streams.interests());
        let timeout = Timespec::try_from(wake.saturating_duration_since(Instant::now()));
        match poll(&mut interests, timeout.ok().as_ref()) {
            Ok(_) | Err(Errno::INTR) => Ok(!interests[0].revents().is_empty()),
            Err(error) => Err(error.into()),
        }
    }

    fn sample(&mut self, seen: &mut Observations) -> io::Result<Option<Limit>> {
        let limits = self.limits;
        let is_near = |ceiling| tasks_on_machine() + u64::from(limits.processes) >= ceiling;
        seen.crowded |= self.shared_task_ceiling.is_some_and(is_near);
        let living = self.tree.living()?;
        let tasks: u64 = living.iter().map(|process| process.threads).sum();
        let cpu: Duration = living.iter().map(|process| process.cpu).sum();
        let is_running = self.tree.status.is_none();
        Ok(if tasks > limits.processes.into() {
            Some(Limit::Processes)
        } else if holds_more_than(&living, limits.memory) {
            Some(Limit::Memory)
        } else if self.tree.cpu + cpu > limits.cpu {
            Some(Limit::CpuTime)
        } else if is_running && self.walk_finds_too_much(seen) {
            Some(Limit::FileSize)
        } else if is_running && is_overdue(&living, seen.started.elapsed(), limits.wall) {
            Some(Limit::WallTime)
        } else {
            None
        })
    }

    fn walk_finds_too_much(&self, seen: &mut Observations) -> bool {
        let now = Instant::now();
        if now < seen.next_walk {
            return false;
        }
        let is_too_much = self.wrote_too_much();
        seen.next_walk = now + now.elapsed() * WALK_SHARE;
        is_too_much
    }

    fn wrote_too_much(&self) -> bool {
        let is_full = |directory: &&Path| files::reaches_size(directory, self.limits.file_size);
        self.directories.iter().any(is_full)
    }

    /// Limits are checked once more on the totals, so that a verdict does not depend on whether a
    /// sample happened to fall in time.
    fn conclude(mut self, seen: &Observations) -> io::Result<Outcome> {
        let wall = seen.started.elapsed();
        self.tree.kill()?;
        self.streams.pump()?;
        let status = self.tree.status.unwrap_or_default();
        // A shell reports its child's signal as an exit code.
        let ended_by =
            |signal| status.signal() == Some(signal) || status.code() == Some(128 + signal);
        let killed = seen.breach.is_none() && ended_by(libc::SIGKILL);
        let ran_out = killed && self.tree.census.memory_ran_out();
        let file_refused = status.signal() == Some(libc::SIGXFSZ);
        if file_refused {
            check_file_size_allowed(self.limits.file_size)?;
        }
        let totals = [
            (Limit::Output, self.streams.overflowed()),
            (
                Limit::Memory,
                ran_out || self.tree.peak_memory > self.limits.memory,
            ),
            (Limit::CpuTime, self.tree.cpu > self.limits.cpu),
            (Limit::FileSize, self.wrote_too_much() || file_refused),
        ];
        let passed = totals.into_iter().find(|&(_, passed)| passed);
        let breach = seen.breach.or(passed.map(|(limit, _)| limit));
        let ending = match (breach, status.signal()) {
            (Some(limit), _) => Ending::Exceeded(limit),
            (None, Some(signal)) => Ending::Signalled(signal),
            (None, None) => Ending::Exited(status.code().unwrap_or_default() as u8),
        };
        let [stdout, stderr] = self.streams.finish();
        Ok(Outcome {
            ending,
            stdout,
            stderr,
            cpu: self.tree.cpu,
            wall,
            disturbed: killed || seen.crowded && breach.is_none(),
        })
    }
}

fn holds_more_than(living: &[Process], limit: u64) -> bool {
    let total = |measure: fn(&Process) -> u64| living.iter().map(measure).sum::<u64>();
    total(|process| process.resident) > limit
        && (living.len() == 1 || total(Process::fair_share) > limit)
}

fn is_overdue(living: &[Process], elapsed: Duration, limit: Duration) -> bool {
    let starved = || {
        living
            .iter()
            .map(Process::starved)
            .max()
            .unwrap_or_default()
    };
    elapsed > limit && elapsed - limit > starved().min(limit.saturating_mul(MOST_STARVATION))
}

/// A command is not to blame for hitting a `ulimit` that is tighter than our limit.
fn check_file_size_allowed(wanted: u64) -> io::Result<()> {
    match getrlimit(Resource::Fsize).maximum {
        Some(most) if most < wanted => Err(io::Error::other(format!(
            "`ulimit -f` allows files of only {most} bytes; raise it, or lower the file size limit"
        ))),
        _ => Ok(()),
    }
}
