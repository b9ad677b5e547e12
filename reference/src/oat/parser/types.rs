//! Types.
//!
//! The result of a function type takes as many suffixes as it can: `() -> int[]` returns an array,
//! while `() -> void[]` can only be an array of functions.

use std::rc::Rc;

use super::Parser;
use crate::Diagnostic;
use crate::common::tokens::{Parsed, Parses};
use crate::oat::ast::{RefType, ReturnType, Signature, Type, Written};
use crate::oat::points;
use crate::oat::token::Symbol::{
    self, Arrow, Comma, LBrace, LBracket, LParen, Null, Question, RBracket, RParen,
};
use crate::oat::token::{Token, TokenKind};

/// For each token, whether it is a `(` whose group holds only what a type can hold. That tells
/// `(S) -> int null` from `(S null)` without backtracking.
pub(super) fn parentheses_that_open_types(tokens: &[Token]) -> Vec<bool> {
    use Symbol::{Bool, Int, String, Void};
    let mut opens_type = vec![false; tokens.len()];
    let mut open = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Symbol(LParen) => open.push(i),
            TokenKind::Symbol(RParen) => {
                if let Some(start) = open.pop() {
                    opens_type[start] = true;
                }
            }
            TokenKind::StructName(_)
            | TokenKind::Symbol(Int | Bool | String | Void)
            | TokenKind::Symbol(LBracket | RBracket | Question | Arrow | Comma) => {}
            _ => open.clear(),
        }
    }
    opens_type
}

impl Parser<'_> {
    pub(super) fn at_type(&self) -> bool {
        match self.peek() {
            TokenKind::Symbol(LParen) => self.opens_type[self.cursor.position()],
            TokenKind::Symbol(Symbol::Int | Symbol::Bool | Symbol::String | Symbol::Void)
            | TokenKind::StructName(_) => true,
            _ => false,
        }
    }

    pub(super) fn written<T>(&mut self, parse: fn(&mut Self) -> Parsed<T>) -> Parsed<Written<T>> {
        let start = self.span();
        let ty = parse(self)?;
        let span = self.span_from(start);
        Ok(Written { ty, span })
    }

    /// `rt ::= void | t`
    pub(super) fn return_type(&mut self) -> Parsed<ReturnType> {
        if self.eat(Symbol::Void) {
            return Ok(ReturnType::Void);
        }
        self.ty().map(ReturnType::Value)
    }

    /// `ref`: a type other than `int`, `bool` and `ref?`
    pub(super) fn reference(&mut self) -> Parsed<RefType> {
        let Written { ty, span } = self.written(Self::ty)?;
        let Type::Ref(referent) = ty else {
            let message = format!("expected a reference type without `?`, found `{ty}`");
            return Err(Diagnostic::syntax(span, message));
        };
        Ok(referent)
    }

    /// `t ::= base_type ( [ ] | ? )*`, where only a `ref` takes a `?`
    pub(super) fn ty(&mut self) -> Parsed<Type> {
        self.nested(|p| {
            let mut ty = p.base_type()?;
            loop {
                ty = match ty {
                    Type::Ref(referent) if p.eat(Question) => Type::Nullable(referent),
                    element if p.at_array_suffix() => {
                        p.push_down()?;
                        p.advance();
                        p.advance();
                        Type::array(element)
                    }
                    complete => return Ok(complete),
                };
            }
        })
    }

    /// In `new t[]{...}` the brackets belong to the expression.
    fn at_array_suffix(&self) -> bool {
        self.at(LBracket) && self.symbol(1) == Some(RBracket) && self.symbol(2) != Some(LBrace)
    }

    /// `base_type ::= int | bool | string | S | ( t*, ) -> rt | ( ref )`
    fn base_type(&mut self) -> Parsed<Type> {
        let ty = match self.peek() {
            TokenKind::Symbol(Symbol::Int) => Type::Int,
            TokenKind::Symbol(Symbol::Bool) => Type::Bool,
            TokenKind::Symbol(Symbol::String) => Type::STRING,
            TokenKind::StructName(name) => Type::Ref(RefType::Struct(name.clone())),
            TokenKind::Symbol(LParen) => return self.function_or_parenthesised_type(),
            _ => return Err(self.unexpected("a type")),
        };
        self.advance();
        Ok(ty)
    }

    fn function_or_parenthesised_type(&mut self) -> Parsed<Type> {
        let start = self.advance();
        let params = self.list(Comma, RParen, Self::ty)?;
        if self.eat(Arrow) {
            return self.function_type(params);
        }
        match <[Type; 1]>::try_from(params) {
            Ok([Type::Ref(referent)]) if self.is_v2() => {
                if self.stands_as_reference() {
                    self.points.insert(points::PARENTHESISED_REFERENCE);
                }
                Ok(Type::Ref(referent))
            }
            Ok([ty]) => {
                if self.is_v2() {
                    self.points.insert(points::PARENTHESISED_TYPE);
                }
                let message = format!("the type `{ty}` cannot stand in parentheses");
                Err(Diagnostic::syntax(self.span_from(start), message))
            }
            Err(_) => Err(self.unexpected("`->`")),
        }
    }

    fn function_type(&mut self, params: Vec<Type>) -> Parsed<Type> {
        let result = self.return_type()?;
        if !self.is_v2() {
            self.points.insert(points::FUNCTION_TYPE);
        } else if result != ReturnType::Void && self.at(LBracket) {
            // In `new () -> int[n]`, an LR parser takes the bracket for the start of `int[]`.
            self.points.insert(points::BARE_FUNCTION_ELEMENT);
        }
        let signature = Rc::new(Signature { params, result });
        Ok(Type::Ref(RefType::Function(signature)))
    }

    /// Whether the type just read stands where the grammar wants a `ref` rather than any `t`:
    /// before `?`, before `null`, or before the `x =` of an `if?`.
    fn stands_as_reference(&self) -> bool {
        self.at(Question) || self.at(Null) || self.symbol(1) == Some(Symbol::Equals)
    }
}
