//! The four sorts of failure that are explained apart, and which verdicts say what about each.

use oat_reference::Language;

use crate::model::case::Expect;
use crate::model::catalogue::Safety;
use crate::model::result::{CaseResult, Failure, Severity, Stage, Subject, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    /// The code for a valid program is refused, or does the wrong thing.
    BadCode,
    /// The compiler crashes on a valid program, or hits a limit.
    Crash,
    /// A valid program is rejected.
    Refusal,
    /// An ill-typed program is accepted, or crashes the compiler.
    Leniency,
}

impl Sort {
    pub const ALL: [Self; 4] = [Self::BadCode, Self::Crash, Self::Refusal, Self::Leniency];

    /// `None` for a missed syntax error, and for a type error that the parser stumbles on.
    pub fn of(expect: Expect, verdict: Verdict, failure: &Failure) -> Option<Self> {
        if !is_on_valid_program(expect, failure) {
            let is_missed = matches!(verdict, Verdict::WronglyAccepted | Verdict::CompilerCrash);
            // A missing check often ends in a crash further on. The parser is before any check.
            return (expect == Expect::TypeError && is_missed && failure.stage != Stage::Parse)
                .then_some(Self::Leniency);
        }
        Some(match (verdict, failure.stage) {
            (Verdict::WronglyRejected, _) => Self::Refusal,
            (Verdict::BadGeneratedCode, _) | (_, Stage::Link | Stage::Run) => Self::BadCode,
            _ => Self::Crash,
        })
    }

    pub fn of_case(case: &CaseResult) -> Option<Self> {
        Self::of(case.expect, case.verdict, case.failure.as_deref()?)
    }

    /// Whether `case` shows a failure of this sort (`true`), shows its absence (`false`), or neither.
    pub fn shown_by(self, case: &CaseResult) -> Option<bool> {
        let could_show = match self {
            Self::Leniency => case.expect == Expect::TypeError,
            Self::BadCode => case.expect.runs(),
            Self::Crash | Self::Refusal => case.expect != Expect::Parse,
        };
        match (case.verdict, Self::of_case(case)) {
            (_, Some(own)) if own == self => Some(true),
            // Only a program that gets through the compiler can have bad code.
            (_, Some(Self::BadCode)) if self != Self::Leniency => Some(false),
            (Verdict::Pass, _) if could_show => Some(false),
            _ => None,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::BadCode => "code",
            Self::Crash => "crash",
            Self::Refusal => "refusal",
            Self::Leniency => "leniency",
        }
    }
}

fn is_on_valid_program(expect: Expect, failure: &Failure) -> bool {
    failure.subject == Subject::Twin || !expect.is_rejection()
}

/// The harm of one failure.
pub fn severity(language: &dyn Language, case: &CaseResult) -> Severity {
    match (Sort::of_case(case), case.verdict) {
        (Some(Sort::BadCode), _) => Severity::Miscompiles,
        (Some(Sort::Crash), _) => Severity::CrashesOnValid,
        (Some(Sort::Refusal), _) => Severity::RejectsValid,
        (_, Verdict::NotRun) => Severity::NotRun,
        (_, Verdict::WronglyAccepted) => of_leniency(language, case),
        // It is refused, though by the wrong phase.
        (_, Verdict::WronglyRejected) => Severity::HarmlessLeniency,
        _ => Severity::CrashesOnInvalid,
    }
}

/// The harm of letting the program of `case` through.
pub fn of_leniency(language: &dyn Language, case: &CaseResult) -> Severity {
    match Safety::of(language).is_ok_and(|safety| safety.is_unsafe(case)) {
        true => Severity::AcceptsUnsafe,
        false => Severity::HarmlessLeniency,
    }
}
