//! Expressions.

use super::Parser;
use crate::common::tokens::{Parsed, Parses};
use crate::minic::ast::{Arith, BinOp, Comparison, Expr, ExprKind, Logic};
use crate::minic::points;
use crate::minic::token::{Symbol, TokenKind};
use crate::{Diagnostic, Span};

/// How tightly an operator holds the operands on its left and on its right.
pub type BindingPower = fn(BinOp) -> (u8, u8);

/// The handout's table of priorities. Every binary operator groups to the left.
pub fn specified_power(op: BinOp) -> (u8, u8) {
    let priority = match op {
        BinOp::Logic(Logic::Or) => 1,
        BinOp::Logic(Logic::And) => 2,
        BinOp::Compare(Comparison::Eq | Comparison::Ne) => 3,
        BinOp::Compare(_) => 4,
        BinOp::Arith(Arith::Add | Arith::Sub) => 5,
        BinOp::Arith(Arith::Mul | Arith::Div) => 6,
    };
    (priority, priority + 1)
}

/// `binop ::= || | && | == | != | < | <= | > | >= | + | - | * | /`
fn binop(symbol: Symbol) -> Option<BinOp> {
    Some(match symbol {
        Symbol::OrOr => BinOp::Logic(Logic::Or),
        Symbol::AndAnd => BinOp::Logic(Logic::And),
        Symbol::Equal => BinOp::Compare(Comparison::Eq),
        Symbol::NotEqual => BinOp::Compare(Comparison::Ne),
        Symbol::Less => BinOp::Compare(Comparison::Lt),
        Symbol::LessEqual => BinOp::Compare(Comparison::Le),
        Symbol::Greater => BinOp::Compare(Comparison::Gt),
        Symbol::GreaterEqual => BinOp::Compare(Comparison::Ge),
        Symbol::Plus => BinOp::Arith(Arith::Add),
        Symbol::Minus => BinOp::Arith(Arith::Sub),
        Symbol::Star => BinOp::Arith(Arith::Mul),
        Symbol::Slash => BinOp::Arith(Arith::Div),
        _ => return None,
    })
}

impl Parser<'_> {
    /// `expr ::= unary (binop unary)*`
    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        self.expr_start = self.cursor.position();
        self.binary(0)
    }

    /// An expression whose operators all bind at least as tightly as `weakest`.
    fn binary(&mut self, weakest: u8) -> Parsed<Expr> {
        self.nested(|p| {
            let start = p.span();
            let mut left = p.unary()?;
            while let Some(op) = p.symbol(0).and_then(binop)
                && let (left_power, right_power) = (p.power)(op)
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

    /// `unary ::= ! unary | - unary | assignment`
    fn unary(&mut self) -> Parsed<Expr> {
        let operator = match self.symbol(0) {
            Some(Symbol::Bang) => ExprKind::Not,
            Some(Symbol::Minus) => ExprKind::Neg,
            _ => return self.assignment(),
        };
        let start = self.advance();
        let operand = self.nested(Self::unary)?;
        Ok(self.node(start, operator(operand.into())))
    }

    /// `assignment ::= ident = expr | postfix -> ident = expr | postfix`
    ///
    /// The value reaches as far right as it can, which makes `=` the loosest operator. The grammar
    /// derives `a + b = c` in one way only, as `a + (b = c)`.
    fn assignment(&mut self) -> Parsed<Expr> {
        let is_operand = self.cursor.position() != self.expr_start;
        let start = self.span();
        let target = self.postfix()?;
        if !self.at(Symbol::Assign) {
            return Ok(target);
        }
        let is_parenthesised = target.span.start != start.start;
        if is_parenthesised || !matches!(target.kind, ExprKind::Var(_) | ExprKind::Arrow(..)) {
            let message = "only a variable or a field, with no parentheses, can be assigned to";
            return Err(Diagnostic::syntax(self.span_from(start), message));
        }
        if is_operand {
            self.points.insert(points::ASSIGNMENT_AS_OPERAND);
        }
        self.push_down()?;
        self.advance();
        let value = self.expr()?;
        Ok(self.node(start, ExprKind::Assign(target.into(), value.into())))
    }

    /// `postfix ::= primary (-> ident)*`
    fn postfix(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let mut pointer = self.primary()?;
        while self.eat(Symbol::Arrow) {
            self.push_down()?;
            let field = self.ident()?;
            pointer = self.node(start, ExprKind::Arrow(pointer.into(), field));
        }
        Ok(pointer)
    }

    /// `primary ::= integer | ident | ident ( expr*, ) | sizeof ( struct ident ) | ( expr )`
    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let kind = match self.peek() {
            TokenKind::Integer(value) => {
                self.advance();
                ExprKind::Constant(*value)
            }
            TokenKind::Ident(_) => {
                let name = self.ident()?;
                if self.eat(Symbol::LParen) {
                    ExprKind::Call(name, self.list(Symbol::Comma, Symbol::RParen, Self::expr)?)
                } else {
                    ExprKind::Var(name)
                }
            }
            TokenKind::Symbol(Symbol::SizeOf) => {
                self.advance();
                ExprKind::SizeOf(self.parenthesised(|p| {
                    p.expect(Symbol::Struct)?;
                    p.ident()
                })?)
            }
            TokenKind::Symbol(Symbol::LParen) => return self.parenthesised(Self::expr),
            _ => return Err(self.unexpected("an expression")),
        };
        Ok(self.node(start, kind))
    }

    fn node(&self, start: Span, kind: ExprKind) -> Expr {
        let span = self.span_from(start);
        Expr { kind, span }
    }
}
