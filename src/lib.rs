//! The harness of oat-grade: it finds cases, runs an implementation on them, and reports.

pub mod audit;
pub mod bless;
pub mod bytes;
pub mod case;
pub mod catalogue;
pub mod class;
pub mod commands;
pub mod course;
pub mod coverage;
pub mod diagnosis;
pub mod explain;
pub mod fuzz;
pub mod gradescope;
pub mod grading;
pub mod implementation;
pub mod import;
pub mod oat_ref;
pub mod output;
pub mod process;
pub mod profile;
pub mod reduce;
pub mod report;
pub mod result;
pub mod survey;
pub mod text;
pub mod toolchain;
