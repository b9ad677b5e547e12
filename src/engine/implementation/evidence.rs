//! Puts a fault into words, with enough of the output to explain it and no more.

use std::sync::LazyLock;

use oat_reference::Phase;
use regex::{Regex, bytes};

use super::observation::{Reply, Trace, Unusable};
use super::verdict::{Fault, Shortfall};
use crate::base::text;
use crate::model::case::{Expect, Header};
use crate::model::profile::{Answer, Profile, shows_crash, start_of_line};
use crate::model::result::{Excerpt, Failure, Subject, Verdict};
use crate::system::process::{Ending, Limit};

/// How much is kept of each stream.
const EXCERPT_BYTES: usize = 1200;

/// How much equal output is kept before the first difference.
const CONTEXT_BYTES: usize = 120;

/// Few enough that the error is among the lines which a terminal report shows.
const LINES_UP_TO_ERROR: usize = 6;

const CAUSE_CHARS: usize = 100;

const REPORTED_FIRST: &str = ". It reported an error first, and should have stopped there (a \
    profile can allow this: see its keys `crashed` and `rejected_before_crash`)";

/// A failure that does not yet know its case.
#[derive(Clone)]
pub(super) struct Evidence {
    pub verdict: Verdict,
    /// `None` if nothing that was seen ties it to other failures.
    pub cause: Option<String>,
    pub failure: Failure,
}

pub(super) fn of(fault: Fault, header: &Header, profile: &Profile) -> Evidence {
    let (cause, failure) = match fault.what {
        Shortfall::Stopped(reply) => {
            let (cause, mut failure) = of_tool(&reply.trace, how_it_stopped(reply));
            if fault.verdict == Verdict::CompilerCrash
                && header.expect.is_rejection()
                && shows_crash(&reply.trace.messages())
                && reply.trace.reports_error()
            {
                failure.actual += REPORTED_FIRST;
            }
            (cause, failure)
        }
        Shortfall::LetThrough(reply) => {
            let actual = match reply.rejected_in() {
                Some(Phase::Types) => "parsed, and only then rejected as ill typed",
                _ => "accepted",
            };
            (None, of_tool(&reply.trace, actual.into()).1)
        }
        Shortfall::NothingToRun(reply, why) => {
            let actual = nothing_to_run(why);
            (Some(actual.clone()), of_tool(&reply.trace, actual).1)
        }
        Shortfall::CodeRefused(trace) if trace.hit_limit() => {
            let ending = describe(trace.ending);
            of_tool(trace, format!("building the generated code {ending}"))
        }
        Shortfall::CodeRefused(trace) => of_tool(trace, REFUSED.into()),
        Shortfall::Misbehaved(run) => of_run(run, fault.verdict, header, profile),
        Shortfall::CheckNotSeen(run) => {
            let (cause, mut failure) = of_run(run, fault.verdict, header, profile);
            failure.actual += ", and nothing shows that a run-time check stopped it";
            (cause, failure)
        }
    };
    Evidence {
        verdict: fault.verdict,
        cause,
        failure: Failure {
            stage: fault.stage,
            ..failure
        },
    }
}

pub(super) fn nothing_to_run(why: &Unusable) -> String {
    match why {
        Unusable::NotWritten { file } => format!("accepted, but {file} was not written"),
        Unusable::CannotStart { error } => {
            format!("accepted, but the executable cannot be started: {error}")
        }
    }
}

pub(super) fn how_it_stopped(reply: &Reply) -> String {
    let ending = describe(reply.trace.ending);
    match reply.answer {
        _ if reply.trace.hit_limit() => format!("the compiler {ending}"),
        Answer::Rejected(_) => rejected(reply.rejected_in()),
        Answer::BadCode => REFUSED.into(),
        Answer::Accepted | Answer::Crashed => format!("the compiler crashed: it {ending}"),
    }
}

/// The cause and the failure, for what the compiler or a tool did.
fn of_tool(trace: &Trace, mut actual: String) -> (Option<String>, Failure) {
    let said = trace.messages();
    let cause = if trace.hit_limit() || said.is_empty() {
        actual.clone()
    } else {
        headline(&said)
    };
    actual.extend(trace.denial_hint.map(|hint| format!(". {hint}")));
    let failure = Failure {
        actual,
        messages: excerpt(&said),
        commands: trace.commands.clone(),
        ..Failure::default()
    };
    (Some(cause), failure)
}

