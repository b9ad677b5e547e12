//! Runs other programs, contained, and turns generated code into executables.

pub mod process;
pub mod toolchain;
