//! Which sort of failure a verdict shows, and which sorts it rules out.

use oat_reference::Language;

use crate::model::case::Expect;
use crate::model::catalogue::Safety;
pub(super) use crate::model::catalogue::Sort;
use crate::model::result::{CaseResult, Failure, Severity, Stage, Subject, Verdict};

impl Sort {
    pub(super) const ALL: [Self; 7] = [
        Self::WrongRun,
        Self::BadCode,
        Self::Crash,
        Self::Refusal,
        Self::CrashOnIllTyped,
        Self::Leniency,
        Self::Misread,
    ];

    pub(super) fn of(expect: Expect, verdict: Verdict, failure: &Failure) -> Self {
        let is_valid = failure.subject == Subject::Twin || !expect.is_rejection();
        match (verdict, failure.stage) {
            (Verdict::WronglyRejected, _) if is_valid => Self::Refusal,
            (_, Stage::Run) if is_valid => Self::WrongRun,
            (Verdict::BadGeneratedCode, _) | (_, Stage::Link) if is_valid => Self::BadCode,
            _ if is_valid => Self::Crash,
            // The parser is before any check.
            (_, stage) if expect != Expect::TypeError || stage == Stage::Parse => Self::Misread,
            // A missing check often ends in a crash further on.
            (Verdict::WronglyAccepted, _) | (Verdict::CompilerCrash, Stage::Codegen) => {
                Self::Leniency
            }
            (Verdict::CompilerCrash, _) => Self::CrashOnIllTyped,
            _ => Self::Misread,
        }
    }

    pub(super) fn of_case(case: &CaseResult) -> Option<Self> {
        let failure = case.failure.as_deref()?;
        Some(Self::of(case.expect, case.verdict, failure))
    }

    pub(super) fn is_of_valid(self) -> bool {
        self <= Self::Refusal
    }

    pub(super) fn is_of_ill_typed(self) -> bool {
        matches!(self, Self::CrashOnIllTyped | Self::Leniency)
    }

    /// Whether `case` got past the point at which a failure of this sort would have shown.
    pub(super) fn is_absent_from(self, case: &CaseResult) -> bool {
        if case.verdict != Verdict::Pass {
            let gets_code = |own: Self| own <= Self::BadCode && own < self;
            return self.is_of_valid() && Self::of_case(case).is_some_and(gets_code);
        }
        match self {
            Self::WrongRun | Self::BadCode => case.expect.runs(),
            // A twin gets credit even if the compiler crashes after it has checked the types.
            Self::Crash => case.expect.runs() || case.expect == Expect::Accept,
            Self::Refusal => case.expect != Expect::Parse,
            Self::CrashOnIllTyped | Self::Leniency => case.expect == Expect::TypeError,
            Self::Misread => case.expect.is_rejection(),
        }
    }

    /// Its part in the id of a bug.
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::WrongRun | Self::BadCode => "code",
            Self::Crash => "crash",
            Self::Refusal => "refusal",
            Self::CrashOnIllTyped | Self::Leniency => "leniency",
            Self::Misread => "missed error",
        }
    }

    /// The harm of failing `case` in this way.
    pub(super) fn severity(self, language: &dyn Language, case: &CaseResult) -> Severity {
        match (self, case.verdict) {
            (Self::WrongRun | Self::BadCode, _) => Severity::Miscompiles,
            (Self::Crash, _) => Severity::CrashesOnValid,
            (Self::Refusal, _) => Severity::RejectsValid,
            (_, Verdict::WronglyAccepted) => of_leniency(language, case),
            // It is refused, though by the wrong phase.
            (_, Verdict::WronglyRejected) => Severity::HarmlessLeniency,
            _ => Severity::CrashesOnInvalid,
        }
    }
}

/// The harm of letting the program of `case` through.
pub fn of_leniency(language: &dyn Language, case: &CaseResult) -> Severity {
    match Safety::of(language).is_ok_and(|safety| safety.is_unsafe(case)) {
        true => Severity::AcceptsUnsafe,
        false => Severity::HarmlessLeniency,
    }
}
