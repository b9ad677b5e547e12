//! The tokens of RecSPL.

use std::fmt;

use crate::common::tokens::{self, Kind, symbols};

pub type Token<'a> = tokens::Token<TokenKind<'a>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenKind<'a> {
    Variable(&'a str),
    Function(&'a str),
    Number(f64),
    /// Without its quotes.
    Text(&'a str),
    Symbol(Symbol),
    EndOfFile,
}

symbols! {
    Main "main", Num "num", Text "text", Void "void", Begin "begin", End "end", Skip "skip",
    Halt "halt", Print "print", Return "return", Input "input", If "if", Then "then", Else "else",
    Not "not", Sqrt "sqrt", Or "or", And "and", Eq "eq", Grt "grt",
    Add "add", Sub "sub", Mul "mul", Div "div",
    LParen "(", RParen ")", LBrace "{", RBrace "}", Comma ",", Semicolon ";", Equals "=", Less "<",
}

impl Kind for TokenKind<'_> {
    type Symbol = Symbol;

    fn symbol(&self) -> Option<Symbol> {
        match self {
            TokenKind::Symbol(symbol) => Some(*symbol),
            _ => None,
        }
    }
}

impl fmt::Display for TokenKind<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            TokenKind::Variable(name) | TokenKind::Function(name) => write!(f, "`{name}`"),
            TokenKind::Number(_) => f.write_str("a number"),
            TokenKind::Text(_) => f.write_str("a text"),
            TokenKind::Symbol(symbol) => symbol.fmt(f),
            TokenKind::EndOfFile => f.write_str("the end of the file"),
        }
    }
}
