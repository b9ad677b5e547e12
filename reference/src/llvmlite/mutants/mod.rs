//! Backends with one plausible mistake each. Most are edits to the lowered program, so that the
//! interpreter and the compiled code go wrong alike.

mod calls;
mod edits;
mod instructions;
mod memory;

use super::check::Checked;
use super::code::Program;
use super::rules::Rule;
use super::syntax::ast::Type;
use super::usages;
use crate::common::mistake::Mistake;
use crate::{Diagnostic, Mutant, MutantKind, Span, Usage};

#[derive(Clone, Copy)]
pub enum Fault {
    /// Changes what the program does.
    Edit(fn(&mut Program)),
    /// Takes a type and its true size, and gives the size that the backend believes.
    Size(fn(&Type, i64) -> i64),
    /// The backend gives up on a program that uses this rule.
    Lacks(Rule),
    /// The backend gives up on a program that has this usage.
    LacksUsage(Usage),
}

type Entry = Mistake<Rule, Fault>;

const fn mistake(name: &'static str, rule: Rule, about: &'static str, fault: Fault) -> Entry {
    Mistake {
        name,
        about,
        rule,
        fault,
    }
}

fn entries() -> impl Iterator<Item = &'static Entry> {
    [instructions::MISTAKES, memory::MISTAKES, calls::MISTAKES]
        .into_iter()
        .flatten()
}

pub fn all() -> Vec<Mutant> {
    let mutant = |entry: &Entry| Mutant {
        kind: MutantKind::Behaviour,
        ..entry.typing_mutant()
    };
    entries().map(mutant).collect()
}

pub fn find(name: Option<&str>) -> Option<Fault> {
    let found = entries().find(|entry| Some(entry.name) == name);
    found.map(|entry| entry.fault)
}

pub fn size(fault: Option<Fault>, ty: &Type, bytes: i64) -> i64 {
    match fault {
        Some(Fault::Size(believed)) => believed(ty, bytes),
        _ => bytes,
    }
}

pub fn apply(fault: Option<Fault>, checked: Checked) -> Result<Program, Diagnostic> {
    let mut program = checked.program;
    let gives_up = match fault {
        Some(Fault::Edit(edit)) => {
            edit(&mut program);
            false
        }
        Some(Fault::Lacks(rule)) => checked.rules.contains(&rule.id()),
        Some(Fault::LacksUsage(usage)) => usages::find(&program).contains(&usage),
        Some(Fault::Size(_)) | None => false,
    };
    if gives_up {
        return Err(Diagnostic::unsupported(Span::default(), "not implemented"));
    }
    Ok(program)
}
