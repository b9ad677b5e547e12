//! The syntax tree of LLVMlite.

use std::fmt;
use std::rc::Rc;

use crate::Span;

/// A name without its `%` or `@`.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

/// The declarations of a program. Their order means nothing.
#[derive(Clone, Debug, Default)]
pub struct Module {
    pub types: Vec<(Name, Ty)>,
    pub globals: Vec<(Name, Initializer)>,
    /// Each `declare` and `external global`, with the type of what the name points to.
    pub externals: Vec<(Name, Ty)>,
    pub functions: Vec<Function>,
}

pub type Ty = Rc<Type>;

#[derive(Debug)]
pub enum Type {
    Void,
    I1,
    I8,
    I64,
    Pointer(Ty),
    Struct(Vec<Ty>),
    Array(i64, Ty),
    Function(Vec<Ty>, Ty),
    Named(Rc<str>),
}

#[derive(Clone, Debug)]
pub struct Initializer {
    pub ty: Ty,
    pub value: Constant,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Constant {
    /// `null`, an integer or `@global`.
    Simple(Value),
    Text(Vec<u8>),
    Array(Vec<Initializer>),
    Struct(Vec<Initializer>),
    Bitcast(Box<Initializer>, Ty),
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<(Ty, Name)>,
    pub result: Ty,
    /// The first is the entry block.
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub struct Block {
    /// The entry block has none.
    pub label: Option<Name>,
    pub instructions: Vec<Instruction>,
    pub terminator: Terminator,
    pub terminator_span: Span,
}

#[derive(Clone, Debug)]
pub struct Instruction {
    pub result: Option<Name>,
    pub operation: Operation,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Operation {
    Binary(Operator, Operand, Operand),
    Compare(Condition, Operand, Operand),
    Alloca(Ty),
    Load(Ty, Operand),
    Store(Operand, Operand),
    /// The result's type, the callee with the type that the call implies, and the arguments.
    Call(Ty, Operand, Vec<Operand>),
    Bitcast(Operand, Ty),
    Gep(Ty, Operand, Vec<Operand>),
}

#[derive(Clone, Debug)]
pub enum Terminator {
    Return(Option<Operand>),
    Jump(Name),
    Branch(Operand, Name, Name),
}

/// A value, with the type that is written for it.
#[derive(Clone, Debug)]
pub struct Operand {
    pub ty: Ty,
    pub value: Value,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Null,
    Integer(i64),
    Global(Rc<str>),
    Local(Rc<str>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Shl,
    Lshr,
    Ashr,
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Eq,
    Ne,
    Slt,
    Sle,
    Sgt,
    Sge,
}

impl Operator {
    pub fn is_shift(self) -> bool {
        matches!(self, Self::Shl | Self::Lshr | Self::Ashr)
    }
}

impl Condition {
    /// Whether it asks which operand is the greater.
    pub fn orders(self) -> bool {
        !matches!(self, Self::Eq | Self::Ne)
    }
}

impl Function {
    pub fn ty(&self) -> Ty {
        let parameters = self.parameters.iter().map(|(ty, _)| ty.clone());
        Rc::new(Type::Function(parameters.collect(), self.result.clone()))
    }
}

impl Terminator {
    pub fn targets(&self) -> Vec<&Name> {
        match self {
            Self::Return(_) => Vec::new(),
            Self::Jump(target) => vec![target],
            Self::Branch(_, then, otherwise) => vec![then, otherwise],
        }
    }
}

pub fn pointer_to(ty: &Ty) -> Ty {
    Rc::new(Type::Pointer(ty.clone()))
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Void => f.write_str("void"),
            Self::I1 => f.write_str("i1"),
            Self::I8 => f.write_str("i8"),
            Self::I64 => f.write_str("i64"),
            Self::Pointer(target) => write!(f, "{target}*"),
            Self::Struct(fields) => write!(f, "{{ {} }}", Commas(fields)),
            Self::Array(length, element) => write!(f, "[{length} x {element}]"),
            Self::Function(parameters, result) => write!(f, "{result} ({})", Commas(parameters)),
            Self::Named(name) => write!(f, "%{name}"),
        }
    }
}

/// Items with commas between them.
pub struct Commas<'a, T>(pub &'a [T]);

impl<T: fmt::Display> fmt::Display for Commas<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut items = self.0.iter().enumerate();
        items.try_for_each(|(i, item)| write!(f, "{}{item}", if i == 0 { "" } else { ", " }))
    }
}
