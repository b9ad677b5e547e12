//! What became of each task, and whose build gave each verdict.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{CaseResult, Grade};

const NOT_WRITTEN: &str = "not written yet";
const IN_A_MIX: &str = "judged with staff's other files";
pub(crate) const UNBUILT: &str = "the submission does not build";

/// The groups of the rubric that pay for the same files of the student's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Task {
    pub(crate) files: Vec<String>,
    pub(crate) mix: Mix,
    /// Whether the course file says what the handout earns in each of its groups.
    pub(crate) calibrated: bool,
    /// The most that a group can earn, in percent, if the task has shown too little effect.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) ceiling: Option<f64>,
    pub(crate) groups: Vec<Share>,
}

/// What came of building staff's solution with only a task's files replaced by the student's.
/// Of two shards, the greater stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mix {
    /// The submission as handed in earned all of the task.
    Needless,
    /// The files are the handout's, so the mix would earn nothing.
    Untouched,
    Built,
    DoesNotBuild,
    OutOfTime,
    /// There is no solution here, or no source of the compiler.
    Unavailable,
}

/// One group of a task.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Share {
    pub group: String,
    /// The percentage of the group that is right, that is right in the handout, and in the solution.
    pub right: f64,
    pub zero: f64,
    pub full: f64,
    /// The handout's credit for each case, program or section on which it earns any.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub handout: BTreeMap<String, f64>,
}

/// Why the submission as a whole gave no compiler.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BuildFailure {
    pub(crate) reason: String,
    pub(crate) log: String,
}

/// What a case's verdict rests on. It is kept in the case's note.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis<'a> {
    /// What the submission's own compiler did.
    Own,
    /// A stub of the handout, with its message unless a mix reached it.
    Unwritten(Option<&'a str>),
    /// What a mix did, of which only the verdict is kept.
    Mix,
    Unbuilt,
}

impl CaseResult {
    pub(crate) fn basis(&self) -> Basis<'_> {
        match self.note.as_deref() {
            Some(IN_A_MIX) => Basis::Mix,
            Some(UNBUILT) => Basis::Unbuilt,
            note => match note.and_then(|note| note.strip_prefix(NOT_WRITTEN)) {
                Some(rest) => Basis::Unwritten(rest.strip_prefix(": ")),
                None => Basis::Own,
            },
        }
    }

    /// A case that does not count keeps the note that says why not.
    pub(crate) fn rest_on(&mut self, basis: Basis) {
        if self.graded {
            self.note = basis.note();
        }
    }

    /// Whether the verdict can say anything about the bugs of the submission's own compiler.
    pub(crate) fn is_evidence(&self) -> bool {
        self.basis() == Basis::Own
    }
}

impl Basis<'_> {
    pub(crate) fn note(self) -> Option<String> {
        match self {
            Self::Own => None,
            Self::Unwritten(Some(stub)) => Some(format!("{NOT_WRITTEN}: {stub}")),
            Self::Unwritten(None) => Some(NOT_WRITTEN.into()),
            Self::Mix => Some(IN_A_MIX.into()),
            Self::Unbuilt => Some(UNBUILT.into()),
        }
    }
}

impl Task {
    pub(crate) fn has(&self, group: &str) -> bool {
        self.groups.iter().any(|share| share.group == group)
    }

    pub(crate) fn holds(&self, case: &CaseResult) -> bool {
        case.group.as_ref().is_some_and(|group| self.has(group))
    }
}

impl Grade {
    /// Whether the deadline kept a mix or the course's own tests from their end.
    pub(crate) fn lacks_a_later_step(&self) -> bool {
        self.tasks.iter().any(|task| task.mix == Mix::OutOfTime)
            || self.course_tests.iter().any(|it| it.run.out_of_time)
    }
}
