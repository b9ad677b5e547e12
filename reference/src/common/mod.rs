//! What the languages share.

pub mod c_library;
pub mod derivation;
pub mod diagnostic;
pub mod dice;
pub mod limits;
pub mod mistake;
pub mod rules;
pub mod scanner;
pub mod scopes;
pub mod tokens;
pub mod tree;
pub mod x86;
