//! The code of expressions.

use super::{Global, Lowering};
use crate::oat::ast::{ArrayInit, BinOp, Binding, Call, Expr, ExprKind, Ident, Type, no_place};
use crate::oat::interpreter::code::{Mark, Op, Operand, Register};
use crate::oat::interpreter::heap::{Text, Value};

impl<'a> Lowering<'a> {
    /// Evaluates `expr`, to be used after other code has run.
    pub(super) fn operand(&mut self, expr: &'a Expr) -> Operand {
        self.ready_operand(expr).unwrap_or_else(|| {
            let register = self.register();
            self.evaluate(register, expr);
            Operand::Register(register)
        })
    }

    /// An expression that needs no code. A local is one, as no expression can assign to it.
    fn ready_operand(&mut self, expr: &Expr) -> Option<Operand> {
        match &expr.kind {
            ExprKind::Null(_) => Some(self.constant(Value::Null)),
            ExprKind::Bool(truth) => Some(self.constant((*truth).into())),
            ExprKind::Int(number) => Some(self.constant(Value::Int(*number))),
            ExprKind::Var(name) if self.locals.get(&**name).is_some() => {
                self.locals.get(&**name).copied().map(Operand::Register)
            }
            ExprKind::Var(name) | ExprKind::FunctionName(name) => match self.globals.get(&**name) {
                Some(&Global::Function(function)) => Some(function),
                _ => None,
            },
            _ => None,
        }
    }

    /// Evaluates `expr` into `to`. Only the last operation writes there, so `expr` may read it.
    pub(super) fn evaluate(&mut self, to: Register, expr: &'a Expr) {
        self.scoped(|l| {
            let last = l.prepare(to, expr);
            l.emit(last);
        });
    }

    /// Emits all but the last operation of `expr`, and gives that one.
    fn prepare(&mut self, to: Register, expr: &'a Expr) -> Op {
        if let Some(operand) = self.ready_operand(expr) {
            return Op::Copy(to, operand);
        }
        match &expr.kind {
            ExprKind::String(bytes) => {
                Op::Literal(to, Text::append(&mut self.code.literals, bytes))
            }
            ExprKind::ArrayLiteral { items, .. } => Op::Copy(to, self.array_literal(items)),
            ExprKind::ArrayDefault { element, length } => {
                Op::NewArray(to, self.operand(length), self.default_value(&element.ty))
            }
            ExprKind::ArrayInit(init) => Op::Copy(to, self.initialised_array(init)),
            ExprKind::Length(array) => Op::Length(to, self.operand(array)),
            ExprKind::NewStruct { name, fields } => Op::Copy(to, self.new_struct(name, fields)),
            ExprKind::Call(call) => self.call(to, call),
            ExprKind::Unary(op, operand) => Op::Unary(to, *op, self.operand(operand)),
            ExprKind::Binary(op @ (BinOp::And | BinOp::Or), left, right) => {
                let (left, right) = self.logical_pair(*op, left, right);
                Op::Binary(to, *op, left, right)
            }
            ExprKind::Binary(op, left, right) => {
                let (left, right) = self.pair(left, |l, _| l.operand(right));
                Op::Binary(to, *op, left, right)
            }
            ExprKind::Var(_)
            | ExprKind::FunctionName(_)
            | ExprKind::Index { .. }
            | ExprKind::Field { .. } => Op::Load(to, self.cell(expr)),
            ExprKind::Null(_) | ExprKind::Bool(_) | ExprKind::Int(_) => {
                Op::Copy(to, self.operand(expr))
            }
        }
    }

    /// The cell of a global variable, an element or a field.
    pub(super) fn cell(&mut self, place: &'a Expr) -> Operand {
        match &place.kind {
            ExprKind::Var(name) | ExprKind::FunctionName(name) => match self.globals.get(&**name) {
                Some(&Global::Variable(cell)) => cell,
                _ => self.temporary(|_| Op::Stuck),
            },
            ExprKind::Index { array, index } => {
                let (array, index) = self.pair(array, |l, _| l.operand(index));
                self.temporary(|to| Op::Element(to, array, index))
            }
            ExprKind::Field { record, field } => {
                let record = self.operand(record);
                self.field(record, field)
            }
            no_place!() => self.temporary(|_| Op::Stuck),
        }
    }

