//! The things about a program that may be why a compiler fails it.

use oat_reference::{Ingredient, PremiseId, Role, RuleId, Step, Usage};

use crate::engine::survey::StepCodec;
use crate::model::case::Expect;
use crate::model::result::CaseResult;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Trait<'a> {
    /// The case was written for the known fault at this position.
    WrittenFor(usize),
    /// The premise is the one to blame.
    Blamed(&'a str),
    /// The premise fails, perhaps because one further in does.
    Broken(&'a str),
    /// The premise fails, and the ingredient is the kind of its fault, or may hide it.
    BrokenWith(&'a str, Ingredient),
    Has(Ingredient),
    Uses(&'a str),
    Usage(Usage),
    /// The premise is proved by the rule.
    Proves(PremiseId, RuleId),
    /// The program must stop with a run-time error.
    Stops,
    /// It must, and it uses the rule.
    StopsWith(&'a str),
}

/// What the reference knows of one program.
#[derive(Default)]
pub(super) struct Facts<'a> {
    pub blamed: Option<&'a str>,
    /// The premises that fail, innermost first.
    pub trail: Vec<&'a str>,
    pub rules: Vec<&'a str>,
    pub steps: Vec<Step>,
    pub usages: Vec<Usage>,
    /// A result does not store these.
    pub ingredients: Vec<Ingredient>,
    pub stops: bool,
}

impl<'a> Facts<'a> {
    /// Of the program or twin that must be accepted.
    pub fn of_valid(case: &'a CaseResult, codec: &StepCodec) -> Self {
        let derivation = codec.accepted(&case.steps);
        Self {
            rules: case.rules.iter().map(String::as_str).collect(),
            steps: derivation.steps,
            usages: derivation.usages,
            stops: case.expect == Expect::RuntimeError,
            ..Self::default()
        }
    }

    /// Of the program that must be rejected.
    pub fn of_invalid(case: &'a CaseResult, codec: &StepCodec) -> Self {
        Self {
            blamed: case.violates.as_deref(),
            trail: case.trail.iter().map(String::as_str).collect(),
            usages: codec.rejected(&case.steps).usages,
            ..Self::default()
        }
    }

    /// Each trait once. Of two that fit equally well, the earlier is the better explanation.
    pub fn traits(&self) -> Vec<Trait<'a>> {
        let mut traits = self.plain_traits();
        for &ingredient in &self.ingredients {
            let with = |premise: &'a str| Trait::BrokenWith(premise, ingredient);
            match (ingredient.role, self.blamed) {
                (Role::Construct | Role::Misleading(_), None)
                | (Role::PlaceOfFault(_), Some(_)) => traits.push(Trait::Has(ingredient)),
                (Role::Guarded(_), None) if self.stops => traits.push(Trait::Has(ingredient)),
                (Role::Misleading(_), Some(blamed)) if ingredient.context.is_empty() => {
                    traits.push(with(blamed));
                }
                (Role::KindOfFault, Some(_)) => traits.extend(self.broken().map(with)),
                _ => {}
            }
        }
        let proves = |step: &Step| Some(Trait::Proves(step.premise?, step.rule));
        // These say roughly what ingredients say well.
        if self.ingredients.is_empty() {
            let stopping = self.rules.iter().filter(|_| self.stops);
            traits.extend(self.steps.iter().filter_map(proves));
            traits.extend(stopping.copied().map(Trait::StopsWith));
        }
        traits
    }

    fn plain_traits(&self) -> Vec<Trait<'a>> {
        let blamed = self.blamed.map(Trait::Blamed).into_iter();
        blamed
            .chain(self.broken().map(Trait::Broken))
            .chain(self.rules.iter().copied().map(Trait::Uses))
            .chain(self.usages.iter().copied().map(Trait::Usage))
            .chain(self.stops.then_some(Trait::Stops))
            .collect()
    }

    fn broken(&self) -> impl Iterator<Item = &'a str> {
        let trail = self.trail.iter().enumerate();
        trail.filter_map(|(at, it)| (!self.trail[..at].contains(it)).then_some(*it))
    }
}

impl<'a> Trait<'a> {
    /// The plain traits, which are those that a score may depend on. A rejected case also fails if
    /// its twin is refused, so the twin's are among them.
    pub(crate) fn scored(case: &'a CaseResult, codec: &StepCodec) -> Vec<Self> {
        let facts = Facts {
            blamed: case.violates.as_deref(),
            trail: case.trail.iter().map(String::as_str).collect(),
            ..Facts::of_valid(case, codec)
        };
        facts.plain_traits()
    }

    /// How particular it is. Particular traits are many, so some fit by chance. A rule or a usage
    /// ranks below an ingredient that says the same, as only that can be taken out of a program.
    pub(super) fn detail(self) -> u8 {
        match self {
            Self::WrittenFor(_) | Self::Blamed(_) => 0,
            Self::Has(it) if !matches!(it.role, Role::PlaceOfFault(_)) => it.detail,
            Self::Broken(_) | Self::BrokenWith(..) => 1,
            Self::Uses(_) | Self::Stops | Self::StopsWith(_) => 2,
            Self::Has(_) => 3,
            Self::Usage(_) => 4,
            Self::Proves(..) => 5,
        }
    }

    /// The rule that a compiler has wrong if this is the cause, and the part of it if there is one.
    pub(super) fn place(self) -> Option<(&'a str, &'a str)> {
        match self {
            Self::WrittenFor(_) | Self::Stops => None,
            Self::BrokenWith(premise, it) if it.role == Role::KindOfFault => {
                premise.split_once('.')
            }
            Self::Blamed(premise) | Self::Broken(premise) => premise.split_once('.'),
            Self::Proves(premise, _) => premise.as_str().split_once('.'),
            Self::Has(it) | Self::BrokenWith(_, it) => Some((it.rule?.as_str(), it.aspect)),
            Self::Uses(rule) | Self::StopsWith(rule) => Some((rule, "")),
            Self::Usage(usage) => Some((usage.rule.as_str(), "")),
        }
    }

    /// Whether one mistake would show as both.
    pub(super) fn is_face_of(self, other: Self) -> bool {
        let part = |it: Self| it.place().filter(|(_, part)| !part.is_empty());
        self == other || part(self).is_some_and(|own| part(other) == Some(own))
    }
}
