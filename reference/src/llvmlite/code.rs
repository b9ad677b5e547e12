//! A valid program, with numbers in place of its names and bytes in place of its types.

use std::rc::Rc;

use super::builtins::Builtin;
pub use super::syntax::ast::{Condition, Operator};
use crate::{Diagnostic, Span};

/// The size of every simple value.
pub const WORD: i64 = 8;

/// How many arguments are passed in registers.
pub const IN_REGISTERS: usize = 6;

#[derive(Debug, Default)]
pub struct Program {
    pub functions: Vec<Function>,
    pub globals: Vec<Global>,
    pub externals: Vec<External>,
}

#[derive(Debug)]
pub struct Function {
    pub name: Rc<str>,
    pub signature: Signature,
    /// The slot that receives each argument.
    pub parameters: Vec<Slot>,
    pub slots: usize,
    /// The first is the entry block.
    pub blocks: Vec<Block>,
}

#[derive(Debug)]
pub struct Global {
    pub name: Rc<str>,
    pub data: Vec<Datum>,
}

/// Something that the program declares, and another file defines.
#[derive(Debug)]
pub struct External {
    pub name: Rc<str>,
    pub span: Span,
    pub builtin: Option<Builtin>,
}

#[derive(Clone, Debug)]
pub enum Datum {
    Word(Kind, Operand),
    /// It is padded with zeros to a whole number of words.
    Text(Vec<u8>),
}

/// What is left of a simple type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Boolean,
    Integer,
    Pointer,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub parameters: Vec<Kind>,
    pub result: Option<Kind>,
}

/// The number of a local within its function.
pub type Slot = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Null,
    Integer(i64),
    Local(Slot),
    Global(usize),
    Function(usize),
    External(usize),
}

#[derive(Clone, Debug)]
pub struct Block {
    pub instructions: Vec<Instruction>,
    pub terminator: Terminator,
    pub terminator_span: Span,
}

#[derive(Clone, Debug)]
pub struct Instruction {
    pub result: Option<Slot>,
    pub operation: Operation,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Operation {
    Binary(Operator, Operand, Operand),
    Compare(Condition, Kind, Operand, Operand),
    /// With the size in bytes.
    Alloca(i64),
    Load(Kind, Operand),
    /// The value, and then the address.
    Store(Kind, Operand, Operand),
    Call(Call),
    Bitcast(Operand),
    Gep(Operand, Vec<Index>),
    /// Takes this many bytes of the stack until the function returns. Only mutants do it.
    GrowStack(i64),
    /// Overwrites this one of [`CALLEE_SAVED`](super::builtins::CALLEE_SAVED). Only mutants do it.
    Clobber(usize),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Operand,
    pub arguments: Vec<Operand>,
    pub signature: Signature,
}

/// One index of a `getelementptr`.
#[derive(Clone, Copy, Debug)]
pub enum Index {
    /// It steps over whole objects of `size` bytes.
    First { index: Operand, size: i64 },
    /// It steps over the elements of an array, each of `size` bytes.
    Element {
        index: Operand,
        size: i64,
        length: i64,
    },
    /// It picks the field `number` of a struct, which lies `offset` bytes from its start.
    Field { number: i64, offset: i64 },
}

/// Blocks are named by their positions.
#[derive(Clone, Copy, Debug)]
pub enum Terminator {
    Return(Option<Operand>),
    Jump(usize),
    Branch(Operand, usize, usize),
}

impl Index {
    /// The two numbers whose product it adds to the address.
    pub fn factors(self) -> (Operand, i64) {
        match self {
            Self::First { index, size } | Self::Element { index, size, .. } => (index, size),
            Self::Field { offset, .. } => (Operand::Integer(1), offset),
        }
    }
}

impl Operand {
    /// Whether it is a literal that no x86-64 instruction but `movabsq` can hold.
    pub fn is_wide(self) -> bool {
        matches!(self, Self::Integer(value) if i32::try_from(value).is_err())
    }
}

impl Operation {
    pub fn operands(&self) -> Vec<Operand> {
        self.clone()
            .operands_mut()
            .into_iter()
            .map(|it| *it)
            .collect()
    }

    pub fn operands_mut(&mut self) -> Vec<&mut Operand> {
        match self {
            Self::Binary(_, a, b) | Self::Compare(_, _, a, b) | Self::Store(_, a, b) => vec![a, b],
            Self::Load(_, a) | Self::Bitcast(a) => vec![a],
            Self::Call(call) => call
                .arguments
                .iter_mut()
                .chain([&mut call.callee])
                .collect(),
            Self::Gep(base, path) => {
                let indices = path.iter_mut().filter_map(|it| match it {
                    Index::First { index, .. } | Index::Element { index, .. } => Some(index),
                    Index::Field { .. } => None,
                });
                indices.chain([base]).collect()
            }
            Self::Alloca(_) | Self::GrowStack(_) | Self::Clobber(_) => Vec::new(),
        }
    }
}

impl Terminator {
    pub fn operand(mut self) -> Option<Operand> {
        self.operand_mut().copied()
    }

    pub fn operand_mut(&mut self) -> Option<&mut Operand> {
        match self {
            Self::Return(value) => value.as_mut(),
            Self::Jump(_) => None,
            Self::Branch(condition, ..) => Some(condition),
        }
    }
}

impl Function {
    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }

    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.instructions().filter_map(|it| match &it.operation {
            Operation::Call(call) => Some(call),
            _ => None,
        })
    }
}

impl Program {
    pub fn main(&self) -> Option<usize> {
        self.functions.iter().position(|it| &*it.name == "main")
    }

    /// `define i64 @main(i64 %argc, i8** %argv)`, which may leave out parameters from the end.
    pub fn entry_point(&self) -> Result<usize, Diagnostic> {
        let fits = |main: &usize| {
            let Signature { parameters, result } = &self.functions[*main].signature;
            *result == Some(Kind::Integer) && [Kind::Integer, Kind::Pointer].starts_with(parameters)
        };
        let message = "the program has no `define i64 @main(i64 %argc, i8** %argv)`";
        let main = self.main().filter(fits);
        main.ok_or_else(|| Diagnostic::unsupported(Span::default(), message))
    }
}
