//! The type checker of Oat v1: one function per rule, with the rule stated above it.
//!
//! The contexts of a judgement are fields of [`Checker`]: `G` is `globals`, `L` is `locals` and
//! `rt` is `result`. There is no subtyping, so types must be equal.

mod declarations;
mod expressions;
pub mod mutants;
mod operators;
pub mod rules;
#[deny(clippy::wildcard_enum_match_arm)]
mod statements;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ast::{Name, Program, ReturnType, Signature, Type};
use crate::common::derivation::{Derivation, Derives, Judged};
use crate::common::scopes::Scopes;

/// Derives `⊢ program`.
pub fn check(
    program: &Program,
    derivation: Derivation,
    mistake: Option<&str>,
) -> (Derivation, Judged) {
    let mut checker = Checker {
        derivation,
        globals: FxHashMap::default(),
        locals: Scopes::default(),
        result: ReturnType::Void,
        bend: mistake.and_then(mutants::bend),
    };
    let outcome = checker.typ_prog(program);
    (checker.derivation, outcome)
}

struct Checker {
    derivation: Derivation,
    globals: FxHashMap<Name, Global>,
    locals: Scopes<Name, Type>,
    result: ReturnType,
    /// The judgement that a mutant replaces.
    bend: Option<mutants::Bend>,
}

#[derive(Clone)]
enum Global {
    Value(Type),
    Function(Rc<Signature>),
}

impl Derives for Checker {
    fn derivation(&mut self) -> &mut Derivation {
        &mut self.derivation
    }
}

impl Checker {
    /// Runs `judge`, then forgets the locals that it bound.
    fn scoped<T>(&mut self, judge: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.locals.mark();
        let outcome = judge(self);
        self.locals.restore(mark);
        outcome
    }
}
