//! Renders a [`Grade`](crate::model::result::Grade) for people and for other programs.

pub(crate) mod bug_cases;
mod bug_facts;
pub mod diff;
mod format;
pub mod github;
pub mod gradescope;
pub mod html;
mod junit;
mod quality_facts;
mod scoring;
mod task_facts;
pub mod terminal;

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

/// The score, and whether cases are withheld.
fn headline(grade: &Grade) -> String {
    let mut score = format!("Score: {} / {}", grade.score, grade.max_score);
    if grade.left_out > 0 {
        let cases = text::count(grade.left_out, "case");
        score += &format!(", without {cases} that the course leaves out");
    }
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
