//! The harness of oat-grade: it finds cases, runs an implementation on them, and reports.
//!
//! The code stands in layers, listed here from the bottom up. A layer uses only those below it,
//! which `tests/layers.rs` checks. Other crates reach the code by the paths in `released.rs`.

mod base;

mod system;

mod model;

mod engine;

mod render;

mod workflows;

mod cli;

mod released;

pub use self::released::*;
