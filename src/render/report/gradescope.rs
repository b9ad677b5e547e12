//! Gradescope's `results.json`.
//!
//! Every row is visible, because a hidden row would hide the total too. A hidden group's row has
//! its points and nothing about its cases.

use anyhow::Result;
use serde::Serialize;

use super::terminal::{self, Detail};
use super::{causes, headline, outcome, plain};
use crate::base::text::{count, one_line};
use crate::model::result::{CaseResult, Grade, GroupScore};

/// How many causes of failure get a row.
const FAILURE_ROWS: usize = 50;

#[derive(Serialize)]
struct Results {
    score: f64,
    output: String,
    /// The default is HTML, in which a `<` of a program would be markup.
    output_format: &'static str,
    test_output_format: &'static str,
    test_name_format: &'static str,
    visibility: &'static str,
    stdout_visibility: &'static str,
    tests: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    name: String,
    #[serde(flatten)]
    points: Option<Points>,
    status: &'static str,
    output: String,
}

#[derive(Serialize)]
struct Points {
    score: f64,
    max_score: f64,
}

pub fn render(grade: &Grade) -> Result<String> {
    let mut rows: Vec<_> = grade
        .groups
        .iter()
        .map(|group| group_row(grade, group))
        .collect();
    if rows.is_empty() {
        let points = Some(Points {
            score: grade.score,
            max_score: grade.max_score,
        });
        rows.push(Row {
            name: "All cases".into(),
            points,
            status: status(grade.all_passed()),
            output: headline(grade),
        });
    }
    rows.extend(
        causes(grade)
            .iter()
            .take(FAILURE_ROWS)
            .map(|cases| failure_row(cases)),
    );
    results(
        grade.score,
        plain(&terminal::render(grade, Detail::OVERVIEW)),
        rows,
    )
}

/// The results of a submission that has no compiler to grade.
pub fn without_grade(reason: &str) -> Result<String> {
    results(0.0, reason.into(), Vec::new())
}

fn results(score: f64, output: String, tests: Vec<Row>) -> Result<String> {
    super::json(&Results {
        score,
        output,
        output_format: "text",
        test_output_format: "text",
        test_name_format: "text",
        visibility: "visible",
        stdout_visibility: "hidden",
        tests,
    })
}

fn group_row(grade: &Grade, group: &GroupScore) -> Row {
    let withheld = if group.hidden && grade.withheld > 0 {
        " They are withheld."
    } else {
        ""
    };
    Row {
        name: one_line(&group.name),
        points: Some(Points {
            score: group.score,
            max_score: group.max_score,
        }),
        status: status(group.passed == group.total),
        output: format!(
            "{} of {} passed.{withheld}",
            group.passed,
            count(group.total, "case")
        ),
    }
}

/// A row without points only informs.
fn failure_row(cases: &[&CaseResult]) -> Row {
    let alike = count(cases.len() - 1, "more case");
    let more = Vec::from_iter((cases.len() > 1).then_some(("likewise", alike.as_str())));
    let evidence = plain(&terminal::render_case(cases[0], &more, Detail::BRIEF));
    let output = if evidence.is_empty() {
        outcome(cases[0])
    } else {
        evidence
    };
    Row {
        name: one_line(&cases[0].id),
        points: None,
        status: status(false),
        output,
    }
}

fn status(passed: bool) -> &'static str {
    if passed { "passed" } else { "failed" }
}
