//! The type checker of RecSPL: one function per attributed rule, with the rule stated above it.
//!
//! `ok(X)` is the sheet's `typecheck(X)` and `type(X)` its `typeof(X)`. Where the sheet gives a
//! phrase the undefined type, which no rule accepts, the checker fails at once. A function that is
//! not named after a rule either picks the rule by the form of the syntax, or abbreviates a kind of
//! premise.

mod commands;
mod conditions;
mod declarations;
pub mod mutants;
mod operators;
mod terms;

use std::fmt;

use super::ast::{Name, Program};
use super::editions;
use super::rules::Rule;
use super::scope::SymbolTable;
use crate::common::derivation::{Derivation, Derives, Failure, Judged};
use crate::{Claim, Options, PremiseId, Span};

/// Derives `ok(PROG)`.
pub fn check(
    program: &Program,
    table: &SymbolTable,
    derivation: &mut Derivation,
    options: &Options,
) -> Judged {
    let mut checker = Checker {
        derivation,
        program,
        table,
        types: vec![Type::Unknown; program.name_count],
        function_types: Vec::new(),
        return_is_required: editions::return_is_required(options),
        bend: mutants::bend(options.mistake),
    };
    checker.prog()
}

struct Checker<'a> {
    derivation: &'a mut Derivation,
    program: &'a Program<'a>,
    table: &'a SymbolTable,
    /// The type linked to each id of the symbol table.
    types: Vec<Type>,
    /// The types of the functions around the phrase being checked, outermost first.
    function_types: Vec<Type>,
    return_is_required: bool,
    bend: Option<mutants::Bend>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Type {
    Num,
    Text,
    Bool,
    Void,
    /// Of `eq` and `grt`, which take numbers and yield a truth value.
    Comparison,
    /// Whichever is needed, for a phrase whose premise a mutant has switched off.
    #[default]
    Unknown,
}

impl Type {
    fn is(self, other: Type) -> bool {
        self == other || self == Type::Unknown || other == Type::Unknown
    }

    /// This type, unless one of the phrase's `parts` got by only because a premise is off.
    fn given(self, parts: &[Type]) -> Type {
        if parts.contains(&Type::Unknown) {
            Type::Unknown
        } else {
            self
        }
    }

    /// What a derivation says of code that has this type.
    fn claim(self, code: Span) -> Option<Claim> {
        Claim::quoting("", code, format_args!(" : {self}"))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Type::Num => "num",
            Type::Text => "text",
            Type::Bool => "bool",
            Type::Void => "void",
            Type::Comparison => "a comparison",
            Type::Unknown => "any type",
        })
    }
}

impl Derives for Checker<'_> {
    fn derivation(&mut self) -> &mut Derivation {
        self.derivation
    }
}

impl Checker<'_> {
    /// Uses a rule that gives a phrase the type `t` with no premise.
    fn axiom(&mut self, rule: Rule, t: Type) -> Type {
        self.judge(|c| c.rule(rule), |()| None);
        t
    }

    fn link(&mut self, name: &Name, t: Type) {
        self.types[self.table.id(name)] = mutants::link(self, name, t);
    }

    fn linked(&self, name: &Name) -> Type {
        self.types[self.table.id(name)]
    }

    /// The premise `type(X) = expected`, where `infer` finds `type(X)`. Yields that type.
    fn require_type(
        &mut self,
        id: PremiseId,
        expected: Type,
        (span, message): (Span, &str),
        infer: impl FnOnce(&mut Self) -> Judged<Type>,
    ) -> Judged<Type> {
        self.premise(id, |c| {
            let found = infer(c)?;
            if found.is(expected) || mutants::fits(c, id, found, expected) {
                Ok(found)
            } else {
                Err(Failure::new(span, message).mismatch(expected, found))
            }
        })
    }

    /// The premises `ok(X) ∧ ok(LIST)` of a rule `LIST ::= X LIST`, all the way down the list, but
    /// without recursion: lists are not limited in length.
    fn require_each<T>(
        &mut self,
        [first, rest]: [PremiseId; 2],
        items: &[T],
        check: impl Fn(&mut Self, &T) -> Judged,
        check_empty: fn(&mut Self),
    ) -> Judged {
        let Some((head, tail)) = items.split_first() else {
            check_empty(self);
            return Ok(());
        };
        self.rule(first.rule());
        self.premise(first, |c| check(c, head))?;
        self.premise(rest, |c| {
            for item in tail {
                c.rule(first.rule());
                c.premise(first, |c| check(c, item))?;
            }
            check_empty(c);
            Ok(())
        })
    }
}
