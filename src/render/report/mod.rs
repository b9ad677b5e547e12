//! Renders a [`Grade`](crate::model::result::Grade) for people and for other programs.

pub mod diff;
mod format;
pub mod github;
pub mod gradescope;
pub mod html;
mod junit;
pub mod terminal;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::Result;

pub use self::format::{FILES, Format, RESULT_FILE};
use crate::base::text::{self, WORKFLOW_COMMAND};
use crate::model::result::{CaseResult, Grade};

/// Indented JSON that is as safe in a CI log as [`text::printable`] text is.
pub fn json(value: &impl serde::Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(value)?.replace(WORKFLOW_COMMAND, "##\\u005b") + "\n")
}

fn plain(coloured: &str) -> String {
    anstream::adapter::strip_str(coloured).to_string()
}

/// The failures that have evidence, grouped by cause: the largest group and its smallest program first.
fn causes(grade: &Grade) -> Vec<Vec<&CaseResult>> {
    let mut by_cause = BTreeMap::<_, Vec<_>>::new();
    for case in grade.failures() {
        if let Some(failure) = &case.failure {
            by_cause
                .entry((case.verdict, &failure.cause))
                .or_default()
                .push(case);
        }
    }
    let mut causes: Vec<_> = by_cause.into_values().collect();
    for cases in &mut causes {
        cases.sort_by_key(|case| {
            case.failure
                .as_ref()
                .map(|it| (it.program.is_empty(), it.program.len()))
        });
    }
    causes.sort_by_key(|cases| (Reverse(cases.len()), &cases[0].id));
    causes
}

/// The score, and whether cases are withheld.
fn headline(grade: &Grade) -> String {
    let score = format!("Score: {} / {}", grade.score, grade.max_score);
    match grade.withheld {
        0 => score,
        n => format!(
            "{score}, counting {} withheld from this report",
            text::count(n, "hidden case")
        ),
    }
}

/// The verdict and its reason, on one line.
fn outcome(case: &CaseResult) -> String {
    let failure = case
        .failure
        .iter()
        .map(|it| format!("expected {}; actual: {}", it.expected, it.actual));
    let parts: Vec<_> = [case.verdict.to_string()]
        .into_iter()
        .chain(failure)
        .chain(case.note.clone())
        .collect();
    text::one_line(parts.join(": "))
}
