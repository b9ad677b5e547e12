//! Plausible mistakes in a type checker.
//!
//! Each judgement of the checker first asks here whether a mutant replaces it. A mutant answers
//! for the phrases that it gets wrong, and leaves the others (`None`) to the real rule.

use super::{Checker, Type};
use crate::common::derivation::{Failure, Judged};
use crate::common::mistake::Mistake;
use crate::recspl::ast::{Atomic, BinOp, Command, Name, Op, Simple};
use crate::recspl::rules::*;
use crate::{Mutant, PremiseId};

#[derive(Clone, Copy)]
pub(super) enum Bend {
    /// This premise takes the first type where it should demand the second.
    Confuses(PremiseId, Type, Type),
    /// Links another type to a declaration.
    Link(fn(&Checker, &Name) -> Option<Type>),
    Command(fn(&mut Checker, &Command) -> Option<Judged>),
    Atomic(fn(&Checker, &Atomic) -> Option<Type>),
    Op(fn(&mut Checker, &Op) -> Option<Type>),
    /// Also accepts these simple conditions.
    Simple(fn(&mut Checker, &Simple) -> bool),
}

const MISTAKES: &[Mistake<Rule, Bend>] = &[
    Mistake {
        name: "print-only-numbers",
        about: "refuses to print a text",
        rule: Rule::COMMAND_PRINT,
        fault: Bend::Command(|c, command| match command {
            Command::Print(value) if c.atomic(value) == Type::Text => {
                Some(Err(Failure::new(value.span(), "this cannot be printed")))
            }
            _ => None,
        }),
    },
    Mistake {
        name: "return-from-outermost",
        about: "holds a `return` against the outermost function around it",
        rule: Rule::COMMAND_RETURN,
        fault: Bend::Command(|c, command| match command {
            Command::Return(value, span) => {
                c.function_types.push(*c.function_types.first()?);
                let outcome = c.command_return(value, *span);
                c.function_types.pop();
                Some(outcome)
            }
            _ => None,
        }),
    },
    Mistake {
        name: "numbers-become-texts",
        about: "lets a number be assigned to a text variable",
        rule: Rule::ASSIGN_TERM,
        fault: Bend::Confuses(ASSIGN_TERM.same_type, Type::Num, Type::Text),
    },
    Mistake {
        name: "void-has-a-value",
        about: "lets the call of a void function be assigned",
        rule: Rule::ASSIGN_TERM,
        fault: Bend::Confuses(ASSIGN_TERM.same_type, Type::Void, Type::Num),
    },
    Mistake {
        name: "truth-values-are-numbers",
        about: "lets a truth value be assigned to a num variable",
        rule: Rule::ASSIGN_TERM,
        fault: Bend::Confuses(ASSIGN_TERM.same_type, Type::Bool, Type::Num),
    },
    Mistake {
        name: "variable-arguments-unchecked",
        about: "refuses a text constant as an argument, but not a text variable",
        rule: Rule::CALL,
        fault: Bend::Atomic(|c, atomic| {
            let is_argument = c.derivation.goal()?.rule() == Rule::CALL.id();
            (is_argument && matches!(atomic, Atomic::Variable(_))).then_some(Type::Num)
        }),
    },
    Mistake {
        name: "root-of-a-truth-value",
        about: "lets `sqrt` take a truth value",
        rule: Rule::OP_UNOP,
        fault: Bend::Confuses(OP_UNOP.operand, Type::Bool, Type::Num),
    },
    Mistake {
        name: "add-joins-texts",
        about: "lets `add` join two texts",
        rule: Rule::OP_BINOP,
        fault: Bend::Op(|c, op| {
            operates_on(c, op, &[BinOp::Add], Type::Text).then_some(Type::Text)
        }),
    },
    Mistake {
        name: "logic-on-numbers",
        about: "lets `and` and `or` compute with numbers",
        rule: Rule::OP_BINOP,
        fault: Bend::Op(|c, op| {
            operates_on(c, op, &[BinOp::And, BinOp::Or], Type::Num).then_some(Type::Num)
        }),
    },
    Mistake {
        name: "texts-are-comparable",
        about: "lets `eq` compare two texts",
        rule: Rule::SIMPLE,
        fault: Bend::Simple(|c, it| tests(c, it, &[BinOp::Eq], Type::Text)),
    },
    Mistake {
        name: "numbers-are-conditions",
        about: "lets `and` and `or` test two numbers",
        rule: Rule::SIMPLE,
        fault: Bend::Simple(|c, it| tests(c, it, &[BinOp::And, BinOp::Or], Type::Num)),
    },
    Mistake {
        name: "conditions-are-comparable",
        about: "lets `eq` and `grt` join two conditions",
        rule: Rule::COMPOSIT_BINOP,
        fault: Bend::Confuses(COMPOSIT_BINOP.operator, Type::Comparison, Type::Bool),
    },
    Mistake {
        name: "parameters-typed-by-globals",
        about: "gives a parameter the type of a global of the same name",
        rule: Rule::HEADER,
        fault: Bend::Link(|c, name| {
            let mut globals = c.program.globals.iter();
            let global = globals.find(|global| global.name.text == name.text)?;
            (c.derivation.goal()? == FUNCTIONS.decl).then(|| c.linked(&global.name))
        }),
    },
    Mistake {
        name: "locals-are-numbers",
        about: "gives every local the type num",
        rule: Rule::LOCVARS,
        fault: Bend::Link(|c, _| (c.derivation.goal()? == BODY.locals).then_some(Type::Num)),
    },
];

