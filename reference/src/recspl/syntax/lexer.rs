//! Turns the bytes of a RecSPL program into tokens.
//!
//! The course lets a lexer rely on blanks between tokens, so a word is cut out first and must then
//! be one token as a whole: `007` is a bad number, not three good ones.

use std::collections::BTreeSet;

use super::mutants::{self, Bend};
use super::token::{Symbol, Token, TokenKind};
use crate::common::scanner::Scanner;
use crate::common::tokens::Parsed;
use crate::recspl::points::{INPUT_SPACING, TOKEN_SPACING};
use crate::{PointId, Span};

const LONGEST_KEYWORD: usize = "return".len();
const LONGEST_TEXT: usize = 8;

/// The tokens of `source`, the last of which is [`TokenKind::EndOfFile`].
pub fn tokens<'a>(
    source: &'a [u8],
    bend: Option<Bend>,
    points: &mut BTreeSet<PointId>,
) -> Parsed<Vec<Token<'a>>> {
    let mut scanner = Scanner::new(source);
    skip_case_header(&mut scanner);
    let mut tokens: Vec<Token> = Vec::new();
    loop {
        let blanks = scanner.take_while(|byte| byte.is_ascii_whitespace());
        let start = scanner.position();
        if scanner.rest().is_empty() {
            let (kind, span) = (TokenKind::EndOfFile, Span::new(start, start));
            tokens.push(Token { kind, span });
            return Ok(tokens);
        }
        let word = word(&mut scanner)?;
        let Some(kind) = mutants::word(bend, word).unwrap_or_else(|| classify(word)) else {
            points.extend(is_run_together(word).then_some(TOKEN_SPACING));
            return Err(scanner.error(start, complaint(word)));
        };
        if kind == TokenKind::Symbol(Symbol::Input) {
            points.extend((blanks != b" ").then_some(INPUT_SPACING));
        } else if !tokens.is_empty() {
            points.extend(blanks.is_empty().then_some(TOKEN_SPACING));
        }
        let span = Span::new(start, scanner.position());
        tokens.push(Token { kind, span });
    }
}

/// RecSPL has no comments, but a case should run by hand as it does in the other languages.
fn skip_case_header(scanner: &mut Scanner) {
    const CLOSE: &[u8] = b"---*/";
    let source = scanner.rest();
    if source.starts_with(b"/*---")
        && let Some(close) = source.windows(CLOSE.len()).position(|w| w == CLOSE)
    {
        scanner.skip(close + CLOSE.len());
    }
}

/// A punctuation mark, something in quotes, or a run of the characters of names and numbers.
fn word<'a>(scanner: &mut Scanner<'a>) -> Parsed<&'a str> {
    let (start, rest) = (scanner.position(), scanner.rest());
    if scanner.eat(b"\"") {
        scanner.take_while(|byte| !matches!(byte, b'"' | b'\n' | b'\r'));
        if !scanner.eat(b"\"") {
            return Err(scanner.error(start, "this text has no closing quote"));
        }
    } else if rest.first().is_some_and(|byte| b"(){},;=<".contains(byte)) {
        scanner.skip(1);
    } else {
        scanner.take_while(|byte| byte.is_ascii_alphanumeric() || b"_.-".contains(&byte));
    }
    match str::from_utf8(&rest[..scanner.position() - start]) {
        Ok("") => Err(scanner.unexpected_character()),
        Ok(word) => Ok(word),
        Err(_) => Err(scanner.error(start, complaint("\""))),
    }
}

pub(super) fn classify(word: &str) -> Option<TokenKind<'_>> {
    if let Some(tail) = word.strip_prefix("V_") {
        is_name(tail).then_some(TokenKind::Variable(word))
    } else if let Some(tail) = word.strip_prefix("F_") {
        is_name(tail).then_some(TokenKind::Function(word))
    } else if let Some(text) = unquoted(word) {
        is_text(text).then_some(TokenKind::Text(text))
    } else if is_number(word) {
        word.parse().ok().map(TokenKind::Number)
    } else {
        Symbol::from_text(word).map(TokenKind::Symbol)
    }
}

pub(super) fn unquoted(word: &str) -> Option<&str> {
    word.strip_prefix('"')?.strip_suffix('"')
}

/// `[a-z][a-z0-9]*`
fn is_name(tail: &str) -> bool {
    let continues = |byte: &u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
    matches!(tail.as_bytes(), [b'a'..=b'z', rest @ ..] if rest.iter().all(continues))
}

/// `[A-Z][a-z]{0,7}`
fn is_text(text: &str) -> bool {
    text.len() <= LONGEST_TEXT
        && matches!(text.as_bytes(), [b'A'..=b'Z', rest @ ..]
            if rest.iter().all(u8::is_ascii_lowercase))
}

/// `0 | -?0\.[0-9]*[1-9] | -?[1-9][0-9]*(\.[0-9]*[1-9])?`
fn is_number(word: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let is_positive = |whole: &str| is_digits(whole) && !whole.starts_with('0');
    let magnitude = word.strip_prefix('-').unwrap_or(word);
    match magnitude.split_once('.') {
        None => word == "0" || is_positive(magnitude),
        Some((whole, fraction)) => {
            (whole == "0" || is_positive(whole)) && is_digits(fraction) && !fraction.ends_with('0')
        }
    }
}

/// Whether a lexer that takes the longest match would read `word` as keywords and one more token,
/// as in `printV_a`. The grammar puts no other words side by side.
fn is_run_together(mut word: &str) -> bool {
    while classify(word).is_none() {
        let is_keyword = |length: &usize| word.get(..*length).and_then(Symbol::from_text).is_some();
        match (1..=LONGEST_KEYWORD).find(is_keyword) {
            Some(length) => word = &word[length..],
            None => return false,
        }
    }
    true
}

/// Why `word` is no token, judging by what it was probably meant to be.
fn complaint(word: &str) -> &'static str {
    match word.as_bytes() {
        [b'"', ..] => "a text is a capital letter and at most seven small letters",
        [b'V' | b'F', b'_', ..] => {
            "after `V_` or `F_` comes a small letter, then only small letters and digits"
        }
        [b'0'..=b'9' | b'-' | b'.', ..] => {
            "a number is written like `0`, `-12` or `0.5`, with no needless zero or sign"
        }
        _ if is_run_together(word) => "these words need a blank between them",
        _ => "this is not a keyword, and a name starts with `V_` or `F_`",
    }
}
