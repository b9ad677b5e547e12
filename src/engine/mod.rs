//! Tries an implementation on programs, and turns what it does into a result.

pub(crate) mod comparison;
pub mod diagnosis;
pub mod grading;
pub mod implementation;
pub mod reduce;
pub mod scoring;
pub mod survey;
