//! The list of bugs: every failure in exactly one, each bug once, the worst first.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use oat_reference::Language;

use super::sort::{Sort, severity};
use super::wording::title_of_leniency;
use super::{correlation, leftovers};
use crate::model::catalogue::Faults;
use crate::model::result::{Bug, CaseResult, Experiment, Severity, Subject, Verdict};

type Cases<'a> = HashMap<&'a str, &'a CaseResult>;

/// `earlier` are the bugs of the results that `cases` come from. What experiments found in them is
/// kept, as far as its cases still fail and count. Their points are left to the caller.
pub(crate) fn bugs(language: &dyn Language, cases: &[CaseResult], earlier: Vec<Bug>) -> Vec<Bug> {
    listed(language, cases, earlier, Evidence::Any)
}

/// What may name the cause of a bug.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Evidence {
    Any,
    /// Only experiments whose cause nearly always fails. A register allocator goes wrong by where
    /// values happen to lie, so constructs often fit its failures by chance.
    Firm,
}

impl Evidence {
    fn names_cause_of(self, bug: &Bug) -> bool {
        let is_firm = |it: &Experiment| it.certain && bug.cases.len() > 1;
        (bug.experiment.as_ref())
            .is_some_and(|it| it.found_cause && (self == Self::Any || is_firm(it)))
    }
}

pub(super) fn listed(
    language: &dyn Language,
    cases: &[CaseResult],
    earlier: Vec<Bug>,
    evidence: Evidence,
) -> Vec<Bug> {
    let by_id: Cases = cases.iter().map(|case| (&*case.id, case)).collect();
    let failures = cases.iter().filter(|case| case.loses_credit());
    let mut open: BTreeSet<_> = failures.map(|case| &*case.id).collect();
    let mut bugs = Vec::new();
    let mut shrunk = HashMap::new();
    for mut bug in earlier {
        let names_cause = evidence.names_cause_of(&bug);
        // A program that was made from a withheld case goes with that case.
        match (bug.experiment.as_mut()).filter(|it| by_id.contains_key(&*it.source)) {
            Some(_) if names_cause => {
                bug.cases.retain(|id| open.remove(&**id));
                bugs.extend((!bug.cases.is_empty()).then_some(bug));
            }
            Some(experiment) => {
                experiment.found_cause = false;
                shrunk.insert(experiment.source.clone(), bug);
            }
            None => {}
        }
    }
    let found = bugs.len();

    let graded: Vec<_> = cases.iter().filter(|case| case.graded).collect();
    for sort in Sort::ALL {
        if let Some(counts) = leftovers::wholesale_counts(sort, &graded) {
            let mut own: Vec<_> = open.iter().map(|id| by_id[id]).collect();
            own.retain(|case| Sort::of_case(case) == Some(sort));
            open.retain(|id| Sort::of_case(by_id[id]) != Some(sort));
            bugs.extend(
                (!own.is_empty()).then(|| leftovers::wholesale(language, sort, counts, &own)),
            );
        }
    }
    let correlated =
        (evidence == Evidence::Any).then(|| correlation::bugs(language, &graded, &open));
    for bug in correlated.into_iter().flatten() {
        open.retain(|id| !bug.cases.iter().any(|it| it == id));
        bugs.push(bug);
    }
    let rest: Vec<_> = open.iter().map(|id| by_id[id]).collect();
    bugs.extend(leftovers::by_symptom(language, &rest));

    for bug in &mut bugs[found..] {
        let lenders = bug.cases.iter().filter_map(|id| shrunk.remove(id));
        let is_hidden = |it: &Bug| {
            it.experiment
                .as_ref()
                .is_some_and(|it| by_id[&*it.source].hidden)
        };
        if let Some(lender) = lenders.min_by_key(|it| (is_hidden(it), it.program.len())) {
            (bug.program, bug.experiment) = (lender.program, lender.experiment);
        }
    }

    let mut bugs = each_once(language, bugs, &by_id);
    put_in_order(&mut bugs);
    bugs
}

/// By harm, then by reach. Only a few small miscompilations must not bury the fault that breaks
/// the most valid programs, which then leads.
pub(super) fn put_in_order(bugs: &mut [Bug]) {
    const PROMINENT: usize = 3;
    bugs.sort_by_cached_key(|bug| (bug.severity, Reverse(bug.cases.len()), bug.id.clone()));
    let on_valid = bugs.partition_point(|bug| bug.severity <= Severity::CrashesOnValid);
    let widest = (0..on_valid).min_by_key(|&index| Reverse(bugs[index].cases.len()));
    if let Some(widest) = widest.filter(|&index| index >= PROMINENT) {
        bugs[..=widest].rotate_right(1);
    }
}

