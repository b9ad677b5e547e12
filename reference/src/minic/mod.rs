//! Mini C: the fragment of C with integers and pointers to structures.

mod ast;
mod backend;
mod contested;
mod editions;
mod ingredients;
mod interpreter;
mod lexer;
mod parser;
mod points;
mod resolved;
mod token;
mod typing;
mod usages;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::Write;

use crate::common::derivation::Derivation;
use crate::common::limits::with_stack;
use crate::{
    Analysis, Diagnostic, Edition, Execution, Ingredient, Language, Mutant, Options, Phase,
    PointId, RuleInfo, RunInput, Usage,
};

pub struct MiniC;

impl Language for MiniC {
    fn name(&self) -> &'static str {
        "minic"
    }

    fn title(&self) -> &'static str {
        "Mini C"
    }

    fn extension(&self) -> &'static str {
        "c"
    }

    fn rules(&self) -> &'static [RuleInfo] {
        typing::rules::RULES
    }

    fn points(&self) -> &'static [PointId] {
        points::POINTS
    }

    fn editions(&self) -> &'static [Edition] {
        editions::EDITIONS
    }

    fn adapt<'a>(&self, source: &'a [u8], edition: &Edition) -> Cow<'a, [u8]> {
        editions::adapt(source, edition)
    }

    fn type_errors_to_plant(&self) -> &'static [&'static str] {
        &[
            "int planted_error() { return never_declared; }",
            "int planted_error() { return putchar(); }",
            "int planted_error(int n) { return n->field; }",
        ]
    }

    fn mistakes(&self) -> Vec<Mutant> {
        (typing::mutants::all())
            .chain(parser::mutants::all())
            .chain(resolved::mutants::all())
            .collect()
    }

    fn analyse(&self, source: &[u8], phase: Phase, options: &Options) -> Analysis {
        with_stack(|| analyse(source, phase, options))
    }

    fn usages(&self) -> Vec<Usage> {
        usages::all()
    }

    fn usages_in(&self, source: &[u8]) -> Vec<Usage> {
        usages::among(&ingredients_of(source))
    }

    fn ingredients_in(&self, source: &[u8], _: &Options) -> Vec<Ingredient> {
        ingredients_of(source).into_iter().collect()
    }

    fn without_ingredient(&self, source: &[u8], ingredient: Ingredient) -> Vec<String> {
        with_stack(|| ingredients::without(source, ingredient))
    }

    fn interpret(
        &self,
        source: &[u8],
        options: &Options,
        input: &RunInput,
        stdout: &mut dyn Write,
    ) -> Result<Execution, Diagnostic> {
        with_stack(|| Ok(interpreter::run(&resolve(source, options)?, input, stdout)))
    }

    fn compile(&self, source: &[u8], options: &Options) -> Result<String, Diagnostic> {
        let allocator = editions::allocator(options);
        with_stack(|| {
            Ok(backend::compile(
                &resolve(source, options)?,
                allocator,
                source,
            ))
        })
    }

    fn runtime(&self) -> Option<&'static str> {
        Some(backend::runtime())
    }
}

fn analyse(source: &[u8], phase: Phase, options: &Options) -> Analysis {
    let allocator = editions::allocator(options);
    let mut points = BTreeSet::new();
    let mut analysis = Analysis::default();
    match parser::parse(source, options.mistake, &mut points) {
        Ok(file) => {
            points.extend(contested::in_tree(&file, allocator));
            if phase == Phase::Types {
                let (derivation, outcome) =
                    typing::check(&file, allocator, Derivation::new(options), options.mistake);
                analysis = derivation.conclude(outcome.map(drop));
            }
            // Only a program that runs can tell one layout from another.
            if phase == Phase::Parse || analysis.rejection.is_some() {
                points.remove(&points::STRUCTURE_SIZE);
            }
        }
        Err(diagnostic) => analysis.rejection = Some(diagnostic),
    }
    analysis.points.extend(points);
    analysis
}

/// None, if the source does not parse.
fn ingredients_of(source: &[u8]) -> BTreeSet<Ingredient> {
    with_stack(|| {
        let file = parser::parse(source, None, &mut BTreeSet::new());
        file.map_or(BTreeSet::new(), |file| ingredients::find(&file, source))
    })
}

/// Checks the program, and makes it ready to be run or compiled.
fn resolve(source: &[u8], options: &Options) -> Result<resolved::Program, Diagnostic> {
    let allocator = editions::allocator(options);
    let file = parser::parse(source, options.mistake, &mut BTreeSet::new())?;
    let (_, facts) = typing::check(&file, allocator, Derivation::new(options), options.mistake);
    let mut program = resolved::resolve(&file, &facts?, allocator);
    resolved::mutants::apply(options.mistake, &mut program);
    Ok(program)
}
