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
        let name = self.characters_of_word();
        match name.as_bytes() {
            [b'.', first, ..] | [first, ..] if starts_word(*first) || *first == b'-' => {
                Ok(name.into())
            }
            _ => Err(self.scanner.error(start, "expected a name")),
        }
    }

    /// A keyword, an integer or a label.
    fn word(&mut self) -> Parsed<TokenKind> {
        let start = self.scanner.position();
        let word = self.characters_of_word();
        if word.starts_with(Symbol::Declare.text()) {
            self.note_skipped_line(&word);
        }
        if !word.starts_with('-') && !word.bytes().all(|byte| byte.is_ascii_digit()) {
            let symbol = Symbol::from_text(&word);
            return Ok(symbol.map_or_else(|| TokenKind::Label(word.into()), TokenKind::Symbol));
        }
        let Ok(value) = word.parse() else {
            return Err(self.scanner.error(start, "this is no integer of 64 bits"));
        };
        if !SKELETON_LITERALS.contains(&value) {
            self.points.insert(points::LITERAL_RANGE);
        }
        Ok(TokenKind::Integer(value))
    }

    /// A word may have a minus sign before any digit, as in `a-1`.
    fn characters_of_word(&mut self) -> String {
        let mut word = self.scanner.take_ascii(continues_word).to_owned();
        while let [b'-', b'0'..=b'9', ..] = self.scanner.rest() {
            self.scanner.skip(1);
            word.push('-');
            word.push_str(self.scanner.take_ascii(continues_word));
        }
        word
    }

    /// The skeleton takes the rest of a line for a comment once a word starts with `declare`. That
    /// works only for a declaration that fills a line other than the last.
    fn note_skipped_line(&mut self, word: &str) {
        if word != Symbol::Declare.text() {
            self.points.insert(points::LABEL_NAME);
            return;
        }
        if self.points.contains(&points::DECLARE_LINE) {
            // Otherwise each declaration of one long line would go over all that follow it.
            return;
        }
        let rest = self.scanner.rest();
        let length = rest.iter().take_while(|byte| !b"\n\r".contains(byte));
        let (line, below) = rest.split_at(length.count());
        let code = line.split(|&byte| byte == b';').next().unwrap_or(line);
        let names = code.iter().filter(|&&byte| byte == b'@').count();
        if names != 1 || !code.trim_ascii().ends_with(b")") || matches!(below, [] | [b'\n']) {
            self.points.insert(points::DECLARE_LINE);
        }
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
