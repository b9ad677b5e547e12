//! Mistakes in control flow, scopes and calls.

use std::mem::{discriminant, swap, take};

use rustc_hash::FxHashMap;

use super::{Miscompilation, helpers};
use crate::oat::ast::{BinOp, Decl, ExprKind, For, Function, Program, StmtKind, Type};
use crate::oat::nodes::{assign, binary, binding, boolean, if_else, int, var};
use crate::oat::v1::rules::Rule as V1;
use crate::oat::v2::rules::Rule as V2;

pub const MISTAKES: &[Miscompilation] = &[
    Miscompilation {
        name: "step-before-body",
        about: "runs the step of a `for` before its body",
        rules: (V2::TYP_FOR, Some(V1::TYP_FOR)),
        rewrite: |program| {
            change_statements(program, |stmt| {
                if let StmtKind::For(it) = stmt
                    && let Some(step) = it.step.take()
                {
                    it.body
                        .insert(0, if_else(boolean(true), vec![*step], vec![]));
                }
            });
        },
    },
    Miscompilation {
        name: "missing-condition-is-false",
        about: "never enters a `for` that has no condition",
        rules: (V2::TYP_FOR, Some(V1::TYP_FOR)),
        rewrite: |program| {
            change_statements(program, |stmt| {
                if let StmtKind::For(it) = stmt {
                    it.condition.get_or_insert_with(|| boolean(false));
                }
            });
        },
    },
    Miscompilation {
        name: "while-runs-at-least-once",
        about: "runs the body of a `while` once even if its condition is false",
        rules: (V2::TYP_WHILE, Some(V1::TYP_WHILE)),
        rewrite: |program| change_statements(program, run_at_least_once),
    },
    Miscompilation {
        name: "ifq-branches-swapped",
        about: "takes the first branch of an `if?` on null",
        rules: (V2::TYP_IFQ, None),
        rewrite: |program| {
            change_statements(program, |stmt| {
                if let StmtKind::IfNonNull(it) = stmt {
                    swap(&mut it.then, &mut it.otherwise);
                }
            });
        },
    },
    Miscompilation {
        name: "ifq-evaluates-twice",
        about: "evaluates the value of an `if?` once to test it, and again to bind it",
        rules: (V2::TYP_IFQ, None),
        rewrite: |program| {
            change_statements(program, |stmt| {
                if let StmtKind::IfNonNull(it) = stmt {
                    it.scrutinee = helpers::twice(&it.scrutinee);
                }
            });
        },
    },
    Miscompilation {
        name: "condition-evaluated-twice",
        about: "evaluates the condition of an `if` twice",
        rules: (V2::TYP_IF, Some(V1::TYP_IF)),
        rewrite: |program| {
            change_statements(program, |stmt| {
                if let StmtKind::If(it) = stmt {
                    it.condition = helpers::twice(&it.condition);
                }
            });
        },
    },
    Miscompilation {
        name: "void-return-goes-on",
        about: "generates no code for `return;`, so that control goes on past an early one",
        rules: (V2::TYP_RETVOID, Some(V1::TYP_RETVOID)),
        rewrite: |program| {
            change_statements(program, |stmt| {
                if *stmt == StmtKind::Return(None) {
                    *stmt = if_else(boolean(true), vec![], vec![]).kind;
                }
            });
        },
    },
    Miscompilation {
        name: "local-overwrites-global",
        about: "stores a local in the global variable that it shadows",
        rules: (V2::TYP_DECL, Some(V1::TYP_DECL)),
        rewrite: overwrite_shadowed_globals,
    },
    Miscompilation {
        name: "seventh-argument-lost",
        about: "reads a seventh argument, the first on the stack, as zero",
        rules: (V2::TYP_CALL, Some(V1::TYP_CALL)),
        rewrite: |program| {
            for function in functions(program) {
                if let Some(seventh) = function.params.get(6)
                    && matches!(seventh.ty.ty, Type::Int | Type::Bool)
                {
                    let clear = assign(var(seventh.name.name.clone()), int(0));
                    function.body.insert(0, clear);
                }
            }
        },
    },
    Miscompilation {
        name: "stack-arguments-swapped",
        about: "passes the seventh and the eighth argument in each other's place",
        rules: (V2::TYP_CALL, Some(V1::TYP_CALL)),
        rewrite: |program| {
            for function in functions(program) {
                if let Some([seventh, eighth]) = function.params.get_mut(6..8)
                    && seventh.ty.ty == eighth.ty.ty
                {
                    swap(seventh, eighth);
                }
            }
        },
    },
];

fn change_statements(program: &mut Program, change: impl Fn(&mut StmtKind)) {
    program.each_stmt_mut(&mut |stmt| change(&mut stmt.kind));
}

fn functions(program: &mut Program) -> impl Iterator<Item = &mut Function> {
    program.decls.iter_mut().filter_map(|decl| match decl {
        Decl::Function(function) => Some(function),
        _ => None,
    })
}

fn run_at_least_once(stmt: &mut StmtKind) {
    // No variable of the program can start with a capital.
    const FIRST: &str = "First";
    if let StmtKind::While { condition, body } = stmt {
        *stmt = StmtKind::For(For {
            decls: vec![binding(FIRST, boolean(true))],
            condition: Some(binary(var(FIRST), BinOp::Or, condition.clone())),
            step: Some(assign(var(FIRST), boolean(false)).into()),
            body: take(body),
        });
    }
}

/// Only where both start as literals of one type, so that no value is taken for another type.
fn overwrite_shadowed_globals(program: &mut Program) {
    let is_literal = |kind: &ExprKind| {
        matches!(
            kind,
            ExprKind::Int(_) | ExprKind::Bool(_) | ExprKind::String(_)
        )
    };
    let literals: FxHashMap<_, _> = (program.globals())
        .filter(|global| is_literal(&global.value.kind))
        .map(|global| (global.name.name.clone(), discriminant(&global.value.kind)))
        .collect();
    change_statements(program, |stmt| {
        if let StmtKind::Declare(local) = stmt
            && literals.get(&local.name.name) == Some(&discriminant(&local.value.kind))
        {
            *stmt = assign(var(local.name.name.clone()), local.value.clone()).kind;
        }
    });
}
