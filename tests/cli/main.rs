//! Tests of the commands, as users run them.

mod analysis;
mod containment;
mod fuzz;
mod grading;
mod header_properties;
mod import;
mod minic;
mod oat_ref;
mod recspl;
mod support;
