//! Places and expressions: `G;L ⊢lhs lhs : t` and `G;L ⊢ e : t`.

use std::rc::Rc;

use super::rules::*;
use super::{Checker, Global, mutants};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::oat::ast::{Call, Expr, ExprKind, Name, RefType, ReturnType, Signature, Type, no_place};
use crate::oat::{failures, points};
use crate::{Claim, PremiseId, Span};

impl Checker {
    /// The premise `G;L ⊢ e : t`, for a given `t`.
    pub(super) fn require_type(&mut self, id: PremiseId, expr: &Expr, t: &Type) -> Judged {
        self.premise(id, |c| match c.expression(expr)? {
            found if found == *t || found == Type::Unknown || *t == Type::Unknown => Ok(()),
            found => Err(failures::wrong_type(expr, t, &found)),
        })
    }

    /// The premise `f : (t1, .., tn) -> rt ∈ G`.
    pub(super) fn require_function(
        &mut self,
        id: PremiseId,
        callee: &Expr,
    ) -> Judged<Option<Rc<Signature>>> {
        self.premise(id, |c| {
            if let ExprKind::FunctionName(f) = &callee.kind
                && let Some(Global::Function(signature)) = c.globals.get(f)
            {
                if c.locals.get(f).is_some() {
                    c.derivation.touch(points::SHADOWED_CALLEE);
                }
                return Ok(Some(signature.clone()));
            }
            Err(Failure::new(
                callee.span,
                "there is no function of this name",
            ))
        })
    }

    /// The premises `G;L ⊢ ei : ti` of a call, which has one `ei` per `ti`.
    pub(super) fn require_arguments(
        &mut self,
        [arity, arguments]: [PremiseId; 2],
        params: &[Type],
        args: &[Expr],
        span: Span,
    ) -> Judged {
        self.require(arity, args.len() == params.len(), || {
            failures::wrong_arity(span, params.len(), args.len())
        })?;
        args.iter()
            .zip(params)
            .try_for_each(|(arg, t)| self.require_type(arguments, arg, t))
    }

    /// `G;L ⊢lhs lhs : t`
    fn place(&mut self, lhs: &Expr) -> Judged<Type> {
        let derive = |c: &mut Self| match &lhs.kind {
            ExprKind::Var(x) if c.locals.get(x).is_some() => c.typ_local(x, lhs.span),
            ExprKind::Var(x) => c.typ_global(x, lhs.span),
            ExprKind::Index { array, index } => c.typ_index(array, index),
            ExprKind::FunctionName(_) | ExprKind::Field { .. } | no_place!() => {
                Err(not_in_v1(lhs.span))
            }
        };
        self.judge(derive, |t| Claim::typed(lhs.span, t))
    }

