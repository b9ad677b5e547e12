//! The verdict on one case, and the evidence for it.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::base::bytes::Bytes;
use crate::model::case::Expect;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CaseResult {
    pub id: String,
    pub verdict: Verdict,
    /// False for a case that is contested, skipped, or in no group of the rubric.
    pub graded: bool,
    pub expect: Expect,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub about: Option<String>,
    /// The premise that the program breaks, or `syntax`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub violates: Option<String>,
    /// Every premise that fails with that one, innermost first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trail: Vec<String>,
    /// The rules that type the program, or its twin if it has one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<String>,
    /// The steps of the reference's derivations, packed by `StepCodec`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub steps: String,
    /// The contested points that the program or its twin touches.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub contested: Vec<String>,
    /// The name of the rubric's group that the case counts in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub hidden: bool,
    /// Why the case was skipped, not run, or not graded.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// Present if the case was run and failed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub failure: Option<Box<Failure>>,
}

impl CaseResult {
    /// Whether the case counts towards the score and did not pass.
    pub fn loses_credit(&self) -> bool {
        self.graded && self.verdict != Verdict::Pass
    }

    /// A rejected case lists the rules of its twin, and none if it has no twin.
    pub(crate) fn has_twin(&self) -> bool {
        self.expect.is_rejection() && !self.rules.is_empty()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Pass,
    /// The case does not apply to this implementation, and does not count.
    Skipped,
    WronglyAccepted,
    WronglyRejected,
    WrongOutput,
    WrongExitCode,
    CompilerCrash,
    BadGeneratedCode,
    ProgramCrash,
    Timeout,
    OutputLimit,
    MemoryLimit,
    ProcessLimit,
    FileSizeLimit,
    /// The run ended before the case's turn. It counts as failed.
    NotRun,
}

impl Verdict {
    /// The verdict in words. With hyphens for the spaces, it is the name in JSON.
    pub fn label(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Skipped => "skipped",
            Self::WronglyAccepted => "wrongly accepted",
            Self::WronglyRejected => "wrongly rejected",
            Self::WrongOutput => "wrong output",
            Self::WrongExitCode => "wrong exit code",
            Self::CompilerCrash => "compiler crash",
            Self::BadGeneratedCode => "bad generated code",
            Self::ProgramCrash => "program crash",
            Self::Timeout => "timeout",
            Self::OutputLimit => "output limit",
            Self::MemoryLimit => "memory limit",
            Self::ProcessLimit => "process limit",
            Self::FileSizeLimit => "file size limit",
            Self::NotRun => "not run",
        }
    }

    pub fn is_failure(self) -> bool {
        !matches!(self, Self::Pass | Self::Skipped)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.label())
    }
}

/// What went wrong. All of it is untrusted text: see [`crate::base::text::printable`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Failure {
    pub subject: Subject,
    pub stage: Stage,
    /// What should have happened, as a phrase: "rejected as ill typed".
    pub expected: String,
    /// What happened instead, as a phrase: "accepted".
    pub actual: String,
    /// Failures with the same verdict and the same cause are likely to be one fault.
    pub cause: String,
    /// The text below the header. Empty if the report's byte budget had no room for the evidence.
    pub program: String,
    /// The line number of the first line of `program` and of `twin`.
    pub first_line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub twin: Option<String>,
    /// The expected and the actual output from just before they differ, if they do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected_stdout: Option<Excerpt>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stdout: Option<Excerpt>,
    /// What the compiler or tool said, or what the program wrote to stderr.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub messages: Option<Excerpt>,
    /// The shell commands that were run, in order.
    pub commands: Vec<String>,
    /// A shell command that grades this case alone.
    pub reproduce: String,
    /// The variant under which the case failed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variant: Option<String>,
    /// The variant's flags that bring the failure.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub flags: Vec<String>,
    /// Further flags that the failure needs, but with which another variant passes the case.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub needs_flags: Vec<String>,
}

/// Which of a case's two programs failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Subject {
    #[default]
    Program,
    Twin,
}

/// Where a failure arose.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
#[serde(rename_all = "kebab-case")]
pub enum Stage {
    Parse,
    Types,
    /// Somewhere in the compiler: the profile cannot tell where.
    #[default]
    Compile,
    /// In the compiler, after it had accepted the program.
    Codegen,
    /// Assembling or linking the compiler's output.
    Link,
    Run,
}

/// A part of some output.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Excerpt {
    pub text: Bytes,
    /// How many bytes were left out before `text`, and after it.
    pub omitted_before: usize,
    pub omitted_after: usize,
}

impl Excerpt {
    /// At most `limit` bytes of `output`, from the offset `start`.
    pub fn new(output: &[u8], start: usize, limit: usize) -> Self {
        let start = start.min(output.len());
        let end = output.len().min(start + limit);
        Self {
            text: output[start..end].into(),
            omitted_before: start,
            omitted_after: output.len() - end,
        }
    }
}
