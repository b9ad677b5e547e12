//! The code of statements.

use super::Generator;
use super::globals::{Global, Symbol};
use crate::common::x86::emit;
use crate::oat::ast::{Binding, Block, Expr, ExprKind, IfNonNull, Stmt, StmtKind, no_place};

impl Generator<'_> {
    pub(super) fn block(&mut self, block: &[Stmt]) {
        self.scoped(|g| block.iter().for_each(|stmt| g.statement(stmt)));
    }

    fn statement(&mut self, stmt: &Stmt) {
        let text = stmt.span.start as usize..stmt.span.end as usize;
        if let Some(text) = self.source.get(text).filter(|text| !text.is_empty()) {
            self.code.comment(text);
        }
        match &stmt.kind {
            StmtKind::Declare(local) => self.declare(local),
            StmtKind::Assign { target, value } => self.scoped(|g| g.assign(target, value)),
            StmtKind::Call(call) => self.scoped(|g| g.call(call)),
            StmtKind::Return(value) => {
                if let Some(value) = value {
                    self.expression(value);
                }
                self.code.ret();
            }
            StmtKind::If(it) => {
                self.branch(&it.condition, |g| g.block(&it.then), &it.otherwise);
            }
            StmtKind::IfNonNull(it) => self.if_non_null(it),
            StmtKind::While { condition, body } => self.repeat(Some(condition), body, None),
            StmtKind::For(it) => self.scoped(|g| {
                it.decls.iter().for_each(|local| g.declare(local));
                g.repeat(it.condition.as_ref(), &it.body, it.step.as_deref());
            }),
        }
    }

    fn declare(&mut self, Binding { name, value }: &Binding) {
        self.expression(value);
        let slot = self.code.save("%rax");
        self.locals.bind(name.name.clone(), slot);
    }

    /// The target is worked out, and its index checked, before the value.
    fn assign(&mut self, target: &Expr, value: &Expr) {
        let place = match &target.kind {
            ExprKind::Var(name) => return self.assign_variable(name, value),
            ExprKind::Index { array, index } => self.element(array, index),
            ExprKind::Field { record, field } => self.field(record, field),
            ExprKind::FunctionName(_) | no_place!() => return self.trap(),
        };
        emit!(self.code, "leaq {place}, %rax");
        let address = self.code.save("%rax");
        self.expression(value);
        emit!(self.code, "movq {address}, %rcx");
        emit!(self.code, "movq %rax, (%rcx)");
    }

    fn assign_variable(&mut self, name: &str, value: &Expr) {
        self.expression(value);
        if let Some(slot) = self.locals.get(name) {
            emit!(self.code, "movq %rax, {slot}");
        } else if let Some(Global::Variable { .. }) = self.globals.get(name) {
            emit!(self.code, "movq %rax, {}(%rip)", Symbol(name));
        } else {
            self.trap();
        }
    }

    fn if_non_null(&mut self, it: &IfNonNull) {
        let then = |g: &mut Self| {
            let slot = g.code.save("%rax");
            g.locals.bind(it.name.name.clone(), slot);
            g.block(&it.then);
        };
        self.branch(&it.scrutinee, |g| g.scoped(then), &it.otherwise);
    }

    /// Runs `then` if `condition` is not zero.
    fn branch(&mut self, condition: &Expr, then: impl FnOnce(&mut Self), otherwise: &Block) {
        let skip = self.code.file.fresh_label("else");
        self.jump_unless(condition, skip);
        then(self);
        if otherwise.is_empty() {
            return self.code.label(skip);
        }
        let end = self.code.file.fresh_label("end_if");
        emit!(self.code, "jmp {end}");
        self.code.label(skip);
        self.block(otherwise);
        self.code.label(end);
    }

    fn repeat(&mut self, condition: Option<&Expr>, body: &Block, step: Option<&Stmt>) {
        let start = self.code.file.fresh_label("loop");
        let end = self.code.file.fresh_label("end_loop");
        self.code.label(start);
        if let Some(condition) = condition {
            self.jump_unless(condition, end);
        }
        self.block(body);
        self.block(step.map_or(&[], std::slice::from_ref));
        emit!(self.code, "jmp {start}");
        self.code.label(end);
    }
}
