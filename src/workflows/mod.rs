//! The jobs that are built from the layers below, such as grading a class or auditing a suite.

pub mod audit;
pub mod bless;
pub(crate) mod calibrate;
pub mod class;
pub mod coverage;
pub mod explain;
pub mod fuzz;
pub mod gradescope;
pub mod import;
