//! What can be said of the fault of an ill-typed program, and the same fault in other places.

use super::Walk;
use super::constructs::*;
use crate::oat::ast::{Decl, Program, RefType, ReturnType, Type};
use crate::oat::builtins::Builtin;
use crate::oat::entry::ENTRY_POINT;
use crate::oat::printer::print;
use crate::oat::v2::rules::{
    TYP_CALL, TYP_FDECLOK, TYP_FOR, TYP_GGDECL, TYP_SCALL, TYP_STMTS, WF_REFTOKOKSTRUCT,
};
use crate::{Diagnostic, Role};

/// The places that ask whether the type `FOUND` is a subtype of `WANTED`.
const SUBTYPE_CALLERS: [&str; 6] = [
    "void ask(FOUND a, WANTED b) { b = a; return; }",
    "WANTED ask(FOUND a) { return a; }",
    "int take(WANTED b) { return 0; } int ask(FOUND a) { return take(a); }",
    "void take(WANTED b) { return; } void ask(FOUND a) { take(a); return; }",
    "void ask(FOUND a) { var b = new WANTED[]{a}; return; }",
    "struct Holder { WANTED held } void ask(FOUND a) { var b = new Holder { held = a }; return; }",
];

/// The places that ask whether the type `FOUND` is well formed.
const WELL_FORMED_CALLERS: [&str; 5] = [
    "struct Holder { FOUND held }",
    "void ask(FOUND a) { return; }",
    "FOUND[] ask() { return ask(); }",
    "void ask() { var a = FOUND[] null; return; }",
    "void ask() { var a = new FOUND[]{}; return; }",
];

impl Walk {
    pub(super) fn kinds_of(&mut self, fault: &Diagnostic, program: &Program) {
        let (wanted, found) = fault.mismatch.as_deref().cloned().unwrap_or_default();
        let is_arity = [TYP_CALL.arity, TYP_SCALL.arity]
            .map(Some)
            .contains(&fault.premise());
        let surplus = found.parse::<usize>().ok().cmp(&wanted.parse().ok());
        // Whether a statement returns has a bearing on few faults.
        let returning = [
            TYP_FDECLOK.returns,
            TYP_STMTS.no_early_return,
            TYP_FOR.step_continues,
        ];
        if !returning.map(Some).contains(&fault.premise()) {
            (self.found)
                .retain(|it| it.aspect != "returns" || matches!(it.role, Role::PlaceOfFault(_)));
        }
        let says = |words: &str| fault.message.contains(words);
        let function = program.functions().find(|it| it.name.span == fault.span);
        let is_void = function.is_some_and(|it| it.result.ty == ReturnType::Void);
        let mut params = program.functions().map(|it| &it.params);
        let repeats_with_other_type = params.any(|params| {
            let again = params.iter().find(|it| it.name.span == fault.span);
            again.is_some_and(|again| {
                (params.iter()).any(|it| it.name.name == again.name.name && it.ty.ty != again.ty.ty)
            })
        });
        let is_builtin = Builtin::ALL
            .iter()
            .any(|it| says(&format!("`{}`", it.name())));
        let in_global = fault.trail().contains(&TYP_GGDECL.value);
        #[rustfmt::skip]
        let kinds = [
            (found.ends_with('?') && !wanted.ends_with('?'), "null", "when the value may be null"),
            (found == "bool", "bool", "when the value is a `bool`"),
            (found == "int", "int", "when the value is an `int`"),
            (found == "string", "string", "when the value is a `string`"),
            (is_arity && surplus.is_gt(), "many", "when there are too many"),
            (is_arity && surplus.is_lt(), "few", "when there are too few"),
            (says("given twice"), "twice", "when a field is given twice"),
            (says("is missing"), "missing", "when a field is left out"),
            (says("has no field"), "unknown", "when a field's name is wrong"),
            (is_void && fault.premise() == Some(TYP_FDECLOK.returns), "void", "when it is void"),
            (repeats_with_other_type, "types", "when their types differ"),
            (is_builtin, "builtin", "when the name is a built-in function's"),
            (in_global, "global", "when it is in a global's initializer"),
            (says("`void` is not") || says("of `void`"), "void", "when only one of the two is void"),
        ];
        for (_, name, clause) in kinds.into_iter().filter(|it| it.0) {
            self.note(kind_of_fault(name, clause), ANYWHERE);
        }
    }
}

/// If the fault is one of subtyping or of an undeclared struct, programs with that fault in each
/// place that asks about it. `parse` reads a program.
pub fn transplants(
    program: &Program,
    source: &[u8],
    fault: &Diagnostic,
    parse: &dyn Fn(&str) -> Option<Program>,
) -> Option<Vec<String>> {
    let asks_for_subtype = (fault.trail().iter()).any(|it| it.as_str().contains("subtype"));
    // No other place can name an undeclared struct in the types that it compares.
    let is_declared = !(fault.trail().iter()).any(|it| it.as_str().ends_with("_declared"));
    let (callers, wanted, found): (&[_], _, _) = match fault.mismatch.as_deref() {
        Some((wanted, found)) if asks_for_subtype && is_declared => {
            (&SUBTYPE_CALLERS, &**wanted, &**found)
        }
        None if fault.premise() == Some(WF_REFTOKOKSTRUCT.declared) => {
            let written = source.get(fault.span.start as usize..fault.span.end as usize)?;
            (&WELL_FORMED_CALLERS, "int", str::from_utf8(written).ok()?)
        }
        _ => return None,
    };
    // The arrow of a function type would take in whatever follows it.
    let delimited = |ty: &str| {
        let parsed = parse(&format!("struct S {{ {ty} x }}"))?;
        Some(match parsed.structs().next()?.fields.first()?.ty.ty {
            Type::Ref(RefType::Function(_)) => format!("({ty})"),
            _ => ty.to_owned(),
        })
    };
    let (wanted, found) = (delimited(wanted)?, delimited(found)?);
    let structs = program.structs().filter(|_| asks_for_subtype);
    let structs: Vec<_> = structs.cloned().map(Decl::Struct).collect();
    let transplant = |caller: &&str| {
        let text = caller.replace("FOUND", &found).replace("WANTED", &wanted);
        let entry = format!("int {ENTRY_POINT}(int argc, string[] argv) {{ return 0; }}");
        let mut program = parse(&(text + &entry))?;
        program.decls.splice(..0, structs.iter().cloned());
        Some(print(&program))
    };
    Some(callers.iter().filter_map(transplant).collect())
}
