//! Mistakes in the use of registers and of the stack.

use super::{Entry, Rewrite, binary, each_expr, each_stmt};
use crate::common::mistake::Mistake;
use crate::minic::ast::Arith::*;
use crate::minic::ast::BinOp::{Arith, Compare};
use crate::minic::resolved::Expr::{self, *};
use crate::minic::resolved::{Callee, Function, Program, Slot, Stmt};
use crate::minic::typing::rules::Rule::*;

/// The variables from this slot on are taken to be spilled.
const FIRST_SPILLED: Slot = 6;

/// A function with this many variables is taken to need the callee-saved registers.
const CROWD: u32 = 12;

/// What a register holds once something has overwritten it.
const JUNK: Expr = Constant(0);

pub(super) const MISTAKES: &[Entry] = &[
    Mistake {
        name: "comparison-sets-one-byte",
        about: "sets only the low byte of a comparison's result, over its left operand",
        rule: TYP_COMPARE,
        fault: Rewrite::Expr(|mut e| {
            match &mut e {
                SetLocal(_, value) | SetField(_, _, value) => keep_upper_bytes(value),
                Binary(Arith(_), a, b) => [a, b].into_iter().for_each(|it| keep_upper_bytes(it)),
                Call(_, args) => args.iter_mut().for_each(keep_upper_bytes),
                _ => {}
            }
            e
        }),
    },
    Mistake {
        name: "assigns-in-place",
        about: "computes the value of `x = e` in `x` itself, while `e` still reads it",
        rule: TYP_ASSIGN,
        fault: Rewrite::Expr(|e| match e {
            SetLocal(x, value) => {
                let starting_in_x = |op, first, rest| binary(op, SetLocal(x, first), rest);
                let value = match *value {
                    Binary(op @ Arith(_), a, b) => starting_in_x(op, a, *b),
                    Neg(a) => starting_in_x(Arith(Sub), Constant(0).into(), *a),
                    other => other,
                };
                SetLocal(x, value.into())
            }
            e => e,
        }),
    },
    Mistake {
        name: "two-operands-in-memory",
        about: "gives an instruction two spilled variables, which no x86-64 instruction takes",
        rule: TYP_ARITH,
        fault: Rewrite::Expr(|e| match &e {
            Binary(Arith(_), a, b) if is_spilled(a) && is_spilled(b) => Meaningless,
            _ => e,
        }),
    },
    Mistake {
        name: "seventh-argument-lost",
        about: "looks for the first argument on the stack in the wrong place",
        rule: TYP_CALL,
        fault: Rewrite::Expr(|mut e| {
            if let Call(_, args) = &mut e
                && let Some(seventh) = args.get_mut(6)
            {
                *seventh = JUNK;
            }
            e
        }),
    },
    Mistake {
        name: "argument-registers-swapped",
        about: "passes the third argument in %rcx and the fourth in %rdx",
        rule: TYP_CALL,
        fault: Rewrite::Expr(|mut e| {
            if let Call(_, args) = &mut e
                && args.len() > 3
            {
                args.swap(2, 3);
            }
            e
        }),
    },
    Mistake {
        name: "callee-saved-register-lost",
        about: "uses a callee-saved register without saving it, in a function with many variables",
        rule: TYP_CALL,
        fault: Rewrite::Program(|program| {
            let slots: Vec<_> = program.functions.iter().map(|it| it.slots).collect();
            lose_first_variable(
                program,
                |callee| matches!(callee, Callee::Defined(index) if slots[index as usize] >= CROWD),
            );
        }),
    },
    Mistake {
        name: "not-saved-across-call",
        about: "keeps a variable in a caller-saved register across a call",
        rule: TYP_CALL,
        fault: Rewrite::Program(|program| lose_first_variable(program, |_| true)),
    },
    Mistake {
        name: "unused-variable-shares-register",
        about: "gives a variable that is assigned and never read the register of a live one",
        rule: TYP_ASSIGN,
        fault: Rewrite::Program(share_with_unread),
    },
];

fn keep_upper_bytes(value: &mut Expr) {
    if let Binary(Compare(op), left, _) = value
        && let (true, Local(_)) = (op.is_ordering(), &**left)
    {
        let bytes = binary(Arith(Div), Expr::clone(left), Constant(256));
        let upper = binary(Arith(Mul), bytes, Constant(256));
        *value = binary(Arith(Add), upper, value.clone());
    }
}

fn is_spilled(operand: &Expr) -> bool {
    matches!(operand, Local(FIRST_SPILLED..))
}

/// Whether the slot 0 is in scope throughout the function.
fn has_first(function: &Function) -> bool {
    function.params > 0 || matches!(&function.body, Stmt::Block(locals, _) if !locals.is_empty())
}

/// Overwrites a function's first variable after each statement that is a guilty call.
fn lose_first_variable(program: &mut Program, is_guilty: impl Fn(Callee) -> bool) {
    for function in program.functions.iter_mut().filter(|it| has_first(it)) {
        each_stmt(&mut function.body, &mut |s| match s {
            Stmt::Eval(Call(callee, _), span) if is_guilty(callee) => {
                Stmt::Block(0..0, vec![s, Stmt::Eval(SetLocal(0, JUNK.into()), span)])
            }
            s => s,
        });
    }
}

fn share_with_unread(program: &mut Program) {
    for function in &mut program.functions {
        let mut is_read = vec![false; function.slots as usize];
        each_expr(&mut function.body, &mut |e| {
            if let Local(slot) = e {
                is_read[slot as usize] = true;
            }
            e
        });
        each_expr(&mut function.body, &mut |e| match e {
            SetLocal(slot, value) if !is_read[slot as usize] => SetLocal(0, value),
            e => e,
        });
    }
}
