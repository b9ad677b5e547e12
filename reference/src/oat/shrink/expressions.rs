//! Edits to expressions.

use super::{expr_at, with_expr};
use crate::oat::ast::{Expr, ExprKind, Program, RefType, StmtKind, Type};
use crate::oat::nodes::{self, boolean, int, string, written};

/// Replaces an expression by a literal, by something inside it, or by a simpler one of its kind.
pub fn simplify(program: &Program, site: usize) -> Option<Vec<Program>> {
    let expr = expr_at(program, site)?;
    let mut simpler = literals();
    for child in expr.children() {
        simpler.push(child.clone());
        simpler.extend(child.children().into_iter().cloned());
    }
    match &expr.kind {
        ExprKind::Int(value) => simpler.extend([2, value >> 32, value / 2].map(int)),
        ExprKind::ArrayLiteral { element, items } => {
            let without = |i| [&items[..i], &items[i + 1..]].concat();
            simpler.extend((0..items.len()).map(|i| nodes::array(element.ty.clone(), without(i))));
            simpler.push(nodes::array(Type::Int, vec![int(0); items.len()]));
        }
        ExprKind::ArrayInit(init) => {
            simpler.push(nodes::array(init.element.ty.clone(), vec![]));
            simpler.push(nodes::array(
                init.element.ty.clone(),
                vec![init.value.clone()],
            ));
            let mut of_ints = init.clone();
            (of_ints.element.ty, of_ints.value) = (Type::Int, int(0));
            simpler.push(ExprKind::ArrayInit(of_ints).into());
        }
        ExprKind::Null(_) => simpler.push(ExprKind::Null(written(RefType::String)).into()),
        ExprKind::Call(call) => simpler.extend(returned_by(program, &call.callee)),
        ExprKind::Bool(_)
        | ExprKind::String(_)
        | ExprKind::Var(_)
        | ExprKind::FunctionName(_)
        | ExprKind::ArrayDefault { .. }
        | ExprKind::Index { .. }
        | ExprKind::Length(_)
        | ExprKind::NewStruct { .. }
        | ExprKind::Field { .. }
        | ExprKind::Unary(..)
        | ExprKind::Binary(..) => {}
    }
    if !expr.children().is_empty() || matches!(expr.kind, ExprKind::Var(_)) {
        simpler.extend(stand_ins(program));
    }
    Some(
        simpler
            .iter()
            .map(|replacement| with_expr(program, site, replacement))
            .collect(),
    )
}

pub fn literals() -> Vec<Expr> {
    vec![int(0), int(1), boolean(true), boolean(false), string("")]
}

/// How many of the program's own values are tried in place of each expression.
const STAND_INS: usize = 4;

/// Values of reference types that the program builds somewhere. There is no literal for those.
fn stand_ins(program: &Program) -> Vec<Expr> {
    let mut found = Vec::new();
    program.each_expr(&mut |expr| {
        use ExprKind::{ArrayLiteral, NewStruct, Null};
        if found.len() < STAND_INS
            && matches!(expr.kind, ArrayLiteral { .. } | NewStruct { .. } | Null(_))
        {
            found.push(expr.clone());
        }
    });
    found
}

/// What the function that `callee` names returns at its end.
fn returned_by(program: &Program, callee: &Expr) -> Option<Expr> {
    let (ExprKind::Var(name) | ExprKind::FunctionName(name)) = &callee.kind else {
        return None;
    };
    let function = program.functions().find(|f| f.name.name == *name)?;
    let StmtKind::Return(value) = &function.body.last()?.kind else {
        return None;
    };
    value.clone()
}
