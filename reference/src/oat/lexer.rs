//! Turns the bytes of an Oat program into tokens.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::ast::{BinOp, Name, Version};
use super::points;
use super::token::{Symbol, Token, TokenKind};
use crate::common::scanner::Scanner;
use crate::{Diagnostic, PointId, Span};

type Lexed<T> = Result<T, Diagnostic>;

/// The tokens of `source`, the last of which is [`TokenKind::End`]. The contested points that
/// its literals touch are added to `points`.
pub fn tokens(
    source: &[u8],
    version: Version,
    points: &mut BTreeSet<PointId>,
) -> Lexed<Vec<Token>> {
    let mut lexer = Lexer {
        input: Scanner::new(source),
        version,
        names: FxHashMap::default(),
        points,
    };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_blanks_and_comments()?;
        let start = lexer.input.position();
        let kind = lexer.token()?;
        let is_last = kind == TokenKind::End;
        let span = Span::new(start, lexer.input.position());
        tokens.push(Token { kind, span });
        if is_last {
            return Ok(tokens);
        }
    }
}

struct Lexer<'a> {
    input: Scanner<'a>,
    version: Version,
    /// So that each distinct name is allocated once.
    names: FxHashMap<&'a str, Name>,
    points: &'a mut BTreeSet<PointId>,
}

