//! Making programs, and making them smaller.

use crate::{Edition, Ending, Options, PremiseId};

/// What a language offers to `fuzz` and `reduce`.
pub trait Synthesis: Sync {
    /// An endless series of fair tests. It depends on nothing but the request.
    fn programs(&self, request: Request) -> Box<dyn Iterator<Item = Generated> + Send>;

    /// The smallest variant of `source` for which `keep` holds, pretty-printed and with short
    /// names. `None` if `source` does not parse, or if `keep` does not hold once it is printed.
    fn shrink(&self, source: &[u8], keep: &mut dyn FnMut(&str) -> bool) -> Option<String>;

    /// An accepted program that is one small edit away from the ill-typed `source`.
    fn repair(&self, source: &[u8], options: &Options) -> Option<String>;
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
