//! Plausible mistakes in the code that a compiler generates.

use crate::common::mistake::Slip;
use crate::recspl::ast::BinOp;
use crate::{Mutant, MutantKind};

#[derive(Clone, Copy)]
pub(super) enum Bend {
    Operator(BinOp, fn(f64, f64) -> f64),
    HaltReturns,
    VariablesNotRestored,
}

const MISTAKES: &[Slip<Bend>] = &[
    Slip {
        name: "integer-division",
        about: "rounds the result of `div` toward zero",
        fault: Bend::Operator(BinOp::Div, |a, b| (a / b).trunc()),
    },
    Slip {
        name: "swapped-subtraction",
        about: "subtracts the first operand from the second",
        fault: Bend::Operator(BinOp::Sub, |a, b| b - a),
    },
    Slip {
        name: "greater-or-equal",
        about: "lets `grt` hold for equal numbers",
        fault: Bend::Operator(BinOp::Grt, |a, b| f64::from(a >= b)),
    },
    Slip {
        name: "exclusive-or",
        about: "lets `or` fail when both conditions hold",
        fault: Bend::Operator(BinOp::Or, |a, b| f64::from(a != b)),
    },
    Slip {
        name: "halt-returns",
        about: "lets `halt` end only the function that it stands in",
        fault: Bend::HaltReturns,
    },
    Slip {
        name: "shared-variables",
        about: "lets a recursive call overwrite its caller's variables",
        fault: Bend::VariablesNotRestored,
    },
];

pub fn all() -> impl Iterator<Item = Mutant> {
    MISTAKES.iter().map(|m| m.mutant(MutantKind::Behaviour))
}

pub(super) fn bend(mistake: Option<&str>) -> Option<Bend> {
    Slip::find(MISTAKES, mistake)
}

pub(super) fn binary(bend: Option<Bend>, op: BinOp, a: f64, b: f64) -> Option<f64> {
    match bend? {
        Bend::Operator(bent, apply) if bent == op => Some(apply(a, b)),
        _ => None,
    }
}
