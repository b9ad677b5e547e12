//! Gives a task's lost cases to a mix: staff's solution with only the task's files replaced by the
//! student's. A mix goes through the same parts as the submission, and the better verdict counts.
//!
//! Nothing that a mix prints or writes may enter the result, since it could reveal staff's code.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;

use super::plan::Planned;
use super::run::Draft;
use super::{quality, schedule};
use crate::engine::implementation::Implementation;
use crate::model::result::{Basis, CaseResult, Comparison, Mix, Quality, Task, TestRun, Verdict};

impl Draft<'_> {
    /// The files of each task.
    pub fn tasks(&self) -> Vec<Vec<String>> {
        Vec::from_iter(self.grade.tasks.iter().map(|task| task.files.clone()))
    }

    /// Whether a mix could earn more of the task with these `files`.
    pub fn falls_short(&self, files: &[String]) -> bool {
        self.lost_cases(files).next().is_some()
            || self.lost_programs(files).next().is_some()
            || !self.lost_commands(files).is_empty()
    }

    pub fn note_mix(&mut self, files: &[String], mix: Mix) {
        let is_its = |task: &&mut Task| task.files == files;
        self.grade
            .tasks
            .iter_mut()
            .filter(is_its)
            .for_each(|task| task.mix = mix);
    }

    pub fn retry(&mut self, files: &[String], mix: &Implementation) -> Result<()> {
        let plan = self.plan;
        let further_graders = plan.parts.further_graders(mix.grader)?;
        let each_part = plan.parts.implementations(mix, &further_graders)?;
        self.grade.implementation.tools.extend(mix.tool_versions()?);

        let lost: BTreeSet<_> = self.lost_programs(files).collect();
        let is_lost = |group: &str, it: &Planned| lost.contains(&(group, it.case.id.as_str()));
        let measured = quality::measure(plan, &each_part, &is_lost)?;
        for (own, mixed) in self.grade.quality.iter_mut().zip(measured) {
            mixed
                .programs
                .into_iter()
                .for_each(|it| take_better_program(own, it));
        }

        let lost: BTreeSet<_> = self.lost_cases(files).map(|case| &case.id).collect();
        let lost = plan.own_cases().filter(|it| lost.contains(&it.case.id));
        let results = schedule::results_of(lost.collect(), plan, &each_part, &|| ())?;
        let results: HashMap<_, _> = results.iter().map(|case| (&case.id, case)).collect();
        for own in &mut self.grade.cases {
            if let Some(mixed) = results.get(&own.id) {
                take_better_case(own, mixed);
            }
        }
        Ok(())
    }

    /// The commands whose sections the task has not all earned.
    pub fn lost_commands(&self, files: &[String]) -> BTreeSet<String> {
        let lost = self.grade.course_tests.iter().filter(|tests| {
            let mut shares = self.grade.tasks.iter().flat_map(|task| &task.groups);
            let full = shares.find(|share| share.group == tests.group);
            self.plan.tasks.files_of(&tests.group) == files
                && full.is_some_and(|share| 100.0 * tests.share() < share.full)
        });
        lost.map(|tests| tests.command.clone()).collect()
    }

    /// Takes the better of each section from what `command` said in the task's mix.
    pub fn retry_tests(&mut self, files: &[String], command: &str, mixed: &TestRun) {
        for tests in &mut self.grade.course_tests {
            if tests.command != command || self.plan.tasks.files_of(&tests.group) != files {
                continue;
            }
            for own in &mut tests.run.sections {
                let namesakes = mixed.sections.iter().filter(|it| it.is_the_same_as(own));
                let credit = namesakes.map(|it| it.credit()).fold(0.0, f64::max);
                own.earned = own.earned.max(credit * own.points);
            }
        }
    }

    fn lost_cases(&self, files: &[String]) -> impl Iterator<Item = &CaseResult> {
        let failures = self.grade.failures();
        failures.filter(move |case| self.plan.tasks.files_for(case) == files)
    }

    /// Each with the name of its group.
    fn lost_programs(&self, files: &[String]) -> impl Iterator<Item = (&str, &str)> {
        let groups = self.grade.quality.iter();
        let groups = groups.filter(move |it| self.plan.tasks.files_of(&it.group) == files);
        groups.flat_map(|quality| {
            let lost = quality
                .programs
                .iter()
                .filter(|it| quality.credit_for(it) != Some(1.0));
            lost.map(|program| (quality.group.as_str(), program.id.as_str()))
        })
    }
}

fn take_better_case(own: &mut CaseResult, mixed: &CaseResult) {
    let basis = match (own.basis(), mixed.basis(), mixed.verdict) {
        (.., Verdict::Pass) => Basis::Mix,
        (Basis::Unbuilt, _, Verdict::Skipped) => return own.clone_from(mixed),
        (Basis::Unbuilt, Basis::Unwritten(_), _) => Basis::Unwritten(None),
        (.., Verdict::Skipped | Verdict::NotRun) | (_, Basis::Unwritten(_), _) => return,
        // The student should learn that this failure is not only another file's.
        (Basis::Unbuilt | Basis::Unwritten(_), ..) => Basis::Mix,
        (Basis::Own | Basis::Mix, ..) => return,
    };
    (own.verdict, own.failure) = (mixed.verdict, None);
    own.rest_on(basis);
}

fn take_better_program(quality: &mut Quality, mut mixed: Comparison) {
    let Some(index) = quality.programs.iter().position(|it| it.id == mixed.id) else {
        return;
    };
    let own = &quality.programs[index];
    let worth = |it: &Comparison| (quality.credit_for(it), quality.is_below(it));
    let is_better = match (worth(own), worth(&mixed)) {
        // To count a program that did not count before must not lower the mean.
        ((None, _), (credit, _)) => credit == Some(1.0),
        (before, after) => after > before,
    };
    if is_better {
        (mixed.against.note, mixed.variant.note, mixed.mixed) = (None, None, true);
        quality.programs[index] = mixed;
    }
}
