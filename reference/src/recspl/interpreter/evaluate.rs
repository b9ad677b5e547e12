//! Values, the operations on them, and their input and output.

use super::{Machine, Ran, mutants};
use crate::Ending;
use crate::recspl::ast::{Arg, Atomic, BinOp, Cond, Const, Op, Simple, UnOp};

/// From here up, some BASICs print an integer with an exponent.
const PLAIN_INTEGER_BOUND: f64 = 1e6;

/// A truth value is the number 1 or 0. No well-typed program can store or print one.
#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Num(f64),
    Text(&'a str),
}

impl Value<'_> {
    /// A text counts as 0, for the mutants that let one into arithmetic.
    fn number(self) -> f64 {
        match self {
            Value::Num(number) => number,
            Value::Text(_) => 0.0,
        }
    }
}

impl<'a> Machine<'a> {
    pub(super) fn atomic(&mut self, atomic: &Atomic<'a>) -> Value<'a> {
        match atomic {
            Atomic::Const(Const::Num(number), _) => self.num(*number),
            Atomic::Const(Const::Text(text), _) => Value::Text(text),
            Atomic::Variable(name) => self.slot(name).unwrap_or_else(|| {
                self.unspecified
                    .insert("variable read before it is assigned");
                self.initial_value(name)
            }),
        }
    }

    pub(super) fn op(&mut self, op: &Op<'a>) -> Ran<Value<'a>> {
        match op {
            Op::Unary(it) => {
                let operand = self.arg(&it.operand)?;
                self.unary(it.op, operand)
            }
            Op::Binary(it) => {
                let (left, right) = (self.arg(&it.left)?, self.arg(&it.right)?);
                self.binary(it.op, left, right)
            }
        }
    }

    fn arg(&mut self, arg: &Arg<'a>) -> Ran<Value<'a>> {
        match arg {
            Arg::Atomic(atomic) => Ok(self.atomic(atomic)),
            Arg::Op(op) => self.op(op),
        }
    }

    /// Comparisons have no effects, so it cannot be seen that `and` and `or` do not stop early.
    pub(super) fn cond(&mut self, cond: &Cond<'a>) -> Ran<bool> {
        let truth = match cond {
            Cond::Simple(simple) => self.simple(simple)?,
            Cond::Unary(it) => {
                let operand = self.simple(&it.operand)?;
                self.unary(it.op, operand)?
            }
            Cond::Binary(it) => {
                let (left, right) = (self.simple(&it.left)?, self.simple(&it.right)?);
                self.binary(it.op, left, right)?
            }
        };
        Ok(truth.number() != 0.0)
    }

    fn simple(&mut self, it: &Simple<'a>) -> Ran<Value<'a>> {
        let (left, right) = (self.atomic(&it.left), self.atomic(&it.right));
        self.binary(it.op, left, right)
    }

    fn unary(&mut self, op: UnOp, operand: Value) -> Ran<Value<'a>> {
        let a = operand.number();
        Ok(self.num(match op {
            UnOp::Not => f64::from(a == 0.0),
            UnOp::Sqrt if a < 0.0 => return Err(self.fail("square root of a negative number")),
            UnOp::Sqrt => a.sqrt(),
        }))
    }

    fn binary(&mut self, op: BinOp, left: Value, right: Value) -> Ran<Value<'a>> {
        let (a, b) = (left.number(), right.number());
        let result = match op {
            BinOp::Or => f64::from(a != 0.0 || b != 0.0),
            BinOp::And => f64::from(a != 0.0 && b != 0.0),
            BinOp::Eq => f64::from(a == b),
            BinOp::Grt => f64::from(a > b),
            BinOp::Add => a + b,
            BinOp::Sub => a - b,
            BinOp::Mul => a * b,
            BinOp::Div if b == 0.0 => return Err(self.fail("division by zero")),
            BinOp::Div => a / b,
        };
        Ok(self.num(mutants::binary(self.bend, op, a, b).unwrap_or(result)))
    }

    /// No precision is specified, so only a number that single precision holds exactly is safe.
    fn num(&mut self, number: f64) -> Value<'a> {
        if !number.is_finite() || f64::from(number as f32) != number {
            self.unspecified.insert("precision of a number");
        }
        Value::Num(number)
    }

    pub(super) fn print(&mut self, atomic: &Atomic<'a>) -> Ran {
        let written = match self.atomic(atomic) {
            Value::Text(text) => writeln!(self.stdout, "{text}"),
            Value::Num(number) => {
                if number.fract() != 0.0 || number.abs() >= PLAIN_INTEGER_BOUND {
                    self.unspecified.insert("format of a printed number");
                }
                // Adding zero turns -0, which RecSPL cannot write, into 0.
                writeln!(self.stdout, "{}", number + 0.0)
            }
        };
        written.map_err(|_| Ending::OutputRefused)
    }

    /// The next word of standard input, as a number.
    pub(super) fn input(&mut self) -> Ran<Value<'a>> {
        let rest = self.stdin.trim_ascii_start();
        let length = rest.iter().take_while(|b| !b.is_ascii_whitespace()).count();
        let (word, rest) = rest.split_at(length);
        self.stdin = rest;
        match String::from_utf8_lossy(word).parse::<f64>() {
            Ok(number) if number.is_finite() => Ok(self.num(number)),
            _ if word.is_empty() => Err(self.fail("no input is left")),
            _ => Err(self.fail("the input is not a number")),
        }
    }
}
