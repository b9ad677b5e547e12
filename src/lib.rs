//! The harness of oat-grade: it finds cases, runs an implementation on them, and reports.

pub mod bytes;
pub mod case;
pub mod commands;
pub mod oat_ref;
pub mod output;
pub mod report;
pub mod result;
pub mod text;
