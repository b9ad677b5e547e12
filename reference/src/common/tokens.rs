//! A recursive-descent parser's position in its tokens, and its depth in the tree.

use std::fmt::Display;

use super::diagnostic::{Diagnostic, Span};
use super::limits;

pub type Parsed<T> = Result<T, Diagnostic>;

#[derive(Clone, Debug, PartialEq)]
pub struct Token<K> {
    pub kind: K,
    pub span: Span,
}

/// The kinds of token of a language. They display as they are named in a message.
pub trait Kind: Display {
    type Symbol: Copy + Eq + Display;

    /// The keyword or punctuation mark that this token is, if it is one.
    fn symbol(&self) -> Option<Self::Symbol>;
}

/// Declares `Symbol`, the keywords and punctuation marks of a language, each with its text.
macro_rules! symbols {
    ($($symbol:ident $text:literal),+ $(,)?) => {
        /// A keyword or a punctuation mark.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Symbol { $($symbol),+ }

        impl Symbol {
            pub fn text(self) -> &'static str {
                match self { $(Symbol::$symbol => $text),+ }
            }

            pub fn from_text(text: &str) -> Option<Symbol> {
                match text { $($text => Some(Symbol::$symbol),)+ _ => None }
            }
        }

        impl std::fmt::Display for Symbol {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                write!(f, "`{}`", self.text())
            }
        }
    };
}

pub(crate) use symbols;

pub struct Cursor<'a, K> {
    tokens: &'a [Token<K>],
    position: usize,
    /// The depth in the tree of the node being parsed.
    depth: usize,
    /// The greatest depth below the innermost [`Parses::nested`].
    deepest: usize,
}

impl<'a, K> Cursor<'a, K> {
    /// The last of `tokens` must stand for the end of the file.
    pub fn new(tokens: &'a [Token<K>]) -> Self {
        Self {
            tokens,
            position: 0,
            depth: 0,
            deepest: 0,
        }
    }

    /// The index of the next token.
    pub fn position(&self) -> usize {
        self.position
    }
}

type SymbolOf<'a, P> = <<P as Parses<'a>>::Kind as Kind>::Symbol;

/// A parser: something that moves a [`Cursor`].
pub trait Parses<'a>: Sized {
    type Kind: Kind + 'a;

    fn cursor(&self) -> &Cursor<'a, Self::Kind>;

    fn cursor_mut(&mut self) -> &mut Cursor<'a, Self::Kind>;

    /// Parses one level deeper in the tree.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let span = self.span();
        let cursor = self.cursor_mut();
        cursor.depth += 1;
        limits::check_nesting(cursor.depth, span)?;
        let deepest_sibling = std::mem::replace(&mut cursor.deepest, cursor.depth);
        let node = parse(self)?;
        let cursor = self.cursor_mut();
        cursor.deepest = cursor.deepest.max(deepest_sibling);
        cursor.depth -= 1;
        Ok(node)
    }

    /// Notes that all that the innermost [`Parses::nested`] has parsed becomes the child of a new
    /// node. Chains such as `a + b + c` deepen the tree this way, with no recursion to count.
    fn push_down(&mut self) -> Parsed<()> {
        self.cursor_mut().deepest += 1;
        limits::check_nesting(self.cursor().deepest, self.span())
    }

    /// `item*separator close`
    fn list<T>(
        &mut self,
        separator: SymbolOf<'a, Self>,
        close: SymbolOf<'a, Self>,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        if self.eat(close) {
            return Ok(items);
        }
        loop {
            items.push(item(self)?);
            if self.eat(close) {
                return Ok(items);
            }
            if !self.eat(separator) {
                return Err(self.unexpected(&format!("{separator} or {close}")));
            }
        }
    }

    fn token(&self, ahead: usize) -> &'a Token<Self::Kind> {
        let cursor = self.cursor();
        &cursor.tokens[(cursor.position + ahead).min(cursor.tokens.len() - 1)]
    }

    fn peek(&self) -> &'a Self::Kind {
        &self.token(0).kind
    }

    /// The token `ahead` places on, if it is a keyword or punctuation.
    fn symbol(&self, ahead: usize) -> Option<SymbolOf<'a, Self>> {
        self.token(ahead).kind.symbol()
    }

    fn span(&self) -> Span {
        self.token(0).span
    }

    /// From `start` to the end of the last token consumed.
    fn span_from(&self, start: Span) -> Span {
        let cursor = self.cursor();
        start.to(cursor.tokens[cursor.position.saturating_sub(1)].span)
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        self.cursor_mut().position += 1;
        span
    }

    fn at(&self, symbol: SymbolOf<'a, Self>) -> bool {
        self.symbol(0) == Some(symbol)
    }

    fn eat(&mut self, symbol: SymbolOf<'a, Self>) -> bool {
        let found = self.at(symbol);
        self.cursor_mut().position += usize::from(found);
        found
    }

    fn expect(&mut self, symbol: SymbolOf<'a, Self>) -> Parsed<()> {
        if self.eat(symbol) {
            return Ok(());
        }
        Err(self.unexpected(&symbol.to_string()))
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let message = format!("expected {wanted}, found {}", self.peek());
        Diagnostic::syntax(self.span(), message)
    }
}
