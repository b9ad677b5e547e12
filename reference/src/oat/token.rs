//! The tokens of Oat.

use std::fmt;
use std::rc::Rc;

use super::ast::{BinOp, Name};
use crate::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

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

macro_rules! symbols {
    ($($symbol:ident $text:literal),+ $(,)?) => {
        /// A keyword or a punctuation mark.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Symbol { $($symbol),+ }

        impl Symbol {
            pub fn text(self) -> &'static str {
                match self { $(Symbol::$symbol => $text),+ }
            }

            pub fn from_text(text: &str) -> Option<Symbol> {
                match text { $($text => Some(Symbol::$symbol),)+ _ => None }
            }
        }
    };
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

impl fmt::Display for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            TokenKind::Ident(name) | TokenKind::StructName(name) => write!(f, "`{name}`"),
            TokenKind::Integer(_) => f.write_str("an integer"),
            TokenKind::Text(_) => f.write_str("a string"),
            TokenKind::Operator(op) => write!(f, "`{}`", op.symbol()),
            TokenKind::Symbol(symbol) => write!(f, "`{}`", symbol.text()),
            TokenKind::End => f.write_str("the end of the file"),
        }
    }
}
