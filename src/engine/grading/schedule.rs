//! Gives each planned case its verdict, in an order that makes the most of the time.

use std::collections::HashMap;
use std::time::Duration;

use anyhow::Result;
use rayon::prelude::*;

use super::plan::{Plan, Planned};
use super::stubs;
use crate::engine::implementation::{
    Implementation, Judgement, Twins, is_cut_short, is_past_deadline,
};
use crate::model::result::{Basis, CaseResult, Verdict};

/// How many cases of a kind must time out, after all the probes have, before the rest are given up.
const WITNESSES: usize = 2;

/// How many of a variant's cheapest cases, and how many others, must all stop at a stub of the
/// handout before the rest are taken to.
const STUB_WITNESSES: usize = 12;

/// How much more time a case that was cut short gets in its next round.
const PATIENCE_GROWTH: u32 = 4;

const PAST_DEADLINE: &str = "the deadline passed before it was run";
const CUT_SHORT: &str = "it was slow, so other cases went first, and then the deadline passed";
const GIVEN_UP: &str = "the implementation timed out on every program of this kind that was tried";

/// The results of `cases`, which belong to `plan`, in no order. `tick` is called once for each.
/// There is an implementation for each part of the plan.
///
/// Without a deadline there is one round. With one, the cheapest cases go first, and whatever takes
/// much longer than the probes did is put off to a later round with more time. Only a case that
/// has had its whole limit can time out, so a deadline that is met changes no verdict.
pub(super) fn results_of(
    mut cases: Vec<&Planned>,
    plan: &Plan,
    implementations: &[Implementation],
    tick: &(dyn Fn() + Sync),
) -> Result<Vec<CaseResult>> {
    let mut run = Run {
        twins: Twins::default(),
        witnessed: HashMap::new(),
        given_up: Vec::new(),
        unwritten: HashMap::new(),
        note_at_deadline: PAST_DEADLINE,
        tick,
    };
    let mut results = Vec::new();
    let mut rounds = hurried_rounds(&implementations[0]);
    let hurried = |patience| Vec::from_iter(implementations.iter().map(|it| it.hurried(patience)));
    if let Some(patience) = rounds.next() {
        cases.reverse();
        cases.sort_by_key(|planned| !planned.facts.blank.graded);
        cases = run.round(cases, &hurried(patience), &mut results)?;
        run.note_at_deadline = CUT_SHORT;
    }
    for (part, implementation) in implementations.iter().enumerate() {
        if cases.iter().any(|planned| planned.part == part) {
            run.look_for_hangs(plan, part, implementation)?;
            run.look_for_a_stub(plan, part, implementation)?;
        }
    }
    for patience in rounds {
        cases = run.round(cases, &hurried(patience), &mut results)?;
    }
    run.round(cases, implementations, &mut results)?;
    Ok(results)
}

/// The CPU time for each command in each round but the last, which has the course's own limit.
fn hurried_rounds(implementation: &Implementation) -> impl Iterator<Item = Duration> + use<> {
    let grader = implementation.grader;
    let limit = grader.course.limits.per_command().cpu;
    let first = grader.deadline.map(|_| implementation.ample_time());
    std::iter::successors(first, |patience| Some(*patience * PATIENCE_GROWTH))
        .take_while(move |patience| *patience * 2 <= limit)
}

struct Run<'a> {
    twins: Twins,
    /// The results of the cases that were run first, by position.
    witnessed: HashMap<usize, CaseResult>,
    /// The parts, and the values of `Expect::runs`, for which no more cases are run.
    given_up: Vec<(usize, bool)>,
    /// The parts whose every witness stopped at a stub, with the message of the first.
    unwritten: HashMap<usize, Option<String>>,
    note_at_deadline: &'static str,
    tick: &'a (dyn Fn() + Sync),
}

