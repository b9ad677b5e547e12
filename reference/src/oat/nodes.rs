//! Short ways to build syntax that has no place in any source.

use super::ast::{
    BinOp, Binding, Block, Call, Expr, ExprKind, Ident, If, IfNonNull, Name, RefType, Stmt,
    StmtKind, Type, TypedName, Written,
};
use crate::Span;

impl From<ExprKind> for Expr {
    fn from(kind: ExprKind) -> Self {
        let span = Span::default();
        Expr { kind, span }
    }
}

impl From<StmtKind> for Stmt {
    fn from(kind: StmtKind) -> Self {
        let span = Span::default();
        Stmt { kind, span }
    }
}

pub fn ident(name: impl Into<Name>) -> Ident {
    Ident {
        name: name.into(),
        span: Span::default(),
    }
}

pub fn written<T>(ty: T) -> Written<T> {
    let span = Span::default();
    Written { ty, span }
}

pub fn typed_name(ty: Type, name: impl Into<Name>) -> TypedName {
    TypedName {
        ty: written(ty),
        name: ident(name),
    }
}

pub fn binding(name: impl Into<Name>, value: Expr) -> Binding {
    Binding {
        name: ident(name),
        value,
    }
}

pub fn int(value: i64) -> Expr {
    ExprKind::Int(value).into()
}

pub fn boolean(value: bool) -> Expr {
    ExprKind::Bool(value).into()
}

pub fn string(text: &str) -> Expr {
    ExprKind::String(text.as_bytes().into()).into()
}

pub fn var(name: impl Into<Name>) -> Expr {
    ExprKind::Var(name.into()).into()
}

pub fn binary(left: Expr, op: BinOp, right: Expr) -> Expr {
    ExprKind::Binary(op, left.into(), right.into()).into()
}

pub fn index(array: Expr, index: Expr) -> Expr {
    ExprKind::Index {
        array: array.into(),
        index: index.into(),
    }
    .into()
}

pub fn field(record: Expr, name: impl Into<Name>) -> Expr {
    ExprKind::Field {
        record: record.into(),
        field: ident(name),
    }
    .into()
}

pub fn array(element: Type, items: Vec<Expr>) -> Expr {
    ExprKind::ArrayLiteral {
        element: written(element),
        items,
    }
    .into()
}

pub fn call(callee: Expr, args: Vec<Expr>) -> Call {
    Call {
        callee: callee.into(),
        args,
    }
}

pub fn declare(name: impl Into<Name>, value: Expr) -> Stmt {
    StmtKind::Declare(binding(name, value)).into()
}

pub fn assign(target: Expr, value: Expr) -> Stmt {
    StmtKind::Assign { target, value }.into()
}

pub fn returning(value: Option<Expr>) -> Stmt {
    StmtKind::Return(value).into()
}

pub fn if_else(condition: Expr, then: Block, otherwise: Block) -> Stmt {
    StmtKind::If(If {
        condition,
        then,
        otherwise,
    })
    .into()
}

pub fn if_non_null(
    ty: RefType,
    name: impl Into<Name>,
    scrutinee: Expr,
    then: Block,
    otherwise: Block,
) -> Stmt {
    StmtKind::IfNonNull(IfNonNull {
        ty: written(ty),
        name: ident(name),
        scrutinee,
        then,
        otherwise,
    })
    .into()
}
