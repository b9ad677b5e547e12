//! Tests of the commands, as users run them.

mod grading;
mod oat_ref;
mod support;
