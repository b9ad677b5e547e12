//! The code of statements.

use super::Lowering;
use crate::oat::ast::{Binding, Block, Expr, ExprKind, IfNonNull, Stmt, StmtKind};
use crate::oat::interpreter::code::{Op, Operand};
use crate::oat::interpreter::heap::Value;

impl<'a> Lowering<'a> {
    pub(super) fn block(&mut self, block: &'a [Stmt]) {
        self.scoped(|l| {
            for stmt in block {
                match stmt.declared() {
                    Some(_) => l.statement(stmt),
                    None => l.scoped(|l| l.statement(stmt)),
                }
            }
        });
    }

    fn statement(&mut self, stmt: &'a Stmt) {
        match &stmt.kind {
            StmtKind::Declare(local) => self.declare(local),
            StmtKind::Assign { target, value } => self.assign(target, value),
            StmtKind::Call(call) => {
                let unused = self.register();
                let call = self.call(unused, call);
                self.emit(call);
            }
            StmtKind::Return(value) => {
                let value = match value {
                    Some(value) => self.operand(value),
                    None => self.constant(Value::Null),
                };
                self.emit(Op::Return(value));
            }
            StmtKind::If(it) => {
                let condition = self.operand(&it.condition);
                self.branch(condition, |l| l.block(&it.then), &it.otherwise);
            }
            StmtKind::IfNonNull(it) => self.if_non_null(it),
            StmtKind::While { condition, body } => self.repeat(Some(condition), |l| l.block(body)),
            StmtKind::For(it) => {
                it.decls.iter().for_each(|local| self.declare(local));
                self.repeat(it.condition.as_ref(), |l| {
                    l.block(&it.body);
                    l.block(it.step.as_deref().map_or(&[], std::slice::from_ref));
                });
            }
        }
    }

    fn declare(&mut self, Binding { name, value }: &'a Binding) {
        let register = self.register();
        self.evaluate(register, value);
        self.locals.bind(&name.name, register);
    }

    fn assign(&mut self, target: &'a Expr, value: &'a Expr) {
        if let ExprKind::Var(name) = &target.kind
            && let Some(&local) = self.locals.get(&**name)
        {
            return self.evaluate(local, value);
        }
        let (cell, value) = self.unordered(|l| {
            (
                l.sibling(|l| l.cell(target)),
                l.sibling(|l| l.operand(value)),
            )
        });
        self.emit(Op::Store { cell, value });
    }

    fn if_non_null(&mut self, it: &'a IfNonNull) {
        let register = self.register();
        self.evaluate(register, &it.scrutinee);
        let then = |l: &mut Self| {
            l.locals.bind(&it.name.name, register);
            l.block(&it.then);
        };
        self.branch(
            Operand::Register(register),
            |l| l.scoped(then),
            &it.otherwise,
        );
    }

    fn branch(&mut self, condition: Operand, then: impl FnOnce(&mut Self), otherwise: &'a Block) {
        let skip = |target| Op::JumpUnless(condition, target);
        if otherwise.is_empty() {
            return self.over(skip, then);
        }
        let leave = self.over(skip, |l| {
            then(l);
            l.emit(Op::Stuck);
            l.code.ops.len() - 1
        });
        self.block(otherwise);
        self.code.ops[leave] = Op::Jump(self.here());
    }

    fn repeat(&mut self, condition: Option<&'a Expr>, body: impl FnOnce(&mut Self)) {
        let start = self.here();
        let condition = match condition {
            Some(condition) => self.operand(condition),
            None => self.constant(true.into()),
        };
        self.loop_back(start, condition, body);
    }
}
