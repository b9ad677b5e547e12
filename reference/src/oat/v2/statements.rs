//! Statements and blocks: `H;G;L;rt ⊢ s ⇒ L'; r`. The new `L'` is left in [`Checker::locals`].

use super::rules::*;
use super::{Checker, mutants};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::oat::ast::{
    Binding, Block, Call, Expr, ExprKind, For, If, IfNonNull, ReturnType, Stmt, StmtKind, Type,
};
use crate::oat::failures;
use crate::{Claim, PremiseId, Span};

/// Whether a statement returns from its function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Returns {
    /// `⊤`
    Definitely,
    /// `⊥`
    MaybeNot,
    /// Whichever is needed, for a statement whose premise a mutant has switched off.
    #[default]
    Unknown,
}

impl Returns {
    /// What a derivation shows after a statement.
    fn remark(outcome: &Judged<Returns>) -> &'static str {
        match outcome {
            Ok(Returns::Definitely) => " ⇒ returns",
            _ => "",
        }
    }

    /// `r1 ∧ r2`
    pub(super) fn and(self, other: Returns) -> Returns {
        match (self, other) {
            (Returns::MaybeNot, _) | (_, Returns::MaybeNot) => Returns::MaybeNot,
            (Returns::Definitely, Returns::Definitely) => Returns::Definitely,
            _ => Returns::Unknown,
        }
    }
}

impl Checker {
    fn declaration(&mut self, decl: &Binding) -> Judged {
        self.judge(
            |c| c.typ_decl(decl),
            |_| Claim::quoting("var ", decl.span(), ""),
        )
    }

    /// The premise `H;G;L;rt ⊢ block; r`.
    pub(super) fn require_block(&mut self, id: PremiseId, block: &Block) -> Judged<Returns> {
        self.premise(id, |c| {
            mutants::block(c, block).unwrap_or_else(|| c.typ_block(block))
        })
    }

    /// ```text
    /// H;G;L ⊢ e : t    x ∉ L
    /// ──────────────────────────
    /// H;G;L ⊢ var x = e ⇒ L, x:t
    /// ```
    fn typ_decl(&mut self, Binding { name, value }: &Binding) -> Judged {
        self.rule(Rule::TYP_DECL);
        let t = self.infer(TYP_DECL.value, value)?;
        self.require_fresh_local(TYP_DECL.fresh, name)?;
        self.locals.bind(name.name.clone(), t);
        Ok(())
    }

    /// ```text
    /// H;G;L0 ⊢ vdecl1 ⇒ L1  ..  H;G;Ln-1 ⊢ vdecln ⇒ Ln
    /// ────────────────────────────────────────────────
    /// H;G;L0 ⊢ vdecl1, .., vdecln ⇒ Ln
    /// ```
    pub(super) fn typ_vdecls(&mut self, decls: &[Binding]) -> Judged {
        self.rule(Rule::TYP_VDECLS);
        decls
            .iter()
            .try_for_each(|decl| self.premise(TYP_VDECLS.each, |c| c.declaration(decl)))
    }

    /// `H;G;L;rt ⊢ s ⇒ L'; r`
    pub(super) fn statement(&mut self, stmt: &Stmt) -> Judged<Returns> {
        self.judge(
            |c| c.statement_by_form(stmt),
            |r| Claim::quoting("", stmt.span, Returns::remark(r)),
        )
    }

    fn statement_by_form(&mut self, stmt: &Stmt) -> Judged<Returns> {
        if let Some(bent) = mutants::statement(self, stmt) {
            return bent;
        }
        match &stmt.kind {
            StmtKind::Assign { target, value } => self.typ_assn(target, value),
            StmtKind::Declare(decl) => self.typ_stmtdecl(decl),
            StmtKind::Call(call) => self.typ_scall(call, stmt.span),
            StmtKind::If(it) => self.typ_if(it),
            StmtKind::IfNonNull(it) => self.typ_ifq(it),
            StmtKind::While { condition, body } => self.typ_while(condition, body),
            StmtKind::For(it) => self.typ_for(it),
            StmtKind::Return(Some(value)) => self.typ_rett(value),
            StmtKind::Return(None) => self.typ_retvoid(stmt.span),
        }
    }