    fn field(&mut self, record: Operand, field: &'a Ident) -> Operand {
        let name = self.field_name(&field.name);
        self.temporary(|to| Op::Field(to, record, name))
    }

    /// Emits an operation whose value goes to a new register.
    fn temporary(&mut self, op: impl FnOnce(Register) -> Op) -> Operand {
        let register = self.register();
        self.emit(op(register));
        Operand::Register(register)
    }

    pub(super) fn default_value(&mut self, ty: &Type) -> Operand {
        self.constant(Value::zero(ty))
    }

    /// Two operands, from left to right. `right` is told where the left one is.
    fn pair(
        &mut self,
        left: &'a Expr,
        right: impl FnOnce(&mut Self, Operand) -> Operand,
    ) -> (Operand, Operand) {
        if let Some(left) = self.ready_operand(left) {
            return (left, right(self, left));
        }
        self.unordered(|l| {
            let left = l.sibling(|l| l.operand(left));
            (left, l.sibling(|l| right(l, left)))
        })
    }

    /// Both operands are evaluated, but the watch hears when the right one was not needed.
    fn logical_pair(&mut self, op: BinOp, left: &'a Expr, right: &'a Expr) -> (Operand, Operand) {
        self.pair(left, |l, left| {
            let decisive = op == BinOp::Or;
            l.mark(Mark::RightOperand { left, decisive });
            let right = l.operand(right);
            l.mark(Mark::EndRightOperand);
            right
        })
    }

    /// Evaluates the callee, then the arguments from right to left, and gives the call itself.
    pub(super) fn call(&mut self, result: Register, call: &'a Call) -> Op {
        self.unordered(|l| {
            let callee = l.sibling(|l| l.operand(&call.callee));
            let first = l.registers_in_use;
            let registers: Vec<_> = call.args.iter().map(|_| l.register()).collect();
            for (arg, register) in call.args.iter().zip(registers).rev() {
                l.sibling(|l| l.evaluate(register, arg));
            }
            let count = call.args.len() as u32;
            Op::Call {
                result,
                callee,
                first,
                count,
            }
        })
    }

    fn array_literal(&mut self, items: &'a [Expr]) -> Operand {
        let length = self.constant(Value::Int(items.len() as i64));
        let array = self.new_array(length);
        self.unordered(|l| {
            for (item, index) in items.iter().zip(0..) {
                let index = l.constant(Value::Int(index));
                l.initialise(|l| l.temporary(|to| Op::Element(to, array, index)), item);
            }
        });
        array
    }

    fn initialised_array(&mut self, init: &'a ArrayInit) -> Operand {
        let length = self.operand(&init.length);
        let array = self.new_array(length);
        let [zero, one] = [0, 1].map(|number| self.constant(Value::Int(number)));
        let counter = self.register();
        let index = Operand::Register(counter);
        self.emit(Op::Copy(counter, zero));
        self.locals.bind(&init.index.name, counter);
        self.unordered(|l| {
            let start = l.here();
            let more = l.temporary(|to| Op::Binary(to, BinOp::Lt, index, length));
            l.loop_back(start, more, |l| {
                l.initialise(
                    |l| l.temporary(|to| Op::Element(to, array, index)),
                    &init.value,
                );
                l.emit(Op::Binary(counter, BinOp::Add, index, one));
            });
        });
        array
    }

    fn new_array(&mut self, length: Operand) -> Operand {
        let fill = self.constant(Value::Null);
        self.temporary(|to| Op::NewArray(to, length, fill))
    }

    fn new_struct(&mut self, name: &Ident, fields: &'a [Binding]) -> Operand {
        let Some(&(shape, size)) = self.structs.get(&*name.name) else {
            return self.temporary(|_| Op::Stuck);
        };
        let record = self.temporary(|to| Op::NewStruct(to, shape, size));
        self.unordered(|l| {
            for Binding { name, value } in fields {
                l.initialise(|l| l.field(record, name), value);
            }
        });
        record
    }

    /// Evaluates one element or field of a new object into its cell.
    fn initialise(&mut self, cell: impl FnOnce(&mut Self) -> Operand, value: &'a Expr) {
        self.scoped(|l| {
            l.sibling(|l| {
                let (value, cell) = (l.operand(value), cell(l));
                l.emit(Op::Store { cell, value });
            });
        });
    }
}
