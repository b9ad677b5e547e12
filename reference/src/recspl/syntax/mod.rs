//! From the bytes of a RecSPL program to its syntax tree.

mod lexer;
pub mod mutants;
mod parser;
mod token;

use std::collections::BTreeSet;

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
