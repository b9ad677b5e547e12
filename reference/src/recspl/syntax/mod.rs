//! From the bytes of a RecSPL program to its syntax tree.

mod lexer;
pub mod mutants;
mod parser;
mod token;

use std::collections::BTreeSet;

use self::token::{Symbol, Token, TokenKind};
use super::ast::Program;
use crate::PointId;
use crate::common::limits;
use crate::common::tokens::Parsed;

/// Parses `source`, adding to `points` the contested spacing that it meets on the way.
pub fn parse<'a>(
    source: &'a [u8],
    mistake: Option<&str>,
    points: &mut BTreeSet<PointId>,
) -> Parsed<Program<'a>> {
    limits::check_size(source)?;
    let bend = mutants::bend(mistake);
    let tokens = lexer::tokens(source, bend, points)?;
    parser::program(&mutants::repair(bend, tokens))
}

/// The offsets at which a command would be the first and the last of the whole program.
pub fn outermost_commands(source: &[u8]) -> Option<(usize, usize)> {
    let tokens = lexer::tokens(source, None, &mut BTreeSet::new()).ok()?;
    let is = |token: &Token, symbol| token.kind == TokenKind::Symbol(symbol);
    let first = tokens.iter().find(|token| is(token, Symbol::Begin))?;
    // An `end` after anything else closes a function, and not a list of commands.
    let last = tokens.windows(2).rfind(|pair| {
        is(&pair[1], Symbol::End)
            && (is(&pair[0], Symbol::Semicolon) || is(&pair[0], Symbol::Begin))
    })?;
    Some((first.span.end as usize, last[1].span.start as usize))
}
