//! Cuts a result down for its reader. Neither cut changes a score.

use std::collections::HashSet;

use crate::model::result::{Basis, Failure, Grade};

/// The bytes of JSON that the evidence for all failures may take.
const EVIDENCE_BUDGET: usize = 400_000;

/// What a student may see: nothing that stems from a hidden case but the points and the count, and
/// nothing of a mix but its verdicts.
pub fn student_view(mut grade: Grade) -> Grade {
    let is_hidden = |name: &str| grade.groups.iter().any(|it| it.hidden && it.name == name);
    let programs = grade.quality.iter_mut().flat_map(|it| &mut it.programs);
    for program in programs.filter(|program| program.mixed) {
        (program.against.counts, program.variant.counts) = (None, None);
        program.variant.note = Basis::Mix.note();
    }
    let shares = grade.tasks.iter_mut().flat_map(|task| &mut task.groups);
    shares
        .filter(|it| is_hidden(&it.group))
        .for_each(|it| it.handout.clear());
    grade.course_tests.retain(|tests| !tests.comparison);
    for tests in &mut grade.course_tests {
        let shown = tests.sections().filter(|_| !is_hidden(&tests.group));
        tests.run.sections = shown.cloned().collect();
        tests.chosen.clear();
    }
    for quality in grade.quality.iter_mut().filter(|it| is_hidden(&it.group)) {
        grade.withheld += std::mem::take(&mut quality.programs).len();
    }
    let (hidden, shown): (Vec<_>, Vec<_>) = grade.cases.into_iter().partition(|case| case.hidden);
    grade.cases = shown;
    if hidden.is_empty() {
        return grade;
    }
    grade.withheld += hidden.len();
    let prefixes: Vec<_> = hidden.iter().map(|case| format!("{}: ", case.id)).collect();
    (grade.warnings).retain(|warning| !prefixes.iter().any(|prefix| warning.starts_with(prefix)));
    if let Some(language) = oat_reference::language(&grade.language) {
        grade.diagnose(language);
    }
    grade
}

/// Drops the programs and outputs of the least telling failures until the rest fit the budget.
/// The bugs' examples come first, then the first failure of each cause.
pub fn within_budget(mut grade: Grade) -> Grade {
    let examples: HashSet<_> = grade
        .bugs
        .iter()
        .filter(|bug| bug.experiment.is_none())
        .filter_map(|bug| bug.cases.first())
        .collect();
    let mut causes = HashSet::new();
    let mut failures = Vec::new();
    for case in &mut grade.cases {
        if let Some(failure) = &mut case.failure {
            let is_repeat = !causes.insert((case.verdict, failure.cause.clone()));
            failures.push((
                (!examples.contains(&case.id), !case.graded, is_repeat),
                failure,
            ));
        }
    }
    failures.sort_by_key(|(rank, _)| *rank);

    let mut room = EVIDENCE_BUDGET;
    for (_, failure) in failures {
        let size = serde_json::to_vec_pretty(failure).map_or(usize::MAX, |json| json.len());
        match room.checked_sub(size) {
            Some(left) => room = left,
            None => drop_evidence(failure),
        }
    }
    for index in 0..grade.bugs.len() {
        if (grade.bugs[index].example(&grade)).is_some_and(|(_, it)| it.program.is_empty()) {
            grade.bugs[index].program.clear();
        }
    }
    grade
}

fn drop_evidence(failure: &mut Failure) {
    failure.program.clear();
    failure.commands.clear();
    failure.twin = None;
    (failure.expected_stdout, failure.stdout, failure.messages) = (None, None, None);
}
