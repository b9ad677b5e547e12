//! The ingredients that balanced scoring tells apart. Results store a usage by its position here.

use std::collections::BTreeSet;

use super::ast::{Arith, BinOp, Comparison, Logic};
use super::ingredients::constructs::{self, ANYWHERE, Construct};
use super::typing::rules::Rule::{self, *};
use crate::{Ingredient, Usage};

#[rustfmt::skip]
fn table() -> [(Construct, Rule, &'static str); 17] {
    let operator = |op| constructs::operator(op).0;
    [
        (operator(BinOp::Arith(Arith::Add)), TYP_ARITH, "`+` is used"),
        (operator(BinOp::Arith(Arith::Sub)), TYP_ARITH, "binary `-` is used"),
        (operator(BinOp::Arith(Arith::Mul)), TYP_ARITH, "`*` is used"),
        (operator(BinOp::Arith(Arith::Div)), TYP_ARITH, "`/` is used"),
        (operator(BinOp::Compare(Comparison::Eq)), TYP_COMPARE, "`==` is used"),
        (operator(BinOp::Compare(Comparison::Ne)), TYP_COMPARE, "`!=` is used"),
        (operator(BinOp::Compare(Comparison::Lt)), TYP_COMPARE, "`<` is used"),
        (operator(BinOp::Compare(Comparison::Le)), TYP_COMPARE, "`<=` is used"),
        (operator(BinOp::Compare(Comparison::Gt)), TYP_COMPARE, "`>` is used"),
        (operator(BinOp::Compare(Comparison::Ge)), TYP_COMPARE, "`>=` is used"),
        (operator(BinOp::Logic(Logic::And)), TYP_LOGIC, "`&&` is used"),
        (operator(BinOp::Logic(Logic::Or)), TYP_LOGIC, "`||` is used"),
        (constructs::LONG_CALL, TYP_CALL, "a call has more arguments than there are registers for"),
        (constructs::OUT_OF_SCOPE, TYP_VAR, "a variable is named after the end of its scope"),
        (constructs::SHADOWING, STMT_BLOCK, "a variable hides another"),
        (constructs::DEAD_CODE, STMT_BLOCK, "a statement follows a `return`"),
        (constructs::NAMED_LIKE_STRUCT, DECL_FUNCTION, "a function has the name of a structure"),
    ]
}

fn usage((_, rule, clause): (Construct, Rule, &'static str)) -> Usage {
    let rule = rule.id();
    Usage { rule, clause }
}

pub fn all() -> Vec<Usage> {
    table().map(usage).into()
}

pub fn among(ingredients: &BTreeSet<Ingredient>) -> Vec<Usage> {
    let entries = table().into_iter();
    let present = entries.filter(|it| ingredients.contains(&it.0.standing(ANYWHERE)));
    present.map(usage).collect()
}
