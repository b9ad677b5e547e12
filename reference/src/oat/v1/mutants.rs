//! Plausible mistakes in a v1 type checker. They work as those of v2 do.

use super::rules::*;
use super::{Checker, Global};
use crate::Mutant;
use crate::common::derivation::Judged;
use crate::common::mistake::Mistake;
use crate::oat::ast::{BinOp, Block, Call, Expr, ExprKind, Stmt, StmtKind, Type, UnOp};
use crate::oat::failures;

type Bent<T = ()> = Option<Judged<T>>;

#[derive(Clone, Copy)]
pub(super) enum Bend {
    Expression(fn(&mut Checker, &Expr) -> Bent<Type>),
    /// Also accepts these operators on two operands of this type, with a result of that type.
    Overloaded(&'static [BinOp], fn() -> (Type, Type)),
    Statement(fn(&mut Checker, &Stmt) -> Bent),
    Block(fn(&mut Checker, &Block) -> Bent),
}

const MISTAKES: &[Mistake<Rule, Bend>] = &[
    Mistake {
        name: "equality-on-bools",
        about: "accepts `==` and `!=` on bools, as v2 does",
        rule: Rule::TYP_BOP,
        fault: Bend::Overloaded(&[BinOp::Eq, BinOp::Ne], || (Type::Bool, Type::Bool)),
    },
    Mistake {
        name: "equality-on-strings",
        about: "accepts `==` and `!=` on strings, as v2 does",
        rule: Rule::TYP_BOP,
        fault: Bend::Overloaded(&[BinOp::Eq, BinOp::Ne], || (Type::STRING, Type::Bool)),
    },
    Mistake {
        name: "logic-on-ints",
        about: "accepts `&` and `|` on ints",
        rule: Rule::TYP_BOP,
        fault: Bend::Overloaded(&[BinOp::And, BinOp::Or], || (Type::Int, Type::Int)),
    },
    Mistake {
        name: "plus-on-strings",
        about: "accepts `+` on strings",
        rule: Rule::TYP_BOP,
        fault: Bend::Overloaded(&[BinOp::Add], || (Type::STRING, Type::STRING)),
    },
    Mistake {
        name: "not-on-ints",
        about: "accepts `!` on an int",
        rule: Rule::TYP_UOP,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::Unary(UnOp::Not, operand) = &expr.kind else {
                return None;
            };
            has_type(c, operand, &Type::Int).then_some(Ok(Type::Bool))
        }),
    },
    Mistake {
        name: "indexed-strings",
        about: "indexes a string as an array of ints",
        rule: Rule::TYP_INDEX,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::Index { array, index } = &expr.kind else {
                return None;
            };
            let fits = has_type(c, array, &Type::STRING) && has_type(c, index, &Type::Int);
            fits.then_some(Ok(Type::Int))
        }),
    },
    Mistake {
        name: "bool-arrays-hold-ints",
        about: "gives `new bool[n]` the type `int[]`",
        rule: Rule::TYP_ARRZEROBOOL,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::ArrayDefault { length, .. } = &expr.kind else {
                return None;
            };
            Some(c.typ_arrzeroint(length))
        }),
    },
    Mistake {
        name: "only-first-element-checked",
        about: "checks only the first element of an array literal",
        rule: Rule::TYP_ARRLIT,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::ArrayLiteral { element, items } = &expr.kind else {
                return None;
            };
            Some(c.typ_arrlit(&element.ty, items.get(..1)?))
        }),
    },
    Mistake {
        name: "surplus-arguments-ignored",
        about: "ignores the arguments that a function has no parameter for",
        rule: Rule::TYP_CALL,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::Call(Call { callee, args }) = &expr.kind else {
                return None;
            };
            let f = c.require_function(TYP_CALL.function, callee).ok()??;
            let (callee, args) = (callee.clone(), args.get(..f.params.len())?.to_vec());
            Some(c.typ_call(&Call { callee, args }, expr.span))
        }),
    },
    Mistake {
        name: "globals-win-over-locals",
        about: "looks a name up among the globals first",
        rule: Rule::TYP_LOCAL,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::Var(x) = &expr.kind else {
                return None;
            };
            let Global::Value(t) = c.globals.get(x)? else {
                return None;
            };
            Some(Ok(t.clone()))
        }),
    },
    Mistake {
        name: "leaking-scopes",
        about: "keeps the variables of a block in scope after it",
        rule: Rule::TYP_BLOCK,
        fault: Bend::Block(|c, block| Some(c.typ_stmts(block))),
    },
    Mistake {
        name: "for-variables-leak",
        about: "keeps the variables of a `for` in scope after it",
        rule: Rule::TYP_FOR,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::For(it) = &stmt.kind else {
                return None;
            };
            Some(c.typ_for(it).and_then(|()| c.typ_vdecls(&it.decls)))
        }),
    },
    Mistake {
        name: "step-checked-inside-body",
        about: "checks the step of a `for` as the last statement of its body",
        rule: Rule::TYP_FOR,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::For(it) = &stmt.kind else {
                return None;
            };
            let mut merged = it.clone();
            merged.body.push(*merged.step.take()?);
            Some(c.typ_for(&merged))
        }),
    },
    Mistake {
        name: "locals-cannot-shadow-globals",
        about: "refuses a local that has the name of a global",
        rule: Rule::TYP_DECL,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::Declare(local) = &stmt.kind else {
                return None;
            };
            c.globals
                .get(&local.name.name)
                .map(|_| Err(failures::declared_twice(&local.name)))
        }),
    },
];

pub fn all() -> impl Iterator<Item = Mutant> {
    MISTAKES.iter().map(Mistake::typing_mutant)
}

pub(super) fn bend(name: &str) -> Option<Bend> {
    MISTAKES
        .iter()
        .find(|mistake| mistake.name == name)
        .map(|mistake| mistake.fault)
}

pub(super) fn expression(c: &mut Checker, expr: &Expr) -> Bent<Type> {
    match (c.bend?, &expr.kind) {
        (Bend::Expression(judge), _) => judge(c, expr),
        (Bend::Overloaded(ops, types), ExprKind::Binary(op, left, right)) if ops.contains(op) => {
            let (operand, result) = types();
            (has_type(c, left, &operand) && has_type(c, right, &operand)).then_some(Ok(result))
        }
        _ => None,
    }
}

pub(super) fn statement(c: &mut Checker, stmt: &Stmt) -> Bent {
    let Bend::Statement(judge) = c.bend? else {
        return None;
    };
    judge(c, stmt)
}

pub(super) fn block(c: &mut Checker, block: &Block) -> Bent {
    let Bend::Block(judge) = c.bend? else {
        return None;
    };
    judge(c, block)
}

/// Whether the real rules give `expr` the type `t`.
fn has_type(c: &mut Checker, expr: &Expr, t: &Type) -> bool {
    let bend = c.bend.take();
    let found = c.expression(expr);
    c.bend = bend;
    found.is_ok_and(|found| found == *t)
}
