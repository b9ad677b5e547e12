//! The function at which execution starts.
//!
//! The course's runtime calls `program` with a count and an array of strings, and takes the low
//! byte of whatever comes back. Nothing checks the types that the program declares for them.

use super::ast::{ExprKind, Function, Program, RefType, ReturnType, Type, TypedName};
use crate::{Diagnostic, Span};

pub const ENTRY_POINT: &str = "program";

/// The typing rules do not require an entry point; running does.
pub fn entry_point(program: &Program) -> Result<&Function, Diagnostic> {
    let needed = "a program needs `int program(int argc, string[] argv)` to run";
    let mut functions = program.functions();
    (functions.find(|function| &*function.name.name == ENTRY_POINT))
        .ok_or_else(|| Diagnostic::unsupported(Span::default(), needed))
}

/// What a parameter of the entry point holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Given<'a> {
    Count,
    Arguments,
    /// The arguments, seen as an array of this other type. Only its length means anything.
    Disguised(&'a Type),
    /// An address taken for a number, a number taken for an address, or what a register held.
    Garbage,
}

impl<'a> Given<'a> {
    pub fn to(param: &'a TypedName, position: usize) -> Self {
        match (position, &param.ty.ty) {
            (0, Type::Int) => Self::Count,
            (1, Type::Ref(RefType::Array(element)) | Type::Nullable(RefType::Array(element))) => {
                match &**element {
                    Type::Ref(RefType::String) | Type::Nullable(RefType::String) => Self::Arguments,
                    other => Self::Disguised(other),
                }
            }
            _ => Self::Garbage,
        }
    }
}

/// Whether the body names a parameter that holds garbage.
pub fn uses_garbage(entry: &Function) -> bool {
    let params = entry.params.iter().enumerate();
    let garbage = params.filter(|(position, param)| Given::to(param, *position) == Given::Garbage);
    let names: Vec<_> = garbage.map(|(_, param)| &param.name.name).collect();
    let mut is_used = false;
    for stmt in &entry.body {
        stmt.each_expr(&mut |expr| {
            is_used |= matches!(&expr.kind, ExprKind::Var(name) if names.contains(&name));
        });
    }
    is_used
}

/// If not, a course's compiler exits with part of an address or a stale register, and we with 0.
pub fn gives_exit_code(entry: &Function) -> bool {
    matches!(entry.result.ty, ReturnType::Value(Type::Int | Type::Bool))
}
