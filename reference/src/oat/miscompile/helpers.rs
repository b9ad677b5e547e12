//! The functions of `helpers.oat`, for mistakes that would otherwise evaluate an operand twice.

use std::collections::BTreeSet;

use crate::Options;
use crate::oat::ast::{Call, Expr, ExprKind, Program, Version};
use crate::oat::{front_end, nodes};

/// Calls a helper with `operands`, which are given in the order of their evaluation.
pub fn call<const N: usize>(helper: &str, operands: [Expr; N]) -> Call {
    let callee = ExprKind::FunctionName(format!("mutant_{helper}").into());
    nodes::call(callee.into(), operands.into_iter().rev().collect())
}

pub fn value<const N: usize>(helper: &str, operands: [Expr; N]) -> Expr {
    ExprKind::Call(call(helper, operands)).into()
}

/// Evaluates `expr` twice, and has its first value.
pub fn twice(expr: &Expr) -> Expr {
    value("first", [expr.clone(), expr.clone()])
}

pub fn add_to(program: &mut Program) {
    let source = include_bytes!("helpers.oat");
    let parsed = front_end::parse(
        source,
        Version::V2,
        &Options::default(),
        &mut BTreeSet::new(),
    );
    let mut helpers = parsed.unwrap_or_default();
    // These are no places in the program's source.
    helpers.each_stmt_mut(&mut |stmt| stmt.span = Default::default());
    program.decls.extend(helpers.decls);
}
