//! RecSPL: a small language of nested recursive functions, with no loops and no native code.

mod ast;
mod editions;
mod front_end;
mod interpreter;
mod points;
mod rules;
mod scope;
mod syntax;
mod types;
mod usages;
mod walk;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::Write;

use crate::common::limits::with_stack;
use crate::{
    Analysis, Diagnostic, Edition, Execution, Language, Mutant, Options, Phase, Planted, PointId,
    RuleInfo, RunInput, Span, Usage,
};

pub struct RecSpl;

impl Language for RecSpl {
    fn name(&self) -> &'static str {
        "recspl"
    }

    fn title(&self) -> &'static str {
        "RecSPL"
    }

    fn extension(&self) -> &'static str {
        "txt"
    }

    fn rules(&self) -> &'static [RuleInfo] {
        rules::RULES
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
            "if eq ( 1 , \"Text\" ) then begin skip ; end else begin skip ; end ;",
            "print V_neverdeclared ;",
        ]
    }

    /// Nothing can stand outside `main`, so the error becomes the first or the last command.
    fn plant(&self, error: &str, source: &[u8]) -> Planted {
        let (start, end) = syntax::outermost_commands(source).unwrap_or((0, source.len()));
        let at = |offset| {
            [
                &source[..offset],
                b" ",
                error.as_bytes(),
                b" ",
                &source[offset..],
            ]
            .concat()
        };
        Planted {
            first: at(start),
            last: at(end),
        }
    }

    fn mistakes(&self) -> Vec<Mutant> {
        syntax::mutants::all()
            .chain(scope::mutants::all())
            .chain(types::mutants::all())
            .chain(interpreter::mutants::all())
            .collect()
    }

    fn analyse(&self, source: &[u8], phase: Phase, options: &Options) -> Analysis {
        with_stack(|| front_end::analyse(source, phase, options))
    }

    fn usages(&self) -> Vec<Usage> {
        usages::ALL.to_vec()
    }

    fn usages_in(&self, source: &[u8]) -> Vec<Usage> {
        with_stack(|| {
            let program = syntax::parse(source, None, &mut BTreeSet::new());
            program.map_or(Vec::new(), |program| usages::find(&program))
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
            let (program, table) = front_end::check(source, options)?;
            let mistake = options.mistake;
            Ok(interpreter::run(&program, &table, input, stdout, mistake))
        })
    }

    fn reads_stdin(&self, source: &[u8]) -> bool {
        // The mark has no other use than in `< input`.
        source.contains(&b'<')
    }

    fn compile(&self, source: &[u8], options: &Options) -> Result<String, Diagnostic> {
        with_stack(|| front_end::check(source, options).map(drop))?;
        let message = "RecSPL has no native code: run the program with --interpret";
        Err(Diagnostic::unsupported(Span::default(), message))
    }

    fn runtime(&self) -> Option<&'static str> {
        None
    }
}
