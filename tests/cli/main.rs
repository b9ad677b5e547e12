//! Tests of the commands, as users run them.

#![allow(
    unexpected_cfgs,
    reason = "`inventory` names systems that older compilers lack"
)]

// Every `#[test]` in this folder is this crate's.
#[macro_use]
extern crate test_attribute;

mod analysis;
mod containment;
mod fuzz;
mod grading;
mod header_properties;
mod import;
mod llvmlite;
mod minic;
mod needs;
mod oat_ref;
mod recspl;
mod recspl_programs;
mod release;
mod released;
mod runner;
mod support;

fn main() -> std::process::ExitCode {
    runner::run()
}
