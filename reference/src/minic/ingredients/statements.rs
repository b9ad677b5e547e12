//! The ingredients of functions, scopes and statements.

use rustc_hash::{FxHashMap, FxHashSet};

use super::constructs::*;
use super::expressions::{Use, constant, has_effect};
use super::{Life, Walk};
use crate::minic::ast::{Block, Expr, ExprKind, File, Name, Stmt, Variable, WrittenType};

/// The calling convention has six registers that a call preserves, and twice as many to work with.
const SAVED_REGISTERS: usize = 6;

/// What a file declares. Fields go by their names alone, as the walk knows no types.
#[derive(Default)]
pub struct Declarations<'a> {
    structs: FxHashSet<&'a Name>,
    /// Each field of a name: its position in its structure, and whether it is a pointer.
    pub fields: FxHashMap<&'a Name, Vec<(usize, bool)>>,
    /// Whether each function returns a pointer.
    pub functions: FxHashMap<&'a Name, bool>,
}

impl<'a> Declarations<'a> {
    pub fn of(file: &'a File) -> Self {
        let mut found = Self::default();
        for structure in file.structs() {
            found.structs.insert(&structure.name.name);
            for (position, Variable { ty, name }) in structure.fields.iter().enumerate() {
                let namesakes = found.fields.entry(&name.name).or_default();
                namesakes.push((position, is_pointer(ty)));
            }
        }
        let functions = file.functions();
        found.functions = functions
            .map(|it| (&it.name.name, is_pointer(&it.result)))
            .collect();
        found
    }
}

impl Walk<'_> {
    pub(super) fn function(&mut self) {
        let function = self.function;
        let variables = function.params.len() + function.body.locals.len();
        self.is_crowded = variables > SAVED_REGISTERS;
        self.note_if(self.is_crowded, MANY_VARIABLES, ANYWHERE);
        self.note_if(variables > 2 * SAVED_REGISTERS, CROWDED, ANYWHERE);
        let is_named_like_struct = self.declarations.structs.contains(&function.name.name);
        self.note_if(is_named_like_struct, NAMED_LIKE_STRUCT, ANYWHERE);
        let ends_in_return = matches!(function.body.stmts.last(), Some(Stmt::Return(_)));
        self.note_if(!ends_in_return, NO_RETURN, ANYWHERE);
        self.with_variables(&function.params, |walk| walk.block(&function.body));
    }

    fn with_variables(&mut self, variables: &[Variable], walk: impl FnOnce(&mut Self)) {
        let (mark, first) = (self.visible.mark(), self.variables.len());
        let hides = |it: &Variable| self.visible.get(&it.name.name).is_some();
        let hiders: Vec<_> = variables.iter().map(hides).collect();
        for Variable { ty, name } in variables {
            self.visible.bind(name.name.clone(), self.variables.len());
            self.declared.insert(name.name.clone());
            self.variables.push(Life {
                is_pointer: is_pointer(ty),
                calls_when_set: self.calls,
                mentions: vec![name.span],
                ..Life::default()
            });
        }
        walk(self);
        self.visible.restore(mark);

        for ((variable, hides), position) in variables.iter().zip(hiders).zip(first..) {
            let life = std::mem::take(&mut self.variables[position]);
            let is_parameter = position < self.function.params.len();
            self.note_if(!life.is_read && life.is_assigned, NEVER_READ, ANYWHERE);
            self.note_if(!life.is_read && is_parameter, UNUSED_PARAMETER, ANYWHERE);
            if self.note_if(hides, SHADOWING, ANYWHERE) {
                let new = format!("{}_{position}", variable.name.name);
                let renamed = life.mentions.iter().map(|&span| (span, new.clone()));
                self.edits.extend(renamed);
            }
        }
    }

    fn block(&mut self, Block { locals, stmts }: &Block) {
        let mut before_last = stmts.iter().rev().skip(1);
        let has_dead_code = before_last.any(|it| matches!(it, Stmt::Return(_)));
        self.note_if(has_dead_code, DEAD_CODE, ANYWHERE);
        self.with_variables(locals, |walk| stmts.iter().for_each(|it| walk.stmt(it)));
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Skip => {}
            Stmt::Expr(expr) => self.expr(expr, Use::Dropped),
            Stmt::If(condition, then, otherwise) => {
                self.note_if(!is_empty(otherwise), IF, WITH_ELSE);
                self.branch(IF, condition, then);
                self.stmt(then);
                self.stmt(otherwise);
            }
            Stmt::While(condition, body) => {
                self.branch(WHILE, condition, body);
                let in_loop = std::mem::replace(&mut self.in_loop, true);
                self.stmt(body);
                self.in_loop = in_loop;
            }
            Stmt::Block(block) => {
                self.note_if(!block.locals.is_empty(), INNER_VARIABLE, ANYWHERE);
                self.block(block);
            }
            Stmt::Return(value) => {
                self.note_if(self.in_loop, RETURN, IN_LOOP);
                if let ExprKind::Call(callee, _) = &value.kind
                    && callee.name == self.function.name.name
                {
                    self.note_in(value, (RECURSION, IN_RETURN), Some("$same($0)"));
                }
                self.expr(value, Use::Value);
            }
        }
    }

    /// What `if` and `while` have in common.
    fn branch(&mut self, statement: Construct, condition: &Expr, body: &Stmt) {
        self.note(statement, ANYWHERE);
        self.note_if(self.in_loop, statement, IN_LOOP);
        self.note_if(is_empty(body), statement, WITH_EMPTY_BODY);
        if constant(condition).is_some() {
            let ingredient = (statement, WITH_CONSTANT_CONDITION);
            self.note_in(condition, ingredient, Some("$same($0)"));
        }
        if has_effect(condition) {
            self.note_in(condition, (statement, WITH_EFFECT_IN_CONDITION), None);
        }
        if self.is_pointer(condition) {
            self.note_in(condition, (statement, WITH_POINTER), Some("$0 != 0"));
        }
        self.expr(condition, Use::Condition);
    }
}

fn is_pointer(ty: &WrittenType) -> bool {
    matches!(ty, WrittenType::Pointer(_))
}

fn is_empty(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::Skip => true,
        Stmt::Block(block) => block.stmts.is_empty(),
        Stmt::Expr(_) | Stmt::If(..) | Stmt::While(..) | Stmt::Return(_) => false,
    }
}
