//! The diagnosis in words.

use super::likelihood::Counts;
use super::pattern::Pattern;
use super::search::Account;
use crate::model::catalogue::Catalogue;
use crate::model::result::{FaultKind, Verdict};

/// What the implementation does wrong, and to how many programs.
pub fn finding(account: &Account) -> String {
    let crashes = (account.cases.iter()).filter(|case| case.verdict == Verdict::CompilerCrash);
    let (verb, noun) = match (account.kind, crashes.count()) {
        (FaultKind::TooLenient, 0) => ("accepts", "program"),
        (FaultKind::TooLenient, n) if n == account.cases.len() => (
            "crashes, where it should report a type error, on",
            "program",
        ),
        (FaultKind::TooLenient, _) => ("accepts or crashes on", "program"),
        (FaultKind::TooStrict, _) => ("rejects", "well-typed program"),
        (FaultKind::CodeGeneration, _) => ("generates wrong code for", "program"),
    };
    let s = if account.counts.total() == 1 { "s" } else { "" };
    let clause = match account.pattern {
        Pattern::Blames(premise) | Pattern::Breaks(premise) => format!("that break{s} {premise}"),
        Pattern::BlamesWithin(inner, outer) => format!("that break{s} {inner} within {outer}"),
        Pattern::BlamesAfter(premise, rule) => {
            format!("that break{s} {premise} after a use of {rule}")
        }
        Pattern::Uses(rule) => format!("that use{s} {rule}"),
        Pattern::Stops(rule) => format!("that use{s} {rule} and must end in a run-time error"),
        Pattern::Has(usage) => format!("in which {}", usage.clause),
        Pattern::StopsWith(usage) => format!(
            "that must end in a run-time error and in which {}",
            usage.clause
        ),
        Pattern::Proves(premise, rule) => format!("in which {premise} holds by {rule}"),
    };
    let share = share(account.counts, noun);
    format!("The compiler {verb} {share} {clause}.")
}

/// What the specification asks for.
pub fn requirement(account: &Account, catalogue: &Catalogue) -> Option<String> {
    if account.kind == FaultKind::CodeGeneration {
        return Some("This is a fault of code generation, not of the type checker.".into());
    }
    match (account.kind, account.culprit.premise) {
        (FaultKind::TooLenient, Some(premise)) => {
            let premise = catalogue.premise(premise.as_str())?;
            Some(format!("To check: {}", premise.explanation))
        }
        _ => {
            let rule = catalogue.rule(account.culprit.rule.as_str())?;
            Some(format!("The rule: {}", rule.explanation))
        }
    }
}

/// "the one program", "all 5 programs", "2 of the 9 programs".
pub fn share(counts: Counts, noun: &str) -> String {
    match (counts.failed, counts.passed) {
        (1, 0) => format!("the one {noun}"),
        (2, 0) => format!("both {noun}s"),
        (failed, 0) => format!("all {failed} {noun}s"),
        (failed, _) => format!("{failed} of the {} {noun}s", counts.total()),
    }
}
