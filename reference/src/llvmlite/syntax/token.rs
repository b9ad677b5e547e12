//! The tokens of LLVMlite.

use std::fmt;
use std::rc::Rc;

use crate::common::tokens::{self, symbols};

pub type Token = tokens::Token<TokenKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    /// `%name`: a local, a label in a branch, or a named type.
    Local(Rc<str>),
    /// `@name`
    Global(Rc<str>),
    /// A bare word that is no keyword.
    Label(Rc<str>),
    Integer(i64),
    /// The bytes of a string, with its final zero if it has one.
    Text(Vec<u8>),
    Symbol(Symbol),
    End,
}

symbols! {
    Void "void", I1 "i1", I8 "i8", I32 "i32", I64 "i64", Cross "x",
    Type "type", Global "global", External "external", Define "define", Declare "declare",
    Target "target", Triple "triple", Null "null",
    Add "add", Sub "sub", Mul "mul", Shl "shl", Lshr "lshr", Ashr "ashr",
    And "and", Or "or", Xor "xor",
    Icmp "icmp", Eq "eq", Ne "ne", Slt "slt", Sle "sle", Sgt "sgt", Sge "sge",
    Alloca "alloca", Load "load", Store "store", Call "call", Bitcast "bitcast", To "to",
    Gep "getelementptr", Ret "ret", Br "br", Label "label", Entry "entry",
    Star "*", Comma ",", Colon ":", Equals "=",
    LParen "(", RParen ")", LBrace "{", RBrace "}", LBracket "[", RBracket "]",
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
            TokenKind::Local(name) => write!(f, "`%{name}`"),
            TokenKind::Global(name) => write!(f, "`@{name}`"),
            TokenKind::Label(name) => write!(f, "`{name}`"),
            TokenKind::Integer(_) => f.write_str("an integer"),
            TokenKind::Text(_) => f.write_str("a string"),
            TokenKind::Symbol(symbol) => symbol.fmt(f),
            TokenKind::End => f.write_str("the end of the file"),
        }
    }
}
