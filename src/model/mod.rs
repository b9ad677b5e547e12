//! What users write and what we write for them: cases, rules, profiles, courses and results.

pub mod case;
pub mod catalogue;
pub mod course;
pub mod profile;
pub mod result;
pub(crate) mod test_output;
