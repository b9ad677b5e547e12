//! Grades one implementation on a plan.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;

use super::plan::{Plan, Planned};
use super::reuse::Ledger;
use super::score::score;
use super::{bugs, parts, quality, schedule};
use crate::base::text;
use crate::engine::implementation::Implementation;
use crate::model::course::{BUILD, Course, Group};
use crate::model::result::{
    Basis, BuildFailure, CaseResult, CourseTests, Grade, ManualMark, Quality, SCHEMA, Setup,
    TestRun,
};

/// No case counts, so there is no score to give. It holds the reasons, each with its count.
#[derive(Debug, thiserror::Error)]
#[error("nothing was graded, so there is no score:{}", .0.iter().map(line).collect::<String>())]
pub(crate) struct NothingGraded(BTreeMap<String, usize>);

fn line((reason, count): (&String, &usize)) -> String {
    format!("\n  {}: {reason}", text::count(*count, "case"))
}

/// Gives the staff's view, with hidden cases and all evidence. `tick` is called once per case.
pub fn grade(
    plan: &Plan,
    implementation: &Implementation,
    tick: &(dyn Fn() + Sync),
) -> Result<Grade> {
    let draft = Draft::of(plan, implementation, Vec::new(), tick)?;
    Ok(draft.finish(&implementation.grader.course)?.0)
}

/// What a submission's own compiler did. Mixes and the course's own tests may yet add to it.
pub(crate) struct Draft<'p> {
    pub(super) plan: &'p Plan,
    pub(super) grade: Grade,
}

impl<'p> Draft<'p> {
    /// The cases in `known` are not run again.
    pub fn of(
        plan: &'p Plan,
        implementation: &Implementation,
        mut known: Vec<CaseResult>,
        tick: &(dyn Fn() + Sync),
    ) -> Result<Self> {
        known.sort_by(|a, b| a.id.cmp(&b.id));
        let is_known = |id: &String| known.binary_search_by(|case| case.id.cmp(id)).is_ok();
        let rest = plan.own_cases().filter(|it| !is_known(&it.case.id));
        let further_graders = plan.parts.further_graders(implementation.grader)?;
        let each_part = plan
            .parts
            .implementations(implementation, &further_graders)?;
        // The counts come first, because they cannot be hurried under a deadline.
        let quality = quality::measure(plan, &each_part, &|_, _| true)?;
        let mut cases = schedule::results_of(rest.collect(), plan, &each_part, tick)?;
        parts::blame_flags(&mut cases, plan, &each_part)?;
        cases.append(&mut known);

        let target = implementation.target();
        let grade = Grade {
            implementation: Setup {
                name: target.name(),
                digest: target.digest()?,
                profile: implementation.profile.name.clone(),
                edition: implementation.edition.map(|edition| edition.name.into()),
                notes: implementation.notes.clone(),
                tools: implementation.tool_versions()?,
                build: BUILD.into(),
            },
            warnings: implementation.every_warning(),
            quality,
            bugs: bugs::experiments(plan, &each_part, &cases)?,
            cases,
            ..Grade::default()
        };
        Ok(Self::new(plan, grade))
    }

    /// A submission that gives no compiler fails everything, until a mix does better.
    pub fn unbuilt(plan: &'p Plan, course: &Course, failure: BuildFailure) -> Self {
        let edition = course.edition.or(course.language.editions().first());
        let not_run = |planned: &Planned| {
            let mut result = planned.standing(course, edition);
            result.rest_on(Basis::Unbuilt);
            result
        };
        let profile = course.profile.as_ref().map(|it| it.name.clone());
        let grade = Grade {
            implementation: Setup {
                name: "the submission".into(),
                profile: profile.unwrap_or_default(),
                edition: edition.map(|edition| edition.name.into()),
                build: BUILD.into(),
                ..Setup::default()
            },
            build_failure: Some(failure),
            quality: quality::unbuilt(plan),
            cases: plan.own_cases().map(not_run).collect(),
            ..Grade::default()
        };
        Self::new(plan, grade)
    }

    fn new(plan: &'p Plan, mut grade: Grade) -> Self {
        grade.tasks = plan.tasks.of(&grade);
        Self { plan, grade }
    }

    pub fn is_unbuilt(&self) -> bool {
        self.grade.build_failure.is_some()
    }

    /// Gives each group that has a `command` what that says. Each command is `run` once.
    pub fn add_tests(&mut self, run: impl Fn(&str) -> Result<TestRun>) -> Result<()> {
        let mut runs = HashMap::new();
        for group in &self.plan.by_staff {
            let Some(command) = &group.command else {
                continue;
            };
            if !runs.contains_key(command) {
                runs.insert(command, run(command)?);
            }
            self.grade
                .course_tests
                .push(tests_of(group, runs[command].clone()));
        }
        Ok(())
    }

    /// The result, and what it takes to use its verdicts again.
    pub fn finish(self, course: &Course) -> Result<(Grade, Ledger)> {
        let ledger = Ledger::of(&self.grade, self.plan, course);
        Ok((finish(self.grade, self.plan, course)?, ledger))
    }
}

pub(super) fn tests_of(group: &Group, run: TestRun) -> CourseTests {
    CourseTests {
        group: group.name.clone(),
        command: group.command.clone().unwrap_or_default(),
        chosen: group.sections.clone(),
        comparison: group.is_comparison(),
        run,
    }
}

/// Adds what the plan says to what is known of the implementation, and scores it.
pub(super) fn finish(mut grade: Grade, plan: &Plan, course: &Course) -> Result<Grade> {
    grade.cases.sort_by(|a, b| a.id.cmp(&b.id));
    (grade.implementation.notes).splice(..0, plan.notes.iter().cloned());
    grade.warnings.extend(plan.warnings.iter().cloned());
    let manual = plan.by_staff.iter().filter(|group| group.manual);
    let unmarked = manual.map(|group| ManualMark {
        group: group.name.clone(),
        mark: None,
    });
    let grade = Grade {
        schema: SCHEMA,
        language: course.language.name().into(),
        fingerprint: plan.fingerprint.clone(),
        min_score: course.min_score,
        scoring: course.scoring,
        shard: plan.shard,
        groups: plan.groups.clone(),
        left_out: plan.left_out,
        parts: plan.parts.described(),
        tasks: plan.tasks.of(&grade),
        marks: unmarked.collect(),
        ..grade
    };
    require_a_graded_case(&grade)?;
    Ok(score(grade, course.language))
}

/// One shard may well grade nothing, as long as the whole does.
pub(super) fn require_a_graded_case(grade: &Grade) -> Result<()> {
    parts::require_a_baseline(grade)?;
    quality::require_comparisons(grade)?;
    let is_compared = |it: &Quality| it.programs.iter().any(|p| it.credit_for(p).is_some());
    let is_graded = grade.cases.iter().any(|case| case.graded)
        || (grade.cases.is_empty() && grade.marks.len() + grade.course_tests.len() > 0);
    if grade.shard.is_some() || is_graded || grade.quality.iter().any(is_compared) {
        return Ok(());
    }
    let mut reasons = BTreeMap::new();
    for case in &grade.cases {
        let reason = case.note.as_deref().filter(|_| !case.hidden);
        *reasons
            .entry(reason.unwrap_or("hidden").into())
            .or_default() += 1;
    }
    Err(NothingGraded(reasons).into())
}
