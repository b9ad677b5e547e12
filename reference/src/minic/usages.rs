//! The ways of using a rule that compilers tend to treat as cases of their own.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::ast::{
    Arith, BinOp, Block, Comparison, Expr, ExprKind, File, Logic, Name, Stmt, Variable,
};
use super::typing::rules::Rule::{self, *};
use crate::Usage;
use crate::common::scopes::Scopes;

const fn usage(rule: Rule, clause: &'static str) -> Usage {
    let rule = rule.id();
    Usage { rule, clause }
}

const OPERATORS: [(BinOp, Usage); 12] = [
    (BinOp::Arith(Arith::Add), usage(TYP_ARITH, "`+` is used")),
    (
        BinOp::Arith(Arith::Sub),
        usage(TYP_ARITH, "binary `-` is used"),
    ),
    (BinOp::Arith(Arith::Mul), usage(TYP_ARITH, "`*` is used")),
    (BinOp::Arith(Arith::Div), usage(TYP_ARITH, "`/` is used")),
    (
        BinOp::Compare(Comparison::Eq),
        usage(TYP_COMPARE, "`==` is used"),
    ),
    (
        BinOp::Compare(Comparison::Ne),
        usage(TYP_COMPARE, "`!=` is used"),
    ),
    (
        BinOp::Compare(Comparison::Lt),
        usage(TYP_COMPARE, "`<` is used"),
    ),
    (
        BinOp::Compare(Comparison::Le),
        usage(TYP_COMPARE, "`<=` is used"),
    ),
    (
        BinOp::Compare(Comparison::Gt),
        usage(TYP_COMPARE, "`>` is used"),
    ),
    (
        BinOp::Compare(Comparison::Ge),
        usage(TYP_COMPARE, "`>=` is used"),
    ),
    (BinOp::Logic(Logic::And), usage(TYP_LOGIC, "`&&` is used")),
    (BinOp::Logic(Logic::Or), usage(TYP_LOGIC, "`||` is used")),
];

const MANY_ARGUMENTS: Usage = usage(
    TYP_CALL,
    "a call has more arguments than there are registers for",
);
const OUT_OF_SCOPE: Usage = usage(TYP_VAR, "a variable is named after the end of its scope");
const SHADOWING: Usage = usage(STMT_BLOCK, "a variable hides another");
const DEAD_CODE: Usage = usage(STMT_BLOCK, "a statement follows a `return`");
const NAMED_LIKE_STRUCT: Usage = usage(DECL_FUNCTION, "a function has the name of a structure");

pub fn all() -> Vec<Usage> {
    let others = [
        MANY_ARGUMENTS,
        OUT_OF_SCOPE,
        SHADOWING,
        DEAD_CODE,
        NAMED_LIKE_STRUCT,
    ];
    OPERATORS
        .into_iter()
        .map(|(_, it)| it)
        .chain(others)
        .collect()
}

pub fn find(file: &File) -> Vec<Usage> {
    let structs: FxHashSet<_> = file.structs().map(|it| &it.name.name).collect();
    let mut search = Search::default();
    for function in file.functions() {
        search.note(structs.contains(&function.name.name), NAMED_LIKE_STRUCT);
        search.with_variables(&function.params, |search| search.block(&function.body));
    }
    search.found.into_iter().collect()
}

#[derive(Default)]
struct Search {
    visible: Scopes<Name, ()>,
    /// Every variable that has been declared so far, in any scope.
    declared: FxHashSet<Name>,
    found: BTreeSet<Usage>,
}

impl Search {
    fn note(&mut self, is_present: bool, usage: Usage) {
        self.found.extend(is_present.then_some(usage));
    }

    fn with_variables(&mut self, variables: &[Variable], search: impl FnOnce(&mut Self)) {
        let mark = self.visible.mark();
        let hides = (variables.iter()).any(|it| self.visible.get(&it.name.name).is_some());
        self.note(hides, SHADOWING);
        for Variable { name, .. } in variables {
            self.visible.bind(name.name.clone(), ());
            self.declared.insert(name.name.clone());
        }
        search(self);
        self.visible.restore(mark);
    }

    fn block(&mut self, Block { locals, stmts }: &Block) {
        let mut before_last = stmts.iter().rev().skip(1);
        self.note(
            before_last.any(|it| matches!(it, Stmt::Return(_))),
            DEAD_CODE,
        );
        self.with_variables(locals, |search| stmts.iter().for_each(|it| search.stmt(it)));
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
            ExprKind::Var(x) if self.visible.get(&x.name).is_none() => {
                self.note(self.declared.contains(&x.name), OUT_OF_SCOPE);
            }
            ExprKind::Binary(op, ..) => {
                let entry = OPERATORS.iter().find(|(other, _)| other == op);
                self.found.extend(entry.map(|(_, usage)| usage));
            }
            ExprKind::Call(_, args) => self.note(args.len() > 6, MANY_ARGUMENTS),
            _ => {}
        }
        expr.operands().for_each(|it| self.expr(it));
    }
}
