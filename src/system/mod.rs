//! Runs other programs, contained, and turns generated code into executables.

pub(crate) mod archive;
pub(crate) mod assembly;
pub mod process;
pub mod toolchain;
