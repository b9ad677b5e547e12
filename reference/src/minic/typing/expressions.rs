//! Expressions: `Γ ⊢ e : τ`.

use super::rules::*;
use super::types::{Type, incompatible};
use super::{Checker, mutants, undeclared};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::minic::ast::{BinOp, Expr, ExprKind, Ident};
use crate::minic::points;
use crate::{Claim, PremiseId, Span};

impl Checker {
    /// The premise `Γ ⊢ e : τ`, for whatever `τ` the expression has.
    pub(super) fn infer(&mut self, id: PremiseId, expr: &Expr) -> Judged<Type> {
        self.premise(id, |c| c.expression(expr))
    }

    /// `Γ ⊢ e : τ`
    pub(super) fn expression(&mut self, expr: &Expr) -> Judged<Type> {
        self.judge(
            |c| c.expression_by_form(expr),
            |t| Claim::typed(expr.span, t),
        )
    }

    fn expression_by_form(&mut self, expr: &Expr) -> Judged<Type> {
        if let Some(bent) = mutants::expression(self, expr) {
            return bent;
        }
        match &expr.kind {
            ExprKind::Constant(value) => self.typ_const(*value, expr.span),
            ExprKind::Var(x) => self.typ_var(x),
            ExprKind::Arrow(pointer, field) => self.typ_arrow(pointer, field),
            ExprKind::SizeOf(structure) => self.typ_sizeof(structure),
            ExprKind::Assign(target, value) => self.typ_assign(target, value),
            ExprKind::Neg(operand) => self.typ_neg(operand),
            ExprKind::Not(operand) => self.typ_not(operand),
            ExprKind::Binary(BinOp::Compare(_), left, right) => self.typ_compare(left, right),
            ExprKind::Binary(BinOp::Logic(_), left, right) => self.typ_logic(left, right),
            ExprKind::Binary(BinOp::Arith(_), left, right) => self.typ_arith(left, right),
            ExprKind::Call(callee, args) => self.typ_call(callee, args, expr.span),
        }
    }

