//! Mistakes in choosing instructions, most of them wrong optimisations.

use super::{Entry, Rewrite, binary};
use crate::common::mistake::Mistake;
use crate::minic::ast::BinOp::{Arith, Compare, Logic};
use crate::minic::ast::{Arith::*, Comparison::*, Logic::*};
use crate::minic::resolved::Expr::{self, *};
use crate::minic::resolved::{Callee, Stmt};
use crate::minic::typing::rules::Rule::*;

pub(super) const MISTAKES: &[Entry] = &[
    Mistake {
        name: "and-evaluates-both",
        about: "evaluates the right of `&&` when the left is false",
        rule: TYP_LOGIC,
        fault: Rewrite::Expr(|e| match e {
            Binary(Logic(And), a, b) => binary(Arith(Mul), truth(*a), truth(*b)),
            e => e,
        }),
    },
    Mistake {
        name: "or-evaluates-both",
        about: "evaluates the right of `||` when the left is true",
        rule: TYP_LOGIC,
        fault: Rewrite::Expr(|e| match e {
            Binary(Logic(Or), a, b) => truth(binary(Arith(Add), truth(*a), truth(*b))),
            e => e,
        }),
    },
    Mistake {
        name: "true-and-x-is-x",
        about: "simplifies `1 && e` to `e`, which need not be 0 or 1",
        rule: TYP_LOGIC,
        fault: Rewrite::Expr(|e| match e {
            Binary(Logic(And), a, b) if matches!(*a, Constant(1..)) => *b,
            e => e,
        }),
    },
    Mistake {
        name: "double-not-dropped",
        about: "simplifies `!!e` to `e`",
        rule: TYP_NOT,
        fault: Rewrite::Expr(|e| match e {
            Not(operand) => match *operand {
                Not(inner) => *inner,
                other => Not(other.into()),
            },
            e => e,
        }),
    },
    Mistake {
        name: "zero-times-drops-effects",
        about: "simplifies `0 * e` to 0, whatever `e` does",
        rule: TYP_ARITH,
        fault: Rewrite::Expr(|e| match e {
            Binary(Arith(Mul), a, _) if *a == Constant(0) => *a,
            e => e,
        }),
    },
    Mistake {
        name: "zero-over-x-is-zero",
        about: "simplifies `0 / e` to 0, though `e` may be 0",
        rule: TYP_ARITH,
        fault: Rewrite::Expr(|e| match e {
            Binary(Arith(Div), a, _) if *a == Constant(0) => *a,
            e => e,
        }),
    },
    Mistake {
        name: "halving-rounds-down",
        about: "divides a variable by 2 with a shift, which rounds down",
        rule: TYP_ARITH,
        fault: Rewrite::Expr(|e| match e {
            Binary(Arith(Div), a, b) if matches!((&*a, &*b), (Local(_), Constant(2))) => {
                let is_negative = binary(Compare(Lt), Expr::clone(&a), Constant(0));
                binary(Arith(Div), binary(Arith(Sub), *a, is_negative), *b)
            }
            e => e,
        }),
    },
    Mistake {
        name: "constant-minus-commutes",
        about: "compiles `5 - x` as `x - 5`",
        rule: TYP_ARITH,
        fault: Rewrite::Expr(|e| match e {
            Binary(Arith(Sub), a, b) if only_first_is_constant(&a, &b) => Binary(Arith(Sub), b, a),
            e => e,
        }),
    },
    Mistake {
        name: "constant-comparison-commutes",
        about: "compiles `5 < x` as `x < 5`",
        rule: TYP_COMPARE,
        fault: Rewrite::Expr(|e| match e {
            Binary(Compare(op), a, b) if only_first_is_constant(&a, &b) => {
                Binary(Compare(op), b, a)
            }
            e => e,
        }),
    },
    Mistake {
        name: "at-least-is-greater",
        about: "compiles `>=` as `>`",
        rule: TYP_COMPARE,
        fault: Rewrite::Expr(|e| match e {
            Binary(Compare(Ge), a, b) => Binary(Compare(Gt), a, b),
            e => e,
        }),
    },
    Mistake {
        name: "stack-arguments-reversed",
        about: "pushes the arguments after the sixth in the wrong order",
        rule: TYP_CALL,
        fault: Rewrite::Expr(|e| match e {
            Call(callee, mut args) if args.len() > 6 => {
                args[6..].reverse();
                Call(callee, args)
            }
            e => e,
        }),
    },
    Mistake {
        name: "allocation-too-small",
        about: "allocates 4 bytes for each field, and uses 8",
        rule: TYP_SIZEOF,
        fault: Rewrite::Expr(|e| match e {
            Call(Callee::Allocator, args) => {
                let halve = |size| binary(Arith(Div), size, Constant(2));
                Call(Callee::Allocator, args.into_iter().map(halve).collect())
            }
            e => e,
        }),
    },
    Mistake {
        name: "loop-tests-for-positive",
        about: "leaves a `while` when its condition is negative",
        rule: STMT_WHILE,
        fault: Rewrite::Stmt(|s| match s {
            Stmt::While(e, span, body) => {
                Stmt::While(binary(Compare(Gt), e, Constant(0)), span, body)
            }
            s => s,
        }),
    },
    Mistake {
        name: "empty-if-dropped",
        about: "drops an `if` that has empty branches, and the effects of its condition with it",
        rule: STMT_IF,
        fault: Rewrite::Stmt(|s| match s {
            Stmt::If(_, _, then, otherwise) if then.is_empty() && otherwise.is_empty() => *then,
            s => s,
        }),
    },
    Mistake {
        name: "constant-comparison-negated",
        about: "compiles `5 < x` as `x >= 5`, and not as `x > 5`",
        rule: TYP_COMPARE,
        fault: Rewrite::Expr(|e| match e {
            Binary(Compare(op), a, b) if only_first_is_constant(&a, &b) => {
                let negated = match op {
                    Lt => Ge,
                    Le => Gt,
                    Gt => Le,
                    Ge => Lt,
                    Eq | Ne => op,
                };
                Binary(Compare(negated), b, a)
            }
            e => e,
        }),
    },
    Mistake {
        name: "condition-evaluated-twice",
        about: "evaluates the condition of an `if` twice",
        rule: STMT_IF,
        fault: Rewrite::Stmt(|s| match &s {
            Stmt::If(e, span, ..) => Stmt::Block(0..0, vec![Stmt::Eval(e.clone(), *span), s]),
            _ => s,
        }),
    },
    Mistake {
        name: "stored-value-evaluated-twice",
        about: "evaluates the value of `p->f = e` once to store it, and again as the result",
        rule: TYP_ASSIGN,
        fault: Rewrite::Stmt(|s| match &s {
            Stmt::Eval(SetField(_, _, value), span) => {
                let again = Stmt::Eval(Expr::clone(value), *span);
                Stmt::Block(0..0, vec![s, again])
            }
            _ => s,
        }),
    },
];

fn truth(e: Expr) -> Expr {
    binary(Compare(Ne), e, Constant(0))
}

fn only_first_is_constant(first: &Expr, second: &Expr) -> bool {
    matches!(first, Constant(_)) && !matches!(second, Constant(_))
}
