//! The names of typing rules and of their premises.

use std::fmt;

/// The name of a rule, such as `TYP_IFQ`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(pub(crate) &'static str);

/// The name of a premise, such as `TYP_IFQ.nullable`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PremiseId(pub(crate) &'static str);

/// A rule and its premises, in the order of the specification.
#[derive(Debug)]
pub struct RuleInfo {
    pub id: RuleId,
    pub premises: &'static [PremiseId],
}

impl RuleId {
    pub fn as_str(self) -> &'static str {
        self.0
    }
}

impl PremiseId {
    pub fn as_str(self) -> &'static str {
        self.0
    }

    /// The rule that this is a premise of.
    pub fn rule(self) -> RuleId {
        RuleId(self.0.split_once('.').map_or(self.0, |(rule, _)| rule))
    }
}

impl fmt::Display for RuleId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.0)
    }
}

impl fmt::Display for PremiseId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.0)
    }
}

/// Declares the rules of a language.
///
/// `TYP_WHILE { condition, body }` gives the variant `Rule::TYP_WHILE`, the premises
/// `TYP_WHILE.condition` and `TYP_WHILE.body`, and an entry in the table `RULES`.
macro_rules! rules {
    ($($rule:ident $({ $($premise:ident),+ })?)+) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Rule { $($rule),+ }

        impl Rule {
            pub const fn id(self) -> $crate::RuleId {
                $crate::RuleId(match self { $(Rule::$rule => stringify!($rule)),+ })
            }
        }

        impl From<Rule> for $crate::RuleId {
            fn from(rule: Rule) -> Self {
                rule.id()
            }
        }

        pub const RULES: &[$crate::RuleInfo] = &[$($crate::RuleInfo {
            id: Rule::$rule.id(),
            premises: &[$($($crate::common::rules::premise_id!($rule, $premise)),+)?],
        }),+];

        $($(
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            pub struct $rule { $(pub $premise: $crate::PremiseId),+ }

            pub const $rule: $rule =
                $rule { $($premise: $crate::common::rules::premise_id!($rule, $premise)),+ };
        )?)+
    };
}

macro_rules! premise_id {
    ($rule:ident, $premise:ident) => {
        $crate::PremiseId(concat!(stringify!($rule), ".", stringify!($premise)))
    };
}

pub(crate) use {premise_id, rules};
