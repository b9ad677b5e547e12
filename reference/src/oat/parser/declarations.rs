//! Programs and their top-level declarations.

use super::Parser;
use crate::common::tokens::{Parsed, Parses};
use crate::oat::ast::{Binding, Decl, Expr, Function, Program, Struct, TypedName};
use crate::oat::token::Symbol::{self, Comma, Equals, LBrace, LParen, RBrace, RParen, Semicolon};
use crate::oat::token::TokenKind;

impl Parser<'_> {
    /// `prog ::= decl*`
    pub(super) fn program(&mut self) -> Parsed<Program> {
        let mut decls = Vec::new();
        while *self.peek() != TokenKind::End {
            decls.push(self.decl()?);
        }
        Ok(Program { decls })
    }

    /// `decl ::= gdecl | tdecl | fdecl`
    fn decl(&mut self) -> Parsed<Decl> {
        match self.symbol(0) {
            Some(Symbol::Global) => self.gdecl().map(Decl::Global),
            Some(Symbol::Struct) => self.tdecl().map(Decl::Struct),
            _ if self.at_type() => self.fdecl().map(Decl::Function),
            _ => Err(self.unexpected("a declaration")),
        }
    }

    /// `gdecl ::= global id = gexp ;`
    fn gdecl(&mut self) -> Parsed<Binding> {
        self.expect(Symbol::Global)?;
        let global = self.binding(Self::gexp)?;
        self.expect(Semicolon)?;
        Ok(global)
    }

    /// `tdecl ::= struct S { (t id)*; }`
    fn tdecl(&mut self) -> Parsed<Struct> {
        self.expect(Symbol::Struct)?;
        let name = self.struct_name()?;
        self.expect(LBrace)?;
        let fields = self.list(Semicolon, RBrace, Self::typed_name)?;
        Ok(Struct { name, fields })
    }

    /// `fdecl ::= rt id ( (t id)*, ) block`
    fn fdecl(&mut self) -> Parsed<Function> {
        let result = self.written(Self::return_type)?;
        let name = self.ident()?;
        self.expect(LParen)?;
        let params = self.list(Comma, RParen, Self::typed_name)?;
        let body = self.block()?;
        Ok(Function {
            result,
            name,
            params,
            body,
        })
    }

    /// `t id`
    fn typed_name(&mut self) -> Parsed<TypedName> {
        let ty = self.written(Self::ty)?;
        let name = self.ident()?;
        Ok(TypedName { ty, name })
    }

    /// `id = value`
    pub(super) fn binding(&mut self, value: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Binding> {
        let name = self.ident()?;
        self.expect(Equals)?;
        let value = value(self)?;
        Ok(Binding { name, value })
    }
}
