//! What became of one submission. It is staff's JSON, and what a later run resumes from.

use serde::{Deserialize, Serialize};

use crate::base::text;
use crate::model::result::{Grade, Verdict};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    #[serde(flatten)]
    pub sender: Sender,
    pub status: Status,
    /// Why there is no result.
    pub reason: Option<String>,
    /// The end of a failed build's output.
    pub build_log: Option<String>,
    /// A digest of the files and the settings that gave the result.
    pub key: Option<String>,
    /// Staff's view, with hidden cases and all evidence.
    pub result: Option<Grade>,
}

/// Whose a submission is, as far as its download tells.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Sender {
    /// Unique in the class, and safe as the name of a file.
    pub id: String,
    pub name: String,
    pub late: bool,
    /// Several for a group.
    pub people: Vec<Person>,
}

/// What is not known is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Person {
    pub name: String,
    pub email: String,
    pub login: String,
    /// The number that the university gave.
    pub student_id: String,
    pub canvas_id: String,
    /// Moodle's number for the participant in this assignment, which is not the user's id.
    pub moodle_id: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Graded,
    Empty,
    BadArchive,
    TooLarge,
    BuildFailed,
    NoCompiler,
    /// The fault may be ours or the machine's, so there is no score, not even zero.
    Ungraded,
}

impl Status {
    /// The status in words. With hyphens for the spaces, it is the name in JSON.
    pub fn label(self) -> &'static str {
        match self {
            Self::Graded => "graded",
            Self::Empty => "empty",
            Self::BadArchive => "bad archive",
            Self::TooLarge => "too large",
            Self::BuildFailed => "build failed",
            Self::NoCompiler => "no compiler",
            Self::Ungraded => "ungraded",
        }
    }
}

/// A fault of the submission, which scores zero. Any other error leaves it ungraded.
#[derive(Debug, thiserror::Error)]
#[error("{reason}")]
pub struct Problem {
    pub status: Status,
    pub reason: String,
    pub build_log: Option<String>,
}

impl Problem {
    pub fn new(status: Status, reason: impl Into<String>) -> Self {
        Self {
            status,
            reason: reason.into(),
            build_log: None,
        }
    }
}

impl Record {
    pub fn graded(sender: Sender, key: Option<String>, result: Grade) -> Self {
        Self {
            sender,
            status: Status::Graded,
            reason: None,
            build_log: None,
            key,
            result: Some(result),
        }
    }

    pub fn failed(sender: Sender, error: anyhow::Error) -> Self {
        let problem = (error.downcast())
            .unwrap_or_else(|error| Problem::new(Status::Ungraded, format!("{error:#}")));
        Self {
            sender,
            status: problem.status,
            reason: Some(problem.reason),
            build_log: problem.build_log,
            key: None,
            result: None,
        }
    }

    pub fn score(&self) -> Option<f64> {
        let score = self.result.as_ref().map_or(0.0, |grade| grade.score);
        (self.status != Status::Ungraded).then_some(score)
    }

    /// Why no case was run, and the end of the build's output if that failed.
    pub fn explanation(&self) -> String {
        let reason = text::one_line(self.reason.as_deref().unwrap_or_default());
        let log = (self.build_log.iter()).map(|log| format!("\n{}\n", log.trim_end()));
        let (status, log) = (self.status.label(), String::from_iter(log));
        format!("No case was run ({status}): {reason}\n{log}")
    }

    /// The result, if grading what `key` stands for would give it again. Time depends on the
    /// machine, so a result in which it ran out is never reused.
    pub fn reusable_for(self, key: &str) -> Option<Grade> {
        let is_timed = |verdict| matches!(verdict, Verdict::Timeout | Verdict::NotRun);
        let grade = self.result.filter(|_| self.key.as_deref() == Some(key))?;
        (!grade.cases.iter().any(|case| is_timed(case.verdict))).then_some(grade)
    }
}
