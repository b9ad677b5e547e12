//! Bugs that no trait explains: those that spoil nearly everything, and those of a few cases.

use std::collections::{BTreeMap, BTreeSet};

use oat_reference::Language;

use super::evidence::{Evidence, Observed};
use super::likelihood::Counts;
use super::naming::{Draft, program_of};
use super::rank::Account;
use super::sort::Sort;
use super::wording::{share, title_of_case, title_of_failure, title_of_leniency};
use crate::model::case::{Expect, topic_of};
use crate::model::result::{Bug, CaseResult, Stage, Verdict};

/// The share of programs, in percent, from which a fault is not one of any rule. Fewer programs
/// than the second number may all fail for one narrow reason, as when cases are filtered.
const WHOLESALE_PERCENT: usize = 97;
const WHOLESALE_PROGRAMS: usize = 20;

/// More cases than this, on different subjects, are likelier to share a cause than to have one each.
const FEW_SUBJECTS: usize = 3;

/// The cases of these topics test no one thing.
const BROAD_TOPICS: [&str; 3] = ["programs", "benchmarks", "generated"];

/// How many programs fail in this way or one like it, if nearly all do that could.
pub fn wholesale(sort: Sort, cases: &[&CaseResult]) -> Option<Counts> {
    let is_alike = |it: &&&CaseResult| Sort::of_case(it).is_some_and(|it| it.word() == sort.word());
    let (failed, others): (Vec<&&CaseResult>, Vec<_>) = cases.iter().partition(is_alike);
    let counts = Counts {
        failed: failed.len(),
        passed: others.iter().filter(|it| sort.is_absent_from(it)).count(),
    };
    let blamed_rules: BTreeSet<_> = failed.iter().map(|case| case.blamed_rule()).collect();
    let is_broad = counts.failed >= WHOLESALE_PROGRAMS
        && (sort.is_of_valid() || (sort.is_of_ill_typed() && blamed_rules.len() > 1));
    (is_broad && counts.failed * 100 >= counts.total() * WHOLESALE_PERCENT).then_some(counts)
}

/// The one bug behind `failures`, which are of this sort and nearly all that could be.
pub fn wholesale_bug(
    language: &dyn Language,
    sort: Sort,
    counts: Counts,
    mut failures: Vec<&CaseResult>,
) -> Option<Bug> {
    let crashes = failures.iter().map(|it| it.verdict);
    let crashes = crashes.filter(|it| *it == Verdict::CompilerCrash);
    let mostly_crashes = crashes.count() > failures.len() / 2;
    let ill_typed = share(counts, "ill-typed program");
    let valid = share(counts, "valid program");
    let (title, explanation) = match sort {
        _ if sort.is_of_ill_typed() && mostly_crashes => (
            "Type errors crash the compiler",
            format!(
                "The compiler crashes on {ill_typed}. A crash is not a rejection: it must report \
                 the error and exit as its profile says."
            ),
        ),
        Sort::CrashOnIllTyped | Sort::Leniency | Sort::Misread => (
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
        Sort::WrongRun | Sort::BadCode => (
            "Nearly no compiled program works",
            format!(
                "The code of {valid} goes wrong, so no one construct is at fault. Check how a \
                 program starts, prints and returns its exit code."
            ),
        ),
    };
    let harm = |case: &CaseResult| sort.severity(language, case);
    failures.sort_by_cached_key(|it| (program_of(it).is_empty(), harm(it), program_of(it).len()));
    Some(Bug {
        id: format!("{}: everything", sort.word()),
        title: title.into(),
        severity: failures.iter().map(|it| harm(it)).min()?,
        sure: true,
        explanation,
        program: program_of(failures[0]).into(),
        cases: failures.iter().map(|it| it.id.clone()).collect(),
        ..Bug::default()
    })
}

/// One bug for each reason why cases were not run.
pub fn not_run(cases: &[&CaseResult]) -> Vec<Bug> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for case in cases {
        let why = case.note.as_deref();
        groups.entry(why).or_default().push(case.id.clone());
    }
    let bug = |(why, cases): (Option<&str>, _)| Bug {
        id: format!("not run: {}", why.unwrap_or_default()),
        title: format!(
            "Cases were not run: {}",
            why.unwrap_or("the run ended early")
        ),
        sure: true,
        explanation: "A case that is not run counts as failed.".into(),
        cases,
        ..Bug::default()
    };
    groups.into_iter().map(bug).collect()
}

