//! Statements that print what a program has computed.

use super::builder::{Builder, Variable};
use super::paths::Way;
use crate::oat::ast::{
    Block, Decl, Expr, ExprKind, Function, RefType, ReturnType, Stmt, StmtKind, Type,
};
use crate::oat::builtins::Builtin;
use crate::oat::nodes::{self, int, string, var};

impl Builder<'_> {
    /// Prints each variable, and its parts down to `depth`.
    pub fn print_variables(&mut self, variables: Vec<Variable>, depth: usize) -> Block {
        let mut stmts: Block = variables
            .into_iter()
            .flat_map(|v| self.print(var(v.name), &v.ty, depth))
            .collect();
        if !stmts.is_empty() && self.dice.percent(50) {
            stmts.push(self.print_with(Builtin::PrintString, string("\n")));
        }
        stmts
    }

    pub fn print(&mut self, value: Expr, ty: &Type, depth: usize) -> Block {
        match ty {
            Type::Int => vec![self.print_with(Builtin::PrintInt, value)],
            Type::Bool => vec![self.print_with(Builtin::PrintBool, value)],
            Type::Ref(RefType::String) => vec![self.print_with(Builtin::PrintString, value)],
            _ if depth == 0 => Block::new(),
            Type::Nullable(referent) => {
                let name = self.fresh_name("p");
                let then = self.print(var(name.clone()), &Type::Ref(referent.clone()), depth - 1);
                let otherwise = vec![self.print_with(Builtin::PrintInt, int(0))];
                vec![nodes::if_non_null(
                    referent.clone(),
                    name,
                    value,
                    then,
                    otherwise,
                )]
            }
            Type::Ref(RefType::Array(element)) => {
                let elements = (0..2).map(|i| nodes::index(value.clone(), int(i)));
                elements
                    .flat_map(|each| self.print(each, element, depth - 1))
                    .collect()
            }
            _ => {
                let print_part = |b: &mut Self, (way, part): (Way, Type)| {
                    let path = b.follow(value.clone(), ty, way, 0);
                    b.print(path, &part, depth - 1)
                };
                self.ways_from(ty, true)
                    .into_iter()
                    .flat_map(|way| print_part(self, way))
                    .collect()
            }
        }
    }

    /// Sometimes, `value` passed through a function that prints, so that evaluating it twice shows.
    pub fn announced(&mut self, value: Expr, ty: &Type) -> Expr {
        if !self.frame.has_effects || !self.dice.percent(15) {
            return value;
        }
        let name = self.fresh_name("announce");
        self.decls.push(Decl::Function(Function {
            result: nodes::written(ReturnType::Value(ty.clone())),
            name: nodes::ident(name.clone()),
            params: vec![nodes::typed_name(ty.clone(), "it")],
            body: vec![
                self.print_with(Builtin::PrintString, nodes::string("!")),
                nodes::returning(Some(nodes::var("it"))),
            ],
        }));
        let args = vec![self.asking(ty, value)];
        let call = ExprKind::Call(self.call_of(&name, args));
        self.asking(ty, call.into())
    }

    pub fn print_with(&self, builtin: Builtin, value: Expr) -> Stmt {
        StmtKind::Call(self.call_of(builtin.name(), vec![value])).into()
    }
}
