//! The entries of the tables of plausible mistakes.

use crate::{Mutant, MutantKind, RuleId};

/// A mutant's description, and the `fault` that makes it one.
pub struct Mistake<Rule, Fault> {
    pub name: &'static str,
    pub about: &'static str,
    pub rule: Rule,
    pub fault: Fault,
}

impl<Rule: Copy + Into<RuleId>, Fault> Mistake<Rule, Fault> {
    pub fn typing_mutant(&self) -> Mutant {
        Mutant {
            name: self.name,
            about: self.about,
            rule: Some(self.rule.into()),
            kind: MutantKind::Typing,
        }
    }
}
