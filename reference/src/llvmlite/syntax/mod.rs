//! From text to a syntax tree, and back.

pub mod ast;
mod lexer;
mod parser;
mod printer;
mod token;

pub use parser::parse;