/// Whether `op` applies one of `operators` to two operands of the type `t`.
fn operates_on(c: &mut Checker, op: &Op, operators: &[BinOp], t: Type) -> bool {
    let Op::Binary(it) = op else { return false };
    // With the mutant in force, each level of a nested operation would double the work.
    let bend = c.bend.take();
    let mut has_type = |arg| c.arg(arg).is_ok_and(|found| found == t);
    let applies = operators.contains(&it.op) && has_type(&it.left) && has_type(&it.right);
    c.bend = bend;
    applies
}

/// Whether `it` applies one of `operators` to two atoms of the type `t`.
fn tests(c: &mut Checker, it: &Simple, operators: &[BinOp], t: Type) -> bool {
    operators.contains(&it.op) && c.atomic(&it.left) == t && c.atomic(&it.right) == t
}

pub fn all() -> impl Iterator<Item = Mutant> {
    MISTAKES.iter().map(Mistake::typing_mutant)
}

pub(super) fn bend(name: Option<&str>) -> Option<Bend> {
    let mistake = MISTAKES.iter().find(|m| Some(m.name) == name)?;
    Some(mistake.fault)
}

pub(super) fn fits(c: &Checker, id: PremiseId, found: Type, expected: Type) -> bool {
    matches!(c.bend, Some(Bend::Confuses(at, a, b)) if (at, a, b) == (id, found, expected))
}

pub(super) fn link(c: &Checker, name: &Name, t: Type) -> Type {
    match c.bend {
        Some(Bend::Link(type_of)) => type_of(c, name).unwrap_or(t),
        _ => t,
    }
}

pub(super) fn command(c: &mut Checker, command: &Command) -> Option<Judged> {
    let Bend::Command(judge) = c.bend? else {
        return None;
    };
    judge(c, command)
}

pub(super) fn atomic(c: &Checker, atomic: &Atomic) -> Option<Type> {
    let Bend::Atomic(type_of) = c.bend? else {
        return None;
    };
    type_of(c, atomic)
}

pub(super) fn op(c: &mut Checker, op: &Op) -> Option<Judged<Type>> {
    let Bend::Op(type_of) = c.bend? else {
        return None;
    };
    type_of(c, op).map(Ok)
}

pub(super) fn accepts_simple(c: &mut Checker, it: &Simple) -> bool {
    let Some(Bend::Simple(accepts)) = c.bend else {
        return false;
    };
    accepts(c, it)
}