impl Run<'_> {
    /// Adds to `results`, and returns the cases that were cut short, in the same order.
    fn round<'p>(
        &self,
        cases: Vec<&'p Planned>,
        implementations: &[Implementation],
        results: &mut Vec<CaseResult>,
    ) -> Result<Vec<&'p Planned>> {
        // Unlike a split slice, a bridge hands out cases in order.
        let tried = cases
            .iter()
            .enumerate()
            .par_bridge()
            .map(|(index, planned)| {
                let result = self.result_of(planned, &implementations[planned.part])?;
                Ok((index, result.inspect(|_| (self.tick)())))
            });
        let mut tried: HashMap<_, _> = tried.collect::<Result<_>>()?;
        let mut put_off = Vec::new();
        for (index, planned) in cases.into_iter().enumerate() {
            match tried.remove(&index).flatten() {
                Some(result) => results.push(result),
                None => put_off.push(planned),
            }
        }
        Ok(put_off)
    }

    /// The witnesses come from the whole plan, so that every shard decides alike.
    fn look_for_hangs(
        &mut self,
        plan: &Plan,
        part: usize,
        implementation: &Implementation,
    ) -> Result<()> {
        for runs in [false, true] {
            let suspected = plan.cases.iter().rev().filter(|planned| {
                let expect = planned.case.header.expect;
                (planned.part, expect.runs()) == (part, runs)
                    && implementation.seems_to_hang_on(expect)
                    && implementation.reason_to_skip(&planned.case).is_none()
                    && planned.facts.points.is_empty()
            });
            let witnesses: Vec<_> = suspected.take(WITNESSES).collect();
            let tried = witnesses.par_iter().map(|witness| {
                let result = self.result_of(witness, implementation)?;
                Ok(result.map(|result| (witness.position, result)))
            });
            let results: Vec<_> = tried.filter_map(Result::transpose).collect::<Result<_>>()?;
            if !results.is_empty() && results.iter().all(|(_, r)| r.verdict == Verdict::Timeout) {
                self.given_up.push((part, runs));
            }
            self.witnessed.extend(results);
        }
        Ok(())
    }

    /// A variant's flags switch whole passes on, so a stub that stops some programs of every size
    /// stops them all. At baseline a stub may be that of one construct.
    fn look_for_a_stub(
        &mut self,
        plan: &Plan,
        part: usize,
        implementation: &Implementation,
    ) -> Result<()> {
        let course = &implementation.grader.course;
        if !plan.parts.is_variant(part) || course.stubs().next().is_none() {
            return Ok(());
        }
        let own = plan
            .cases
            .iter()
            .rev()
            .filter(|planned| planned.part == part);
        let own: Vec<_> = own
            .filter(|it| it.facts.blank.graded && it.facts.points.is_empty())
            .collect();
        let (cheapest, others) = own.split_at(STUB_WITNESSES.min(own.len()));
        let spread = others
            .iter()
            .step_by(others.len().div_ceil(STUB_WITNESSES).max(1));
        let mut first = None;
        for witness in cheapest.iter().chain(spread) {
            let Some(result) = self.result_of(witness, implementation)? else {
                return Ok(());
            };
            self.witnessed.insert(witness.position, result.clone());
            match result.basis() {
                Basis::Unwritten(stub) => _ = first.get_or_insert(stub.map(String::from)),
                _ if result.verdict == Verdict::Skipped => {}
                _ => return Ok(()),
            }
        }
        self.unwritten.extend(first.map(|stub| (part, stub)));
        Ok(())
    }

    /// `None` if the case was cut short.
    fn result_of(
        &self,
        planned: &Planned,
        implementation: &Implementation,
    ) -> Result<Option<CaseResult>> {
        if let Some(result) = self.witnessed.get(&planned.position) {
            return Ok(Some(result.clone()));
        }
        let (case, course) = (&planned.case, &implementation.grader.course);
        let mut result = planned.standing(course, implementation.edition);
        let skip = planned.lacking_feature(implementation.edition);
        if let Some(reason) = skip.or(implementation.reason_to_skip(case).map(Into::into)) {
            (result.verdict, result.graded, result.note) = (Verdict::Skipped, false, Some(reason));
            return Ok(Some(result));
        }
        if self
            .given_up
            .contains(&(planned.part, case.header.expect.runs()))
        {
            result.note = Some(GIVEN_UP.into());
            return Ok(Some(result));
        }
        if let Some(stub) = self.unwritten.get(&planned.part) {
            result.rest_on(Basis::Unwritten(stub.as_deref()));
            return Ok(Some(result));
        }

        match implementation.judge_sharing(case, &self.twins) {
            Ok(Judgement::Pass) => result.verdict = Verdict::Pass,
            Ok(Judgement::Skipped(reason)) => {
                (result.verdict, result.graded) = (Verdict::Skipped, false);
                result.note = Some(reason.into());
            }
            Ok(Judgement::Failed(verdict, mut failure)) => {
                failure.reproduce = implementation.command_line(["--case", &case.id]);
                // A run that grades nothing is refused, so the command has to grade its case.
                if planned.open_point(course, implementation.edition).is_some() {
                    failure.reproduce += " --contested all";
                }
                if let Some(stub) = stubs::reached(&failure, course) {
                    result.rest_on(Basis::Unwritten(Some(stub)));
                }
                (result.verdict, result.failure) = (verdict, Some(failure));
            }
            Err(error) if is_cut_short(&error) => return Ok(None),
            Err(error) if is_past_deadline(&error) => {
                result.note = Some(self.note_at_deadline.into());
            }
            Err(error) => return Err(error.context("no grade could be given")),
        }
        Ok(Some(result))
    }
}
