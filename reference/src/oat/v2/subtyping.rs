//! Subtyping: `H ⊢ t1 ≤ t2`, `H ⊢r ref1 ≤ ref2` and `H ⊢rt rt1 ≤ rt2`.

use std::fmt::Display;

use super::rules::*;
use super::{Checker, mutants};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::oat::ast::{Name, RefType, ReturnType, Signature, Type};
use crate::{Claim, PremiseId, Span};

impl Checker {
    /// The premise `H ⊢ found ≤ expected`, about the expression at `span`.
    pub(super) fn require_subtype(
        &mut self,
        id: PremiseId,
        found: &Type,
        expected: &Type,
        span: Span,
    ) -> Judged {
        self.premise(id, |c| c.subtype(found, expected))
            .map_err(|failure| failure.at(span).mismatch(expected, found))
    }

    /// `H ⊢ t1 ≤ t2`
    pub(super) fn subtype(&mut self, t1: &Type, t2: &Type) -> Judged {
        self.judge(|c| c.subtype_by_form(t1, t2), |_| related(t1, t2))
    }

    fn subtype_by_form(&mut self, t1: &Type, t2: &Type) -> Judged {
        if let Some(bent) = mutants::subtype(self, t1, t2) {
            return bent;
        }
        match (t1, t2) {
            (Type::Unknown, _) | (_, Type::Unknown) => Ok(()),
            (Type::Int, Type::Int) => self.sub_sub_int(),
            (Type::Bool, Type::Bool) => self.sub_sub_bool(),
            (Type::Nullable(ref1), Type::Nullable(ref2)) => self.sub_sub_nref(ref1, ref2),
            (Type::Ref(ref1), Type::Nullable(ref2)) => self.sub_sub_nrref(ref1, ref2),
            (Type::Ref(ref1) | Type::Nullable(ref1), Type::Ref(ref2)) => {
                self.sub_sub_ref(t1, ref1, ref2)
            }
            _ => Err(no_rule(t1, t2)),
        }
    }

    /// ```text
    /// ─────────────
    /// H ⊢ int ≤ int
    /// ```
    fn sub_sub_int(&mut self) -> Judged {
        self.rule(Rule::SUB_SUB_INT);
        Ok(())
    }

    /// ```text
    /// ───────────────
    /// H ⊢ bool ≤ bool
    /// ```
    fn sub_sub_bool(&mut self) -> Judged {
        self.rule(Rule::SUB_SUB_BOOL);
        Ok(())
    }

    /// ```text
    /// H ⊢r ref1 ≤ ref2
    /// ─────────────────
    /// H ⊢ ref1? ≤ ref2?
    /// ```
    fn sub_sub_nref(&mut self, ref1: &RefType, ref2: &RefType) -> Judged {
        self.rule(Rule::SUB_SUB_NREF);
        self.premise(SUB_SUB_NREF.referents, |c| c.subtype_ref(ref1, ref2))
            .map_err(Failure::pass_blame_on)
    }

    /// ```text
    /// H ⊢r ref1 ≤ ref2
    /// ────────────────
    /// H ⊢ ref1 ≤ ref2
    /// ```
    /// This is the only rule with a non-null supertype, so it is the one that refuses `ref1?`.
    fn sub_sub_ref(&mut self, t1: &Type, ref1: &RefType, ref2: &RefType) -> Judged {
        self.rule(Rule::SUB_SUB_REF);
        self.require(SUB_SUB_REF.non_null, matches!(t1, Type::Ref(_)), || {
            unrelated(format!("`{t1}` may be null, and `{ref2}` may not"))
        })
        .and_then(|()| self.premise(SUB_SUB_REF.referents, |c| c.subtype_ref(ref1, ref2)))
        .map_err(Failure::pass_blame_on)
    }

    /// ```text
    /// H ⊢r ref1 ≤ ref2
    /// ────────────────
    /// H ⊢ ref1 ≤ ref2?
    /// ```
    fn sub_sub_nrref(&mut self, ref1: &RefType, ref2: &RefType) -> Judged {
        self.rule(Rule::SUB_SUB_NRREF);
        self.premise(SUB_SUB_NRREF.referents, |c| c.subtype_ref(ref1, ref2))
            .map_err(Failure::pass_blame_on)
    }

    /// `H ⊢r ref1 ≤ ref2`
    pub(super) fn subtype_ref(&mut self, ref1: &RefType, ref2: &RefType) -> Judged {
        self.judge(
            |c| c.subtype_ref_by_form(ref1, ref2),
            |_| related(ref1, ref2),
        )
    }

    fn subtype_ref_by_form(&mut self, ref1: &RefType, ref2: &RefType) -> Judged {
        if let Some(bent) = mutants::subtype_ref(self, ref1, ref2) {
            return bent;
        }
        match (ref1, ref2) {
            (RefType::String, RefType::String) => self.sub_subr_string(),
            (RefType::Array(t1), RefType::Array(t2)) => self.sub_subr_array(t1, t2),
            (RefType::Struct(s1), RefType::Struct(s2)) => self.sub_subr_struct(s1, s2),
            (RefType::Function(f1), RefType::Function(f2)) => self.sub_subr_funt(f1, f2),
            _ => Err(no_rule(ref1, ref2)),
        }
    }

