//! Turns what a process did into a verdict, with enough evidence to explain it and no more.

use std::sync::LazyLock;

use oat_reference::{OUT_OF_MEMORY_SIGNAL, Phase};
use regex::Regex;

use super::attempt::{Attempt, Reply, messages};
use crate::base::text;
use crate::model::case::{Expect, Header};
use crate::model::profile::{Answer, Profile, Request};
use crate::model::result::{Excerpt, Failure, Stage, Subject, Verdict};
use crate::system::process::{Ending, Limit, Outcome};

/// How much is kept of each stream.
const EXCERPT_BYTES: usize = 1200;

/// How much equal output is kept before the first difference.
const CONTEXT_BYTES: usize = 120;

/// Few enough that the error is among the lines which a terminal report shows.
const LINES_UP_TO_ERROR: usize = 6;

const CAUSE_CHARS: usize = 100;

/// What a shell adds to the number of the signal that killed a program.
const SIGNAL_STATUS: i32 = 128;

/// A failure that does not yet know its case.
#[derive(Clone)]
pub(super) struct Fault {
    pub verdict: Verdict,
    pub failure: Failure,
}

impl Fault {
    /// The compiler did not accept a valid program.
    pub fn of_refusal(attempt: &Attempt, reply: &Reply) -> Self {
        let stage = match (reply.rejected_in(), reply.reach) {
            _ if reply.answer == Answer::BadCode => Stage::Link,
            _ if reply.past_front_end => Stage::Codegen,
            (Some(Phase::Parse), _) | (_, Request::Parse) => Stage::Parse,
            (Some(Phase::Types), _) => Stage::Types,
            (None, _) => Stage::Compile,
        };
        let ending = describe(reply.outcome.ending);
        let (verdict, actual) = match (reply.answer, reply.outcome.ending) {
            (_, Ending::Exceeded(limit)) => (verdict_for(limit), format!("the compiler {ending}")),
            (Answer::Rejected(_), _) => (Verdict::WronglyRejected, rejected(reply.rejected_in())),
            (Answer::BadCode, _) => (Verdict::BadGeneratedCode, REFUSED.into()),
            _ => (
                Verdict::CompilerCrash,
                format!("the compiler crashed: it {ending}"),
            ),
        };
        Self::new(attempt, verdict, stage, actual, &reply.outcome)
    }

    /// The compiler did not reject an invalid program in `phase`.
    pub fn of_missed_error(attempt: &Attempt, reply: &Reply, phase: Phase) -> Self {
        let actual = match reply.rejected_in() {
            Some(Phase::Types) => "parsed, and only then rejected as ill typed",
            _ if reply.answer == Answer::Accepted || reply.past_front_end => "accepted",
            _ => return Self::of_refusal(attempt, reply),
        };
        let stage = match phase {
            Phase::Parse => Stage::Parse,
            Phase::Types => Stage::Types,
        };
        let mut fault = Self::new(
            attempt,
            Verdict::WronglyAccepted,
            stage,
            actual,
            &reply.outcome,
        );
        fault.failure.cause.clear();
        fault
    }

    /// The compiler claimed success, but there is nothing to run.
    pub fn of_output(attempt: &Attempt, reply: &Reply, why: String) -> Self {
        let verdict = Verdict::BadGeneratedCode;
        let mut fault = Self::new(
            attempt,
            verdict,
            Stage::Codegen,
            why.clone(),
            &reply.outcome,
        );
        fault.failure.cause = why;
        fault
    }

    pub fn of_build(attempt: &Attempt, outcome: &Outcome) -> Self {
        let (verdict, actual) = match outcome.ending {
            ending @ Ending::Exceeded(limit) => {
                let actual = format!("building the generated code {}", describe(ending));
                (verdict_for(limit), actual)
            }
            _ => (Verdict::BadGeneratedCode, REFUSED.into()),
        };
        Self::new(attempt, verdict, Stage::Link, actual, outcome)
    }

    /// `None` if the program did what the header says.
    pub fn of_run(
        attempt: &Attempt,
        header: &Header,
        profile: &Profile,
        run: &Outcome,
    ) -> Option<Self> {
        let comparable = |stdout: &[u8]| match &profile.output {
            Some(output) => output.comparable(stdout),
            None => stdout.to_vec(),
        };
        let printed = comparable(&run.stdout);
        let missed = (header.expected_stdout().map(comparable)).filter(|wanted| *wanted != printed);
        let ending = match run.ending {
            Ending::Signalled(OUT_OF_MEMORY_SIGNAL) => Ending::Exceeded(Limit::Memory),
            ending => ending,
        };
        let ends_rightly = ends_as_expected(header, ending);
        let verdict = match ending {
            Ending::Exceeded(limit) => verdict_for(limit),
            Ending::Signalled(_) if !ends_rightly => Verdict::ProgramCrash,
            _ if missed.is_some() => Verdict::WrongOutput,
            _ if !ends_rightly => Verdict::WrongExitCode,
            _ => return None,
        };

        let ending = describe(ending);
        let (actual, cause) = match verdict {
            Verdict::WrongOutput if printed.is_empty() => (
                format!("the program printed nothing, and {ending}"),
                "no output".into(),
            ),
            Verdict::WrongOutput => (
                format!("the program printed something else, and {ending}"),
                String::new(),
            ),
            _ => (format!("the program {ending}"), ending),
        };
        let mut failure = Failure {
            stage: Stage::Run,
            actual,
            cause,
            messages: excerpt(attempt, &run.stderr),
            commands: attempt.commands.clone(),
            ..Failure::default()
        };
        if let Some(expected) = missed {
            let start = start_of_difference(&expected, &printed);
            failure.expected_stdout = Some(Excerpt::new(&expected, start, EXCERPT_BYTES));
            failure.stdout = Some(Excerpt::new(&printed, start, EXCERPT_BYTES));
        }
        Some(Self { verdict, failure })
    }

