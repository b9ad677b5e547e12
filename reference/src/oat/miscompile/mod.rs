//! Plausible mistakes of code generation.
//!
//! Each is a rewrite of a program that has been type checked, so the backend and the interpreter
//! make it alike and know nothing of it. What it leaves need not be well typed.

mod data;
mod helpers;
mod operators;
mod statements;

use super::ast::{Decl, Expr, Program, StmtKind, Version};
use super::{nodes, v1, v2};
use crate::{Mutant, MutantKind};

struct Miscompilation {
    name: &'static str,
    about: &'static str,
    /// The rule of the construct in each version. Version 1 lacks some constructs.
    rules: (v2::rules::Rule, Option<v1::rules::Rule>),
    rewrite: fn(&mut Program),
}

fn table() -> impl Iterator<Item = &'static Miscompilation> {
    let topics = [operators::MISTAKES, data::MISTAKES, statements::MISTAKES];
    topics.into_iter().flatten()
}

pub fn all(version: Version) -> impl Iterator<Item = Mutant> {
    table().filter_map(move |mistake| {
        let rule = match version {
            Version::V2 => mistake.rules.0.id(),
            Version::V1 => mistake.rules.1?.id(),
        };
        Some(Mutant {
            name: mistake.name,
            about: mistake.about,
            rule: Some(rule),
            kind: MutantKind::Behaviour,
        })
    })
}

/// Makes `mistake`, if it is one of these.
pub fn apply(mistake: Option<&str>, program: &mut Program) {
    if let Some(mistake) = table().find(|entry| Some(entry.name) == mistake) {
        (mistake.rewrite)(program);
        helpers::add_to(program);
    }
}

/// Replaces each expression that a function evaluates, children first. The target of an
/// assignment is not one, though its parts are.
fn map_values(program: &mut Program, replace: impl Fn(Expr) -> Expr) {
    program.each_stmt_mut(&mut |stmt| {
        let values = match &mut stmt.kind {
            StmtKind::Assign { target, value } => {
                target.children_mut().into_iter().chain([value]).collect()
            }
            _ => stmt.parts_mut().0,
        };
        values.into_iter().for_each(|value| map(value, &replace));
    });
}

/// Replaces each part of each global initializer, children first.
fn map_constants(program: &mut Program, replace: impl Fn(Expr) -> Expr) {
    for decl in &mut program.decls {
        if let Decl::Global(global) = decl {
            map(&mut global.value, &replace);
        }
    }
}

fn map(expr: &mut Expr, replace: &impl Fn(Expr) -> Expr) {
    for child in expr.children_mut() {
        map(child, replace);
    }
    *expr = replace(std::mem::replace(expr, nodes::int(0)));
}
