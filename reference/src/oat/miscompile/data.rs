//! Mistakes in structs, arrays and globals.

use rustc_hash::FxHashMap;

use super::{Miscompilation, helpers, map_constants, map_values};
use crate::oat::ast::{Expr, ExprKind, Name, Program, StmtKind, Type};
use crate::oat::nodes;
use crate::oat::v1::rules::Rule as V1;
use crate::oat::v2::rules::Rule as V2;

pub const MISTAKES: &[Miscompilation] = &[
    Miscompilation {
        name: "fields-in-written-order",
        about: "stores the fields of a new struct in the order in which they are written",
        rules: (V2::TYP_STRUCTEX, None),
        rewrite: |program| {
            let misplace = in_written_order(program);
            map_values(program, misplace);
        },
    },
    Miscompilation {
        name: "global-fields-in-written-order",
        about: "stores the fields of a global struct in the order in which they are written",
        rules: (V2::TYP_GGDECL, None),
        rewrite: |program| {
            let misplace = in_written_order(program);
            map_constants(program, misplace);
        },
    },
    Miscompilation {
        name: "array-literal-reversed",
        about: "stores the elements of an array literal from last to first",
        rules: (V2::TYP_CARR, Some(V1::TYP_ARRLIT)),
        rewrite: |program| map_values(program, reversed),
    },
    Miscompilation {
        name: "global-array-reversed",
        about: "stores the elements of a global array from last to first",
        rules: (V2::TYP_GGDECL, Some(V1::TYP_VDECL)),
        rewrite: |program| map_constants(program, reversed),
    },
    Miscompilation {
        name: "initializer-skips-last",
        about: "stops one element early when it initialises an array of `int` or `bool`",
        rules: (V2::TYP_NEWARRAYINIT, None),
        rewrite: |program| {
            map_values(program, |expr| match &expr.kind {
                ExprKind::ArrayInit(init) if matches!(init.element.ty, Type::Int | Type::Bool) => {
                    helpers::value("clear_last", [expr])
                }
                _ => expr,
            });
        },
    },
    Miscompilation {
        name: "length-evaluated-twice",
        about: "evaluates the length of an initialized array once to allocate it, and again to fill it",
        rules: (V2::TYP_NEWARRAYINIT, None),
        rewrite: |program| {
            map_values(program, |mut expr| {
                if let ExprKind::ArrayInit(init) = &mut expr.kind {
                    init.length = helpers::twice(&init.length);
                }
                expr
            });
        },
    },
    Miscompilation {
        name: "new-array-not-zeroed",
        about: "leaves something other than zero in `new int[n]`",
        rules: (V2::TYP_NEWARRAY, Some(V1::TYP_ARRZEROINT)),
        rewrite: |program| {
            map_values(program, |expr| match &expr.kind {
                ExprKind::ArrayDefault { element, .. } if element.ty == Type::Int => {
                    helpers::value("fill_with_ones", [expr])
                }
                _ => expr,
            });
        },
    },
    Miscompilation {
        name: "no-bounds-check",
        about: "reads an element without checking the index",
        rules: (V2::TYP_INDEX, None),
        rewrite: |program| load_with(program, "load_unchecked"),
    },
    Miscompilation {
        name: "bounds-check-off-by-one",
        about: "reads the element after the last one",
        rules: (V2::TYP_INDEX, None),
        rewrite: |program| load_with(program, "load_one_past"),
    },
    Miscompilation {
        name: "negative-index-unchecked",
        about: "reads an element at a negative index",
        rules: (V2::TYP_INDEX, None),
        rewrite: |program| load_with(program, "load_below_zero"),
    },
    Miscompilation {
        name: "no-bounds-check-on-store",
        about: "assigns to an element without checking the index",
        rules: (V2::TYP_INDEX, None),
        rewrite: store_unchecked,
    },
];

/// Values change places only with others of their type, so that what goes wrong is the same on
/// every machine.
fn in_written_order(program: &Program) -> impl Fn(Expr) -> Expr + use<> {
    let declared: FxHashMap<Name, _> = (program.structs())
        .map(|declared| (declared.name.name.clone(), declared.fields.clone()))
        .collect();
    move |mut expr| {
        if let ExprKind::NewStruct { name, fields } = &mut expr.kind
            && let Some(declared) = declared.get(&name.name)
        {
            let mut types = FxHashMap::default();
            let mut unfilled: FxHashMap<&Type, Vec<&Name>> = FxHashMap::default();
            for field in declared.iter().rev() {
                types.insert(&field.name.name, &field.ty.ty);
                unfilled
                    .entry(&field.ty.ty)
                    .or_default()
                    .push(&field.name.name);
            }
            for field in fields {
                let ty = types.get(&field.name.name);
                if let Some(next) = ty.and_then(|ty| unfilled.get_mut(ty)?.pop()) {
                    field.name.name = next.clone();
                }
            }
        }
        expr
    }
}

fn reversed(mut expr: Expr) -> Expr {
    if let ExprKind::ArrayLiteral { items, .. } = &mut expr.kind {
        items.reverse();
    }
    expr
}

fn load_with(program: &mut Program, helper: &str) {
    map_values(program, |expr| match expr.kind {
        ExprKind::Index { array, index } => helpers::value(helper, [*array, *index]),
        _ => expr,
    });
}

fn store_unchecked(program: &mut Program) {
    program.each_stmt_mut(&mut |stmt| {
        if let StmtKind::Assign { target, value } = &mut stmt.kind
            && let ExprKind::Index { array, index } = &mut target.kind
        {
            let take = |operand| std::mem::replace(operand, nodes::int(0));
            let operands = [&mut **array, index, value].map(take);
            stmt.kind = StmtKind::Call(helpers::call("store_unchecked", operands));
        }
    });
}
