//! Blocks and statements.

use super::Parser;
use crate::Diagnostic;
use crate::common::tokens::{Parsed, Parses};
use crate::oat::ast::{Binding, Block, ExprKind, For, If, IfNonNull, Stmt, StmtKind};
use crate::oat::token::Symbol::{self, Comma, Equals, LBrace, LParen, RBrace, RParen, Semicolon};
use crate::oat::token::TokenKind;

impl Parser<'_> {
    /// `block ::= { stmt* }`
    pub(super) fn block(&mut self) -> Parsed<Block> {
        self.expect(LBrace)?;
        let mut stmts = Vec::new();
        while !self.eat(RBrace) {
            if *self.peek() == TokenKind::End {
                return Err(self.unexpected("`}`"));
            }
            stmts.push(self.stmt()?);
        }
        Ok(stmts)
    }

    /// ```text
    /// stmt ::= vdecl ; | return exp? ; | if_stmt | for_stmt | while_stmt
    ///        | lhs = exp ; | exp ( exp*, ) ;
    /// ```
    fn stmt(&mut self) -> Parsed<Stmt> {
        let start = self.span();
        let kind = self.nested(|p| match p.symbol(0) {
            Some(Symbol::Var) => p.terminated(Self::vdecl).map(StmtKind::Declare),
            Some(Symbol::Return) => p.terminated(Self::return_stmt),
            Some(Symbol::If) => p.if_stmt(),
            Some(Symbol::IfQ) => p.ifq_stmt(),
            Some(Symbol::For) => p.for_stmt(),
            Some(Symbol::While) => p.while_stmt(),
            _ => p.terminated(Self::assignment_or_call),
        })?;
        let span = self.span_from(start);
        Ok(Stmt { kind, span })
    }

    fn terminated<T>(&mut self, parse: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let node = parse(self)?;
        self.expect(Semicolon)?;
        Ok(node)
    }

    /// `vdecl ::= var id = exp`
    fn vdecl(&mut self) -> Parsed<Binding> {
        self.expect(Symbol::Var)?;
        self.binding(Self::exp)
    }

    /// `return exp?`
    fn return_stmt(&mut self) -> Parsed<StmtKind> {
        self.expect(Symbol::Return)?;
        self.unless_at(Semicolon, Self::exp).map(StmtKind::Return)
    }

    /// `if ( exp ) block else_stmt`
    fn if_stmt(&mut self) -> Parsed<StmtKind> {
        self.expect(Symbol::If)?;
        Ok(StmtKind::If(If {
            condition: self.parenthesised_exp()?,
            then: self.block()?,
            otherwise: self.else_stmt()?,
        }))
    }

    /// `if? ( ref id = exp ) block else_stmt`
    fn ifq_stmt(&mut self) -> Parsed<StmtKind> {
        self.expect(Symbol::IfQ)?;
        self.expect(LParen)?;
        let ty = self.written(Self::reference)?;
        let Binding { name, value } = self.binding(Self::exp)?;
        self.expect(RParen)?;
        Ok(StmtKind::IfNonNull(IfNonNull {
            ty,
            name,
            scrutinee: value,
            then: self.block()?,
            otherwise: self.else_stmt()?,
        }))
    }

    /// `else_stmt ::= ε | else block | else if_stmt`
    fn else_stmt(&mut self) -> Parsed<Block> {
        if !self.eat(Symbol::Else) {
            Ok(Block::new())
        } else if self.at(Symbol::If) || self.at(Symbol::IfQ) {
            Ok(vec![self.stmt()?])
        } else {
            self.block()
        }
    }

    /// `for ( vdecl*, ; exp? ; stmt? ) block`
    fn for_stmt(&mut self) -> Parsed<StmtKind> {
        self.expect(Symbol::For)?;
        self.expect(LParen)?;
        let decls = self.list(Comma, Semicolon, Self::vdecl)?;
        let condition = self.unless_at(Semicolon, Self::exp)?;
        self.expect(Semicolon)?;
        let step = self.unless_at(RParen, Self::stmt)?.map(Box::new);
        self.expect(RParen)?;
        let body = self.block()?;
        Ok(StmtKind::For(For {
            decls,
            condition,
            step,
            body,
        }))
    }

    /// `while ( exp ) block`
    fn while_stmt(&mut self) -> Parsed<StmtKind> {
        self.expect(Symbol::While)?;
        let condition = self.parenthesised_exp()?;
        let body = self.block()?;
        Ok(StmtKind::While { condition, body })
    }

    /// `lhs = exp | exp ( exp*, )`, where `lhs ::= id | exp [ exp ] | exp . id`
    fn assignment_or_call(&mut self) -> Parsed<StmtKind> {
        let first = self.exp()?;
        // The tree keeps no parentheses, but neither `(x) = 1` nor `(f())` is a statement.
        let span = self.span_from(first.span);
        let is_bare = span == first.span;
        match first.kind {
            ExprKind::Var(_) | ExprKind::Index { .. } | ExprKind::Field { .. } if is_bare => {
                self.expect(Equals)?;
                let value = self.exp()?;
                Ok(StmtKind::Assign {
                    target: first,
                    value,
                })
            }
            _ if self.at(Equals) => {
                let message = "only a variable, an element or a field can be assigned to";
                Err(Diagnostic::syntax(span, message))
            }
            ExprKind::Call(call) if is_bare => Ok(StmtKind::Call(call)),
            _ => {
                let message = "of the expressions, only a call can stand as a statement";
                Err(Diagnostic::syntax(span, message))
            }
        }
    }

    fn unless_at<T>(
        &mut self,
        follower: Symbol,
        parse: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        (!self.at(follower)).then(|| parse(self)).transpose()
    }
}
