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
use super::token::TokenKind;
use super::{lexer, points};
use crate::common::limits;
use crate::common::tokens::{Cursor, Parsed, Parses};
use crate::{Diagnostic, PointId, Span};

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
    /// The features of v2 that its edition does not have.
    pub lacks: &'static [PointId],
}

/// Parses `source`, adding to `points` the contested syntax that it meets on the way.
pub fn parse(source: &[u8], grammar: Grammar, points: &mut BTreeSet<PointId>) -> Parsed<Program> {
    limits::check_size(source)?;
    let tokens = lexer::tokens(source, grammar.version, points)?;
    let mut parser = Parser {
        opens_type: types::parentheses_that_open_types(&tokens),
        cursor: Cursor::new(&tokens),
        grammar,
        points,
    };
    parser.program()
}

struct Parser<'a> {
    cursor: Cursor<'a, TokenKind>,
    opens_type: Vec<bool>,
    grammar: Grammar,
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

    /// Notes that the program uses a feature of v2, and refuses it if the edition has none.
    fn feature(&mut self, point: PointId, span: Span) -> Parsed<()> {
        if self.is_v2() {
            self.points.insert(point);
        }
        match points::V2_FEATURES.iter().find(|it| it.point == point) {
            Some(feature) if self.grammar.lacks.contains(&point) => {
                let message = format!("in this edition {}", feature.without);
                Err(Diagnostic::syntax(span, message))
            }
            _ => Ok(()),
        }
    }

    fn is_v2(&self) -> bool {
        self.grammar.version == Version::V2
    }
}
