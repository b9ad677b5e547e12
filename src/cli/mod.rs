//! The two command lines.

pub mod commands;
pub mod oat_ref;
