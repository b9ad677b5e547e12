//! Finds the contested points that show in a program's tokens or in its tree.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::ast::{Block, Expr, ExprKind, File, Function, Ident, Name, Stmt, Variable};
use super::editions::ALLOCATORS;
use super::points;
use super::token::Symbol::{Comma, LParen, Minus, RParen, Struct};
use super::token::{Token, TokenKind};
use crate::PointId;
use crate::common::c_library;
use crate::common::scopes::Scopes;

/// Most of these programs do not parse, so they have no tree to search.
pub fn in_tokens(tokens: &[Token]) -> impl Iterator<Item = PointId> {
    use TokenKind::{Ident, Symbol};
    tokens.windows(3).filter_map(|three| {
        let is_joined = three[0].span.end == three[1].span.start;
        match [&three[0].kind, &three[1].kind, &three[2].kind] {
            [Symbol(Minus), Symbol(Minus), _] if is_joined => Some(points::DOUBLE_MINUS),
            [Symbol(Comma), Symbol(RParen), _] => Some(points::TRAILING_COMMA),
            [Ident(name), Symbol(LParen), Symbol(Struct)] if ALLOCATORS.contains(&&**name) => {
                Some(points::MALLOC_STRUCT)
            }
            // Before a name, as in `void f()`, it is an error whether or not it is a keyword.
            [Ident(name), Symbol(_), _] if &**name == "void" => Some(points::VOID_NAME),
            _ => None,
        }
    })
}

pub fn in_tree(file: &File, allocator: &'static str) -> BTreeSet<PointId> {
    let mut search = Search {
        allocator,
        functions: file.functions().map(|it| &*it.name.name).collect(),
        variables: Scopes::default(),
        in_allocation: false,
        points: BTreeSet::new(),
    };
    search.functions.extend(["putchar", allocator]);
    file.functions().for_each(|it| search.function(it));
    search.points
}

/// Whether a compiler that emits `name` as it stands risks a clash with the C library, with the
/// start-up code, or with the labels that the course's skeletons make up.
fn is_linker_name(name: &str) -> bool {
    let is_number = |text: &str| text.parse::<u64>().is_ok();
    c_library::has_name(name)
        || name.starts_with('_')
        || name.strip_prefix('L').is_some_and(is_number)
}

struct Search<'a> {
    allocator: &'static str,
    functions: FxHashSet<&'a str>,
    variables: Scopes<Name, ()>,
    /// Whether this is the allocator's argument, where any layout's `sizeof` is the right size.
    in_allocation: bool,
    points: BTreeSet<PointId>,
}

impl Search<'_> {
    fn touch_if(&mut self, touches: bool, point: PointId) {
        self.points.extend(touches.then_some(point));
    }

    fn function(
        &mut self,
        Function {
            name, params, body, ..
        }: &Function,
    ) {
        self.function_name(name);
        match &*name.name {
            "main" => self.touch_if(!params.is_empty(), points::MAIN_PARAMETERS),
            // To define one of these is a type error, so the linker never sees it.
            name if name == "putchar" || name == self.allocator => {}
            name => self.touch_if(is_linker_name(name), points::LINKER_NAME),
        }
        let names: FxHashSet<_> = params.iter().map(|param| &param.name.name).collect();
        let redeclares = body.locals.iter().any(|it| names.contains(&it.name.name));
        self.touch_if(redeclares, points::REDECLARED_PARAMETER);
        self.with_variables(params, |search| search.block(body));
    }

    fn function_name(&mut self, Ident { name, .. }: &Ident) {
        let is_other = ALLOCATORS.contains(&&**name) && **name != *self.allocator;
        self.touch_if(is_other, points::OTHER_ALLOCATOR);
    }

    fn with_variables(&mut self, variables: &[Variable], search: impl FnOnce(&mut Self)) {
        let mark = self.variables.mark();
        for variable in variables {
            self.variables.bind(variable.name.name.clone(), ());
        }
        search(self);
        self.variables.restore(mark);
    }

    fn block(&mut self, Block { locals, stmts }: &Block) {
        self.with_variables(locals, |search| stmts.iter().for_each(|s| search.stmt(s)));
    }

    fn stmt(&mut self, stmt: &Stmt) {
        if let Stmt::Block(block) = stmt {
            return self.block(block);
        }
        stmt.expr().into_iter().for_each(|it| self.expr(it));
        stmt.bodies().for_each(|it| self.stmt(it));
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::SizeOf(_) => self.touch_if(!self.in_allocation, points::STRUCTURE_SIZE),
            ExprKind::Call(callee, args) => self.call(callee, args),
            _ => expr.operands().for_each(|it| self.expr(it)),
        }
    }

    fn call(&mut self, callee: &Ident, args: &[Expr]) {
        self.function_name(callee);
        let is_shadowed =
            self.variables.get(&callee.name).is_some() && self.functions.contains(&*callee.name);
        self.touch_if(is_shadowed, points::SHADOWED_FUNCTION);
        let allocates = *callee.name == *self.allocator;
        let outer = std::mem::replace(&mut self.in_allocation, allocates);
        args.iter().for_each(|arg| self.expr(arg));
        self.in_allocation = outer;
    }
}
