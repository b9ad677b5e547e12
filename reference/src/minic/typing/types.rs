//! Types, their compatibility `τ1 ≡ τ2`, and their well-formedness `Γ ⊢ τ wf`.

use std::fmt;

use super::rules::*;
use super::{Checker, mutants, undeclared};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::minic::ast::{Ident, Name, Variable, WrittenType};
use crate::minic::points;
use crate::{Claim, PremiseId, Span};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Type {
    Int,
    /// `struct S *`
    Pointer(Name),
    VoidPointer,
    /// The type of a constant, before its context has chosen between `TYP_CONST` and `TYP_NULL`.
    Constant {
        value: i32,
        span: Span,
    },
    /// The type of an expression whose premise a mutant has switched off. It fits everywhere.
    #[default]
    Unknown,
}

impl Type {
    pub(super) fn is_pointer(&self) -> bool {
        matches!(self, Type::Pointer(_) | Type::VoidPointer)
    }
}

impl From<&WrittenType> for Type {
    fn from(written: &WrittenType) -> Self {
        match written {
            WrittenType::Int => Type::Int,
            WrittenType::Pointer(structure) => Type::Pointer(structure.name.clone()),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Int | Type::Constant { .. } => f.write_str("int"),
            Type::Pointer(name) => write!(f, "struct {name} *"),
            Type::VoidPointer => f.write_str("void *"),
            Type::Unknown => f.write_str("an unknown type"),
        }
    }
}

/// Why two types are not compatible. The premise that compares them says where, and which they are.
pub(super) fn incompatible(message: &str) -> Failure {
    Failure::new(Span::default(), message)
}

impl Checker {
    /// The premise `τ1 ≡ τ2`, where `τ2` is the type of the expression at `span`.
    pub(super) fn require_compatible(
        &mut self,
        id: PremiseId,
        expected: &Type,
        found: &Type,
        span: Span,
    ) -> Judged {
        self.premise(id, |c| {
            let proof = c.compatible(expected, found);
            proof.map_err(|failure| failure.at(span).mismatch(expected, found))
        })
    }

    /// `τ1 ≡ τ2`. It is reflexive and symmetric, but not transitive.
    pub(super) fn compatible(&mut self, t1: &Type, t2: &Type) -> Judged {
        self.judge(
            |c| c.compatible_by_form(t1, t2),
            |_| Claim::text(format_args!("{t1} ≡ {t2}")),
        )
    }

    fn compatible_by_form(&mut self, t1: &Type, t2: &Type) -> Judged {
        use Type::*;
        if let Some(bent) = mutants::compatible(self, t1, t2) {
            return bent;
        }
        match (t1, t2) {
            (Unknown, _) | (_, Unknown) => Ok(()),
            (Int | Constant { .. }, Int | Constant { .. }) => self.equiv_int(),
            (&Constant { value, span }, pointer) | (pointer, &Constant { value, span }) => {
                let null = self.judge(|c| c.typ_null(value, span), |t| Claim::typed(span, t))?;
                if value == 0 && *pointer == VoidPointer {
                    self.derivation.touch(points::ALLOCATION_AND_ZERO);
                }
                self.compatible(&null, pointer)
            }
            (Pointer(s1), Pointer(s2)) => self.equiv_struct(s1, s2),
            (VoidPointer, other) | (other, VoidPointer) => self.equiv_void(other),
            (Int, Pointer(_)) | (Pointer(_), Int) => {
                Err(incompatible("an int and a pointer are not compatible"))
            }
        }
    }

    /// ```text
    /// ─────────
    /// int ≡ int
    /// ```
    fn equiv_int(&mut self) -> Judged {
        self.rule(Rule::EQUIV_INT);
        Ok(())
    }

    /// ```text
    /// S1 = S2
    /// ─────────────────────────
    /// struct S1 * ≡ struct S2 *
    /// ```
    fn equiv_struct(&mut self, s1: &Name, s2: &Name) -> Judged {
        self.rule(Rule::EQUIV_STRUCT);
        self.require(EQUIV_STRUCT.same_name, s1 == s2, || {
            incompatible("pointers to different structures are not compatible")
        })
    }

    /// ```text
    /// τ is struct S * or void *
    /// ───────────────────────────
    /// void * ≡ τ  and  τ ≡ void *
    /// ```
    fn equiv_void(&mut self, t: &Type) -> Judged {
        self.rule(Rule::EQUIV_VOID);
        self.require(EQUIV_VOID.pointer, t.is_pointer(), || {
            incompatible("`void *` is compatible with pointers only")
        })
    }

    /// The premise `∀i, Γ ⊢ τi wf`.
    pub(super) fn require_well_formed(&mut self, id: PremiseId, variables: &[Variable]) -> Judged {
        (variables.iter()).try_for_each(|it| self.premise(id, |c| c.well_formed(&it.ty)))
    }

    /// `Γ ⊢ τ wf`
    pub(super) fn well_formed(&mut self, t: &WrittenType) -> Judged {
        let derive = |c: &mut Self| match t {
            WrittenType::Int => c.wf_int(),
            WrittenType::Pointer(structure) => c.wf_struct(structure),
        };
        self.judge(derive, |_| {
            Claim::text(format_args!("{} wf", Type::from(t)))
        })
    }

    /// ```text
    /// ──────────
    /// Γ ⊢ int wf
    /// ```
    fn wf_int(&mut self) -> Judged {
        self.rule(Rule::WF_INT);
        Ok(())
    }

    /// ```text
    /// struct S ∈ Γ
    /// ─────────────────
    /// Γ ⊢ struct S * wf
    /// ```
    fn wf_struct(&mut self, structure: &Ident) -> Judged {
        self.rule(Rule::WF_STRUCT);
        self.require_struct(WF_STRUCT.declared, structure)
    }

    /// The premise `struct S ∈ Γ`.
    pub(super) fn require_struct(&mut self, id: PremiseId, structure: &Ident) -> Judged {
        let is_declared = self.structs.contains_key(&structure.name);
        self.require(id, is_declared, || undeclared("structure", structure))
    }
}
