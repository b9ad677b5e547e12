//! The programs whose verdicts say something about a rule.

use oat_reference::PremiseId;

use crate::engine::diagnosis::sort::Sort;
use crate::engine::survey::{Derivation, StepCodec};
use crate::model::result::{CaseResult, Stage};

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

/// The trials for failures of one sort.
pub fn trials<'a>(sort: Sort, codec: &StepCodec, cases: &[&'a CaseResult]) -> Vec<Trial<'a>> {
    let trial = |case: &&'a CaseResult| {
        let failed = sort.shown_by(case)?;
        // The parser knows no typing rule.
        if (case.failure.as_ref()).is_some_and(|failure| failure.stage == Stage::Parse) {
            return None;
        }
        let (derivation, trail, blamed) = match sort {
            Sort::Leniency => (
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
