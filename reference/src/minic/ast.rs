//! The abstract syntax of Mini C.

use std::rc::Rc;
use std::slice;

use crate::Span;

pub type Name = Rc<str>;

/// A name and where it is written.
#[derive(Clone, Debug)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A type that a program can write. `void *` is not one.
#[derive(Clone, Debug)]
pub enum WrittenType {
    Int,
    /// `struct S *`
    Pointer(Ident),
}

/// A field, a parameter or a local variable.
#[derive(Debug)]
pub struct Variable {
    pub ty: WrittenType,
    pub name: Ident,
}

#[derive(Debug)]
pub struct File {
    pub decls: Vec<Decl>,
    pub end: Span,
}

#[derive(Debug)]
pub enum Decl {
    Struct(Struct),
    Function(Function),
}

#[derive(Debug)]
pub struct Struct {
    pub name: Ident,
    pub fields: Vec<Variable>,
}

#[derive(Debug)]
pub struct Function {
    pub result: WrittenType,
    pub name: Ident,
    pub params: Vec<Variable>,
    pub body: Block,
}

#[derive(Debug)]
pub struct Block {
    pub locals: Vec<Variable>,
    pub stmts: Vec<Stmt>,
}

#[derive(Debug)]
pub enum Stmt {
    Skip,
    Expr(Expr),
    /// A missing `else` is an `else ;`.
    If(Expr, Box<Stmt>, Box<Stmt>),
    While(Expr, Box<Stmt>),
    Block(Block),
    Return(Expr),
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Constant(i32),
    Var(Ident),
    Arrow(Box<Expr>, Ident),
    SizeOf(Ident),
    /// The target is a `Var` or an `Arrow`.
    Assign(Box<Expr>, Box<Expr>),
    Neg(Box<Expr>),
    Not(Box<Expr>),
    Binary(BinOp, Box<Expr>, Box<Expr>),
    Call(Ident, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinOp {
    Logic(Logic),
    Compare(Comparison),
    Arith(Arith),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arith {
    Add,
    Sub,
    Mul,
    Div,
}

impl Comparison {
    /// Whether this asks which operand is the greater, not just whether they differ.
    pub fn is_ordering(self) -> bool {
        !matches!(self, Comparison::Eq | Comparison::Ne)
    }
}

impl Stmt {
    /// The value or the condition that this statement evaluates itself.
    pub fn expr(&self) -> Option<&Expr> {
        match self {
            Stmt::Expr(it) | Stmt::Return(it) | Stmt::If(it, ..) | Stmt::While(it, _) => Some(it),
            Stmt::Skip | Stmt::Block(_) => None,
        }
    }

    /// The branches of an `if`, or the body of a `while`.
    pub fn bodies(&self) -> impl Iterator<Item = &Stmt> {
        let bodies = match self {
            Stmt::If(_, then, otherwise) => [Some(&**then), Some(&**otherwise)],
            Stmt::While(_, body) => [Some(&**body), None],
            Stmt::Skip | Stmt::Expr(_) | Stmt::Block(_) | Stmt::Return(_) => [None, None],
        };
        bodies.into_iter().flatten()
    }
}

impl Expr {
    /// The expressions directly inside this one, from left to right.
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        use ExprKind::*;
        let (first, rest) = match &self.kind {
            Constant(_) | Var(_) | SizeOf(_) => (None, &[][..]),
            Arrow(only, _) | Neg(only) | Not(only) => (Some(&**only), &[][..]),
            Assign(left, right) | Binary(_, left, right) => {
                (Some(&**left), slice::from_ref(&**right))
            }
            Call(_, args) => (None, &args[..]),
        };
        first.into_iter().chain(rest)
    }
}

impl File {
    pub fn structs(&self) -> impl Iterator<Item = &Struct> {
        self.decls.iter().filter_map(|decl| match decl {
            Decl::Struct(it) => Some(it),
            Decl::Function(_) => None,
        })
    }

    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.decls.iter().filter_map(|decl| match decl {
            Decl::Function(it) => Some(it),
            Decl::Struct(_) => None,
        })
    }
}
