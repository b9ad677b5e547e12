//! Finds the bugs behind an implementation's failures. docs/rules-and-diagnosis.md has the method.
//!
//! Experiments need the compiler, so what they find is stored with the result. Everything else
//! follows from the result alone, and is worked out again whenever its cases change. No part of
//! it knows of any mutant.

mod by_flags;
mod by_rule;
mod correlation;
mod experiment;
mod leftovers;
mod likelihood;
mod list;
mod sort;
mod wording;

use oat_reference::Language;

pub(crate) use self::by_flags::bugs_by_flags;
pub(crate) use self::experiment::{Examinee, Record, investigate};
pub(crate) use self::list::bugs;
use crate::model::result::{Bug, CaseResult, RuleResult, Suspect};

/// What the bugs say about each rule.
#[derive(Debug)]
pub struct Diagnosis {
    pub rules: Vec<RuleResult>,
    pub suspects: Vec<Suspect>,
    pub remarks: Vec<String>,
}

/// The diagnosis that the verdicts allow, with no experiment.
pub fn diagnose(language: &dyn Language, cases: &[CaseResult]) -> Diagnosis {
    Diagnosis::of(language, cases, &bugs(language, cases, Vec::new()))
}

impl Diagnosis {
    pub(crate) fn of(language: &dyn Language, cases: &[CaseResult], bugs: &[Bug]) -> Self {
        let suspects = by_rule::suspects(bugs);
        let ruleless = bugs.iter().filter(|bug| bug.rules.is_empty());
        Self {
            rules: by_rule::results(language, cases, &suspects),
            suspects,
            remarks: ruleless.map(by_rule::in_words).collect(),
        }
    }
}
