//! The ways of using a rule that compilers tend to treat as cases of their own.

mod names;

use self::names::{Names, ScopeKind};
use super::ast::{BinOp, Block, Call, ExprKind, Program, StmtKind, UnOp, Version};
use super::{v1::rules::Rule as V1, v2::rules::Rule as V2};
use crate::Usage;

/// A program, and what becomes of the names in it.
struct Facts<'a> {
    program: &'a Program,
    names: Names,
}

/// The rule in each version, the clause, and whether a program has the usage.
type Entry = (V2, Option<V1>, &'static str, fn(&Facts) -> bool);

#[rustfmt::skip]
const USAGES: &[Entry] = &[
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`+` is used", |p| p.applies(BinOp::Add)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "binary `-` is used", |p| p.applies(BinOp::Sub)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`*` is used", |p| p.applies(BinOp::Mul)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`<<` is used", |p| p.applies(BinOp::Shl)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`>>` is used", |p| p.applies(BinOp::Shr)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`>>>` is used", |p| p.applies(BinOp::Sar)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`[&]` is used", |p| p.applies(BinOp::BitAnd)),
    (V2::TYP_INTOPS, Some(V1::TYP_INTOPS), "`[|]` is used", |p| p.applies(BinOp::BitOr)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "`<` is used", |p| p.applies(BinOp::Lt)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "`<=` is used", |p| p.applies(BinOp::Le)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "`>` is used", |p| p.applies(BinOp::Gt)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "`>=` is used", |p| p.applies(BinOp::Ge)),
    (V2::TYP_CMPOPS, Some(V1::TYP_CMPOPS), "numbers are ordered, and some may be negative",
        |p| [BinOp::Lt, BinOp::Le, BinOp::Gt, BinOp::Ge].into_iter().any(|op| p.applies(op))
            && p.has_expr(|it| matches!(it, ExprKind::Unary(UnOp::Neg | UnOp::BitNot, _)))),
    (V2::TYP_BOOLOPS, Some(V1::TYP_BOOLOPS), "`&` is used", |p| p.applies(BinOp::And)),
    (V2::TYP_BOOLOPS, Some(V1::TYP_BOOLOPS), "`|` is used", |p| p.applies(BinOp::Or)),
    (V2::TYP_INT, Some(V1::TYP_INT), "a literal needs more than 32 bits",
        |p| p.has_expr(|it| matches!(it, ExprKind::Int(n) if i32::try_from(*n).is_err()))),
    (V2::TYP_CALL, Some(V1::TYP_CALL), "a call has more arguments than there are registers for",
        |p| p.has_call(|call| call.args.len() > 6)),
    (V2::TYP_STRUCTEX, None, "a new struct's fields are not in the declared order",
        |p| p.has_expr(|it| p.permutes_fields(it))),
    (V2::TYP_GGDECL, None, "a global struct's fields are not in the declared order",
        |p| p.program.globals().any(|it| p.permutes_fields(&it.value.kind))),
    (V2::TYP_LOGNOT, Some(V1::TYP_LOGNOT), "an `if` tests a `!`",
        |p| p.has_stmt(|it| matches!(it, StmtKind::If(it) if matches!(it.condition.kind, ExprKind::Unary(UnOp::Not, _))))),
    (V2::TYP_INDEX, Some(V1::TYP_INDEX), "an element is assigned to",
        |p| p.has_stmt(|it| matches!(it, StmtKind::Assign { target, .. } if matches!(target.kind, ExprKind::Index { .. })))),

    (V2::TYP_DECL, Some(V1::TYP_DECL), "a local variable hides a global name",
        |p| p.names.local_hides_global),
    (V2::TYP_LOCAL, Some(V1::TYP_LOCAL), "a name that is both local and global is used",
        |p| p.names.hiding_local_is_used),
    (V2::TYP_ASSN, Some(V1::TYP_ASSN), "a local that hides a function is assigned to",
        |p| p.names.hiding_local_is_assigned),
    (V2::TYP_IFQ, None, "the variable of an `if?` hides a local", |p| p.names.ifq_hides_local),
    (V2::TYP_BLOCK, Some(V1::TYP_BLOCK), "a block's variable is named again after the block",
        |p| p.names.recurs_after(ScopeKind::Block)),
    (V2::TYP_FOR, Some(V1::TYP_FOR), "the variable of a `for` is named again after the loop",
        |p| p.names.recurs_after(ScopeKind::For)),
    (V2::TYP_FOR, Some(V1::TYP_FOR), "the step of a `for` names a variable of its body",
        |p| p.names.step_names_body_variable),
    (V2::TYP_IFQ, None, "the variable of an `if?` is named again after its branch",
        |p| p.names.recurs_after(ScopeKind::IfNonNull)),
    (V2::TYP_NEWARRAYINIT, None, "the variable of an array initializer is named again after it",
        |p| p.names.recurs_after(ScopeKind::ArrayInit)),
    (V2::TYP_GGDECL, None, "a global's initializer names a function",
        |p| p.names.initializer_names_function),
    (V2::TYP_PROG, Some(V1::TYP_PROG), "something is used above its declaration",
        |p| p.names.has_forward_reference),

    (V2::TYP_IF, Some(V1::TYP_IF), "one branch of an `if` returns and the other does not",
        |p| p.has_stmt(|it| matches!(it, StmtKind::If(it) if returns(&it.then) != returns(&it.otherwise)))),
    (V2::TYP_IF, Some(V1::TYP_IF), "both branches of an `if` return",
        |p| p.has_stmt(|it| matches!(it, StmtKind::If(_)) && stmt_returns(it))),
    (V2::TYP_IFQ, None, "one branch of an `if?` returns and the other does not",
        |p| p.has_stmt(|it| matches!(it, StmtKind::IfNonNull(it) if returns(&it.then) != returns(&it.otherwise)))),
    (V2::TYP_IFQ, None, "both branches of an `if?` return",
        |p| p.has_stmt(|it| matches!(it, StmtKind::IfNonNull(_)) && stmt_returns(it))),
    (V2::TYP_WHILE, Some(V1::TYP_WHILE), "the body of a `while` returns",
        |p| p.has_stmt(|it| matches!(it, StmtKind::While { body, .. } if returns(body)))),
    (V2::TYP_FOR, Some(V1::TYP_FOR), "the body of a `for` returns",
        |p| p.has_stmt(|it| matches!(it, StmtKind::For(it) if returns(&it.body)))),
    (V2::TYP_FOR, Some(V1::TYP_FOR), "a `for` has no condition",
        |p| p.has_stmt(|it| matches!(it, StmtKind::For(it) if it.condition.is_none()))),
    (V2::TYP_RETVOID, Some(V1::TYP_RETVOID), "a `return;` leaves a function early",
        |p| p.returns_early()),
];

