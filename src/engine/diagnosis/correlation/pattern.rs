//! The things that failing programs may have in common, and the rules that each one points at.

use oat_reference::{PremiseId, RuleId, Usage};

use super::evidence::Trial;
use crate::engine::survey::Derivation;
use crate::model::case::Expect;

/// A property of a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Pattern {
    /// The premise is the one to blame.
    Blames(PremiseId),
    /// The premise fails, perhaps because one further in does.
    Breaks(PremiseId),
    /// The first premise is to blame, and the second fails with it.
    BlamesWithin(PremiseId, PremiseId),
    Uses(RuleId),
    /// The program uses the rule, and must stop with a run-time error.
    Stops(RuleId),
    /// The program uses a rule in a particular way.
    Has(Usage),
    /// The program has the usage, and must stop with a run-time error.
    StopsWith(Usage),
    /// The premise is proved by the rule.
    Proves(PremiseId, RuleId),
}

/// A rule that would explain a pattern of failures.
#[derive(Clone, Copy, Debug)]
pub struct Culprit {
    pub rule: RuleId,
    pub premise: Option<PremiseId>,
    /// How far-fetched that is before any evidence, in nats. There are many more patterns with two
    /// parts than with one, so some of them fit by chance.
    pub cost: f64,
}

impl Pattern {
    /// The patterns that a trial has, each once.
    pub fn all_of(trial: &Trial) -> Vec<Pattern> {
        let Derivation { steps, usages } = &trial.derivation;
        let rules = steps.iter().map(|step| step.rule);
        let mut patterns: Vec<_> = match trial.blamed {
            Some(blamed) => {
                let others = trial.trail.iter().filter(|premise| **premise != blamed);
                [Self::Blames(blamed)]
                    .into_iter()
                    .chain(trial.trail.iter().copied().map(Self::Breaks))
                    .chain(others.map(|&outer| Self::BlamesWithin(blamed, outer)))
                    .collect()
            }
            None => {
                let steps = steps.iter();
                let proofs = steps.filter_map(|step| Some(Self::Proves(step.premise?, step.rule)));
                rules.map(Self::Uses).chain(proofs).collect()
            }
        };
        patterns.extend(usages.iter().copied().map(Self::Has));
        if trial.case.expect == Expect::RuntimeError {
            patterns.extend(steps.iter().map(|step| Self::Stops(step.rule)));
            patterns.extend(usages.iter().copied().map(Self::StopsWith));
        }
        patterns.sort_unstable();
        patterns.dedup();
        patterns
    }

    /// The simpler pattern that this one narrows down.
    pub fn general(self) -> Option<Pattern> {
        match self {
            Self::BlamesWithin(blamed, _) => Some(Self::Blames(blamed)),
            _ => None,
        }
    }

    pub fn culprits(self) -> Vec<Culprit> {
        let of_premise = |premise: PremiseId, cost| Culprit {
            rule: premise.rule(),
            premise: Some(premise),
            cost,
        };
        let of_rule = |rule, cost| Culprit {
            rule,
            premise: None,
            cost,
        };
        match self {
            Self::Blames(premise) => vec![of_premise(premise, 0.0)],
            Self::Breaks(premise) => vec![of_premise(premise, 1.0)],
            Self::BlamesWithin(inner, outer) => {
                vec![of_premise(inner, 4.0), of_premise(outer, 4.5)]
            }
            Self::Uses(rule) => vec![of_rule(rule, 0.0)],
            Self::Stops(rule) => vec![of_rule(rule, 1.0)],
            Self::Has(usage) => vec![of_rule(usage.rule, 0.5)],
            Self::StopsWith(usage) => vec![of_rule(usage.rule, 1.0)],
            Self::Proves(premise, rule) => vec![of_premise(premise, 3.0), of_rule(rule, 3.5)],
        }
    }
}
