//! Completes a result from its cases.

use oat_reference::Language;

use super::Plan;
use crate::engine::scoring;
use crate::model::result::Grade;

/// Fills in everything that follows from the cases: the scores and the diagnosis.
pub(super) fn score(mut grade: Grade, language: &dyn Language) -> Grade {
    scoring::score(&mut grade, language);
    grade.diagnose(language);
    grade
}

impl Plan {
    /// What every result of this plan is out of.
    pub fn max_score(&self) -> f64 {
        scoring::max_score(&self.groups)
    }
}
