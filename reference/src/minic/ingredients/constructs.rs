//! The constructs and contexts that are told apart, with their wording and their rules.

use crate::minic::ast::{Arith, BinOp, Comparison, Logic};
use crate::minic::typing::rules::Rule::{self, *};
use crate::{Ingredient, Role};

#[derive(Clone, Copy)]
pub struct Construct {
    phrase: &'static str,
    rule: Rule,
    role: Role,
    detail: u8,
}

/// Where or how a construct is used, and how much more particular that makes it.
#[derive(Clone, Copy, PartialEq)]
pub struct Context(&'static str, u8);

impl Context {
    /// Whether an operator loses this context once none of its operands is a constant.
    pub fn is_about_constants(self) -> bool {
        matches!(
            self,
            CONSTANT_LEFT
                | CONSTANT_RIGHT
                | CONSTANTS
                | CONSTANT_LEFT_VALUE
                | CONSTANT_LEFT_CONDITION
                | WITH_ZERO
                | WITH_ONE
                | ZERO_AND_EFFECT
        )
    }
}

impl Construct {
    pub fn standing(self, Context(context, detail): Context) -> Ingredient {
        Ingredient {
            construct: self.phrase,
            context,
            rule: Some(self.rule.id()),
            blames_context: false,
            aspect: "",
            role: self.role,
            detail: self.detail + detail,
        }
    }
}

const fn plain(rule: Rule, phrase: &'static str) -> Construct {
    Construct {
        phrase,
        rule,
        role: Role::Construct,
        detail: 0,
    }
}

const fn special(rule: Rule, phrase: &'static str) -> Construct {
    Construct {
        detail: 1,
        ..plain(rule, phrase)
    }
}

const fn guarded(rule: Rule, phrase: &'static str, mistake: &'static str) -> Construct {
    Construct {
        role: Role::Guarded(mistake),
        ..plain(rule, phrase)
    }
}

/// An operator, and another way to write it, if there is one.
pub fn operator(op: BinOp) -> (Construct, Option<&'static str>) {
    let (rule, phrase, respelled) = match op {
        BinOp::Arith(Arith::Add) => (TYP_ARITH, "`+`", Some("$1 - -$2")),
        BinOp::Arith(Arith::Sub) => (TYP_ARITH, "binary `-`", Some("$1 + -$2")),
        BinOp::Arith(Arith::Mul) => (TYP_ARITH, "`*`", None),
        BinOp::Arith(Arith::Div) => (TYP_ARITH, "`/`", None),
        BinOp::Compare(Comparison::Eq) => (TYP_COMPARE, "`==`", Some("!($1 != $2)")),
        BinOp::Compare(Comparison::Ne) => (TYP_COMPARE, "`!=`", Some("!($1 == $2)")),
        BinOp::Compare(Comparison::Lt) => (TYP_COMPARE, "`<`", Some("$2 > $1")),
        BinOp::Compare(Comparison::Le) => (TYP_COMPARE, "`<=`", Some("$2 >= $1")),
        BinOp::Compare(Comparison::Gt) => (TYP_COMPARE, "`>`", Some("$2 < $1")),
        BinOp::Compare(Comparison::Ge) => (TYP_COMPARE, "`>=`", Some("$2 <= $1")),
        BinOp::Logic(Logic::And) => (TYP_LOGIC, "`&&`", Some("!(!$1 || !$2)")),
        BinOp::Logic(Logic::Or) => (TYP_LOGIC, "`||`", Some("!(!$1 && !$2)")),
    };
    (plain(rule, phrase), respelled)
}

/// The sets of operators that compilers handle in one place, of which `op` is a member.
pub fn families(op: BinOp) -> &'static [Construct] {
    match op {
        BinOp::Arith(_) => &[ARITHMETIC],
        BinOp::Compare(op) if op.is_ordering() => &[COMPARISON, ORDERING],
        BinOp::Compare(_) => &[COMPARISON, EQUALITY],
        BinOp::Logic(_) => &[LOGIC],
    }
}

pub use table::*;

#[rustfmt::skip]
mod table {
    use super::*;

    pub const ARITHMETIC: Construct = special(TYP_ARITH, "arithmetic");
    pub const COMPARISON: Construct = special(TYP_COMPARE, "a comparison");
    pub const ORDERING: Construct = special(TYP_COMPARE, "`<`, `<=`, `>` or `>=`");
    pub const EQUALITY: Construct = special(TYP_COMPARE, "`==` or `!=`");
    pub const LOGIC: Construct = special(TYP_LOGIC, "`&&` or `||`");
    pub const NEGATION: Construct = plain(TYP_NEG, "unary `-`");
    pub const NOT: Construct = plain(TYP_NOT, "`!`");
    pub const DOUBLE_NOT: Construct = special(TYP_NOT, "`!!`");
    pub const ZERO_DIVISOR: Construct = guarded(TYP_ARITH, "a division by zero", "A division by zero does not stop the program");

    pub const CHARACTER: Construct = plain(TYP_CONST, "a character literal");
    pub const ESCAPE: Construct = special(TYP_CONST, "a character literal with an escape");
    pub const HEXADECIMAL: Construct = special(TYP_CONST, "a hexadecimal literal");
    pub const OCTAL: Construct = special(TYP_CONST, "an octal literal");
    pub const LARGE_CONSTANT: Construct = special(TYP_CONST, "a number of more than one byte");

