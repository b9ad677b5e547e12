//! The ingredients that a result stores for each case, so that it can be diagnosed with no compiler.
//!
//! Results refer to them by position: add new ones at the end.

use super::ast::{BinOp, Program, UnOp, Version};
use super::ingredients::constructs::*;
use super::ingredients::constructs_in;
use super::{v1::rules::Rule as V1, v2::rules::Rule as V2};
use crate::Usage;

/// Whether a program has a construct in a context.
type Has<'a> = &'a dyn Fn(Construct, Context) -> bool;

/// The rule in each version, the clause, and whether a program has the usage.
type Entry = (V2, Option<V1>, &'static str, fn(Has) -> bool);

fn applies(has: Has, op: BinOp) -> bool {
    has(of_binary(op).0, ANYWHERE)
}

#[rustfmt::skip]
const USAGES: &[Entry] = &[
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`+` is used", |has| applies(has, BinOp::Add)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "binary `-` is used", |has| applies(has, BinOp::Sub)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`*` is used", |has| applies(has, BinOp::Mul)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`<<` is used", |has| applies(has, BinOp::Shl)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`>>` is used", |has| applies(has, BinOp::Shr)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`>>>` is used", |has| applies(has, BinOp::Sar)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`[&]` is used", |has| applies(has, BinOp::BitAnd)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`[|]` is used", |has| applies(has, BinOp::BitOr)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "`<` is used", |has| applies(has, BinOp::Lt)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "`<=` is used", |has| applies(has, BinOp::Le)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "`>` is used", |has| applies(has, BinOp::Gt)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "`>=` is used", |has| applies(has, BinOp::Ge)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "numbers are ordered, and some may be negative",
        |has| has(ORDERING, ANYWHERE) && [UnOp::Neg, UnOp::BitNot].into_iter().any(|op| has(of_unary(op), ANYWHERE))),
    (V2::TYP_BOOLOPS, Some(V1::TYP_BOOLOPS), "`&` is used", |has| applies(has, BinOp::And)),
    (V2::TYP_BOOLOPS, Some(V1::TYP_BOOLOPS), "`|` is used", |has| applies(has, BinOp::Or)),
    (V2::TYP_INT, Some(V1::TYP_INT), "a literal needs more than 32 bits",
        |has| has(WIDE_INT, ANYWHERE)),
    (V2::TYP_CALL, Some(V1::TYP_CALL), "a call has more arguments than there are registers for",
        |has| has(LONG_CALL, ANYWHERE)),
    (V2::TYP_STRUCTEX, None, "a new struct's fields are not in the declared order",
        |has| has(PERMUTED_FIELDS, ANYWHERE)),
    (V2::TYP_GGDECL, None, "a global struct's fields are not in the declared order",
        |has| has(PERMUTED_FIELDS, IN_GLOBAL)),
    (V2::TYP_LOGNOT, Some(V1::TYP_LOGNOT), "an `if` tests a `!`",
        |has| has(NEGATED_CONDITION, ANYWHERE)),
    (V2::TYP_INDEX, Some(V1::TYP_INDEX), "an element is assigned to",
        |has| has(ELEMENT_ASSIGNED, ANYWHERE)),

    (V2::TYP_DECL, Some(V1::TYP_DECL), "a local variable hides a global name",
        |has| has(HIDES_GLOBAL, ANYWHERE)),
    (V2::TYP_LOCAL, Some(V1::TYP_LOCAL), "a name that is both local and global is used",
        |has| has(HIDING_LOCAL_USED, ANYWHERE)),
    (V2::TYP_ASSN, Some(V1::TYP_ASSN), "a local that hides a function is assigned to",
        |has| has(HIDING_LOCAL_ASSIGNED, ANYWHERE)),
    (V2::TYP_IFQ, None, "the variable of an `if?` hides a local",
        |has| has(IFQ_HIDES_LOCAL, ANYWHERE)),
    (V2::TYP_BLOCK, Some(V1::TYP_BLOCK), "a block's variable is named again after the block",
        |has| has(AFTER_BLOCK, ANYWHERE)),
    (V2::TYP_FOR, Some(V1::TYP_FOR), "the variable of a `for` is named again after the loop",
        |has| has(AFTER_FOR, ANYWHERE)),
    (V2::TYP_FOR, Some(V1::TYP_FOR), "the step of a `for` names a variable of its body",
        |has| has(STEP_NAMES_BODY, ANYWHERE)),
    (V2::TYP_IFQ, None, "the variable of an `if?` is named again after its branch",
        |has| has(AFTER_IFQ, ANYWHERE)),
    (V2::TYP_NEWARRAYINIT, None, "the variable of an array initializer is named again after it",
        |has| has(AFTER_INITIALIZER, ANYWHERE)),
    (V2::TYP_GGDECL, None, "a global's initializer names a function",
        |has| has(GLOBAL_NAMES_FUNCTION, ANYWHERE)),
    (V2::TYP_PROG, Some(V1::TYP_PROG), "something is used above its declaration",
        |has| has(FORWARD_REFERENCE, ANYWHERE)),

    (V2::TYP_IF, Some(V1::TYP_IF), "one branch of an `if` returns and the other does not",
        |has| has(IF_RETURNING[1], ANYWHERE)),
    (V2::TYP_IF, Some(V1::TYP_IF), "both branches of an `if` return",
        |has| has(IF_RETURNING[2], ANYWHERE)),
    (V2::TYP_IFQ, None, "one branch of an `if?` returns and the other does not",
        |has| has(IFQ_RETURNING[1], ANYWHERE)),
    (V2::TYP_IFQ, None, "both branches of an `if?` return",
        |has| has(IFQ_RETURNING[2], ANYWHERE)),
    (V2::TYP_WHILE, Some(V1::TYP_WHILE), "the body of a `while` returns",
        |has| has(WHILE_RETURNING, ANYWHERE)),
    (V2::TYP_FOR, Some(V1::TYP_FOR), "the body of a `for` returns",
        |has| has(FOR_RETURNING, ANYWHERE)),
    (V2::TYP_FOR, Some(V1::TYP_FOR), "a `for` has no condition",
        |has| has(FOR_WITHOUT_CONDITION, ANYWHERE)),
    (V2::TYP_RETVOID, Some(V1::TYP_RETVOID), "a `return;` leaves a function early",
        |has| has(EARLY_VOID_RETURN, ANYWHERE)),
];

pub fn all(version: Version) -> Vec<Usage> {
    let usages = USAGES.iter().filter_map(|entry| usage(entry, version));
    usages.collect()
}

pub fn find(program: Program, version: Version) -> Vec<Usage> {
    let has = constructs_in(program, version);
    let found = USAGES.iter().filter(|(.., is_in)| is_in(&has));
    found.filter_map(|entry| usage(entry, version)).collect()
}

fn usage(&(v2, v1, clause, _): &Entry, version: Version) -> Option<Usage> {
    let rule = match version {
        Version::V2 => v2.id(),
        Version::V1 => v1?.id(),
    };
    Some(Usage { rule, clause })
}