    /// ```text
    /// lhs does not name a global function    H;G;L ⊢ lhs : t    H;G;L ⊢ e : t'    H ⊢ t' ≤ t
    /// ──────────────────────────────────────────────────────────────────────────────────────
    /// H;G;L;rt ⊢ lhs = e; ⇒ L; ⊥
    /// ```
    fn typ_assn(&mut self, target: &Expr, value: &Expr) -> Judged<Returns> {
        self.rule(Rule::TYP_ASSN);
        let names_function = matches!(&target.kind, ExprKind::Var(x)
            if self.locals.get(x).is_none() && self.globals.get(x).is_some_and(|g| g.is_function));
        self.require(TYP_ASSN.not_function, !names_function, || {
            Failure::new(target.span, "a function cannot be assigned to")
        })?;
        let t = self.infer(TYP_ASSN.target, target)?;
        let found = self.infer(TYP_ASSN.value, value)?;
        self.require_subtype(TYP_ASSN.subtype, &found, &t, value.span)?;
        Ok(Returns::MaybeNot)
    }

    /// ```text
    /// H;G;L1 ⊢ vdecl ⇒ L2
    /// ──────────────────────────
    /// H;G;L1;rt ⊢ vdecl; ⇒ L2; ⊥
    /// ```
    pub(super) fn typ_stmtdecl(&mut self, decl: &Binding) -> Judged<Returns> {
        self.rule(Rule::TYP_STMTDECL);
        self.premise(TYP_STMTDECL.declaration, |c| c.declaration(decl))?;
        Ok(Returns::MaybeNot)
    }

    /// ```text
    /// H;G;L ⊢ e : (t1, .., tn) -> void    H;G;L ⊢ ei : ti'    H ⊢ ti' ≤ ti
    /// ────────────────────────────────────────────────────────────────────
    /// H;G;L;rt ⊢ e(e1, .., en); ⇒ L; ⊥
    /// ```
    fn typ_scall(&mut self, call: &Call, span: Span) -> Judged<Returns> {
        self.rule(Rule::TYP_SCALL);
        if let Some(signature) = self.require_function(TYP_SCALL.callee, &call.callee)? {
            self.require(
                TYP_SCALL.returns_void,
                signature.result == ReturnType::Void,
                || failures::value_discarded(span).mismatch("void", &signature.result),
            )?;
            let premises = [TYP_SCALL.arity, TYP_SCALL.arguments, TYP_SCALL.subtypes];
            self.require_arguments(premises, &signature.params, &call.args, span)?;
        }
        Ok(Returns::MaybeNot)
    }

    /// ```text
    /// H;G;L ⊢ e : bool    H;G;L;rt ⊢ block1; r1    H;G;L;rt ⊢ block2; r2
    /// ──────────────────────────────────────────────────────────────────
    /// H;G;L;rt ⊢ if (e) block1 else block2 ⇒ L; r1 ∧ r2
    /// ```
    pub(super) fn typ_if(&mut self, it: &If) -> Judged<Returns> {
        self.rule(Rule::TYP_IF);
        self.require_type(TYP_IF.condition, &it.condition, &Type::Bool)?;
        let r1 = self.require_block(TYP_IF.then_block, &it.then)?;
        let r2 = self.require_block(TYP_IF.else_block, &it.otherwise)?;
        Ok(r1.and(r2))
    }

    /// ```text
    /// H;G;L ⊢ e : ref'?    H ⊢ ref' ≤ ref
    /// H;G;L,x:ref;rt ⊢ block1; r1    H;G;L;rt ⊢ block2; r2
    /// ────────────────────────────────────────────────────────────
    /// H;G;L;rt ⊢ if? (ref x = e) block1 else block2 ⇒ L; r1 ∧ r2
    /// ```
    /// There is no premise `x ∉ L`: this is the one binder that may shadow a local.
    pub(super) fn typ_ifq(&mut self, it: &IfNonNull) -> Judged<Returns> {
        self.rule(Rule::TYP_IFQ);
        let scrutinee = &it.scrutinee;
        let found = self.require_shape(
            TYP_IFQ.nullable,
            scrutinee,
            "a nullable type",
            |t| match t {
                Type::Nullable(referent) => Some(Type::Ref(referent.clone())),
                _ => None,
            },
        )?;
        let t = Type::Ref(it.ty.ty.clone());
        self.require_subtype(TYP_IFQ.subtype, &found, &t, scrutinee.span)?;
        let r1 = self.scoped(|c| {
            c.locals.bind(it.name.name.clone(), t);
            c.require_block(TYP_IFQ.then_block, &it.then)
        })?;
        let r2 = self.require_block(TYP_IFQ.else_block, &it.otherwise)?;
        Ok(r1.and(r2))
    }

