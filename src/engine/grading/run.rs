//! Runs a plan's cases on one implementation, in parallel.

use std::collections::HashMap;

use anyhow::Result;
use oat_reference::PointId;
use rayon::prelude::*;

use super::plan::{Plan, Planned};
use super::score::score;
use crate::engine::implementation::{Implementation, Judgement, Twins, is_past_deadline};
use crate::model::result::{CaseResult, Grade, SCHEMA, Setup, Verdict};

/// How many cases of a kind must time out, after all the probes have, before the rest are given up.
const WITNESSES: usize = 2;

const PAST_DEADLINE: &str = "the deadline passed before it was run";
const GIVEN_UP: &str = "the implementation timed out on every program of this kind that was tried";

/// Gives the staff's view, with hidden cases and all evidence. `tick` is called once per case.
pub fn grade(
    plan: &Plan,
    implementation: &Implementation,
    tick: &(dyn Fn() + Sync),
) -> Result<Grade> {
    let mut run = Run {
        implementation,
        twins: Twins::default(),
        witnessed: HashMap::new(),
        given_up: Vec::new(),
    };
    run.look_for_hangs(plan)?;
    let result_of = |planned| run.result_of(planned).inspect(|_| tick());
    // Unlike a split slice, a bridge hands out cases in the plan's order.
    let cases = plan.own_cases().par_bridge().map(result_of);
    let mut cases: Vec<_> = cases.collect::<Result<_>>()?;
    cases.sort_by(|a, b| a.id.cmp(&b.id));

    let (grader, target) = (implementation.grader, implementation.target());
    let lacking = grader.sandbox.missing_protections();
    let unprotected =
        (lacking.iter()).map(|p| format!("Student code ran without a protection: {p}."));
    let grade = Grade {
        schema: SCHEMA,
        language: grader.course.language.name().into(),
        implementation: Setup {
            name: target.name(),
            digest: target.digest()?,
            profile: implementation.profile.name.clone(),
            edition: implementation.edition.map(|edition| edition.name.into()),
            notes: [&plan.notes[..], &implementation.notes].concat(),
        },
        fingerprint: plan.fingerprint.clone(),
        min_score: grader.course.min_score,
        shard: plan.shard,
        warnings: (unprotected.chain(implementation.warnings.clone()))
            .chain(plan.warnings.clone())
            .collect(),
        groups: plan.groups.clone(),
        cases,
        ..Grade::default()
    };
    Ok(score(grade, grader.course.language))
}

struct Run<'a> {
    implementation: &'a Implementation<'a>,
    twins: Twins,
    /// The results of the cases that were run first, by position.
    witnessed: HashMap<usize, CaseResult>,
    /// The values of `Expect::runs` for which no more cases are run.
    given_up: Vec<bool>,
}

impl Run<'_> {
    /// The witnesses come from the whole plan, so that every shard decides alike.
    fn look_for_hangs(&mut self, plan: &Plan) -> Result<()> {
        for runs in [false, true] {
            let suspected = plan.cases.iter().rev().filter(|planned| {
                let expect = planned.case.header.expect;
                expect.runs() == runs
                    && self.implementation.seems_to_hang_on(expect)
                    && self.implementation.reason_to_skip(&planned.case).is_none()
                    && planned.facts.points.is_empty()
            });
            let witnesses: Vec<_> = suspected.take(WITNESSES).collect();
            let results = (witnesses.par_iter()).map(|w| Ok((w.position, self.result_of(w)?)));
            let results: Vec<_> = results.collect::<Result<_>>()?;
            if !results.is_empty() && results.iter().all(|(_, r)| r.verdict == Verdict::Timeout) {
                self.given_up.push(runs);
            }
            self.witnessed.extend(results);
        }
        Ok(())
    }

    fn result_of(&self, planned: &Planned) -> Result<CaseResult> {
        if let Some(result) = self.witnessed.get(&planned.position) {
            return Ok(result.clone());
        }
        let Planned { case, facts, .. } = planned;
        let mut result = facts.blank.clone();
        let skip = self.absent_feature(&facts.points);
        if let Some(reason) = skip.or(self.implementation.reason_to_skip(case).map(Into::into)) {
            (result.verdict, result.graded, result.note) = (Verdict::Skipped, false, Some(reason));
            return Ok(result);
        }
        if let Some(point) = facts.points.iter().find(|point| !self.is_graded(point)) {
            result.graded = false;
            result.note = Some(format!("contested: --contested {point} grades it"));
        }
        if self.given_up.contains(&case.header.expect.runs()) {
            result.note = Some(GIVEN_UP.into());
            return Ok(result);
        }

        match self.implementation.judge_sharing(case, &self.twins) {
            Ok(Judgement::Pass) => result.verdict = Verdict::Pass,
            Ok(Judgement::Skipped(_)) => {
                (result.verdict, result.graded) = (Verdict::Skipped, false)
            }
            Ok(Judgement::Failed(verdict, mut failure)) => {
                failure.reproduce = self.implementation.command_line(["--case", &case.id]);
                (result.verdict, result.failure) = (verdict, Some(failure));
            }
            Err(error) if is_past_deadline(&error) => result.note = Some(PAST_DEADLINE.into()),
            Err(error) => return Err(error.context("no grade could be given")),
        }
        Ok(result)
    }

    fn absent_feature(&self, points: &[PointId]) -> Option<String> {
        let edition = self.implementation.edition?;
        let point = points.iter().find(|point| edition.lacks.contains(point))?;
        Some(format!("the edition {} has no {point}", edition.name))
    }

    fn is_graded(&self, point: &PointId) -> bool {
        let Implementation {
            grader, edition, ..
        } = self.implementation;
        grader.course.contested.contains(point)
            || edition.is_some_and(|e| e.settles.contains(point))
    }
}
