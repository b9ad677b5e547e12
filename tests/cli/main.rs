//! Tests of the commands, as users run them.

mod oat_ref;
