//! Mistakes in literals and operators.

use super::{Miscompilation, map_values};
use crate::oat::ast::BinOp::{self, *};
use crate::oat::ast::{Expr, ExprKind, Program, UnOp};
use crate::oat::nodes::{binary, int};
use crate::oat::v1::rules::Rule as V1;
use crate::oat::v2::rules::Rule as V2;

pub const MISTAKES: &[Miscompilation] = &[
    Miscompilation {
        name: "32-bit-literals",
        about: "keeps only the low 32 bits of an integer literal",
        rules: (V2::TYP_INT, Some(V1::TYP_INT)),
        rewrite: |program| {
            program.each_expr_mut(&mut |expr| {
                if let ExprKind::Int(number) = &mut expr.kind {
                    *number = (*number as i32).into();
                }
            });
        },
    },
    Miscompilation {
        name: "32-bit-arithmetic",
        about: "adds, subtracts and multiplies in 32 bits",
        rules: (V2::TYP_INTOPS, Some(V1::TYP_INTOPS)),
        rewrite: |program| {
            map_binary(program, &[Add, Sub, Mul], |left, op, right| {
                binary(binary(binary(left, op, right), Shl, int(32)), Sar, int(32))
            });
        },
    },
    Miscompilation {
        name: "swapped-shifts",
        about: "takes `>>` for the arithmetic shift and `>>>` for the logical one",
        rules: (V2::TYP_INTOPS, Some(V1::TYP_INTOPS)),
        rewrite: |program| {
            map_binary(program, &[Shr, Sar], |left, op, right| {
                binary(left, if op == Shr { Sar } else { Shr }, right)
            });
        },
    },
    Miscompilation {
        name: "bit-or-adds",
        about: "compiles `[|]` as `+`",
        rules: (V2::TYP_INTOPS, Some(V1::TYP_INTOPS)),
        rewrite: |program| map_binary(program, &[BitOr], |left, _, right| binary(left, Add, right)),
    },
    Miscompilation {
        name: "at-most-is-less",
        about: "compiles `<=` as `<`",
        rules: (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS)),
        rewrite: |program| map_binary(program, &[Le], |left, _, right| binary(left, Lt, right)),
    },
    Miscompilation {
        name: "unsigned-comparisons",
        about: "orders integers as if they had no sign",
        rules: (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS)),
        rewrite: |program| {
            let flip_sign = |operand| binary(operand, Add, int(i64::MIN));
            map_binary(program, &[Lt, Le, Gt, Ge], |left, op, right| {
                binary(flip_sign(left), op, flip_sign(right))
            });
        },
    },
    Miscompilation {
        name: "comparisons-overflow",
        about: "orders two integers by the sign of their difference, which may overflow",
        rules: (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS)),
        rewrite: |program| {
            map_binary(program, &[Lt, Le, Gt, Ge], |left, op, right| {
                binary(binary(left, Sub, right), op, int(0))
            });
        },
    },
    Miscompilation {
        name: "or-is-exclusive",
        about: "takes `true | true` to be false",
        rules: (V2::TYP_BOOLOPS, Some(V1::TYP_BOOLOPS)),
        rewrite: |program| map_binary(program, &[Or], |left, _, right| binary(left, Ne, right)),
    },
    Miscompilation {
        name: "complement-negates",
        about: "compiles `~` as `-`",
        rules: (V2::TYP_BITNEG, Some(V1::TYP_BITNEG)),
        rewrite: |program| replace_unary(program, UnOp::BitNot, UnOp::Neg),
    },
    Miscompilation {
        name: "not-flips-every-bit",
        about: "compiles `!` as `~`, so that `!true` is not zero",
        rules: (V2::TYP_LOGNOT, Some(V1::TYP_LOGNOT)),
        rewrite: |program| replace_unary(program, UnOp::Not, UnOp::BitNot),
    },
];

fn map_binary(program: &mut Program, ops: &[BinOp], replace: impl Fn(Expr, BinOp, Expr) -> Expr) {
    map_values(program, |expr| match expr.kind {
        ExprKind::Binary(op, left, right) if ops.contains(&op) => replace(*left, op, *right),
        _ => expr,
    });
}

fn replace_unary(program: &mut Program, meant: UnOp, used: UnOp) {
    map_values(program, |expr| match expr.kind {
        ExprKind::Unary(op, operand) if op == meant => ExprKind::Unary(used, operand).into(),
        _ => expr,
    });
}
