//! What became of one submission. It is staff's JSON, and what a later run resumes from.

use std::path::Path;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::marks::Given;
use super::project::Project;
use super::report::some_of;
use crate::base::text;
use crate::engine::grading::{Ledger, round};
use crate::model::result::Grade;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    #[serde(flatten)]
    pub sender: Sender,
    pub status: Status,
    /// Why there is no result.
    pub reason: Option<String>,
    /// What `reason` would be if much of the class did not share the build's error.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub own_reason: Option<String>,
    /// The end of a failed build's output.
    pub build_log: Option<String>,
    /// What staff should check.
    #[serde(default)]
    pub doubts: Vec<String>,
    #[serde(default)]
    pub files: Listing,
    /// A digest of the files and the settings that gave the result.
    pub key: Option<String>,
    /// Staff's view, with hidden cases and all evidence.
    pub result: Option<Grade>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) evidence: Option<Evidence>,
    /// What a person gave, which counts even if there is no result.
    #[serde(default, skip_serializing_if = "Given::is_empty")]
    pub(super) marks: Given,
}

/// What it takes to score a submission again without building it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Evidence {
    pub ledger: Ledger,
    /// Those that only the build showed.
    pub doubts: Vec<String>,
    /// The result as it was run, if the record's own lacks some of its verdicts.
    pub fuller_result: Option<Grade>,
}

