//! The type checker of Oat v2: one function per rule, with the rule stated above it.
//!
//! The contexts of a judgement are fields of [`Checker`]: `H` is `structs`, `G` is `globals`, `L`
//! is `locals` and `rt` is `result`. A function that is not named after a rule either picks the
//! rule for a judgement by the form of the syntax, or abbreviates a kind of premise.

mod declarations;
mod expressions;
pub mod mutants;
mod operators;
pub mod rules;
mod statements;
mod subtyping;
mod well_formed;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{Name, Program, ReturnType, Type, TypedName};
use crate::Span;
use crate::common::derivation::{Derivation, Derives, Judged};
use crate::common::scopes::Scopes;

/// For the span of each field name after a `.`, the position of that field in its struct.
pub type FieldSlots = FxHashMap<Span, usize>;

/// Derives `⊢ program`.
pub fn check(
    program: &Program,
    derivation: Derivation,
    mistake: Option<&str>,
) -> (Derivation, Judged<FieldSlots>) {
    let mut checker = Checker {
        derivation,
        structs: FxHashMap::default(),
        globals: FxHashMap::default(),
        locals: Scopes::default(),
        result: ReturnType::Void,
        known_prefixes: FxHashSet::default(),
        field_slots: FieldSlots::default(),
        bend: mistake.and_then(mutants::bend),
    };
    let outcome =
        mutants::program(&mut checker, program).unwrap_or_else(|| checker.typ_prog(program));
    (checker.derivation, outcome.map(|()| checker.field_slots))
}

struct Checker {
    derivation: Derivation,
    structs: FxHashMap<Name, Rc<Fields>>,
    globals: FxHashMap<Name, Global>,
    locals: Scopes<Name, Type>,
    result: ReturnType,
    /// Pairs of structs already compared, so that wide structs cost their width only once.
    known_prefixes: FxHashSet<(Name, Name)>,
    field_slots: FieldSlots,
    /// The judgement that a mutant replaces.
    bend: Option<mutants::Bend>,
}

#[derive(Clone, Default)]
struct Global {
    ty: Type,
    is_function: bool,
}

/// The fields of a struct, in declared order.
#[derive(Default)]
struct Fields {
    list: Vec<(Name, Type)>,
    slots: FxHashMap<Name, usize>,
}

impl Fields {
    fn new(declared: &[TypedName]) -> Self {
        let names = || declared.iter().map(|field| field.name.name.clone());
        Self {
            list: names()
                .zip(declared.iter().map(|f| f.ty.ty.clone()))
                .collect(),
            slots: names().zip(0..).collect(),
        }
    }

    fn type_of(&self, field: &str) -> Option<&Type> {
        self.slots.get(field).map(|&slot| &self.list[slot].1)
    }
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
