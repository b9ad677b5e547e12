//! Replaces the names of a checked program by numbers.

use rustc_hash::FxHashMap;

use super::{Callee, Expr, FIELD_BYTES, Function, Program, Slot, Stmt};
use crate::common::scopes::Scopes;
use crate::minic::ast::{self, BinOp, ExprKind};
use crate::minic::typing::Facts;

pub fn resolve(file: &ast::File, facts: &Facts, allocator: &str) -> Program {
    let predefined = [("putchar", Callee::Putchar), (allocator, Callee::Allocator)];
    let defined = (file.functions().zip(0..))
        .map(|(it, index)| (&*it.name.name, (Callee::Defined(index), it.params.len())));
    let mut resolver = Resolver {
        facts,
        field_counts: (file
            .structs()
            .map(|it| (&*it.name.name, it.fields.len() as u32)))
        .collect(),
        callees: (predefined.into_iter().map(|(name, it)| (name, (it, 1))))
            .chain(defined)
            .collect(),
        variables: Scopes::default(),
        slots_in_use: 0,
        most_slots: 0,
    };
    Program {
        functions: file.functions().map(|it| resolver.function(it)).collect(),
        main: match resolver.callees.get("main") {
            Some(&(Callee::Defined(index), 0)) => Some(index),
            _ => None,
        },
        most_fields: resolver.field_counts.into_values().max().unwrap_or(0),
    }
}

struct Resolver<'a> {
    facts: &'a Facts,
    field_counts: FxHashMap<&'a str, u32>,
    /// Each function, with its number of parameters.
    callees: FxHashMap<&'a str, (Callee, usize)>,
    variables: Scopes<ast::Name, Slot>,
    slots_in_use: u32,
    most_slots: u32,
}

impl Resolver<'_> {
    fn function(&mut self, it: &ast::Function) -> Function {
        self.most_slots = 0;
        let body = self.with_variables(&it.params, |resolver| resolver.block(&it.body));
        Function {
            name: it.name.name.clone(),
            params: it.params.len() as u32,
            slots: self.most_slots,
            body,
        }
    }

    fn with_variables<T>(
        &mut self,
        variables: &[ast::Variable],
        resolve: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (mark, slots_in_use) = (self.variables.mark(), self.slots_in_use);
        for variable in variables {
            self.variables
                .bind(variable.name.name.clone(), self.slots_in_use);
            self.slots_in_use += 1;
        }
        self.most_slots = self.most_slots.max(self.slots_in_use);
        let resolved = resolve(self);
        self.variables.restore(mark);
        self.slots_in_use = slots_in_use;
        resolved
    }

    fn block(&mut self, ast::Block { locals, stmts }: &ast::Block) -> Stmt {
        let first = self.slots_in_use;
        self.with_variables(locals, |r| {
            Stmt::Block(
                first..r.slots_in_use,
                stmts.iter().map(|s| r.stmt(s)).collect(),
            )
        })
    }

    fn stmt(&mut self, stmt: &ast::Stmt) -> Stmt {
        match stmt {
            ast::Stmt::Skip => Stmt::Block(0..0, Vec::new()),
            ast::Stmt::Expr(e) => Stmt::Eval(self.expr(e), e.span),
            ast::Stmt::If(e, then, otherwise) => {
                let (then, otherwise) = (self.stmt(then), self.stmt(otherwise));
                Stmt::If(self.expr(e), e.span, then.into(), otherwise.into())
            }
            ast::Stmt::While(e, body) => Stmt::While(self.expr(e), e.span, self.stmt(body).into()),
            ast::Stmt::Block(block) => self.block(block),
            ast::Stmt::Return(e) => Stmt::Return(self.expr(e), e.span),
        }
    }

    fn expr(&self, expr: &ast::Expr) -> Expr {
        self.meaning(expr).unwrap_or(Expr::Meaningless)
    }

    fn meaning(&self, expr: &ast::Expr) -> Option<Expr> {
        let boxed = |operand| Box::new(self.expr(operand));
        Some(match &expr.kind {
            ExprKind::Constant(value) => Expr::Constant(*value),
            ExprKind::Var(x) => Expr::Local(*self.variables.get(&x.name)?),
            ExprKind::Arrow(pointer, x) => {
                Expr::Field(boxed(pointer), *self.facts.field_slots.get(&x.span)?)
            }
            ExprKind::SizeOf(structure) => {
                let bytes = self.field_counts.get(&*structure.name)? * FIELD_BYTES;
                Expr::Constant(bytes.cast_signed())
            }
            ExprKind::Assign(target, value) => match self.meaning(target)? {
                Expr::Local(slot) => Expr::SetLocal(slot, boxed(value)),
                Expr::Field(pointer, field) => Expr::SetField(pointer, field, boxed(value)),
                _ => return None,
            },
            ExprKind::Neg(operand) => Expr::Neg(boxed(operand)),
            ExprKind::Not(operand) => Expr::Not(boxed(operand)),
            ExprKind::Binary(BinOp::Compare(op), left, right)
                if op.is_ordering() && self.facts.compared_pointers.contains(&left.span) =>
            {
                Expr::OrderPointers(*op, boxed(left), boxed(right))
            }
            ExprKind::Binary(op, left, right) => Expr::Binary(*op, boxed(left), boxed(right)),
            ExprKind::Call(f, args) => {
                let (callee, _) = self.callees.get(&*f.name).filter(|it| it.1 == args.len())?;
                Expr::Call(*callee, args.iter().map(|arg| self.expr(arg)).collect())
            }
        })
    }
}
