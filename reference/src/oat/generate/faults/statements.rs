//! Faults in statements, scopes and returns.

use super::expressions::change_arity;
use super::near_miss::UNDECLARED;
use super::{Fault, edit_block, in_both, in_v2};
use crate::oat::ast::{
    Block, Decl, ExprKind, For, Function, IfNonNull, Name, Program, RefType, ReturnType, Signature,
    Stmt, StmtKind, Type,
};
use crate::oat::builtins::Builtin;
use crate::oat::generate::builder::Builder;
use crate::oat::generate::types::Direction;
use crate::oat::nodes::{self, boolean, declare, ident, int, returning, string, var, written};

pub const FAULTS: &[Fault] = &[
    in_both(5, use_after_scope),
    in_both(2, redeclaration),
    in_both(4, faulty_statement),
    in_both(1, wrong_arity),
    in_both(2, wrong_kind_of_return),
    in_both(3, faulty_step),
    in_v2(3, dead_code),
    in_v2(5, doubtful_return),
    in_v2(3, wrong_downcast),
];

fn any_function<'a>(b: &mut Builder, program: &'a mut Program) -> Option<&'a mut Function> {
    b.dice
        .take(program.decls.iter_mut().filter_map(|decl| match decl {
            Decl::Function(function) => Some(function),
            Decl::Global(_) | Decl::Struct(_) => None,
        }))
}

/// Applies `edit` to the block and position of a random statement that is `wanted`.
fn edit_stmt(
    b: &mut Builder,
    program: &mut Program,
    wanted: fn(&Stmt) -> bool,
    edit: impl FnOnce(&mut Builder, &mut Block, usize) -> Option<()>,
) -> Option<()> {
    let function = any_function(b, program)?;
    edit_block(
        b,
        function,
        |block| block.iter().any(wanted),
        |b, block| {
            let at = b
                .dice
                .take((0..block.len()).filter(|&at| wanted(&block[at])))?;
            edit(b, block, at)
        },
    )
}

fn insert_anywhere(b: &mut Builder, program: &mut Program, stmt: Stmt) -> Option<()> {
    edit_stmt(
        b,
        program,
        |_| true,
        |_, block, at| {
            block.insert(at, stmt);
            Some(())
        },
    )
}

/// The names that `stmt` and what is inside it bind.
fn bound_inside(stmt: &Stmt) -> Vec<Name> {
    let mut names = Vec::new();
    stmt.each_stmt(&mut |inner| {
        names.extend(inner.bound().into_iter().map(|(name, _)| name.clone()))
    });
    stmt.each_expr(&mut |expr| {
        if let ExprKind::ArrayInit(init) = &expr.kind {
            names.push(init.index.name.clone());
        }
    });
    names
}

fn use_of(name: Name) -> Stmt {
    declare("copy", var(name))
}

fn use_after_scope(b: &mut Builder, program: &mut Program) -> Option<()> {
    let has_scope = |stmt: &Stmt| bound_inside(stmt).len() > usize::from(stmt.declared().is_some());
    edit_stmt(b, program, has_scope, |b, block, at| {
        let stray = use_of(b.dice.take(bound_inside(&block[at]))?);
        match &mut block[at].kind {
            StmtKind::IfNonNull(it) if b.dice.percent(30) => it.otherwise.insert(0, stray),
            StmtKind::If(it) if b.dice.percent(30) => it.otherwise.insert(0, stray),
            _ => block.insert(at + 1, stray),
        }
        Some(())
    })
}

fn redeclaration(b: &mut Builder, program: &mut Program) -> Option<()> {
    let again = declare(b.dice.one_of(["argc", "v0", "v1", "v2"]), int(0));
    insert_anywhere(b, program, again)
}

fn faulty_statement(b: &mut Builder, program: &mut Program) -> Option<()> {
    let call = |name: &str, args| StmtKind::Call(b.call_of(name, args)).into();
    let function = Builtin::PrintInt.name();
    let choices = [
        call(Builtin::StringOfInt.name(), vec![int(0)]),
        call("argc", vec![]),
        call("unbound", vec![]),
        nodes::assign(var(function), var(function)),
        nodes::assign(var("unbound"), int(0)),
        StmtKind::For(For {
            decls: vec![nodes::binding("k", var("k"))],
            condition: None,
            step: None,
            body: vec![],
        })
        .into(),
    ];
    let mut stmt = b.dice.one_of(choices);
    if b.is_v2() && b.dice.percent(20) {
        stmt = declare("none", ExprKind::Null(written(b.ill_formed())).into());
    }
    insert_anywhere(b, program, stmt)
}

