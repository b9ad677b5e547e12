//! Oat, versions 1 and 2. They share everything but the type checker.
//!
//! A pass over the tree names every form, with no `_ =>`, so that a new form stops the build wherever
//! it needs a decision. Only a test for one particular form may pass over the rest.

mod ast;
mod backend;
mod builtins;
#[deny(clippy::wildcard_enum_match_arm)]
mod contested;
mod entry;
mod failures;
mod front_end;
mod generate;
mod ingredients;
mod interpreter;
mod lexer;
mod miscompile;
mod nodes;
mod parser;
mod points;
mod printer;
#[deny(clippy::wildcard_enum_match_arm)]
mod shrink;
mod synthesis;
mod token;
mod usages;
mod v1;
mod v2;
#[deny(clippy::wildcard_enum_match_arm)]
mod walk;

use std::io::Write;

use self::ast::Version;
use crate::common::limits::with_stack;
use crate::{
    Analysis, Diagnostic, Edition, Execution, Feature, Language, Mutant, Options, Phase, PointId,
    RuleInfo, RunInput, Synthesis, Usage,
};

#[derive(Clone, Copy)]
pub struct Oat {
    version: Version,
    name: &'static str,
    title: &'static str,
    rules: &'static [RuleInfo],
    points: &'static [PointId],
    editions: &'static [Edition],
}

pub const V2: Oat = Oat {
    version: Version::V2,
    name: "oat2",
    title: "Oat v2",
    rules: v2::rules::RULES,
    points: points::V2_POINTS,
    editions: points::V2_EDITIONS,
};

pub const V1: Oat = Oat {
    version: Version::V1,
    name: "oat1",
    title: "Oat v1",
    rules: v1::rules::RULES,
    points: points::V1_POINTS,
    editions: &[],
};

impl Language for Oat {
    fn name(&self) -> &'static str {
        self.name
    }

    fn title(&self) -> &'static str {
        self.title
    }

    fn extension(&self) -> &'static str {
        "oat"
    }

    fn rules(&self) -> &'static [RuleInfo] {
        self.rules
    }

    fn points(&self) -> &'static [PointId] {
        self.points
    }

    fn editions(&self) -> &'static [Edition] {
        self.editions
    }

    fn features(&self) -> &'static [Feature] {
        match self.version {
            // In v1 the parser is the student's.
            Version::V1 => &[],
            Version::V2 => points::V2_FEATURES,
        }
    }

    fn type_checker_is_optional(&self) -> bool {
        self.version == Version::V1
    }

    fn type_errors_to_plant(&self) -> &'static [&'static str] {
        &[
            "int planted_error() { return 1 + true; }",
            "int planted_error() { return true; }",
            "int planted_error() { if (1) { } return 0; }",
        ]
    }

    fn mistakes(&self) -> Vec<Mutant> {
        let mut mistakes: Vec<_> = match self.version {
            Version::V1 => v1::mutants::all().collect(),
            Version::V2 => v2::mutants::all().collect(),
        };
        mistakes.extend(parser::mutants::all());
        mistakes.extend(miscompile::all(self.version));
        mistakes
    }

    fn analyse(&self, source: &[u8], phase: Phase, options: &Options) -> Analysis {
        with_stack(|| front_end::analyse(source, self.version, phase, options))
    }

    fn usages(&self) -> Vec<Usage> {
        usages::all(self.version)
    }

    fn usages_in(&self, source: &[u8]) -> Vec<Usage> {
        with_stack(|| {
            let (options, points) = (Options::default(), &mut Default::default());
            let program = front_end::parse(source, self.version, &options, points);
            program.map_or(Vec::new(), |program| usages::find(program, self.version))
        })
    }

    fn interpret(
        &self,
        source: &[u8],
        options: &Options,
        input: &RunInput,
        stdout: &mut dyn Write,
    ) -> Result<Execution, Diagnostic> {
        with_stack(|| {
            let checked = front_end::check(source, self.version, options)?;
            interpreter::run(&checked.program, self.version, input, stdout)
        })
    }

    fn compile(&self, source: &[u8], options: &Options) -> Result<String, Diagnostic> {
        with_stack(|| {
            let checked = front_end::check(source, self.version, options)?;
            if !options.entry_point_is_optional {
                entry::entry_point(&checked.program)?;
            }
            Ok(backend::compile(&checked, source))
        })
    }

    fn synthesis(&self) -> Option<&dyn Synthesis> {
        Some(self)
    }

    fn runtime(&self) -> Option<&'static str> {
        Some(backend::runtime())
    }
}
