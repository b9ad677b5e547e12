//! Faults inside expressions.

use super::near_miss::UNDECLARED;
use super::{Fault, edit_expr, in_both, in_v2};
use crate::oat::ast::{ArrayInit, BinOp, Call, Expr, ExprKind, Program, RefType, Type, UnOp};
use crate::oat::builtins::Builtin;
use crate::oat::generate::builder::Builder;
use crate::oat::nodes::{self, ident, int, var, written};

pub const FAULTS: &[Fault] = &[
    in_both(8, |b, program| wrong_type(b, program, |_| true)),
    in_both(14, |b, program| {
        wrong_type(b, program, |ty| {
            matches!(ty, Type::Ref(_) | Type::Nullable(_))
        })
    }),
    in_v2(4, |b, program| {
        wrong_type(b, program, |ty| {
            matches!(ty, Type::Ref(RefType::Function(_)))
        })
    }),
    in_both(6, ill_typed_subterm),
    in_both(2, foreign_operands),
    in_both(1, foreign_operand),
    in_v2(2, null_taken_apart),
    in_v2(3, narrowly_missed_subtyping),
    in_v2(2, one_way_equality),
    in_both(2, wrong_arity),
    in_both(1, void_call_as_value),
    in_both(1, call_of_a_non_function),
    in_v2(4, wrong_fields),
    in_v2(1, unknown_field),
    in_v2(3, ill_formed_type),
    in_v2(1, array_without_default),
    in_v2(1, index_variable_taken),
];

/// Replaces an expression by one that `make` builds from the type that was asked of it.
fn replace(
    b: &mut Builder,
    program: &mut Program,
    wanted: impl Fn(&Type) -> bool,
    make: impl FnOnce(&mut Builder, &Type, Expr) -> Option<Expr>,
) -> Option<()> {
    let is_wanted = |b: &Builder, expr: &Expr| b.asked_of(expr).is_some_and(&wanted);
    edit_expr(b, program, is_wanted, |b, expr| {
        let asked = b.asked_of(expr)?.clone();
        *expr = make(b, &asked, expr.clone())?;
        Some(())
    })
}

/// Puts `array` under `length`, where its element type cannot matter to what is around it.
fn replace_int_by_length(b: &mut Builder, program: &mut Program, array: Expr) -> Option<()> {
    replace(
        b,
        program,
        |ty| *ty == Type::Int,
        |_, _, _| Some(ExprKind::Length(array.into()).into()),
    )
}

fn wrong_type(b: &mut Builder, program: &mut Program, wanted: fn(&Type) -> bool) -> Option<()> {
    replace(b, program, wanted, |b, asked, _| {
        let other = b.near_miss(asked);
        Some(b.constant(&other, 0))
    })
}

fn ill_typed_subterm(b: &mut Builder, program: &mut Program) -> Option<()> {
    replace(
        b,
        program,
        |_| true,
        |b, asked, original| {
            Some(match (b.dice.below(3), asked) {
                (0, _) if !b.is_v2() => var(b.pick_callable(|_| true)?.name),
                (1, Type::Int) => nodes::binary(original, BinOp::Add, nodes::boolean(true)),
                _ => var("unbound"),
            })
        },
    )
}

/// An operator on two operands of a type that some other language would allow.
fn foreign_operands(b: &mut Builder, program: &mut Program) -> Option<()> {
    use BinOp::*;
    let (op, operand, result) = b.dice.one_of([
        (Lt, Type::Bool, Type::Bool),
        (Ge, Type::Bool, Type::Bool),
        (Eq, Type::Bool, Type::Bool),
        (Ne, Type::STRING, Type::Bool),
        (And, Type::Int, Type::Int),
        (BitOr, Type::Bool, Type::Bool),
        (Add, Type::STRING, Type::STRING),
    ]);
    replace(
        b,
        program,
        |ty| *ty == result,
        |b, _, _| {
            Some(nodes::binary(
                b.constant(&operand, 0),
                op,
                b.constant(&operand, 0),
            ))
        },
    )
}

fn foreign_operand(b: &mut Builder, program: &mut Program) -> Option<()> {
    let (kind, result) = b.dice.one_of([
        (ExprKind::Unary(UnOp::Not, int(1).into()), Type::Bool),
        (
            ExprKind::Unary(UnOp::BitNot, nodes::boolean(true).into()),
            Type::Int,
        ),
        (ExprKind::Length(nodes::string("text").into()), Type::Int),
        (nodes::index(nodes::string("text"), int(0)).kind, Type::Int),
    ]);
    replace(b, program, |ty| *ty == result, |_, _, _| Some(kind.into()))
}

/// Indexes, measures, projects or calls a null.
fn null_taken_apart(b: &mut Builder, program: &mut Program) -> Option<()> {
    let kind = b.dice.below(4);
    let is_of_kind = |_: &Builder, expr: &Expr| {
        use ExprKind::{Call, Field, Index, Length};
        matches!(
            (kind, &expr.kind),
            (0, Index { .. }) | (1, Length(_)) | (2, Field { .. }) | (3, Call(_))
        )
    };
    edit_expr(b, program, is_of_kind, |b, expr| {
        let whole = expr.children_mut().into_iter().next()?;
        let Type::Ref(referent) = b.asked_of(whole)? else {
            return None;
        };
        *whole = ExprKind::Null(written(referent.clone())).into();
        Some(())
    })
}

