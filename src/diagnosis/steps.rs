//! A case's derivations in a form small enough to keep in every result.

use std::collections::{BTreeSet, HashMap};

use oat_reference::{Language, PremiseId, RuleId, Step};

use crate::survey::Examined;

/// Stands between the steps of the program that must be accepted and of the one that must not.
const SEPARATOR: char = '|';

/// The steps of a case's two derivations.
#[derive(Debug, Default, PartialEq)]
pub struct Derivations {
    /// Of the program or twin that must be accepted.
    pub accepted: Vec<Step>,
    /// Of the program that must be rejected, up to its fault.
    pub rejected: Vec<Step>,
}

/// Numbers the steps of one language, by the positions of their premise and their rule.
pub struct StepCodec {
    rules: Vec<RuleId>,
    premises: Vec<Option<PremiseId>>,
    positions: HashMap<&'static str, usize>,
}

impl StepCodec {
    pub fn new(language: &dyn Language) -> Self {
        let rules: Vec<_> = language.rules().iter().map(|rule| rule.id).collect();
        let premises = language.rules().iter().flat_map(|rule| rule.premises);
        let rule_positions = rules.iter().map(|rule| rule.as_str()).zip(0..);
        let premise_positions = premises.clone().map(|it| it.as_str()).zip(1..);
        Self {
            positions: rule_positions.chain(premise_positions).collect(),
            premises: [None]
                .into_iter()
                .chain(premises.copied().map(Some))
                .collect(),
            rules,
        }
    }

    /// The value of [`CaseResult::steps`](crate::result::CaseResult::steps).
    pub fn encode(&self, examined: &Examined) -> String {
        let accepted = examined.accepted().map(|it| self.numbers(&it.steps));
        let mut text = accepted.unwrap_or_default();
        if !examined.trail().is_empty() {
            text.push(SEPARATOR);
            text += &self.numbers(&examined.program.steps);
        }
        text
    }

    /// What is not the number of a step is ignored: a result file may have been edited.
    pub(super) fn decode(&self, text: &str) -> Derivations {
        let (accepted, rejected) = text.split_once(SEPARATOR).unwrap_or((text, ""));
        let steps = |text: &str| text.split(' ').filter_map(|it| self.step(it)).collect();
        Derivations {
            accepted: steps(accepted),
            rejected: steps(rejected),
        }
    }

    pub(super) fn premise(&self, id: &str) -> Option<PremiseId> {
        let premise = (*self.premises.get(*self.positions.get(id)?)?)?;
        (premise.as_str() == id).then_some(premise)
    }

    fn numbers(&self, steps: &BTreeSet<Step>) -> String {
        let numbers = steps.iter().map(|step| {
            let premise = step.premise.map_or(0, |it| self.positions[it.as_str()]);
            let number = premise * self.rules.len() + self.positions[step.rule.as_str()];
            format!("{number:x}")
        });
        numbers.collect::<Vec<_>>().join(" ")
    }

    fn step(&self, number: &str) -> Option<Step> {
        let number = usize::from_str_radix(number, 16).ok()?;
        Some(Step {
            premise: *self.premises.get(number / self.rules.len())?,
            rule: self.rules[number % self.rules.len()],
        })
    }
}
