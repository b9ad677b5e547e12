//! Plausible mistakes in a scope analysis.
//!
//! Each scope premise looks a name up, to find its declaration or one that clashes with it. A
//! mutant changes what the look-up of one premise finds.

use super::{Analyser, Id, Scope};
use crate::common::mistake::Mistake;
use crate::recspl::ast::{Function, Name};
use crate::recspl::rules::*;
use crate::{Mutant, PremiseId};

/// The premise, and its look-up. The last argument is what the real look-up finds.
#[derive(Clone, Copy)]
pub(super) struct Bend(PremiseId, fn(&Analyser, &Name, Option<Id>) -> Option<Id>);

const MISTAKES: &[Mistake<Rule, Bend>] = &[
    Mistake {
        name: "globals-overload-by-type",
        about: "lets two globals share a name if their types differ",
        rule: Rule::SCOPE_GLOBALS,
        fault: Bend(SCOPE_GLOBALS.distinct, |a, name, found| {
            let globals = &a.program.globals;
            let type_of = |id| globals.iter().find(|g| g.name.index == id).map(|g| g.ty);
            found.filter(|&earlier| type_of(earlier) == type_of(name.index))
        }),
    },
    Mistake {
        name: "parameters-cannot-shadow",
        about: "refuses a parameter that hides an outer variable",
        rule: Rule::SCOPE_PARAMETERS,
        fault: Bend(SCOPE_PARAMETERS.distinct, any_variable_in_sight),
    },
    Mistake {
        name: "locals-cannot-shadow",
        about: "refuses a local that hides an outer variable",
        rule: Rule::SCOPE_LOCALS,
        fault: Bend(SCOPE_LOCALS.distinct, any_variable_in_sight),
    },
    Mistake {
        name: "two-level-scopes",
        about: "finds a function's own variables and the globals, but none in between",
        rule: Rule::SCOPE_VARIABLE,
        fault: Bend(SCOPE_VARIABLE.declared, |a, name, _| {
            variable(&a.scope, name).or_else(|| variable(a.enclosing.first()?, name))
        }),
    },
    Mistake {
        name: "outermost-variable-wins",
        about: "searches the scopes from the outside in",
        rule: Rule::SCOPE_VARIABLE,
        fault: Bend(SCOPE_VARIABLE.declared, |a, name, found| {
            a.enclosing.iter().find_map(|s| variable(s, name)).or(found)
        }),
    },
    Mistake {
        name: "leaking-scopes",
        about: "keeps the variables of a function in sight after its end",
        rule: Rule::SCOPE_VARIABLE,
        fault: Bend(SCOPE_VARIABLE.declared, |a, name, found| {
            let mut all = a.program.all_functions().flat_map(Function::variables);
            let is_earlier = |v: &Name| v.text == name.text && v.index < name.index;
            found.or_else(|| all.find(is_earlier).map(|v| v.index))
        }),
    },
    Mistake {
        name: "no-ancestor-names",
        about: "refuses a function that has the name of any function around it",
        rule: Rule::SCOPE_FUNCTION,
        fault: Bend(SCOPE_FUNCTION.not_parent, or_an_ancestor),
    },
    Mistake {
        name: "unique-function-names",
        about: "refuses two functions of one name anywhere in the program",
        rule: Rule::SCOPE_FUNCTION,
        fault: Bend(SCOPE_FUNCTION.not_sibling, |a, name, _| {
            named(a.program.all_functions(), name)
        }),
    },
    Mistake {
        name: "siblings-callable",
        about: "lets a function call its siblings",
        rule: Rule::SCOPE_CALL,
        fault: Bend(SCOPE_CALL.in_reach, |a, name, found| {
            found.or_else(|| a.enclosing.last()?.functions.get(name.text).copied())
        }),
    },
    Mistake {
        name: "ancestors-callable",
        about: "lets a function call those around it",
        rule: Rule::SCOPE_CALL,
        fault: Bend(SCOPE_CALL.in_reach, or_an_ancestor),
    },
    Mistake {
        name: "grandchildren-callable",
        about: "lets a scope call the sub-functions of its functions",
        rule: Rule::SCOPE_CALL,
        fault: Bend(SCOPE_CALL.in_reach, |a, name, found| {
            let owner = a.scope.owner;
            let children = owner.map_or(&a.program.functions, |f| &f.subfunctions);
            found.or_else(|| named(children.iter().flat_map(|f| &f.subfunctions), name))
        }),
    },
    Mistake {
        name: "no-recursion",
        about: "refuses a function that calls itself",
        rule: Rule::SCOPE_CALL,
        fault: Bend(SCOPE_CALL.in_reach, |a, name, _| {
            a.scope.functions.get(name.text).copied()
        }),
    },
];

fn variable(scope: &Scope, name: &Name) -> Option<Id> {
    scope.variables.get(name.text).copied()
}

fn any_variable_in_sight(a: &Analyser, name: &Name, _: Option<Id>) -> Option<Id> {
    a.variables.get(name.text).copied()
}

fn or_an_ancestor(a: &Analyser, name: &Name, found: Option<Id>) -> Option<Id> {
    found.or_else(|| a.enclosing.iter().find_map(|s| s.owner_called(name)))
}

/// One of `functions` that is called `name`, but is not declared by it.
fn named<'a>(functions: impl Iterator<Item = &'a Function<'a>>, name: &Name) -> Option<Id> {
    let mut names = functions.map(|function| function.name);
    let other = names.find(|other| other.text == name.text && other.index != name.index)?;
    Some(other.index)
}

pub fn all() -> impl Iterator<Item = Mutant> {
    MISTAKES.iter().map(Mistake::typing_mutant)
}

pub(super) fn bend(name: Option<&str>) -> Option<Bend> {
    let mistake = MISTAKES.iter().find(|m| Some(m.name) == name)?;
    Some(mistake.fault)
}

pub(super) fn resolve(a: &Analyser, id: PremiseId, name: &Name, found: Option<Id>) -> Option<Id> {
    match a.bend {
        Some(Bend(premise, look_up)) if premise == id => look_up(a, name, found),
        _ => found,
    }
}
