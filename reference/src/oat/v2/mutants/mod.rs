//! Plausible mistakes in a v2 type checker.
//!
//! Each judgement of the checker first asks here whether a mutant replaces it. A mutant answers
//! for the cases that it gets wrong, and leaves the others (`None`) to the real rule.

mod expressions;
mod programs;
mod statements;
mod subtyping;

use super::Checker;
use super::rules::Rule;
use super::statements::Returns;
use crate::common::derivation::Judged;
use crate::common::mistake::Mistake;
use crate::oat::ast::{Block, Expr, Program, RefType, Stmt, Type};
use crate::{Mutant, PremiseId};

type Bent<T = ()> = Option<Judged<T>>;

#[derive(Clone, Copy)]
pub(super) enum Bend {
    Subtype(fn(&mut Checker, &Type, &Type) -> Bent),
    /// Demands equal types where this premise allows a subtype.
    NoSubtypingAt(PremiseId),
    SubtypeRef(fn(&mut Checker, &RefType, &RefType) -> Bent),
    WellFormed(fn(&mut Checker, &Type) -> Bent),
    Expression(fn(&mut Checker, &Expr) -> Bent<Type>),
    /// Drops the `?` from the type of the expression that this premise is about.
    NullIgnoredAt(PremiseId),
    Statement(fn(&mut Checker, &Stmt) -> Bent<Returns>),
    Block(fn(&mut Checker, &Block) -> Bent<Returns>),
    Program(fn(&mut Checker, &Program) -> Judged),
}

type TypingMistake = Mistake<Rule, Bend>;

fn table() -> impl Iterator<Item = &'static TypingMistake> {
    let topics = [
        subtyping::MISTAKES,
        expressions::MISTAKES,
        statements::MISTAKES,
        programs::MISTAKES,
    ];
    topics.into_iter().flatten()
}

pub fn all() -> impl Iterator<Item = Mutant> {
    table().map(Mistake::typing_mutant)
}

pub(super) fn bend(name: &str) -> Option<Bend> {
    table()
        .find(|mistake| mistake.name == name)
        .map(|mistake| mistake.fault)
}

impl Checker {
    fn proving(&self, premise: PremiseId) -> bool {
        self.derivation.goal() == Some(premise)
    }
}

pub(super) fn subtype(c: &mut Checker, t1: &Type, t2: &Type) -> Bent {
    match c.bend? {
        Bend::Subtype(judge) => judge(c, t1, t2),
        Bend::NoSubtypingAt(premise) if c.proving(premise) => subtyping::only_if_equal(t1, t2),
        _ => None,
    }
}

pub(super) fn subtype_ref(c: &mut Checker, ref1: &RefType, ref2: &RefType) -> Bent {
    let Bend::SubtypeRef(judge) = c.bend? else {
        return None;
    };
    judge(c, ref1, ref2)
}

pub(super) fn well_formed(c: &mut Checker, t: &Type) -> Bent {
    let Bend::WellFormed(judge) = c.bend? else {
        return None;
    };
    judge(c, t)
}

pub(super) fn expression(c: &mut Checker, expr: &Expr) -> Bent<Type> {
    match c.bend? {
        Bend::Expression(judge) => judge(c, expr),
        Bend::NullIgnoredAt(premise) if c.proving(premise) => {
            Some(unbent(c, |c| c.expression(expr)).map(|t| match t {
                Type::Nullable(referent) => Type::Ref(referent),
                other => other,
            }))
        }
        _ => None,
    }
}

pub(super) fn statement(c: &mut Checker, stmt: &Stmt) -> Bent<Returns> {
    let Bend::Statement(judge) = c.bend? else {
        return None;
    };
    judge(c, stmt)
}

pub(super) fn block(c: &mut Checker, block: &Block) -> Bent<Returns> {
    let Bend::Block(judge) = c.bend? else {
        return None;
    };
    judge(c, block)
}

pub(super) fn program(c: &mut Checker, program: &Program) -> Bent {
    let Bend::Program(judge) = c.bend? else {
        return None;
    };
    Some(judge(c, program))
}

/// Runs `judge` with the real rules.
fn unbent<T>(c: &mut Checker, judge: impl FnOnce(&mut Checker) -> T) -> T {
    let bend = c.bend.take();
    let outcome = judge(c);
    c.bend = bend;
    outcome
}
