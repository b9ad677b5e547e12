//! How verdicts become points, and the working behind a balanced score.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Scoring {
    /// Every graded case counts the same
    #[default]
    PerCase,
    /// A mistake costs by the harm that it does, not by the number of cases that show it
    Balanced,
}

/// How one balanced score came about: that of a rubric's group, or the total if there is no rubric.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Working {
    /// The name of the group.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The percentage of the work that is right.
    pub right: f64,
    /// How many serious mistakes are charged for.
    pub mistakes: u32,
    /// The points that those mistakes cost.
    pub deduction: f64,
    /// Present if some passes earn nothing, because the compiler treats all programs alike.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blanket: Option<Blanket>,
}

/// The one answer that a compiler gives to every program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Blanket {
    AcceptsEverything,
    RejectsEverything,
}
