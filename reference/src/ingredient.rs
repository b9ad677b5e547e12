//! The things in a program that a compiler may get wrong, as a diagnosis tells them apart.

use std::fmt;

use crate::{Language, Options, Phase, RuleId};

/// A construct, perhaps in a context. It displays as a noun phrase: "`length` inside a loop".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Ingredient {
    pub construct: &'static str,
    /// Empty if the construct may stand anywhere.
    pub context: &'static str,
    /// The rule that a compiler has wrong if it mishandles the ingredient.
    pub rule: Option<RuleId>,
    /// Whether that is the rule of the context, and not of the construct.
    pub blames_context: bool,
    /// The part of that rule: the name of a premise, another word such as `scope`, or nothing.
    pub aspect: &'static str,
    pub role: Role,
    /// From 0 to 4, how particular the ingredient is. Particular ones often fit failures by chance.
    pub detail: u8,
}

/// What an ingredient can explain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Role {
    /// Why a valid program fails.
    Construct,
    /// That too, and why a compiler misses the fault of an ill-typed program that has it. The text
    /// states that mistake: "A `while` counts as returning".
    Misleading(&'static str),
    /// Why a compiler misses any fault that lies where this program's does. The text is as above.
    PlaceOfFault(&'static str),
    /// Which of the faults that break one premise this is. The construct is a clause: "when a
    /// field is given twice".
    KindOfFault,
    /// Why a program does not stop with its run-time error. The text is as above.
    Guarded(&'static str),
}

/// The context of nearly everything, which goes without saying.
pub(crate) const IN_FUNCTION: &str = "in a function";

const USES_RULE: &str = "a program that uses";

impl Ingredient {
    /// The rule, if the ingredient is no more than the use of one.
    pub fn whole_rule(&self) -> Option<RuleId> {
        self.rule.filter(|_| self.construct == USES_RULE)
    }

    /// The phrase for a title.
    pub fn in_brief(&self) -> String {
        match self.context {
            IN_FUNCTION => self.construct.into(),
            _ => self.to_string(),
        }
    }

    /// What ingredients have in common that one mistake may well affect together: a construct with
    /// one type and with another, say.
    pub fn family(&self) -> String {
        match self.context.starts_with("with ") {
            _ if self.blames_context => self.context.into(),
            true => self.construct.into(),
            false => self.in_brief(),
        }
    }

    /// For a language that tells no more apart: the rules and usages of a program, in ascending order.
    pub fn in_derivation(language: &dyn Language, source: &[u8], options: &Options) -> Vec<Self> {
        let ingredient = |rule, construct, context, detail| Self {
            construct,
            context,
            rule: Some(rule),
            blames_context: false,
            aspect: "",
            role: Role::Construct,
            detail,
        };
        let rules = language
            .analyse(source, Phase::Types, options)
            .rules()
            .into_iter();
        let usages = language.usages_in(source).into_iter();
        let mut found: Vec<_> = (rules.map(|it| ingredient(it, USES_RULE, it.as_str(), 0)))
            .chain(usages.map(|it| ingredient(it.rule, "a program in which", it.clause, 1)))
            .collect();
        found.sort_unstable();
        found
    }
}

impl fmt::Display for Ingredient {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.context {
            "" => f.write_str(self.construct),
            context => write!(f, "{} {context}", self.construct),
        }
    }
}
