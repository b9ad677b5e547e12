//! Grades one implementation on a plan.

use std::collections::BTreeMap;

use anyhow::Result;

use super::plan::Plan;
use super::score::score;
use super::{bugs, parts, quality, schedule};
use crate::base::text;
use crate::engine::implementation::Implementation;
use crate::model::course::{BUILD, Course};
use crate::model::result::{CaseResult, Grade, Quality, SCHEMA, Setup};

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
    grade_rest(plan, implementation, Vec::new(), tick)
}

/// Like [`grade`], but the cases in `known` are not run again.
pub(crate) fn grade_rest(
    plan: &Plan,
    implementation: &Implementation,
    mut known: Vec<CaseResult>,
    tick: &(dyn Fn() + Sync),
) -> Result<Grade> {
    known.sort_by(|a, b| a.id.cmp(&b.id));
    let is_known = |id: &String| known.binary_search_by(|case| case.id.cmp(id)).is_ok();
    let rest = plan.own_cases().filter(|it| !is_known(&it.case.id));
    let further_graders = plan.parts.further_graders(implementation.grader)?;
    let each_part = plan
        .parts
        .implementations(implementation, &further_graders)?;
    // The counts come first, because they cannot be hurried under a deadline.
    let quality = quality::measure(plan, &each_part)?;
    let mut cases = schedule::results_of(rest.collect(), plan, &each_part, tick)?;
    parts::blame_flags(&mut cases, plan, &each_part)?;
    cases.append(&mut known);

    let target = implementation.target();
    let unplanned = Grade {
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
    finish(unplanned, plan, &implementation.grader.course)
}

/// Adds what the plan says to what is known of the implementation, and scores it.
pub(super) fn finish(mut grade: Grade, plan: &Plan, course: &Course) -> Result<Grade> {
    grade.cases.sort_by(|a, b| a.id.cmp(&b.id));
    (grade.implementation.notes).splice(..0, plan.notes.iter().cloned());
    grade.warnings.extend(plan.warnings.iter().cloned());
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
    let is_graded = grade.cases.iter().any(|case| case.graded);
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
