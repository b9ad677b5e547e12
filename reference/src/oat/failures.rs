//! The wording of the type errors that both versions of Oat have.

use super::ast::{Expr, Ident, Type};
use crate::Span;
use crate::common::derivation::Failure;

pub fn wrong_type(expr: &Expr, expected: impl std::fmt::Display, found: &Type) -> Failure {
    Failure::new(expr.span, "this expression has the wrong type").mismatch(expected, found)
}

pub fn unbound(name: &str, span: Span) -> Failure {
    Failure::new(span, format!("`{name}` is not declared here"))
}

pub fn shadowed(name: &str, span: Span) -> Failure {
    Failure::new(span, format!("`{name}` is a local variable here"))
}

pub fn already_local(ident: &Ident) -> Failure {
    let message = format!("there is already a local variable `{}`", ident.name);
    Failure::new(ident.span, message)
}

pub fn declared_twice(ident: &Ident) -> Failure {
    Failure::new(ident.span, format!("`{}` is already declared", ident.name))
}

pub fn wrong_arity(span: Span, expected: usize, found: usize) -> Failure {
    Failure::new(span, "this call has the wrong number of arguments").mismatch(expected, found)
}

pub fn void_as_value(span: Span) -> Failure {
    Failure::new(span, "this function returns void, so its call has no value")
}

pub fn value_discarded(span: Span) -> Failure {
    Failure::new(
        span,
        "only a function that returns void can be called as a statement",
    )
}

pub fn value_from_void(span: Span) -> Failure {
    Failure::new(span, "a void function cannot return a value")
}

pub fn missing_value(span: Span) -> Failure {
    Failure::new(span, "this function must return a value")
}
