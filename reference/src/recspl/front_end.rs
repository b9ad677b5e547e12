//! Parsing, scope analysis and type checking, in that order.

use std::collections::BTreeSet;

use super::ast::Program;
use super::scope::SymbolTable;
use super::{points, scope, syntax, types, usages};
use crate::common::derivation::{Derivation, Judged};
use crate::{Analysis, Diagnostic, Options, Phase};

pub fn analyse(source: &[u8], phase: Phase, options: &Options) -> Analysis {
    let mut touched = BTreeSet::new();
    let parsed = syntax::parse(source, options.mistake, &mut touched);
    let mut analysis = match (parsed, phase) {
        (Err(diagnostic), _) => Analysis {
            rejection: Some(diagnostic),
            ..Analysis::default()
        },
        (Ok(_), Phase::Parse) => Analysis::default(),
        (Ok(program), Phase::Types) => {
            let mut derivation = Derivation::new(options);
            if usages::find(&program).contains(&usages::PARAMETER_OVER_TEXT) {
                derivation.touch(points::PARAMETER_DECLARATION);
            }
            let outcome = judge(&program, &mut derivation, options);
            derivation.conclude(outcome.map(drop))
        }
    };
    analysis.points.extend(touched);
    analysis
}

pub fn check<'a>(
    source: &'a [u8],
    options: &Options,
) -> Result<(Program<'a>, SymbolTable), Diagnostic> {
    let program = syntax::parse(source, options.mistake, &mut BTreeSet::new())?;
    let table = judge(&program, &mut Derivation::new(options), options)?;
    Ok((program, table))
}

fn judge(program: &Program, derivation: &mut Derivation, options: &Options) -> Judged<SymbolTable> {
    let table = scope::analyse(program, derivation, options)?;
    types::check(program, &table, derivation, options)?;
    // Compilers differ only by refusing more, so these points cannot excuse an ill-typed program.
    points::touch_returns(program, derivation);
    Ok(table)
}