/// Which of the student's files were graded.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Listing {
    /// Where the project is in the submission. Empty if it is at the top.
    pub folder: String,
    pub used: Vec<String>,
    pub ignored: Vec<Ignored>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ignored {
    pub path: String,
    pub why: String,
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
    /// Only in the records of release 0.1.0.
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

/// Why a submission gives no result, and will give none next time. Any other error is ours.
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

impl Ignored {
    pub fn new(path: &Path, why: &str) -> Self {
        Self {
            path: path.display().to_string(),
            why: why.into(),
        }
    }
}

impl Listing {
    /// A sentence each.
    pub fn account(&self) -> Vec<String> {
        let ignored = self
            .ignored
            .iter()
            .map(|it| format!("{} ({})", it.path, it.why));
        let lists = [
            (
                "The project is in",
                Vec::from_iter(Some(self.folder.clone()).filter(|it| !it.is_empty())),
            ),
            ("Files used:", self.used.clone()),
            ("Files ignored:", ignored.collect()),
        ];
        let lists = lists.iter().filter(|(_, names)| !names.is_empty());
        lists
            .map(|(what, names)| format!("{what} {}.", some_of(names)))
            .collect()
    }
}

impl Person {
    /// Whether more is known than a name.
    pub fn has_id(&self) -> bool {
        self.ids().next().is_some()
    }

    /// The name, and the ids that tell the person from a namesake.
    pub fn description(&self) -> String {
        let ids = self
            .ids()
            .filter(|id| **id != self.name)
            .map(String::as_str);
        match Vec::from_iter(ids).join(", ") {
            ids if ids.is_empty() => self.name.clone(),
            ids => format!("{} ({ids})", self.name),
        }
    }

    fn ids(&self) -> impl Iterator<Item = &String> {
        let ids = [
            &self.login,
            &self.email,
            &self.student_id,
            &self.canvas_id,
            &self.moodle_id,
        ];
        ids.into_iter().filter(|id| !id.is_empty())
    }
}

impl Record {
    /// A compiler that earns nothing gets no score if there is a doubt that it is the student's.
    pub(super) fn of(
        sender: Sender,
        project: &Project,
        examined: Result<(Grade, Evidence)>,
    ) -> Self {
        let mut doubts = project.doubts.clone();
        let record = match examined {
            Err(error) => Self::failed(sender, error),
            Ok((mut grade, mut evidence)) => {
                doubts.extend(evidence.doubts.iter().cloned());
                let record = match doubts.first().filter(|_| grade.score == 0.0) {
                    Some(doubt) => {
                        evidence.fuller_result.get_or_insert(grade);
                        let why = "it earns no points, but that may not be the student's fault";
                        Self::failed(sender, anyhow::anyhow!("{why}, so check this: {doubt}"))
                    }
                    None => {
                        let notes = project.account().into_iter().chain(doubts.clone());
                        grade.implementation.notes.splice(..0, notes);
                        let troubles = grade.course_tests.iter().flat_map(|it| &it.run.trouble);
                        doubts.extend(troubles.map(|it| format!("The course's own tests: {it}.")));
                        doubts.dedup();
                        Self::graded(sender, None, grade)
                    }
                };
                Self {
                    evidence: Some(evidence),
                    ..record
                }
            }
        };
        Self {
            doubts,
            files: project.listing.clone(),
            ..record
        }
    }

    pub fn graded(sender: Sender, key: Option<String>, result: Grade) -> Self {
        let failure = result.build_failure.clone();
        let status = failure
            .as_ref()
            .map_or(Status::Graded, |_| Status::BuildFailed);
        let (reason, build_log) = failure.map(|it| (it.reason, it.log)).unzip();
        Self {
            key,
            result: Some(result),
            reason,
            build_log,
            ..Self::blank(sender, status)
        }
    }

    pub fn failed(sender: Sender, error: anyhow::Error) -> Self {
        let problem = error.downcast().unwrap_or_else(|error| {
            // A reason is shown on one line, and a log as it is.
            let message = format!("{error:#}");
            let (reason, details) = message.split_once('\n').unzip();
            Problem {
                build_log: details.map(text::printable),
                ..Problem::new(Status::Ungraded, reason.unwrap_or(&message))
            }
        });
        Self {
            reason: Some(problem.reason),
            build_log: problem.build_log,
            ..Self::blank(sender, problem.status)
        }
    }

    fn blank(sender: Sender, status: Status) -> Self {
        Self {
            sender,
            status,
            reason: None,
            own_reason: None,
            build_log: None,
            doubts: Vec::new(),
            files: Listing::default(),
            key: None,
            result: None,
            evidence: None,
            marks: Given::new(),
        }
    }

    /// In a class, a zero needs the student's work to have been found and built.
    pub(super) fn in_a_class(mut self) -> Self {
        if !matches!(
            self.status,
            Status::Graded | Status::BuildFailed | Status::Ungraded
        ) {
            let advice = ". Look at what was handed in, and mend it or enter the score by hand";
            self.status = Status::Ungraded;
            self.reason.iter_mut().for_each(|reason| *reason += advice);
        }
        self
    }

    /// The result with the most verdicts, and what it takes to use them again.
    pub(super) fn stored(&self) -> Option<(&Evidence, &Grade)> {
        let evidence = self.evidence.as_ref()?;
        Some((
            evidence,
            evidence.fuller_result.as_ref().or(self.result.as_ref())?,
        ))
    }

    /// Gives it a person's marks, and says whether that changes it.
    pub(super) fn enter(&mut self, marks: Given) -> bool {
        let is_new = self.marks != marks;
        if let Some(grade) = self.result.as_mut().filter(|_| is_new) {
            grade.enter_marks(|group| marks.get(group).copied());
        }
        self.marks = marks;
        is_new
    }

    pub fn score(&self) -> Option<f64> {
        let marks = || round(self.marks.values().fold(0.0, |sum, mark| sum + mark));
        let score = self.result.as_ref().map_or_else(marks, |grade| grade.score);
        (self.status != Status::Ungraded).then_some(score)
    }

    /// Why no case was run, and the end of the build's output if that failed.
    pub fn explanation(&self) -> String {
        let reason = text::one_line(self.reason.as_deref().unwrap_or_default());
        let log = (self.build_log.iter()).map(|log| format!("\n{}\n", log.trim_end()));
        let files = self
            .files
            .account()
            .into_iter()
            .map(|it| text::one_line(it) + "\n");
        let (status, rest) = (self.status.label(), String::from_iter(files.chain(log)));
        format!("No case was run ({status}): {reason}\n{rest}")
    }
}
