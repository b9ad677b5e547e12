//! What the languages share.

pub mod derivation;
pub mod diagnostic;
pub mod limits;
pub mod rules;
pub mod scopes;
