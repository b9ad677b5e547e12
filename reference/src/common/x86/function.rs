//! The code of one function: its frame, and its calls.

use std::fmt::{self, Display};

use super::{Assembly, Label, append};

const ARGUMENT_REGISTERS: [&str; 6] = ["%rdi", "%rsi", "%rdx", "%rcx", "%r8", "%r9"];

/// How much of a line of source a comment shows.
const COMMENT_BYTES: usize = 72;

/// Writes one instruction: `emit!(function, "addq {operand}, %rax")`.
macro_rules! emit {
    ($function:expr, $($instruction:tt)+) => {
        $function.instruction(format_args!($($instruction)+))
    };
}

pub(crate) use emit;

/// A 64-bit value that most instructions can take as it is, and that no call changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Immediate(i32),
    /// The word at this offset from `%rbp`.
    Frame(i64),
}

impl Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Operand::Immediate(value) => write!(f, "${value}"),
            Operand::Frame(offset) => write!(f, "{offset}(%rbp)"),
        }
    }
}

/// A function that is being written. Its prologue comes last, when the frame's size is known.
pub struct Function<'a> {
    pub file: &'a mut Assembly,
    body: String,
    slots_in_use: usize,
    most_slots: usize,
    most_stack_arguments: usize,
}

impl<'a> Function<'a> {
    /// Starts a function, and says where each of its parameters is kept.
    pub fn begin(file: &'a mut Assembly, parameters: usize) -> (Self, Vec<Operand>) {
        let mut function = Function {
            file,
            body: String::new(),
            slots_in_use: 0,
            most_slots: 0,
            most_stack_arguments: 0,
        };
        let place = |i: usize| match ARGUMENT_REGISTERS.get(i) {
            Some(register) => function.save(register),
            // Above the saved `%rbp` and the return address.
            None => Operand::Frame(16 + 8 * (i - ARGUMENT_REGISTERS.len()) as i64),
        };
        let places = (0..parameters).map(place).collect();
        (function, places)
    }

    /// Adds the function to its file. `symbol` is not visible to other files.
    pub fn end(self, symbol: impl Display) {
        let text = &mut self.file.text;
        append(
            text,
            format_args!("\n\t.type {symbol}, @function\n{symbol}:"),
        );
        append(text, format_args!("\tpushq %rbp\n\tmovq %rsp, %rbp"));
        let frame_bytes = 8 * (self.most_slots + self.most_stack_arguments).next_multiple_of(2);
        if frame_bytes > 0 {
            append(text, format_args!("\tsubq ${frame_bytes}, %rsp"));
        }
        text.push_str(&self.body);
        append(text, format_args!("\t.size {symbol}, .-{symbol}"));
    }

    pub fn instruction(&mut self, instruction: fmt::Arguments) {
        append(&mut self.body, format_args!("\t{instruction}"));
    }

    pub fn label(&mut self, label: Label) {
        append(&mut self.body, format_args!("{label}:"));
    }

    /// Quotes the start of the first line of `source`.
    pub fn comment(&mut self, source: &[u8]) {
        let start = source.iter().take(COMMENT_BYTES);
        let line = start.take_while(|byte| !matches!(byte, b'\n' | b'\r'));
        let shown = |&byte: &u8| if byte.is_ascii_graphic() { byte } else { b' ' };
        let text: String = line.map(shown).map(char::from).collect();
        emit!(self, "# {}", text.trim_end());
    }

    /// Puts any 64-bit number in `%rax`.
    pub fn load_constant(&mut self, value: i64) {
        match i32::try_from(value) {
            Ok(_) => emit!(self, "movq ${value}, %rax"),
            Err(_) => emit!(self, "movabsq ${value}, %rax"),
        }
    }

    /// A new slot of the frame, which stays in use until it is released.
    pub fn slot(&mut self) -> Operand {
        self.slots_in_use += 1;
        self.most_slots = self.most_slots.max(self.slots_in_use);
        Operand::Frame(-8 * self.slots_in_use as i64)
    }

    /// Copies a register or an immediate to a new slot.
    pub fn save(&mut self, value: &str) -> Operand {
        let slot = self.slot();
        emit!(self, "movq {value}, {slot}");
        slot
    }

    pub fn slots_in_use(&self) -> usize {
        self.slots_in_use
    }

    /// Frees the newest slots, so that only `slots_in_use` are left.
    pub fn release_to(&mut self, slots_in_use: usize) {
        self.slots_in_use = slots_in_use;
    }

    /// Calls `target`, which is a symbol or `*` and an operand. The result is in `%rax`.
    pub fn call(&mut self, target: impl Display, arguments: &[Operand]) {
        let on_stack = arguments.get(ARGUMENT_REGISTERS.len()..).unwrap_or(&[]);
        self.most_stack_arguments = self.most_stack_arguments.max(on_stack.len());
        for (i, argument) in on_stack.iter().enumerate() {
            emit!(self, "movq {argument}, %rax");
            emit!(self, "movq %rax, {}(%rsp)", 8 * i);
        }
        for (argument, register) in arguments.iter().zip(ARGUMENT_REGISTERS) {
            emit!(self, "movq {argument}, {register}");
        }
        emit!(self, "call {target}");
    }

    /// Returns what is in `%rax`.
    pub fn ret(&mut self) {
        emit!(self, "leave");
        emit!(self, "ret");
    }
}
