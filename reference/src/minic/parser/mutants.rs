//! Plausible mistakes in a lexer, and in a parser's table of operators.

use super::expressions::{BindingPower, specified_power};
use crate::common::mistake::Slip;
use crate::minic::ast::BinOp::{Arith, Compare, Logic};
use crate::minic::ast::{Arith::*, Comparison::*, Logic::*};
use crate::minic::token::{Symbol, Token, TokenKind};
use crate::{Mutant, MutantKind};

/// What a lexer makes of a token's text, where that is wrong.
type Misreading = fn(&str) -> Option<TokenKind>;

/// Stands for a token that a lexer refuses: no production takes it where an operand belongs.
const REFUSED: TokenKind = TokenKind::Symbol(Symbol::Else);

const LEXING: &[Slip<Misreading>] = &[
    Slip {
        name: "octal-read-as-decimal",
        about: "reads `010` as ten",
        fault: |text| text.parse().ok().map(TokenKind::Integer),
    },
    Slip {
        name: "no-capital-hex-digits",
        about: "refuses `0xFF`",
        fault: |text| {
            (text.starts_with("0x") && text.contains(char::is_uppercase)).then_some(REFUSED)
        },
    },
    Slip {
        name: "escape-read-as-backslash",
        about: "takes the character after the opening quote as the value of every literal",
        fault: |text| (text.starts_with("'\\")).then_some(TokenKind::Integer(b'\\'.into())),
    },
    Slip {
        name: "keywords-of-c",
        about: "reserves words that only C reserves",
        fault: |text| matches!(text, "for" | "do" | "char" | "break").then_some(REFUSED),
    },
    Slip {
        name: "no-leading-underscore",
        about: "refuses a name that starts with `_`",
        fault: |text| text.starts_with('_').then_some(REFUSED),
    },
];

const PRIORITIES: &[Slip<BindingPower>] = &[
    Slip {
        name: "right-associative-minus",
        about: "groups `a - b - c` from the right",
        fault: |op| match (op, specified_power(op)) {
            (Arith(Add | Sub), (left, _)) => (left, left),
            (_, power) => power,
        },
    },
    Slip {
        name: "right-associative-division",
        about: "groups `a / b / c` from the right",
        fault: |op| match (op, specified_power(op)) {
            (Arith(Mul | Div), (left, _)) => (left, left),
            (_, power) => power,
        },
    },
    Slip {
        name: "right-associative-comparisons",
        about: "groups `a < b < c` from the right",
        fault: |op| match (op, specified_power(op)) {
            (Compare(_), (left, _)) => (left, left),
            (_, power) => power,
        },
    },
    Slip {
        name: "division-binds-like-plus",
        about: "gives `/` the priority of `+`",
        fault: |op| specified_power(if op == Arith(Div) { Arith(Add) } else { op }),
    },
    Slip {
        name: "equality-binds-like-less",
        about: "gives all six comparisons one priority",
        fault: |op| match op {
            Compare(_) => specified_power(Compare(Lt)),
            _ => specified_power(op),
        },
    },
    Slip {
        name: "or-binds-like-and",
        about: "gives `||` the priority of `&&`",
        fault: |op| specified_power(if op == Logic(Or) { Logic(And) } else { op }),
    },
];

pub fn all() -> impl Iterator<Item = Mutant> {
    let lexing = LEXING.iter().map(|slip| slip.mutant(MutantKind::Syntax));
    lexing.chain((PRIORITIES.iter()).map(|slip| slip.mutant(MutantKind::Syntax)))
}

/// Replaces the tokens that `mistake` reads wrongly.
pub(super) fn misread(mistake: Option<&str>, source: &[u8], tokens: &mut [Token]) {
    let Some(misreading) = Slip::find(LEXING, mistake) else {
        return;
    };
    for token in tokens {
        let text = &source[token.span.start as usize..token.span.end as usize];
        if let Some(kind) = str::from_utf8(text).ok().and_then(misreading) {
            token.kind = kind;
        }
    }
}

/// The table of operators that `mistake` uses, which for most is the specified one.
pub(super) fn binding_power(mistake: Option<&str>) -> BindingPower {
    Slip::find(PRIORITIES, mistake).unwrap_or(specified_power)
}