    /// ```text
    /// x ∉ L    x:t ∈ G    x is not a function
    /// ───────────────────────────────────────
    /// G;L ⊢lhs x : t
    /// ```
    fn typ_global(&mut self, x: &Name, span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_GLOBAL);
        let is_local = self.locals.get(x).is_some();
        self.require(TYP_GLOBAL.not_local, !is_local, || {
            failures::shadowed(x, span)
        })?;
        let global = self.globals.get(x).cloned();
        self.require(TYP_GLOBAL.bound, global.is_some(), || {
            failures::unbound(x, span)
        })?;
        self.premise(TYP_GLOBAL.not_function, |_| match global {
            Some(Global::Function(_)) => Err(Failure::new(
                span,
                format!("`{x}` is a function, and can only be called"),
            )),
            Some(Global::Value(t)) => Ok(t),
            None => Ok(Type::Unknown),
        })
    }

    /// ```text
    /// x:t ∈ L
    /// ──────────────
    /// G;L ⊢lhs x : t
    /// ```
    fn typ_local(&mut self, x: &Name, span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_LOCAL);
        self.premise(TYP_LOCAL.bound, |c| {
            let t = c.locals.get(x).cloned();
            t.ok_or_else(|| failures::unbound(x, span))
        })
    }

    /// ```text
    /// G;L ⊢ e1 : t[]    G;L ⊢ e2 : int
    /// ────────────────────────────────
    /// G;L ⊢lhs e1[e2] : t
    /// ```
    fn typ_index(&mut self, array: &Expr, index: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_INDEX);
        let t = self.premise(TYP_INDEX.array, |c| match c.expression(array)? {
            Type::Ref(RefType::Array(element)) => Ok(Type::clone(&element)),
            Type::Unknown => Ok(Type::Unknown),
            found => Err(failures::wrong_type(array, "an array", &found)),
        })?;
        self.require_type(TYP_INDEX.index, index, &Type::Int)?;
        Ok(t)
    }

    /// `G;L ⊢ e : t`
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
            ExprKind::Int(_) => self.typ_int(),
            ExprKind::String(_) => self.typ_string(),
            ExprKind::Null(written) if written.ty == RefType::String => self.typ_nullstr(),
            ExprKind::Null(written) => self.typ_nullarr(&written.ty, written.span),
            ExprKind::Bool(true) => self.typ_true(),
            ExprKind::Bool(false) => self.typ_false(),
            ExprKind::Call(call) => self.typ_call(call, expr.span),
            ExprKind::ArrayLiteral { element, items } => self.typ_arrlit(&element.ty, items),
            ExprKind::ArrayDefault { element, length } => match element.ty {
                Type::Bool => self.typ_arrzerobool(length),
                _ => self.typ_arrzeroint(length),
            },
            ExprKind::Binary(op, left, right) => self.typ_bop(*op, left, right),
            ExprKind::Unary(op, operand) => self.typ_uop(*op, operand),
            ExprKind::Var(_) | ExprKind::Index { .. } => self.typ_lhs(expr),
            ExprKind::FunctionName(_)
            | ExprKind::ArrayInit(_)
            | ExprKind::Length(_)
            | ExprKind::NewStruct { .. }
            | ExprKind::Field { .. } => Err(not_in_v1(expr.span)),
        }
    }

    /// ```text
    /// ───────────────────
    /// G;L ⊢ integer : int
    /// ```
    fn typ_int(&mut self) -> Judged<Type> {
        self.rule(Rule::TYP_INT);
        Ok(Type::Int)
    }

    /// ```text
    /// ─────────────────────
    /// G;L ⊢ "text" : string
    /// ```
    fn typ_string(&mut self) -> Judged<Type> {
        self.rule(Rule::TYP_STRING);
        Ok(Type::STRING)
    }

    /// ```text
    /// ──────────────────────────
    /// G;L ⊢ string null : string
    /// ```
    fn typ_nullstr(&mut self) -> Judged<Type> {
        self.rule(Rule::TYP_NULLSTR);
        Ok(Type::STRING)
    }

    /// ```text
    /// ────────────────────
    /// G;L ⊢ t[] null : t[]
    /// ```
    /// The grammar also has the null of a function type, for which there is no rule.
    fn typ_nullarr(&mut self, referent: &RefType, span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_NULLARR);
        self.require(
            TYP_NULLARR.array,
            matches!(referent, RefType::Array(_)),
            || {
                Failure::new(span, "only strings and arrays can be null")
                    .mismatch("an array", referent)
            },
        )?;
        Ok(Type::Ref(referent.clone()))
    }

    /// ```text
    /// ─────────────────
    /// G;L ⊢ true : bool
    /// ```
    fn typ_true(&mut self) -> Judged<Type> {
        self.rule(Rule::TYP_TRUE);
        Ok(Type::Bool)
    }

    /// ```text
    /// ──────────────────
    /// G;L ⊢ false : bool
    /// ```
    fn typ_false(&mut self) -> Judged<Type> {
        self.rule(Rule::TYP_FALSE);
        Ok(Type::Bool)
    }

    /// ```text
    /// G;L ⊢lhs lhs : t
    /// ────────────────
    /// G;L ⊢ lhs : t
    /// ```
    fn typ_lhs(&mut self, lhs: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_LHS);
        self.premise(TYP_LHS.place, |c| c.place(lhs))
    }

    /// ```text
    /// f : (t1, .., tn) -> t ∈ G    G;L ⊢ ei : ti
    /// ──────────────────────────────────────────
    /// G;L ⊢ f(e1, .., en) : t
    /// ```
    pub(super) fn typ_call(&mut self, call: &Call, span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_CALL);
        let Some(signature) = self.require_function(TYP_CALL.function, &call.callee)? else {
            return Ok(Type::Unknown);
        };
        let t = self.premise(TYP_CALL.returns_value, |_| match &signature.result {
            ReturnType::Value(t) => Ok(t.clone()),
            ReturnType::Void => Err(failures::void_as_value(span)),
        })?;
        let premises = [TYP_CALL.arity, TYP_CALL.arguments];
        self.require_arguments(premises, &signature.params, &call.args, span)?;
        Ok(t)
    }

    /// ```text
    /// G;L ⊢ e1 : t  ..  G;L ⊢ en : t
    /// ───────────────────────────────
    /// G;L ⊢ new t[]{e1, .., en} : t[]
    /// ```
    pub(super) fn typ_arrlit(&mut self, t: &Type, items: &[Expr]) -> Judged<Type> {
        self.rule(Rule::TYP_ARRLIT);
        for item in items {
            self.require_type(TYP_ARRLIT.elements, item, t)?;
        }
        Ok(Type::array(t.clone()))
    }

    /// ```text
    /// G;L ⊢ e : int
    /// ────────────────────────
    /// G;L ⊢ new int[e] : int[]
    /// ```
    pub(super) fn typ_arrzeroint(&mut self, length: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_ARRZEROINT);
        self.require_type(TYP_ARRZEROINT.length, length, &Type::Int)?;
        Ok(Type::array(Type::Int))
    }

    /// ```text
    /// G;L ⊢ e : int
    /// ──────────────────────────
    /// G;L ⊢ new bool[e] : bool[]
    /// ```
    fn typ_arrzerobool(&mut self, length: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_ARRZEROBOOL);
        self.require_type(TYP_ARRZEROBOOL.length, length, &Type::Int)?;
        Ok(Type::array(Type::Bool))
    }
}

fn not_in_v1(span: Span) -> Failure {
    Failure::new(span, "Oat v1 has no such expression")
}
