//! Expressions: `H;G;L ⊢ e : t`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::rules::*;
use super::{Checker, Fields, mutants};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::oat::ast::{
    ArrayInit, Binding, Call, Expr, ExprKind, Ident, Name, RefType, ReturnType, Signature, Type,
    Written,
};
use crate::oat::failures;
use crate::{Claim, PremiseId, Span};

impl Checker {
    /// The premise `H;G;L ⊢ e : t`, for whatever `t` the expression has.
    pub(super) fn infer(&mut self, id: PremiseId, expr: &Expr) -> Judged<Type> {
        self.premise(id, |c| c.expression(expr))
    }

    /// The premise `H;G;L ⊢ e : t`, for a given `t`.
    pub(super) fn require_type(&mut self, id: PremiseId, expr: &Expr, t: &Type) -> Judged {
        self.require_shape(id, expr, t, |found| (found == t).then_some(()))
    }

    /// The premise that `e` has a type of some shape, such as `t[]`. `parts` takes it apart.
    pub(super) fn require_shape<T: Default>(
        &mut self,
        id: PremiseId,
        expr: &Expr,
        shape: impl std::fmt::Display,
        parts: impl FnOnce(&Type) -> Option<T>,
    ) -> Judged<T> {
        self.premise(id, |c| match c.expression(expr)? {
            Type::Unknown => Ok(T::default()),
            found => parts(&found).ok_or_else(|| failures::wrong_type(expr, shape, &found)),
        })
    }

    /// The premise `H;G;L ⊢ e : t[]`, which gives `t`.
    fn require_array(&mut self, id: PremiseId, expr: &Expr) -> Judged<Type> {
        self.require_shape(id, expr, "an array", |found| match found {
            Type::Ref(RefType::Array(element)) => Some(Type::clone(element)),
            _ => None,
        })
    }

    /// The premise `H;G;L ⊢ e : (t1, .., tn) -> rt`.
    pub(super) fn require_function(
        &mut self,
        id: PremiseId,
        expr: &Expr,
    ) -> Judged<Option<Rc<Signature>>> {
        self.require_shape(id, expr, "a function", |found| match found {
            Type::Ref(RefType::Function(signature)) => Some(Some(signature.clone())),
            _ => None,
        })
    }

    /// The premises `H;G;L ⊢ ei : ti'` and `H ⊢ ti' ≤ ti` of a call, which has one `ei` per `ti`.
    pub(super) fn require_arguments(
        &mut self,
        [arity, arguments, subtypes]: [PremiseId; 3],
        params: &[Type],
        args: &[Expr],
        span: Span,
    ) -> Judged {
        self.require(arity, args.len() == params.len(), || {
            failures::wrong_arity(span, params.len(), args.len())
        })?;
        for (arg, param) in args.iter().zip(params) {
            let found = self.infer(arguments, arg)?;
            self.require_subtype(subtypes, &found, param, arg.span)?;
        }
        Ok(())
    }

    /// The premise `x ∉ L`.
    pub(super) fn require_fresh_local(&mut self, id: PremiseId, x: &Ident) -> Judged {
        let is_fresh = self.locals.get(&x.name).is_none();
        self.require(id, is_fresh, || failures::already_local(x))
    }

