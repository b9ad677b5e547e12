//! Finds the bugs behind an implementation's failures. docs/rules-and-diagnosis.md has the method.
//!
//! Each program has a list of `traits`. `evidence` holds how the compiler fared on each program,
//! and `rank` picks the traits that explain the failures. `inquiry` adds to the evidence by asking
//! the compiler more, so what it finds is stored with the result. Everything else is worked out
//! again whenever the result's cases change. No part of it knows of any mutant.

mod bench;
mod by_rule;
mod evidence;
mod experiment;
mod inquiry;
mod leftovers;
mod likelihood;
mod list;
mod naming;
mod rank;
mod sort;
mod trace;
mod traits;
mod wording;

use oat_reference::Language;

pub(crate) use self::bench::Examinee;
pub(crate) use self::evidence::Vocabulary;
pub(crate) use self::inquiry::{Record, investigate};
pub(crate) use self::list::{bugs, bugs_of_grade};
pub(crate) use self::traits::Trait;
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
