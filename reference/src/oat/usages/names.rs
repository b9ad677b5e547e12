//! Follows the names of a program through its scopes, whether or not it is well typed.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::oat::ast::{
    Binding, Block, Decl, Expr, ExprKind, For, Name, Program, RefType, ReturnType, Stmt, StmtKind,
    Type,
};
use crate::oat::builtins::Builtin;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ScopeKind {
    Block,
    For,
    IfNonNull,
    ArrayInit,
}

#[derive(Default)]
pub struct Names {
    pub local_hides_global: bool,
    pub hiding_local_is_used: bool,
    pub hiding_local_is_assigned: bool,
    pub ifq_hides_local: bool,
    pub step_names_body_variable: bool,
    pub initializer_names_function: bool,
    pub has_forward_reference: bool,
    /// The kinds of scope after whose end one of its names is used or declared again.
    recurring: FxHashSet<ScopeKind>,

    /// Whether each global name is a function's.
    globals: FxHashMap<Name, bool>,
    /// The globals and structs whose declarations are still to come.
    below: FxHashSet<Name>,
    locals: Vec<Name>,
    /// The names of the current function that have gone out of scope, and out of what.
    ended: FxHashMap<Name, ScopeKind>,
}

impl Names {
    pub fn of(program: &Program) -> Self {
        let mut names = Self::default();
        let functions = program.functions().map(|it| (it.name.name.clone(), true));
        let values = program.globals().map(|it| (it.name.name.clone(), false));
        let builtins = Builtin::ALL.map(|builtin| (builtin.name().into(), true));
        names.globals = functions.chain(values).chain(builtins).collect();
        names.below = program.decls.iter().map(name_of).cloned().collect();
        program.decls.iter().for_each(|decl| names.decl(decl));
        names
    }

    pub fn recurs_after(&self, kind: ScopeKind) -> bool {
        self.recurring.contains(&kind)
    }

    fn decl(&mut self, decl: &Decl) {
        self.below.remove(name_of(decl));
        match decl {
            Decl::Global(global) => {
                self.expr(&global.value);
                global.value.each_expr(&mut |part| {
                    self.initializer_names_function |=
                        matches!(&part.kind, ExprKind::Var(x) if self.globals.get(x) == Some(&true));
                });
            }
            Decl::Struct(declared) => declared.fields.iter().for_each(|it| self.ty(&it.ty.ty)),
            Decl::Function(function) => {
                self.ty(&Type::function(function.signature()));
                let params = function.params.iter();
                self.locals = params.map(|param| param.name.name.clone()).collect();
                function.body.iter().for_each(|stmt| self.stmt(stmt));
            }
        }
        self.locals.clear();
        self.ended.clear();
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Declare(local) => self.declare(local),
            StmtKind::For(it) => self.scope(ScopeKind::For, |names| names.for_loop(it)),
            StmtKind::If(it) => {
                self.expr(&it.condition);
                self.block(&it.then);
                self.block(&it.otherwise);
            }
            StmtKind::IfNonNull(it) => {
                self.expr(&it.scrutinee);
                self.ifq_hides_local |= self.locals.contains(&it.name.name);
                self.scope(ScopeKind::IfNonNull, |names| {
                    names.locals.push(it.name.name.clone());
                    names.block(&it.then);
                });
                self.block(&it.otherwise);
            }
            StmtKind::While { condition, body } => {
                self.expr(condition);
                self.block(body);
            }
            StmtKind::Assign { target, value } => {
                self.hiding_local_is_assigned |= matches!(&target.kind, ExprKind::Var(x)
                    if self.locals.contains(x) && self.globals.get(x) == Some(&true));
                self.expr(target);
                self.expr(value);
            }
            StmtKind::Call(_) | StmtKind::Return(_) => {
                stmt.parts().0.into_iter().for_each(|it| self.expr(it));
            }
        }
    }

    fn for_loop(&mut self, it: &For) {
        it.decls.iter().for_each(|local| self.declare(local));
        it.condition.iter().for_each(|it| self.expr(it));
        if let Some(step) = &it.step {
            self.scope(ScopeKind::For, |names| names.stmt(step));
            let in_body = |x: &Name| it.body.iter().any(|stmt| declared_by(stmt) == Some(x));
            self.step_names_body_variable |= declared_by(step).is_some_and(in_body);
            step.each_expr(&mut |part| {
                self.step_names_body_variable |=
                    matches!(&part.kind, ExprKind::Var(x) if in_body(x));
            });
        }
        self.block(&it.body);
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Var(x) if self.locals.contains(x) => {
                self.hiding_local_is_used |= self.globals.contains_key(x);
                self.recurring.extend(self.ended.get(x));
            }
            ExprKind::Var(x) | ExprKind::FunctionName(x) => {
                self.has_forward_reference |= self.below.contains(x);
                self.recurring.extend(self.ended.get(x));
            }
            ExprKind::ArrayInit(init) => {
                self.ty(&init.element.ty);
                self.expr(&init.length);
                return self.scope(ScopeKind::ArrayInit, |names| {
                    names.bind(&init.index.name);
                    names.expr(&init.value);
                });
            }
            ExprKind::NewStruct { name, .. } => self.referent(&RefType::Struct(name.name.clone())),
            ExprKind::Null(referent) => self.referent(&referent.ty),
            ExprKind::ArrayLiteral { element, .. } | ExprKind::ArrayDefault { element, .. } => {
                self.ty(&element.ty);
            }
            _ => {}
        }
        expr.children().into_iter().for_each(|it| self.expr(it));
    }

    fn ty(&mut self, ty: &Type) {
        if let Type::Ref(referent) | Type::Nullable(referent) = ty {
            self.referent(referent);
        }
    }

    fn referent(&mut self, referent: &RefType) {
        match referent {
            RefType::String => {}
            RefType::Struct(name) => self.has_forward_reference |= self.below.contains(name),
            RefType::Array(element) => self.ty(element),
            RefType::Function(signature) => {
                signature.params.iter().for_each(|param| self.ty(param));
                if let ReturnType::Value(result) = &signature.result {
                    self.ty(result);
                }
            }
        }
    }

    fn declare(&mut self, Binding { name, value }: &Binding) {
        self.expr(value);
        self.local_hides_global |= self.globals.contains_key(&name.name);
        self.bind(&name.name);
    }

    fn bind(&mut self, name: &Name) {
        self.recurring.extend(self.ended.remove(name));
        self.locals.push(name.clone());
    }

    fn block(&mut self, block: &Block) {
        self.scope(ScopeKind::Block, |names| {
            block.iter().for_each(|stmt| names.stmt(stmt));
        });
    }

    fn scope(&mut self, kind: ScopeKind, inside: impl FnOnce(&mut Self)) {
        let outer = self.locals.len();
        inside(self);
        let ended = self.locals.drain(outer..).map(|name| (name, kind));
        self.ended.extend(ended);
    }
}

fn name_of(decl: &Decl) -> &Name {
    match decl {
        Decl::Global(global) => &global.name.name,
        Decl::Function(function) => &function.name.name,
        Decl::Struct(declared) => &declared.name.name,
    }
}

fn declared_by(stmt: &Stmt) -> Option<&Name> {
    match &stmt.kind {
        StmtKind::Declare(local) => Some(&local.name.name),
        _ => None,
    }
}
