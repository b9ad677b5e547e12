//! Puts the bugs into a result, with what each one costs.

use std::collections::HashSet;

use oat_reference::Language;

use crate::engine::diagnosis::{self, Diagnosis};
use crate::engine::scoring::Scorer;
use crate::model::result::Grade;

impl Grade {
    /// Fills in `bugs`, `rules`, `suspects` and `remarks` from `cases`, and from what experiments
    /// have already put into `bugs`.
    pub fn diagnose(&mut self, language: &dyn Language) {
        let mut bugs = diagnosis::bugs(language, &self.cases, std::mem::take(&mut self.bugs));
        let scorer = Scorer::new(self, language);
        for bug in &mut bugs {
            let cases: HashSet<_> = bug.cases.iter().collect();
            bug.points = scorer.gain(|case| cases.contains(&case.id));
        }
        Diagnosis {
            rules: self.rules,
            suspects: self.suspects,
            remarks: self.remarks,
        } = Diagnosis::of(language, &self.cases, &bugs);
        self.bugs = bugs;
    }
}