pub fn all(version: Version) -> Vec<Usage> {
    let usages = USAGES.iter().filter_map(|entry| usage(entry, version));
    usages.collect()
}

pub fn find(program: &Program, version: Version) -> Vec<Usage> {
    let names = Names::of(program);
    let facts = Facts { program, names };
    let found = USAGES.iter().filter(|(.., is_in)| is_in(&facts));
    found.filter_map(|entry| usage(entry, version)).collect()
}

fn usage(&(v2, v1, clause, _): &Entry, version: Version) -> Option<Usage> {
    let rule = match version {
        Version::V2 => v2.id(),
        Version::V1 => v1?.id(),
    };
    Some(Usage { rule, clause })
}

impl Facts<'_> {
    fn has_expr(&self, test: impl Fn(&ExprKind) -> bool) -> bool {
        let mut found = false;
        self.program.each_expr(&mut |it| found |= test(&it.kind));
        found
    }

    fn has_stmt(&self, test: impl Fn(&StmtKind) -> bool) -> bool {
        let mut found = false;
        self.program.each_stmt(&mut |it| found |= test(&it.kind));
        found
    }

    fn applies(&self, op: BinOp) -> bool {
        self.has_expr(|it| matches!(it, ExprKind::Binary(other, ..) if *other == op))
    }

    fn has_call(&self, test: fn(&Call) -> bool) -> bool {
        self.has_expr(|it| matches!(it, ExprKind::Call(call) if test(call)))
            || self.has_stmt(|it| matches!(it, StmtKind::Call(call) if test(call)))
    }

    fn permutes_fields(&self, expr: &ExprKind) -> bool {
        let ExprKind::NewStruct { name, fields } = expr else {
            return false;
        };
        let mut structs = self.program.structs();
        let declared = structs.find(|it| it.name.name == name.name);
        let mut pairs = declared.into_iter().flat_map(|it| &it.fields).zip(fields);
        pairs.any(|(declared, given)| declared.name.name != given.name.name)
    }

    fn returns_early(&self) -> bool {
        let mut found = false;
        for function in self.program.functions() {
            for stmt in function.body.iter().rev().skip(1) {
                stmt.each_stmt(&mut |it| found |= it.kind == StmtKind::Return(None));
            }
        }
        found
    }
}

fn returns(block: &Block) -> bool {
    block.last().is_some_and(|last| stmt_returns(&last.kind))
}

fn stmt_returns(stmt: &StmtKind) -> bool {
    match stmt {
        StmtKind::Return(_) => true,
        StmtKind::If(it) => returns(&it.then) && returns(&it.otherwise),
        StmtKind::IfNonNull(it) => returns(&it.then) && returns(&it.otherwise),
        _ => false,
    }
}
