//! The rules of credit for a program that was run.

use libc::{SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP};

use super::super::observation::Trace;
use super::{Fault, Shortfall, Terms, verdict_for};
use crate::model::case::{Expect, Header};
use crate::model::profile::OutputKind;
use crate::model::result::{Stage, Verdict};
use crate::system::process::Ending;

/// What a shell adds to the number of the signal that killed a program.
const SIGNAL_STATUS: i32 = 128;

/// The signals by which a check stops a program on purpose: `abort()` and the trap instructions.
const DELIBERATE: [i32; 3] = [SIGABRT, SIGILL, SIGTRAP];

/// The signals of a bad access or operation that nothing checked.
const ACCIDENTAL: [i32; 3] = [SIGSEGV, SIGBUS, SIGFPE];

/// What a program must do when it is run.
#[derive(Clone, Copy)]
pub(in super::super) struct Behaviour<'a> {
    pub header: &'a Header,
    /// For a run-time error, the status with which the reference's program ends.
    pub error_status: Option<u8>,
}

impl Behaviour<'_> {
    pub(super) fn fault_in<'a>(self, run: &'a Trace, terms: Terms) -> Option<Fault<'a>> {
        let wrong_ending = match run.ending {
            Ending::Signalled(_) => Verdict::ProgramCrash,
            _ => Verdict::WrongExitCode,
        };
        let ends_rightly = self.ends_rightly(run.ending);
        let (verdict, what) = match (run.ending, self.output(run, terms)) {
            (Ending::Exceeded(limit), _) => (verdict_for(limit), Shortfall::Misbehaved(run)),
            (Ending::Signalled(_), _) if !ends_rightly => {
                (wrong_ending, Shortfall::Misbehaved(run))
            }
            (_, Output::Wrong) => (Verdict::WrongOutput, Shortfall::Misbehaved(run)),
            _ if !ends_rightly => (wrong_ending, Shortfall::Misbehaved(run)),
            (_, Output::Uninformative) if self.is_error() && !self.check_fired(run, terms) => {
                (wrong_ending, Shortfall::CheckNotSeen(run))
            }
            _ => return None,
        };
        Some(Fault {
            verdict,
            stage: Stage::Run,
            what,
        })
    }

    fn is_error(self) -> bool {
        self.header.expect == Expect::RuntimeError
    }

    fn ends_rightly(self, ending: Ending) -> bool {
        let Some(status) = status(ending) else {
            return false;
        };
        let is_signal = matches!(ending, Ending::Signalled(_));
        let signal = status - SIGNAL_STATUS;
        match self.header.expected_exit() {
            _ if is_signal && !self.is_error() => false,
            Some(exit) => status == i32::from(exit),
            // Mini C checks nothing, so there the accident is what the case expects.
            None if self.ends_like_reference(ending) => true,
            None if is_signal => DELIBERATE.contains(&signal),
            None => status != 0 && !ACCIDENTAL.contains(&signal),
        }
    }

    fn ends_like_reference(self, ending: Ending) -> bool {
        let expected = self.header.exit.or(self.error_status);
        expected.is_some_and(|expected| status(ending) == Some(expected.into()))
    }

    fn output(self, run: &Trace, terms: Terms) -> Output {
        let Some(expected) = self.header.expected_stdout() else {
            return Output::Uninformative;
        };
        let profile = terms.profile;
        let (expected, printed) = (
            profile.comparable(expected),
            profile.comparable(&run.stdout),
        );
        // Our runtime flushes before it dies. The C library of a compiler's own link does not.
        let kind = profile.output.as_ref().map(|output| output.kind);
        let may_be_unflushed = self.is_error()
            && matches!(run.ending, Ending::Signalled(_))
            && kind.and_then(OutputKind::code).is_none();
        if printed == expected && !expected.is_empty() {
            Output::Right
        } else if printed == expected || (may_be_unflushed && expected.starts_with(&printed)) {
            Output::Uninformative
        } else {
            Output::Wrong
        }
    }

    /// With no output to show that the program got as far as its fault, the compiler's programs
    /// must work otherwise, and the ending must be more than a stray value that was returned.
    fn check_fired(self, run: &Trace, terms: Terms) -> bool {
        let is_telling = matches!(run.ending, Ending::Signalled(_))
            || self.ends_like_reference(run.ending)
            || !run.stderr.is_empty();
        terms.runs_something && is_telling
    }
}

enum Output {
    Right,
    Wrong,
    /// It is not wrong, and does not show how far the program got.
    Uninformative,
}

/// What a shell would report.
fn status(ending: Ending) -> Option<i32> {
    match ending {
        Ending::Exited(exit) => Some(exit.into()),
        Ending::Signalled(signal) => Some(SIGNAL_STATUS + signal),
        Ending::Exceeded(_) => None,
    }
}
