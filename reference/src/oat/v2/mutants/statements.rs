//! Mistakes in the rules for statements and blocks.

use super::{Bend, Checker, Mistake, Returns, TypingMistake};
use crate::common::derivation::Judged;
use crate::oat::ast::{Block, ExprKind, For, Stmt, StmtKind, Type};
use crate::oat::failures;
use crate::oat::v2::rules::*;

pub const MISTAKES: &[TypingMistake] = &[
    Mistake {
        name: "exact-assignment",
        about: "refuses to assign a subtype",
        rule: Rule::TYP_ASSN,
        fault: Bend::NoSubtypingAt(TYP_ASSN.subtype),
    },
    Mistake {
        name: "exact-statement-arguments",
        about: "refuses a subtype as the argument of a call statement",
        rule: Rule::TYP_SCALL,
        fault: Bend::NoSubtypingAt(TYP_SCALL.subtypes),
    },
    Mistake {
        name: "exact-return",
        about: "refuses to return a subtype",
        rule: Rule::TYP_RETT,
        fault: Bend::NoSubtypingAt(TYP_RETT.subtype),
    },
    Mistake {
        name: "exact-ifq",
        about: "refuses a subtype as the scrutinee of `if?`",
        rule: Rule::TYP_IFQ,
        fault: Bend::NoSubtypingAt(TYP_IFQ.subtype),
    },
    Mistake {
        name: "ifq-downcasts",
        about: "lets `if?` bind a subtype of its scrutinee's type",
        rule: Rule::TYP_IFQ,
        fault: Bend::Subtype(|c, t1, t2| {
            let is_downcast =
                c.proving(TYP_IFQ.subtype) && super::unbent(c, |c| c.subtype(t2, t1)).is_ok();
            is_downcast.then_some(Ok(()))
        }),
    },
    Mistake {
        name: "leaking-scopes",
        about: "keeps the variables of a block in scope after it",
        rule: Rule::TYP_BLOCK,
        fault: Bend::Block(|c, block| Some(c.typ_stmts(block))),
    },
    Mistake {
        name: "while-variables-leak",
        about: "keeps the variables of a `while`'s body in scope after it",
        rule: Rule::TYP_WHILE,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::While { condition, body } = &stmt.kind else {
                return None;
            };
            Some(
                c.typ_while(condition, body)
                    .and_then(|r| c.typ_stmts(body).map(|_| r)),
            )
        }),
    },
    Mistake {
        name: "for-variables-leak",
        about: "keeps the variables of a `for` in scope after it",
        rule: Rule::TYP_FOR,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::For(it) = &stmt.kind else {
                return None;
            };
            Some(
                c.typ_for(it)
                    .and_then(|r| c.typ_vdecls(&it.decls).map(|()| r)),
            )
        }),
    },
    Mistake {
        name: "step-checked-inside-body",
        about: "checks the step of a `for` as the last statement of its body",
        rule: Rule::TYP_FOR,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::For(it) = &stmt.kind else {
                return None;
            };
            let mut merged: For = it.clone();
            merged.body.push(*merged.step.take()?);
            Some(c.typ_for(&merged))
        }),
    },
    Mistake {
        name: "ifq-variable-leaks",
        about: "keeps the variable of `if?` in scope after it",
        rule: Rule::TYP_IFQ,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::IfNonNull(it) = &stmt.kind else {
                return None;
            };
            let r = c.typ_ifq(it);
            c.locals
                .bind(it.name.name.clone(), Type::Ref(it.ty.ty.clone()));
            Some(r)
        }),
    },
    Mistake {
        name: "ifq-cannot-shadow",
        about: "refuses an `if?` whose variable has the name of a local",
        rule: Rule::TYP_IFQ,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::IfNonNull(it) = &stmt.kind else {
                return None;
            };
            c.locals
                .get(&it.name.name)
                .map(|_| Err(failures::already_local(&it.name)))
        }),
    },
    Mistake {
        name: "locals-cannot-shadow-globals",
        about: "refuses a local that has the name of a global",
        rule: Rule::TYP_DECL,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::Declare(local) = &stmt.kind else {
                return None;
            };
            c.globals
                .get(&local.name.name)
                .map(|_| Err(failures::declared_twice(&local.name)))
        }),
    },
    Mistake {
        name: "shadowed-function-unassignable",
        about: "refuses to assign to a local that has the name of a function",
        rule: Rule::TYP_ASSN,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::Assign { target, .. } = &stmt.kind else {
                return None;
            };
            let ExprKind::Var(x) = &target.kind else {
                return None;
            };
            c.globals
                .get(x)?
                .is_function
                .then(|| Err(failures::shadowed(x, target.span)))
        }),
    },
    Mistake {
        name: "while-counts-as-returning",
        about: "takes a `while` to return when its body does",
        rule: Rule::TYP_WHILE,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::While { condition, body } = &stmt.kind else {
                return None;
            };
            let condition = c.require_type(TYP_WHILE.condition, condition, &Type::Bool);
            Some(condition.and_then(|()| c.typ_block(body)))
        }),
    },
    Mistake {
        name: "for-counts-as-returning",
        about: "takes a `for` to return when its body ends in `return`",
        rule: Rule::TYP_FOR,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::For(it) = &stmt.kind else {
                return None;
            };
            ends_in_return(&it.body).then(|| returning(c.typ_for(it)))
        }),
    },
    Mistake {
        name: "one-if-branch-returns",
        about: "takes an `if` to return when either branch ends in `return`",
        rule: Rule::TYP_IF,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::If(it) = &stmt.kind else {
                return None;
            };
            (ends_in_return(&it.then) || ends_in_return(&it.otherwise))
                .then(|| returning(c.typ_if(it)))
        }),
    },
    Mistake {
        name: "one-ifq-branch-returns",
        about: "takes an `if?` to return when either branch ends in `return`",
        rule: Rule::TYP_IFQ,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::IfNonNull(it) = &stmt.kind else {
                return None;
            };
            (ends_in_return(&it.then) || ends_in_return(&it.otherwise))
                .then(|| returning(c.typ_ifq(it)))
        }),
    },
    Mistake {
        name: "ifq-never-returns",
        about: "never takes an `if?` to return",
        rule: Rule::TYP_IFQ,
        fault: Bend::Statement(|c, stmt| {
            let StmtKind::IfNonNull(it) = &stmt.kind else {
                return None;
            };
            Some(c.typ_ifq(it).map(|_| Returns::MaybeNot))
        }),
    },
    Mistake {
        name: "dead-code-in-loops",
        about: "allows statements after a `return` in the body of a loop",
        rule: Rule::TYP_STMTS,
        fault: Bend::Block(|c, block| {
            let in_loop = c.proving(TYP_WHILE.body) || c.proving(TYP_FOR.body);
            in_loop.then(|| c.scoped(|c| each_in_turn(c, block)))
        }),
    },
];

fn ends_in_return(block: &Block) -> bool {
    matches!(
        block.last(),
        Some(Stmt {
            kind: StmtKind::Return(_),
            ..
        })
    )
}

fn returning(checked: Judged<Returns>) -> Judged<Returns> {
    checked.map(|_| Returns::Definitely)
}

fn each_in_turn(c: &mut Checker, block: &Block) -> Judged<Returns> {
    block
        .iter()
        .try_fold(Returns::MaybeNot, |_, stmt| c.statement(stmt))
}
