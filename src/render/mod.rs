//! Shows a result to its readers.

pub mod report;
