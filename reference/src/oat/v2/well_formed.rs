//! Well-formed types: `H ⊢ t`, `H ⊢r ref` and `H ⊢rt rt`.

use std::rc::Rc;

use super::rules::*;
use super::{Checker, Fields, mutants};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::oat::ast::{Name, RefType, ReturnType, Signature, Type, Written};
use crate::{Claim, PremiseId, Span};

impl Checker {
    /// The premise `H ⊢ t`.
    pub(super) fn require_well_formed(&mut self, id: PremiseId, t: &Written<Type>) -> Judged {
        self.premise(id, |c| c.well_formed(&t.ty, t.span))
    }

    /// `struct S {fields} ∈ H`. The premise concludes `None` only when a mutant switches it off.
    pub(super) fn declared_struct(&self, name: &Name, span: Span) -> Judged<Option<Rc<Fields>>> {
        match self.structs.get(name) {
            Some(fields) => Ok(Some(fields.clone())),
            None => Err(Failure::new(span, format!("there is no struct `{name}`"))),
        }
    }

    /// `H ⊢ t`
    pub(super) fn well_formed(&mut self, t: &Type, span: Span) -> Judged {
        self.judge(|c| c.well_formed_by_form(t, span), |_| Claim::text(t))
    }

    fn well_formed_by_form(&mut self, t: &Type, span: Span) -> Judged {
        if let Some(bent) = mutants::well_formed(self, t) {
            return bent;
        }
        match t {
            Type::Int => self.wf_typokokint(),
            Type::Bool => self.wf_typokokbool(),
            Type::Ref(referent) => self.wf_typokokreft(referent, span),
            Type::Nullable(referent) => self.wf_typokokreftq(referent, span),
            Type::Unknown => Ok(()),
        }
    }

    /// ```text
    /// ───────
    /// H ⊢ int
    /// ```
    fn wf_typokokint(&mut self) -> Judged {
        self.rule(Rule::WF_TYPOKOKINT);
        Ok(())
    }

    /// ```text
    /// ────────
    /// H ⊢ bool
    /// ```
    fn wf_typokokbool(&mut self) -> Judged {
        self.rule(Rule::WF_TYPOKOKBOOL);
        Ok(())
    }

    /// ```text
    /// H ⊢r ref
    /// ────────
    /// H ⊢ ref
    /// ```
    fn wf_typokokreft(&mut self, referent: &RefType, span: Span) -> Judged {
        self.rule(Rule::WF_TYPOKOKREFT);
        self.premise(WF_TYPOKOKREFT.referent, |c| {
            c.well_formed_ref(referent, span)
        })
    }

    /// ```text
    /// H ⊢r ref
    /// ────────
    /// H ⊢ ref?
    /// ```
    fn wf_typokokreftq(&mut self, referent: &RefType, span: Span) -> Judged {
        self.rule(Rule::WF_TYPOKOKREFTQ);
        self.premise(WF_TYPOKOKREFTQ.referent, |c| {
            c.well_formed_ref(referent, span)
        })
    }

    /// `H ⊢r ref`
    fn well_formed_ref(&mut self, referent: &RefType, span: Span) -> Judged {
        let derive = |c: &mut Self| match referent {
            RefType::String => c.wf_reftokokstring(),
            RefType::Array(element) => c.wf_reftokokarray(element, span),
            RefType::Struct(name) => c.wf_reftokokstruct(name, span),
            RefType::Function(signature) => c.wf_reftokokfunt(signature, span),
        };
        self.judge(derive, |_| Claim::text(referent))
    }

    /// ```text
    /// ───────────
    /// H ⊢r string
    /// ```
    fn wf_reftokokstring(&mut self) -> Judged {
        self.rule(Rule::WF_REFTOKOKSTRING);
        Ok(())
    }

    /// ```text
    /// H ⊢ t
    /// ────────
    /// H ⊢r t[]
    /// ```
    fn wf_reftokokarray(&mut self, element: &Type, span: Span) -> Judged {
        self.rule(Rule::WF_REFTOKOKARRAY);
        self.premise(WF_REFTOKOKARRAY.element, |c| c.well_formed(element, span))
    }

    /// ```text
    /// struct S {fields} ∈ H
    /// ─────────────────────
    /// H ⊢r S
    /// ```
    fn wf_reftokokstruct(&mut self, name: &Name, span: Span) -> Judged {
        self.rule(Rule::WF_REFTOKOKSTRUCT);
        self.premise(WF_REFTOKOKSTRUCT.declared, |c| {
            c.declared_struct(name, span)
        })?;
        Ok(())
    }

    /// ```text
    /// H ⊢ t1  ..  H ⊢ tn    H ⊢rt rt
    /// ──────────────────────────────
    /// H ⊢r (t1, .., tn) -> rt
    /// ```
    fn wf_reftokokfunt(&mut self, signature: &Signature, span: Span) -> Judged {
        self.rule(Rule::WF_REFTOKOKFUNT);
        for param in &signature.params {
            self.premise(WF_REFTOKOKFUNT.params, |c| c.well_formed(param, span))?;
        }
        self.premise(WF_REFTOKOKFUNT.result, |c| {
            c.well_formed_return(&signature.result, span)
        })
    }

    /// `H ⊢rt rt`
    pub(super) fn well_formed_return(&mut self, rt: &ReturnType, span: Span) -> Judged {
        let derive = |c: &mut Self| match rt {
            ReturnType::Void => c.wf_rtypokvoidok(),
            ReturnType::Value(t) => c.wf_rtypokrtypok(t, span),
        };
        self.judge(derive, |_| Claim::text(rt))
    }

    /// ```text
    /// ──────────
    /// H ⊢rt void
    /// ```
    fn wf_rtypokvoidok(&mut self) -> Judged {
        self.rule(Rule::WF_RTYPOKVOIDOK);
        Ok(())
    }

    /// ```text
    /// H ⊢ t
    /// ───────
    /// H ⊢rt t
    /// ```
    fn wf_rtypokrtypok(&mut self, t: &Type, span: Span) -> Judged {
        self.rule(Rule::WF_RTYPOKRTYPOK);
        self.premise(WF_RTYPOKRTYPOK.well_formed, |c| c.well_formed(t, span))
    }
}