/// A near miss of a type that the program itself need not have, as an element of a new array.
fn narrowly_missed_subtyping(b: &mut Builder, program: &mut Program) -> Option<()> {
    let inner = Type::Ref(b.any_reference(1)?);
    let inner = if b.dice.percent(50) {
        b.near_miss(&inner)
    } else {
        inner
    };
    let element = b.dice.one_of([inner.clone(), Type::array(inner)]);
    let other = b.near_miss(&element);
    let item = b.constant(&other, 0);
    replace_int_by_length(b, program, nodes::array(element, vec![item]))
}

fn one_way_equality(b: &mut Builder, program: &mut Program) -> Option<()> {
    let referent = b.any_reference(1)?;
    let mut sides =
        [Type::Ref(referent.clone()), Type::Nullable(referent)].map(|ty| b.constant(&ty, 0));
    b.dice.shuffle(&mut sides);
    let ([left, right], op) = (sides, b.dice.one_of([BinOp::Eq, BinOp::Ne]));
    replace(
        b,
        program,
        |ty| *ty == Type::Bool,
        |_, _, _| Some(nodes::binary(left, op, right)),
    )
}

pub fn change_arity(b: &mut Builder, call: &mut Call) {
    if b.dice.percent(50) || call.args.pop().is_none() {
        call.args.push(int(0));
    }
}

fn wrong_arity(b: &mut Builder, program: &mut Program) -> Option<()> {
    edit_expr(
        b,
        program,
        |_, e| matches!(e.kind, ExprKind::Call(_)),
        |b, expr| {
            let ExprKind::Call(call) = &mut expr.kind else {
                return None;
            };
            change_arity(b, call);
            Some(())
        },
    )
}

fn void_call_as_value(b: &mut Builder, program: &mut Program) -> Option<()> {
    let call = b.call_of(Builtin::PrintInt.name(), vec![int(0)]);
    replace(
        b,
        program,
        |_| true,
        |_, _, _| Some(ExprKind::Call(call).into()),
    )
}

fn call_of_a_non_function(b: &mut Builder, program: &mut Program) -> Option<()> {
    let call = b.call_of(&b.globals.first()?.name, vec![]);
    replace(
        b,
        program,
        |_| true,
        |_, _, _| Some(ExprKind::Call(call).into()),
    )
}

fn wrong_fields(b: &mut Builder, program: &mut Program) -> Option<()> {
    edit_expr(
        b,
        program,
        |_, e| matches!(e.kind, ExprKind::NewStruct { .. }),
        |b, expr| {
            let ExprKind::NewStruct { name, fields } = &mut expr.kind else {
                return None;
            };
            let repeated = b.dice.pick(fields)?.clone();
            let any = b.dice.below(fields.len());
            match b.dice.below(6) {
                0 => *name = ident(UNDECLARED),
                1 => fields.push(nodes::binding("extra", int(0))),
                2 => fields.push(repeated),
                3 => drop(fields.remove(any)),
                _ => fields[any] = repeated,
            }
            Some(())
        },
    )
}

fn unknown_field(b: &mut Builder, program: &mut Program) -> Option<()> {
    edit_expr(
        b,
        program,
        |_, e| matches!(e.kind, ExprKind::Field { .. }),
        |b, expr| {
            let ExprKind::Field { field, .. } = &mut expr.kind else {
                return None;
            };
            *field = b
                .dice
                .take(b.structs.iter().flat_map(|s| &s.fields))?
                .name
                .clone();
            Some(())
        },
    )
}

fn ill_formed_type(b: &mut Builder, program: &mut Program) -> Option<()> {
    let referent = b.ill_formed();
    let element = Type::Nullable(referent.clone());
    let array = match b.dice.below(3) {
        0 => nodes::array(b.dice.one_of([element, Type::Ref(referent)]), vec![]),
        1 => ExprKind::ArrayDefault {
            element: written(element),
            length: int(1).into(),
        }
        .into(),
        _ => {
            let value = ExprKind::Null(written(referent)).into();
            let init = ArrayInit {
                element: written(element),
                length: int(1),
                index: ident("k"),
                value,
            };
            ExprKind::ArrayInit(init.into()).into()
        }
    };
    replace_int_by_length(b, program, array)
}

fn array_without_default(b: &mut Builder, program: &mut Program) -> Option<()> {
    let element = written(Type::Ref(b.any_reference(1)?));
    replace_int_by_length(
        b,
        program,
        ExprKind::ArrayDefault {
            element,
            length: int(2).into(),
        }
        .into(),
    )
}

fn index_variable_taken(b: &mut Builder, program: &mut Program) -> Option<()> {
    let index = ident(b.dice.one_of(["argc", "v0", "v1"]));
    let init = ArrayInit {
        element: written(Type::Int),
        length: int(2),
        index,
        value: int(0),
    };
    replace_int_by_length(b, program, ExprKind::ArrayInit(init.into()).into())
}
