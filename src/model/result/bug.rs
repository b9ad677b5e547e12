//! One fault of a compiler, and the failures that it explains.

use serde::{Deserialize, Serialize};

use super::{Failure, Grade, Verdict};
use crate::model::case::Case;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Bug {
    /// Names the kind of bug. Two compilers with the same bug get the same id.
    pub id: String,
    /// In plain words, with code between backticks.
    pub title: String,
    pub severity: Severity,
    /// False if the evidence is too thin to say what causes the failures.
    pub sure: bool,
    /// What the score would gain if the bug's cases passed.
    pub points: f64,
    /// The likeliest first. Empty unless the bug is `sure`.
    pub rules: Vec<String>,
    /// The premise of the first rule that is missed or checked too strictly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub premise: Option<String>,
    /// Under a variant, the flags that bring it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub flags: Vec<String>,
    /// The language of its program, if that is not the result's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<String>,
    pub explanation: String,
    /// The ids of its failures, the clearest example first.
    pub cases: Vec<String>,
    /// The smallest program that shows it.
    pub program: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub experiment: Option<Experiment>,
}

/// How much harm a bug does, from the most to the least.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Severity {
    Miscompiles,
    CrashesOnValid,
    AcceptsUnsafe,
    RejectsValid,
    CrashesOnInvalid,
    HarmlessLeniency,
    /// Nothing is known of cases that were never run.
    #[default]
    NotRun,
}

/// What was learnt by asking the compiler more. It cannot be worked out again from the cases.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Experiment {
    /// The id of the case that the bug's program was made from.
    pub source: String,
    /// If not, it only shrank the program, and the rest of the bug follows from the cases.
    pub found_cause: bool,
    /// Whether nearly every program with that cause fails.
    #[serde(default)]
    pub certain: bool,
    /// The header that makes the bug's program a case.
    pub header: String,
    pub verdict: Verdict,
    pub failure: Box<Failure>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub raised_at: Option<Frame>,
}

/// A place in the source of a compiler, from its own stack trace. It is untrusted text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    pub file: String,
    pub line: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub function: Option<String>,
}

impl Severity {
    pub fn label(self) -> &'static str {
        match self {
            Self::Miscompiles => "miscompiles",
            Self::CrashesOnValid => "crashes on a valid program",
            Self::AcceptsUnsafe => "lets an unsafe program through",
            Self::RejectsValid => "rejects a valid program",
            Self::CrashesOnInvalid => "crashes instead of reporting an error",
            Self::HarmlessLeniency => "harmless leniency",
            Self::NotRun => "not run",
        }
    }
}

impl Bug {
    /// How the compiler fails [`Self::program`].
    pub(crate) fn example<'a>(&'a self, grade: &'a Grade) -> Option<(Verdict, &'a Failure)> {
        if let Some(experiment) = &self.experiment {
            return Some((experiment.verdict, &experiment.failure));
        }
        let case = grade.case(self.cases.first()?)?;
        Some((case.verdict, case.failure.as_deref()?))
    }

    /// The program as a case, if an experiment made it.
    pub(crate) fn case(&self, id: &str) -> Option<Case> {
        Case::parse(
            id,
            &[&*self.experiment.as_ref()?.header, &self.program].concat(),
        )
        .ok()
    }

    pub(crate) fn raised_at(&self) -> Option<&Frame> {
        self.experiment.as_ref()?.raised_at.as_ref()
    }
}

impl Frame {
    /// Whether the file's name says that it works on programs which have been type checked. What
    /// makes it fail was then usually done earlier, somewhere else.
    pub(crate) fn is_past_type_checker(&self) -> bool {
        const LATER: [&str; 8] = [
            "frontend", "backend", "codegen", "generat", "emit", "llutil", "x86", "lower",
        ];
        let name = self.file.rsplit('/').next().unwrap_or_default();
        let name = name.to_lowercase().replace('_', "");
        name == "ll.ml" || LATER.iter().any(|word| name.contains(word))
    }
}
