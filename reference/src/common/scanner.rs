//! A lexer's position in the bytes of a source file.

use super::diagnostic::{Diagnostic, Span};

pub struct Scanner<'a> {
    source: &'a [u8],
    position: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a [u8]) -> Self {
        Self {
            source,
            position: 0,
        }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    /// The bytes not yet consumed.
    pub fn rest(&self) -> &'a [u8] {
        &self.source[self.position..]
    }

    /// Consumes `count` bytes, which the caller has seen in [`Scanner::rest`].
    pub fn skip(&mut self, count: usize) {
        self.position += count;
    }

    pub fn at_line_start(&self) -> bool {
        let previous = self.source[..self.position].last();
        matches!(previous, None | Some(b'\n' | b'\r'))
    }

    pub fn next_byte(&mut self) -> Option<u8> {
        let byte = *self.rest().first()?;
        self.position += 1;
        Some(byte)
    }

    pub fn eat(&mut self, text: &[u8]) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.position += text.len();
        }
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().take_while(|byte| wanted(**byte)).count();
        self.position += length;
        &rest[..length]
    }

    /// `wanted` must hold for ASCII bytes only.
    pub fn take_ascii(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        str::from_utf8(self.take_while(wanted)).unwrap_or_default()
    }

    /// A fault in what has been consumed since `start`.
    pub fn error(&self, start: usize, message: &str) -> Diagnostic {
        Diagnostic::syntax(Span::new(start, self.position), message)
    }

    /// The fault of a next byte with which no token starts.
    pub fn unexpected_character(&self) -> Diagnostic {
        let message = match self.rest() {
            [] => "unexpected end of the file".to_owned(),
            [0xEF, 0xBB, 0xBF, ..] => "unexpected byte-order mark".to_owned(),
            [byte, ..] => format!("unexpected character `{}`", byte.escape_ascii()),
        };
        Diagnostic::syntax(Span::new(self.position, self.position + 1), message)
    }
}
