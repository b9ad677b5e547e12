//! Parsing and type checking, in the order and with the mutants that the options ask for.

use std::collections::BTreeSet;

use super::ast::{Program, Version};
use super::v2::FieldSlots;
use super::{contested, miscompile, parser, v1, v2};
use crate::common::derivation::Derivation;
use crate::{Analysis, Diagnostic, Options, Phase, PointId};

/// A program that is ready to be run or compiled.
pub struct Checked {
    pub program: Program,
    pub version: Version,
    pub field_slots: FieldSlots,
}

pub fn analyse(source: &[u8], version: Version, phase: Phase, options: &Options) -> Analysis {
    let mut points = BTreeSet::new();
    let mut analysis = match parse(source, version, options, &mut points) {
        Ok(program) => {
            contested::find(&program, version, &mut points);
            match phase {
                Phase::Parse => Analysis::default(),
                Phase::Types => {
                    let (derivation, outcome) = check_types(&program, version, options);
                    derivation.conclude(outcome.map(drop))
                }
            }
        }
        Err(diagnostic) => Analysis {
            rejection: Some(diagnostic),
            ..Analysis::default()
        },
    };
    analysis.points.extend(points);
    analysis
}

pub fn check(source: &[u8], version: Version, options: &Options) -> Result<Checked, Diagnostic> {
    let mut program = parse(source, version, options, &mut BTreeSet::new())?;
    let field_slots = if options.unchecked && version == Version::V1 {
        FieldSlots::default()
    } else {
        check_types(&program, version, options).1?
    };
    miscompile::apply(options.mistake, &mut program);
    Ok(Checked {
        program,
        version,
        field_slots,
    })
}

pub fn parse(
    source: &[u8],
    version: Version,
    options: &Options,
    points: &mut BTreeSet<PointId>,
) -> Result<Program, Diagnostic> {
    let grammar = parser::Grammar {
        version,
        power: parser::mutants::binding_power(options.mistake),
        sizes_any_array: options.unchecked,
        lacks: options.edition.map_or(&[], |edition| edition.lacks),
    };
    parser::parse(source, grammar, points)
}

pub fn check_types(
    program: &Program,
    version: Version,
    options: &Options,
) -> (Derivation, Result<FieldSlots, Diagnostic>) {
    let derivation = Derivation::new(options);
    let (derivation, outcome) = match version {
        Version::V2 => v2::check(program, derivation, options.mistake),
        Version::V1 => {
            let (derivation, outcome) = v1::check(program, derivation, options.mistake);
            (derivation, outcome.map(|()| FieldSlots::default()))
        }
    };
    (derivation, outcome.map_err(Diagnostic::from))
}
