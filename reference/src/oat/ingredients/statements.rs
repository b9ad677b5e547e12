//! The ingredients of statements.

use super::Walk;
use super::constructs::*;
use super::expressions::Slot;
use crate::oat::ast::{
    Binding, Block, ExprKind, For, If, IfNonNull, Name, ReturnType, Stmt, StmtKind, Type, UnOp,
};
use crate::oat::nodes::boolean;
use crate::oat::walk::returns;

fn condition() -> Slot {
    Slot::new("as a condition")
}

impl Walk {
    /// Walks a function's body, or a block whose scope is open.
    pub(super) fn statements(&mut self, block: &mut Block) {
        let is_doomed = std::mem::take(&mut self.is_doomed);
        let end = block.last().map_or(0, |last| last.span.end);
        block.retain_mut(|stmt| {
            self.note_fault_after(stmt, end);
            self.stmt(stmt);
            !std::mem::take(&mut self.is_doomed)
        });
        self.is_doomed = is_doomed;
    }

    fn block(&mut self, outer: Construct, block: &mut Block) {
        let again = if outer == WHILE {
            AFTER_WHILE
        } else {
            AFTER_BLOCK
        };
        self.inside(outer, |walk| {
            walk.scope(again, |walk| walk.statements(block))
        });
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Declare(local) => self.declare(local),
            StmtKind::Assign { target, value } => {
                let ty = self.target(target);
                self.expr(
                    value,
                    Slot::new("on the right of `=`").expecting(ty, SUBTYPE_ASSIGNED),
                );
            }
            StmtKind::Call(call) => self.call_statement(call),
            StmtKind::Return(Some(value)) => {
                let result = match &self.function {
                    Some((_, ReturnType::Value(ty))) => ty.clone(),
                    _ => Type::Unknown,
                };
                self.note_statement(RETURN, of_type(&result).as_slice());
                self.expr(
                    value,
                    Slot::new("in a `return`").expecting(result, SUBTYPE_RETURNED),
                );
            }
            StmtKind::Return(None) => {
                self.note_statement(VOID_RETURN, &[]);
                if !self.open.is_empty() {
                    self.note_fixed(EARLY_VOID_RETURN, &[]);
                }
            }
            StmtKind::If(it) => self.if_else(it),
            StmtKind::IfNonNull(it) => self.if_non_null(it),
            StmtKind::While {
                condition: test,
                body,
            } => {
                self.note_statement(WHILE, body.is_empty().then_some(EMPTY).as_slice());
                if returns(body) {
                    self.note_fixed(WHILE_RETURNING, &[]);
                }
                self.looping(|walk| {
                    walk.expr(test, condition());
                    walk.block(WHILE, body);
                });
            }
            StmtKind::For(it) => self.scope(AFTER_FOR, |walk| walk.for_loop(it)),
        }
    }

    /// `end` is the end of the block that `stmt` is in.
    fn note_fault_after(&mut self, stmt: &Stmt, end: u32) {
        let construct = match stmt.kind {
            StmtKind::If(_) => FAULT_AFTER_IF,
            StmtKind::IfNonNull(_) => FAULT_AFTER_IFQ,
            StmtKind::While { .. } => FAULT_AFTER_WHILE,
            StmtKind::For(_) => FAULT_AFTER_FOR,
            StmtKind::Assign { .. }
            | StmtKind::Declare(_)
            | StmtKind::Return(_)
            | StmtKind::Call(_) => return,
        };
        if self
            .fault
            .is_some_and(|it| (stmt.span.end..end).contains(&it.start))
        {
            self.note(construct, ANYWHERE);
        }
    }

    fn note_statement(&mut self, construct: Construct, contexts: &[Context]) {
        self.is_doomed |= self.note_here(construct, contexts);
    }

    fn looping(&mut self, repeated: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.in_loop, true);
        repeated(self);
        self.in_loop = outer;
    }

    fn declare(&mut self, Binding { name, value }: &mut Binding) {
        let ty = self.expr(value, Slot::new("as the value of a `var`"));
        self.note_statement(DECLARATION, of_type(&ty).as_slice());
        if self.scopes.globals.contains_key(&name.name) {
            self.note_name(HIDES_GLOBAL);
        }
        self.bind(&mut name.name, ty, LOCAL);
    }

    fn note_branches(
        &mut self,
        construct: Construct,
        returning: [Construct; 3],
        blocks: [&Block; 2],
    ) {
        let [then, otherwise] = blocks;
        let contexts = [(then.is_empty(), EMPTY), (!otherwise.is_empty(), WITH_ELSE)];
        let contexts = contexts.into_iter().filter(|it| it.0).map(|it| it.1);
        self.note_statement(construct, &contexts.collect::<Vec<_>>());
        self.note_fixed(
            returning[blocks.into_iter().filter(|it| returns(it)).count()],
            &[],
        );
    }

    fn if_else(&mut self, it: &mut If) {
        self.note_branches(IF, IF_RETURNING, [&it.then, &it.otherwise]);
        if matches!(it.condition.kind, ExprKind::Unary(UnOp::Not, _)) {
            self.note_fixed(NEGATED_CONDITION, &[]);
        }
        self.expr(&mut it.condition, condition());
        self.block(IF, &mut it.then);
        self.block(IF, &mut it.otherwise);
    }

    fn if_non_null(&mut self, it: &mut IfNonNull) {
        self.note_branches(IFQ, IFQ_RETURNING, [&it.then, &it.otherwise]);
        let (bound, nullable) = (
            Type::Ref(it.ty.ty.clone()),
            Type::Nullable(it.ty.ty.clone()),
        );
        self.written(&bound);
        self.note_fixed(IFQ, of_type(&bound).as_slice());
        let slot = Slot::new(TESTED_BY_IFQ);
        let tested = self.expr(
            &mut it.scrutinee,
            slot.expecting(nullable.clone(), SUBTYPE_TESTED),
        );
        let name = &mut it.name.name;
        if self.scopes.local(name).is_some() {
            self.note_name(IFQ_HIDES_LOCAL);
        } else if self.scopes.globals.contains_key(name) {
            self.note_name(IFQ_HIDES_GLOBAL);
        }
        self.scope(AFTER_IFQ, |walk| {
            let use_of_it = if tested == nullable {
                BOUND_BY_IFQ
            } else {
                WIDENED_BY_IFQ
            };
            walk.bind(name, bound, use_of_it);
            walk.block(IFQ, &mut it.then);
        });
        self.block(IFQ, &mut it.otherwise);
    }

    fn for_loop(&mut self, it: &mut For) {
        self.note_statement(FOR, it.body.is_empty().then_some(EMPTY).as_slice());
        if it.condition.is_none() && self.note(FOR_WITHOUT_CONDITION, ANYWHERE) {
            it.condition = Some(boolean(true));
        }
        let forms = [
            (it.step.is_none(), FOR_WITHOUT_STEP),
            (it.decls.is_empty(), FOR_WITHOUT_DECLARATION),
            (it.decls.len() > 1, FOR_WITH_DECLARATIONS),
            (returns(&it.body), FOR_RETURNING),
        ];
        for (_, form) in forms.into_iter().filter(|it| it.0) {
            self.note_fixed(form, &[]);
        }
        if it
            .step
            .as_ref()
            .is_some_and(|step| names_variable_of(step, &it.body))
        {
            self.note_name(STEP_NAMES_BODY);
        }
        it.decls.iter_mut().for_each(|local| self.declare(local));
        self.looping(|walk| {
            if let Some(test) = &mut it.condition {
                walk.expr(test, condition());
            }
            if let Some(step) = &mut it.step {
                walk.scope(AFTER_FOR, |walk| walk.stmt(step));
            }
            walk.block(FOR, &mut it.body);
        });
    }
}

fn names_variable_of(step: &Stmt, body: &Block) -> bool {
    let in_body = |name: &Name| body.iter().any(|stmt| stmt.declared() == Some(name));
    let mut found = step.declared().is_some_and(in_body);
    step.each_expr(&mut |part| found |= matches!(&part.kind, ExprKind::Var(name) if in_body(name)));
    found
}
