//! Mistakes in the passes over a program.

use std::slice;

use super::{Bend, Mistake, Returns, TypingMistake};
use crate::oat::ast::ReturnType;
use crate::oat::v2::rules::*;

pub const MISTAKES: &[TypingMistake] = &[
    Mistake {
        name: "void-needs-no-return",
        about: "lets a void function end without `return`",
        rule: Rule::TYP_FDECLOK,
        fault: Bend::Block(|c, block| {
            let is_void_body = c.proving(TYP_FDECLOK.body) && c.result == ReturnType::Void;
            is_void_body.then(|| c.typ_block(block).map(|_| Returns::Definitely))
        }),
    },
    Mistake {
        name: "globals-before-functions",
        about: "checks the globals before it collects the functions",
        rule: Rule::TYP_GGDECL,
        fault: Bend::Program(|c, program| {
            c.bind_builtins();
            c.collect_structs(&program.decls)?;
            c.collect_globals(&program.decls)?;
            c.collect_functions(&program.decls)?;
            c.check_declarations(&program.decls)
        }),
    },
    Mistake {
        name: "declare-before-use",
        about: "makes one pass, so that nothing can be used above its declaration",
        rule: Rule::TYP_PROG,
        fault: Bend::Program(|c, program| {
            c.bind_builtins();
            program
                .decls
                .iter()
                .map(slice::from_ref)
                .try_for_each(|decl| {
                    c.collect_structs(decl)?;
                    c.collect_functions(decl)?;
                    c.collect_globals(decl)?;
                    c.check_declarations(decl)
                })
        }),
    },
    Mistake {
        name: "builtins-can-be-redefined",
        about: "lets a function have the name of a built-in",
        rule: Rule::TYP_FFDECL,
        fault: Bend::Program(|c, program| {
            c.collect_structs(&program.decls)?;
            c.collect_functions(&program.decls)?;
            c.bind_builtins();
            c.collect_globals(&program.decls)?;
            c.check_declarations(&program.decls)
        }),
    },
];
