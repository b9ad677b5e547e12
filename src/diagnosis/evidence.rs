//! Which verdicts say something about a rule, and what.

use oat_reference::{PremiseId, Step};

use super::steps::StepCodec;
use crate::case::Expect;
use crate::result::{CaseResult, FaultKind, Stage, Subject, Verdict};

/// One program on which a fault of some kind could have shown.
pub struct Trial<'a> {
    pub case: &'a CaseResult,
    pub failed: bool,
    pub steps: Vec<Step>,
    /// The premise to blame, for a program that must be rejected.
    pub blamed: Option<PremiseId>,
    /// Every premise that fails with it, innermost first.
    pub trail: Vec<PremiseId>,
}

/// The trials for faults of one kind.
pub fn trials<'a>(kind: FaultKind, codec: &StepCodec, cases: &[&'a CaseResult]) -> Vec<Trial<'a>> {
    let trial = |case: &&'a CaseResult| {
        let failed = shows(kind, case)?;
        let derivations = codec.decode(&case.steps);
        let mut trial = Trial {
            case,
            failed,
            steps: derivations.accepted,
            blamed: None,
            trail: Vec::new(),
        };
        if kind == FaultKind::TooLenient {
            trial.steps = derivations.rejected;
            trial.trail = (case.trail.iter().filter_map(|id| codec.premise(id))).collect();
            let blamed = case.violates.as_deref().and_then(|id| codec.premise(id));
            trial.blamed = blamed.or(trial.trail.first().copied());
        }
        (!trial.steps.is_empty()).then_some(trial)
    };
    cases.iter().filter_map(trial).collect()
}

/// Whether `case` shows a fault of this kind (`true`), shows its absence (`false`), or neither.
pub fn shows(kind: FaultKind, case: &CaseResult) -> Option<bool> {
    use Verdict::*;
    let failure = case.failure.as_deref();
    let (subject, stage) = failure.map_or_else(Default::default, |it| (it.subject, it.stage));
    match kind {
        FaultKind::TooLenient if case.expect == Expect::TypeError => {
            match (case.verdict, subject) {
                (Pass, _) => Some(false),
                // A missing check often ends in a crash further on. The parser is before any check.
                (WronglyAccepted | CompilerCrash, Subject::Program) if stage != Stage::Parse => {
                    Some(true)
                }
                // A rejection proves nothing unless the twin is accepted.
                _ => None,
            }
        }
        FaultKind::TooStrict => {
            let is_about_syntax = matches!(case.expect, Expect::Parse | Expect::SyntaxError);
            let must_be_accepted = subject == Subject::Twin || !case.expect.is_rejection();
            match (case.verdict, stage) {
                (WronglyRejected, Stage::Types) if must_be_accepted => Some(true),
                _ if is_about_syntax => None,
                (Pass, _) => Some(false),
                _ if !must_be_accepted => None,
                (WronglyRejected, Stage::Compile) => Some(true),
                (_, Stage::Codegen | Stage::Link | Stage::Run) => Some(false),
                _ => None,
            }
        }
        FaultKind::CodeGeneration if case.expect.runs() => match case.verdict {
            Pass => Some(false),
            WrongOutput | WrongExitCode => Some(true),
            _ => None,
        },
        _ => None,
    }
}
