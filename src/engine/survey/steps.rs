//! A case's derivations in a form small enough to keep in every result.

use std::collections::HashMap;

use oat_reference::{Analysis, Language, PremiseId, Step, Usage};
use sha2::{Digest, Sha256};

use super::Examined;
use crate::base::text::hex;

/// Stands between the program that must be accepted and the one that must not.
const SEPARATOR: char = '|';

/// Marks the number of a usage, as opposed to that of a step.
const USAGE: char = 'u';

/// Marks the digest that stands for a program which has no derivation.
const DIGEST: char = '#';
const DIGEST_BYTES: usize = 6;

/// What the reference found in one program.
#[derive(Debug, Default, PartialEq)]
pub struct Derivation {
    /// For a program that must be rejected, those up to its fault.
    pub steps: Vec<Step>,
    pub usages: Vec<Usage>,
}

/// Numbers the steps of one language, by the positions of their premise and their rule.
pub struct StepCodec<'a> {
    language: &'a dyn Language,
    premises: Vec<Option<PremiseId>>,
    usages: Vec<Usage>,
    positions: HashMap<&'static str, usize>,
}

impl<'a> StepCodec<'a> {
    pub fn new(language: &'a dyn Language) -> Self {
        let rules = language.rules().iter();
        let premises = rules.clone().flat_map(|rule| rule.premises).copied();
        let rule_positions = rules.map(|rule| rule.id.as_str()).zip(0..);
        let premise_positions = premises.clone().map(PremiseId::as_str).zip(1..);
        Self {
            language,
            premises: [None].into_iter().chain(premises.map(Some)).collect(),
            usages: language.usages(),
            positions: rule_positions.chain(premise_positions).collect(),
        }
    }

    /// The value of [`CaseResult::steps`](crate::model::result::CaseResult::steps).
    pub fn encode(&self, examined: &Examined) -> String {
        let case = examined.case;
        let accepted = examined.accepted().map(|analysis| {
            let source = case.twin_source().unwrap_or_else(|| case.source());
            self.words(analysis, &source)
        });
        let mut text = accepted.unwrap_or_default();
        if !examined.trail().is_empty() {
            text.push(SEPARATOR);
            text += &self.words(&examined.program, &case.source());
        }
        // A balanced score counts cases with equal steps once, so these must differ somehow.
        if text.is_empty() {
            let letters: String = case.program.split_whitespace().collect();
            text = format!("{DIGEST}{}", hex(&Sha256::digest(letters)[..DIGEST_BYTES]));
        }
        text
    }

    /// The derivation of the program or twin that must be accepted.
    pub(crate) fn accepted(&self, text: &str) -> Derivation {
        self.decode(text.split(SEPARATOR).next().unwrap_or_default())
    }

    /// The derivation of the program that must be rejected.
    pub(crate) fn rejected(&self, text: &str) -> Derivation {
        self.decode(text.split(SEPARATOR).nth(1).unwrap_or_default())
    }

    pub(crate) fn premise(&self, id: &str) -> Option<PremiseId> {
        let premise = (*self.premises.get(*self.positions.get(id)?)?)?;
        (premise.as_str() == id).then_some(premise)
    }

    fn words(&self, analysis: &Analysis, source: &[u8]) -> String {
        let rules = self.language.rules().len();
        let steps = analysis.steps.iter().map(|step| {
            let premise = step.premise.map_or(0, |it| self.positions[it.as_str()]);
            format!("{:x}", premise * rules + self.positions[step.rule.as_str()])
        });
        let found = self.language.usages_in(source);
        let usages = (0..self.usages.len()).filter(|&n| found.contains(&self.usages[n]));
        let words: Vec<_> = steps.chain(usages.map(|n| format!("{USAGE}{n}"))).collect();
        words.join(" ")
    }

    /// A word that stands for nothing is ignored: a result file may have been edited.
    fn decode(&self, text: &str) -> Derivation {
        let rules = self.language.rules();
        let step = |word: &str| {
            let number = usize::from_str_radix(word, 16).ok()?;
            Some(Step {
                premise: *self.premises.get(number / rules.len())?,
                rule: rules[number % rules.len()].id,
            })
        };
        let usage = |word: &str| {
            let number: usize = word.strip_prefix(USAGE)?.parse().ok()?;
            self.usages.get(number).copied()
        };
        Derivation {
            steps: text.split(' ').filter_map(step).collect(),
            usages: text.split(' ').filter_map(usage).collect(),
        }
    }
}