/// What the case was written to test.
fn about<'a>(failure: &Observed<'a>) -> Option<&'a str> {
    let is_narrow = !BROAD_TOPICS.contains(&topic_of(&failure.case.id));
    // The subject of an ill-typed case is its fault, of which a refused twin says nothing.
    let is_its_own = !failure.sort.is_of_valid() || !failure.case.expect.is_rejection();
    failure
        .case
        .about
        .as_deref()
        .filter(|_| is_narrow && is_its_own)
}

/// What these failures were written to test, each once. `None` if that is nothing, or many things.
pub fn abouts<'a>(failures: &[&Observed<'a>]) -> Option<Vec<&'a str>> {
    let mut abouts = Vec::new();
    for about in failures.iter().filter_map(|it| about(it)) {
        abouts.extend((!abouts.contains(&about)).then_some(about));
    }
    (1..=FEW_SUBJECTS).contains(&abouts.len()).then_some(abouts)
}

/// A few failures with no cause, on which the compiler says little, are told apart by what they test.
pub fn split(evidence: &Evidence, account: Account) -> Vec<Account> {
    let failures = account.members.iter().map(|&it| &evidence.failures[it]);
    let failures: Vec<_> = failures.collect();
    let is_mute = account.sort == Sort::WrongRun
        || account.sort == Sort::Misread
        || failures[0]
            .case
            .failure
            .as_ref()
            .is_some_and(|it| it.stage == Stage::Parse);
    let is_crash = failures[0].case.verdict == Verdict::CompilerCrash;
    let is_split =
        account.cause.is_none() && is_mute && !is_crash && failures[0].flags().is_empty();
    if !is_split || abouts(&failures).is_none() {
        return vec![account];
    }
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for (&position, failure) in account.members.iter().zip(failures) {
        groups.entry(about(failure)).or_default().push(position);
    }
    let part = |members| Account {
        members,
        ..account.clone()
    };
    groups.into_values().map(part).collect()
}

/// Words a bug by what its cases test, or else by how they fail.
pub fn name(draft: &mut Draft) {
    let (sort, verdict, stage) = (draft.account.sort, draft.verdict, draft.stage);
    let (first, bug) = (draft.members[0], &mut draft.bug);
    // The cases of a front end's language are not about what an optimiser does.
    let can_tell = first.flags().is_empty() || !draft.evidence.language.grades_invalid_programs();
    let is_syntax = first.case.expect == Expect::SyntaxError && sort == Sort::Misread;
    let is_syntax_crash = is_syntax && verdict == Verdict::CompilerCrash;
    // Under flags, one mistake fails many cases, of which the smallest is likely to be about it.
    let is_one =
        |it: &Vec<&str>| it.len() == 1 || (sort == Sort::WrongRun && !first.flags().is_empty());
    if let Some(abouts) =
        abouts(&draft.members).filter(|it| can_tell && is_one(it) && !is_syntax_crash)
    {
        bug.id = format!("{}: {}", sort.word(), abouts[0]);
        bug.title = title_of_case(abouts[0], sort, verdict, stage);
        bug.explanation = "The title is what a failing case was written to test. No one construct \
                           or rule stands out as the cause."
            .into();
        let others = abouts[1..]
            .iter()
            .map(|it| format!(" This fails too: {it}."));
        return bug.explanation.extend(others);
    }
    let (kind, message) = match (sort, &first.case.failure) {
        (Sort::WrongRun, _) => (Verdict::WrongOutput, ""),
        (_, Some(failure)) if verdict != Verdict::WronglyAccepted && !is_syntax => {
            (verdict, &*failure.cause)
        }
        _ => (verdict, ""),
    };
    let syntax = if is_syntax { " in syntax" } else { "" };
    bug.id = format!("{}{syntax}: {kind}, {stage:?} {message}", sort.word());
    bug.sure = is_syntax_crash;
    bug.explanation = match is_syntax_crash {
        true => "The lexer or parser must report the error, as its profile says.",
        false => {
            "These cases fail in the same way, but no one construct or rule stands out, so they \
             may have more than one cause."
        }
    }
    .into();
    bug.title = match (sort, verdict) {
        _ if is_syntax_crash => title_of_leniency("a syntax error", bug.severity),
        (_, Verdict::WronglyAccepted) if is_syntax => {
            "The parser accepts what the grammar does not allow".into()
        }
        (Sort::Misread, Verdict::WronglyRejected) if !is_syntax => {
            "The parser refuses a program that only the type checker should".into()
        }
        (Sort::Misread, _) => title_of_failure("an invalid program", verdict, stage),
        _ if sort.is_of_ill_typed() => title_of_leniency("an ill-typed program", bug.severity),
        _ => title_of_failure("a valid program", verdict, stage),
    };
}
