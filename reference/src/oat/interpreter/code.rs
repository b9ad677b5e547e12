//! The form in which a program is run.

use rustc_hash::FxHashMap;

use super::heap::{Text, Value};
use crate::oat::ast::{BinOp, UnOp};

/// A local variable or an intermediate value, numbered from the start of its function's frame.
pub type Register = u32;

/// A position in [`Code::ops`].
pub type Target = u32;

#[derive(Default)]
pub struct Code {
    pub ops: Vec<Op>,
    /// Initialises the globals and calls the entry point. Its first registers are the arguments.
    pub start: Routine,
    pub functions: Vec<Routine>,
    pub constants: Vec<Value>,
    /// The bytes of the string literals, which the heap starts with.
    pub literals: Vec<u8>,
    /// How many global variables there are. They are the first cells of the heap.
    pub globals: usize,
    /// For the number of a struct and that of a field's name, the position of the field.
    pub fields: FxHashMap<(u32, u32), u32>,
}

#[derive(Clone, Copy, Default)]
pub struct Routine {
    pub entry: Target,
    pub registers: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Register(Register),
    /// A position in [`Code::constants`].
    Constant(u32),
}

/// An operation that gives a value has the register for it first.
pub enum Op {
    Copy(Register, Operand),
    Literal(Register, Text),
    Unary(Register, UnOp, Operand),
    Binary(Register, BinOp, Operand, Operand),
    /// An array of a length, filled with a value.
    NewArray(Register, Operand, Operand),
    /// The struct of a number, which has so many fields.
    NewStruct(Register, u32, u32),
    Length(Register, Operand),
    /// The cell of an array at an index.
    Element(Register, Operand, Operand),
    /// The cell of a struct that has the name of a number.
    Field(Register, Operand, u32),
    Load(Register, Operand),
    Store {
        cell: Operand,
        value: Operand,
    },
    /// The arguments are in the caller's last registers, where the callee's frame starts.
    Call {
        result: Register,
        callee: Operand,
        first: Register,
        count: u32,
    },
    Return(Operand),
    Jump(Target),
    /// Jumps on `false` and on `null`.
    JumpUnless(Operand, Target),
    /// What an ill-typed program, let through by a mutant or unchecked, has no meaning for.
    Stuck,
    Watch(Mark),
}

/// What the [watch](super::watch) is told. The code of an unwatched run has none.
#[derive(Clone, Copy)]
pub enum Mark {
    /// Starts a group of siblings, which may be evaluated in any order.
    Group,
    Sibling {
        end: Target,
    },
    EndGroup,
    /// Starts the right operand of `&` or `|`, which is not needed if `left` is `decisive`.
    RightOperand {
        left: Operand,
        decisive: bool,
    },
    EndRightOperand,
    /// Control has reached the end of a function that returns a value.
    NoResult,
}
