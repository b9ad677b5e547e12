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

/// A mistake of syntax or of behaviour, which belongs to no typing rule.
pub struct Slip<Fault> {
    pub name: &'static str,
    pub about: &'static str,
    pub fault: Fault,
}

impl<Fault: Copy> Slip<Fault> {
    pub fn mutant(&self, kind: MutantKind) -> Mutant {
        Mutant {
            name: self.name,
            about: self.about,
            rule: None,
            kind,
        }
    }

    /// The fault of the entry of `table` that is called `name`.
    pub fn find(table: &[Self], name: Option<&str>) -> Option<Fault> {
        let found = table.iter().find(|slip| Some(slip.name) == name);
        found.map(|slip| slip.fault)
    }
}
