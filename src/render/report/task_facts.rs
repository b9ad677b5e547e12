//! What every format says about the rubric's groups and tasks, in the same words.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::base::text::count;
use crate::engine::scoring::round;
use crate::model::result::{Basis, Grade, GroupScore, Mix, Task};

/// How many cases a sentence names.
const CASES_NAMED: usize = 3;

#[derive(Serialize)]
pub struct TaskRow {
    pub files: String,
    pub score: f64,
    pub max_score: f64,
    /// A sentence each.
    pub remarks: Vec<String>,
}

/// One stub of the handout that the compiler still stops at.
#[derive(Serialize)]
pub struct Unwritten<'a> {
    pub message: &'a str,
    pub cases: usize,
}

pub fn tasks(grade: &Grade) -> Vec<TaskRow> {
    let row = |task: &Task| {
        let groups = grade.groups.iter().filter(|group| task.has(&group.name));
        TaskRow {
            files: task.files.join(", "),
            score: round(groups.clone().map(|group| group.score).sum()),
            max_score: round(groups.map(|group| group.max_score).sum()),
            remarks: match task.mix {
                Mix::Untouched => on_the_mix(grade, task),
                _ => [on_the_mix(grade, task), on_the_pay(task)].concat(),
            },
        }
    };
    grade.tasks.iter().map(row).collect()
}

/// The most often reached first.
pub fn unwritten(grade: &Grade) -> Vec<Unwritten<'_>> {
    let mut counts = BTreeMap::<_, usize>::new();
    for case in grade.failures() {
        if let Basis::Unwritten(message) = case.basis() {
            *counts
                .entry(message.unwrap_or("a stub in the task's own files"))
                .or_default() += 1;
        }
    }
    let stubs = counts
        .into_iter()
        .map(|(message, cases)| Unwritten { message, cases });
    let mut stubs = Vec::from_iter(stubs);
    stubs.sort_by_key(|stub| std::cmp::Reverse(stub.cases));
    stubs
}

/// What a group counts.
pub fn unit(grade: &Grade, group: &GroupScore) -> &'static str {
    match grade.course_tests.iter().any(|it| it.group == group.name) {
        true => "section",
        false => "case",
    }
}

/// Stands for the count of cases in a group that a person marks.
pub fn marking(grade: &Grade, group: &GroupScore) -> Option<&'static str> {
    let manual = grade.marks.iter().find(|it| it.group == group.name)?;
    Some(manual.mark.map_or("not marked yet", |_| "marked by staff"))
}

/// How much of a group passed, as a phrase.
pub fn tally(grade: &Grade, group: &GroupScore) -> String {
    let all = count(group.total, unit(grade, group));
    marking(grade, group).map_or(format!("{} of {all}", group.passed), Into::into)
}

/// A sentence for each section of the course's own tests that lost points, and for each trouble.
pub fn course_tests(grade: &Grade) -> Vec<String> {
    let mut sentences = Vec::new();
    for tests in &grade.course_tests {
        let group = &tests.group;
        sentences.extend(tests.run.trouble.iter().map(|it| format!("{group}: {it}.")));
        sentences.extend(tests.sections().filter(|it| it.credit() < 1.0).map(|it| {
            format!(
                "{group}: `{}` earns {} of the runner's {}.",
                it.name,
                round(it.earned),
                it.points
            )
        }));
    }
    sentences
}

fn on_the_mix(grade: &Grade, task: &Task) -> Vec<String> {
    let its = grade.cases.iter().filter(|case| task.holds(case));
    let mixed = its.filter(|case| case.basis() == Basis::Mix);
    let (failed, passed): (Vec<_>, Vec<_>) = mixed.partition(|case| case.loses_credit());
    let mut remarks = Vec::new();
    if !passed.is_empty() {
        let cases = count(passed.len(), "case");
        remarks.push(format!(
            "With staff's other files it passes {cases} more, and the better verdict counts."
        ));
    }
    if !failed.is_empty() {
        let named = failed.iter().take(CASES_NAMED);
        let named = Vec::from_iter(named.map(|case| format!("{} ({})", case.id, case.verdict)));
        remarks.push(format!(
            "With staff's other files it still fails {}, such as {}. Only the verdicts are shown.",
            count(failed.len(), "case"),
            named.join(", ")
        ));
    }
    let is_all_right = task.groups.iter().all(|share| share.right >= share.full);
    let remark = match task.mix {
        Mix::Needless | Mix::Built => None,
        Mix::Untouched => Some("It is the handout's, unchanged."),
        Mix::DoesNotBuild => {
            Some("It does not build with staff's other files, so it is judged as handed in.")
        }
        Mix::OutOfTime => {
            Some("The deadline passed before it had been tried with staff's other files.")
        }
        Mix::Unavailable if is_all_right || !task.calibrated => None,
        Mix::Unavailable => Some(
            "This is the compiler as it stands. Staff also try the task with their own other \
             files, so their score for it can only be the same or higher.",
        ),
    };
    remarks.extend(remark.map(Into::into));
    remarks
}

fn on_the_pay(task: &Task) -> Vec<String> {
    let net = task
        .groups
        .iter()
        .filter(|it| it.zero > 0.0 && it.right < it.full);
    let net = net.map(|it| {
        format!(
            "In `{}`, {}% is right. The handout has {}%, and only what is added to that is paid.",
            it.group, it.right, it.zero
        )
    });
    let is_held_down = |ceiling: &&f64| task.groups.iter().any(|it| it.right > **ceiling);
    let ceiling = task.ceiling.iter().filter(is_held_down).map(|ceiling| {
        format!(
            "It does its job (rejects an ill-typed program, or improves the code) on too few \
             programs, so it earns at most {ceiling}%."
        )
    });
    net.chain(ceiling).collect()
}
