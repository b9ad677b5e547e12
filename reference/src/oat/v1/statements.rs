//! Statements and blocks: `G;L;rt ⊢ s ⇒ L'`. The new `L'` is left in [`Checker::locals`].

use super::rules::*;
use super::{Checker, mutants};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::oat::ast::{Binding, Block, Call, Expr, For, If, ReturnType, Stmt, StmtKind, Type};
use crate::oat::failures;
use crate::{Claim, PremiseId, Span};

impl Checker {
    fn declaration(&mut self, decl: &Binding) -> Judged {
        self.judge(
            |c| c.typ_decl(decl),
            |_| Claim::quoting("var ", decl.span(), ""),
        )
    }

    /// The premise `G;L;rt ⊢ block`.
    pub(super) fn require_block(&mut self, id: PremiseId, block: &Block) -> Judged {
        self.premise(id, |c| {
            mutants::block(c, block).unwrap_or_else(|| c.typ_block(block))
        })
    }

    /// ```text
    /// G;L ⊢ e : t    x ∉ L
    /// ────────────────────────
    /// G;L ⊢ var x = e ⇒ L, x:t
    /// ```
    fn typ_decl(&mut self, Binding { name, value }: &Binding) -> Judged {
        self.rule(Rule::TYP_DECL);
        let t = self.premise(TYP_DECL.value, |c| c.expression(value))?;
        let is_fresh = self.locals.get(&name.name).is_none();
        self.require(TYP_DECL.fresh, is_fresh, || failures::already_local(name))?;
        self.locals.bind(name.name.clone(), t);
        Ok(())
    }

    /// ```text
    /// G;L0 ⊢ vdecl1 ⇒ L1  ..  G;Ln-1 ⊢ vdecln ⇒ Ln
    /// ────────────────────────────────────────────
    /// G;L0 ⊢ vdecl1, .., vdecln ⇒ Ln
    /// ```
    pub(super) fn typ_vdecls(&mut self, decls: &[Binding]) -> Judged {
        self.rule(Rule::TYP_VDECLS);
        decls
            .iter()
            .try_for_each(|decl| self.premise(TYP_VDECLS.each, |c| c.declaration(decl)))
    }

    /// `G;L;rt ⊢ s ⇒ L'`
    fn statement(&mut self, stmt: &Stmt) -> Judged {
        self.judge(
            |c| c.statement_by_form(stmt),
            |_| Claim::quoting("", stmt.span, ""),
        )
    }

    fn statement_by_form(&mut self, stmt: &Stmt) -> Judged {
        if let Some(bent) = mutants::statement(self, stmt) {
            return bent;
        }
        match &stmt.kind {
            StmtKind::Declare(decl) => self.typ_sdecl(decl),
            StmtKind::Assign { target, value } => self.typ_assn(target, value),
            StmtKind::Call(call) => self.typ_scall(call, stmt.span),
            StmtKind::If(it) => self.typ_if(it),
            StmtKind::While { condition, body } => self.typ_while(condition, body),
            StmtKind::For(it) => self.typ_for(it),
            StmtKind::Return(Some(value)) => self.typ_rett(value),
            StmtKind::Return(None) => self.typ_retvoid(stmt.span),
            StmtKind::IfNonNull(_) => Err(Failure::new(stmt.span, "Oat v1 has no `if?`")),
        }
    }

    /// ```text
    /// G;L1 ⊢ vdecl ⇒ L2
    /// ─────────────────────
    /// G;L1;rt ⊢ vdecl; ⇒ L2
    /// ```
    fn typ_sdecl(&mut self, decl: &Binding) -> Judged {
        self.rule(Rule::TYP_SDECL);
        self.premise(TYP_SDECL.declaration, |c| c.declaration(decl))
    }

    /// ```text
    /// G;L ⊢ lhs : t    G;L ⊢ e : t
    /// ────────────────────────────
    /// G;L;rt ⊢ lhs = e; ⇒ L
    /// ```
    fn typ_assn(&mut self, target: &Expr, value: &Expr) -> Judged {
        self.rule(Rule::TYP_ASSN);
        let t = self.premise(TYP_ASSN.target, |c| c.expression(target))?;
        self.require_type(TYP_ASSN.value, value, &t)
    }

