//! What the cases say about each rule.

use serde::{Deserialize, Serialize};

/// How the cases about one rule went.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleResult {
    pub rule: String,
    pub passed: usize,
    pub failed: usize,
}

/// A rule that the implementation seems to get wrong.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suspect {
    pub rule: String,
    /// The premise that goes unchecked, if the fault is of that kind.
    pub premise: Option<String>,
    /// A sentence for the student.
    pub explanation: String,
    /// The ids of the failures that this explains, the smallest program first.
    pub cases: Vec<String>,
}
