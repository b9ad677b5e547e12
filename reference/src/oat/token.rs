//! The tokens of Oat.

use std::fmt;
use std::rc::Rc;

use super::ast::{BinOp, Name};
use crate::common::tokens::{self, symbols};

pub type Token = tokens::Token<TokenKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    Ident(Name),
    StructName(Name),
    Integer(i64),
    Text(Rc<[u8]>),
    /// Also the unary `-`.
    Operator(BinOp),
    Symbol(Symbol),
    End,
}

symbols! {
    Bool "bool", Else "else", False "false", For "for", Global "global", If "if", IfQ "if?",
    Int "int", Length "length", New "new", Null "null", Return "return", String "string",
    Struct "struct", True "true", Var "var", Void "void", While "while",
    Arrow "->", Bang "!", Comma ",", Dot ".", Equals "=", Question "?", Semicolon ";", Tilde "~",
    LBrace "{", RBrace "}", LBracket "[", RBracket "]", LParen "(", RParen ")",
}

impl Symbol {
    pub fn is_v2_only(self) -> bool {
        use Symbol::{Dot, IfQ, Length, Question, Struct};
        matches!(self, Dot | IfQ | Length | Question | Struct)
    }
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
            TokenKind::Ident(name) | TokenKind::StructName(name) => write!(f, "`{name}`"),
            TokenKind::Integer(_) => f.write_str("an integer"),
            TokenKind::Text(_) => f.write_str("a string"),
            TokenKind::Operator(op) => write!(f, "`{}`", op.symbol()),
            TokenKind::Symbol(symbol) => symbol.fmt(f),
            TokenKind::End => f.write_str("the end of the file"),
        }
    }
}
