//! Just enough of OCaml's tokens to find the lists of tests in a file.

use std::collections::HashMap;

use anyhow::{Context, Result};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Text(Vec<u8>),
    Word(String),
    Mark(u8),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub line: usize,
}

/// A top-level `let`, up to the next one.
#[derive(Debug, Default)]
pub struct Definition {
    pub name: String,
    pub is_function: bool,
    pub body: Vec<Token>,
}

/// Constant strings are substituted, and strings joined by `^` become one.
pub fn definitions(source: &str) -> Result<Vec<Definition>> {
    let mut lexer = Lexer {
        rest: source.as_bytes(),
        line: 1,
    };
    let indents: Vec<_> = source
        .split('\n')
        .map(|line| line.len() - line.trim_start().len())
        .collect();
    let (mut all, mut current) = (Vec::new(), Vec::new());
    let (mut indent, mut previous_line) = (usize::MAX, 0);
    while let Some(token) = lexer.token()? {
        // A `let` inside an expression is indented further than the definition that it is in.
        if token.is_word("let") && token.line > previous_line && indents[token.line - 1] <= indent {
            indent = indents[token.line - 1];
            all.push(std::mem::take(&mut current));
        }
        previous_line = lexer.line;
        current.push(token);
    }
    all.push(current);
    let mut constants = HashMap::new();
    Ok(all
        .into_iter()
        .map(|tokens| definition(tokens, &mut constants))
        .collect())
}

fn definition(tokens: Vec<Token>, constants: &mut HashMap<String, Vec<u8>>) -> Definition {
    let (head, body) = match tokens.iter().position(|token| token.is_mark(b'=')) {
        Some(equals) if tokens[0].is_word("let") => (&tokens[1..equals], &tokens[equals + 1..]),
        _ => (&[][..], &tokens[..]),
    };
    let head: Vec<_> = head
        .iter()
        .take_while(|t| !t.is_mark(b':'))
        .filter(|t| !t.is_word("rec"))
        .collect();
    let name = head
        .first()
        .and_then(|token| token.word())
        .unwrap_or_default()
        .to_owned();
    let mut folded: Vec<Token> = Vec::new();
    for token in body {
        let constant = token.word().and_then(|word| constants.get(word));
        let kind = constant.map_or(token.kind.clone(), |text| Kind::Text(text.clone()));
        match (folded.as_mut_slice(), &kind) {
            (
                [
                    ..,
                    Token {
                        kind: Kind::Text(left),
                        ..
                    },
                    Token {
                        kind: Kind::Mark(b'^'),
                        ..
                    },
                ],
                Kind::Text(right),
            ) => {
                left.extend(right);
                folded.pop();
            }
            _ => folded.push(Token {
                kind,
                line: token.line,
            }),
        }
    }
    if let [
        Token {
            kind: Kind::Text(text),
            ..
        },
        rest @ ..,
    ] = folded.as_slice()
        && rest.iter().all(|token| token.is_mark(b';'))
    {
        constants.insert(name.clone(), text.clone());
        folded.clear();
    }
    Definition {
        name,
        is_function: head.len() > 1,
        body: folded,
    }
}

impl Token {
    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn text(&self) -> Option<&[u8]> {
        match &self.kind {
            Kind::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.word() == Some(word)
    }

    pub fn is_mark(&self, mark: u8) -> bool {
        self.kind == Kind::Mark(mark)
    }
}

struct Lexer<'a> {
    rest: &'a [u8],
    line: usize,
}

impl<'a> Lexer<'a> {
    fn token(&mut self) -> Result<Option<Token>> {
        loop {
            let line = self.line;
            let kind = match self.rest {
                [] => return Ok(None),
                [byte, ..] if byte.is_ascii_whitespace() => {
                    self.take(1);
                    continue;
                }
                [b'(', b'*', ..] => self.comment().map(|()| None),
                _ => self.kind().map(Some),
            };
            let kind = kind
                .with_context(|| format!("the string or comment on line {line} is never closed"))?;
            if let Some(kind) = kind {
                return Ok(Some(Token { kind, line }));
            }
        }
    }

    fn kind(&mut self) -> Option<Kind> {
        let is_word = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
        let word_length = self.rest.iter().take_while(is_word).count();
        Some(match *self.rest {
            [b'"', ..] => Kind::Text(self.string()?),
            [b'{', b'|', ..] => {
                let length = self.rest[2..].windows(2).position(|end| end == b"|}")?;
                Kind::Text(self.take(length + 4)[2..][..length].to_vec())
            }
            [b'\'', b'\\', _, b'\'', ..] => Kind::Mark(self.take(4)[0]),
            [b'\'', _, b'\'', ..] => Kind::Mark(self.take(3)[0]),
            _ if word_length > 0 => {
                Kind::Word(String::from_utf8_lossy(self.take(word_length)).into())
            }
            _ => Kind::Mark(*self.take(1).first()?),
        })
    }

    /// Comments nest, and a string inside one can hide its end.
    fn comment(&mut self) -> Option<()> {
        let mut depth = 0;
        loop {
            match self.rest {
                [b'(', b'*', ..] => depth += self.take(2).len(),
                [b'*', b')', ..] => depth -= self.take(2).len(),
                _ => drop(self.kind()?),
            }
            if depth == 0 {
                return Some(());
            }
        }
    }

    fn string(&mut self) -> Option<Vec<u8>> {
        self.take(1);
        let mut text = Vec::new();
        loop {
            match *self.take(1).first()? {
                b'"' => return Some(text),
                b'\\' => text.extend(self.escape()),
                byte => text.push(byte),
            }
        }
    }

    /// `None` for a backslash at the end of a line, which joins the next line to it.
    fn escape(&mut self) -> Option<u8> {
        let number = |digits: Option<&[u8]>, radix| {
            u8::from_str_radix(str::from_utf8(digits?).ok()?, radix).ok()
        };
        let (length, byte) = match *self.rest {
            [b'\n', ..] => (
                1 + self.rest[1..]
                    .iter()
                    .take_while(|b| matches!(b, b' ' | b'\t'))
                    .count(),
                None,
            ),
            [b'n', ..] => (1, Some(b'\n')),
            [b't', ..] => (1, Some(b'\t')),
            [b'r', ..] => (1, Some(b'\r')),
            [b'b', ..] => (1, Some(8)),
            [byte @ (b'\\' | b'"' | b'\'' | b' '), ..] => (1, Some(byte)),
            [b'x', ..] => (3, number(self.rest.get(1..3), 16)),
            [b'0'..=b'9', ..] => (3, number(self.rest.get(..3), 10)),
            _ => (0, Some(b'\\')),
        };
        self.take(length);
        byte
    }

    fn take(&mut self, length: usize) -> &'a [u8] {
        let (taken, rest) = self.rest.split_at(length.min(self.rest.len()));
        self.line += taken.iter().filter(|&&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }
}
