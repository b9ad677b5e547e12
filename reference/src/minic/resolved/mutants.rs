//! Plausible mistakes in a code generator, most of them wrong optimisations. Each is a rewriting
//! of the program, so that it shows in the interpreter and in compiled code alike.

use std::mem;

use super::Expr::{self, *};
use super::{Callee, Program, Stmt};
use crate::common::mistake::Slip;
use crate::minic::ast::BinOp::{self, Arith, Compare, Logic};
use crate::minic::ast::{Arith::*, Comparison::*, Logic::*};
use crate::{Mutant, MutantKind};

#[derive(Clone, Copy)]
enum Rewrite {
    Expr(fn(Expr) -> Expr),
    Stmt(fn(Stmt) -> Stmt),
}

const MISTAKES: &[Slip<Rewrite>] = &[
    Slip {
        name: "and-evaluates-both",
        about: "evaluates the right of `&&` when the left is false",
        fault: Rewrite::Expr(|e| match e {
            Binary(Logic(And), a, b) => binary(Arith(Mul), truth(*a), truth(*b)),
            e => e,
        }),
    },
    Slip {
        name: "or-evaluates-both",
        about: "evaluates the right of `||` when the left is true",
        fault: Rewrite::Expr(|e| match e {
            Binary(Logic(Or), a, b) => truth(binary(Arith(Add), truth(*a), truth(*b))),
            e => e,
        }),
    },
    Slip {
        name: "true-and-x-is-x",
        about: "simplifies `1 && e` to `e`, which need not be 0 or 1",
        fault: Rewrite::Expr(|e| match e {
            Binary(Logic(And), a, b) if matches!(*a, Constant(1..)) => *b,
            e => e,
        }),
    },
    Slip {
        name: "double-not-dropped",
        about: "simplifies `!!e` to `e`",
        fault: Rewrite::Expr(|e| match e {
            Not(operand) => match *operand {
                Not(inner) => *inner,
                other => Not(other.into()),
            },
            e => e,
        }),
    },
    Slip {
        name: "zero-times-drops-effects",
        about: "simplifies `0 * e` to 0, whatever `e` does",
        fault: Rewrite::Expr(|e| match e {
            Binary(Arith(Mul), a, _) if *a == Constant(0) => *a,
            e => e,
        }),
    },
    Slip {
        name: "zero-over-x-is-zero",
        about: "simplifies `0 / e` to 0, though `e` may be 0",
        fault: Rewrite::Expr(|e| match e {
            Binary(Arith(Div), a, _) if *a == Constant(0) => *a,
            e => e,
        }),
    },
    Slip {
        name: "halving-rounds-down",
        about: "divides a variable by 2 with a shift, which rounds down",
        fault: Rewrite::Expr(|e| match e {
            Binary(Arith(Div), a, b) if matches!((&*a, &*b), (Local(_), Constant(2))) => {
                let is_negative = binary(Compare(Lt), Expr::clone(&a), Constant(0));
                binary(Arith(Div), binary(Arith(Sub), *a, is_negative), *b)
            }
            e => e,
        }),
    },
    Slip {
        name: "constant-minus-commutes",
        about: "compiles `5 - x` as `x - 5`",
        fault: Rewrite::Expr(|e| match e {
            Binary(Arith(Sub), a, b) if only_first_is_constant(&a, &b) => Binary(Arith(Sub), b, a),
            e => e,
        }),
    },
    Slip {
        name: "constant-comparison-commutes",
        about: "compiles `5 < x` as `x < 5`",
        fault: Rewrite::Expr(|e| match e {
            Binary(Compare(op), a, b) if only_first_is_constant(&a, &b) => {
                Binary(Compare(op), b, a)
            }
            e => e,
        }),
    },
    Slip {
        name: "at-least-is-greater",
        about: "compiles `>=` as `>`",
        fault: Rewrite::Expr(|e| match e {
            Binary(Compare(Ge), a, b) => Binary(Compare(Gt), a, b),
            e => e,
        }),
    },
    Slip {
        name: "stack-arguments-reversed",
        about: "pushes the arguments after the sixth in the wrong order",
        fault: Rewrite::Expr(|e| match e {
            Call(callee, mut args) if args.len() > 6 => {
                args[6..].reverse();
                Call(callee, args)
            }
            e => e,
        }),
    },
    Slip {
        name: "allocation-too-small",
        about: "allocates 4 bytes for each field, and uses 8",
        fault: Rewrite::Expr(|e| match e {
            Call(Callee::Allocator, args) => {
                let halve = |size| binary(Arith(Div), size, Constant(2));
                Call(Callee::Allocator, args.into_iter().map(halve).collect())
            }
            e => e,
        }),
    },
    Slip {
        name: "loop-tests-for-positive",
        about: "leaves a `while` when its condition is negative",
        fault: Rewrite::Stmt(|s| match s {
            Stmt::While(e, span, body) => {
                Stmt::While(binary(Compare(Gt), e, Constant(0)), span, body)
            }
            s => s,
        }),
    },
    Slip {
        name: "empty-if-dropped",
        about: "drops an `if` that has empty branches, and the effects of its condition with it",
        fault: Rewrite::Stmt(|s| match s {
            Stmt::If(_, _, then, otherwise) if then.is_empty() && otherwise.is_empty() => *then,
            s => s,
        }),
    },
];

fn binary(op: BinOp, left: Expr, right: Expr) -> Expr {
    Binary(op, left.into(), right.into())
}

fn truth(e: Expr) -> Expr {
    binary(Compare(Ne), e, Constant(0))
}

fn only_first_is_constant(first: &Expr, second: &Expr) -> bool {
    matches!(first, Constant(_)) && !matches!(second, Constant(_))
}

pub fn all() -> impl Iterator<Item = Mutant> {
    MISTAKES
        .iter()
        .map(|slip| slip.mutant(MutantKind::Behaviour))
}

pub fn apply(mistake: Option<&str>, program: &mut Program) {
    if let Some(rewrite) = Slip::find(MISTAKES, mistake) {
        for function in &mut program.functions {
            rewrite.stmt(&mut function.body);
        }
    }
}

/// Rewrites a tree from its leaves up.
impl Rewrite {
    fn stmt(self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Eval(expr, _) | Stmt::Return(expr, _) => self.expr(expr),
            Stmt::If(condition, _, then, otherwise) => {
                self.expr(condition);
                self.stmt(then);
                self.stmt(otherwise);
            }
            Stmt::While(condition, _, body) => {
                self.expr(condition);
                self.stmt(body);
            }
            Stmt::Block(_, stmts) => stmts.iter_mut().for_each(|s| self.stmt(s)),
        }
        if let Rewrite::Stmt(rewrite) = self {
            *stmt = rewrite(mem::replace(stmt, Stmt::Block(0..0, Vec::new())));
        }
    }

    fn expr(self, expr: &mut Expr) {
        let Rewrite::Expr(rewrite) = self else { return };
        match expr {
            Constant(_) | Local(_) | Meaningless => {}
            SetLocal(_, a) | Field(a, _) | Neg(a) | Not(a) => self.expr(a),
            SetField(a, _, b) | Binary(_, a, b) | OrderPointers(_, a, b) => {
                self.expr(a);
                self.expr(b);
            }
            Call(_, args) => args.iter_mut().for_each(|arg| self.expr(arg)),
        }
        *expr = rewrite(mem::replace(expr, Meaningless));
    }
}
