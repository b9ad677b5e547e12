//! The tokens of Mini C.

use std::fmt;

use super::ast::Name;
use crate::common::tokens::{self, symbols};

pub type Token = tokens::Token<TokenKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    Ident(Name),
    /// Also a character literal.
    Integer(i32),
    Symbol(Symbol),
    End,
}

symbols! {
    Else "else", If "if", Int "int", Return "return", SizeOf "sizeof", Struct "struct",
    While "while",
    Assign "=", OrOr "||", AndAnd "&&", Equal "==", NotEqual "!=", Less "<", LessEqual "<=",
    Greater ">", GreaterEqual ">=", Plus "+", Minus "-", Star "*", Slash "/", Bang "!", Arrow "->",
    Comma ",", Semicolon ";", LParen "(", RParen ")", LBrace "{", RBrace "}",
}

impl tokens::Kind for TokenKind {
    type Symbol = Symbol;

    fn symbol(&self) -> Option<Symbol> {
        match self {
            TokenKind::Symbol(symbol) => Some(*symbol),
            _ => None,
        }
    }
}

impl fmt::Display for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            TokenKind::Ident(name) => write!(f, "`{name}`"),
            TokenKind::Integer(_) => f.write_str("an integer"),
            TokenKind::Symbol(symbol) => symbol.fmt(f),
            TokenKind::End => f.write_str("the end of the file"),
        }
    }
}
