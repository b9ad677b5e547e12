//! The scope analysis of RecSPL: one function per rule, with the rule stated above it.
//!
//! `main` is the root scope, and each function opens a scope inside the one that declares it.

pub mod mutants;

use std::mem;

use rustc_hash::FxHashMap;

use super::ast::{Algo, Function, Name, Program, Variable};
use super::editions;
use super::points::PARAMETER_DECLARATION;
use super::rules::*;
use super::walk::{Mention, mentions};
use crate::common::derivation::{Derivation, Derives, Failure, Judged};
use crate::common::scopes::Scopes;
use crate::{Claim, Options, PremiseId};

/// Identifies a variable or a function: the [`Name::index`] of its declaration.
pub type Id = usize;

/// What each name in a program refers to.
pub struct SymbolTable(Vec<Id>);

impl SymbolTable {
    /// A declaration is its own symbol. So is an undeclared name that a mutant lets through.
    pub fn id(&self, name: &Name) -> Id {
        self.0[name.index]
    }
}

pub fn analyse(
    program: &Program,
    derivation: &mut Derivation,
    options: &Options,
) -> Judged<SymbolTable> {
    let mut analyser = Analyser {
        derivation,
        program,
        table: SymbolTable((0..program.name_count).collect()),
        variables: Scopes::default(),
        scope: Scope::default(),
        enclosing: Vec::new(),
        parameters_are_outer: editions::parameters_are_outer(options),
        bend: mutants::bend(options.mistake),
    };
    analyser.main()?;
    Ok(analyser.table)
}

struct Analyser<'a> {
    derivation: &'a mut Derivation,
    program: &'a Program<'a>,
    table: SymbolTable,
    /// The closest declaration of each variable in sight.
    variables: Scopes<&'a str, Id>,
    scope: Scope<'a>,
    /// The scopes around the current one, outermost first.
    enclosing: Vec<Scope<'a>>,
    parameters_are_outer: bool,
    bend: Option<mutants::Bend>,
}

#[derive(Default)]
struct Scope<'a> {
    /// `None` for `main`.
    owner: Option<&'a Function<'a>>,
    variables: FxHashMap<&'a str, Id>,
    /// The functions declared directly in this scope.
    functions: FxHashMap<&'a str, Id>,
}

impl Scope<'_> {
    /// The function that opened this scope, if it has this name.
    fn owner_called(&self, name: &Name) -> Option<Id> {
        let owner = self.owner?.name;
        (owner.text == name.text).then_some(owner.index)
    }
}

impl Derives for Analyser<'_> {
    fn derivation(&mut self) -> &mut Derivation {
        self.derivation
    }
}

impl<'a> Analyser<'a> {
    /// A judgement on one name.
    fn about(&mut self, name: &Name, derive: impl FnOnce(&mut Self) -> Judged) -> Judged {
        self.judge(derive, |_| Claim::quoting("", name.span, ""))
    }

    fn main(&mut self) -> Judged {
        let program = self.program;
        self.scope_globals(&program.globals)?;
        self.contents(&program.algo, &program.functions)
    }

    fn function(&mut self, function: &'a Function<'a>) -> Judged {
        let scope = Scope {
            owner: Some(function),
            ..Scope::default()
        };
        self.enclosing.push(mem::replace(&mut self.scope, scope));
        let mark = self.variables.mark();

        self.about(&function.name, |c| c.scope_parameters(function))?;
        self.about(&function.name, |c| c.scope_locals(function))?;
        self.contents(&function.algo, &function.subfunctions)?;

        self.variables.restore(mark);
        self.scope = self.enclosing.pop().unwrap_or_default();
        Ok(())
    }

