//! Follows names through their scopes.

use rustc_hash::FxHashMap;

use super::Walk;
use super::constructs::*;
use crate::Ingredient;
use crate::oat::ast::{Name, Program, Type};
use crate::oat::builtins::Builtin;

/// Words that generated code has, as labels, registers or symbols, perhaps with digits after them.
const RESERVED: [&str; 30] = [
    "rax",
    "rbx",
    "rcx",
    "rdx",
    "rsi",
    "rdi",
    "rbp",
    "rsp",
    "rip",
    "eax",
    "entry",
    "then",
    "merge",
    "cond",
    "body",
    "post",
    "exit",
    "tmp",
    "label",
    "main",
    "malloc",
    "str",
    "str_arr",
    "ret",
    "br",
    "call",
    "load",
    "store",
    "global_arr",
    "bop",
];

#[derive(Default)]
pub struct Scopes {
    pub globals: FxHashMap<Name, Global>,
    pub locals: Vec<Local>,
    /// The names that have gone out of scope, each with the construct of naming it again.
    ended: FxHashMap<Name, Construct>,
    /// Whether every local gets a name of its own.
    pub renames: bool,
    bound_so_far: usize,
}

#[derive(Clone)]
pub struct Global {
    pub ty: Type,
    pub is_function: bool,
}

#[derive(Clone)]
pub struct Local {
    name: Name,
    pub new_name: Name,
    pub ty: Type,
    /// The construct of reading it.
    pub use_of_it: Construct,
}

/// Whether renaming every local takes the ingredient away.
pub fn is_about_names(ingredient: Ingredient) -> bool {
    let others = [HIDING_LOCAL_ASSIGNED, STEP_NAMES_BODY, RESERVED_NAME];
    matches!(ingredient.aspect, "scope" | "hiding")
        || others.iter().any(|it| it.phrase == ingredient.construct)
}

impl Scopes {
    /// The types of global variables are filled in as their declarations are passed.
    pub fn of(program: &Program) -> Self {
        let function = |signature| Global {
            ty: Type::function(signature),
            is_function: true,
        };
        let value = Global {
            ty: Type::Unknown,
            is_function: false,
        };
        let builtins = Builtin::ALL.map(|it| (it.name().into(), function(it.signature())));
        let functions =
            (program.functions()).map(|it| (it.name.name.clone(), function(it.signature())));
        let values = program
            .globals()
            .map(|it| (it.name.name.clone(), value.clone()));
        Self {
            globals: functions.chain(values).chain(builtins).collect(),
            ..Self::default()
        }
    }

    pub fn local(&self, name: &Name) -> Option<&Local> {
        self.locals.iter().rev().find(|local| local.name == *name)
    }

    pub fn is_function(&self, name: &Name) -> bool {
        self.globals.get(name).is_some_and(|it| it.is_function)
    }
}

impl Walk {
    pub(super) fn bind(&mut self, name: &mut Name, ty: Type, use_of_it: Construct) {
        // Every function may have its own `i`.
        if let Some(again) = self
            .scopes
            .ended
            .remove(name)
            .filter(|it| *it != AFTER_FUNCTION)
        {
            self.note_reuse(again);
        }
        self.note_if_reserved(name);
        self.scopes.bound_so_far += 1;
        let new_name = match self.scopes.renames {
            true => format!("v{}x", self.scopes.bound_so_far).into(),
            false => name.clone(),
        };
        let name = std::mem::replace(name, new_name.clone());
        self.scopes.locals.push(Local {
            name,
            new_name,
            ty,
            use_of_it,
        });
    }

    pub(super) fn note_use_after_scope(&mut self, name: &Name) {
        if let Some(&again) = self.scopes.ended.get(name) {
            self.note_reuse(again);
        }
    }

    fn note_reuse(&mut self, again: Construct) {
        self.note_name(again);
        // The body of a `while` is a block too.
        if again == AFTER_WHILE {
            self.note_name(AFTER_BLOCK);
        }
    }

    pub(super) fn note_if_reserved(&mut self, name: &str) {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        if RESERVED.contains(&stem) || name.starts_with("oat_") {
            self.note_name(RESERVED_NAME);
        }
    }

    /// Records a construct that is a matter of names, which the gentle way takes out by renaming.
    pub(super) fn note_name(&mut self, construct: Construct) {
        self.is_doomed |= self.note(construct, ANYWHERE) && !self.scopes.renames;
    }

    /// `again` is the construct of naming one of the scope's variables after it.
    pub(super) fn scope<T>(&mut self, again: Construct, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scopes.locals.len();
        let outcome = inside(self);
        let Scopes { locals, ended, .. } = &mut self.scopes;
        if again == AFTER_FUNCTION {
            ended.values_mut().for_each(|it| *it = again);
        }
        ended.extend(locals.drain(outer..).map(|local| (local.name, again)));
        outcome
    }
}
