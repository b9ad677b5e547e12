//! Plausible mistakes in a parser's table of operators.

use super::{BindingPower, specified_power};
use crate::oat::ast::BinOp::{self, *};
use crate::{Mutant, MutantKind};

const MISTAKES: &[(&str, &str, BindingPower)] = &[
    (
        "right-associative-minus",
        "groups `a - b - c` from the right",
        |op| match op {
            Add | Sub => (op.precedence(), op.precedence()),
            _ => specified_power(op),
        },
    ),
    (
        "right-associative-shifts",
        "groups `a << b << c` from the right",
        |op| match op {
            Shl | Shr | Sar => (op.precedence(), op.precedence()),
            _ => specified_power(op),
        },
    ),
    (
        "times-binds-like-plus",
        "gives `*` the precedence of `+`",
        |op| bind_like(Add, &[Mul], op),
    ),
    (
        "shifts-bind-like-times",
        "gives the shifts the precedence of `*`",
        |op| bind_like(Mul, &[Shl, Shr, Sar], op),
    ),
    (
        "or-binds-like-and",
        "gives `|` the precedence of `&`",
        |op| bind_like(And, &[Or], op),
    ),
    (
        "bit-or-binds-like-bit-and",
        "gives `[|]` the precedence of `[&]`",
        |op| bind_like(BitAnd, &[BitOr], op),
    ),
];

fn bind_like(model: BinOp, misplaced: &[BinOp], op: BinOp) -> (u8, u8) {
    specified_power(if misplaced.contains(&op) { model } else { op })
}

pub fn all() -> impl Iterator<Item = Mutant> {
    MISTAKES.iter().map(|&(name, about, _)| Mutant {
        name,
        about,
        rule: None,
        kind: MutantKind::Syntax,
    })
}

/// The table of operators that `mistake` uses, which for most is the specified one.
pub fn binding_power(mistake: Option<&str>) -> BindingPower {
    let found = MISTAKES.iter().find(|(name, ..)| Some(*name) == mistake);
    found.map_or(specified_power, |&(.., power)| power)
}
