//! From the bytes of a RecSPL program to its syntax tree.

mod lexer;
pub mod mutants;
mod parser;
mod token;

use std::collections::BTreeSet;

use self::token::{Symbol, Token, TokenKind};
use super::ast::Program;
use super::points::BARE_NAME;
use crate::PointId;
use crate::common::limits;
use crate::common::tokens::Parsed;

/// Parses `source`, adding to `points` the contested spacing and names that it meets on the way.
pub fn parse<'a>(
    source: &'a [u8],
    mistake: Option<&str>,
    points: &mut BTreeSet<PointId>,
) -> Parsed<Program<'a>> {
    limits::check_size(source)?;
    let bend = mutants::bend(mistake);
    let tokens = lexer::tokens(source, bend, points)?;
    points.extend(has_bare_clash(&tokens).then_some(BARE_NAME));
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

/// Whether a name, without its prefix, is a keyword or that of both a variable and a function.
fn has_bare_clash(tokens: &[Token]) -> bool {
    let (mut variables, mut functions) = (BTreeSet::new(), BTreeSet::new());
    for token in tokens {
        match token.kind {
            TokenKind::Variable(name) => variables.extend(name.strip_prefix("V_")),
            TokenKind::Function(name) => functions.extend(name.strip_prefix("F_")),
            _ => {}
        }
    }
    let mut names = variables.union(&functions);
    names.any(|name| Symbol::from_text(name).is_some()) || !variables.is_disjoint(&functions)
}

/// The offset after `main`, and the names of parameters that no global has. It goes by the tokens,
/// so that a program with a syntax error gets the same answer as its twin.
pub fn parameters_not_global(source: &[u8]) -> Option<(usize, BTreeSet<&str>)> {
    fn variable<'a>(token: &Token<'a>) -> Option<&'a str> {
        match token.kind {
            TokenKind::Variable(name) => Some(name),
            _ => None,
        }
    }
    let tokens = lexer::tokens(source, None, &mut BTreeSet::new()).ok()?;
    let is = |token: &Token, symbol| token.kind == TokenKind::Symbol(symbol);
    let main = tokens.first().filter(|token| is(token, Symbol::Main))?;
    // Only a header has a type, a function and `(` in a row.
    let headers = tokens.windows(8).filter(|eight| {
        (is(&eight[0], Symbol::Num) || is(&eight[0], Symbol::Void))
            && matches!(eight[1].kind, TokenKind::Function(_))
            && is(&eight[2], Symbol::LParen)
    });
    let mut names: BTreeSet<_> = headers.flatten().filter_map(variable).collect();
    let globals = tokens.iter().take_while(|token| !is(token, Symbol::Begin));
    for global in globals.filter_map(variable) {
        names.remove(global);
    }
    Some((main.span.end as usize, names))
}
