//! Traversals of the syntax tree, shared and mutable.

use super::ast::{
    Block, Call, Decl, Expr, ExprKind, For, Function, If, IfNonNull, Program, Stmt, StmtKind,
};

macro_rules! traversals {
    ($children:ident, $parts:ident, $exprs:ident, $stmts:ident, $iter:ident $(, $mut:tt)?) => {
        impl Expr {
            /// The direct subexpressions, in written order.
            pub fn $children(&$($mut)? self) -> Vec<&$($mut)? Expr> {
                use ExprKind::*;
                match &$($mut)? self.kind {
                    Null(_) | Bool(_) | Int(_) | String(_) | Var(_) | FunctionName(_) => vec![],
                    ArrayLiteral { items, .. } => items.$iter().collect(),
                    NewStruct { fields, .. } => fields.$iter().map(|f| &$($mut)? f.value).collect(),
                    ArrayInit(init) => vec![&$($mut)? init.length, &$($mut)? init.value],
                    ArrayDefault { length: only, .. }
                    | Length(only)
                    | Field { record: only, .. }
                    | Unary(_, only) => vec![only],
                    Index { array: left, index: right } | Binary(_, left, right) => {
                        vec![left, right]
                    }
                    Call(call) => call.$children(),
                }
            }

            /// Visits this expression and all those inside it, parents first.
            pub fn $exprs(&$($mut)? self, visit: &mut impl FnMut(&$($mut)? Expr)) {
                visit(self);
                for child in self.$children() {
                    child.$exprs(visit);
                }
            }
        }

        impl Call {
            fn $children(&$($mut)? self) -> Vec<&$($mut)? Expr> {
                [&$($mut)? *self.callee].into_iter().chain(self.args.$iter()).collect()
            }
        }

        impl Stmt {
            /// The expressions and the statements that are directly inside, in written order.
            pub fn $parts(&$($mut)? self) -> (Vec<&$($mut)? Expr>, Vec<&$($mut)? Stmt>) {
                match &$($mut)? self.kind {
                    StmtKind::Assign { target, value } => (vec![target, value], vec![]),
                    StmtKind::Declare(local) => (vec![&$($mut)? local.value], vec![]),
                    StmtKind::Return(value) => (value.$iter().collect(), vec![]),
                    StmtKind::Call(call) => (call.$children(), vec![]),
                    StmtKind::If(it) => {
                        let inner = it.then.$iter().chain(it.otherwise.$iter());
                        (vec![&$($mut)? it.condition], inner.collect())
                    }
                    StmtKind::IfNonNull(it) => {
                        let inner = it.then.$iter().chain(it.otherwise.$iter());
                        (vec![&$($mut)? it.scrutinee], inner.collect())
                    }
                    StmtKind::While { condition, body } => (vec![condition], body.$iter().collect()),
                    StmtKind::For(For { decls, condition, step, body }) => {
                        let values = decls.$iter().map(|decl| &$($mut)? decl.value);
                        let step = step.$iter().map(|step| &$($mut)? **step);
                        (values.chain(condition).collect(), step.chain(body).collect())
                    }
                }
            }

            /// Visits this statement and all those inside it, parents first.
            pub fn $stmts(&$($mut)? self, visit: &mut impl FnMut(&$($mut)? Stmt)) {
                visit(self);
                for inner in self.$parts().1 {
                    inner.$stmts(visit);
                }
            }

            /// Visits every expression inside this statement, parents first.
            pub fn $exprs(&$($mut)? self, visit: &mut impl FnMut(&$($mut)? Expr)) {
                self.$stmts(&mut |stmt| stmt.$parts().0.into_iter().for_each(|e| e.$exprs(visit)));
            }
        }

        impl Program {
            /// Visits every statement, parents first.
            pub fn $stmts(&$($mut)? self, visit: &mut impl FnMut(&$($mut)? Stmt)) {
                for decl in self.decls.$iter() {
                    if let Decl::Function(function) = decl {
                        function.body.$iter().for_each(|stmt| stmt.$stmts(visit));
                    }
                }
            }

            /// Visits every expression, parents first.
            pub fn $exprs(&$($mut)? self, visit: &mut impl FnMut(&$($mut)? Expr)) {
                for decl in self.decls.$iter() {
                    match decl {
                        Decl::Global(global) => global.value.$exprs(visit),
                        Decl::Function(function) => {
                            function.body.$iter().for_each(|stmt| stmt.$exprs(visit));
                        }
                        Decl::Struct(_) => {}
                    }
                }
            }
        }
    };
}

traversals!(children, parts, each_expr, each_stmt, iter);
traversals!(
    children_mut,
    parts_mut,
    each_expr_mut,
    each_stmt_mut,
    iter_mut,
    mut
);

impl Function {
    /// Visits the body and every block inside it, parents first.
    pub fn each_block_mut(&mut self, visit: &mut impl FnMut(&mut Block)) {
        visit(&mut self.body);
        for stmt in &mut self.body {
            stmt.each_stmt_mut(&mut |inner| match &mut inner.kind {
                StmtKind::If(If {
                    then, otherwise, ..
                })
                | StmtKind::IfNonNull(IfNonNull {
                    then, otherwise, ..
                }) => {
                    visit(then);
                    visit(otherwise);
                }
                StmtKind::While { body, .. } | StmtKind::For(For { body, .. }) => visit(body),
                _ => {}
            });
        }
    }
}
