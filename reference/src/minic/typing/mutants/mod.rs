//! Plausible mistakes in a Mini C type checker.
//!
//! Each judgement of the checker first asks here whether a mutant replaces it. A mutant answers
//! for the cases that it gets wrong, and leaves the others (`None`) to the real rule.

mod expressions;
mod scopes;

use super::Checker;
use super::rules::Rule;
use super::types::Type;
use crate::common::derivation::{Failure, Judged};
use crate::common::mistake::Mistake;
use crate::minic::ast::{Block, Decl, Expr, File};
use crate::{Mutant, PremiseId, Span};

type Bent<T = ()> = Option<Judged<T>>;

#[derive(Clone, Copy)]
pub(super) enum Bend {
    Compatible(fn(&mut Checker, &Type, &Type) -> Bent),
    Expression(fn(&mut Checker, &Expr) -> Bent<Type>),
    /// Demands an int where these premises allow any type.
    IntOnlyAt(&'static [PremiseId]),
    Block(fn(&mut Checker, &Block) -> Bent),
    Declaration(fn(&mut Checker, &Decl) -> Bent),
    File(fn(&mut Checker, &File) -> Judged),
}

type TypingMistake = Mistake<Rule, Bend>;

fn table() -> impl Iterator<Item = &'static TypingMistake> {
    expressions::MISTAKES.iter().chain(scopes::MISTAKES)
}

pub fn all() -> impl Iterator<Item = Mutant> {
    table().map(Mistake::typing_mutant)
}

pub(super) fn bend(name: &str) -> Option<Bend> {
    table().find(|it| it.name == name).map(|it| it.fault)
}

pub(super) fn compatible(c: &mut Checker, t1: &Type, t2: &Type) -> Bent {
    match c.bend? {
        Bend::Compatible(judge) => judge(c, t1, t2),
        _ => None,
    }
}

pub(super) fn expression(c: &mut Checker, expr: &Expr) -> Bent<Type> {
    match c.bend? {
        Bend::Expression(judge) => judge(c, expr),
        Bend::IntOnlyAt(premises) if premises.contains(&c.derivation.goal()?) => {
            true_type(c, expr)?.is_pointer().then(|| refuse(expr.span))
        }
        _ => None,
    }
}

pub(super) fn block(c: &mut Checker, block: &Block) -> Bent {
    match c.bend? {
        Bend::Block(judge) => judge(c, block),
        _ => None,
    }
}

pub(super) fn declaration(c: &mut Checker, decl: &Decl) -> Bent {
    match c.bend? {
        Bend::Declaration(judge) => judge(c, decl),
        _ => None,
    }
}

pub(super) fn file(c: &mut Checker, file: &File) -> Bent {
    match c.bend? {
        Bend::File(judge) => Some(judge(c, file)),
        _ => None,
    }
}

/// The type that the real rules give to `expr`, if they give it one.
fn true_type(c: &mut Checker, expr: &Expr) -> Option<Type> {
    let bend = c.bend.take();
    let outcome = c.expression(expr);
    c.bend = bend;
    outcome.ok()
}

fn refuse<T>(span: Span) -> Judged<T> {
    Err(Failure::new(span, "the mutant refuses this"))
}