    /// `H;G;L ⊢ e : t`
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
        let span = expr.span;
        match &expr.kind {
            ExprKind::Null(referent) => self.typ_null(referent),
            ExprKind::Bool(true) => self.typ_bool_true(),
            ExprKind::Bool(false) => self.typ_bool_false(),
            ExprKind::Int(_) => self.typ_int(),
            ExprKind::String(_) => self.typ_string(),
            ExprKind::Var(x) if self.locals.get(x).is_some() => self.typ_local(x, span),
            ExprKind::Var(x) | ExprKind::FunctionName(x) => self.typ_global(x, span),
            ExprKind::ArrayLiteral { element, items } => self.typ_carr(element, items),
            ExprKind::ArrayDefault { element, length } => self.typ_newarray(element, length),
            ExprKind::ArrayInit(init) => self.typ_newarrayinit(init),
            ExprKind::Index { array, index } => self.typ_index(array, index),
            ExprKind::Length(array) => self.typ_length(array),
            ExprKind::NewStruct { name, fields } => self.typ_structex(name, fields),
            ExprKind::Field { record, field } => self.typ_field(record, field),
            ExprKind::Call(call) => self.typ_call(call, span),
            ExprKind::Unary(op, operand) => self.typ_uop(*op, operand),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right),
        }
    }

    /// ```text
    /// H ⊢ ref
    /// ───────────────────────
    /// H;G;L ⊢ ref null : ref?
    /// ```
    pub(super) fn typ_null(&mut self, referent: &Written<RefType>) -> Judged<Type> {
        self.rule(Rule::TYP_NULL);
        let t = Type::Ref(referent.ty.clone());
        self.premise(TYP_NULL.well_formed, |c| c.well_formed(&t, referent.span))?;
        Ok(Type::Nullable(referent.ty.clone()))
    }

    /// ```text
    /// ───────────────────
    /// H;G;L ⊢ true : bool
    /// ```
    fn typ_bool_true(&mut self) -> Judged<Type> {
        self.rule(Rule::TYP_BOOL_TRUE);
        Ok(Type::Bool)
    }

    /// ```text
    /// ────────────────────
    /// H;G;L ⊢ false : bool
    /// ```
    fn typ_bool_false(&mut self) -> Judged<Type> {
        self.rule(Rule::TYP_BOOL_FALSE);
        Ok(Type::Bool)
    }

    /// ```text
    /// ─────────────────────
    /// H;G;L ⊢ integer : int
    /// ```
    fn typ_int(&mut self) -> Judged<Type> {
        self.rule(Rule::TYP_INT);
        Ok(Type::Int)
    }

    /// ```text
    /// ───────────────────────
    /// H;G;L ⊢ "text" : string
    /// ```
    fn typ_string(&mut self) -> Judged<Type> {
        self.rule(Rule::TYP_STRING);
        Ok(Type::STRING)
    }

    /// ```text
    /// x:t ∈ L
    /// ─────────────
    /// H;G;L ⊢ x : t
    /// ```
    fn typ_local(&mut self, x: &Name, span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_LOCAL);
        self.premise(TYP_LOCAL.bound, |c| {
            let t = c.locals.get(x).cloned();
            t.ok_or_else(|| failures::unbound(x, span))
        })
    }

    /// ```text
    /// x ∉ L    x:t ∈ G
    /// ────────────────
    /// H;G;L ⊢ x : t
    /// ```
    fn typ_global(&mut self, x: &Name, span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_GLOBAL);
        let is_local = self.locals.get(x).is_some();
        self.require(TYP_GLOBAL.not_local, !is_local, || {
            failures::shadowed(x, span)
        })?;
        self.premise(TYP_GLOBAL.bound, |c| {
            let t = c.globals.get(x).map(|global| global.ty.clone());
            t.ok_or_else(|| failures::unbound(x, span))
        })
    }

    /// ```text
    /// H ⊢ t    H;G;L ⊢ ei : ti    H ⊢ ti ≤ t
    /// ──────────────────────────────────────
    /// H;G;L ⊢ new t[]{e1, .., en} : t[]
    /// ```
    pub(super) fn typ_carr(&mut self, t: &Written<Type>, items: &[Expr]) -> Judged<Type> {
        self.rule(Rule::TYP_CARR);
        self.require_well_formed(TYP_CARR.well_formed, t)?;
        for item in items {
            let found = self.infer(TYP_CARR.elements, item)?;
            self.require_subtype(TYP_CARR.subtypes, &found, &t.ty, item.span)?;
        }
        Ok(Type::array(t.ty.clone()))
    }

    /// ```text
    /// H ⊢ t    H;G;L ⊢ e : int    t ∈ {int, bool, ref?}
    /// ─────────────────────────────────────────────────
    /// H;G;L ⊢ new t[e] : t[]
    /// ```
    fn typ_newarray(&mut self, t: &Written<Type>, length: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_NEWARRAY);
        self.require_well_formed(TYP_NEWARRAY.well_formed, t)?;
        self.require_type(TYP_NEWARRAY.length, length, &Type::Int)?;
        let has_default = matches!(t.ty, Type::Int | Type::Bool | Type::Nullable(_));
        self.require(TYP_NEWARRAY.has_default, has_default, || {
            Failure::new(
                t.span,
                "this type has no default value, so the array needs an initializer",
            )
            .mismatch("int, bool or a nullable type", &t.ty)
        })?;
        Ok(Type::array(t.ty.clone()))
    }

    /// ```text
    /// H ⊢ t    H;G;L ⊢ e1 : int    x ∉ L    H;G;L,x:int ⊢ e2 : t'    H ⊢ t' ≤ t
    /// ─────────────────────────────────────────────────────────────────────────
    /// H;G;L ⊢ new t[e1]{x -> e2} : t[]
    /// ```
    pub(super) fn typ_newarrayinit(&mut self, init: &ArrayInit) -> Judged<Type> {
        self.rule(Rule::TYP_NEWARRAYINIT);
        let t = &init.element.ty;
        self.require_well_formed(TYP_NEWARRAYINIT.well_formed, &init.element)?;
        self.require_type(TYP_NEWARRAYINIT.length, &init.length, &Type::Int)?;
        self.require_fresh_local(TYP_NEWARRAYINIT.fresh, &init.index)?;
        let found = self.scoped(|c| {
            c.locals.bind(init.index.name.clone(), Type::Int);
            c.infer(TYP_NEWARRAYINIT.value, &init.value)
        })?;
        self.require_subtype(TYP_NEWARRAYINIT.subtype, &found, t, init.value.span)?;
        Ok(Type::array(t.clone()))
    }

    /// ```text
    /// H;G;L ⊢ e1 : t[]    H;G;L ⊢ e2 : int
    /// ────────────────────────────────────
    /// H;G;L ⊢ e1[e2] : t
    /// ```
    fn typ_index(&mut self, array: &Expr, index: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_INDEX);
        let t = self.require_array(TYP_INDEX.array, array)?;
        self.require_type(TYP_INDEX.index, index, &Type::Int)?;
        Ok(t)
    }

    /// ```text
    /// H;G;L ⊢ e : t[]
    /// ───────────────────────
    /// H;G;L ⊢ length(e) : int
    /// ```
    fn typ_length(&mut self, array: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_LENGTH);
        self.require_array(TYP_LENGTH.array, array)?;
        Ok(Type::Int)
    }

    /// ```text
    /// struct S {t1 x1; ..; tn xn} ∈ H    H;G;L ⊢ ei : ti'    H ⊢ ti' ≤ ti
    /// the fields may be written in any order
    /// ───────────────────────────────────────────────────────────────────
    /// H;G;L ⊢ new S {x1 = e1; ..; xn = en} : S
    /// ```
    pub(super) fn typ_structex(&mut self, s: &Ident, given: &[Binding]) -> Judged<Type> {
        self.rule(Rule::TYP_STRUCTEX);
        let declared = self.premise(TYP_STRUCTEX.declared, |c| {
            c.declared_struct(&s.name, s.span)
        })?;
        let Some(declared) = declared else {
            return Ok(Type::Unknown);
        };
        self.premise(TYP_STRUCTEX.fields, |_| {
            each_field_once(s, &declared, given)
        })?;
        for Binding { name, value } in given {
            let found = self.infer(TYP_STRUCTEX.values, value)?;
            let t = declared.type_of(&name.name).unwrap_or(&Type::Unknown);
            self.require_subtype(TYP_STRUCTEX.subtypes, &found, t, value.span)?;
        }
        Ok(Type::Ref(RefType::Struct(s.name.clone())))
    }

    /// ```text
    /// H;G;L ⊢ e : S    struct S {fields} ∈ H    t x ∈ fields
    /// ──────────────────────────────────────────────────────
    /// H;G;L ⊢ e.x : t
    /// ```
    fn typ_field(&mut self, record: &Expr, x: &Ident) -> Judged<Type> {
        self.rule(Rule::TYP_FIELD);
        let s = self.require_shape(TYP_FIELD.record, record, "a struct", |found| match found {
            Type::Ref(RefType::Struct(s)) => Some(Some(s.clone())),
            _ => None,
        })?;
        let Some(s) = s else {
            return Ok(Type::Unknown);
        };
        let fields = self.premise(TYP_FIELD.declared, |c| c.declared_struct(&s, record.span))?;
        self.premise(TYP_FIELD.member, |c| {
            let fields = fields.unwrap_or_default();
            let slot = *fields
                .slots
                .get(&x.name)
                .ok_or_else(|| no_such_field(&s, x))?;
            c.field_slots.insert(x.span, slot);
            Ok(fields.list[slot].1.clone())
        })
    }

    /// ```text
    /// H;G;L ⊢ e : (t1, .., tn) -> t    H;G;L ⊢ ei : ti'    H ⊢ ti' ≤ ti
    /// ─────────────────────────────────────────────────────────────────
    /// H;G;L ⊢ e(e1, .., en) : t
    /// ```
    pub(super) fn typ_call(&mut self, call: &Call, span: Span) -> Judged<Type> {
        self.rule(Rule::TYP_CALL);
        let Some(signature) = self.require_function(TYP_CALL.callee, &call.callee)? else {
            return Ok(Type::Unknown);
        };
        let t = self.premise(TYP_CALL.returns_value, |_| match &signature.result {
            ReturnType::Value(t) => Ok(t.clone()),
            ReturnType::Void => Err(failures::void_as_value(span)),
        })?;
        let premises = [TYP_CALL.arity, TYP_CALL.arguments, TYP_CALL.subtypes];
        self.require_arguments(premises, &signature.params, &call.args, span)?;
        Ok(t)
    }
}

/// Whether the `given` fields are a permutation of the `declared` ones.
fn each_field_once(s: &Ident, declared: &Fields, given: &[Binding]) -> Judged {
    let mut seen = FxHashSet::default();
    for Binding { name, .. } in given {
        if !declared.slots.contains_key(&name.name) {
            return Err(no_such_field(&s.name, name));
        }
        if !seen.insert(&name.name) {
            let message = format!("the field `{}` is given twice", name.name);
            return Err(Failure::new(name.span, message));
        }
    }
    match declared.list.iter().find(|(name, _)| !seen.contains(name)) {
        Some((name, _)) => Err(Failure::new(
            s.span,
            format!("the field `{name}` is missing"),
        )),
        None => Ok(()),
    }
}

fn no_such_field(s: &Name, x: &Ident) -> Failure {
    Failure::new(x.span, format!("`{s}` has no field `{}`", x.name))
}
