//! Which verdicts say something about a rule, and what.

use oat_reference::PremiseId;

use crate::engine::survey::{Derivation, StepCodec};
use crate::model::case::Expect;
use crate::model::result::{CaseResult, FaultKind, Stage, Subject, Verdict};

/// One program on which a fault of some kind could have shown.
pub struct Trial<'a> {
    pub case: &'a CaseResult,
    pub failed: bool,
    pub derivation: Derivation,
    /// The premise to blame, for a program that must be rejected.
    pub blamed: Option<PremiseId>,
    /// Every premise that fails with it, innermost first.
    pub trail: Vec<PremiseId>,
}

/// The trials for faults of one kind.
pub fn trials<'a>(kind: FaultKind, codec: &StepCodec, cases: &[&'a CaseResult]) -> Vec<Trial<'a>> {
    let trial = |case: &&'a CaseResult| {
        let failed = shows(kind, case)?;
        let (derivation, trail, blamed) = match kind {
            FaultKind::TooLenient => (
                codec.rejected(&case.steps),
                case.trail
                    .iter()
                    .filter_map(|it| codec.premise(it))
                    .collect(),
                Some(codec.premise(case.violates.as_ref()?)?),
            ),
            _ => (codec.accepted(&case.steps), Vec::new(), None),
        };
        (!derivation.steps.is_empty()).then_some(Trial {
            case,
            failed,
            derivation,
            blamed,
            trail,
        })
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
