//! Values, and the memory that they refer to. As in a compiled program, nothing is ever freed.

use std::ops::Range;

use super::stop::{Fault, Ran, Stop};
use crate::oat::ast::Type;
use crate::oat::builtins::Builtin;

const MAX_HEAP_BYTES: usize = 1 << 30;

const OUT_OF_MEMORY: Stop = Stop::Exhausted("memory");

/// The position of a global variable, an element or a field in the heap.
pub type Cell = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// Also `false` and `true`, as 0 and 1.
    Int(i64),
    Null,
    String(Text),
    Array {
        start: Cell,
        length: u32,
    },
    Struct {
        start: Cell,
        shape: u32,
        is_empty: bool,
    },
    Function(u32),
    Builtin(Builtin),
    /// No expression has this value: it is what one that can be assigned to stands for.
    Cell(Cell),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text {
    pub start: u32,
    pub length: u32,
    /// For a literal, which evaluation of a literal this is, counted from 1. Otherwise 0.
    pub evaluation: u32,
}

impl Text {
    /// Appends what comes before the first zero in `string` to `bytes`.
    pub fn append(bytes: &mut Vec<u8>, string: &[u8]) -> Text {
        let start = bytes.len();
        bytes.extend(string.iter().take_while(|byte| **byte != 0));
        let length = bytes.len() - start;
        // So that an empty string has a start of its own.
        bytes.push(0);
        Text {
            start: start as u32,
            length: length as u32,
            evaluation: 0,
        }
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(truth: bool) -> Self {
        Value::Int(truth.into())
    }
}

impl Value {
    /// What a word of zero bits is at this type.
    pub fn zero(ty: &Type) -> Self {
        match ty {
            Type::Int | Type::Bool => Value::Int(0),
            _ => Value::Null,
        }
    }

    /// `==`, which compares references by identity.
    #[inline]
    pub fn is(self, other: Value) -> bool {
        match (self, other) {
            (Value::String(a), Value::String(b)) => a.start == b.start,
            _ => self == other,
        }
    }

    #[inline]
    pub fn int(self) -> Ran<i64> {
        match self {
            Value::Int(number) => Ok(number),
            _ => Err(Fault::IllTyped.into()),
        }
    }

    pub fn text(self) -> Ran<Text> {
        match self {
            Value::String(text) => Ok(text),
            other => Err(other.misused()),
        }
    }

    #[inline]
    pub fn cell(self) -> Ran<Cell> {
        match self {
            Value::Cell(cell) => Ok(cell),
            other => Err(other.misused()),
        }
    }

    #[inline]
    pub fn elements(self) -> Ran<Range<Cell>> {
        match self {
            Value::Array { start, length } => Ok(start..start + length),
            other => Err(other.misused()),
        }
    }

    /// Why this value cannot be used as the kind of reference that it is not.
    pub fn misused(self) -> Stop {
        Stop::Fault(match self {
            Value::Null => Fault::Null,
            _ => Fault::IllTyped,
        })
    }
}

pub struct Heap {
    pub cells: Vec<Value>,
    bytes: Vec<u8>,
}

impl Heap {
    pub fn new(globals: usize, literals: &[u8]) -> Self {
        Self {
            cells: vec![Value::Null; globals],
            bytes: literals.to_vec(),
        }
    }

    /// The first of `count` new cells. Even with none, no other object starts there.
    /// The caller has [checked](Self::check_room) that they fit.
    pub fn allocate(&mut self, count: usize, fill: Value) -> Ran<Cell> {
        let (start, count) = (self.cells.len(), count.max(1));
        self.cells.try_reserve(count).map_err(|_| OUT_OF_MEMORY)?;
        self.cells.resize(start + count, fill);
        Ok(start as Cell)
    }

    pub fn new_string(&mut self, string: &[u8]) -> Ran<Text> {
        self.check_room(string.len())?;
        let reserved = self.bytes.try_reserve(string.len() + 1);
        reserved.map_err(|_| OUT_OF_MEMORY)?;
        Ok(Text::append(&mut self.bytes, string))
    }

    pub fn bytes(&self, text: Text) -> &[u8] {
        &self.bytes[text.start as usize..][..text.length as usize]
    }

    pub fn check_room(&self, bytes: usize) -> Ran {
        let used = size_of_val(&self.cells[..]) + self.bytes.len();
        if used.saturating_add(bytes) > MAX_HEAP_BYTES {
            return Err(OUT_OF_MEMORY);
        }
        Ok(())
    }
}
