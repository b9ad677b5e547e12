//! Finds the contested points that a parsed program touches. The parser finds those of syntax,
//! and the type checker those that depend on what is in scope.
//!
//! The tests here ignore scope where that is simpler. They may flag too much, never too little.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::ast::{Binding, ExprKind, For, Name, Program, RefType, Stmt, StmtKind, Version};
use super::builtins::Builtin;
use super::points;
use super::walk::returns;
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
        let holds_function = matches!(&value.kind, ExprKind::Var(other) if !values.contains(other))
            || matches!(&value.kind, ExprKind::Null(it) if matches!(it.ty, RefType::Function(_)));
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

    program.each_stmt(&mut |stmt| {
        if let StmtKind::Assign { target, .. } = &stmt.kind {
            flag(
                points::GLOBAL_FUNCTION_ASSIGNMENT,
                matches!(&target.kind, ExprKind::Var(name) if function_holders.contains(name)),
            );
        }
        if let StmtKind::For(it) = &stmt.kind {
            flag(points::FOR_STEP_SHADOWING, body_shadows_step(it, &globals));
        }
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
            flag(points::MISSING_RETURN, !returns(&function.body));
        }
    }
}

fn body_shadows_step(it: &For, globals: &Names) -> bool {
    let declared = it.body.iter().filter_map(Stmt::declared).cloned();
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
