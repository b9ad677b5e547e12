//! Makes a program well typed again after something was taken out of it.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::oat::ast::{
    Decl, Expr, ExprKind, Name, Program, RefType, ReturnType, Type, TypedName, Version,
};
use crate::oat::entry::ENTRY_POINT;
use crate::oat::printer::print;
use crate::oat::walk::returns;
use crate::oat::{front_end, nodes};
use crate::{Options, Span};

/// How many statements and declarations may have to follow the one that was deleted.
const DELETIONS: usize = 40;

/// How deep a plain value may nest. A struct that must contain itself has none.
const DEPTH: usize = 4;

/// The length of a plain array, so that the small indices of most programs stay in bounds.
const ELEMENTS: usize = 4;

type Structs = FxHashMap<Name, Vec<TypedName>>;

/// Deletes whatever the type checker objects to, until it objects no more.
pub fn well_typed(mut program: Program, version: Version) -> Option<String> {
    let options = Options::default();
    for _ in 0..DELETIONS {
        complete_functions(&mut program);
        let text = print(&program);
        program =
            front_end::parse(text.as_bytes(), version, &options, &mut BTreeSet::new()).ok()?;
        match front_end::check_types(&program, version, &options).1 {
            Ok(_) => return Some(text),
            Err(fault) => delete_at(&mut program, fault.span)?,
        }
    }
    None
}

/// Gives a `return` to each function that has lost its own, or deletes it if there is no value.
fn complete_functions(program: &mut Program) {
    let structs = program.structs();
    let structs = structs
        .map(|it| (it.name.name.clone(), it.fields.clone()))
        .collect();
    program.decls.retain_mut(|decl| match decl {
        Decl::Function(function) if !returns(&function.body) => {
            let value = match &function.result.ty {
                ReturnType::Void => Some(None),
                ReturnType::Value(ty) => plain_value(ty, &structs).map(Some),
            };
            let has_value = value.is_some();
            function.body.extend(value.map(nodes::returning));
            has_value
        }
        Decl::Function(_) | Decl::Global(_) | Decl::Struct(_) => true,
    });
}

/// Deletes the innermost statement at `fault`, or else the declaration.
fn delete_at(program: &mut Program, fault: Span) -> Option<()> {
    let start = |decl: &Decl| match decl {
        Decl::Function(function) => function.result.span.start,
        Decl::Global(_) | Decl::Struct(_) => decl.name().span.start,
    };
    let position = program
        .decls
        .iter()
        .rposition(|it| start(it) <= fault.start)?;
    let Decl::Function(function) = &mut program.decls[position] else {
        program.decls.remove(position);
        return Some(());
    };
    let is_at_fault = |span: Span| (span.start..span.end).contains(&fault.start);
    let mut innermost = None;
    function.each_block_mut(&mut |block| {
        let found = block.iter().find(|stmt| is_at_fault(stmt.span));
        innermost = found.map(|it| it.span).or(innermost);
    });
    match innermost {
        Some(span) => function.each_block_mut(&mut |block| block.retain(|it| it.span != span)),
        None if &*function.name.name == ENTRY_POINT => return None,
        None => drop(program.decls.remove(position)),
    }
    Some(())
}

/// A value of exactly this type, made of literals.
pub fn plain_value(ty: &Type, structs: &Structs) -> Option<Expr> {
    nested_value(ty, structs, DEPTH)
}

fn nested_value(ty: &Type, structs: &Structs, depth: usize) -> Option<Expr> {
    let inner = |ty: &Type| nested_value(ty, structs, depth.checked_sub(1)?);
    Some(match ty {
        Type::Int => nodes::int(1),
        Type::Bool => nodes::boolean(false),
        Type::Nullable(referent) => ExprKind::Null(nodes::written(referent.clone())).into(),
        Type::Ref(RefType::String) => nodes::string("s"),
        Type::Ref(RefType::Array(element)) => {
            let items = inner(element).map_or(Vec::new(), |it| vec![it; ELEMENTS]);
            nodes::array(Type::clone(element), items)
        }
        Type::Ref(RefType::Struct(name)) => {
            let field =
                |it: &TypedName| Some(nodes::binding(it.name.name.clone(), inner(&it.ty.ty)?));
            let fields = structs.get(name)?.iter().map(field);
            ExprKind::NewStruct {
                name: nodes::ident(name.clone()),
                fields: fields.collect::<Option<_>>()?,
            }
            .into()
        }
        Type::Ref(RefType::Function(_)) | Type::Unknown => return None,
    })
}
