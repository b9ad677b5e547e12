//! Shows a result to its readers.

pub(crate) mod derivation;
pub mod report;
