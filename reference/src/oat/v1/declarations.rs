//! Programs: one pass that builds `G`, and one that checks each declaration.

use std::rc::Rc;

use super::rules::*;
use super::{Checker, Global};
use crate::PremiseId;
use crate::common::derivation::{Derives, Judged};
use crate::oat::ast::{Binding, Decl, Function, Ident, Program, TypedName};
use crate::oat::builtins::Builtin;
use crate::oat::failures;

impl Checker {
    /// ```text
    /// G0 ⊢ decl1 .. decln ⇒ G    G ⊢ decl1  ..  G ⊢ decln
    /// ───────────────────────────────────────────────────
    /// ⊢ decl1 .. decln
    /// ```
    pub(super) fn typ_prog(&mut self, program: &Program) -> Judged {
        self.rule(Rule::TYP_PROG);
        for builtin in Builtin::ALL {
            let function = Global::Function(Rc::new(builtin.signature()));
            self.globals.insert(builtin.name().into(), function);
        }
        self.premise(TYP_PROG.context, |c| c.typ_global_ctxt(&program.decls))?;
        program.decls.iter().try_for_each(|decl| {
            let derive = |c: &mut Self| match decl {
                Decl::Function(function) => c.typ_gfun(function),
                Decl::Global(_) => c.typ_gvar(),
                Decl::Struct(_) => Ok(()),
            };
            self.premise(TYP_PROG.declarations, |c| c.judge(derive, |_| decl.claim()))
        })
    }

    /// ```text
    /// G0 ⊢ decl1 ⇒ G1  ..  Gn-1 ⊢ decln ⇒ Gn
    /// ──────────────────────────────────────
    /// G0 ⊢ decl1 .. decln ⇒ Gn
    /// ```
    fn typ_global_ctxt(&mut self, decls: &[Decl]) -> Judged {
        self.rule(Rule::TYP_GLOBAL_CTXT);
        decls.iter().try_for_each(|decl| {
            let derive = |c: &mut Self| match decl {
                Decl::Global(global) => c.typ_vdecl(global),
                Decl::Function(function) => c.typ_fdecl(function),
                Decl::Struct(_) => Ok(()),
            };
            self.premise(TYP_GLOBAL_CTXT.each, |c| c.judge(derive, |_| decl.claim()))
        })
    }

    /// The premise `x ∉ G`.
    fn require_fresh_global(&mut self, id: PremiseId, x: &Ident) -> Judged {
        let is_fresh = !self.globals.contains_key(&x.name);
        self.require(id, is_fresh, || failures::declared_twice(x))
    }

    /// ```text
    /// x ∉ G    ·;· ⊢ gexp : t
    /// ─────────────────────────────
    /// G ⊢ global x = gexp; ⇒ G, x:t
    /// ```
    /// A v1 `gexp` holds no name, so it makes no difference that `G` is at hand.
    fn typ_vdecl(&mut self, Binding { name, value }: &Binding) -> Judged {
        self.rule(Rule::TYP_VDECL);
        self.require_fresh_global(TYP_VDECL.fresh, name)?;
        let t = self.premise(TYP_VDECL.value, |c| c.expression(value))?;
        self.globals.insert(name.name.clone(), Global::Value(t));
        Ok(())
    }

    /// ```text
    /// f ∉ G
    /// ────────────────────────────────────────────────────────────
    /// G ⊢ rt f(t1 x1, .., tn xn) block ⇒ G, f : (t1, .., tn) -> rt
    /// ```
    fn typ_fdecl(&mut self, function: &Function) -> Judged {
        self.rule(Rule::TYP_FDECL);
        self.require_fresh_global(TYP_FDECL.fresh, &function.name)?;
        let global = Global::Function(Rc::new(function.signature()));
        self.globals.insert(function.name.name.clone(), global);
        Ok(())
    }

    /// ```text
    /// G;x1:t1, .., xn:tn;rt ⊢ block
    /// ────────────────────────────────
    /// G ⊢ rt f(t1 x1, .., tn xn) block
    /// ```
    fn typ_gfun(&mut self, function: &Function) -> Judged {
        self.rule(Rule::TYP_GFUN);
        self.result = function.result.ty.clone();
        self.scoped(|c| {
            for TypedName { ty, name } in &function.params {
                c.locals.bind(name.name.clone(), ty.ty.clone());
            }
            c.require_block(TYP_GFUN.body, &function.body)
        })
    }

    /// ```text
    /// ·;· ⊢ gexp : t
    /// ────────────────────
    /// G ⊢ global x = gexp;
    /// ```
    /// `TYP_VDECL` has proved the same premise already. Proving it a second time would hide the
    /// mutants that skip the first, so this relies on the first.
    fn typ_gvar(&mut self) -> Judged {
        self.rule(Rule::TYP_GVAR);
        self.premise(TYP_GVAR.value, |_| Ok(()))
    }
}
