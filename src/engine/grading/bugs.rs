//! Puts the bugs into a result, with what each one costs.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use oat_reference::Language;

use super::Plan;
use crate::engine::diagnosis::{self, Diagnosis, Record, Vocabulary};
use crate::engine::implementation::Implementation;
use crate::engine::scoring::Scorer;
use crate::model::result::{Bug, CaseResult, Grade};

/// The bugs that further questions bring to light, to the implementation of each part of the plan.
pub(super) fn experiments(
    plan: &Plan,
    each_part: &[Implementation],
    results: &[CaseResult],
) -> Result<Vec<Bug>> {
    let results: HashMap<_, _> = results.iter().map(|result| (&result.id, result)).collect();
    let mut bugs = Vec::new();
    for (part, implementation) in each_part.iter().enumerate() {
        let own = plan.own_cases().filter(|planned| planned.part == part);
        let records = own.filter_map(|planned| {
            let (case, result) = (&planned.case, *results.get(&planned.facts.blank.id)?);
            Some(Record { case, result })
        });
        let mut records: Vec<_> = records.collect();
        records.sort_by_key(|record| &record.result.id);
        let questions = implementation.grader.course.limits.experiments;
        bugs.extend(diagnosis::investigate(
            implementation,
            &records,
            questions.map(|n| n as usize),
            Vocabulary::default(),
        )?);
    }
    Ok(bugs)
}

impl Grade {
    /// Fills in `bugs`, `rules`, `suspects` and `remarks` from `cases`, and from what experiments
    /// have already put into `bugs`.
    pub fn diagnose(&mut self, language: &dyn Language) {
        let earlier = std::mem::take(&mut self.bugs);
        let mut bugs = diagnosis::bugs_of_grade(self, language, earlier);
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
