//! What can be said of the failures that are put down to no rule.

use std::collections::BTreeSet;

use super::evidence::shows;
use super::likelihood::Counts;
use super::wording::share;
use crate::base::text::count;
use crate::model::case::Expect;
use crate::model::result::{CaseResult, FaultKind, Stage, Subject, Suspect, Verdict};

/// The share of programs, in percent, from which a fault is not one of any rule.
const WHOLESALE_PERCENT: usize = 97;

/// Fewer programs than this may all fail for one narrow reason, as when cases are filtered.
const WHOLESALE_PROGRAMS: usize = 20;

/// A remark, if nearly every program that could show a fault of this kind does.
pub fn wholesale(kind: FaultKind, cases: &[&CaseResult]) -> Option<String> {
    let trials = cases
        .iter()
        .filter_map(|case| Some((case, shows(kind, case)?)));
    let (failures, passes): (Vec<_>, Vec<_>) = trials.partition(|(_, failed)| *failed);
    let counts = Counts {
        failed: failures.len(),
        passed: passes.len(),
    };

    let blamed_rules: BTreeSet<_> = failures.iter().map(|(it, _)| it.blamed_rule()).collect();
    let is_broad = counts.failed >= WHOLESALE_PROGRAMS
        && (kind != FaultKind::TooLenient || blamed_rules.len() > 1);
    if !is_broad || counts.failed * 100 < counts.total() * WHOLESALE_PERCENT {
        return None;
    }
    let mostly_crashes = (failures
        .iter()
        .filter(|(it, _)| it.verdict == Verdict::CompilerCrash))
    .count()
        > counts.failed / 2;
    Some(match kind {
        FaultKind::TooLenient if mostly_crashes => format!(
            "The compiler crashes on {}. A crash is not a rejection: it must report the error and \
             exit as its profile says.",
            share(counts, "ill-typed program")
        ),
        FaultKind::TooLenient => format!(
            "The compiler accepts {}, so no one rule is at fault. Its type checker is missing, is \
             never called, or does not report errors through the exit status.",
            share(counts, "ill-typed program")
        ),
        FaultKind::TooStrict => format!(
            "The compiler rejects {}, so no one rule is at fault. Start with the smallest failing \
             program, and check that the compiler is called as it expects.",
            share(counts, "well-typed program")
        ),
        FaultKind::CodeGeneration => format!(
            "The results of {} that ran are wrong, so no one construct is at fault. Check how a \
             program starts, prints and returns its exit code.",
            share(counts, "program")
        ),
    })
}

/// A sentence for each sort of failure that no suspect and no wholesale fault explains.
pub fn on_the_rest(
    cases: &[&CaseResult],
    suspects: &[Suspect],
    wholesale: &[FaultKind],
) -> Vec<String> {
    let explained: BTreeSet<_> = suspects.iter().flat_map(|it| &it.cases).collect();
    let is_wholesale = |case| (wholesale.iter()).any(|&kind| shows(kind, case) == Some(true));
    let mut sorts: Vec<(&str, usize)> = Vec::new();
    for case in cases {
        let is_open = !explained.contains(&case.id) && !is_wholesale(case);
        let Some(sort) = sort_of(case).filter(|_| is_open) else {
            continue;
        };
        match sorts.iter_mut().find(|(other, _)| *other == sort) {
            Some((_, n)) => *n += 1,
            None => sorts.push((sort, 1)),
        }
    }
    sorts.sort_by_key(|(_, n)| std::cmp::Reverse(*n));
    let sentence = |(sort, n)| format!("In {}, {sort}.", count(n, "case"));
    sorts.into_iter().map(sentence).collect()
}

fn sort_of(case: &CaseResult) -> Option<&'static str> {
    use Verdict::*;
    let failure = case.failure.as_deref()?;
    let is_program = failure.subject == Subject::Program;
    Some(match (case.verdict, failure.stage) {
        (Pass | Skipped | NotRun, _) => return None,
        (WronglyAccepted, _) if case.expect == Expect::SyntaxError => {
            "the parser accepts what the grammar does not allow"
        }
        (WronglyRejected, Stage::Parse) => "the lexer or parser refuses what the grammar allows",
        (WronglyRejected, _) if is_program && case.expect == Expect::SyntaxError => {
            "the parser lets a syntax error through to a later phase"
        }
        (WronglyRejected, _) => "a valid program is rejected, and no one rule stands out",
        (WronglyAccepted, _) => "an ill-typed program is accepted, and no one rule stands out",
        (CompilerCrash, Stage::Codegen) => {
            "the compiler crashes in code generation, which says nothing against its type checker"
        }
        (CompilerCrash, _) => "the compiler crashes, which is put down to no typing rule",
        (BadGeneratedCode, _) => "the generated code does not assemble or link",
        (ProgramCrash, _) => "the compiled program crashes, which points at code generation",
        (WrongOutput | WrongExitCode, _) => {
            "the compiled program gives a wrong result, and no one construct stands out"
        }
        (_, Stage::Run) => "the compiled program runs into a limit on time, memory or output",
        _ => "the compiler runs into a limit on time, memory or output",
    })
}