    /// ```text
    /// c = 0
    /// ──────────────
    /// Γ ⊢ c : void *
    /// ```
    /// This rule is tried where a constant has to be compatible with a pointer.
    pub(super) fn typ_null(&mut self, value: i32, span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_NULL);
        self.require(TYP_NULL.zero, value == 0, || {
            incompatible("the only constant that is a pointer is 0")
        })?;
        if value == 0 && span.end - span.start > 1 {
            self.derivation.touch(points::RESPELLED_NULL);
        }
        Ok(Type::VoidPointer)
    }

    /// ```text
    /// ───────────
    /// Γ ⊢ c : int
    /// ```
    fn typ_const(&mut self, value: i32, span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_CONST);
        Ok(Type::Constant { value, span })
    }

    /// ```text
    /// τ x ∈ Γ
    /// ─────────
    /// Γ ⊢ x : τ
    /// ```
    fn typ_var(&mut self, x: &Ident) -> Judged<Type> {
        self.rule(Rule::TYP_VAR);
        self.premise(TYP_VAR.declared, |c| {
            (c.variables.get(&x.name).cloned()).ok_or_else(|| undeclared("variable", x))
        })
    }

    /// ```text
    /// Γ ⊢ e : struct S *    struct S { τ x } ∈ Γ
    /// ──────────────────────────────────────────
    /// Γ ⊢ e->x : τ
    /// ```
    pub(super) fn typ_arrow(&mut self, pointer: &Expr, x: &Ident) -> Judged<Type> {
        self.rule(Rule::TYP_ARROW);
        let structure = self.premise(TYP_ARROW.pointer, |c| match c.expression(pointer)? {
            Type::Pointer(name) => Ok(Some(name)),
            Type::Unknown => Ok(None),
            found => Err(Failure::new(pointer.span, "this expression has no fields")
                .mismatch("a pointer to a structure", found)),
        })?;
        let Some(structure) = structure else {
            return Ok(Type::Unknown);
        };
        self.premise(TYP_ARROW.field, |c| {
            let field = c.structs.get(&structure).and_then(|it| it.get(&x.name));
            let message = || format!("`struct {structure}` has no field `{}`", x.name);
            let (slot, t) = field.ok_or_else(|| Failure::new(x.span, message()))?;
            c.facts.field_slots.insert(x.span, *slot);
            Ok(t.clone())
        })
    }

    /// ```text
    /// struct S ∈ Γ
    /// ──────────────────────────
    /// Γ ⊢ sizeof(struct S) : int
    /// ```
    fn typ_sizeof(&mut self, structure: &Ident) -> Judged<Type> {
        self.rule(Rule::TYP_SIZEOF);
        self.require_struct(TYP_SIZEOF.declared, structure)?;
        Ok(Type::Int)
    }

    /// ```text
    /// Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2    τ1 ≡ τ2
    /// ─────────────────────────────────────
    /// Γ ⊢ e1 = e2 : τ1
    /// ```
    pub(super) fn typ_assign(&mut self, target: &Expr, value: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_ASSIGN);
        let t1 = self.infer(TYP_ASSIGN.target, target)?;
        let t2 = self.infer(TYP_ASSIGN.value, value)?;
        self.require_compatible(TYP_ASSIGN.compatible, &t1, &t2, value.span)?;
        Ok(t1)
    }

    /// ```text
    /// Γ ⊢ e : τ    τ ≡ int
    /// ────────────────────
    /// Γ ⊢ -e : int
    /// ```
    fn typ_neg(&mut self, operand: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_NEG);
        let t = self.infer(TYP_NEG.operand, operand)?;
        self.require_compatible(TYP_NEG.int, &Type::Int, &t, operand.span)?;
        Ok(Type::Int)
    }

    /// ```text
    /// Γ ⊢ e : τ
    /// ────────────
    /// Γ ⊢ !e : int
    /// ```
    fn typ_not(&mut self, operand: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_NOT);
        self.infer(TYP_NOT.operand, operand)?;
        Ok(Type::Int)
    }

    /// ```text
    /// Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2    τ1 ≡ τ2
    /// ─────────────────────────────────────  op ∈ { ==, !=, <, <=, >, >= }
    /// Γ ⊢ e1 op e2 : int
    /// ```
    fn typ_compare(&mut self, left: &Expr, right: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_COMPARE);
        let t1 = self.infer(TYP_COMPARE.left, left)?;
        let t2 = self.infer(TYP_COMPARE.right, right)?;
        self.require_compatible(TYP_COMPARE.compatible, &t1, &t2, right.span)?;
        if t1.is_pointer() || t2.is_pointer() {
            self.facts.compared_pointers.insert(left.span);
        }
        Ok(Type::Int)
    }

    /// ```text
    /// Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2
    /// ──────────────────────────  op ∈ { ||, && }
    /// Γ ⊢ e1 op e2 : int
    /// ```
    fn typ_logic(&mut self, left: &Expr, right: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_LOGIC);
        self.infer(TYP_LOGIC.left, left)?;
        self.infer(TYP_LOGIC.right, right)?;
        Ok(Type::Int)
    }

    /// ```text
    /// Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2    τ1 ≡ int    τ2 ≡ int
    /// ──────────────────────────────────────────────────  op ∈ { +, -, *, / }
    /// Γ ⊢ e1 op e2 : int
    /// ```
    fn typ_arith(&mut self, left: &Expr, right: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_ARITH);
        let t1 = self.infer(TYP_ARITH.left, left)?;
        let t2 = self.infer(TYP_ARITH.right, right)?;
        self.require_compatible(TYP_ARITH.left_int, &Type::Int, &t1, left.span)?;
        self.require_compatible(TYP_ARITH.right_int, &Type::Int, &t2, right.span)?;
        Ok(Type::Int)
    }

    /// ```text
    /// τ f(τ1', .., τm') ∈ Γ    m = n    ∀i, Γ ⊢ ei : τi    ∀i, τi ≡ τi'
    /// ─────────────────────────────────────────────────────────────────
    /// Γ ⊢ f(e1, .., en) : τ
    /// ```
    pub(super) fn typ_call(&mut self, f: &Ident, args: &[Expr], span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_CALL);
        let prototype = self.functions.get(&f.name).cloned();
        self.require(TYP_CALL.declared, prototype.is_some(), || {
            undeclared("function", f)
        })?;
        let Some(prototype) = prototype else {
            return Ok(Type::Unknown);
        };
        self.require(TYP_CALL.arity, args.len() == prototype.params.len(), || {
            Failure::new(span, "this call has the wrong number of arguments")
                .mismatch(prototype.params.len(), args.len())
        })?;
        for (arg, param) in args.iter().zip(&prototype.params) {
            let t = self.infer(TYP_CALL.arguments, arg)?;
            self.require_compatible(TYP_CALL.compatible, param, &t, arg.span)?;
        }
        Ok(prototype.result.clone())
    }
}
