//! Expressions and global initializers.

use super::Parser;
use crate::common::tokens::{Parsed, Parses};
use crate::oat::ast::{ArrayInit, BinOp, Call, Expr, ExprKind, Type, UnOp, Written};
use crate::oat::points;
use crate::oat::token::Symbol::{
    self, Arrow, Comma, Dot, LBrace, LBracket, LParen, RBrace, RBracket, RParen, Semicolon,
};
use crate::oat::token::TokenKind;
use crate::{Diagnostic, Span};

impl Parser<'_> {
    /// `exp ::= unary ( bop unary )*`
    pub(super) fn exp(&mut self) -> Parsed<Expr> {
        self.binary(0)
    }

    /// `( exp )`
    pub(super) fn parenthesised_exp(&mut self) -> Parsed<Expr> {
        self.expect(LParen)?;
        let inner = self.exp()?;
        self.expect(RParen)?;
        Ok(inner)
    }

    /// An expression whose operators all bind at least as tightly as `weakest`.
    fn binary(&mut self, weakest: u8) -> Parsed<Expr> {
        self.nested(|p| {
            let start = p.span();
            let mut left = p.unary()?;
            while let &TokenKind::Operator(op) = p.peek()
                && let (left_power, right_power) = (p.grammar.power)(op)
                && left_power >= weakest
            {
                p.push_down()?;
                p.advance();
                let right = p.binary(right_power)?;
                left = p.node(start, ExprKind::Binary(op, left.into(), right.into()));
            }
            Ok(left)
        })
    }

    /// `unary ::= uop unary | postfix`
    fn unary(&mut self) -> Parsed<Expr> {
        let op = match self.peek() {
            TokenKind::Operator(BinOp::Sub) => UnOp::Neg,
            TokenKind::Symbol(Symbol::Bang) => UnOp::Not,
            TokenKind::Symbol(Symbol::Tilde) => UnOp::BitNot,
            _ => return self.postfix(),
        };
        let start = self.advance();
        let operand_start = self.span();
        let operand = self.nested(Self::unary)?;
        if op != UnOp::Neg && self.course_parser_groups_otherwise(&operand, operand_start) {
            self.points.insert(points::UNARY_PRECEDENCE);
        }
        Ok(self.node(start, ExprKind::Unary(op, operand.into())))
    }

    /// The course's parser reads `!a.b` as `(!a).b`, and `~-a * b` as `~(-(a * b))`.
    fn course_parser_groups_otherwise(&self, operand: &Expr, start: Span) -> bool {
        let mut part = operand;
        // A part that starts later than the operand does is in parentheses.
        while part.span.start == start.start {
            part = match &part.kind {
                ExprKind::Field { .. } => return true,
                ExprKind::Unary(UnOp::Neg, _) => {
                    return *self.peek() == TokenKind::Operator(BinOp::Mul);
                }
                ExprKind::Index { array, .. } => array,
                ExprKind::Call(call) => &call.callee,
                _ => break,
            };
        }
        false
    }

    /// `postfix ::= primary ( [ exp ] | . id | ( exp*, ) )*`
    fn postfix(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let mut subject = self.primary()?;
        while let Some(suffix @ (LBracket | Dot | LParen)) = self.symbol(0) {
            self.push_down()?;
            if suffix == LBracket && !is_path_or_call(&subject, start) {
                self.feature(points::INDEXED_EXPRESSION, self.span())?;
            }
            let kind = match suffix {
                LBracket => ExprKind::Index {
                    array: subject.into(),
                    index: self.bracketed_exp()?.into(),
                },
                Dot => {
                    self.advance();
                    ExprKind::Field {
                        record: subject.into(),
                        field: self.ident()?,
                    }
                }
                _ => ExprKind::Call(self.call(subject, start)?),
            };
            subject = self.node(start, kind);
        }
        Ok(subject)
    }

    /// `[ exp ]`
    fn bracketed_exp(&mut self) -> Parsed<Expr> {
        self.expect(LBracket)?;
        let inner = self.exp()?;
        self.expect(RBracket)?;
        Ok(inner)
    }

    /// `( exp*, )`, after a callee that began at `start`. In v1 the callee is a bare name.
    fn call(&mut self, mut callee: Expr, start: Span) -> Parsed<Call> {
        if !self.is_v2() {
            callee.kind = match callee.kind {
                ExprKind::Var(name) if callee.span == start => ExprKind::FunctionName(name),
                _ => return Err(Diagnostic::syntax(callee.span, "only a name can be called")),
            };
        }
        self.expect(LParen)?;
        let args = self.list(Comma, RParen, Self::exp)?;
        let callee = callee.into();
        Ok(Call { callee, args })
    }

    /// `primary ::= atom | new_exp | length ( exp ) | ( exp )`
    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let kind = match self.symbol(0) {
            Some(LParen) if !self.at_type() => return self.parenthesised_exp(),
            Some(Symbol::New) => self.new_exp()?,
            Some(Symbol::Length) => {
                self.advance();
                ExprKind::Length(self.parenthesised_exp()?.into())
            }
            _ => self.atom("an expression")?,
        };
        Ok(self.node(start, kind))
    }

    /// `atom ::= integer | string | true | false | id | ref null`
    fn atom(&mut self, wanted: &str) -> Parsed<ExprKind> {
        let kind = match self.peek() {
            TokenKind::Integer(value) => ExprKind::Int(*value),
            TokenKind::Text(bytes) => ExprKind::String(bytes.clone()),
            TokenKind::Symbol(Symbol::True) => ExprKind::Bool(true),
            TokenKind::Symbol(Symbol::False) => ExprKind::Bool(false),
            TokenKind::Ident(name) => ExprKind::Var(name.clone()),
            _ if self.at_type() => {
                let ty = self.written(Self::reference)?;
                self.expect(Symbol::Null)?;
                return Ok(ExprKind::Null(ty));
            }
            _ => return Err(self.unexpected(wanted)),
        };
        self.advance();
        Ok(kind)
    }

    /// `new_exp ::= new struct_value | new t array_items | new t sized_array`
    fn new_exp(&mut self) -> Parsed<ExprKind> {
        self.expect(Symbol::New)?;
        if self.at_struct_value() {
            return self.struct_value(Self::exp);
        }
        let element = self.written(Self::ty)?;
        if self.symbol(1) == Some(RBracket) {
            self.array_items(element, Self::exp)
        } else {
            self.sized_array(element)
        }
    }

    fn at_struct_value(&self) -> bool {
        matches!(self.peek(), TokenKind::StructName(_)) && self.symbol(1) == Some(LBrace)
    }

    /// `struct_value ::= S { (id = value)*; }`
    fn struct_value(&mut self, value: fn(&mut Self) -> Parsed<Expr>) -> Parsed<ExprKind> {
        let name = self.struct_name()?;
        self.expect(LBrace)?;
        let fields = self.list(Semicolon, RBrace, |p| p.binding(value))?;
        Ok(ExprKind::NewStruct { name, fields })
    }

    /// `array_items ::= [ ] { item*, }`
    fn array_items(
        &mut self,
        element: Written<Type>,
        item: fn(&mut Self) -> Parsed<Expr>,
    ) -> Parsed<ExprKind> {
        for symbol in [LBracket, RBracket, LBrace] {
            self.expect(symbol)?;
        }
        let items = self.list(Comma, RBrace, item)?;
        Ok(ExprKind::ArrayLiteral { element, items })
    }

    /// `sized_array ::= [ exp ] | [ exp ] { id -> exp }`. Version 1 has only the first form, and
    /// only for `int` and `bool`.
    fn sized_array(&mut self, element: Written<Type>) -> Parsed<ExprKind> {
        let length = self.bracketed_exp()?;
        if self.is_v2() && self.eat(LBrace) {
            let index = self.ident()?;
            self.expect(Arrow)?;
            let value = self.exp()?;
            self.expect(RBrace)?;
            return Ok(ExprKind::ArrayInit(Box::new(ArrayInit {
                element,
                length,
                index,
                value,
            })));
        }
        if self.is_v2() {
            self.feature(points::DEFAULT_ARRAY, self.span())?;
        } else if !matches!(element.ty, Type::Int | Type::Bool) {
            self.points.insert(points::SIZED_REFERENCE_ARRAY);
            if !self.grammar.sizes_any_array {
                let message = "only an array of `int` or `bool` can be created from a length";
                return Err(Diagnostic::syntax(element.span, message));
            }
        }
        let length = length.into();
        Ok(ExprKind::ArrayDefault { element, length })
    }

    /// `gexp ::= atom | new struct_value | new t array_items`, with `gexp`s inside. In v1 an `id`
    /// is no `gexp`.
    pub(super) fn gexp(&mut self) -> Parsed<Expr> {
        const WANTED: &str = "a constant";
        let start = self.span();
        let kind = self.nested(|p| {
            if !p.eat(Symbol::New) {
                return match p.peek() {
                    TokenKind::Ident(_) if !p.is_v2() => Err(p.unexpected(WANTED)),
                    TokenKind::Ident(_) => {
                        p.feature(points::GLOBAL_IDENTIFIER, start)?;
                        p.atom(WANTED)
                    }
                    _ => p.atom(WANTED),
                };
            }
            if p.at_struct_value() {
                return p.struct_value(Self::gexp);
            }
            let element = p.written(Self::ty)?;
            p.array_items(element, Self::gexp)
        })?;
        Ok(self.node(start, kind))
    }

    fn node(&self, start: Span, kind: ExprKind) -> Expr {
        let span = self.span_from(start);
        Expr { kind, span }
    }
}

/// Whether an expression that was read from `start` is one that every course's parser can index.
fn is_path_or_call(expr: &Expr, start: Span) -> bool {
    use ExprKind::{Call, Field, Index, Var};
    let is_parenthesised = expr.span.start != start.start;
    !is_parenthesised && matches!(expr.kind, Var(_) | Index { .. } | Field { .. } | Call(_))
}
