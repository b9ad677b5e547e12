//! Writes x86-64 assembly for the GNU assembler, in AT&T syntax, for Linux and the System V ABI.
//!
//! A [`Function`] keeps every value that must outlive an instruction in a slot of its frame and
//! never pushes, so the stack is always aligned for a call.

mod function;

use std::fmt::{self, Display, Write};

pub(crate) use function::emit;
pub use function::{Function, Operand};

/// The signal of which a compiled program dies when the system refuses it memory: `SIGUSR1`. An
/// exit code would not do, as a program can return any of them.
pub const OUT_OF_MEMORY_SIGNAL: i32 = 10;

/// The text of a whole runtime: a language's own part, then the common one. `runtime.s` says what
/// each gives the other.
macro_rules! runtime {
    ($own_part:expr) => {{
        static TEXT: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| {
            [$own_part, $crate::common::x86::COMMON_RUNTIME].join("\n")
        });
        TEXT.as_str()
    }};
}

pub(crate) use runtime;

pub const COMMON_RUNTIME: &str = include_str!("runtime.s");

/// A label that is local to the file, such as `.Lelse3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    purpose: &'static str,
    number: usize,
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, ".L{}{}", self.purpose, self.number)
    }
}

/// One assembly file.
#[derive(Default)]
pub struct Assembly {
    text: String,
    data: String,
    labels: usize,
}

impl Assembly {
    pub fn fresh_label(&mut self, purpose: &'static str) -> Label {
        self.labels += 1;
        let number = self.labels;
        Label { purpose, number }
    }

    /// Lets other files refer to the function `symbol` as `name`.
    pub fn export(&mut self, name: &str, symbol: impl Display) {
        append(&mut self.text, format_args!("\n\t.globl {name}"));
        append(&mut self.text, format_args!("\t.set {name}, {symbol}"));
    }

    /// Writable data: 64-bit words, each a number or a symbol.
    pub fn words(&mut self, symbol: impl Display, words: impl IntoIterator<Item: Display>) {
        self.object(symbol);
        words.into_iter().for_each(|word| self.word(word));
    }

    /// Starts writable data, to which [`Self::word`] and [`Self::padded_bytes`] add.
    pub fn object(&mut self, symbol: impl Display) {
        append(&mut self.data, format_args!("\t.balign 8\n{symbol}:"));
    }

    pub fn word(&mut self, word: impl Display) {
        append(&mut self.data, format_args!("\t.quad {word}"));
    }

    /// Bytes, and then zeros up to the end of a word.
    pub fn padded_bytes(&mut self, bytes: &[u8]) {
        let quoted = Quoted(bytes);
        append(
            &mut self.data,
            format_args!("\t.ascii {quoted}\n\t.balign 8"),
        );
    }

    /// A string with a zero byte after it.
    pub fn string(&mut self, bytes: &[u8]) -> Label {
        let label = self.fresh_label("string");
        let quoted = Quoted(bytes);
        append(&mut self.data, format_args!("{label}:\n\t.asciz {quoted}"));
        label
    }

    pub fn finish(self) -> String {
        let Self { text, data, .. } = self;
        format!("\t.text\n{text}\n\t.data\n{data}\n\t.section .note.GNU-stack,\"\",@progbits\n")
    }
}

struct Quoted<'a>(&'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_char('"')?;
        for &byte in self.0 {
            match byte {
                b'\n' | b'\t' | b'"' | b'\\' => write!(f, "{}", byte.escape_ascii())?,
                b' '..=b'~' => f.write_char(byte.into())?,
                _ => write!(f, "\\{byte:03o}")?,
            }
        }
        f.write_char('"')
    }
}

fn append(text: &mut String, line: fmt::Arguments) {
    // Writing to a string cannot fail.
    let _ = writeln!(text, "{line}");
}
