//! The result of grading one implementation. It is the JSON report, and every other report is
//! rendered from it alone. It holds no times, so that equal runs give equal results.

mod bug;
mod by_staff;
mod case;
mod changes;
mod diagnosis;
mod part;
mod quality;
mod scoring;
mod shard;
mod task;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use self::bug::{Bug, Experiment, Frame, Severity};
pub use self::by_staff::{CourseTests, ManualMark};
pub(crate) use self::by_staff::{Section, TestRun};
pub use self::case::{CaseResult, Excerpt, Failure, Stage, Subject, Verdict};
pub(crate) use self::changes::Changes;
pub use self::diagnosis::{FaultKind, RuleResult, RuleStatus, Suspect};
pub use self::part::Part;
pub(crate) use self::part::{qualified_id, split_variant};
pub use self::quality::Quality;
pub(crate) use self::quality::{Comparison, Counts, Measure, Sample, Threshold};
pub use self::scoring::{Blanket, Scoring, Working};
pub use self::shard::Shard;
pub(crate) use self::task::{Basis, Mix, Share, UNBUILT};
pub use self::task::{BuildFailure, Task};

/// The version of the JSON format.
pub const SCHEMA: u32 = 1;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    pub schema: u32,
    pub language: String,
    /// Rounded to two decimals. Every report shows this number and computes none of its own.
    pub score: f64,
    pub max_score: f64,
    /// The course's pass mark.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub min_score: Option<f64>,
    #[serde(default)]
    pub scoring: Scoring,
    /// How each balanced score came about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub working: Vec<Working>,
    pub implementation: Setup,
    /// A digest of the cases and settings. Only results with equal digests can be merged.
    pub fingerprint: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<Shard>,
    /// How many hidden cases were taken out of this view of the result.
    #[serde(default)]
    pub withheld: usize,
    /// How many cases the course file leaves out of the score, in all shards together.
    #[serde(default)]
    pub left_out: usize,
    /// What staff should know: a protection that was unavailable, a header that looks untrue.
    #[serde(default)]
    pub warnings: Vec<String>,
    /// The rubric's groups. Empty if there is no rubric.
    #[serde(default)]
    pub groups: Vec<GroupScore>,
    /// Each language and variant that was graded. Empty if there is only the course's baseline.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<Part>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub quality: Vec<Quality>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tasks: Vec<Task>,
    /// Present if only the tasks could be judged, each with staff's other files.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub build_failure: Option<BuildFailure>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub course_tests: Vec<CourseTests>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<ManualMark>,
    /// Ordered by id.
    pub cases: Vec<CaseResult>,
    /// The most harmful first. Every failure that counts is in exactly one, unless it is a stub's or
    /// was not the submission's own compiler's.
    #[serde(default)]
    pub bugs: Vec<Bug>,
    pub rules: Vec<RuleResult>,
    /// The rules that the bugs name, in their order.
    pub suspects: Vec<Suspect>,
    /// The bugs that name no rule, a sentence or two each.
    #[serde(default)]
    pub remarks: Vec<String>,
}

/// What was graded, and how it was called.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    /// The value of `--impl`.
    pub name: String,
    /// A digest of the implementation's file.
    pub digest: String,
    pub profile: String,
    pub edition: Option<String>,
    /// What was chosen or detected and why, a sentence each.
    pub notes: Vec<String>,
    /// The version of each tool that built the compiler's output, by the tool's name.
    #[serde(default)]
    pub tools: BTreeMap<String, String>,
    /// The version of oat-grade, and a digest of its source.
    #[serde(default)]
    pub build: String,
}

/// What one group of the rubric earned.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GroupScore {
    pub name: String,
    pub score: f64,
    pub max_score: f64,
    pub credit: Credit,
    pub hidden: bool,
    /// How many of the group's graded cases passed, and how many there are.
    pub passed: usize,
    pub total: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Credit {
    #[default]
    Proportional,
    AllOrNothing,
}

impl Grade {
    /// The cases that count towards the score and did not pass.
    pub fn failures(&self) -> impl Iterator<Item = &CaseResult> {
        self.cases.iter().filter(|case| case.loses_credit())
    }

    /// Whether every graded case passed, withheld ones included.
    pub fn all_passed(&self) -> bool {
        self.failures().next().is_none() && self.groups.iter().all(|g| g.passed == g.total)
    }

    pub fn case(&self, id: &str) -> Option<&CaseResult> {
        let index = self.cases.binary_search_by(|case| case.id.as_str().cmp(id));
        index.ok().map(|index| &self.cases[index])
    }
}
