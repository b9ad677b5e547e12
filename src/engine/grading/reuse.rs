//! Keeps the verdicts of an earlier run that still hold, so that only the scoring is done again.

use std::collections::BTreeMap;

use anyhow::Result;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::plan::{Plan, Planned};
use super::{quality, run};
use crate::base::text;
use crate::engine::implementation::{Grader, Implementation};
use crate::model::course::{self, Course};
use crate::model::result::{CaseResult, Grade, Verdict};

const KEY_BYTES: usize = 8;

/// What has to be stored beside a result for its verdicts to be used again.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ledger {
    /// For each case, a digest of all that its verdict depends on, but for the compiler and tools.
    keys: BTreeMap<String, String>,
    /// The notes and warnings that are about the compiler, and not about the plan.
    notes: Vec<String>,
    warnings: Vec<String>,
}

impl Ledger {
    pub(crate) fn of(grade: &Grade, plan: &Plan, implementation: &Implementation) -> Self {
        let keys = Keys::new(&implementation.grader.course);
        let entry = |planned: &Planned| {
            let result = grade.case(&planned.case.id)?;
            Some((result.id.clone(), keys.of(planned, result.verdict)))
        };
        Self {
            keys: plan.own_cases().filter_map(entry).collect(),
            notes: implementation.notes.clone(),
            warnings: implementation.every_warning(),
        }
    }

    /// The results in `stored` that hold under `plan`, given that the compiler is the same.
    pub(crate) fn known(&self, stored: &Grade, plan: &Plan, grader: &Grader) -> Vec<CaseResult> {
        let (course, setup) = (&grader.course, &stored.implementation);
        let edition = (setup.edition.as_ref()).map(|it| course::edition_named(course.language, it));
        let (Ok(edition), true) = (edition.transpose(), grader.has_tools(&setup.tools)) else {
            return Vec::new();
        };
        let keys = Keys::new(course);
        let carried_over = |planned: &Planned| {
            let old = stored.case(&planned.case.id)?;
            if *self.keys.get(&old.id)? != keys.of(planned, old.verdict) {
                return None;
            }
            let mut result = planned.standing(course, edition);
            (result.verdict, result.failure) = (old.verdict, old.failure.clone());
            result.graded &= old.verdict != Verdict::Skipped;
            if matches!(old.verdict, Verdict::Skipped | Verdict::NotRun) {
                result.note.clone_from(&old.note);
            }
            Some(result)
        };
        plan.own_cases().filter_map(carried_over).collect()
    }

    /// `stored` under `plan`, or `None` if some case has to be run first. The ledger stays valid.
    pub(crate) fn rescore(
        &self,
        stored: &Grade,
        plan: &Plan,
        grader: &Grader,
    ) -> Result<Option<Grade>> {
        let cases = self.known(stored, plan, grader);
        let quality = quality::carried_over(plan, &stored.quality);
        let Some(quality) = quality.filter(|_| cases.len() == plan.case_count()) else {
            return Ok(None);
        };
        let mut grade = Grade {
            quality,
            cases,
            warnings: self.warnings.clone(),
            ..stored.clone()
        };
        grade.implementation.notes.clone_from(&self.notes);
        run::finish(grade, plan, &grader.course).map(Some)
    }
}

struct Keys {
    settings: Sha256,
    deadline: String,
}

impl Keys {
    fn new(course: &Course) -> Self {
        Self {
            settings: Sha256::new_with_prefix(course.verdict_terms()),
            deadline: format!("{:?}", course.limits.deadline),
        }
    }

    fn of(&self, planned: &Planned, verdict: Verdict) -> String {
        let mut hasher = self.settings.clone().chain_update(planned.digest);
        // Only a case that time ran out for could fare otherwise under another deadline.
        if verdict == Verdict::NotRun {
            hasher.update(&self.deadline);
        }
        text::hex(&hasher.finalize()[..KEY_BYTES])
    }
}
