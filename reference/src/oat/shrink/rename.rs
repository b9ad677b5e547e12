//! Short names, in the order in which they first appear.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::oat::ast::{Decl, ExprKind, Name, Program, RefType, ReturnType, Type, TypedName};
use crate::oat::builtins::Builtin;
use crate::oat::entry::ENTRY_POINT;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Namespace {
    /// Variables and functions, which can shadow each other.
    Value,
    Struct,
    Field,
}

type Visit<'a> = &'a mut dyn FnMut(Namespace, &mut Name);

/// Equal names stay equal and different ones different, so shadowing and clashes are kept.
pub fn shorten_names(mut program: Program) -> Program {
    let functions: Vec<Name> = program.functions().map(|f| f.name.name.clone()).collect();
    let mut renamed = FxHashMap::default();
    let mut used = FxHashMap::default();
    each_name(&mut program, &mut |namespace, name| {
        let is_builtin = Builtin::ALL.iter().any(|builtin| builtin.name() == &**name);
        let letters = match namespace {
            Namespace::Value if is_builtin || [ENTRY_POINT, "argc", "argv"].contains(&&**name) => {
                return;
            }
            Namespace::Value if functions.contains(name) => "fgh",
            Namespace::Value => "abcde",
            Namespace::Struct => "ABCDE",
            Namespace::Field => "xyzw",
        };
        let short = renamed.entry((namespace, name.clone())).or_insert_with(|| {
            let count: &mut usize = used.entry(letters).or_default();
            let (letter, round) = (
                &letters[*count % letters.len()..][..1],
                *count / letters.len(),
            );
            *count += 1;
            Name::from(if round == 0 {
                letter.to_owned()
            } else {
                format!("{letter}{round}")
            })
        });
        name.clone_from(short);
    });
    program
}

/// Visits every name that is declared or used.
pub fn each_name(program: &mut Program, visit: Visit) {
    for decl in &mut program.decls {
        match decl {
            Decl::Global(global) => visit(Namespace::Value, &mut global.name.name),
            Decl::Struct(declared) => {
                visit(Namespace::Struct, &mut declared.name.name);
                in_typed_names(&mut declared.fields, Namespace::Field, visit);
            }
            Decl::Function(function) => {
                visit(Namespace::Value, &mut function.name.name);
                in_result(&mut function.result.ty, visit);
                in_typed_names(&mut function.params, Namespace::Value, visit);
            }
        }
    }
    program.each_stmt_mut(&mut |stmt| {
        for (name, written) in stmt.bound_mut() {
            if let Some(referent) = written {
                in_reference(referent, visit);
            }
            visit(Namespace::Value, name);
        }
    });
    program.each_expr_mut(&mut |expr| in_expr(&mut expr.kind, visit));
}

fn in_expr(kind: &mut ExprKind, visit: Visit) {
    match kind {
        ExprKind::Var(name) | ExprKind::FunctionName(name) => visit(Namespace::Value, name),
        ExprKind::Null(referent) => in_reference(&mut referent.ty, visit),
        ExprKind::ArrayLiteral { element, .. } | ExprKind::ArrayDefault { element, .. } => {
            in_type(&mut element.ty, visit)
        }
        ExprKind::ArrayInit(init) => {
            in_type(&mut init.element.ty, visit);
            visit(Namespace::Value, &mut init.index.name);
        }
        ExprKind::NewStruct { name, fields } => {
            visit(Namespace::Struct, &mut name.name);
            fields
                .iter_mut()
                .for_each(|field| visit(Namespace::Field, &mut field.name.name));
        }
        ExprKind::Field { field, .. } => visit(Namespace::Field, &mut field.name),
        ExprKind::Bool(_)
        | ExprKind::Int(_)
        | ExprKind::String(_)
        | ExprKind::Index { .. }
        | ExprKind::Length(_)
        | ExprKind::Call(_)
        | ExprKind::Unary(..)
        | ExprKind::Binary(..) => {}
    }
}

fn in_typed_names(list: &mut [TypedName], namespace: Namespace, visit: Visit) {
    for TypedName { ty, name } in list {
        in_type(&mut ty.ty, visit);
        visit(namespace, &mut name.name);
    }
}

fn in_result(result: &mut ReturnType, visit: Visit) {
    if let ReturnType::Value(ty) = result {
        in_type(ty, visit);
    }
}

fn in_type(ty: &mut Type, visit: Visit) {
    if let Type::Ref(referent) | Type::Nullable(referent) = ty {
        in_reference(referent, visit);
    }
}

fn in_reference(referent: &mut RefType, visit: Visit) {
    match referent {
        RefType::String => {}
        RefType::Struct(name) => visit(Namespace::Struct, name),
        RefType::Array(element) => in_type(Rc::make_mut(element), visit),
        RefType::Function(signature) => {
            let signature = Rc::make_mut(signature);
            signature
                .params
                .iter_mut()
                .for_each(|param| in_type(param, visit));
            in_result(&mut signature.result, visit);
        }
    }
}
