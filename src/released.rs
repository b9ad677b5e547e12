//! The public paths. They stay as they are, wherever the code behind them moves.

pub use crate::base::{bytes, output, text};
pub use crate::cli::{commands, oat_ref};
pub use crate::engine::{implementation, reduce, survey};
pub use crate::model::{case, catalogue, profile, result};
pub use crate::render::report;
pub use crate::system::{process, toolchain};
pub use crate::workflows::{audit, bless, class, coverage, explain, fuzz, gradescope, import};

/// What staff decide about grading.
pub mod course {
    pub use crate::model::course::*;
    pub use crate::system::process::rebased;
}

/// What a compiler's failures say about its bugs.
pub mod diagnosis {
    pub use crate::engine::diagnosis::*;
    pub use crate::engine::survey::StepCodec;
}

/// Grades an implementation: plan the cases, run them, score them.
pub mod grading {
    pub use crate::engine::grading::*;
    pub use crate::engine::implementation::Grader;
}
