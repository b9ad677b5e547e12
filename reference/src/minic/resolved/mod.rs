//! A checked program in which every name has become a number. The interpreter and the backend
//! both start from it.

pub mod mutants;
mod resolver;

use std::ops::Range;

pub use self::resolver::resolve;
use super::ast::{BinOp, Comparison, Name};
use crate::Span;

/// The size of every field, whatever its type. This is the course's layout, not that of gcc.
pub const FIELD_BYTES: u32 = 8;

/// The position of a variable in its function's frame. The parameters come first.
pub type Slot = u32;

pub struct Program {
    pub functions: Vec<Function>,
    /// The index of the entry point. Only a mutant accepts a program that has none.
    pub main: Option<u32>,
    /// The number of fields of the largest structure.
    pub most_fields: u32,
}

pub struct Function {
    pub name: Name,
    pub params: u32,
    /// The greatest number of variables that are in scope at once.
    pub slots: u32,
    pub body: Stmt,
}

/// Each span is that of the statement's expression.
pub enum Stmt {
    Eval(Expr, Span),
    If(Expr, Span, Box<Stmt>, Box<Stmt>),
    While(Expr, Span, Box<Stmt>),
    Block(Range<Slot>, Vec<Stmt>),
    Return(Expr, Span),
}

#[derive(Clone, PartialEq)]
pub enum Expr {
    Constant(i32),
    Local(Slot),
    SetLocal(Slot, Box<Expr>),
    /// A pointer, and the position of a field.
    Field(Box<Expr>, u32),
    SetField(Box<Expr>, u32, Box<Expr>),
    Neg(Box<Expr>),
    Not(Box<Expr>),
    Binary(BinOp, Box<Expr>, Box<Expr>),
    /// `<`, `<=`, `>` or `>=` on pointers, which depends on where blocks are.
    OrderPointers(Comparison, Box<Expr>, Box<Expr>),
    Call(Callee, Vec<Expr>),
    /// What a mutant let through though it has no meaning. It stops the program.
    Meaningless,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Callee {
    Putchar,
    Allocator,
    /// An index in [`Program::functions`].
    Defined(u32),
}

impl Stmt {
    pub fn is_empty(&self) -> bool {
        matches!(self, Stmt::Block(_, stmts) if stmts.is_empty())
    }
}