impl Lexer<'_> {
    fn token(&mut self) -> Lexed<TokenKind> {
        match self.input.rest().first() {
            None => Ok(TokenKind::End),
            Some(b'a'..=b'z' | b'A'..=b'Z') => self.word(),
            Some(b'0'..=b'9') => self.integer(),
            Some(b'"') => self.string(),
            Some(_) => self.punctuation(),
        }
    }

    fn skip_blanks_and_comments(&mut self) -> Lexed<()> {
        loop {
            match self.input.rest() {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => self.input.skip(1),
                [b'/', b'*', ..] => self.skip_comment()?,
                // A line marker, left by the C preprocessor.
                [b'#', ..] if self.input.at_line_start() => {
                    self.input.take_while(|byte| !matches!(byte, b'\n' | b'\r'));
                }
                _ => return Ok(()),
            }
        }
    }

    /// Comments nest.
    fn skip_comment(&mut self) -> Lexed<()> {
        let opening = Span::new(self.input.position(), self.input.position() + 2);
        let mut depth = 0_usize;
        loop {
            if self.input.eat(b"/*") {
                depth += 1;
            } else if self.input.eat(b"*/") {
                depth -= 1;
                if depth == 0 {
                    return Ok(());
                }
            } else if self.input.next_byte().is_none() {
                let message = "this comment is never closed (comments nest)";
                return Err(Diagnostic::syntax(opening, message));
            }
        }
    }

    fn word(&mut self) -> Lexed<TokenKind> {
        let start = self.input.position();
        let word = self
            .input
            .take_ascii(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if word == "if" && self.version == Version::V2 && self.input.eat(b"?") {
            return Ok(TokenKind::Symbol(Symbol::IfQ));
        }
        if let Some(keyword) = self.symbol(word) {
            return Ok(TokenKind::Symbol(keyword));
        }
        let name = self
            .names
            .entry(word)
            .or_insert_with(|| word.into())
            .clone();
        match (word.starts_with(char::is_lowercase), self.version) {
            (true, _) => Ok(TokenKind::Ident(name)),
            (false, Version::V2) => Ok(TokenKind::StructName(name)),
            (false, Version::V1) => {
                Err(self.input.error(start, "a name starts with a small letter"))
            }
        }
    }

    /// A decimal literal is at most 2^63-1. A hexadecimal one gives any 64 bits.
    fn integer(&mut self) -> Lexed<TokenKind> {
        let start = self.input.position();
        let value = match self.input.rest() {
            [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => {
                self.input.skip(2);
                let digits = self.input.take_ascii(|byte| byte.is_ascii_hexdigit());
                u64::from_str_radix(digits, 16).map(u64::cast_signed)
            }
            _ => self.input.take_ascii(|byte| byte.is_ascii_digit()).parse(),
        };
        let too_large = |_| {
            self.points.insert(points::OVERSIZED_INTEGER);
            self.input
                .error(start, "this integer does not fit in 64 bits")
        };
        value.map(TokenKind::Integer).map_err(too_large)
    }

    fn string(&mut self) -> Lexed<TokenKind> {
        let opening = Span::new(self.input.position(), self.input.position() + 1);
        self.input.skip(1);
        let mut bytes = Vec::new();
        loop {
            match self.input.next_byte() {
                Some(b'"') => break,
                Some(b'\\') => bytes.push(self.escape()?),
                Some(byte) => bytes.push(byte),
                None => return Err(Diagnostic::syntax(opening, "this string is never closed")),
            }
        }
        if points::is_garbled_when_emitted(&bytes) {
            self.points.insert(points::STRING_ESCAPING);
        }
        Ok(TokenKind::Text(bytes.into()))
    }

    /// The byte meant by the escape whose backslash was just read.
    fn escape(&mut self) -> Lexed<u8> {
        let start = self.input.position() - 1;
        if let Some(digits) = self.input.rest().get(..3)
            && digits.iter().all(u8::is_ascii_digit)
        {
            self.input.skip(3);
            let code = (digits.iter()).fold(0, |code, d| code * 10 + u32::from(d - b'0'));
            return u8::try_from(code)
                .map_err(|_| self.input.error(start, "a byte is at most 255"));
        }
        match self.input.next_byte() {
            Some(b'n') => Ok(b'\n'),
            Some(b't') => Ok(b'\t'),
            Some(byte @ (b'\\' | b'"' | b'\'')) => Ok(byte),
            _ => Err(self
                .input
                .error(start, r#"the escapes are \n, \t, \\, \", \' and \ddd"#)),
        }
    }

    fn punctuation(&mut self) -> Lexed<TokenKind> {
        let start = self.input.position();
        let operator = |op: BinOp| Some((TokenKind::Operator(op), op.symbol()));
        let symbol = |text| self.symbol(text).map(|s| (TokenKind::Symbol(s), text));
        let found = match self.input.rest() {
            [b'>', b'>', b'>', ..] => operator(BinOp::Sar),
            [b'[', b'&', b']', ..] => operator(BinOp::BitAnd),
            [b'[', b'|', b']', ..] => operator(BinOp::BitOr),
            [b'>', b'>', ..] => operator(BinOp::Shr),
            [b'<', b'<', ..] => operator(BinOp::Shl),
            [b'<', b'=', ..] => operator(BinOp::Le),
            [b'>', b'=', ..] => operator(BinOp::Ge),
            [b'=', b'=', ..] => operator(BinOp::Eq),
            [b'!', b'=', ..] => operator(BinOp::Ne),
            [b'-', b'>', ..] => symbol("->"),
            [b'<', ..] => operator(BinOp::Lt),
            [b'>', ..] => operator(BinOp::Gt),
            [b'*', ..] => operator(BinOp::Mul),
            [b'+', ..] => operator(BinOp::Add),
            [b'-', ..] => operator(BinOp::Sub),
            [b'&', ..] => operator(BinOp::And),
            [b'|', ..] => operator(BinOp::Or),
            rest => str::from_utf8(&rest[..1]).ok().and_then(symbol),
        };
        let Some((kind, text)) = found else {
            if self.input.eat(b"//") {
                return Err(self
                    .input
                    .error(start, "Oat has no `//` comments; write `/* ... */`"));
            }
            return Err(self.input.unexpected_character());
        };
        self.input.skip(text.len());
        Ok(kind)
    }

    fn symbol(&self, text: &str) -> Option<Symbol> {
        Symbol::from_text(text).filter(|s| self.version == Version::V2 || !s.is_v2_only())
    }
}
