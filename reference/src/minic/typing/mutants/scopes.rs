//! Mistakes about which names are visible where.

use rustc_hash::FxHashSet;

use super::{Bend, Checker, Mistake, TypingMistake, refuse};
use crate::common::derivation::Derives;
use crate::minic::ast::{Decl, Stmt};
use crate::minic::typing::rules::*;

pub const MISTAKES: &[TypingMistake] = &[
    Mistake {
        name: "structures-first",
        about: "lets a function use a structure that is declared below it",
        rule: Rule::WF_STRUCT,
        fault: Bend::File(|c, file| {
            file.structs()
                .try_for_each(|it| c.premise(FILE_DECLS.rest, |c| c.decl_struct(it)))?;
            file.functions()
                .try_for_each(|it| c.premise(FILE_DECLS.rest, |c| c.decl_function(it)))
        }),
    },
    Mistake {
        name: "functions-visible-everywhere",
        about: "lets a function be called above its declaration",
        rule: Rule::TYP_CALL,
        fault: Bend::File(|c, file| {
            let mut ahead = FxHashSet::default();
            for it in file.functions() {
                if !c.functions.contains_key(&it.name.name) {
                    c.add_function(it);
                    ahead.insert(&it.name.name);
                }
            }
            file.decls.iter().try_for_each(|decl| {
                if let Decl::Function(it) = decl
                    && ahead.remove(&it.name.name)
                {
                    c.functions.remove(&it.name.name);
                }
                c.premise(FILE_DECLS.rest, |c| c.declaration(decl))
            })
        }),
    },
    Mistake {
        name: "no-recursive-structures",
        about: "checks the fields of a structure before it adds the structure",
        rule: Rule::DECL_STRUCT,
        fault: Bend::Declaration(|c, decl| {
            let Decl::Struct(it) = decl else { return None };
            (c.require_well_formed(DECL_STRUCT.field_types, &it.fields)
                .err())
            .map(Err)
        }),
    },
    Mistake {
        name: "parameters-leak",
        about: "leaves a function's parameters visible in the functions below it",
        rule: Rule::TYP_VAR,
        fault: Bend::Declaration(|c, decl| {
            let Decl::Function(it) = decl else {
                return None;
            };
            c.bind(&it.params);
            None
        }),
    },
    Mistake {
        name: "locals-leak",
        about: "leaves a block's variables visible after the block",
        rule: Rule::TYP_VAR,
        fault: Bend::Block(|c, block| {
            let is_new = |c: &Checker, name| c.variables.get(name).is_none();
            if block.locals.iter().all(|it| is_new(c, &it.name.name)) {
                c.bind(&block.locals);
            }
            None
        }),
    },
    Mistake {
        name: "no-shadowing",
        about: "refuses a variable that hides one of an enclosing block",
        rule: Rule::STMT_BLOCK,
        fault: Bend::Block(|c, block| {
            let mut names = block.locals.iter().map(|it| &it.name);
            let hider = names.find(|it| c.variables.get(&it.name).is_some())?;
            Some(refuse(hider.span))
        }),
    },
    Mistake {
        name: "dead-code-unchecked",
        about: "does not check the statements that follow a `return`",
        rule: Rule::STMT_BLOCK,
        fault: Bend::Block(|c, block| {
            let last = (block.stmts.iter()).position(|s| matches!(s, Stmt::Return(_)))?;
            let (live, dead) = block.stmts.split_at(last + 1);
            (!dead.is_empty()).then(|| {
                c.with_variables(&block.locals, |c| {
                    live.iter().try_for_each(|s| c.statement(s))
                })
            })
        }),
    },
    Mistake {
        name: "predefined-can-be-redefined",
        about: "lets a program define `putchar` or the allocator",
        rule: Rule::DECL_FUNCTION,
        fault: Bend::Declaration(|c, decl| {
            let Decl::Function(it) = decl else {
                return None;
            };
            if c.functions.get(&it.name.name)?.span.is_none() {
                c.functions.remove(&it.name.name);
            }
            None
        }),
    },
    Mistake {
        name: "one-namespace-for-declarations",
        about: "refuses a function that has the name of a structure",
        rule: Rule::DECL_FUNCTION,
        fault: Bend::Declaration(|c, decl| {
            let Decl::Function(it) = decl else {
                return None;
            };
            (c.structs.contains_key(&it.name.name)).then(|| refuse(it.name.span))
        }),
    },
];
