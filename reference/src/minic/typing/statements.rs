//! Statements: `Γ;τ0 ⊢ s`, where `τ0` is the result type of the enclosing function.

use super::rules::*;
use super::{Checker, mutants};
use crate::Claim;
use crate::common::derivation::{Derives, Judged};
use crate::minic::ast::{Block, Expr, Stmt};

impl Checker {
    /// `Γ;τ0 ⊢ s`
    pub(super) fn statement(&mut self, stmt: &Stmt) -> Judged {
        let derive = |c: &mut Self| match stmt {
            Stmt::Skip => c.stmt_skip(),
            Stmt::Expr(expr) => c.stmt_expr(expr),
            Stmt::Return(value) => c.stmt_return(value),
            Stmt::If(condition, then, otherwise) => c.stmt_if(condition, then, otherwise),
            Stmt::While(condition, body) => c.stmt_while(condition, body),
            Stmt::Block(block) => c.block(block),
        };
        self.judge(derive, |_| match stmt {
            Stmt::Skip | Stmt::Block(_) => None,
            Stmt::Expr(expr) => Claim::quoting("", expr.span, ";"),
            Stmt::Return(value) => Claim::quoting("return ", value.span, ";"),
            Stmt::If(condition, ..) => Claim::quoting("if (", condition.span, ") …"),
            Stmt::While(condition, _) => Claim::quoting("while (", condition.span, ") …"),
        })
    }

    /// `Γ;τ0 ⊢ b`
    pub(super) fn block(&mut self, block: &Block) -> Judged {
        mutants::block(self, block).unwrap_or_else(|| self.stmt_block(block))
    }

    /// ```text
    /// ────────
    /// Γ;τ0 ⊢ ;
    /// ```
    fn stmt_skip(&mut self) -> Judged {
        self.rule(Rule::STMT_SKIP);
        Ok(())
    }

    /// ```text
    /// Γ ⊢ e : τ
    /// ─────────
    /// Γ;τ0 ⊢ e;
    /// ```
    fn stmt_expr(&mut self, expr: &Expr) -> Judged {
        self.rule(Rule::STMT_EXPR);
        self.infer(STMT_EXPR.expression, expr).map(drop)
    }

    /// ```text
    /// Γ ⊢ e : τ    τ ≡ τ0
    /// ───────────────────
    /// Γ;τ0 ⊢ return e;
    /// ```
    fn stmt_return(&mut self, value: &Expr) -> Judged {
        self.rule(Rule::STMT_RETURN);
        let t = self.infer(STMT_RETURN.value, value)?;
        self.require_compatible(STMT_RETURN.compatible, &self.result.clone(), &t, value.span)
    }

    /// ```text
    /// Γ ⊢ e : τ    Γ;τ0 ⊢ s1    Γ;τ0 ⊢ s2
    /// ───────────────────────────────────
    /// Γ;τ0 ⊢ if (e) s1 else s2
    /// ```
    fn stmt_if(&mut self, condition: &Expr, then: &Stmt, otherwise: &Stmt) -> Judged {
        self.rule(Rule::STMT_IF);
        self.infer(STMT_IF.condition, condition)?;
        self.premise(STMT_IF.then_branch, |c| c.statement(then))?;
        self.premise(STMT_IF.else_branch, |c| c.statement(otherwise))
    }

    /// ```text
    /// Γ ⊢ e : τ    Γ;τ0 ⊢ s
    /// ─────────────────────
    /// Γ;τ0 ⊢ while (e) s
    /// ```
    fn stmt_while(&mut self, condition: &Expr, body: &Stmt) -> Judged {
        self.rule(Rule::STMT_WHILE);
        self.infer(STMT_WHILE.condition, condition)?;
        self.premise(STMT_WHILE.body, |c| c.statement(body))
    }

    /// ```text
    /// x1, .., xk are distinct    ∀j, Γ ⊢ τj wf    ∀j, Γ + {τ1 x1, .., τk xk};τ0 ⊢ sj
    /// ──────────────────────────────────────────────────────────────────────────────
    /// Γ;τ0 ⊢ { τ1 x1; .. τk xk; s1 .. sn }
    /// ```
    pub(super) fn stmt_block(&mut self, Block { locals, stmts }: &Block) -> Judged {
        self.rule(Rule::STMT_BLOCK);
        self.require_unique(STMT_BLOCK.unique_locals, "local variable", locals)?;
        self.require_well_formed(STMT_BLOCK.local_types, locals)?;
        self.with_variables(locals, |c| {
            (stmts.iter()).try_for_each(|s| c.premise(STMT_BLOCK.statements, |c| c.statement(s)))
        })
    }
}
