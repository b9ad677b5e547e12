//! Edits to top-level declarations, and to everything that must change with them.

use super::edited;
use super::expressions::literals;
use super::rename::{Namespace, each_name};
use super::statements::{substitute, substitute_in};
use crate::oat::ast::{
    Block, Call, Decl, Expr, ExprKind, Function, Name, Program, ReturnType, Stmt, StmtKind, Type,
};
use crate::oat::entry::ENTRY_POINT;
use crate::oat::nodes::{self, int};

fn is_entry_point(decl: &Decl) -> bool {
    matches!(decl, Decl::Function(f) if &*f.name.name == ENTRY_POINT)
}

/// Removes at once every declaration that nothing names.
pub fn remove_unused(program: &Program, site: usize) -> Option<Vec<Program>> {
    (site == 0).then(|| {
        let mut mentions = Vec::new();
        each_name(&mut program.clone(), &mut |_, name| {
            mentions.push(name.clone())
        });
        let is_used = |decl: &Decl| {
            mentions
                .iter()
                .filter(|name| **name == decl.name().name)
                .count()
                > 1
        };
        vec![edited(program, |copy| {
            copy.decls
                .retain(|decl| is_entry_point(decl) || is_used(decl))
        })]
    })
}

/// The entry point stays, so that the result is a whole program for any compiler.
pub fn remove(program: &Program, site: usize) -> Option<Vec<Program>> {
    let is_removable = !is_entry_point(program.decls.get(site)?);
    Some(Vec::from_iter(is_removable.then(|| {
        edited(program, |copy| drop(copy.decls.remove(site)))
    })))
}

/// Makes a function's body that of the entry point. Its parameters become locals, which start at
/// the arguments of some call.
pub fn move_into_entry_point(program: &Program, site: usize) -> Option<Vec<Program>> {
    let function = match program.decls.get(site)? {
        decl @ Decl::Function(function) if !is_entry_point(decl) => function,
        Decl::Function(_) | Decl::Global(_) | Decl::Struct(_) => return Some(vec![]),
    };
    let mut args = vec![int(0); function.params.len()];
    each_call(&mut program.clone(), &function.name.name, &mut |call| {
        args.clone_from(&call.args)
    });
    let params = function
        .params
        .iter()
        .zip(args)
        .map(|(p, arg)| nodes::declare(p.name.name.clone(), arg));
    let body: Block = params.chain(function.body.clone()).collect();
    let variant = |body: Block| {
        edited(program, |copy| {
            copy.decls.remove(site);
            if let Some(Decl::Function(entry)) = copy.decls.iter_mut().find(|d| is_entry_point(d)) {
                entry.body = body;
            }
        })
    };
    Some(vec![
        variant(body.clone()),
        variant(with_returns(body, Some(int(0)))),
    ])
}

fn with_returns(mut body: Block, value: Option<Expr>) -> Block {
    for stmt in &mut body {
        stmt.each_stmt_mut(&mut |inner| {
            if let StmtKind::Return(returned) = &mut inner.kind {
                returned.clone_from(&value);
            }
        });
    }
    body
}

pub fn inline_global(program: &Program, site: usize) -> Option<Vec<Program>> {
    let Decl::Global(global) = program.decls.get(site)? else {
        return Some(vec![]);
    };
    Some(vec![edited(program, |copy| {
        copy.decls.remove(site);
        for decl in &mut copy.decls {
            match decl {
                Decl::Global(other) => substitute(&mut other.value, global),
                Decl::Function(f) => f
                    .body
                    .iter_mut()
                    .for_each(|stmt| substitute_in(stmt, global)),
                Decl::Struct(_) => {}
            }
        }
    })])
}

/// Removes a function that only returns a value, and writes that value at each call.
pub fn inline_function(program: &Program, site: usize) -> Option<Vec<Program>> {
    let Decl::Function(function) = program.decls.get(site)? else {
        return Some(vec![]);
    };
    let [
        Stmt {
            kind: StmtKind::Return(Some(result)),
            ..
        },
    ] = function.body.as_slice()
    else {
        return Some(vec![]);
    };
    let mut inlined = program.clone();
    if function_at(&mut inlined, site).is_none() {
        return Some(vec![]);
    }
    inlined.decls.remove(site);
    // A recursive function would unfold for ever, as each new value is visited in its turn.
    let mut calls_left = 0;
    each_call(&mut inlined, &function.name.name, &mut |_| calls_left += 1);
    inlined.each_expr_mut(&mut |expr| {
        if let ExprKind::Call(call) = &expr.kind
            && calls_left > 0
            && names(call, &function.name.name)
        {
            let mut value = result.clone();
            for (param, arg) in function.params.iter().zip(&call.args) {
                substitute(
                    &mut value,
                    &nodes::binding(param.name.name.clone(), arg.clone()),
                );
            }
            (*expr, calls_left) = (value, calls_left - 1);
        }
    });
    Some(vec![inlined])
}

