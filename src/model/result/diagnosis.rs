//! What the cases say about each rule.

use serde::{Deserialize, Serialize};

/// How the cases about one rule went.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleResult {
    pub rule: String,
    pub status: RuleStatus,
    /// How many graded cases use or break the rule, and pass.
    pub passed: usize,
    /// How many failures are put down to the rule. One that merely uses it is not counted.
    pub failed: usize,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum RuleStatus {
    /// No graded case that involves the rule passes, and no failure is put down to it.
    Untested,
    Passed,
    /// The construct is typed correctly, but runs wrongly.
    Miscompiled,
    /// Some failure may be due to the rule, but the evidence is thin or fits another rule better.
    Doubtful,
    Failed,
}

/// A rule that the implementation seems to get wrong.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suspect {
    pub rule: String,
    /// The premise that goes unchecked or is checked too strictly, if the failures point at one.
    pub premise: Option<String>,
    pub kind: FaultKind,
    /// False if the evidence is thin, and for a runner-up.
    pub likely: bool,
    /// For a runner-up, the rule of the suspect before it, which fits the same failures better.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instead_of: Option<String>,
    /// A few sentences for the student.
    pub explanation: String,
    /// The ids of the failures that this explains, the smallest program first.
    pub cases: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FaultKind {
    /// Ill-typed programs are not rejected.
    TooLenient,
    /// Well-typed programs are rejected.
    TooStrict,
    /// The typing is right, but programs with the rule's construct give wrong results.
    CodeGeneration,
}

impl FaultKind {
    pub fn label(self) -> &'static str {
        match self {
            Self::TooLenient => "too lenient",
            Self::TooStrict => "too strict",
            Self::CodeGeneration => "code generation",
        }
    }
}