    /// ```text
    /// ────────────────────
    /// H ⊢r string ≤ string
    /// ```
    fn sub_subr_string(&mut self) -> Judged {
        self.rule(Rule::SUB_SUBR_STRING);
        Ok(())
    }

    /// ```text
    /// ──────────────
    /// H ⊢r t[] ≤ t[]
    /// ```
    fn sub_subr_array(&mut self, t1: &Type, t2: &Type) -> Judged {
        self.rule(Rule::SUB_SUBR_ARRAY);
        self.require(SUB_SUBR_ARRAY.same_element, t1 == t2, || {
            unrelated(format!("an array of `{t1}` is not an array of `{t2}`"))
        })
    }

    /// ```text
    /// struct S1 {t1 x1; ..; tn xn; ..; tm xm} ∈ H    struct S2 {t1 x1; ..; tn xn} ∈ H
    /// ───────────────────────────────────────────────────────────────────────────────
    /// H ⊢r S1 ≤ S2
    /// ```
    fn sub_subr_struct(&mut self, s1: &Name, s2: &Name) -> Judged {
        self.rule(Rule::SUB_SUBR_STRUCT);
        let wide = self.premise(SUB_SUBR_STRUCT.sub_declared, |c| {
            c.declared_struct(s1, Span::default())
        })?;
        let narrow = self.premise(SUB_SUBR_STRUCT.super_declared, |c| {
            c.declared_struct(s2, Span::default())
        })?;
        let pair = (s1.clone(), s2.clone());
        if let (Some(wide), Some(narrow)) = (wide, narrow)
            && !self.known_prefixes.contains(&pair)
        {
            self.require(
                SUB_SUBR_STRUCT.prefix,
                wide.list.starts_with(&narrow.list),
                || {
                    unrelated(format!(
                        "`{s1}` does not start with exactly the fields of `{s2}`"
                    ))
                },
            )?;
            self.known_prefixes.insert(pair);
        }
        Ok(())
    }

    /// ```text
    /// H ⊢ t1' ≤ t1  ..  H ⊢ tn' ≤ tn    H ⊢rt rt1 ≤ rt2
    /// ─────────────────────────────────────────────────
    /// H ⊢r (t1, .., tn) -> rt1 ≤ (t1', .., tn') -> rt2
    /// ```
    fn sub_subr_funt(&mut self, f1: &Signature, f2: &Signature) -> Judged {
        self.rule(Rule::SUB_SUBR_FUNT);
        self.require(
            SUB_SUBR_FUNT.arity,
            f1.params.len() == f2.params.len(),
            || unrelated("the function types have different numbers of parameters".into()),
        )?;
        for (t, t_prime) in f1.params.iter().zip(&f2.params) {
            self.premise(SUB_SUBR_FUNT.params, |c| c.subtype(t_prime, t))?;
        }
        self.premise(SUB_SUBR_FUNT.result, |c| {
            c.subtype_return(&f1.result, &f2.result)
        })
    }

    /// `H ⊢rt rt1 ≤ rt2`
    pub(super) fn subtype_return(&mut self, rt1: &ReturnType, rt2: &ReturnType) -> Judged {
        let derive = |c: &mut Self| match (rt1, rt2) {
            (ReturnType::Void, ReturnType::Void) => c.sub_subret_svoid(),
            (ReturnType::Value(t1), ReturnType::Value(t2)) => c.sub_subret_rttyp(t1, t2),
            _ => Err(no_rule(rt1, rt2)),
        };
        self.judge(derive, |_| related(rt1, rt2))
    }

    /// ```text
    /// ─────────────────
    /// H ⊢rt void ≤ void
    /// ```
    fn sub_subret_svoid(&mut self) -> Judged {
        self.rule(Rule::SUB_SUBRET_SVOID);
        Ok(())
    }

    /// ```text
    /// H ⊢ t1 ≤ t2
    /// ─────────────
    /// H ⊢rt t1 ≤ t2
    /// ```
    fn sub_subret_rttyp(&mut self, t1: &Type, t2: &Type) -> Judged {
        self.rule(Rule::SUB_SUBRET_RTTYP);
        self.premise(SUB_SUBRET_RTTYP.types, |c| c.subtype(t1, t2))
            .map_err(Failure::pass_blame_on)
    }
}

fn related(sub: impl Display, sup: impl Display) -> Option<Claim> {
    Claim::text(format_args!("{sub} ≤ {sup}"))
}

/// Types have no position of their own here: [`Checker::require_subtype`] adds the expression's.
fn unrelated(reason: String) -> Failure {
    Failure::new(Span::default(), reason)
}

pub(super) fn no_rule(sub: impl Display, sup: impl Display) -> Failure {
    unrelated(format!("`{sub}` is not a subtype of `{sup}`"))
}