    /// ```text
    /// f : (t1, .., tn) -> void ∈ G    G;L ⊢ ei : ti
    /// ─────────────────────────────────────────────
    /// G;L;rt ⊢ f(e1, .., en); ⇒ L
    /// ```
    fn typ_scall(&mut self, call: &Call, span: Span) -> Judged {
        self.rule(Rule::TYP_SCALL);
        let Some(signature) = self.require_function(TYP_SCALL.function, &call.callee)? else {
            return Ok(());
        };
        self.require(
            TYP_SCALL.returns_void,
            signature.result == ReturnType::Void,
            || failures::value_discarded(span).mismatch("void", &signature.result),
        )?;
        let premises = [TYP_SCALL.arity, TYP_SCALL.arguments];
        self.require_arguments(premises, &signature.params, &call.args, span)
    }

    /// ```text
    /// G;L ⊢ e : bool    G;L;rt ⊢ block1    G;L;rt ⊢ block2
    /// ────────────────────────────────────────────────────
    /// G;L;rt ⊢ if (e) block1 else block2 ⇒ L
    /// ```
    fn typ_if(&mut self, it: &If) -> Judged {
        self.rule(Rule::TYP_IF);
        self.require_type(TYP_IF.condition, &it.condition, &Type::Bool)?;
        self.require_block(TYP_IF.then_block, &it.then)?;
        self.require_block(TYP_IF.else_block, &it.otherwise)
    }

    /// ```text
    /// G;L ⊢ e : bool    G;L;rt ⊢ block
    /// ────────────────────────────────
    /// G;L;rt ⊢ while (e) block ⇒ L
    /// ```
    fn typ_while(&mut self, condition: &Expr, body: &Block) -> Judged {
        self.rule(Rule::TYP_WHILE);
        self.require_type(TYP_WHILE.condition, condition, &Type::Bool)?;
        self.require_block(TYP_WHILE.body, body)
    }

    /// ```text
    /// G;L1 ⊢ vdecls ⇒ L2    G;L2 ⊢ e : bool    G;L2;rt ⊢ s ⇒ L3    G;L2;rt ⊢ block
    /// ────────────────────────────────────────────────────────────────────────────
    /// G;L1;rt ⊢ for (vdecls; e; s) block ⇒ L1
    /// ```
    pub(super) fn typ_for(&mut self, it: &For) -> Judged {
        self.rule(Rule::TYP_FOR);
        self.scoped(|c| {
            c.premise(TYP_FOR.declarations, |c| c.typ_vdecls(&it.decls))?;
            if let Some(condition) = &it.condition {
                c.require_type(TYP_FOR.condition, condition, &Type::Bool)?;
            }
            if let Some(step) = &it.step {
                c.scoped(|c| c.premise(TYP_FOR.step, |c| c.statement(step)))?;
            }
            c.require_block(TYP_FOR.body, &it.body)
        })
    }

    /// ```text
    /// G;L ⊢ e : t
    /// ─────────────────────
    /// G;L;t ⊢ return e; ⇒ L
    /// ```
    fn typ_rett(&mut self, value: &Expr) -> Judged {
        self.rule(Rule::TYP_RETT);
        let t = self.premise(TYP_RETT.non_void, |c| match &c.result {
            ReturnType::Value(t) => Ok(t.clone()),
            ReturnType::Void => Err(failures::value_from_void(value.span)),
        })?;
        self.require_type(TYP_RETT.value, value, &t)
    }

    /// ```text
    /// ──────────────────────
    /// G;L;void ⊢ return; ⇒ L
    /// ```
    fn typ_retvoid(&mut self, span: Span) -> Judged {
        self.rule(Rule::TYP_RETVOID);
        let rt = self.result.clone();
        self.require(TYP_RETVOID.void, rt == ReturnType::Void, || {
            failures::missing_value(span).mismatch(&rt, "void")
        })
    }

    /// ```text
    /// G;L0;rt ⊢ s1 .. sn ⇒ Ln
    /// ───────────────────────
    /// G;L0;rt ⊢ { s1 .. sn }
    /// ```
    pub(super) fn typ_block(&mut self, block: &[Stmt]) -> Judged {
        self.rule(Rule::TYP_BLOCK);
        self.scoped(|c| c.premise(TYP_BLOCK.statements, |c| c.typ_stmts(block)))
    }

    /// ```text
    /// G;L0;rt ⊢ s1 ⇒ L1  ..  G;Ln-1;rt ⊢ sn ⇒ Ln
    /// ──────────────────────────────────────────
    /// G;L0;rt ⊢ s1 .. sn ⇒ Ln
    /// ```
    pub(super) fn typ_stmts(&mut self, stmts: &[Stmt]) -> Judged {
        self.rule(Rule::TYP_STMTS);
        stmts
            .iter()
            .try_for_each(|stmt| self.premise(TYP_STMTS.each, |c| c.statement(stmt)))
    }
}
