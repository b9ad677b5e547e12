//! LLVMlite's part in `fuzz`, `reduce` and the experiments of a diagnosis.

mod edits;
mod generate;
mod ingredients;
mod shrink;

use std::collections::BTreeSet;

use super::syntax::ast::Module;
use super::{LlvmLite, syntax};
use crate::common::dice::Dice;
use crate::common::limits::with_stack;
use crate::{
    Budget, Ending, Fate, Generated, Ingredient, Language, Options, Request, RunInput, Synthesis,
};

/// A generated program that takes longer is dropped.
const BUDGET: Budget = Budget { steps: 100_000 };

impl Synthesis for LlvmLite {
    fn programs(&self, request: Request) -> Box<dyn Iterator<Item = Generated> + Send> {
        let mut dice = Dice::new(request.seed);
        let sources = std::iter::repeat_with(move || generate::program(&mut dice));
        Box::new(sources.filter_map(with_its_fate))
    }

    fn shrink(&self, source: &[u8], keep: &mut dyn FnMut(&str) -> bool) -> Option<String> {
        with_stack(|| shrink::shrink(tree(source)?, keep))
    }

    /// No case is invalid, so none needs a twin.
    fn repair(&self, _: &[u8], _: &Options) -> Option<String> {
        None
    }

    fn ingredients(&self, source: &[u8], _: &Options) -> Vec<Ingredient> {
        with_stack(|| tree(source).map_or(Vec::new(), ingredients::find))
    }

    fn without(&self, source: &[u8], ingredient: Ingredient) -> Vec<String> {
        Vec::from_iter(with_stack(|| {
            ingredients::without(tree(source)?, ingredient)
        }))
    }
}

fn tree(source: &[u8]) -> Option<Module> {
    syntax::parse(source, &mut BTreeSet::new()).ok()
}

fn with_its_fate(source: String) -> Option<Generated> {
    let input = RunInput {
        budget: Some(BUDGET),
        watch_unspecified: true,
        ..RunInput::default()
    };
    let mut stdout = Vec::new();
    let run = LlvmLite.interpret(source.as_bytes(), &Options::default(), &input, &mut stdout);
    let run = run.ok().filter(|run| run.unspecified.is_empty())?;
    let ending @ Ending::Exit(_) = run.ending else {
        return None;
    };
    let fate = Fate::Runs { stdout, ending };
    Some(Generated { source, fate })
}
