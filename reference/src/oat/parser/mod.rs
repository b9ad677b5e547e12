//! A recursive-descent parser for both versions of Oat.
//!
//! Each production has a function of its name, with the production written above it. `x*` is
//! repetition, `x*,` repetition with a separator, and `x?` an option.

mod declarations;
mod expressions;
pub mod mutants;
mod statements;
mod types;

use std::collections::BTreeSet;

use super::ast::{BinOp, Ident, Program, Version};
use super::lexer;
use super::token::{Symbol, Token, TokenKind};
use crate::common::limits;
use crate::{Diagnostic, PointId, Span};

type Parsed<T> = Result<T, Diagnostic>;

/// How tightly an operator holds the operands on its left and on its right.
pub type BindingPower = fn(BinOp) -> (u8, u8);

/// The binding power that the specification gives: by precedence, and left associative.
fn specified_power(op: BinOp) -> (u8, u8) {
    (op.precedence(), op.precedence() + 1)
}

/// What a parser accepts.
#[derive(Clone, Copy)]
pub struct Grammar {
    pub version: Version,
    pub power: BindingPower,
    /// Whether v1 takes `new t[n]` for every `t`, as the course's parser does.
    pub sizes_any_array: bool,
}

/// Parses `source`, adding to `points` the contested syntax that it meets on the way.
pub fn parse(source: &[u8], grammar: Grammar, points: &mut BTreeSet<PointId>) -> Parsed<Program> {
    limits::check_size(source)?;
    let tokens = lexer::tokens(source, grammar.version)?;
    let mut parser = Parser {
        opens_type: types::parentheses_that_open_types(&tokens),
        tokens: &tokens,
        position: 0,
        depth: 0,
        deepest: 0,
        grammar,
        points,
    };
    parser.program()
}

struct Parser<'a> {
    tokens: &'a [Token],
    opens_type: Vec<bool>,
    position: usize,
    /// The depth in the tree of the node being parsed.
    depth: usize,
    /// The greatest depth below the innermost [`Parser::nested`].
    deepest: usize,
    grammar: Grammar,
    points: &'a mut BTreeSet<PointId>,
}

impl<'a> Parser<'a> {
    /// Parses one level deeper in the tree.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        limits::check_nesting(self.depth, self.span())?;
        let deepest_sibling = std::mem::replace(&mut self.deepest, self.depth);
        let node = parse(self)?;
        self.deepest = self.deepest.max(deepest_sibling);
        self.depth -= 1;
        Ok(node)
    }

    /// Notes that all that the innermost [`Parser::nested`] has parsed becomes the child of a new
    /// node. Chains such as `a + b + c` deepen the tree this way, with no recursion to count.
    fn push_down(&mut self) -> Parsed<()> {
        self.deepest += 1;
        limits::check_nesting(self.deepest, self.span())
    }

    /// `item*separator close`
    fn list<T>(
        &mut self,
        separator: Symbol,
        close: Symbol,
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
                let wanted = format!("`{}` or `{}`", separator.text(), close.text());
                return Err(self.unexpected(&wanted));
            }
        }
    }

    fn ident(&mut self) -> Parsed<Ident> {
        match self.peek() {
            TokenKind::Ident(name) => Ok(Ident {
                name: name.clone(),
                span: self.advance(),
            }),
            _ => Err(self.unexpected("a name that starts with a small letter")),
        }
    }

    fn struct_name(&mut self) -> Parsed<Ident> {
        match self.peek() {
            TokenKind::StructName(name) => Ok(Ident {
                name: name.clone(),
                span: self.advance(),
            }),
            _ => Err(self.unexpected("a name that starts with a capital")),
        }
    }

    fn is_v2(&self) -> bool {
        self.grammar.version == Version::V2
    }

    fn token(&self, ahead: usize) -> &'a Token {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &'a TokenKind {
        &self.token(0).kind
    }

    /// The token `ahead` places on, if it is a keyword or punctuation.
    fn symbol(&self, ahead: usize) -> Option<Symbol> {
        match self.token(ahead).kind {
            TokenKind::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    fn span(&self) -> Span {
        self.token(0).span
    }

    /// From `start` to the end of the last token consumed.
    fn span_from(&self, start: Span) -> Span {
        start.to(self.tokens[self.position.saturating_sub(1)].span)
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        self.position += 1;
        span
    }

    fn at(&self, symbol: Symbol) -> bool {
        self.symbol(0) == Some(symbol)
    }

    fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.at(symbol);
        self.position += usize::from(found);
        found
    }

    fn expect(&mut self, symbol: Symbol) -> Parsed<()> {
        if self.eat(symbol) {
            return Ok(());
        }
        Err(self.unexpected(&format!("`{}`", symbol.text())))
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let message = format!("expected {wanted}, found {}", self.peek());
        Diagnostic::syntax(self.span(), message)
    }
}
