//! Declarations and statements.

use super::Parser;
use crate::Diagnostic;
use crate::common::tokens::{Parsed, Parses};
use crate::minic::ast::{Block, Decl, File, Function, Stmt, Struct, Variable, WrittenType};
use crate::minic::points;
use crate::minic::token::Symbol::{self, Comma, LBrace, LParen, RBrace, RParen, Semicolon, Star};
use crate::minic::token::TokenKind;

impl Parser<'_> {
    /// `file ::= decl* EOF`
    pub(super) fn file(&mut self) -> Parsed<File> {
        let mut decls = Vec::new();
        while *self.peek() != TokenKind::End {
            decls.push(self.decl()?);
        }
        let end = self.span();
        Ok(File { decls, end })
    }

    /// `decl ::= decl_typ | decl_fct`
    fn decl(&mut self) -> Parsed<Decl> {
        if self.at(Symbol::Struct) && self.symbol(2) == Some(LBrace) {
            self.decl_typ().map(Decl::Struct)
        } else {
            self.decl_fct().map(Decl::Function)
        }
    }

    /// `decl_typ ::= struct ident { decl_vars* } ;`
    fn decl_typ(&mut self) -> Parsed<Struct> {
        self.expect(Symbol::Struct)?;
        let name = self.ident()?;
        self.expect(LBrace)?;
        let fields = self.variables()?;
        self.expect(RBrace)?;
        self.expect(Semicolon)?;
        Ok(Struct { name, fields })
    }

    /// `decl_fct ::= param ( param*, ) bloc`
    fn decl_fct(&mut self) -> Parsed<Function> {
        let Variable { ty: result, name } = self.param()?;
        if self.at(Semicolon) || self.at(Comma) {
            self.points.insert(points::GLOBAL_VARIABLE);
            let message = "Mini C has no global variables";
            return Err(Diagnostic::syntax(name.span, message));
        }
        self.expect(LParen)?;
        Ok(Function {
            result,
            name,
            params: self.list(Comma, RParen, Self::param)?,
            body: self.bloc()?,
        })
    }

    /// `param ::= base_type declarator`
    fn param(&mut self) -> Parsed<Variable> {
        let ty = self.base_type()?;
        self.declarator(ty)
    }

    /// `decl_vars*`, where `decl_vars ::= base_type declarator+, ;`
    fn variables(&mut self) -> Parsed<Vec<Variable>> {
        let mut variables = Vec::new();
        while self.at_type() {
            let ty = self.base_type()?;
            variables.push(self.declarator(ty.clone())?);
            while self.eat(Comma) {
                variables.push(self.declarator(ty.clone())?);
            }
            if self.at(Symbol::Assign) {
                let message = "a declaration has no initial value; assign it in a statement";
                return Err(Diagnostic::syntax(self.span(), message));
            }
            self.expect(Semicolon)?;
        }
        Ok(variables)
    }

    fn at_type(&self) -> bool {
        self.at(Symbol::Int) || self.at(Symbol::Struct)
    }

    /// `base_type ::= int | struct ident`
    fn base_type(&mut self) -> Parsed<WrittenType> {
        if self.eat(Symbol::Int) {
            Ok(WrittenType::Int)
        } else if self.eat(Symbol::Struct) {
            self.ident().map(WrittenType::Pointer)
        } else {
            Err(self.unexpected("`int` or `struct`"))
        }
    }

    /// `declarator ::= ident` after `int`, and `* ident` after `struct ident`
    fn declarator(&mut self, ty: WrittenType) -> Parsed<Variable> {
        if let WrittenType::Pointer(_) = ty {
            self.expect(Star)?;
        }
        let name = self.ident()?;
        Ok(Variable { ty, name })
    }

    /// `bloc ::= { decl_vars* stmt* }`
    fn bloc(&mut self) -> Parsed<Block> {
        self.expect(LBrace)?;
        let locals = self.variables()?;
        let mut stmts = Vec::new();
        while !self.eat(RBrace) {
            if *self.peek() == TokenKind::End {
                return Err(self.unexpected("`}`"));
            }
            stmts.push(self.stmt()?);
        }
        Ok(Block { locals, stmts })
    }

    /// `stmt ::= ; | expr ; | if_stmt | while ( expr ) stmt | bloc | return expr ;`
    fn stmt(&mut self) -> Parsed<Stmt> {
        self.nested(|p| {
            if p.at_type() {
                let message = "declarations come at the start of a block, before any statement";
                return Err(Diagnostic::syntax(p.span(), message));
            }
            let stmt = match p.symbol(0) {
                Some(LBrace) => return p.bloc().map(Stmt::Block),
                Some(Symbol::If) => return p.if_stmt(),
                Some(Symbol::While) => {
                    p.advance();
                    let condition = p.parenthesised(Self::expr)?;
                    return Ok(Stmt::While(condition, p.stmt()?.into()));
                }
                Some(Symbol::Return) => {
                    p.advance();
                    Stmt::Return(p.expr()?)
                }
                Some(Semicolon) => Stmt::Skip,
                _ => Stmt::Expr(p.expr()?),
            };
            p.expect(Semicolon)?;
            Ok(stmt)
        })
    }

    /// `if_stmt ::= if ( expr ) stmt (else stmt)?`. An `else` belongs to the closest `if`.
    fn if_stmt(&mut self) -> Parsed<Stmt> {
        self.expect(Symbol::If)?;
        let condition = self.parenthesised(Self::expr)?;
        let then = self.stmt()?;
        let otherwise = if self.eat(Symbol::Else) {
            self.stmt()?
        } else {
            Stmt::Skip
        };
        Ok(Stmt::If(condition, then.into(), otherwise.into()))
    }
}
