//! Edits that do not shrink a program, but show which of its parts a failure needs.

use super::statements::{spliced, with_blocks};
use super::{Pass, expr_at, with_expr};
use crate::oat::ast::BinOp::{self, *};
use crate::oat::ast::{ExprKind, Program};
use crate::oat::nodes::{self, int};
use crate::oat::printer::print;

/// No program that has been shrunk has this name.
const HOISTED: &str = "hoisted";

pub fn variations(program: &Program) -> Vec<String> {
    let passes: [Pass; 2] = [build_otherwise, hoist];
    let variants = passes
        .into_iter()
        .flat_map(|pass| (0..).map_while(move |site| pass(program, site)));
    variants.flatten().map(|variant| print(&variant)).collect()
}

/// Puts another construct of the same type in place of an expression.
fn build_otherwise(program: &Program, site: usize) -> Option<Vec<Program>> {
    let others = match expr_at(program, site)?.kind {
        ExprKind::Binary(op, left, right) => {
            let with = |&other| nodes::binary(*left.clone(), other, *right.clone());
            neighbours(op).iter().map(with).collect()
        }
        ExprKind::ArrayLiteral { element, items } => {
            let length = int(items.len() as i64).into();
            vec![ExprKind::ArrayDefault { element, length }.into()]
        }
        ExprKind::ArrayDefault { element, .. } => vec![nodes::array(element.ty, Vec::new())],
        ExprKind::Null(_)
        | ExprKind::Bool(_)
        | ExprKind::Int(_)
        | ExprKind::String(_)
        | ExprKind::Var(_)
        | ExprKind::FunctionName(_)
        | ExprKind::ArrayInit(_)
        | ExprKind::Index { .. }
        | ExprKind::Length(_)
        | ExprKind::NewStruct { .. }
        | ExprKind::Field { .. }
        | ExprKind::Call(_)
        | ExprKind::Unary(..) => Vec::new(),
    };
    Some(
        others
            .iter()
            .map(|other| with_expr(program, site, other))
            .collect(),
    )
}

/// An operator of the same family, and one of another.
fn neighbours(op: BinOp) -> [BinOp; 2] {
    match op {
        Add => [Sub, BitOr],
        Sub | Mul => [Add, BitOr],
        Shl | Sar => [Shr, Add],
        Shr => [Sar, Add],
        BitAnd => [BitOr, Add],
        BitOr => [BitAnd, Add],
        Lt | Ge => [Gt, Eq],
        Le | Gt => [Ge, Eq],
        Eq => [Ne, Le],
        Ne => [Eq, Le],
        And => [Or, Eq],
        Or => [And, Eq],
    }
}

/// Computes a part of a statement beforehand, which takes it out of its context.
fn hoist(program: &Program, site: usize) -> Option<Vec<Program>> {
    with_blocks(program, site, |block, at| {
        let version = |position: usize| {
            let (mut stmt, mut seen, mut part) = (block[at].clone(), 0, None);
            for expr in stmt.parts_mut().0 {
                expr.each_expr_mut(&mut |expr| {
                    if seen == position {
                        part = Some(std::mem::replace(expr, nodes::var(HOISTED)));
                    }
                    seen += 1;
                });
            }
            Some(spliced(
                block,
                at,
                vec![nodes::declare(HOISTED, part?), stmt],
            ))
        };
        (0..).map_while(version).collect()
    })
}
