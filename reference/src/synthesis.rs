//! Making programs, and making them smaller.

use crate::{Edition, Ending, Ingredient, Options, PremiseId};

/// What a language offers to `fuzz`, to `reduce`, and to the experiments of a diagnosis.
pub trait Synthesis: Sync {
    /// An endless series of fair tests. It depends on nothing but the request.
    fn programs(&self, request: Request) -> Box<dyn Iterator<Item = Generated> + Send>;

    /// The smallest variant of `source` for which `keep` holds, pretty-printed and with short
    /// names. `None` if `source` does not parse, or if `keep` does not hold once it is printed.
    fn shrink(&self, source: &[u8], keep: &mut dyn FnMut(&str) -> bool) -> Option<String>;

    /// An accepted program that is one small edit away from the ill-typed `source`.
    fn repair(&self, source: &[u8], options: &Options) -> Option<String>;

    /// The ingredients of a program, which may be ill typed, in ascending order.
    fn ingredients(&self, _source: &[u8], _options: &Options) -> Vec<Ingredient> {
        Vec::new()
    }

    /// A noun phrase for the ingredient that is no more than a use of the rule.
    fn construct_of(&self, _rule: &str) -> Option<&'static str> {
        None
    }

    /// Well-typed programs like `source` that should lack `ingredient`, the least changed first.
    fn without(&self, _source: &[u8], _ingredient: Ingredient) -> Vec<String> {
        Vec::new()
    }

    /// Programs that each differ from a small one in one respect. Some may be ill typed.
    fn variations(&self, _source: &[u8]) -> Vec<String> {
        Vec::new()
    }

    /// If the fault of `source` lies in a judgement that many rules use, such as subtyping, a
    /// program with the same fault for each of those rules.
    fn transplants(&self, _source: &[u8], _options: &Options) -> Vec<String> {
        Vec::new()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub seed: [u8; 32],
    /// `None` is the default edition.
    pub edition: Option<&'static Edition>,
    /// Whether each well-typed program is followed by ill-typed ones that are derived from it.
    pub ill_typed: bool,
}

/// A program that touches no contested point and depends on nothing unspecified.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generated {
    pub source: String,
    pub fate: Fate,
}

/// What the reference does with a generated program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It takes no input, and ends by exiting or with a run-time error.
    Runs { stdout: Vec<u8>, ending: Ending },
    /// It has one fault, which `twin` does not have.
    Breaks { premise: PremiseId, twin: String },
}
