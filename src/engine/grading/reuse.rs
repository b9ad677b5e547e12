//! Keeps the verdicts of an earlier run that still hold, so that only the scoring is done again.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::plan::{Plan, Planned};
use super::{quality, run};
use crate::base::text;
use crate::engine::implementation::Grader;
use crate::model::course::{self, Course, Group};
use crate::model::result::{CaseResult, CourseTests, Grade, Verdict};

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
    /// Takes the result before the plan has added to it.
    pub(super) fn of(draft: &Grade, plan: &Plan, course: &Course) -> Self {
        let keys = Keys::new(plan, course);
        let results: HashMap<_, _> = draft.cases.iter().map(|case| (&case.id, case)).collect();
        let entry = |planned: &Planned| {
            let result = results.get(&planned.case.id)?;
            Some((result.id.clone(), keys.of(planned, result, result.graded)))
        };
        Self {
            keys: plan.own_cases().filter_map(entry).collect(),
            notes: draft.implementation.notes.clone(),
            warnings: draft.warnings.clone(),
        }
    }

    /// The results in `stored` that hold under `plan`, given that the compiler is the same.
    pub(crate) fn known(&self, stored: &Grade, plan: &Plan, grader: &Grader) -> Vec<CaseResult> {
        if !grader.has_tools(&stored.implementation.tools) {
            return Vec::new();
        }
        let keys = Keys::new(plan, &grader.course);
        let holds = |planned: &Planned, result: &CaseResult| {
            let is_key =
                |counts| self.keys.get(&result.id) == Some(&keys.of(planned, result, counts));
            is_key(true) || is_key(result.graded)
        };
        carried_over(stored, plan, &grader.course, holds)
    }

    /// `stored` under `plan`, or `None` if something has to be run first. The ledger stays valid.
    pub(crate) fn rescore(
        &self,
        stored: &Grade,
        plan: &Plan,
        grader: &Grader,
    ) -> Result<Option<Grade>> {
        let cases = self.known(stored, plan, grader);
        self.rescore_with(cases, stored, plan, &grader.course, quality::Proof::Digest)
    }

    /// Like [`Self::rescore`], for a caller who knows that no verdict can have changed.
    pub(crate) fn rescore_on_trust(
        &self,
        stored: &Grade,
        plan: &Plan,
        course: &Course,
    ) -> Result<Option<Grade>> {
        let cases = carried_over(stored, plan, course, |_, _| true);
        self.rescore_with(cases, stored, plan, course, quality::Proof::Name)
    }

    fn rescore_with(
        &self,
        cases: Vec<CaseResult>,
        stored: &Grade,
        plan: &Plan,
        course: &Course,
        proof: quality::Proof,
    ) -> Result<Option<Grade>> {
        let commands = plan.by_staff.iter().filter(|group| group.command.is_some());
        let course_tests = commands.map(|group| tests_for(group, stored)).collect();
        let quality = quality::carried_over(plan, &stored.quality, proof);
        let (Some(quality), Some(course_tests), true) =
            (quality, course_tests, cases.len() == plan.case_count())
        else {
            return Ok(None);
        };
        let mut grade = Grade {
            quality,
            course_tests,
            cases,
            warnings: self.warnings.clone(),
            ..stored.clone()
        };
        grade.implementation.notes.clone_from(&self.notes);
        run::finish(grade, plan, course).map(Some)
    }
}

/// The verdicts in `stored` that the plan has a case for, and for which `holds` says so.
fn carried_over(
    stored: &Grade,
    plan: &Plan,
    course: &Course,
    holds: impl Fn(&Planned, &CaseResult) -> bool,
) -> Vec<CaseResult> {
    let edition = stored.implementation.edition.as_ref();
    let Ok(edition) = edition
        .map(|it| course::edition_named(course.language, it))
        .transpose()
    else {
        return Vec::new();
    };
    let carry = |planned: &Planned| {
        let old = stored.case(&planned.case.id)?;
        let mut result = planned.standing(course, edition);
        (result.verdict, result.failure) = (old.verdict, old.failure.clone());
        result.graded &= old.verdict != Verdict::Skipped;
        if matches!(old.verdict, Verdict::Skipped | Verdict::NotRun) || !old.is_evidence() {
            result.note.clone_from(&old.note);
        }
        holds(planned, &result).then_some(result)
    };
    plan.own_cases().filter_map(carry).collect()
}

/// A run serves any choice of its sections, unless a mix has added to those of one task.
fn tests_for(group: &Group, stored: &Grade) -> Option<CourseTests> {
    let serves = |tests: &&CourseTests| {
        let task = stored.tasks.iter().find(|task| task.has(&tests.group));
        let is_alike = match task {
            Some(task) => task.files == group.files && tests.chosen == group.sections,
            None => group.files.is_empty() && tests.run.lacks(&group.sections).is_none(),
        };
        // A comparison alone may have been run without the solution's sections to hold it against.
        let is_whole = !tests.comparison || group.is_comparison() || tests.run.trouble.is_none();
        group.command.as_ref() == Some(&tests.command) && is_alike && is_whole
    };
    let tests = stored.course_tests.iter().find(serves)?;
    Some(run::tests_of(group, tests.run.clone()))
}

struct Keys<'a> {
    plan: &'a Plan,
    settings: Sha256,
    deadline: String,
}

impl<'a> Keys<'a> {
    fn new(plan: &'a Plan, course: &Course) -> Self {
        Self {
            plan,
            settings: Sha256::new_with_prefix(course.verdict_terms()),
            deadline: format!("{:?}", course.limits.deadline),
        }
    }

    /// `counts` says whether the case counted when it was judged.
    fn of(&self, planned: &Planned, result: &CaseResult, counts: bool) -> String {
        let mut hasher = self.settings.clone().chain_update(planned.digest);
        // Only a case that time ran out for could fare otherwise under another deadline.
        if result.verdict == Verdict::NotRun {
            hasher.update(&self.deadline);
        }
        let files = self.plan.tasks.files_for(result);
        hasher.update(files.join("\0"));
        // A failure that does not count goes to no mix.
        if !files.is_empty() && result.verdict.is_failure() && !counts {
            hasher.update([0]);
        }
        text::hex(&hasher.finalize()[..KEY_BYTES])
    }
}
