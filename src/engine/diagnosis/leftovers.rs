//! Bugs that belong to no rule: those that spoil nearly everything, and failures of unknown cause.

use std::collections::{BTreeMap, BTreeSet};

use oat_reference::Language;

use super::likelihood::Counts;
use super::list::bug_of;
use super::sort::Sort;
use super::wording::{share, title_of_failure, title_of_leniency};
use crate::model::case::Expect;
use crate::model::result::{Bug, CaseResult, Severity, Stage, Verdict};

/// The share of programs, in percent, from which a fault is not one of any rule.
const WHOLESALE_PERCENT: usize = 97;

/// Fewer programs than this may all fail for one narrow reason, as when cases are filtered.
const WHOLESALE_PROGRAMS: usize = 20;

/// How many programs show a failure of this sort, if nearly all do that could.
pub fn wholesale_counts(sort: Sort, cases: &[&CaseResult]) -> Option<Counts> {
    let showing = |shown| {
        cases
            .iter()
            .filter(move |it| sort.shown_by(it) == Some(shown))
    };
    let counts = Counts {
        failed: showing(true).count(),
        passed: showing(false).count(),
    };
    let blamed_rules: BTreeSet<_> = showing(true).map(|case| case.blamed_rule()).collect();
    let is_broad =
        counts.failed >= WHOLESALE_PROGRAMS && (sort != Sort::Leniency || blamed_rules.len() > 1);
    (is_broad && counts.failed * 100 >= counts.total() * WHOLESALE_PERCENT).then_some(counts)
}

/// The one bug behind `failures`, which are of this sort and nearly all that could be.
pub fn wholesale(
    language: &dyn Language,
    sort: Sort,
    counts: Counts,
    failures: &[&CaseResult],
) -> Bug {
    let crashes = failures
        .iter()
        .filter(|it| it.verdict == Verdict::CompilerCrash);
    let mostly_crashes = crashes.count() > failures.len() / 2;
    let (ill_typed, valid) = (
        share(counts, "ill-typed program"),
        share(counts, "valid program"),
    );
    let (title, explanation) = match sort {
        Sort::Leniency if mostly_crashes => (
            "Type errors crash the compiler",
            format!(
                "The compiler crashes on {ill_typed}. A crash is not a rejection: it must report \
                 the error and exit as its profile says."
            ),
        ),
        Sort::Leniency => (
            "Types are not checked",
            format!(
                "The compiler accepts {ill_typed}, so no one rule is at fault. Its type checker is \
                 missing, is never called, or does not report errors through the exit status."
            ),
        ),
        Sort::Refusal => (
            "Nearly every valid program is rejected",
            format!(
                "The compiler rejects {valid}, so no one rule is at fault. Start with the smallest \
                 failing program, and check that the compiler is called as it expects."
            ),
        ),
        Sort::Crash => (
            "Nearly every valid program crashes the compiler",
            format!("The compiler does not get through {valid}, so no one construct is at fault."),
        ),
        Sort::BadCode => (
            "Nearly no compiled program works",
            format!(
                "The code of {valid} goes wrong, so no one construct is at fault. Check how a \
                 program starts, prints and returns its exit code."
            ),
        ),
    };
    Bug {
        id: format!("{}: everything", sort.word()),
        title: title.into(),
        sure: true,
        explanation,
        ..bug_of(language, failures)
    }
}

/// Groups failures by how they look, which is all that is known of them.
pub fn by_symptom(language: &dyn Language, failures: &[&CaseResult]) -> Vec<Bug> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for &case in failures {
        groups.entry(symptom(case)).or_default().push(case);
    }
    let bug = |cases: Vec<&CaseResult>| {
        let bug = bug_of(language, &cases);
        let (title, explanation, sure) = in_words(cases[0], bug.severity);
        Bug {
            id: symptom(cases[0]),
            title,
            sure,
            explanation: explanation.into(),
            ..bug
        }
    };
    groups.into_values().map(bug).collect()
}

fn symptom(case: &CaseResult) -> String {
    let Some(failure) = &case.failure else {
        return format!("not run: {}", case.note.as_deref().unwrap_or_default());
    };
    let sort = Sort::of_case(case).map_or("missed error", Sort::word);
    let message = match case.verdict {
        Verdict::CompilerCrash => &*failure.cause,
        Verdict::WronglyRejected if failure.stage != Stage::Parse => &failure.cause,
        _ => "",
    };
    let verdict = match case.verdict {
        Verdict::WrongExitCode | Verdict::ProgramCrash => Verdict::WrongOutput,
        verdict => verdict,
    };
    let is_syntax = case.expect == Expect::SyntaxError && Sort::of_case(case).is_none();
    let syntax = if is_syntax { " in syntax" } else { "" };
    format!("{sort}{syntax}: {verdict}, {:?} {message}", failure.stage)
}

/// The title, the explanation, and whether they say all that there is to say.
fn in_words(case: &CaseResult, severity: Severity) -> (String, &'static str, bool) {
    const UNKNOWN: &str = "These cases fail in the same way, but no one construct or rule stands \
                           out, so they may have more than one cause.";
    let Some(failure) = &case.failure else {
        let why = case.note.as_deref().unwrap_or("the run ended early");
        let explanation = "A case that is not run counts as failed.";
        return (format!("Cases were not run: {why}"), explanation, true);
    };
    let is_syntax = case.expect == Expect::SyntaxError;
    let title = match (Sort::of_case(case), case.verdict) {
        (None, Verdict::CompilerCrash) if is_syntax => {
            let explanation = "The lexer or parser must report the error, as its profile says.";
            let title = title_of_leniency("a syntax error", severity);
            return (title, explanation, true);
        }
        (None, Verdict::WronglyAccepted) if is_syntax => {
            "The parser accepts what the grammar does not allow".into()
        }
        (None, Verdict::WronglyRejected) if !is_syntax => {
            "The parser refuses a program that only the type checker should".into()
        }
        (Some(Sort::Leniency), _) => title_of_leniency("an ill-typed program", severity),
        (None, verdict) => title_of_failure("an invalid program", verdict, failure.stage),
        (Some(_), verdict) => title_of_failure("a valid program", verdict, failure.stage),
    };
    (title, UNKNOWN, false)
}
