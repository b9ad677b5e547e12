//! Plausible mistakes in a code generator. Each is a rewriting of the program, so that it shows in
//! the interpreter and in compiled code alike.

mod registers;
mod selection;

use std::mem;

use super::Expr::{self, *};
use super::{Program, Stmt};
use crate::common::mistake::Mistake;
use crate::minic::ast::BinOp;
use crate::minic::typing::rules::Rule;
use crate::{Mutant, MutantKind};

#[derive(Clone, Copy)]
enum Rewrite {
    Expr(fn(Expr) -> Expr),
    Stmt(fn(Stmt) -> Stmt),
    Program(fn(&mut Program)),
}

type Entry = Mistake<Rule, Rewrite>;

fn entries() -> impl Iterator<Item = &'static Entry> {
    selection::MISTAKES.iter().chain(registers::MISTAKES)
}

pub fn all() -> impl Iterator<Item = Mutant> {
    entries().map(|entry| Mutant {
        kind: MutantKind::Behaviour,
        ..entry.typing_mutant()
    })
}

pub fn apply(mistake: Option<&str>, program: &mut Program) {
    let bodies = program.functions.iter_mut().map(|it| &mut it.body);
    let entry = entries().find(|entry| Some(entry.name) == mistake);
    match entry.map(|it| it.fault) {
        Some(Rewrite::Expr(mut rewrite)) => bodies.for_each(|it| each_expr(it, &mut rewrite)),
        Some(Rewrite::Stmt(mut rewrite)) => bodies.for_each(|it| each_stmt(it, &mut rewrite)),
        Some(Rewrite::Program(rewrite)) => rewrite(program),
        None => {}
    }
}

fn binary(op: BinOp, left: Expr, right: Expr) -> Expr {
    Binary(op, left.into(), right.into())
}

/// Rewrites the statements of a tree from its leaves up.
fn each_stmt(stmt: &mut Stmt, rewrite: &mut impl FnMut(Stmt) -> Stmt) {
    match stmt {
        Stmt::Eval(..) | Stmt::Return(..) => {}
        Stmt::If(_, _, then, otherwise) => {
            each_stmt(then, rewrite);
            each_stmt(otherwise, rewrite);
        }
        Stmt::While(_, _, body) => each_stmt(body, rewrite),
        Stmt::Block(_, stmts) => stmts.iter_mut().for_each(|s| each_stmt(s, rewrite)),
    }
    *stmt = rewrite(mem::replace(stmt, Stmt::Block(0..0, Vec::new())));
}

/// Rewrites the expressions of a tree from their leaves up.
fn each_expr(stmt: &mut Stmt, rewrite: &mut impl FnMut(Expr) -> Expr) {
    each_stmt(stmt, &mut |mut stmt| {
        match &mut stmt {
            Stmt::Eval(e, _) | Stmt::Return(e, _) | Stmt::If(e, ..) | Stmt::While(e, ..) => {
                each_part(e, rewrite);
            }
            Stmt::Block(..) => {}
        }
        stmt
    });
}

fn each_part(expr: &mut Expr, rewrite: &mut impl FnMut(Expr) -> Expr) {
    match expr {
        Constant(_) | Local(_) | Meaningless => {}
        SetLocal(_, a) | Field(a, _) | Neg(a) | Not(a) => each_part(a, rewrite),
        SetField(a, _, b) | Binary(_, a, b) | OrderPointers(_, a, b) => {
            each_part(a, rewrite);
            each_part(b, rewrite);
        }
        Call(_, args) => args.iter_mut().for_each(|arg| each_part(arg, rewrite)),
    }
    *expr = rewrite(mem::replace(expr, Meaningless));
}
