//! Expressions. Each leaves its value in `%rax`, and operands are evaluated from left to right.

use super::Generator;
use crate::common::x86::{Label, Operand, emit};
use crate::minic::ast::{Arith, BinOp, Comparison, Logic};
use crate::minic::resolved::{Callee, Expr, FIELD_BYTES};

/// The condition code under which `op` gives `outcome`.
fn condition_code(op: Comparison, outcome: bool) -> &'static str {
    let (holds, fails) = match op {
        Comparison::Eq => ("e", "ne"),
        Comparison::Ne => ("ne", "e"),
        Comparison::Lt => ("l", "ge"),
        Comparison::Le => ("le", "g"),
        Comparison::Gt => ("g", "le"),
        Comparison::Ge => ("ge", "l"),
    };
    if outcome { holds } else { fails }
}

impl Generator<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Constant(value) => self.code.load_constant((*value).into()),
            Expr::Local(slot) => emit!(self.code, "movq {}, %rax", self.variables[*slot as usize]),
            Expr::SetLocal(slot, value) => {
                self.expr(value);
                emit!(self.code, "movq %rax, {}", self.variables[*slot as usize]);
            }
            Expr::Field(pointer, field) => {
                self.expr(pointer);
                emit!(self.code, "movq {}(%rax), %rax", field * FIELD_BYTES);
            }
            Expr::SetField(pointer, field, value) => {
                self.operands(pointer, value);
                emit!(self.code, "movq %rcx, {}(%rax)", field * FIELD_BYTES);
                emit!(self.code, "movq %rcx, %rax");
            }
            Expr::Neg(operand) => {
                self.expr(operand);
                emit!(self.code, "negl %eax");
                emit!(self.code, "cltq");
            }
            Expr::Not(operand) => self.compare(Comparison::Eq, operand, &Expr::Constant(0)),
            Expr::Binary(BinOp::Compare(op), left, right)
            | Expr::OrderPointers(op, left, right) => self.compare(*op, left, right),
            Expr::Binary(BinOp::Arith(op), left, right) => self.arith(*op, left, right),
            Expr::Binary(BinOp::Logic(_), ..) => self.truth(expr),
            Expr::Call(callee, args) => self.call(*callee, args),
            Expr::Meaningless => emit!(self.code, "ud2"),
        }
    }

    /// Jumps to `target` if the truth of `condition` is `outcome`.
    pub(super) fn jump_if(&mut self, condition: &Expr, outcome: bool, target: Label) {
        match condition {
            Expr::Not(operand) => self.jump_if(operand, !outcome, target),
            // The left operand alone can give `||` the outcome true, and `&&` false.
            Expr::Binary(BinOp::Logic(op), left, right) if (*op == Logic::Or) == outcome => {
                self.jump_if(left, outcome, target);
                self.jump_if(right, outcome, target);
            }
            Expr::Binary(BinOp::Logic(_), left, right) => {
                let decided = self.code.file.fresh_label("decided");
                self.jump_if(left, !outcome, decided);
                self.jump_if(right, outcome, target);
                self.code.label(decided);
            }
            Expr::Binary(BinOp::Compare(op), left, right) => {
                self.operands(left, right);
                emit!(self.code, "cmpq %rcx, %rax");
                emit!(self.code, "j{} {target}", condition_code(*op, outcome));
            }
            _ => {
                self.expr(condition);
                emit!(self.code, "testq %rax, %rax");
                emit!(
                    self.code,
                    "j{} {target}",
                    condition_code(Comparison::Ne, outcome)
                );
            }
        }
    }

    /// 1 if `condition` is true, and 0 if it is not.
    fn truth(&mut self, condition: &Expr) {
        let [no, end] = ["false", "known"].map(|purpose| self.code.file.fresh_label(purpose));
        self.jump_if(condition, false, no);
        self.code.load_constant(1);
        emit!(self.code, "jmp {end}");
        self.code.label(no);
        self.code.load_constant(0);
        self.code.label(end);
    }

    fn compare(&mut self, op: Comparison, left: &Expr, right: &Expr) {
        self.operands(left, right);
        emit!(self.code, "cmpq %rcx, %rax");
        emit!(self.code, "set{} %al", condition_code(op, true));
        emit!(self.code, "movzbl %al, %eax");
    }

    fn arith(&mut self, op: Arith, left: &Expr, right: &Expr) {
        self.operands(left, right);
        match op {
            Arith::Add => emit!(self.code, "addl %ecx, %eax"),
            Arith::Sub => emit!(self.code, "subl %ecx, %eax"),
            Arith::Mul => emit!(self.code, "imull %ecx, %eax"),
            Arith::Div => {
                emit!(self.code, "cltd");
                emit!(self.code, "idivl %ecx");
            }
        }
        emit!(self.code, "cltq");
    }

    /// Leaves `left` in `%rax` and `right` in `%rcx`.
    fn operands(&mut self, left: &Expr, right: &Expr) {
        self.expr(left);
        if let Some(operand) = self.as_operand(right) {
            return emit!(self.code, "movq {operand}, %rcx");
        }
        let slots = self.code.slots_in_use();
        let saved = self.code.save("%rax");
        self.expr(right);
        emit!(self.code, "movq %rax, %rcx");
        emit!(self.code, "movq {saved}, %rax");
        self.code.release_to(slots);
    }

    fn call(&mut self, callee: Callee, args: &[Expr]) {
        let slots = self.code.slots_in_use();
        // A variable is copied unless all that follows it is too simple to assign to it.
        let ready: Vec<_> = args
            .iter()
            .rev()
            .map_while(|arg| self.as_operand(arg))
            .collect();
        let mut operands = Vec::with_capacity(args.len());
        for arg in &args[..args.len() - ready.len()] {
            self.expr(arg);
            operands.push(self.code.save("%rax"));
        }
        operands.extend(ready.into_iter().rev());
        self.code.call(self.symbol(callee), &operands);
        if callee == Callee::Putchar {
            emit!(self.code, "cltq");
        }
        self.code.release_to(slots);
    }

    fn as_operand(&self, expr: &Expr) -> Option<Operand> {
        match expr {
            Expr::Constant(value) => Some(Operand::Immediate(*value)),
            Expr::Local(slot) => Some(self.variables[*slot as usize]),
            _ => None,
        }
    }
}
