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

impl Grade {
    /// Scores it again with a person's mark for each `manual` group.
    pub(crate) fn enter_marks(&mut self, mark_for: impl Fn(&str) -> Option<f64>) {
        self.marks
            .iter_mut()
            .for_each(|it| it.mark = mark_for(&it.group));
        if let Some(language) = oat_reference::language(&self.language) {
            scoring::score(self, language);
        }
    }
}

impl Plan {
    /// What every result of this plan is out of.
    pub fn max_score(&self) -> f64 {
        scoring::max_score(&self.groups)
    }
}
