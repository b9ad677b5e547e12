//! How long a command may take, and what is done when it takes longer.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{PoisonError, RwLock};
use std::time::Duration;

use anyhow::Result;

use super::Implementation;
use super::observation::Trace;
use crate::system::process::{Ending, Limit, Limits, Outcome};

/// The least CPU time that is worth giving a command.
const LEAST_PATIENCE: Duration = Duration::from_millis(25);

/// How many times the slowest probe's time is enough for nearly any case.
const AMPLE: u32 = 3;

/// Under a deadline, a probe's tiny program that runs for longer than this is taken to hang.
const PROBE_PATIENCE: Duration = Duration::from_secs(1);

/// Everything shares this lock, except an attempt that must have the machine to itself.
static MACHINE: RwLock<()> = RwLock::new(());

/// Does heavy work, such as a build, that must not overlap a retry alone. `work` may not judge.
pub(crate) fn sharing_the_machine<T>(work: impl FnOnce() -> T) -> T {
    let _shared = MACHINE.read().unwrap_or_else(PoisonError::into_inner);
    work()
}

/// Does `work` while no case and no build is under way. `work` may not judge.
pub(crate) fn having_the_machine<T>(work: impl FnOnce() -> T) -> T {
    let _alone = MACHINE.write().unwrap_or_else(PoisonError::into_inner);
    work()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pace {
    Full,
    Probing,
    /// A command that needs more CPU time than this is [`CutShort`].
    Hurried(Duration),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The compiler, or its interpreter.
    Compiler,
    /// The executable that was made of its output.
    Program,
}

#[derive(Debug, thiserror::Error)]
#[error("the command was cut short, to be tried again with more time")]
struct CutShort;

pub(crate) fn is_cut_short(error: &anyhow::Error) -> bool {
    error.is::<CutShort>()
}

/// What one compiler has shown about its speed.
#[derive(Default)]
pub(super) struct TimeRecord {
    /// These two spare a compiler that never finishes anything from being retried again and again.
    has_finished: AtomicBool,
    has_hung_alone: AtomicBool,
    slowest_probe_micros: AtomicU64,
}

impl TimeRecord {
    pub fn note_reply(&self, trace: &Trace) {
        self.has_finished.fetch_or(!trace.hit_limit(), Relaxed);
    }

    fn is_hopeless(&self) -> bool {
        self.has_hung_alone.load(Relaxed) && !self.has_finished.load(Relaxed)
    }
}

impl Implementation<'_> {
    /// The same, but judging fails with [`is_cut_short`] where a command needs more CPU time.
    pub(crate) fn hurried(&self, patience: Duration) -> Self {
        Self {
            pace: Pace::Hurried(patience),
            ..self.clone()
        }
    }

    pub(super) fn more_patient_by(&self, more: Duration) -> Self {
        match self.pace {
            Pace::Hurried(patience) => self.hurried(patience + more),
            Pace::Full | Pace::Probing => self.clone(),
        }
    }

    /// CPU time in which this compiler gets through nearly any case that it gets through at all.
    pub(crate) fn ample_time(&self) -> Duration {
        (self.slowest_probe() * AMPLE).max(LEAST_PATIENCE)
    }

    pub(super) fn slowest_probe(&self) -> Duration {
        Duration::from_micros(self.program.times.slowest_probe_micros.load(Relaxed))
    }

    /// Whether a command that took this long leaves too little time for one that is a little slower.
    pub(super) fn is_near_limit(&self, cpu: Duration) -> bool {
        cpu * AMPLE > self.grader.course.limits.per_command().cpu
    }

    pub(super) fn limits(&self, role: Role) -> Limits {
        let limits = self.grader.course.limits.per_command();
        let patience = match self.pace {
            Pace::Hurried(patience) => patience,
            Pace::Probing if role == Role::Program && self.grader.deadline.is_some() => {
                PROBE_PATIENCE
            }
            Pace::Probing | Pace::Full => return limits,
        };
        let share = patience.div_duration_f64(limits.cpu).min(1.0);
        Limits {
            cpu: limits.cpu.mul_f64(share),
            wall: limits.wall.mul_f64(share),
            ..limits
        }
    }

    pub(super) fn check_time(&self, outcome: &Outcome) -> Result<()> {
        let timed_out = matches!(
            outcome.ending,
            Ending::Exceeded(Limit::CpuTime | Limit::WallTime)
        );
        match self.pace {
            Pace::Hurried(_) if timed_out => return Err(CutShort.into()),
            Pace::Probing if !timed_out => {
                let micros = outcome.cpu.as_micros().try_into().unwrap_or(u64::MAX);
                (self.program.times.slowest_probe_micros).fetch_max(micros, Relaxed);
            }
            _ => {}
        }
        Ok(())
    }

    /// Calls `once`, and again alone if it says that load may have decided how it went.
    pub(super) fn retrying_alone<T>(&self, once: impl Fn() -> Result<(T, bool)>) -> Result<T> {
        let (first, deserves_retry) = sharing_the_machine(&once)?;
        let record = &self.program.times;
        if !deserves_retry || record.is_hopeless() {
            return Ok(first);
        }
        let _alone = MACHINE.write().unwrap_or_else(PoisonError::into_inner);
        if record.is_hopeless() {
            return Ok(first);
        }
        let (second, hung_again) = once()?;
        record.has_hung_alone.fetch_or(hung_again, Relaxed);
        Ok(second)
    }
}
