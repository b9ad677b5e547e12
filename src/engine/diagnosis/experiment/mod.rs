//! Finds bugs by asking the compiler more questions.
//!
//! A failure is shrunk and varied until its cause can be named. Then the other failures are tested
//! against that cause, and the search goes on with those that it does not explain.

mod bench;
mod finding;
mod inquiry;
mod invalid;
mod trace;
mod valid;

use anyhow::Result;

pub(crate) use self::bench::Examinee;
use self::bench::{Bench, price_of};
use self::inquiry::Inquiry;
use super::leftovers::wholesale_counts;
use super::sort::Sort;
use crate::model::case::Case;
use crate::model::result::{Bug, CaseResult};

/// By default, experiments may cost this share of what the cases themselves cost.
const PERCENT_OF_RUN: usize = 40;

/// What they may cost however few the cases are.
const LEAST_QUESTIONS: usize = 400;

/// A case, and how the compiler fared on it.
#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    pub case: &'a Case,
    pub result: &'a CaseResult,
}

/// The bugs that at most `questions` further questions bring to light. They need not cover every
/// failure, and [`bugs`](super::bugs) makes the list from them.
pub(crate) fn investigate(
    examinee: &dyn Examinee,
    records: &[Record],
    questions: Option<usize>,
) -> Result<Vec<Bug>> {
    let records: Vec<_> = records
        .iter()
        .filter(|it| it.result.graded)
        .copied()
        .collect();
    let results: Vec<_> = records.iter().map(|it| it.result).collect();
    let mut sorts = Sort::ALL.to_vec();
    sorts.retain(|&sort| results.iter().any(|it| Sort::of_case(it) == Some(sort)));
    sorts.retain(|&sort| wholesale_counts(sort, &results).is_none());
    let bench = Bench::new(examinee).filter(|_| !sorts.is_empty() && questions != Some(0));
    let Some(bench) = bench else {
        return Ok(Vec::new());
    };
    let cost_of_run: usize = records.iter().map(|it| price_of(it.case)).sum();
    let questions = questions.unwrap_or((cost_of_run * PERCENT_OF_RUN / 100).max(LEAST_QUESTIONS));

    // What students will see is settled before any hidden case is looked at.
    let (hidden, visible): (Vec<_>, Vec<_>) = records.iter().partition(|it| it.result.hidden);
    let mut inquiry = Inquiry::new(&bench, sorts, questions);
    for records in [visible, hidden] {
        inquiry.explain(&records)?;
    }
    Ok(inquiry.into_bugs())
}
