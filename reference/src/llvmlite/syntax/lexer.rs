//! Splits a program into tokens.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use super::token::{Symbol, Token, TokenKind};
use crate::common::limits;
use crate::common::scanner::Scanner;
use crate::common::tokens::Parsed;
use crate::llvmlite::points;
use crate::{PointId, Span};

/// The skeleton reads a literal as an OCaml `int`.
const SKELETON_LITERALS: Range<i64> = -(1 << 62)..1 << 62;

/// The tokens of `source`, of which the last is [`TokenKind::End`].
pub fn tokens(source: &[u8], points: &mut BTreeSet<PointId>) -> Parsed<Vec<Token>> {
    limits::check_size(source)?;
    let mut lexer = Lexer {
        scanner: Scanner::new(source),
        points,
    };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_blanks_and_comments();
        let start = lexer.scanner.position();
        let kind = lexer.token()?;
        let is_last = kind == TokenKind::End;
        let span = Span::new(start, lexer.scanner.position());
        tokens.push(Token { kind, span });
        if is_last {
            return Ok(tokens);
        }
    }
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    points: &'a mut BTreeSet<PointId>,
}

impl Lexer<'_> {
    fn skip_blanks_and_comments(&mut self) {
        loop {
            self.scanner.take_while(|byte| b" \t\n\r".contains(&byte));
            if !self.scanner.eat(b";") {
                return;
            }
            self.scanner.take_while(|byte| !b"\n\r".contains(&byte));
            if matches!(self.scanner.rest(), [] | [b'\n']) {
                self.points.insert(points::FINAL_COMMENT);
            }
        }
    }

    fn token(&mut self) -> Parsed<TokenKind> {
        match self.scanner.rest() {
            [] => Ok(TokenKind::End),
            [b'%', ..] => self.name().map(TokenKind::Local),
            [b'@', ..] => self.name().map(TokenKind::Global),
            [b'"', ..] | [b'c', b'"', ..] => self.text(),
            [b'-', b'0'..=b'9', ..] => self.word(),
            [byte, ..] if starts_word(*byte) => self.word(),
            [byte, ..] => {
                let mark = Symbol::from_text(char::from(*byte).encode_utf8(&mut [0; 4]));
                let mark = mark.ok_or_else(|| self.scanner.unexpected_character())?;
                self.scanner.skip(1);
                Ok(TokenKind::Symbol(mark))
            }
        }
    }

    /// `%` or `@`, perhaps a dot, and a word.
    fn name(&mut self) -> Parsed<Rc<str>> {
        let start = self.scanner.position();
        self.scanner.skip(1);
        let name = self.scanner.take_ascii(continues_word);
        match name.as_bytes() {
            [b'.', first, ..] | [first, ..] if starts_word(*first) => Ok(name.into()),
            _ => Err(self.scanner.error(start, "expected a name")),
        }
    }

    /// A keyword, an integer or a label.
    fn word(&mut self) -> Parsed<TokenKind> {
        let start = self.scanner.position();
        let sign = if self.scanner.eat(b"-") { "-" } else { "" };
        let word = self.scanner.take_ascii(continues_word);
        if sign.is_empty() && !word.bytes().all(|byte| byte.is_ascii_digit()) {
            let label = || TokenKind::Label(word.into());
            return Ok(Symbol::from_text(word).map_or_else(label, TokenKind::Symbol));
        }
        let Ok(value) = format!("{sign}{word}").parse() else {
            return Err(self.scanner.error(start, "this is no integer of 64 bits"));
        };
        if !SKELETON_LITERALS.contains(&value) {
            self.points.insert(points::LITERAL_RANGE);
        }
        Ok(TokenKind::Integer(value))
    }

    /// `c"...\00"`, in which a backslash and two hexadecimal digits stand for a byte.
    fn text(&mut self) -> Parsed<TokenKind> {
        let start = self.scanner.position();
        let has_prefix = self.scanner.eat(b"c");
        self.scanner.skip(1);
        let mut bytes = Vec::new();
        loop {
            match self.scanner.next_byte() {
                None => return Err(self.scanner.error(start, "this string is never closed")),
                Some(b'"') => break,
                Some(b'\\') => bytes.push(self.escape()?),
                Some(byte) => bytes.push(byte),
            }
        }
        if !has_prefix || bytes.last() != Some(&0) {
            self.points.insert(points::NEWER_SYNTAX);
        }
        Ok(TokenKind::Text(bytes))
    }

    /// What follows a backslash.
    fn escape(&mut self) -> Parsed<u8> {
        let start = self.scanner.position() - 1;
        if !self.scanner.rest().starts_with(b"00\"") {
            self.points.insert(points::STRING_ESCAPE);
        }
        if self.scanner.eat(b"\\") {
            return Ok(b'\\');
        }
        let mut digit = || char::from(self.scanner.next_byte()?).to_digit(16);
        match (digit(), digit()) {
            (Some(high), Some(low)) => Ok((16 * high + low) as u8),
            _ => Err(self.scanner.error(start, "expected two hexadecimal digits")),
        }
    }
}

fn starts_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn continues_word(byte: u8) -> bool {
    starts_word(byte) || byte == b'.'
}
