//! Traversals of the syntax tree, shared and mutable, and what the form of a statement implies.
//!
//! A pass that treats most statements alike asks here, so that a new one is described only once.

use super::ast::{
    Block, Call, Decl, Expr, ExprKind, For, Function, Name, Program, RefType, Stmt, StmtKind,
};

macro_rules! traversals {
    ($children:ident, $parts:ident, $exprs:ident, $stmts:ident, $blocks:ident, $bound:ident, $iter:ident $(, $mut:tt)?) => {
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

            /// The blocks that are directly inside, in written order.
            pub fn $blocks(&$($mut)? self) -> Vec<&$($mut)? Block> {
                use StmtKind::*;
                match &$($mut)? self.kind {
                    If(it) => vec![&$($mut)? it.then, &$($mut)? it.otherwise],
                    IfNonNull(it) => vec![&$($mut)? it.then, &$($mut)? it.otherwise],
                    While { body, .. } => vec![body],
                    For(it) => vec![&$($mut)? it.body],
                    Assign { .. } | Declare(_) | Return(_) | Call(_) => vec![],
                }
            }

            /// The variables that this statement itself binds, each with its type if that is written.
            pub fn $bound(&$($mut)? self) -> Vec<(&$($mut)? Name, Option<&$($mut)? RefType>)> {
                use StmtKind::*;
                match &$($mut)? self.kind {
                    Declare(local) => vec![(&$($mut)? local.name.name, None)],
                    IfNonNull(it) => vec![(&$($mut)? it.name.name, Some(&$($mut)? it.ty.ty))],
                    For(it) => it.decls.$iter().map(|it| (&$($mut)? it.name.name, None)).collect(),
                    Assign { .. } | Return(_) | Call(_) | If(_) | While { .. } => vec![],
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

traversals!(children, parts, each_expr, each_stmt, blocks, bound, iter);
traversals!(
    children_mut,
    parts_mut,
    each_expr_mut,
    each_stmt_mut,
    blocks_mut,
    bound_mut,
    iter_mut,
    mut
);

impl Stmt {
    /// The variable that stays in scope after this statement.
    pub fn declared(&self) -> Option<&Name> {
        use StmtKind::*;
        match &self.kind {
            Declare(local) => Some(&local.name.name),
            Assign { .. } | Return(_) | Call(_) | If(_) | IfNonNull(_) | While { .. } | For(_) => {
                None
            }
        }
    }
}

/// Whether every way through `block` ends in a `return`.
pub fn returns(block: &Block) -> bool {
    use StmtKind::*;
    block.last().is_some_and(|last| match &last.kind {
        Return(_) => true,
        If(it) => returns(&it.then) && returns(&it.otherwise),
        IfNonNull(it) => returns(&it.then) && returns(&it.otherwise),
        Assign { .. } | Declare(_) | Call(_) | While { .. } | For(_) => false,
    })
}

impl Function {
    /// Visits the body and every block inside it, parents first.
    pub fn each_block_mut(&mut self, visit: &mut impl FnMut(&mut Block)) {
        visit(&mut self.body);
        for stmt in &mut self.body {
            stmt.each_stmt_mut(&mut |inner| inner.blocks_mut().into_iter().for_each(&mut *visit));
        }
    }
}