    /// ```text
    /// H;G;L ⊢ e : bool    H;G;L;rt ⊢ block; r
    /// ───────────────────────────────────────
    /// H;G;L;rt ⊢ while (e) block ⇒ L; ⊥
    /// ```
    pub(super) fn typ_while(&mut self, condition: &Expr, body: &Block) -> Judged<Returns> {
        self.rule(Rule::TYP_WHILE);
        self.require_type(TYP_WHILE.condition, condition, &Type::Bool)?;
        self.require_block(TYP_WHILE.body, body)?;
        Ok(Returns::MaybeNot)
    }

    /// ```text
    /// H;G;L1 ⊢ vdecls ⇒ L2    H;G;L2 ⊢ e : bool
    /// H;G;L2;rt ⊢ s ⇒ L3; ⊥    H;G;L2;rt ⊢ block; r
    /// ─────────────────────────────────────────────
    /// H;G;L1;rt ⊢ for (vdecls; e; s) block ⇒ L1; ⊥
    /// ```
    pub(super) fn typ_for(&mut self, it: &For) -> Judged<Returns> {
        self.rule(Rule::TYP_FOR);
        self.scoped(|c| {
            c.premise(TYP_FOR.declarations, |c| c.typ_vdecls(&it.decls))?;
            if let Some(condition) = &it.condition {
                c.require_type(TYP_FOR.condition, condition, &Type::Bool)?;
            }
            if let Some(step) = &it.step {
                let r = c.scoped(|c| c.premise(TYP_FOR.step, |c| c.statement(step)))?;
                c.require(TYP_FOR.step_continues, r != Returns::Definitely, || {
                    Failure::new(step.span, "the step of a `for` must not definitely return")
                })?;
            }
            c.require_block(TYP_FOR.body, &it.body)?;
            Ok(Returns::MaybeNot)
        })
    }

    /// ```text
    /// H;G;L ⊢ e : t'    H ⊢ t' ≤ t
    /// ────────────────────────────
    /// H;G;L;t ⊢ return e; ⇒ L; ⊤
    /// ```
    fn typ_rett(&mut self, value: &Expr) -> Judged<Returns> {
        self.rule(Rule::TYP_RETT);
        let t = self.premise(TYP_RETT.non_void, |c| match &c.result {
            ReturnType::Value(t) => Ok(t.clone()),
            ReturnType::Void => Err(failures::value_from_void(value.span)),
        })?;
        let found = self.infer(TYP_RETT.value, value)?;
        self.require_subtype(TYP_RETT.subtype, &found, &t, value.span)?;
        Ok(Returns::Definitely)
    }

    /// ```text
    /// ───────────────────────────
    /// H;G;L;void ⊢ return; ⇒ L; ⊤
    /// ```
    fn typ_retvoid(&mut self, span: Span) -> Judged<Returns> {
        self.rule(Rule::TYP_RETVOID);
        let rt = self.result.clone();
        self.require(TYP_RETVOID.void, rt == ReturnType::Void, || {
            failures::missing_value(span).mismatch(&rt, "void")
        })?;
        Ok(Returns::Definitely)
    }

    /// ```text
    /// H;G;L0;rt ⊢ s1 .. sn ⇒ Ln; r
    /// ────────────────────────────
    /// H;G;L0;rt ⊢ { s1 .. sn }; r
    /// ```
    pub(super) fn typ_block(&mut self, block: &Block) -> Judged<Returns> {
        self.rule(Rule::TYP_BLOCK);
        self.scoped(|c| c.premise(TYP_BLOCK.statements, |c| c.typ_stmts(block)))
    }

    /// ```text
    /// H;G;L0;rt ⊢ s1 ⇒ L1; ⊥  ..  H;G;Ln-2;rt ⊢ sn-1 ⇒ Ln-1; ⊥    H;G;Ln-1;rt ⊢ sn ⇒ Ln; r
    /// ────────────────────────────────────────────────────────────────────────────────────
    /// H;G;L0;rt ⊢ s1 .. sn ⇒ Ln; r
    /// ```
    /// The specification leaves out the empty sequence, which does not return.
    pub(super) fn typ_stmts(&mut self, stmts: &[Stmt]) -> Judged<Returns> {
        self.rule(Rule::TYP_STMTS);
        let Some(last) = stmts.last() else {
            return Ok(Returns::MaybeNot);
        };
        for (stmt, next) in stmts.iter().zip(&stmts[1..]) {
            let r = self.premise(TYP_STMTS.earlier, |c| c.statement(stmt))?;
            self.require(TYP_STMTS.no_early_return, r != Returns::Definitely, || {
                Failure::new(
                    next.span,
                    "this follows a statement that definitely returns",
                )
            })?;
        }
        self.premise(TYP_STMTS.last, |c| c.statement(last))
    }
}