    fn new(
        attempt: &Attempt,
        verdict: Verdict,
        stage: Stage,
        actual: impl Into<String>,
        outcome: &Outcome,
    ) -> Self {
        let (said, mut actual) = (messages(outcome), actual.into());
        let cause = match outcome.ending {
            Ending::Exceeded(_) => actual.clone(),
            _ if said.is_empty() => actual.clone(),
            _ => headline(&attempt.anonymous(&said)),
        };
        actual.extend(outcome.denial_hint().map(|hint| format!(". {hint}")));
        let failure = Failure {
            stage,
            actual,
            cause,
            messages: excerpt(attempt, &said),
            commands: attempt.commands.clone(),
            ..Failure::default()
        };
        Self { verdict, failure }
    }
}

const REFUSED: &str = "the generated code does not assemble or link";

/// What should have happened, as a phrase.
pub(super) fn expectation(header: &Header, subject: Subject, runs_programs: bool) -> String {
    match (subject, header.expect, header.expected_exit()) {
        (Subject::Twin, ..) => "the twin, which is valid, is not rejected".into(),
        (_, Expect::SyntaxError, _) => rejected(Some(Phase::Parse)),
        (_, Expect::TypeError, _) => rejected(Some(Phase::Types)),
        (_, Expect::Parse, _) => "accepted by the parser".into(),
        (_, expect, _) if !expect.runs() || !runs_programs => "accepted".into(),
        (_, Expect::Run, Some(exit)) => format!("the program prints its output and exits {exit}"),
        (_, _, Some(exit)) => format!("the program stops with a run-time error and exits {exit}"),
        (_, _, None) => "the program stops with a run-time error".into(),
    }
}

fn ends_as_expected(header: &Header, ending: Ending) -> bool {
    let status = match ending {
        Ending::Exited(exit) => i32::from(exit),
        Ending::Signalled(signal) if header.expect == Expect::RuntimeError => {
            SIGNAL_STATUS + signal
        }
        Ending::Signalled(_) | Ending::Exceeded(_) => return false,
    };
    (header.expected_exit()).map_or(status != 0, |exit| status == i32::from(exit))
}

fn rejected(phase: Option<Phase>) -> String {
    match phase {
        Some(Phase::Parse) => "rejected as a syntax error",
        Some(Phase::Types) => "rejected as ill typed",
        None => "rejected",
    }
    .into()
}

fn describe(ending: Ending) -> String {
    match ending {
        // Which of the two a spinning process meets first depends on the machine's load.
        Ending::Exceeded(Limit::CpuTime | Limit::WallTime) => "ran out of time".into(),
        _ => ending.to_string(),
    }
}

fn verdict_for(limit: Limit) -> Verdict {
    match limit {
        Limit::CpuTime | Limit::WallTime => Verdict::Timeout,
        Limit::Memory => Verdict::MemoryLimit,
        Limit::Processes => Verdict::ProcessLimit,
        Limit::FileSize => Verdict::FileSizeLimit,
        Limit::Output => Verdict::OutputLimit,
    }
}

/// What was said around the first error, which may lie under debugging output, or else the end.
fn excerpt(attempt: &Attempt, said: &[u8]) -> Option<Excerpt> {
    let said = attempt.anonymous(said);
    let mut line_starts = Vec::new();
    let mut offset = 0;
    let has_error = said.split_inclusive(|&byte| byte == b'\n').any(|line| {
        line_starts.push(offset);
        offset += line.len();
        ERROR.is_match(&String::from_utf8_lossy(line))
    });
    let start = if has_error {
        let error = line_starts[line_starts.len() - 1];
        let context = line_starts.into_iter().rev().take(LINES_UP_TO_ERROR);
        let near = context.filter(|start| error - start <= EXCERPT_BYTES / 2);
        near.min().unwrap_or(error)
    } else {
        said.len().saturating_sub(EXCERPT_BYTES)
    };
    (!said.is_empty()).then(|| Excerpt::new(&said, start, EXCERPT_BYTES))
}

static ERROR: LazyLock<Regex> =
    LazyLock::new(|| Regex::new("(?i)error|exception|undefined").expect("the pattern is valid"));

/// The line that says what went wrong, without the numbers that say where.
fn headline(said: &[u8]) -> String {
    static NUMBER: LazyLock<Regex> =
        LazyLock::new(|| Regex::new("0x[0-9a-f]+|[0-9]+").expect("the pattern is valid"));
    let said = String::from_utf8_lossy(said);
    let mut lines = said.lines().filter(|line| !line.trim().is_empty());
    let line = (lines.clone().find(|line| ERROR.is_match(line))).or_else(|| lines.next_back());
    let general = NUMBER.replace_all(line.unwrap_or_default().trim(), "#");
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