    pub const LOCAL: Construct = plain(TYP_VAR, "reading a variable");
    pub const PARAMETER: Construct = plain(TYP_VAR, "reading a parameter");
    pub const LATE_PARAMETER: Construct = special(TYP_CALL, "reading a parameter after the sixth");
    pub const LIVE_ACROSS_CALL: Construct = special(TYP_CALL, "keeping a variable across a call");
    pub const NULL_READ: Construct = special(TYP_NULL, "using a pointer variable after assigning 0 to it");
    pub const OUT_OF_SCOPE: Construct = special(TYP_VAR, "a variable that is named after the end of its scope");
    pub const SHADOWING: Construct = special(STMT_BLOCK, "a variable that hides another");
    pub const INNER_VARIABLE: Construct = special(STMT_BLOCK, "a variable of an inner block");
    pub const NEVER_READ: Construct = special(TYP_ASSIGN, "assigning to a variable that is never read");
    pub const UNUSED_PARAMETER: Construct = special(DECL_FUNCTION, "a parameter that is never read");

    pub const ASSIGNMENT: Construct = plain(TYP_ASSIGN, "an assignment");
    pub const SELF_ASSIGNMENT: Construct = special(TYP_ASSIGN, "an assignment `x = e` in which `e` still needs the old `x`");
    pub const ARROW: Construct = plain(TYP_ARROW, "`->`");
    pub const NULL_ARROW: Construct = guarded(TYP_ARROW, "`->` on the null pointer", "`->` on the null pointer does not stop the program");
    pub const SIZEOF: Construct = plain(TYP_SIZEOF, "`sizeof`");

    pub const CALL: Construct = plain(TYP_CALL, "a call of one of the program's functions");
    pub const LONG_CALL: Construct = special(TYP_CALL, "a call with more than six arguments");
    pub const RECURSION: Construct = special(TYP_CALL, "a recursive call");
    pub const PUTCHAR_RESULT: Construct = special(TYP_CALL, "using the result of `putchar`");
    pub const ALLOCATION: Construct = plain(TYP_CALL, "a call of the allocator");
    pub const LOOSE_ALLOCATION: Construct = special(EQUIV_VOID, "passing, returning or comparing the allocator's `void *`");

    pub const IF: Construct = plain(STMT_IF, "`if`");
    pub const WHILE: Construct = plain(STMT_WHILE, "`while`");
    pub const RETURN: Construct = plain(STMT_RETURN, "`return`");
    pub const DEAD_CODE: Construct = special(STMT_BLOCK, "a statement that follows a `return`");
    pub const NO_RETURN: Construct = special(DECL_FUNCTION, "a function that does not end in `return`");
    pub const MANY_VARIABLES: Construct = special(DECL_FUNCTION, "a function with more than six variables");
    pub const CROWDED: Construct = special(DECL_FUNCTION, "a function with more than twelve variables");
    pub const NAMED_LIKE_STRUCT: Construct = special(DECL_FUNCTION, "a function with the name of a structure");

    pub const ANYWHERE: Context = Context("", 0);
    pub const AS_VALUE: Context = Context("used as a value", 1);
    pub const AS_CONDITION: Context = Context("used as a condition", 1);
    pub const CONSTANT_LEFT: Context = Context("with a constant on its left", 1);
    pub const CONSTANT_RIGHT: Context = Context("with a constant on its right", 1);
    pub const CONSTANTS: Context = Context("with two constants", 1);
    pub const CONSTANT_LEFT_VALUE: Context = Context("with a constant on its left, used as a value", 2);
    pub const CONSTANT_LEFT_CONDITION: Context = Context("with a constant on its left, used as a condition", 2);
    pub const WITH_ZERO: Context = Context("with the operand 0", 2);
    pub const WITH_ONE: Context = Context("with the operand 1 or -1", 2);
    pub const WITH_EFFECT: Context = Context("with a call or an assignment in an operand", 1);
    pub const ZERO_AND_EFFECT: Context = Context("with 0 beside a call or an assignment", 2);
    pub const WITH_POINTER: Context = Context("with a pointer", 1);
    pub const SPILLED: Context = Context("on variables that are spilled to the stack", 1);
    pub const BESIDE_PARAMETERS: Context = Context("in a function with three or more parameters", 2);

    pub const TO_FIELD: Context = Context("to a field", 1);
    pub const TO_PARAMETER: Context = Context("to a parameter", 1);
    pub const LATER_FIELD: Context = Context("with a field other than the first", 1);
    pub const SHARED_FIELD: Context = Context("with a field whose name two structures have", 2);
    pub const CHAINED: Context = Context("after another `->`", 1);
    pub const ON_COMPUTED: Context = Context("on the result of a call or an assignment", 1);

    pub const TWO_ARGUMENTS: Context = Context("with two or more arguments", 1);
    pub const THREE_ARGUMENTS: Context = Context("with three or more arguments", 1);
    pub const FOUR_ARGUMENTS: Context = Context("with four or more arguments", 1);
    pub const FIVE_ARGUMENTS: Context = Context("with five or more arguments", 1);
    pub const SEVERAL_ON_STACK: Context = Context("with several of them on the stack", 1);
    pub const CALL_IN_ARGUMENT: Context = Context("with a call among several arguments", 2);
    pub const IN_RETURN: Context = Context("directly after `return`", 1);

    pub const WITH_ELSE: Context = Context("with an `else`", 1);
    pub const WITH_EMPTY_BODY: Context = Context("with an empty body", 1);
    pub const WITH_CONSTANT_CONDITION: Context = Context("with a constant condition", 1);
    pub const WITH_EFFECT_IN_CONDITION: Context = Context("with a call or an assignment in its condition", 1);
    pub const IN_LOOP: Context = Context("inside a loop", 1);
}
