//! Finds the twin of an ill-typed program: an accepted program that differs from it very little.

use super::expressions::literals;
use super::rename::{Namespace, each_name};
use super::statements::{spliced, with_blocks};
use super::{PASSES, Pass, edited, expr_at, with_expr};
use crate::oat::ast::{Decl, ExprKind, Function, Program, ReturnType, Struct, Type};
use crate::oat::entry::ENTRY_POINT;
use crate::oat::nodes::{self, ident, int};
use crate::oat::printer::print;

/// Besides the edits that shrink, those that add what a program may lack.
const ADDITIONS: &[Pass] = &[add_return, declare_struct, change_value, retype_parameter];

pub fn repair(program: &Program, is_accepted: &dyn Fn(&str) -> bool) -> Option<String> {
    let original = print(program);
    let variants_by = |pass: &Pass| {
        (0..)
            .map_while(|site| pass(program, site))
            .flatten()
            .collect::<Vec<_>>()
    };
    let mut twins: Vec<_> = ADDITIONS
        .iter()
        .chain(PASSES)
        .flat_map(variants_by)
        .map(|v| print(&v))
        .collect();
    twins.sort_by_cached_key(|twin| distance(&original, twin));
    twins.push(print(&emptied(program)));
    twins.into_iter().find(|twin| is_accepted(twin))
}

/// How many bytes lie between the first and the last difference, in both texts.
fn distance(a: &str, b: &str) -> usize {
    let prefix = a.bytes().zip(b.bytes()).take_while(|(x, y)| x == y).count();
    let (a, b) = (&a.as_bytes()[prefix..], &b.as_bytes()[prefix..]);
    let suffix = a
        .iter()
        .rev()
        .zip(b.iter().rev())
        .take_while(|(x, y)| x == y)
        .count();
    a.len() + b.len() - 2 * suffix
}

/// The last resort: an entry point that does nothing.
fn emptied(program: &Program) -> Program {
    let entry = program
        .functions()
        .find(|f| &*f.name.name == ENTRY_POINT)
        .cloned();
    let entry = entry.map(|entry| {
        Decl::Function(Function {
            body: vec![nodes::returning(Some(int(0)))],
            ..entry
        })
    });
    Program {
        decls: Vec::from_iter(entry),
    }
}

fn add_return(program: &Program, site: usize) -> Option<Vec<Program>> {
    let values = || literals().into_iter().map(Some).chain([None]);
    let mut variants = with_blocks(program, site, |block, at| {
        let after = |value| spliced(block, at, vec![block[at].clone(), nodes::returning(value)]);
        let instead = |value| spliced(block, at, vec![nodes::returning(value)]);
        values()
            .flat_map(|value| [after(value.clone()), instead(value)])
            .collect()
    })?;
    // An empty body has no statement to stand after.
    for i in (0..program.decls.len()).filter(|_| site == 0) {
        variants.extend(values().map(|value| {
            edited(program, |copy| {
                if let Decl::Function(function) = &mut copy.decls[i] {
                    function.body.push(nodes::returning(value));
                }
            })
        }));
    }
    Some(variants)
}

fn declare_struct(program: &Program, site: usize) -> Option<Vec<Program>> {
    let mut names = Vec::new();
    each_name(&mut program.clone(), &mut |namespace, name| {
        names.extend((namespace == Namespace::Struct).then(|| name.clone()));
    });
    let declared = Struct {
        name: ident(names.into_iter().nth(site)?),
        fields: vec![],
    };
    Some(vec![edited(program, |copy| {
        copy.decls.insert(0, Decl::Struct(declared))
    })])
}

/// Gives a parameter another type that some header has, which mends most faults of subtyping.
fn retype_parameter(program: &Program, site: usize) -> Option<Vec<Program>> {
    let Decl::Function(function) = program.decls.get(site)? else {
        return Some(Vec::new());
    };
    let params = program.functions().flat_map(|it| &it.params);
    let results = program.functions().filter_map(|it| match &it.result.ty {
        ReturnType::Value(ty) => Some(ty),
        ReturnType::Void => None,
    });
    let types: Vec<_> = params.map(|it| &it.ty.ty).chain(results).collect();
    let retyped = |position: usize, ty: &Type| {
        edited(program, |copy| {
            if let Decl::Function(function) = &mut copy.decls[site] {
                function.params[position].ty.ty = ty.clone();
            }
        })
    };
    let positions = (0..function.params.len()).filter(|_| &*function.name.name != ENTRY_POINT);
    Some(
        positions
            .flat_map(|at| types.iter().map(move |ty| retyped(at, ty)))
            .collect(),
    )
}

/// Replaces an expression by a literal or by one near it, or gives a call one more argument.
fn change_value(program: &Program, site: usize) -> Option<Vec<Program>> {
    let mut others = literals();
    others.push(nodes::array(Type::Int, vec![]));
    if let ExprKind::Call(mut call) = expr_at(program, site)?.kind {
        call.args.push(int(0));
        others.push(ExprKind::Call(call).into());
    }
    others.extend(
        (0..NEARBY).filter_map(|offset| expr_at(program, (site + offset).checked_sub(NEARBY / 2)?)),
    );
    Some(
        others
            .iter()
            .map(|other| with_expr(program, site, other))
            .collect(),
    )
}

/// How many expressions around one are tried in its place.
const NEARBY: usize = 8;
