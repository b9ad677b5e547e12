//! Turns the bytes of a Mini C program into tokens.

use std::collections::BTreeSet;

use super::points;
use super::token::{Symbol, Token, TokenKind};
use crate::common::scanner::Scanner;
use crate::{Diagnostic, PointId, Span};

type Lexed<T> = Result<T, Diagnostic>;

/// The tokens of `source`, the last of which is [`TokenKind::End`]. The contested spellings met on
/// the way are added to `points`.
pub fn tokens(source: &[u8], points: &mut BTreeSet<PointId>) -> Lexed<Vec<Token>> {
    let input = Scanner::new(source);
    let mut lexer = Lexer { input, points };
    let mut tokens = Vec::new();
    while tokens
        .last()
        .is_none_or(|t: &Token| t.kind != TokenKind::End)
    {
        lexer.skip_blanks_and_comments()?;
        let start = lexer.input.position();
        let kind = lexer.token()?;
        let span = Span::new(start, lexer.input.position());
        tokens.push(Token { kind, span });
    }
    Ok(tokens)
}

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

struct Lexer<'a> {
    input: Scanner<'a>,
    points: &'a mut BTreeSet<PointId>,
}

impl Lexer<'_> {
    fn token(&mut self) -> Lexed<TokenKind> {
        match self.input.rest().first() {
            None => Ok(TokenKind::End),
            Some(b'0'..=b'9') => self.integer().map(TokenKind::Integer),
            Some(b'\'') => self.character().map(|code| TokenKind::Integer(code.into())),
            Some(&byte) if is_word_byte(byte) => Ok(self.word()),
            Some(_) => self.punctuation().map(TokenKind::Symbol),
        }
    }

    fn skip_blanks_and_comments(&mut self) -> Lexed<()> {
        loop {
            match self.input.rest() {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => self.input.skip(1),
                [b'/', b'*', ..] => self.skip_block_comment()?,
                [b'/', b'/', ..] => self.skip_line_comment(),
                _ => return Ok(()),
            }
        }
    }

    /// Comments do not nest.
    fn skip_block_comment(&mut self) -> Lexed<()> {
        let start = self.input.position();
        self.input.skip(2);
        let Some(length) = self.input.rest().windows(2).position(|two| two == b"*/") else {
            return Err(self.input.error(start, "this comment is never closed"));
        };
        self.input.skip(length + 2);
        Ok(())
    }

    fn skip_line_comment(&mut self) {
        self.input.take_while(|byte| !matches!(byte, b'\n' | b'\r'));
        if self.input.rest().is_empty() {
            self.points.insert(points::FINAL_COMMENT);
        }
    }

    /// `ident ::= (letter | _) (letter | _ | digit)*`, unless it is a keyword.
    fn word(&mut self) -> TokenKind {
        let word = self.input.take_ascii(is_word_byte);
        Symbol::from_text(word).map_or_else(|| TokenKind::Ident(word.into()), TokenKind::Symbol)
    }

    /// `integer ::= 0 | 1-9 digit* | 0 octal+ | 0x hexa+`. A decimal literal is at most 2^31-1.
    /// The others give any 32 bits.
    fn integer(&mut self) -> Lexed<i32> {
        let start = self.input.position();
        let radix = match self.input.rest() {
            [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => {
                self.input.skip(2);
                16
            }
            [b'0', ..] => 8,
            _ => 10,
        };
        let digits = (self.input).take_ascii(|byte| char::from(byte).is_digit(radix.max(10)));
        if radix == 8 && digits.contains(['8', '9']) {
            self.points.insert(points::OCTAL_DIGIT);
            let message = "a literal that starts with 0 is octal, so it has no 8 or 9";
            return Err(self.input.error(start, message));
        }
        if let Ok(value) = i32::from_str_radix(digits, radix) {
            return Ok(value);
        }
        self.points.insert(points::LITERAL_RANGE);
        match u32::from_str_radix(digits, radix) {
            Ok(bits) if radix != 10 => Ok(bits.cast_signed()),
            _ => Err(self
                .input
                .error(start, "this integer is too large for an int")),
        }
    }

    /// `' character '`
    fn character(&mut self) -> Lexed<u8> {
        const FORM: &str = "a character literal is one printable ASCII character, or an escape";
        let start = self.input.position();
        self.input.skip(1);
        let code = match self.input.next_byte() {
            Some(b'\\') => self.escape(start)?,
            Some(b'"') => return Err(self.input.error(start, r#"write this quote as '\"'"#)),
            Some(b'\'') | None => return Err(self.input.error(start, FORM)),
            Some(byte @ 32..=127) => byte,
            Some(_) => {
                self.points.insert(points::CHARACTER_RANGE);
                return Err(self.input.error(start, FORM));
            }
        };
        if !self.input.eat(b"'") {
            return Err(self.input.error(start, FORM));
        }
        if !code.is_ascii() {
            self.points.insert(points::CHARACTER_RANGE);
        }
        Ok(code)
    }

    /// The code meant by the escape whose backslash was just read.
    fn escape(&mut self, start: usize) -> Lexed<u8> {
        const ESCAPES: &str = r#"the escapes are \n, \t, \\, \', \" and \xHH"#;
        let (code, point) = match self.input.next_byte() {
            Some(b'n') => (Some(b'\n'), Some(points::CONTROL_ESCAPE)),
            Some(b't') => (Some(b'\t'), Some(points::CONTROL_ESCAPE)),
            Some(b'\\') => (Some(b'\\'), Some(points::BACKSLASH_ESCAPE)),
            Some(quote @ (b'\'' | b'"')) => (Some(quote), None),
            Some(b'x') => (self.hex_pair(), None),
            _ => (None, None),
        };
        self.points.extend(point);
        code.ok_or_else(|| self.input.error(start, ESCAPES))
    }

    fn hex_pair(&mut self) -> Option<u8> {
        let digits = self.input.take_ascii(|byte| byte.is_ascii_hexdigit());
        let code = u8::from_str_radix(digits, 16).ok();
        code.filter(|_| digits.len() == 2)
    }

    /// The longest mark that comes next.
    fn punctuation(&mut self) -> Lexed<Symbol> {
        let rest = self.input.rest();
        let mark = |length| Symbol::from_text(str::from_utf8(rest.get(..length)?).ok()?);
        if let Some(symbol) = mark(2).or_else(|| mark(1)) {
            self.input.skip(symbol.text().len());
            return Ok(symbol);
        }
        if matches!(rest, [b'$' | b'\x0c' | 128.., ..]) {
            self.points.insert(points::JAVA_CHARACTER);
        }
        Err(self.input.unexpected_character())
    }
}
