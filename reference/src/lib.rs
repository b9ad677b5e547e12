//! The reference compilers of oat-grade.
//!
//! This library does no I/O and knows nothing of the harness. Each language is reached through
//! the [`Language`] trait, and [`languages`] lists them.

mod common;
mod editions;
mod ingredient;
mod language;
mod llvmlite;
mod minic;
mod oat;
mod recspl;
mod synthesis;

pub use common::diagnostic::{Diagnostic, DiagnosticKind, Span};
pub use common::limits;
pub use common::rules::{PremiseId, RuleId, RuleInfo};
pub use common::tree::{Claim, Inference, Validity};
pub use common::x86::OUT_OF_MEMORY_SIGNAL;
pub use editions::Feature;
pub use ingredient::{Ingredient, Role};
pub use language::{
    Analysis, Budget, Edition, Ending, Execution, Language, Mutant, MutantKind, Options, Phase,
    Planted, PointId, RunInput, Step, Usage,
};
pub use synthesis::{Fate, Generated, Request, Synthesis};

/// Every language, the default first.
pub fn languages() -> &'static [&'static dyn Language] {
    &[
        &oat::V2,
        &oat::V1,
        &minic::MiniC,
        &recspl::RecSpl,
        &llvmlite::LlvmLite,
    ]
}

/// The language that `--lang` calls `name`.
pub fn language(name: &str) -> Option<&'static dyn Language> {
    languages().iter().copied().find(|l| l.name() == name)
}
