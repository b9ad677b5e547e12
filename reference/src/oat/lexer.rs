//! Turns the bytes of an Oat program into tokens.

use rustc_hash::FxHashMap;

use super::ast::{BinOp, Name, Version};
use super::token::{Symbol, Token, TokenKind};
use crate::{Diagnostic, Span};

type Lexed<T> = Result<T, Diagnostic>;

/// The tokens of `source`, the last of which is [`TokenKind::End`].
pub fn tokens(source: &[u8], version: Version) -> Lexed<Vec<Token>> {
    let mut lexer = Lexer {
        source,
        version,
        position: 0,
        names: FxHashMap::default(),
    };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_blanks_and_comments()?;
        let start = lexer.position;
        let kind = lexer.token()?;
        let is_last = kind == TokenKind::End;
        let span = Span::new(start, lexer.position);
        tokens.push(Token { kind, span });
        if is_last {
            return Ok(tokens);
        }
    }
}

struct Lexer<'a> {
    source: &'a [u8],
    version: Version,
    position: usize,
    /// So that each distinct name is allocated once.
    names: FxHashMap<&'a str, Name>,
}

impl<'a> Lexer<'a> {
    fn token(&mut self) -> Lexed<TokenKind> {
        match self.rest().first() {
            None => Ok(TokenKind::End),
            Some(b'a'..=b'z' | b'A'..=b'Z') => self.word(),
            Some(b'0'..=b'9') => self.integer(),
            Some(b'"') => self.string(),
            Some(_) => self.punctuation(),
        }
    }

    fn skip_blanks_and_comments(&mut self) -> Lexed<()> {
        loop {
            match self.rest() {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => self.position += 1,
                [b'/', b'*', ..] => self.skip_comment()?,
                // A line marker, left by the C preprocessor.
                [b'#', ..] if self.at_line_start() => {
                    self.take_while(|byte| !matches!(byte, b'\n' | b'\r'));
                }
                _ => return Ok(()),
            }
        }
    }

    /// Comments nest.
    fn skip_comment(&mut self) -> Lexed<()> {
        let opening = Span::new(self.position, self.position + 2);
        let mut depth = 0_usize;
        loop {
            if self.eat(b"/*") {
                depth += 1;
            } else if self.eat(b"*/") {
                depth -= 1;
                if depth == 0 {
                    return Ok(());
                }
            } else if self.next_byte().is_none() {
                let message = "this comment is never closed (comments nest)";
                return Err(Diagnostic::syntax(opening, message));
            }
        }
    }

    fn word(&mut self) -> Lexed<TokenKind> {
        let start = self.position;
        let word = self.take_ascii(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if word == "if" && self.version == Version::V2 && self.eat(b"?") {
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
            (false, Version::V1) => Err(self.error(start, "a name starts with a small letter")),
        }
    }

    /// A decimal literal is at most 2^63-1. A hexadecimal one gives any 64 bits.
    fn integer(&mut self) -> Lexed<TokenKind> {
        let start = self.position;
        let value = match self.rest() {
            [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => {
                self.position += 2;
                let digits = self.take_ascii(|byte| byte.is_ascii_hexdigit());
                u64::from_str_radix(digits, 16).map(u64::cast_signed)
            }
            _ => self.take_ascii(|byte| byte.is_ascii_digit()).parse(),
        };
        let too_large = |_| self.error(start, "this integer does not fit in 64 bits");
        value.map(TokenKind::Integer).map_err(too_large)
    }

    fn string(&mut self) -> Lexed<TokenKind> {
        let opening = Span::new(self.position, self.position + 1);
        self.position += 1;
        let mut bytes = Vec::new();
        loop {
            match self.next_byte() {
                Some(b'"') => return Ok(TokenKind::Text(bytes.into())),
                Some(b'\\') => bytes.push(self.escape()?),
                Some(byte) => bytes.push(byte),
                None => return Err(Diagnostic::syntax(opening, "this string is never closed")),
            }
        }
    }

    /// The byte meant by the escape whose backslash was just read.
    fn escape(&mut self) -> Lexed<u8> {
        let start = self.position - 1;
        if let Some(digits) = self.rest().get(..3)
            && digits.iter().all(u8::is_ascii_digit)
        {
            self.position += 3;
            let code = (digits.iter()).fold(0, |code, d| code * 10 + u32::from(d - b'0'));
            return u8::try_from(code).map_err(|_| self.error(start, "a byte is at most 255"));
        }
        match self.next_byte() {
            Some(b'n') => Ok(b'\n'),
            Some(b't') => Ok(b'\t'),
            Some(byte @ (b'\\' | b'"' | b'\'')) => Ok(byte),
            _ => Err(self.error(start, r#"the escapes are \n, \t, \\, \", \' and \ddd"#)),
        }
    }

    fn punctuation(&mut self) -> Lexed<TokenKind> {
        let start = self.position;
        let operator = |op: BinOp| Some((TokenKind::Operator(op), op.symbol()));
        let symbol = |text| self.symbol(text).map(|s| (TokenKind::Symbol(s), text));
        let found = match self.rest() {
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
            let message = match self.rest() {
                [b'/', b'/', ..] => "Oat has no `//` comments; write `/* ... */`".to_owned(),
                [0xEF, 0xBB, 0xBF, ..] => "unexpected byte-order mark".to_owned(),
                rest => format!("unexpected character `{}`", rest[0].escape_ascii()),
            };
            return Err(Diagnostic::syntax(Span::new(start, start + 1), message));
        };
        self.position += text.len();
        Ok(kind)
    }

    fn symbol(&self, text: &str) -> Option<Symbol> {
        Symbol::from_text(text).filter(|s| self.version == Version::V2 || !s.is_v2_only())
    }

    fn rest(&self) -> &'a [u8] {
        &self.source[self.position..]
    }

    fn at_line_start(&self) -> bool {
        let previous = self.source[..self.position].last();
        matches!(previous, None | Some(b'\n' | b'\r'))
    }

    fn next_byte(&mut self) -> Option<u8> {
        let byte = *self.rest().first()?;
        self.position += 1;
        Some(byte)
    }

    fn eat(&mut self, text: &[u8]) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.position += text.len();
        }
        found
    }

    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().take_while(|byte| wanted(**byte)).count();
        self.position += length;
        &rest[..length]
    }

    /// `wanted` must hold for ASCII bytes only.
    fn take_ascii(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        str::from_utf8(self.take_while(wanted)).unwrap_or_default()
    }

    fn error(&self, start: usize, message: &str) -> Diagnostic {
        Diagnostic::syntax(Span::new(start, self.position), message)
    }
}
