//! Gradescope's `results.json`.
//!
//! Every row is visible, because a hidden row would hide the total too. A hidden group's row has
//! its points and nothing about its cases.

use anyhow::Result;
use serde::Serialize;

use super::terminal::{self, Detail};
use super::{headline, plain, task_facts};
use crate::base::text::one_line;
use crate::model::result::{Grade, GroupScore};

/// How many bugs get a row.
const BUG_ROWS: usize = 50;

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
    rows.extend(task_facts::tasks(grade).into_iter().map(task_row));
    rows.extend((0..grade.bugs.len().min(BUG_ROWS)).map(|index| bug_row(grade, index)));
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
        output: format!("{} passed.{withheld}", task_facts::tally(grade, group)),
    }
}

/// Its points are in the rows of its groups.
fn task_row(task: task_facts::TaskRow) -> Row {
    Row {
        name: one_line(format!(
            "Task {}: {} of {} points",
            task.files, task.score, task.max_score
        )),
        points: None,
        status: status(task.score >= task.max_score),
        output: one_line(task.remarks.join(" ")),
    }
}

/// A row without points only informs.
fn bug_row(grade: &Grade, index: usize) -> Row {
    let evidence = plain(&terminal::render_bug(grade, index, Detail::BRIEF));
    Row {
        name: one_line(format!("Bug {}: {}", index + 1, grade.bugs[index].title)),
        points: None,
        status: status(false),
        output: evidence.trim_start().into(),
    }
}

fn status(passed: bool) -> &'static str {
    if passed { "passed" } else { "failed" }
}
