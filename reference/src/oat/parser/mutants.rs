//! Plausible mistakes in a parser's table of operators.

use super::{BindingPower, specified_power};
use crate::common::mistake::Slip;
use crate::oat::ast::BinOp::{self, *};
use crate::{Mutant, MutantKind};

const MISTAKES: &[Slip<BindingPower>] = &[
    Slip {
        name: "right-associative-minus",
        about: "groups `a - b - c` from the right",
        fault: |op| match op {
            Add | Sub => (op.precedence(), op.precedence()),
            _ => specified_power(op),
        },
    },
    Slip {
        name: "right-associative-shifts",
        about: "groups `a << b << c` from the right",
        fault: |op| match op {
            Shl | Shr | Sar => (op.precedence(), op.precedence()),
            _ => specified_power(op),
        },
    },
    Slip {
        name: "times-binds-like-plus",
        about: "gives `*` the precedence of `+`",
        fault: |op| bind_like(Add, &[Mul], op),
    },
    Slip {
        name: "shifts-bind-like-times",
        about: "gives the shifts the precedence of `*`",
        fault: |op| bind_like(Mul, &[Shl, Shr, Sar], op),
    },
    Slip {
        name: "or-binds-like-and",
        about: "gives `|` the precedence of `&`",
        fault: |op| bind_like(And, &[Or], op),
    },
    Slip {
        name: "bit-or-binds-like-bit-and",
        about: "gives `[|]` the precedence of `[&]`",
        fault: |op| bind_like(BitAnd, &[BitOr], op),
    },
];

fn bind_like(model: BinOp, misplaced: &[BinOp], op: BinOp) -> (u8, u8) {
    specified_power(if misplaced.contains(&op) { model } else { op })
}

pub fn all() -> impl Iterator<Item = Mutant> {
    MISTAKES.iter().map(|slip| slip.mutant(MutantKind::Syntax))
}

/// The table of operators that `mistake` uses, which for most is the specified one.
pub fn binding_power(mistake: Option<&str>) -> BindingPower {
    Slip::find(MISTAKES, mistake).unwrap_or(specified_power)
}
