//! LLVMlite: the subset of LLVM's code for which students write an x86-64 backend.
//!
//! `syntax` reads a program, and `check` validates it and lowers it to `code`, which `interpreter`
//! runs and `backend` translates. The language's rules are not typing rules. They are the things
//! that a backend must do, and a program uses a rule if it needs a backend to do that thing.

mod backend;
mod builtins;
mod check;
mod code;
mod interpreter;
mod mutants;
mod points;
mod rules;
mod syntax;
mod synthesis;
mod usages;

use std::collections::BTreeSet;
use std::io::Write;

use crate::common::limits::with_stack;
use crate::{
    Analysis, Diagnostic, Execution, Language, Mutant, Options, Phase, PointId, RuleInfo, RunInput,
    Step, Synthesis, Usage,
};

pub struct LlvmLite;

impl Language for LlvmLite {
    fn name(&self) -> &'static str {
        "llvmlite"
    }

    fn title(&self) -> &'static str {
        "LLVMlite"
    }

    fn extension(&self) -> &'static str {
        "ll"
    }

    fn line_comment(&self) -> Option<&'static str> {
        Some(";")
    }

    fn grades_invalid_programs(&self) -> bool {
        false
    }

    fn rules(&self) -> &'static [RuleInfo] {
        rules::RULES
    }

    fn points(&self) -> &'static [PointId] {
        points::POINTS
    }

    fn mistakes(&self) -> Vec<Mutant> {
        mutants::all()
    }

    fn analyse(&self, source: &[u8], phase: Phase, _: &Options) -> Analysis {
        let mut analysis = Analysis::default();
        analysis.rejection = with_stack(|| analyse(source, phase, &mut analysis)).err();
        analysis
    }

    /// The validator stops at the first fault, and none of its checks can be switched off.
    fn has_one_fault(&self, source: &[u8], options: &Options) -> bool {
        let rejection = self.analyse(source, Phase::Types, options).rejection;
        rejection.is_some_and(|it| it.premise().is_some())
    }

    fn usages(&self) -> Vec<Usage> {
        usages::ALL.to_vec()
    }

    fn usages_in(&self, source: &[u8]) -> Vec<Usage> {
        let program = with_stack(|| lower(source, &Options::default()));
        program.map_or(Vec::new(), |it| usages::find(&it).into_iter().collect())
    }

    fn interpret(
        &self,
        source: &[u8],
        options: &Options,
        input: &RunInput,
        stdout: &mut dyn Write,
    ) -> Result<Execution, Diagnostic> {
        interpreter::run(&with_stack(|| lower(source, options))?, input, stdout)
    }

    fn compile(&self, source: &[u8], options: &Options) -> Result<String, Diagnostic> {
        let program = with_stack(|| lower(source, options))?;
        if !options.entry_point_is_optional {
            program.entry_point()?;
        }
        Ok(backend::compile(&program, source))
    }

    fn runtime(&self) -> Option<&'static str> {
        Some(backend::runtime())
    }

    fn synthesis(&self) -> Option<&dyn Synthesis> {
        Some(self)
    }
}

fn analyse(source: &[u8], phase: Phase, analysis: &mut Analysis) -> Result<(), Diagnostic> {
    let module = syntax::parse(source, &mut analysis.points)?;
    if phase == Phase::Types {
        let mut checked = check::check(&module, None)?;
        let usages = usages::find(&checked.program);
        checked.rules.extend(usages.iter().map(|usage| usage.rule));
        let step = |rule| Step {
            premise: None,
            rule,
        };
        analysis.steps = checked.rules.into_iter().map(step).collect();
        analysis.points.extend(checked.points);
    }
    Ok(())
}

/// Validates the program, and makes it ready to be run or compiled.
fn lower(source: &[u8], options: &Options) -> Result<code::Program, Diagnostic> {
    let module = syntax::parse(source, &mut BTreeSet::new())?;
    let fault = mutants::find(options.mistake);
    mutants::apply(fault, check::check(&module, fault)?)
}
