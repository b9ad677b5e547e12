//! A recursive-descent parser for Mini C.
//!
//! Each production has a function of its name, with the production written above it. `x*` is
//! repetition, `x*,` repetition with a separator, and `x?` an option.

mod declarations;
mod expressions;
pub mod mutants;

use std::collections::BTreeSet;

use self::expressions::BindingPower;
use super::ast::{File, Ident};
use super::token::{Symbol, TokenKind};
use super::{contested, lexer};
use crate::PointId;
use crate::common::limits;
use crate::common::tokens::{Cursor, Parsed, Parses};

/// Parses `source`, adding to `points` the contested syntax that it meets on the way.
pub fn parse(source: &[u8], mistake: Option<&str>, points: &mut BTreeSet<PointId>) -> Parsed<File> {
    limits::check_size(source)?;
    let mut tokens = lexer::tokens(source, points)?;
    points.extend(contested::in_tokens(&tokens));
    mutants::misread(mistake, source, &mut tokens);
    let mut parser = Parser {
        cursor: Cursor::new(&tokens),
        power: mutants::binding_power(mistake),
        expr_start: 0,
        points,
    };
    parser.file()
}

struct Parser<'a> {
    cursor: Cursor<'a, TokenKind>,
    power: BindingPower,
    /// The position at which the latest whole expression began.
    expr_start: usize,
    points: &'a mut BTreeSet<PointId>,
}

impl<'a> Parses<'a> for Parser<'a> {
    type Kind = TokenKind;

    fn cursor(&self) -> &Cursor<'a, TokenKind> {
        &self.cursor
    }

    fn cursor_mut(&mut self) -> &mut Cursor<'a, TokenKind> {
        &mut self.cursor
    }
}

impl Parser<'_> {
    fn ident(&mut self) -> Parsed<Ident> {
        let TokenKind::Ident(name) = self.peek() else {
            return Err(self.unexpected("a name"));
        };
        let (name, span) = (name.clone(), self.advance());
        Ok(Ident { name, span })
    }

    /// `( inner )`
    fn parenthesised<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect(Symbol::LParen)?;
        let node = inner(self)?;
        self.expect(Symbol::RParen)?;
        Ok(node)
    }
}
