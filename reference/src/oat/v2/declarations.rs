//! Programs: the four passes over the top-level declarations.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::rules::*;
use super::statements::Returns;
use super::{Checker, Fields, Global};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::oat::ast::{Binding, Decl, Function, Ident, Program, Struct, Type, TypedName};
use crate::oat::builtins::Builtin;
use crate::oat::failures;
use crate::{Claim, PremiseId};

/// The last premise of a rule for `decl prog`: the one about the `prog` that follows.
type Rest = Option<PremiseId>;

impl Checker {
    /// ```text
    /// · ⊢s prog ⇒ H    H;G0 ⊢f prog ⇒ G1    H;G1 ⊢g prog ⇒ G2    H;G2 ⊢ prog
    /// ──────────────────────────────────────────────────────────────────────
    /// ⊢ prog
    /// ```
    pub(super) fn typ_prog(&mut self, program: &Program) -> Judged {
        self.rule(Rule::TYP_PROG);
        self.bind_builtins();
        self.premise(TYP_PROG.structs, |c| c.collect_structs(&program.decls))?;
        self.premise(TYP_PROG.functions, |c| c.collect_functions(&program.decls))?;
        self.premise(TYP_PROG.globals, |c| c.collect_globals(&program.decls))?;
        self.premise(TYP_PROG.declarations, |c| {
            c.check_declarations(&program.decls)
        })
    }

    /// `G0`
    pub(super) fn bind_builtins(&mut self) {
        for builtin in Builtin::ALL {
            let ty = Type::function(builtin.signature());
            let is_function = true;
            self.globals
                .insert(builtin.name().into(), Global { ty, is_function });
        }
    }

    /// One pass over `prog`. Its rules recurse on the rest of the program; this loops instead, so
    /// that a long program needs no stack. Each declaration proves the [`Rest`] of the one before.
    fn pass(
        &mut self,
        decls: &[Decl],
        first_of: impl Fn(&mut Self, &Decl) -> Judged<Rest>,
        empty: fn(&mut Self) -> Judged<Rest>,
    ) -> Judged {
        let mut rest = None;
        for decl in decls.iter().map(Some).chain([None]) {
            let judge = |c: &mut Self| match decl {
                Some(decl) => c.judge(|c| first_of(c, decl), |_| decl.claim()),
                None => c.judge(empty, |_| None),
            };
            rest = match rest {
                Some(premise) => self.premise(premise, judge)?,
                None => judge(self)?,
            };
        }
        Ok(())
    }

    /// The premise `x ∉ G`, and then `G, x:t`.
    fn bind_fresh_global(&mut self, id: PremiseId, x: &Ident, global: Global) -> Judged {
        let is_fresh = !self.globals.contains_key(&x.name);
        self.require(id, is_fresh, || failures::declared_twice(x))?;
        self.globals.insert(x.name.clone(), global);
        Ok(())
    }

    /// The premise `x1 .. xn distinct`.
    fn require_distinct(&mut self, id: PremiseId, names: &[TypedName]) -> Judged {
        let mut seen = FxHashSet::default();
        let repeated = names.iter().find(|x| !seen.insert(&x.name.name));
        self.premise(id, |_| {
            repeated.map_or(Ok(()), |x| Err(failures::declared_twice(&x.name)))
        })
    }

    /// `H1 ⊢s prog ⇒ H2`
    pub(super) fn collect_structs(&mut self, decls: &[Decl]) -> Judged {
        let first_of = |c: &mut Self, decl: &Decl| match decl {
            Decl::Struct(declared) => c.typ_stdecl(declared),
            Decl::Global(_) => c.typ_sgdecl(),
            Decl::Function(_) => c.typ_sfdecl(),
        };
        self.pass(decls, first_of, Self::typ_sempty)
    }

