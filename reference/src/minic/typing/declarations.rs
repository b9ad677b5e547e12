//! Declarations, `Γ ⊢ d → Γ'`, and files. The new `Γ'` is left in the [`Checker`].

use std::rc::Rc;

use super::rules::*;
use super::types::Type;
use super::{Checker, Prototype, declared_twice, mutants};
use crate::Claim;
use crate::common::derivation::{Derives, Failure, Judged};
use crate::minic::ast::{Decl, File, Function, Struct, Variable};

impl Checker {
    /// `Γ ⊢ d → Γ'`
    pub(super) fn declaration(&mut self, decl: &Decl) -> Judged {
        let derive = |c: &mut Self| {
            mutants::declaration(c, decl).unwrap_or_else(|| match decl {
                Decl::Struct(it) => c.decl_struct(it),
                Decl::Function(it) => c.decl_function(it),
            })
        };
        self.judge(derive, |_| match decl {
            Decl::Struct(it) => Claim::quoting("struct ", it.name.span, ""),
            Decl::Function(it) => Claim::quoting("function ", it.name.span, ""),
        })
    }

    /// ```text
    /// struct S ∉ Γ    x1, .., xn are distinct    ∀i, Γ' ⊢ τi wf
    /// ─────────────────────────────────────────────────────────  Γ' = Γ + struct S { .. }
    /// Γ ⊢ struct S { τ1 x1; .. τn xn; }; → Γ'
    /// ```
    pub(super) fn decl_struct(&mut self, it: &Struct) -> Judged {
        self.rule(Rule::DECL_STRUCT);
        let is_new = !self.structs.contains_key(&it.name.name);
        self.require(DECL_STRUCT.unique_name, is_new, || {
            declared_twice("structure", &it.name)
        })?;
        self.require_unique(DECL_STRUCT.unique_fields, "field", &it.fields)?;
        self.add_struct(it);
        self.require_well_formed(DECL_STRUCT.field_types, &it.fields)
    }

    /// ```text
    /// f ∉ Γ    x1, .., xn are distinct    Γ ⊢ τ0 wf    ∀i, Γ ⊢ τi wf
    /// Γ' + {τ1 x1, .., τn xn};τ0 ⊢ b
    /// ──────────────────────────────────────────────────────────────  Γ' = Γ + τ0 f(τ1, .., τn)
    /// Γ ⊢ τ0 f(τ1 x1, .., τn xn) b → Γ'
    /// ```
    pub(super) fn decl_function(&mut self, it: &Function) -> Judged {
        self.rule(Rule::DECL_FUNCTION);
        let is_new = !self.functions.contains_key(&it.name.name);
        self.require(DECL_FUNCTION.unique_name, is_new, || {
            declared_twice("function", &it.name)
        })?;
        self.require_unique(DECL_FUNCTION.unique_parameters, "parameter", &it.params)?;
        self.premise(DECL_FUNCTION.result_type, |c| c.well_formed(&it.result))?;
        self.require_well_formed(DECL_FUNCTION.parameter_types, &it.params)?;
        self.add_function(it);
        self.result = Type::from(&it.result);
        self.with_variables(&it.params, |c| {
            c.premise(DECL_FUNCTION.body, |c| c.block(&it.body))
        })
    }

    /// ```text
    /// Γ ⊢ d1 → Γ'    Γ' ⊢ d2 .. dn
    /// ────────────────────────────
    /// Γ ⊢ d1 d2 .. dn
    /// ```
    /// The empty file is well formed. The recursion is a loop, as a file may be of any length.
    pub(super) fn file_decls(&mut self, file: &File) -> Judged {
        self.rule(Rule::FILE_DECLS);
        let Some((first, rest)) = file.decls.split_first() else {
            return Ok(());
        };
        self.premise(FILE_DECLS.first, |c| c.declaration(first))?;
        (rest.iter()).try_for_each(|d| self.premise(FILE_DECLS.rest, |c| c.declaration(d)))
    }

    /// ```text
    /// τ main(τ1, .., τm) ∈ Γ     τ = int and m = 0
    /// ────────────────────────────────────────────
    /// Γ has an entry point
    /// ```
    pub(super) fn file_main(&mut self, file: &File) -> Judged {
        self.rule(Rule::FILE_MAIN);
        let main = self.functions.get("main").cloned();
        self.require(FILE_MAIN.declared, main.is_some(), || {
            Failure::new(file.end, "the file has no function `main`")
        })?;
        let Some(main) = main else { return Ok(()) };
        let is_entry_point = main.result == Type::Int && main.params.is_empty();
        self.require(FILE_MAIN.signature, is_entry_point, || {
            let params: Vec<_> = main.params.iter().map(Type::to_string).collect();
            let found = format!("{} main({})", main.result, params.join(", "));
            Failure::new(main.span.unwrap_or(file.end), "`main` has the wrong type")
                .mismatch("int main()", found)
        })
    }

    pub(super) fn add_struct(&mut self, Struct { name, fields }: &Struct) {
        let entry = |(it, slot): (&Variable, u32)| (it.name.name.clone(), (slot, (&it.ty).into()));
        let fields = fields.iter().zip(0..).map(entry).collect();
        self.structs.insert(name.name.clone(), fields);
    }

    pub(super) fn add_function(&mut self, it: &Function) {
        let prototype = Prototype {
            result: Type::from(&it.result),
            params: it.params.iter().map(|p| Type::from(&p.ty)).collect(),
            span: Some(it.name.span),
        };
        (self.functions).insert(it.name.name.clone(), Rc::new(prototype));
    }
}
