//! The instructions of the interpreter's machine, and the translation to them.

use crate::minic::ast::{Arith, BinOp, Comparison, Logic};
use crate::minic::resolved::{Callee, Expr, Program, Slot, Stmt};

/// An index in [`Code::ops`].
pub type Address = u32;

/// An instruction. Each works on the accumulator, and some on the top of the stack too.
#[derive(Clone, Copy)]
pub enum Op {
    Constant(i32),
    Load(Slot),
    Store(Slot),
    /// Makes a new variable, which has no value yet.
    Declare(Slot),
    Push,
    LoadField(u32),
    /// The pointer is on the stack.
    StoreField(u32),
    Arith(Arith, Operands),
    Compare(Comparison, Operands),
    /// The left pointer is on the stack.
    OrderPointers(Comparison),
    Jump(Address),
    /// Jumps if the truth of the accumulator is the given one.
    JumpIf(bool, Address),
    /// Takes one step from the budget.
    Step,
    Putchar,
    Allocate,
    /// The arguments are on the stack.
    Call {
        function: u32,
        uses_result: bool,
    },
    Return,
    /// The end of a function's body, reached without a `return`.
    FallOff,
    Order(Order),
    Meaningless,
    Exit,
}

/// Where the two operands of an operator are.
#[derive(Clone, Copy)]
pub enum Operands {
    /// The left is on the stack, and the right in the accumulator.
    Stacked,
    /// The left is in the accumulator, and the right is this constant.
    WithConstant(i32),
    /// The left is in the accumulator, and the right is this variable.
    WithLocal(Slot),
}

/// Marks the operands that C may evaluate in any order. Only a watched run has these.
#[derive(Clone, Copy)]
pub enum Order {
    FirstOperand,
    NextOperand,
    Done,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub address: Address,
    pub params: u32,
    pub slots: u32,
}

/// A run starts at the first instruction.
pub struct Code {
    pub ops: Vec<Op>,
    pub functions: Vec<Entry>,
    pub most_fields: u32,
    marks_order: bool,
}

impl Code {
    pub fn new(program: &Program, marks_order: bool) -> Self {
        let start = program.main.map_or(Op::Meaningless, |function| Op::Call {
            function,
            uses_result: true,
        });
        let mut code = Code {
            ops: vec![start, Op::Exit],
            functions: Vec::new(),
            most_fields: program.most_fields,
            marks_order,
        };
        for function in &program.functions {
            code.functions.push(Entry {
                address: code.here(),
                params: function.params,
                slots: function.slots,
            });
            code.stmt(&function.body);
            code.ops.push(Op::FallOff);
        }
        code
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Eval(Expr::Call(callee, args), _) => self.call(*callee, args, false),
            Stmt::Eval(expr, _) => self.expr(expr),
            Stmt::If(condition, _, then, otherwise) => {
                self.expr(condition);
                let mut over = self.jump_ahead(Some(false));
                self.stmt(then);
                if !otherwise.is_empty() {
                    let to_else = std::mem::replace(&mut over, self.jump_ahead(None));
                    self.land(to_else);
                    self.stmt(otherwise);
                }
                self.land(over);
            }
            Stmt::While(condition, _, body) => {
                let to_test = self.jump_ahead(None);
                let top = self.here();
                self.ops.push(Op::Step);
                self.stmt(body);
                self.land(to_test);
                self.expr(condition);
                self.ops.push(Op::JumpIf(true, top));
            }
            Stmt::Block(locals, stmts) => {
                self.ops.extend(locals.clone().map(Op::Declare));
                stmts.iter().for_each(|stmt| self.stmt(stmt));
            }
            Stmt::Return(value, _) => self.apply(value, Op::Return),
        }
    }

    fn expr(&mut self, expr: &Expr) {
        let against_zero = |op| Op::Compare(op, Operands::WithConstant(0));
        match expr {
            Expr::Constant(value) => self.ops.push(Op::Constant(*value)),
            Expr::Local(slot) => self.ops.push(Op::Load(*slot)),
            Expr::SetLocal(slot, value) => self.apply(value, Op::Store(*slot)),
            Expr::Field(pointer, field) => self.apply(pointer, Op::LoadField(*field)),
            Expr::SetField(pointer, field, value) => {
                self.unordered([&**pointer, value]);
                self.ops.push(Op::StoreField(*field));
            }
            Expr::Neg(operand) => {
                self.apply(operand, Op::Arith(Arith::Mul, Operands::WithConstant(-1)));
            }
            Expr::Not(operand) => self.apply(operand, against_zero(Comparison::Eq)),
            Expr::Binary(BinOp::Logic(op), left, right) => {
                self.expr(left);
                let decided = self.jump_ahead(Some(*op == Logic::Or));
                self.expr(right);
                self.land(decided);
                self.ops.push(against_zero(Comparison::Ne));
            }
            Expr::Binary(BinOp::Arith(op), left, right) => {
                let operands = self.operands(left, right);
                self.ops.push(Op::Arith(*op, operands));
            }
            Expr::Binary(BinOp::Compare(op), left, right) => {
                let operands = self.operands(left, right);
                self.ops.push(Op::Compare(*op, operands));
            }
            Expr::OrderPointers(op, left, right) => {
                self.unordered([&**left, right]);
                self.ops.push(Op::OrderPointers(*op));
            }
            Expr::Call(callee, args) => self.call(*callee, args, true),
            Expr::Meaningless => self.ops.push(Op::Meaningless),
        }
    }

    fn apply(&mut self, operand: &Expr, op: Op) {
        self.expr(operand);
        self.ops.push(op);
    }

    fn operands(&mut self, left: &Expr, right: &Expr) -> Operands {
        let operands = match right {
            Expr::Constant(value) => Operands::WithConstant(*value),
            Expr::Local(slot) if !self.marks_order => Operands::WithLocal(*slot),
            _ => {
                self.unordered([left, right]);
                return Operands::Stacked;
            }
        };
        self.expr(left);
        operands
    }

    fn call(&mut self, callee: Callee, args: &[Expr], uses_result: bool) {
        self.unordered(args);
        match callee {
            Callee::Putchar => self.ops.push(Op::Putchar),
            Callee::Allocator => self.ops.push(Op::Allocate),
            Callee::Defined(function) => {
                self.ops.extend(args.last().map(|_| Op::Push));
                self.ops.push(Op::Call {
                    function,
                    uses_result,
                });
            }
        }
    }

    /// Evaluates operands from left to right. All but the last are left on the stack.
    fn unordered<'a>(&mut self, operands: impl IntoIterator<Item = &'a Expr>) {
        self.mark(Order::FirstOperand);
        for (i, operand) in operands.into_iter().enumerate() {
            if i > 0 {
                self.ops.push(Op::Push);
                self.mark(Order::NextOperand);
            }
            self.expr(operand);
        }
        self.mark(Order::Done);
    }

    fn mark(&mut self, order: Order) {
        self.ops
            .extend(self.marks_order.then_some(Op::Order(order)));
    }

    fn here(&self) -> Address {
        self.ops.len() as Address
    }

    /// A jump, always or on the given truth, whose target [`Code::land`] fills in.
    fn jump_ahead(&mut self, truth: Option<bool>) -> usize {
        self.ops
            .push(truth.map_or(Op::Jump(0), |it| Op::JumpIf(it, 0)));
        self.ops.len() - 1
    }

    fn land(&mut self, jump: usize) {
        let here = self.here();
        if let Op::Jump(target) | Op::JumpIf(_, target) = &mut self.ops[jump] {
            *target = here;
        }
    }
}