/// A bug with these failures, of which nothing else is known yet.
pub(super) fn bug_of(language: &dyn Language, failures: &[&CaseResult]) -> Bug {
    let mut ranked: Vec<_> = (failures.iter())
        .map(|case| (severity(language, case), program_of(case), case))
        .collect();
    // A failure whose program was left out of the result cannot be shown.
    ranked.sort_by_key(|(severity, program, case)| {
        (program.is_empty(), *severity, program.len(), &case.id)
    });
    Bug {
        severity: ranked.iter().map(|it| it.0).min().unwrap_or_default(),
        program: ranked.first().map_or("", |it| it.1).into(),
        cases: ranked.iter().map(|it| it.2.id.clone()).collect(),
        ..Bug::default()
    }
}

fn program_of(case: &CaseResult) -> &str {
    let failing = case.failure.as_deref().and_then(|it| match it.subject {
        Subject::Program => Some(&*it.program),
        Subject::Twin => it.twin.as_deref(),
    });
    failing.unwrap_or_default()
}

/// One mistake can show in several ways, and be found in several shards.
fn each_once(language: &dyn Language, mut bugs: Vec<Bug>, cases: &Cases) -> Vec<Bug> {
    let is_secret = |bug: &Bug| {
        let source = bug.experiment.as_ref().map(|it| &it.source);
        (source.or(bug.cases.first())).is_some_and(|id| cases[&**id].hidden)
    };
    // The first of each kind speaks for the others.
    bugs.sort_by_cached_key(|bug| {
        let is_guess = !bug.experiment.as_ref().is_some_and(|it| it.found_cause);
        (
            is_secret(bug),
            is_guess,
            bug.severity,
            Reverse(bug.cases.len()),
            bug.id.clone(),
        )
    });
    let together = &Faults::of(language).together;
    // A front end's mistakes surface in the backend, under messages that they share.
    let is_backend = !language.grades_invalid_programs();
    let mut distinct: Vec<Bug> = Vec::new();
    for bug in bugs {
        let joint = together.iter().find(|it| it.premises.contains(&bug.id));
        let is_same = |other: &&mut Bug| {
            let is_shown_alike = bug.experiment.is_some() && other.program == bug.program;
            other.id == bug.id
                || (is_backend && own_words(&bug).is_some_and(|it| own_words(other) == Some(it)))
                || joint.is_some_and(|it| it.premises.contains(&other.id))
                || (is_shown_alike && other.rules == bug.rules && other.title == bug.title)
        };
        let Some(first) = distinct.iter_mut().find(is_same) else {
            distinct.push(bug);
            continue;
        };
        // Students may see the first, so nothing but its list of cases may stem from a hidden one.
        if !is_secret(&bug) || is_secret(first) {
            let are_lenient = [first.severity, bug.severity].iter().all(is_lenient);
            first.severity = first.severity.min(bug.severity);
            match joint.filter(|_| are_lenient && first.id != bug.id) {
                Some(joint) => first.title = title_of_leniency(&joint.fault, first.severity),
                None => first.mention(&bug),
            }
            let others: Vec<_> = (bug.rules.iter())
                .filter(|it| !first.rules.contains(it))
                .cloned()
                .collect();
            first.rules.extend(others);
        }
        first.cases.extend(bug.cases);
    }
    distinct
}

/// The message of a crash, if it is long enough to stand for one place in the compiler.
fn own_words(bug: &Bug) -> Option<&str> {
    const WORDS: usize = 6;
    let experiment = bug.experiment.as_ref();
    let crash = experiment.filter(|it| it.verdict == Verdict::CompilerCrash)?;
    Some(&*crash.failure.cause).filter(|it| it.split(' ').count() >= WORDS)
}

fn is_lenient(severity: &Severity) -> bool {
    use Severity::{AcceptsUnsafe, CrashesOnInvalid, HarmlessLeniency};
    matches!(
        severity,
        AcceptsUnsafe | CrashesOnInvalid | HarmlessLeniency
    )
}

impl Bug {
    /// Says that `other` is another face of this bug.
    pub(super) fn mention(&mut self, other: &Bug) {
        if self.title != other.title && !self.explanation.contains(&other.title) {
            self.explanation += &format!(" It also shows as: {}.", other.title);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_widest_fault_on_valid_programs_is_among_the_first_three() {
        let order = |miscompilations: usize| {
            let bug = |severity, reach| Bug {
                severity,
                cases: vec![String::new(); reach],
                ..Bug::default()
            };
            let mut bugs = vec![
                bug(Severity::AcceptsUnsafe, 90),
                bug(Severity::CrashesOnValid, 40),
            ];
            bugs.extend((1..=miscompilations).map(|reach| bug(Severity::Miscompiles, reach)));
            put_in_order(&mut bugs);
            Vec::from_iter(bugs.iter().map(|bug| bug.cases.len()))
        };
        assert_eq!(order(2), [2, 1, 40, 90]);
        assert_eq!(order(3), [40, 3, 2, 1, 90]);
    }
}
