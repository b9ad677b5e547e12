//! The titles of bugs, and the other phrases that they are made of.

use super::likelihood::Counts;
use super::sort::Sort;
use crate::model::result::{Severity, Stage, Verdict};

/// What happens to `subject`, a noun phrase for something valid.
pub fn title_of_failure(subject: &str, verdict: Verdict, stage: Stage) -> String {
    let predicate = match (verdict, stage) {
        (Verdict::WronglyRejected, Stage::Parse) => "is refused by the lexer or parser",
        (Verdict::WronglyRejected, _) => "is rejected",
        (Verdict::CompilerCrash, _) => "crashes the compiler",
        (Verdict::BadGeneratedCode, Stage::Codegen) => "gives nothing that can be run",
        (Verdict::BadGeneratedCode, _) => "gives code that does not assemble or link",
        (Verdict::WrongOutput | Verdict::WrongExitCode | Verdict::ProgramCrash, _) => {
            "is miscompiled"
        }
        (Verdict::Timeout, Stage::Run) => "gives code that runs out of time",
        (Verdict::Timeout, _) => "makes the compiler run out of time",
        (_, Stage::Run) => "gives code that runs into a limit",
        _ => "makes the compiler run into a limit",
    };
    capitalised(&format!("{subject} {predicate}"))
}

/// What happens to `fault`, a noun phrase for something that must be rejected.
pub fn title_of_leniency(fault: &str, severity: Severity) -> String {
    capitalised(&match severity {
        Severity::CrashesOnInvalid => format!("{fault} crashes the compiler"),
        _ => format!("{fault} is accepted"),
    })
}

/// What goes wrong on a case, in the words of its `about`.
pub fn title_of_case(about: &str, sort: Sort, verdict: Verdict, stage: Stage) -> String {
    let start = match (sort, verdict, stage) {
        (_, Verdict::CompilerCrash, _) => "The compiler crashes on this",
        (Sort::WrongRun, ..) => "The generated code gets this wrong",
        (Sort::BadCode, ..) => "The code for this does not assemble or link",
        (Sort::Misread, ..) | (.., Stage::Parse) => "The lexer or parser gets this wrong",
        (.., Stage::Types) => "The type checker gets this wrong",
        _ => "The compiler gets this wrong",
    };
    format!("{start}: {}", about.trim_end_matches('.'))
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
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