fn names(call: &Call, function: &str) -> bool {
    matches!(&call.callee.kind, ExprKind::Var(f) | ExprKind::FunctionName(f) if &**f == function)
}

/// Visits each call of `function` by its name.
fn each_call(program: &mut Program, function: &str, visit: &mut impl FnMut(&mut Call)) {
    let mut if_named = |call: &mut Call| {
        if names(call, function) {
            visit(call);
        }
    };
    program.each_stmt_mut(&mut |stmt| {
        if let StmtKind::Call(call) = &mut stmt.kind {
            if_named(call);
        }
    });
    program.each_expr_mut(&mut |expr| {
        if let ExprKind::Call(call) = &mut expr.kind {
            if_named(call);
        }
    });
}

fn function_at(program: &mut Program, site: usize) -> Option<&mut Function> {
    match program.decls.get_mut(site)? {
        decl if is_entry_point(decl) => None,
        Decl::Function(function) => Some(function),
        Decl::Global(_) | Decl::Struct(_) => None,
    }
}

/// Removes a parameter and its arguments, or, where the position matters, makes it an int.
pub fn remove_parameter(program: &Program, site: usize) -> Option<Vec<Program>> {
    let Decl::Function(function) = program.decls.get(site)? else {
        return Some(vec![]);
    };
    let variant = |i: usize, stays: bool| {
        edited(program, |copy| {
            let Some(own) = function_at(copy, site) else {
                return;
            };
            let name = own.params[i].name.name.clone();
            own.params
                .splice(i..=i, stays.then(|| nodes::typed_name(Type::Int, name)));
            each_call(copy, &function.name.name, &mut |call| {
                if i < call.args.len() {
                    call.args.splice(i..=i, stays.then(|| int(0)));
                }
            });
        })
    };
    Some(
        (0..function.params.len())
            .flat_map(|i| [variant(i, false), variant(i, true)])
            .collect(),
    )
}

/// Removes a field from every struct that has it, or makes it an int.
pub fn remove_field(program: &Program, site: usize) -> Option<Vec<Program>> {
    let field = &program
        .structs()
        .flat_map(|s| &s.fields)
        .nth(site)?
        .name
        .name;
    let variant = |stays: bool| {
        edited(program, |copy| {
            for decl in &mut copy.decls {
                let Decl::Struct(declared) = decl else {
                    continue;
                };
                declared.fields.retain(|f| stays || f.name.name != *field);
                declared
                    .fields
                    .iter_mut()
                    .filter(|f| f.name.name == *field)
                    .for_each(|f| f.ty.ty = Type::Int);
            }
            copy.each_expr_mut(&mut |expr| {
                let ExprKind::NewStruct { fields, .. } = &mut expr.kind else {
                    return;
                };
                fields.retain(|f| stays || f.name.name != *field);
                fields
                    .iter_mut()
                    .filter(|f| f.name.name == *field)
                    .for_each(|f| f.value = int(0));
            });
        })
    };
    Some(vec![variant(false), variant(true)])
}

/// Makes a function return an int, or do nothing but return.
pub fn simplify_result(program: &Program, site: usize) -> Option<Vec<Program>> {
    let Decl::Function(function) = program.decls.get(site)? else {
        return Some(vec![]);
    };
    let variant = |result: ReturnType, body: Block| {
        edited(program, |copy| {
            if let Decl::Function(own) = &mut copy.decls[site] {
                (own.result.ty, own.body) = (result, body);
            }
        })
    };
    let values = literals().into_iter().map(Some).chain([None]);
    let mut variants: Vec<_> = values
        .map(|v| variant(function.result.ty.clone(), vec![nodes::returning(v)]))
        .collect();
    variants.push(variant(
        ReturnType::Value(Type::Int),
        with_returns(function.body.clone(), Some(int(0))),
    ));
    Some(variants)
}

/// Removes a struct or a function, and names another one wherever it was named.
pub fn merge_names(program: &Program, site: usize) -> Option<Vec<Program>> {
    let removed = program.decls.get(site)?;
    let is_alike = |other: &&Decl| {
        std::mem::discriminant(*other) == std::mem::discriminant(removed) && !is_entry_point(other)
    };
    let variant = |kept: &Name| {
        edited(program, |copy| {
            copy.decls.remove(site);
            each_name(copy, &mut |namespace, name| {
                if namespace != Namespace::Field && *name == removed.name().name {
                    name.clone_from(kept);
                }
            });
        })
    };
    let others = program
        .decls
        .iter()
        .filter(is_alike)
        .filter(|_| !is_entry_point(removed));
    Some(others.map(|other| variant(&other.name().name)).collect())
}
