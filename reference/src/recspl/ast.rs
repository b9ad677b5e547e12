//! The syntax tree of RecSPL. It borrows its names and texts from the source.

use std::{fmt, iter};

use crate::Span;

pub struct Program<'a> {
    pub globals: Vec<Variable<'a>>,
    pub algo: Algo<'a>,
    pub functions: Vec<Function<'a>>,
    /// How many names are written in the program: one more than the greatest [`Name::index`].
    pub name_count: usize,
}

/// One place where a variable or a function is named.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
    /// Numbers the names in the order of the source, so that tables about them can be vectors.
    pub index: usize,
}

pub struct Variable<'a> {
    pub ty: VariableType,
    pub name: Name<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum VariableType {
    Num,
    Text,
}

pub struct Function<'a> {
    pub result: FunctionType,
    pub name: Name<'a>,
    pub params: [Name<'a>; 3],
    pub locals: [Variable<'a>; 3],
    pub algo: Algo<'a>,
    pub subfunctions: Vec<Function<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FunctionType {
    Num,
    Void,
}

/// The commands between `begin` and `end`.
pub type Algo<'a> = Vec<Command<'a>>;

pub enum Command<'a> {
    Skip,
    Halt,
    Print(Atomic<'a>),
    Return(Atomic<'a>, Span),
    Input(Name<'a>),
    Assign(Name<'a>, Term<'a>),
    Call(Box<Call<'a>>),
    Branch(Box<Branch<'a>>),
}

#[derive(Clone, Copy)]
pub enum Atomic<'a> {
    Variable(Name<'a>),
    Const(Const<'a>, Span),
}

#[derive(Clone, Copy)]
pub enum Const<'a> {
    Num(f64),
    /// Without its quotes.
    Text(&'a str),
}

pub enum Term<'a> {
    Atomic(Atomic<'a>),
    Call(Box<Call<'a>>),
    Op(Box<Op<'a>>),
}

pub struct Call<'a> {
    pub callee: Name<'a>,
    pub args: [Atomic<'a>; 3],
    pub span: Span,
}

pub enum Op<'a> {
    Unary(Unary<Arg<'a>>),
    Binary(Binary<Arg<'a>>),
}

pub enum Arg<'a> {
    Atomic(Atomic<'a>),
    Op(Box<Op<'a>>),
}

pub struct Branch<'a> {
    pub cond: Cond<'a>,
    pub then: Algo<'a>,
    pub otherwise: Algo<'a>,
}

pub enum Cond<'a> {
    Simple(Simple<'a>),
    Unary(Unary<Simple<'a>>),
    Binary(Binary<Simple<'a>>),
}

pub type Simple<'a> = Binary<Atomic<'a>>;

/// `op ( operand )`
pub struct Unary<Operand> {
    pub op: UnOp,
    pub operand: Operand,
    pub span: Span,
}

/// `op ( left , right )`
pub struct Binary<Operand> {
    pub op: BinOp,
    pub left: Operand,
    pub right: Operand,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnOp {
    Not,
    Sqrt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BinOp {
    Or,
    And,
    Eq,
    Grt,
    Add,
    Sub,
    Mul,
    Div,
}

impl<'a> Program<'a> {
    /// Every function, at any depth.
    pub fn all_functions(&self) -> impl Iterator<Item = &Function<'a>> {
        let mut pending: Vec<_> = self.functions.iter().collect();
        iter::from_fn(move || {
            let function = pending.pop()?;
            pending.extend(&function.subfunctions);
            Some(function)
        })
    }
}

impl<'a> Function<'a> {
    /// The parameters, then the locals.
    pub fn variables(&self) -> [Name<'a>; 6] {
        let [a, b, c] = self.params;
        let [x, y, z] = self.locals.each_ref().map(|local| local.name);
        [a, b, c, x, y, z]
    }

    /// How many `return` commands the function has, not counting those of its sub-functions.
    pub fn return_count(&self) -> usize {
        fn count(algo: &Algo) -> usize {
            let returns_in = |command: &Command| match command {
                Command::Return(..) => 1,
                Command::Branch(branch) => count(&branch.then) + count(&branch.otherwise),
                Command::Skip
                | Command::Halt
                | Command::Print(_)
                | Command::Input(_)
                | Command::Assign(..)
                | Command::Call(_) => 0,
            };
            algo.iter().map(returns_in).sum()
        }
        count(&self.algo)
    }
}

impl Atomic<'_> {
    pub fn span(&self) -> Span {
        match self {
            Atomic::Variable(name) => name.span,
            Atomic::Const(_, span) => *span,
        }
    }
}

impl Term<'_> {
    pub fn span(&self) -> Span {
        match self {
            Term::Atomic(atomic) => atomic.span(),
            Term::Call(call) => call.span,
            Term::Op(op) => match **op {
                Op::Unary(Unary { span, .. }) | Op::Binary(Binary { span, .. }) => span,
            },
        }
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "`{}`", self.text)
    }
}