    /// ```text
    /// ──────────
    /// H ⊢s ε ⇒ H
    /// ```
    fn typ_sempty(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_SEMPTY);
        Ok(None)
    }

    /// ```text
    /// S ∉ H1    H1, struct S {fields} ⊢s prog ⇒ H2
    /// ────────────────────────────────────────────
    /// H1 ⊢s struct S {fields} prog ⇒ H2
    /// ```
    fn typ_stdecl(&mut self, Struct { name, fields }: &Struct) -> Judged<Rest> {
        self.rule(Rule::TYP_STDECL);
        let is_fresh = !self.structs.contains_key(&name.name);
        self.require(TYP_STDECL.fresh, is_fresh, || {
            failures::declared_twice(name)
        })?;
        self.structs
            .insert(name.name.clone(), Rc::new(Fields::new(fields)));
        Ok(Some(TYP_STDECL.rest))
    }

    /// ```text
    /// H1 ⊢s prog ⇒ H2
    /// ─────────────────────
    /// H1 ⊢s gdecl prog ⇒ H2
    /// ```
    fn typ_sgdecl(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_SGDECL);
        Ok(Some(TYP_SGDECL.rest))
    }

    /// ```text
    /// H1 ⊢s prog ⇒ H2
    /// ─────────────────────
    /// H1 ⊢s fdecl prog ⇒ H2
    /// ```
    fn typ_sfdecl(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_SFDECL);
        Ok(Some(TYP_SFDECL.rest))
    }

    /// `H;G1 ⊢f prog ⇒ G2`
    pub(super) fn collect_functions(&mut self, decls: &[Decl]) -> Judged {
        let first_of = |c: &mut Self, decl: &Decl| match decl {
            Decl::Struct(_) => c.typ_ftdecl(),
            Decl::Global(_) => c.typ_fgdecl(),
            Decl::Function(function) => c.typ_ffdecl(function),
        };
        self.pass(decls, first_of, Self::typ_fempty)
    }

    /// ```text
    /// ────────────
    /// H;G ⊢f ε ⇒ G
    /// ```
    fn typ_fempty(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_FEMPTY);
        Ok(None)
    }

    /// ```text
    /// H;G1 ⊢f prog ⇒ G2
    /// ───────────────────────
    /// H;G1 ⊢f tdecl prog ⇒ G2
    /// ```
    fn typ_ftdecl(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_FTDECL);
        Ok(Some(TYP_FTDECL.rest))
    }

    /// ```text
    /// H;G1 ⊢f prog ⇒ G2
    /// ───────────────────────
    /// H;G1 ⊢f gdecl prog ⇒ G2
    /// ```
    fn typ_fgdecl(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_FGDECL);
        Ok(Some(TYP_FGDECL.rest))
    }

    /// ```text
    /// H ⊢ fdecl ⇒ f:t    f ∉ G1    H;G1,f:t ⊢f prog ⇒ G2
    /// ──────────────────────────────────────────────────
    /// H;G1 ⊢f fdecl prog ⇒ G2
    /// ```
    fn typ_ffdecl(&mut self, function: &Function) -> Judged<Rest> {
        self.rule(Rule::TYP_FFDECL);
        let claim = |t: &_| Claim::typed(function.name.span, t);
        let ty = self.premise(TYP_FFDECL.signature, |c| {
            c.judge(|c| c.typ_ftyp(function), claim)
        })?;
        let is_function = true;
        self.bind_fresh_global(TYP_FFDECL.fresh, &function.name, Global { ty, is_function })?;
        Ok(Some(TYP_FFDECL.rest))
    }

    /// ```text
    /// H ⊢rt rt    H ⊢ t1  ..  H ⊢ tn
    /// ───────────────────────────────────────────────────────────
    /// H ⊢ rt f(t1 x1, .., tn xn) block ⇒ f : (t1, .., tn) -> rt
    /// ```
    fn typ_ftyp(&mut self, function: &Function) -> Judged<Type> {
        self.rule(Rule::TYP_FTYP);
        let rt = &function.result;
        self.premise(TYP_FTYP.result, |c| c.well_formed_return(&rt.ty, rt.span))?;
        for param in &function.params {
            self.require_well_formed(TYP_FTYP.params, &param.ty)?;
        }
        Ok(Type::function(function.signature()))
    }

    /// `H;G1 ⊢g prog ⇒ G2`
    pub(super) fn collect_globals(&mut self, decls: &[Decl]) -> Judged {
        let first_of = |c: &mut Self, decl: &Decl| match decl {
            Decl::Struct(_) => c.typ_gtdecl(),
            Decl::Global(global) => c.typ_ggdecl(global),
            Decl::Function(_) => c.typ_gfdecl(),
        };
        self.pass(decls, first_of, Self::typ_gempty)
    }

    /// ```text
    /// ────────────
    /// H;G ⊢g ε ⇒ G
    /// ```
    fn typ_gempty(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_GEMPTY);
        Ok(None)
    }

    /// ```text
    /// H;G1 ⊢g prog ⇒ G2
    /// ───────────────────────
    /// H;G1 ⊢g tdecl prog ⇒ G2
    /// ```
    fn typ_gtdecl(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_GTDECL);
        Ok(Some(TYP_GTDECL.rest))
    }

    /// ```text
    /// H;G1;· ⊢ gexp : t    x ∉ G1    H;G1,x:t ⊢g prog ⇒ G2
    /// ────────────────────────────────────────────────────
    /// H;G1 ⊢g global x = gexp; prog ⇒ G2
    /// ```
    fn typ_ggdecl(&mut self, Binding { name, value }: &Binding) -> Judged<Rest> {
        self.rule(Rule::TYP_GGDECL);
        let ty = self.infer(TYP_GGDECL.value, value)?;
        let is_function = false;
        self.bind_fresh_global(TYP_GGDECL.fresh, name, Global { ty, is_function })?;
        Ok(Some(TYP_GGDECL.rest))
    }

    /// ```text
    /// H;G1 ⊢g prog ⇒ G2
    /// ───────────────────────
    /// H;G1 ⊢g fdecl prog ⇒ G2
    /// ```
    fn typ_gfdecl(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_GFDECL);
        Ok(Some(TYP_GFDECL.rest))
    }

    /// `H;G ⊢ prog`
    pub(super) fn check_declarations(&mut self, decls: &[Decl]) -> Judged {
        let first_of = |c: &mut Self, decl: &Decl| match decl {
            Decl::Struct(declared) => c.typ_dtdecl(declared),
            Decl::Global(_) => c.typ_dgdecl(),
            Decl::Function(function) => c.typ_dfdecl(function),
        };
        self.pass(decls, first_of, Self::typ_empty)
    }

    /// ```text
    /// ───────
    /// H;G ⊢ ε
    /// ```
    fn typ_empty(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_EMPTY);
        Ok(None)
    }

    /// ```text
    /// H;G ⊢ prog
    /// ────────────────
    /// H;G ⊢ gdecl prog
    /// ```
    fn typ_dgdecl(&mut self) -> Judged<Rest> {
        self.rule(Rule::TYP_DGDECL);
        Ok(Some(TYP_DGDECL.rest))
    }

    /// ```text
    /// H;G ⊢f fdecl    H;G ⊢ prog
    /// ──────────────────────────
    /// H;G ⊢ fdecl prog
    /// ```
    fn typ_dfdecl(&mut self, function: &Function) -> Judged<Rest> {
        self.rule(Rule::TYP_DFDECL);
        self.premise(TYP_DFDECL.function, |c| c.typ_fdeclok(function))?;
        Ok(Some(TYP_DFDECL.rest))
    }

    /// ```text
    /// H;G ⊢s tdecl    H;G ⊢ prog
    /// ──────────────────────────
    /// H;G ⊢ tdecl prog
    /// ```
    fn typ_dtdecl(&mut self, declared: &Struct) -> Judged<Rest> {
        self.rule(Rule::TYP_DTDECL);
        self.premise(TYP_DTDECL.structure, |c| c.typ_tdeclok(declared))?;
        Ok(Some(TYP_DTDECL.rest))
    }

    /// ```text
    /// H ⊢ t1  ..  H ⊢ tn    x1 .. xn distinct
    /// ───────────────────────────────────────
    /// H;G ⊢s struct S {t1 x1; ..; tn xn}
    /// ```
    fn typ_tdeclok(&mut self, declared: &Struct) -> Judged {
        self.rule(Rule::TYP_TDECLOK);
        for field in &declared.fields {
            self.require_well_formed(TYP_TDECLOK.well_formed, &field.ty)?;
        }
        self.require_distinct(TYP_TDECLOK.distinct, &declared.fields)
    }

    /// ```text
    /// x1 .. xn distinct    H;G;x1:t1, .., xn:tn;rt ⊢ block; ⊤
    /// ───────────────────────────────────────────────────────
    /// H;G ⊢f rt f(t1 x1, .., tn xn) block
    /// ```
    fn typ_fdeclok(&mut self, function: &Function) -> Judged {
        self.rule(Rule::TYP_FDECLOK);
        self.require_distinct(TYP_FDECLOK.distinct, &function.params)?;
        self.result = function.result.ty.clone();
        let r = self.scoped(|c| {
            for TypedName { ty, name } in &function.params {
                c.locals.bind(name.name.clone(), ty.ty.clone());
            }
            c.require_block(TYP_FDECLOK.body, &function.body)
        })?;
        self.require(TYP_FDECLOK.returns, r != Returns::MaybeNot, || {
            let Ident { name, span } = &function.name;
            Failure::new(*span, format!("`{name}` might end without a `return`"))
        })
    }
}