    /// Calls stand above the functions that they call, so those are declared first.
    fn contents(&mut self, algo: &Algo, functions: &'a [Function<'a>]) -> Judged {
        functions
            .iter()
            .try_for_each(|f| self.about(&f.name, |c| c.scope_function(f)))?;
        for mention in mentions(algo) {
            match mention {
                Mention::Variable(name) => self.about(name, |c| c.scope_variable(name))?,
                Mention::Call(call) => self.about(&call.callee, |c| c.scope_call(&call.callee))?,
            }
        }
        functions.iter().try_for_each(|f| self.function(f))
    }

    /// No two globals have the same name, whatever their types.
    fn scope_globals(&mut self, globals: &[Variable<'a>]) -> Judged {
        for global in globals {
            self.about(&global.name, |c| {
                c.rule(Rule::SCOPE_GLOBALS);
                c.declare(SCOPE_GLOBALS.distinct, &global.name)
            })?;
        }
        Ok(())
    }

    /// No two parameters have the same name. They hide the variables of enclosing scopes. The
    /// edition `outer-parameters` adds that there is one to hide.
    fn scope_parameters(&mut self, function: &Function<'a>) -> Judged {
        self.rule(Rule::SCOPE_PARAMETERS);
        for param in &function.params {
            if self.parameters_are_outer {
                let is_declared = self.variables.get(param.text).is_some();
                self.require(SCOPE_VARIABLE.declared, is_declared, || {
                    Failure::new(param.span, format!("{param} is not declared here"))
                })?;
            }
            self.touch_parameter_if(self.scope.variables.contains_key(param.text));
            self.declare(SCOPE_PARAMETERS.distinct, param)?;
        }
        Ok(())
    }

    /// A local has the name of no parameter, since they share a scope, and of no other local.
    /// Locals hide the variables of enclosing scopes.
    fn scope_locals(&mut self, function: &Function<'a>) -> Judged {
        self.rule(Rule::SCOPE_LOCALS);
        for Variable { name, .. } in &function.locals {
            let is_parameter = function.params.iter().any(|p| p.text == name.text);
            self.touch_parameter_if(is_parameter);
            self.require(SCOPE_LOCALS.not_parameter, !is_parameter, || {
                Failure::new(name.span, format!("{name} is already a parameter"))
            })?;
            if !is_parameter {
                self.declare(SCOPE_LOCALS.distinct, name)?;
            }
        }
        Ok(())
    }

    /// A variable refers to its declaration in the closest enclosing scope, and there is one.
    fn scope_variable(&mut self, name: &Name) -> Judged {
        self.rule(Rule::SCOPE_VARIABLE);
        let closest = self.variables.get(name.text).copied();
        if closest.is_none() {
            let mut params = self.program.all_functions().flat_map(|it| it.params);
            self.touch_parameter_if(params.any(|param| param.text == name.text));
        }
        let declaration = mutants::resolve(self, SCOPE_VARIABLE.declared, name, closest);
        self.link(SCOPE_VARIABLE.declared, name, declaration, || {
            format!("{name} is not declared here")
        })
    }

    /// A function has neither the name of the function directly around it nor that of a sibling.
    fn scope_function(&mut self, Function { name, .. }: &Function<'a>) -> Judged {
        self.rule(Rule::SCOPE_FUNCTION);
        let parent = self.scope.owner_called(name);
        self.require_unused(SCOPE_FUNCTION.not_parent, name, parent, || {
            format!("{name} is already the name of the function around this one")
        })?;
        let sibling = self.scope.functions.get(name.text).copied();
        self.require_unused(SCOPE_FUNCTION.not_sibling, name, sibling, || {
            format!("this scope already has a function {name}")
        })?;
        self.scope.functions.insert(name.text, name.index);
        Ok(())
    }

    /// A call refers to the function that it stands in, or to one declared directly in that
    /// function. `main` calls the top-level functions.
    fn scope_call(&mut self, name: &Name) -> Judged {
        self.rule(Rule::SCOPE_CALL);
        let child = self.scope.functions.get(name.text).copied();
        let callee = child.or(self.scope.owner_called(name));
        let callee = mutants::resolve(self, SCOPE_CALL.in_reach, name, callee);
        self.link(SCOPE_CALL.in_reach, name, callee, || {
            format!("{name} is neither the calling function nor declared directly in this scope")
        })
    }

    /// Notes a fault that is none where a header does not declare its parameters.
    fn touch_parameter_if(&mut self, is_at_fault: bool) {
        if is_at_fault {
            self.derivation.touch(PARAMETER_DECLARATION);
        }
    }

    /// The premise that the current scope has no variable `name` yet. Afterwards it has.
    fn declare(&mut self, id: PremiseId, name: &Name<'a>) -> Judged {
        let earlier = self.scope.variables.get(name.text).copied();
        self.require_unused(id, name, earlier, || {
            format!("this scope already has a variable {name}")
        })?;
        self.scope.variables.insert(name.text, name.index);
        self.variables.bind(name.text, name.index);
        Ok(())
    }

    /// The premise that no declaration clashes with `name`.
    fn require_unused(
        &mut self,
        id: PremiseId,
        name: &Name,
        clash: Option<Id>,
        message: impl FnOnce() -> String,
    ) -> Judged {
        let clash = mutants::resolve(self, id, name, clash);
        self.require(id, clash.is_none(), || Failure::new(name.span, message()))
    }

    /// The premise that `name` has a declaration, which is entered in the symbol table.
    fn link(
        &mut self,
        id: PremiseId,
        name: &Name,
        declaration: Option<Id>,
        message: impl FnOnce() -> String,
    ) -> Judged {
        self.table.0[name.index] = declaration.unwrap_or(name.index);
        let why_not = || Failure::new(name.span, message());
        self.require(id, declaration.is_some(), why_not)
    }
}