/// The cause and the failure, for what the compiled program did.
fn of_run(
    run: &Trace,
    verdict: Verdict,
    header: &Header,
    profile: &Profile,
) -> (Option<String>, Failure) {
    let (printed, ending) = (profile.comparable(&run.stdout), describe(run.ending));
    let (actual, cause) = match verdict {
        Verdict::WrongOutput if printed.is_empty() => (
            format!("the program printed nothing, and {ending}"),
            Some("no output".into()),
        ),
        Verdict::WrongOutput => (
            format!("the program printed something else, and {ending}"),
            None,
        ),
        _ => (format!("the program {ending}"), Some(ending)),
    };
    let mut failure = Failure {
        actual,
        messages: excerpt(&run.stderr),
        commands: run.commands.clone(),
        ..Failure::default()
    };
    let expected = header.expected_stdout().map(|it| profile.comparable(it));
    if let Some(expected) = expected.filter(|expected| *expected != printed) {
        let start = start_of_difference(&expected, &printed);
        failure.expected_stdout = Some(Excerpt::new(&expected, start, EXCERPT_BYTES));
        failure.stdout = Some(Excerpt::new(&printed, start, EXCERPT_BYTES));
    }
    (cause, failure)
}

pub(super) const REFUSED: &str = "the generated code does not assemble or link";

/// What should have happened, as a phrase.
pub(super) fn expectation(header: &Header, subject: Subject, runs_programs: bool) -> String {
    let outcome = expected_outcome(header, subject, runs_programs);
    if header.args.is_empty() || !runs_programs {
        return outcome;
    }
    let args = Vec::from_iter(header.args.iter().map(|it| String::from_utf8_lossy(it)));
    let args = text::shell_line(args.iter().map(|it| &**it));
    format!("{outcome}, given the arguments {args}")
}

fn expected_outcome(header: &Header, subject: Subject, runs_programs: bool) -> String {
    match (subject, header.expect, header.expected_exit()) {
        (Subject::Twin, ..) => "the twin, which is valid, is accepted".into(),
        (_, Expect::SyntaxError, _) => rejected(Some(Phase::Parse)),
        (_, Expect::TypeError, _) => rejected(Some(Phase::Types)),
        (_, Expect::Parse, _) => "accepted by the parser".into(),
        (_, expect, _) if !expect.runs() || !runs_programs => "accepted".into(),
        (_, Expect::Run, Some(exit)) if header.expected_stdout().is_none_or(<[u8]>::is_empty) => {
            format!("the program exits {exit}")
        }
        (_, Expect::Run, Some(exit)) => format!("the program prints its output and exits {exit}"),
        (_, _, Some(exit)) => format!("the program stops with a run-time error and exits {exit}"),
        (_, _, None) => {
            "the program gets as far as its run-time error, and is stopped there".into()
        }
    }
}

fn rejected(phase: Option<Phase>) -> String {
    match phase {
        Some(Phase::Parse) => "rejected as a syntax error",
        Some(Phase::Types) => "rejected as ill typed",
        None => "rejected",
    }
    .into()
}

pub(super) fn describe(ending: Ending) -> String {
    match ending {
        // Which of the two a spinning process meets first depends on the machine's load.
        Ending::Exceeded(Limit::CpuTime | Limit::WallTime) => "ran out of time".into(),
        _ => ending.to_string(),
    }
}

/// What was said around the first error, which may lie under debugging output, or else the end.
fn excerpt(said: &[u8]) -> Option<Excerpt> {
    let start = match first_error(said) {
        Some(error) => {
            let ends = memchr::memrchr_iter(b'\n', &said[..error]);
            let starts = ends.map(|end| end + 1).chain([0]).take(LINES_UP_TO_ERROR);
            let near = starts.filter(|start| error - start <= EXCERPT_BYTES / 2);
            near.min().unwrap_or(error)
        }
        None => said.len().saturating_sub(EXCERPT_BYTES),
    };
    (!said.is_empty()).then(|| Excerpt::new(said, start, EXCERPT_BYTES))
}

/// Where the first line starts that speaks of an error.
fn first_error(said: &[u8]) -> Option<usize> {
    static ERROR: LazyLock<bytes::Regex> = LazyLock::new(|| {
        bytes::Regex::new("(?i-u)error|exception|undefined").expect("the pattern is valid")
    });
    Some(start_of_line(said, ERROR.find(said)?.start()))
}

/// The line that says what went wrong, without the numbers that say where.
fn headline(said: &[u8]) -> String {
    static NUMBER: LazyLock<Regex> =
        LazyLock::new(|| Regex::new("0x[0-9a-f]+|[0-9]+").expect("the pattern is valid"));
    let last_line = || start_of_line(said, said.trim_ascii_end().len());
    let rest = &said[first_error(said).unwrap_or_else(last_line)..];
    let line = &rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())];
    let line = String::from_utf8_lossy(&line[..line.len().min(EXCERPT_BYTES)]);
    let general = NUMBER.replace_all(line.trim(), "#");
    text::one_line(general.chars().take(CAUSE_CHARS).collect::<String>())
}

/// An offset a little before the first difference, at the start of a line if one is near.
fn start_of_difference(expected: &[u8], actual: &[u8]) -> usize {
    let equal = (expected.iter().zip(actual))
        .take_while(|(a, b)| a == b)
        .count();
    let start = equal.saturating_sub(CONTEXT_BYTES);
    let line_end = expected[start..equal]
        .iter()
        .position(|&byte| byte == b'\n');
    match line_end {
        Some(offset) if start > 0 => start + offset + 1,
        _ => start,
    }
}
