//! A case's derivations in a form small enough to keep in every result.
//!
//! It is a list of words, one for each step and usage. A word never changes its meaning, so that
//! the results of an earlier release can be scored and diagnosed after the language has grown.

mod numbering;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use oat_reference::{Analysis, Language, PremiseId, RuleId, Step, Usage};
use sha2::{Digest, Sha256};

use self::numbering::{Numbering, name_of};
use super::Examined;
use crate::base::text::hex;

/// Stands between the program that must be accepted and the one that must not.
const SEPARATOR: char = '|';

/// Stands between the names of a premise and a rule, in a step that has no number.
const PROVED_BY: char = '>';

/// Marks a usage, as opposed to a step.
const USAGE: char = 'u';

/// Marks a digest, which stands for a program with no derivation or for a usage with no number.
const DIGEST: char = '#';
const DIGEST_BYTES: usize = 6;

/// What the reference found in one program.
#[derive(Debug, Default, PartialEq)]
pub struct Derivation {
    /// For a program that must be rejected, those up to its fault.
    pub steps: Vec<Step>,
    pub usages: Vec<Usage>,
}

/// Writes and reads the steps of one language.
pub struct StepCodec<'a> {
    language: &'a dyn Language,
    rules: HashMap<&'static str, RuleId>,
    premises: HashMap<&'static str, PremiseId>,
    numbering: Numbering,
    /// The number of each rule and premise that has one.
    numbers: HashMap<String, usize>,
    /// Each usage with its word, in the language's order.
    usages: Vec<(Usage, String)>,
}

impl<'a> StepCodec<'a> {
    pub fn new(language: &'a dyn Language) -> Self {
        let numbering = Numbering::of(language);
        let rules = language.rules().iter();
        let premises = rules.clone().flat_map(|rule| rule.premises);
        let rule_numbers = numbering.rules.iter().map(|&rule| rule.into()).zip(0..);
        let premise_numbers = numbering.premises.iter().cloned().zip(0..);
        let with_word = |usage| {
            let name = name_of(usage);
            match numbering.usages.iter().position(|&known| known == name) {
                Some(number) => (usage, format!("{USAGE}{number}")),
                None => (usage, format!("{USAGE}{}", digest(&name))),
            }
        };
        Self {
            language,
            rules: rules.map(|rule| (rule.id.as_str(), rule.id)).collect(),
            premises: premises.map(|&id| (id.as_str(), id)).collect(),
            numbers: rule_numbers.chain(premise_numbers).collect(),
            usages: language.usages().into_iter().map(with_word).collect(),
            numbering,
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
            text = digest(&letters);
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
        self.premises.get(id).copied()
    }

    fn words(&self, analysis: &Analysis, source: &[u8]) -> String {
        let steps = analysis.steps.iter().map(|&step| self.word_for(step));
        let found = self.language.usages_in(source);
        let usages = self.usages.iter().filter(|(it, _)| found.contains(it));
        let words: Vec<_> = steps.chain(usages.map(|(_, word)| word.clone())).collect();
        words.join(" ")
    }

    fn word_for(&self, step: Step) -> String {
        let (premise, rule) = (step.premise.map_or("", PremiseId::as_str), step.rule);
        match (self.numbers.get(premise), self.numbers.get(rule.as_str())) {
            (Some(premise), Some(rule)) => {
                format!("{:x}", premise * self.numbering.rules.len() + rule)
            }
            _ => format!("{premise}{PROVED_BY}{rule}"),
        }
    }

    /// A word that stands for nothing is ignored: a later release may have written it.
    fn decode(&self, text: &str) -> Derivation {
        let usage = |word| {
            let (usage, _) = self.usages.iter().find(|(_, known)| known == word)?;
            Some(*usage)
        };
        let words = text.split(' ');
        Derivation {
            steps: words.clone().filter_map(|word| self.step(word)).collect(),
            usages: words
                .filter(|word| word.starts_with(USAGE))
                .filter_map(usage)
                .collect(),
        }
    }

    fn step(&self, word: &str) -> Option<Step> {
        let (premise, rule) = word.split_once(PROVED_BY).or_else(|| {
            let Numbering {
                rules, premises, ..
            } = &self.numbering;
            let number = usize::from_str_radix(word, 16).ok()?;
            let premise = premises.get(number.checked_div(rules.len())?)?;
            Some((premise, rules[number % rules.len()]))
        })?;
        Some(Step {
            premise: match premise {
                "" => None,
                id => Some(self.premise(id)?),
            },
            rule: *self.rules.get(rule)?,
        })
    }
}

fn digest(text: &str) -> String {
    format!("{DIGEST}{}", hex(&Sha256::digest(text)[..DIGEST_BYTES]))
}
