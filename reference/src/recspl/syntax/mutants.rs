//! Plausible mistakes in a lexer or a parser.

use super::lexer::{classify, unquoted};
use super::token::{Symbol, Token, TokenKind};
use crate::common::mistake::Slip;
use crate::{Mutant, MutantKind};

/// `None` leaves a word to the real lexer. `Some(None)` refuses it.
type Bent<'a> = Option<Option<TokenKind<'a>>>;

#[derive(Clone, Copy)]
pub enum Bend {
    Word(fn(&str) -> Bent<'_>),
    /// Supplies `mark` before `next`, unless one of `unless_after` comes just before.
    Optional {
        mark: Symbol,
        next: Symbol,
        unless_after: &'static [Symbol],
    },
}

const MISTAKES: &[Slip<Bend>] = &[
    Slip {
        name: "long-texts",
        about: "takes a text of nine letters",
        fault: Bend::Word(|word| text_if(word, |text| text.len() == 9)),
    },
    Slip {
        name: "short-texts",
        about: "refuses a text of eight letters",
        fault: Bend::Word(|word| (unquoted(word)?.len() == 8).then_some(None)),
    },
    Slip {
        name: "texts-need-no-capital",
        about: "takes a text that starts with a small letter",
        fault: Bend::Word(|word| text_if(word, |text| text.starts_with(char::is_lowercase))),
    },
    Slip {
        name: "capitals-in-names",
        about: "takes capital letters in a variable's name",
        fault: Bend::Word(|word| {
            let small = format!("V_{}", word.strip_prefix("V_")?.to_lowercase());
            Some(classify(&small).map(|_| TokenKind::Variable(word)))
        }),
    },
    Slip {
        name: "trailing-zeros",
        about: "takes a fraction that ends in a zero",
        fault: Bend::Word(|word| number_if(word, word.contains('.') && word.ends_with('0'))),
    },
    Slip {
        name: "leading-zeros",
        about: "takes a number that starts with a needless zero",
        fault: Bend::Word(|word| number_if(word, word.starts_with('0') && !word.contains('.'))),
    },
    Slip {
        name: "negative-zero",
        about: "takes `-0`",
        fault: Bend::Word(|word| number_if(word, word == "-0")),
    },
    Slip {
        name: "no-negative-fractions",
        about: "refuses a number between -1 and 0",
        fault: Bend::Word(|word| word.starts_with("-0.").then_some(None)),
    },
    Slip {
        name: "last-semicolon-optional",
        about: "lets the last command of a block go without its `;`",
        fault: Bend::Optional {
            mark: Symbol::Semicolon,
            next: Symbol::End,
            unless_after: &[
                Symbol::Semicolon,
                Symbol::Begin,
                Symbol::End,
                Symbol::RBrace,
            ],
        },
    },
    Slip {
        name: "last-comma-optional",
        about: "lets the last declaration go without its `,`",
        fault: Bend::Optional {
            mark: Symbol::Comma,
            next: Symbol::Begin,
            unless_after: &[Symbol::Comma, Symbol::Main, Symbol::Then, Symbol::Else],
        },
    },
];

fn text_if(word: &str, is_taken: fn(&str) -> bool) -> Bent<'_> {
    let text = unquoted(word)?;
    is_taken(text).then_some(Some(TokenKind::Text(text)))
}

fn number_if(word: &str, is_taken: bool) -> Bent<'_> {
    is_taken.then(|| word.parse().ok().map(TokenKind::Number))
}

pub fn all() -> impl Iterator<Item = Mutant> {
    MISTAKES.iter().map(|slip| slip.mutant(MutantKind::Syntax))
}

pub(super) fn bend(mistake: Option<&str>) -> Option<Bend> {
    Slip::find(MISTAKES, mistake)
}

pub(super) fn word(bend: Option<Bend>, word: &str) -> Bent<'_> {
    let Bend::Word(read) = bend? else {
        return None;
    };
    read(word)
}

pub(super) fn repair(bend: Option<Bend>, tokens: Vec<Token>) -> Vec<Token> {
    let Some(Bend::Optional {
        mark,
        next,
        unless_after,
    }) = bend
    else {
        return tokens;
    };
    let is = |token: &Token, symbol| token.kind == TokenKind::Symbol(symbol);
    let mut repaired = Vec::new();
    for token in tokens {
        let lacks_mark = |last: &Token| !unless_after.iter().any(|&symbol| is(last, symbol));
        if is(&token, next) && repaired.last().is_some_and(lacks_mark) {
            let kind = TokenKind::Symbol(mark);
            repaired.push(Token { kind, ..token });
        }
        repaired.push(token);
    }
    repaired
}
