//! The ways of using a rule that compilers tend to treat as cases of their own.
//!
//! They are found in ill-scoped programs too, so this does not rely on the symbol table.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::ast::{Algo, Atomic, Call, Function, Name, Program, Variable, VariableType};
use super::rules::Rule;
use super::walk::{Mention, mentions};
use crate::Usage;
use crate::common::scopes::Scopes;

macro_rules! usages {
    ($($name:ident: $rule:ident $clause:literal,)+) => {
        $(pub const $name: Usage = Usage { rule: Rule::$rule.id(), clause: $clause };)+
        pub const ALL: &[Usage] = &[$($name),+];
    };
}

usages! {
    HIDING_PARAMETER: SCOPE_PARAMETERS "a parameter hides an outer variable",
    HIDING_LOCAL: SCOPE_LOCALS "a local hides an outer variable",
    HIDER_USED: SCOPE_VARIABLE "a variable is used that hides one of another type",
    NON_LOCAL: SCOPE_VARIABLE "a sub-function uses a variable of a function around it",
    NAMESAKES: SCOPE_FUNCTION "two functions have the same name",
    RECURSION: SCOPE_CALL "a function calls itself",
    TEXT_ARGUMENT: CALL "a text variable is an argument",
    PARAMETER_OVER_TEXT: HEADER "a parameter has the name of an outer text variable",
    TEXT_LOCAL: LOCVARS "a text local is used",
}

pub fn find(program: &Program) -> Vec<Usage> {
    let mut finder = Finder::default();
    for Variable { ty, name } in &program.globals {
        finder.declare(name, *ty);
    }
    finder.algo(&program.algo, None);
    program.functions.iter().for_each(|f| finder.function(f));
    finder.found.into_iter().collect()
}

#[derive(Default)]
struct Finder<'a> {
    variables: Scopes<&'a str, Declaration>,
    function_names: FxHashSet<&'a str>,
    /// How many functions are open.
    depth: usize,
    found: BTreeSet<Usage>,
}

#[derive(Clone, Copy)]
struct Declaration {
    ty: VariableType,
    depth: usize,
    hides_other_type: bool,
}

impl<'a> Finder<'a> {
    fn note(&mut self, usage: Usage, is_present: bool) {
        self.found.extend(is_present.then_some(usage));
    }

    /// Yields the type of the outer variable that `name` hides.
    fn declare(&mut self, name: &Name<'a>, ty: VariableType) -> Option<VariableType> {
        let depth = self.depth;
        let hidden = self.variables.get(name.text).filter(|it| it.depth < depth);
        let hidden = hidden.map(|it| it.ty);
        let declaration = Declaration {
            ty,
            depth,
            hides_other_type: hidden.is_some_and(|other| other != ty),
        };
        self.variables.bind(name.text, declaration);
        hidden
    }

    fn function(&mut self, function: &Function<'a>) {
        let is_new = self.function_names.insert(function.name.text);
        self.note(NAMESAKES, !is_new);
        let mark = self.variables.mark();
        self.depth += 1;
        for param in &function.params {
            let hidden = self.declare(param, VariableType::Num);
            self.note(HIDING_PARAMETER, hidden.is_some());
            self.note(PARAMETER_OVER_TEXT, hidden == Some(VariableType::Text));
        }
        for Variable { ty, name } in &function.locals {
            let hidden = self.declare(name, *ty);
            self.note(HIDING_LOCAL, hidden.is_some());
        }
        self.algo(&function.algo, Some(function.name.text));
        function.subfunctions.iter().for_each(|f| self.function(f));
        self.depth -= 1;
        self.variables.restore(mark);
    }

    fn algo(&mut self, algo: &Algo, owner: Option<&str>) {
        for mention in mentions(algo) {
            match mention {
                Mention::Variable(name) => self.variable(name),
                Mention::Call(call) => self.call(call, owner),
            }
        }
    }

    fn variable(&mut self, name: &Name) {
        let Some(&it) = self.variables.get(name.text) else {
            return;
        };
        self.note(HIDER_USED, it.hides_other_type);
        self.note(NON_LOCAL, (1..self.depth).contains(&it.depth));
        self.note(TEXT_LOCAL, it.depth > 0 && it.ty == VariableType::Text);
    }

    fn call(&mut self, call: &Call, caller: Option<&str>) {
        self.note(RECURSION, caller == Some(call.callee.text));
        for arg in &call.args {
            if let Atomic::Variable(name) = arg {
                let ty = self.variables.get(name.text).map(|it| it.ty);
                self.note(TEXT_ARGUMENT, ty == Some(VariableType::Text));
            }
        }
    }
}
