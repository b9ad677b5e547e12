//! The type checker of Mini C: one function per rule, with the rule stated above it.
//!
//! The environment `Γ` is the fields `structs`, `functions` and `variables` of [`Checker`], and
//! `τ0` is `result`. A function that is not named after a rule either picks the rule for a
//! judgement by the form of the syntax, or abbreviates a kind of premise.

mod declarations;
mod expressions;
pub mod mutants;
pub mod rules;
mod statements;
mod types;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::types::Type;
use super::ast::{File, Ident, Name, Variable};
use crate::common::derivation::{Derivation, Derives, Failure, Judged};
use crate::common::scopes::Scopes;
use crate::{PremiseId, Span};

/// What running a program needs to know about its types.
#[derive(Default)]
pub struct Facts {
    /// For the span of each field name after a `->`, the position of that field in its structure.
    pub field_slots: FxHashMap<Span, u32>,
    /// The span of the left operand of each comparison of pointers.
    pub compared_pointers: FxHashSet<Span>,
}

/// Derives `Γ ⊢ file`, where `Γ` holds `putchar` and the allocator.
pub fn check(
    file: &File,
    allocator: &str,
    derivation: Derivation,
    mistake: Option<&str>,
) -> (Derivation, Judged<Facts>) {
    let predefined = [("putchar", Type::Int), (allocator, Type::VoidPointer)];
    let takes_int = |(name, result): (&str, Type)| {
        let (params, span) = (vec![Type::Int], None);
        (
            name.into(),
            Rc::new(Prototype {
                result,
                params,
                span,
            }),
        )
    };
    let mut checker = Checker {
        derivation,
        structs: FxHashMap::default(),
        functions: predefined.into_iter().map(takes_int).collect(),
        variables: Scopes::default(),
        result: Type::Int,
        facts: Facts::default(),
        bend: mistake.and_then(mutants::bend),
    };
    let outcome = mutants::file(&mut checker, file)
        .unwrap_or_else(|| checker.judge(|c| c.file_decls(file), |_| None))
        .and_then(|()| checker.file_main(file));
    (checker.derivation, outcome.map(|()| checker.facts))
}

struct Checker {
    derivation: Derivation,
    structs: FxHashMap<Name, Fields>,
    functions: FxHashMap<Name, Rc<Prototype>>,
    variables: Scopes<Name, Type>,
    result: Type,
    facts: Facts,
    /// The judgement that a mutant replaces.
    bend: Option<mutants::Bend>,
}

/// The position and the type of each field of a structure.
type Fields = FxHashMap<Name, (u32, Type)>;

struct Prototype {
    result: Type,
    params: Vec<Type>,
    /// Where the function is named. `None` if it is predefined.
    span: Option<Span>,
}

impl Derives for Checker {
    fn derivation(&mut self) -> &mut Derivation {
        &mut self.derivation
    }
}

impl Checker {
    /// Runs `judge` in `Γ + {τ1 x1, .., τn xn}`.
    fn with_variables(
        &mut self,
        variables: &[Variable],
        judge: impl FnOnce(&mut Self) -> Judged,
    ) -> Judged {
        let mark = self.variables.mark();
        self.bind(variables);
        let outcome = judge(self);
        self.variables.restore(mark);
        outcome
    }

    fn bind(&mut self, variables: &[Variable]) {
        for Variable { ty, name } in variables {
            self.variables.bind(name.name.clone(), ty.into());
        }
    }

    /// The premise that `x1, .., xn` are distinct.
    fn require_unique(&mut self, id: PremiseId, what: &str, variables: &[Variable]) -> Judged {
        let mut seen = FxHashSet::default();
        let repeated = variables.iter().find(|it| !seen.insert(&it.name.name));
        self.premise(id, |_| {
            repeated.map_or(Ok(()), |it| Err(declared_twice(what, &it.name)))
        })
    }
}

fn declared_twice(what: &str, Ident { name, span }: &Ident) -> Failure {
    Failure::new(*span, format!("there is already a {what} `{name}`"))
}

fn undeclared(what: &str, Ident { name, span }: &Ident) -> Failure {
    Failure::new(
        *span,
        format!("no {what} `{name}` is declared at this point"),
    )
}