fn wrong_arity(b: &mut Builder, program: &mut Program) -> Option<()> {
    edit_stmt(
        b,
        program,
        |s| matches!(s.kind, StmtKind::Call(_)),
        |b, block, at| {
            let StmtKind::Call(call) = &mut block[at].kind else {
                return None;
            };
            change_arity(b, call);
            Some(())
        },
    )
}

fn is_return(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Return(_))
}

fn wrong_kind_of_return(b: &mut Builder, program: &mut Program) -> Option<()> {
    edit_stmt(b, program, is_return, |_, block, at| {
        let StmtKind::Return(value) = &mut block[at].kind else {
            return None;
        };
        *value = value.is_none().then(|| int(0));
        Some(())
    })
}

/// A `return` that fits the function.
fn fitting_return(b: &mut Builder, function: &Function) -> Stmt {
    returning(match &function.result.ty {
        ReturnType::Value(ty) => Some(b.constant(ty, 0)),
        ReturnType::Void => None,
    })
}

fn faulty_step(b: &mut Builder, program: &mut Program) -> Option<()> {
    let function = any_function(b, program)?;
    let leave = fitting_return(b, function);
    let is_for = |stmt: &Stmt| matches!(stmt.kind, StmtKind::For(_));
    edit_block(
        b,
        function,
        |block| block.iter().any(is_for),
        |b, block| {
            let StmtKind::For(it) = &mut block.iter_mut().find(|s| is_for(s))?.kind else {
                return None;
            };
            it.body.insert(0, declare("inner", int(0)));
            let mistyped = nodes::assign(var(it.decls.last()?.name.name.clone()), boolean(true));
            it.step = Some(
                b.dice
                    .one_of([leave, use_of("inner".into()), mistyped])
                    .into(),
            );
            Some(())
        },
    )
}

fn dead_code(b: &mut Builder, program: &mut Program) -> Option<()> {
    let function = any_function(b, program)?;
    let leave = fitting_return(b, function);
    edit_block(
        b,
        function,
        |block| !block.is_empty(),
        |b, block| {
            block.insert(b.dice.below(block.len()), leave);
            Some(())
        },
    )
}

/// Removes a `return`, or puts it where it might not be reached.
fn doubtful_return(b: &mut Builder, program: &mut Program) -> Option<()> {
    edit_stmt(b, program, is_return, |b, block, at| {
        let leave = vec![block.remove(at)];
        let (then, otherwise) = b
            .dice
            .one_of([(leave.clone(), vec![]), (vec![], leave.clone())]);
        let null = ExprKind::Null(written(RefType::String)).into();
        block.extend(match b.dice.below(6) {
            0 => Some(
                StmtKind::While {
                    condition: boolean(true),
                    body: leave,
                }
                .into(),
            ),
            1 => Some(
                StmtKind::For(For {
                    decls: vec![],
                    condition: None,
                    step: None,
                    body: leave,
                })
                .into(),
            ),
            2 => Some(nodes::if_else(boolean(true), then, otherwise)),
            3 => Some(nodes::if_non_null(
                RefType::String,
                "text",
                null,
                then,
                otherwise,
            )),
            _ => None,
        });
        Some(())
    })
}

/// An `if?` with empty blocks, whose type does not fit its scrutinee.
fn wrong_downcast(b: &mut Builder, program: &mut Program) -> Option<()> {
    let referent = b.any_reference(1)?;
    let null = |referent| ExprKind::Null(written(referent)).into();
    let (bound, scrutinee) = match b.dice.below(6) {
        0 => (RefType::String, string("text")),
        1 => (b.near_miss_reference(&referent), null(referent)),
        2 => undeclared_in_place_of(b, &referent).map(|bound| (bound.0, null(bound.1)))?,
        3 => (
            b.related_reference(&referent, Direction::Down),
            null(referent),
        ),
        _ => (referent.clone(), null(b.near_miss_reference(&referent))),
    };
    let (ty, name) = (written(bound), ident("found"));
    let stmt = StmtKind::IfNonNull(IfNonNull {
        ty,
        name,
        scrutinee,
        then: vec![],
        otherwise: vec![],
    });
    insert_anywhere(b, program, stmt.into())
}

/// Two types that differ in whether their struct is declared. `if?` has no premise that its type
/// is well formed, so it is subtyping that meets the undeclared one, on either side.
fn undeclared_in_place_of(b: &mut Builder, declared: &RefType) -> Option<(RefType, RefType)> {
    let RefType::Struct(_) = declared else {
        return None;
    };
    let pair = [RefType::Struct(UNDECLARED.into()), declared.clone()];
    let as_parameter = |referent| {
        let signature = Signature {
            params: vec![Type::Ref(referent)],
            result: ReturnType::Void,
        };
        RefType::Function(signature.into())
    };
    Some(
        if b.dice.percent(50) {
            pair.map(as_parameter)
        } else {
            pair
        }
        .into(),
    )
}
