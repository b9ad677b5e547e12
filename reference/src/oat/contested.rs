//! Finds the contested points that a parsed program touches. The parser finds those of syntax,
//! and the type checker those that depend on what is in scope.
//!
//! The tests here ignore scope where that is simpler. They may flag too much, never too little.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::ast::{Binding, Block, ExprKind, For, Name, Program, RefType, Stmt, StmtKind, Version};
use super::builtins::Builtin;
use super::points;
use crate::PointId;

type Names = FxHashSet<Name>;

pub fn find(program: &Program, version: Version, found: &mut BTreeSet<PointId>) {
    let mut flag = |point, touched: bool| {
        if touched {
            found.insert(point);
        }
    };

    let mut values = Names::default();
    let mut function_holders = Names::default();
    for Binding { name, value } in program.globals() {
        value.each_expr(&mut |part| {
            let aliases = matches!(&part.kind, ExprKind::Var(other) if values.contains(other));
            flag(points::GLOBAL_ALIAS, aliases);
        });
        let holds_function = match &value.kind {
            ExprKind::Var(other) => !values.contains(other),
            ExprKind::Null(referent) => matches!(referent.ty, RefType::Function(_)),
            _ => false,
        };
        if holds_function {
            function_holders.insert(name.name.clone());
        }
        values.insert(name.name.clone());
    }

    let mut globals = values;
    globals.extend(program.functions().map(|f| f.name.name.clone()));
    let clashes = globals.iter().any(|name| points::is_linker_name(name));
    flag(points::LINKER_NAME, clashes);
    globals.extend(Builtin::ALL.map(|builtin| builtin.name().into()));

    program.each_stmt(&mut |stmt| match &stmt.kind {
        StmtKind::Assign { target, .. } => flag(
            points::GLOBAL_FUNCTION_ASSIGNMENT,
            matches!(&target.kind, ExprKind::Var(name) if function_holders.contains(name)),
        ),
        StmtKind::For(it) => flag(points::FOR_STEP_SHADOWING, body_shadows_step(it, &globals)),
        _ => {}
    });

    if version == Version::V1 {
        for function in program.functions() {
            let params: Names = function
                .params
                .iter()
                .map(|p| p.name.name.clone())
                .collect();
            flag(
                points::REPEATED_PARAMETER,
                params.len() < function.params.len(),
            );
            flag(points::MISSING_RETURN, !ends_in_return(&function.body));
        }
    }
}

fn declared_name(stmt: &Stmt) -> Option<Name> {
    match &stmt.kind {
        StmtKind::Declare(local) => Some(local.name.name.clone()),
        _ => None,
    }
}

fn body_shadows_step(it: &For, globals: &Names) -> bool {
    let declared = it.body.iter().filter_map(declared_name);
    let shadowed: Names = declared.filter(|name| globals.contains(name)).collect();
    let mut named = false;
    if let Some(step) = it.step.as_ref().filter(|_| !shadowed.is_empty()) {
        step.each_expr(&mut |expr| {
            if let ExprKind::Var(name) | ExprKind::FunctionName(name) = &expr.kind {
                named |= shadowed.contains(name);
            }
        });
    }
    named
}

/// Whether every way through `block` ends in a `return`, which no rule of v1 asks for.
fn ends_in_return(block: &Block) -> bool {
    match block.last().map(|stmt| &stmt.kind) {
        Some(StmtKind::Return(_)) => true,
        Some(StmtKind::If(it)) => ends_in_return(&it.then) && ends_in_return(&it.otherwise),
        _ => false,
    }
}
