//! Edits to blocks and statements.

use super::edited;
use crate::oat::ast::{Binding, Block, Decl, Expr, ExprKind, For, Program, Stmt, StmtKind};
use crate::oat::nodes::{self, var};

/// Applies `edit` to the block and position of the `site`th statement, if there are that many.
/// Statements are counted from the end of each block, so that uses go before their declarations.
fn at_site<T>(
    program: &mut Program,
    site: usize,
    edit: impl FnOnce(&mut Block, usize) -> T,
) -> Option<T> {
    let (mut left, mut edit, mut outcome) = (site, Some(edit), None);
    for decl in program.decls.iter_mut().rev() {
        let Decl::Function(function) = decl else {
            continue;
        };
        function.each_block_mut(&mut |block| match left.checked_sub(block.len()) {
            Some(later) => left = later,
            None => {
                if let Some(edit) = edit.take() {
                    let at = block.len() - 1 - left;
                    outcome = Some(edit(block, at));
                }
            }
        });
    }
    outcome
}

/// The variants of `program` in which the block of the `site`th statement is each of `versions`.
pub fn with_blocks(
    program: &Program,
    site: usize,
    versions: impl FnOnce(&Block, usize) -> Vec<Block>,
) -> Option<Vec<Program>> {
    let blocks = at_site(&mut program.clone(), site, |block, at| versions(block, at))?;
    let variant = |version| {
        edited(program, |copy| {
            at_site(copy, site, |block, _| *block = version);
        })
    };
    Some(blocks.into_iter().map(variant).collect())
}

pub fn spliced(block: &Block, at: usize, replacement: Block) -> Block {
    [&block[..at], &replacement, &block[at + 1..]].concat()
}

/// Removes a run of statements that ends at the site, the longest first.
pub fn remove_run(program: &Program, site: usize) -> Option<Vec<Program>> {
    with_blocks(program, site, |block, at| {
        let lengths =
            std::iter::successors(Some(at + 1), |&length| (length > 1).then_some(length / 2));
        lengths
            .map(|length| [&block[..at + 1 - length], &block[at + 1..]].concat())
            .collect()
    })
}

/// Replaces a statement by a part of it, or by a simpler statement that keeps a part.
pub fn unwrap(program: &Program, site: usize) -> Option<Vec<Program>> {
    with_blocks(program, site, |block, at| {
        let mut versions: Vec<_> = parts(&block[at])
            .into_iter()
            .map(|part| spliced(block, at, part))
            .collect();
        // What a program prints, it can often return instead, or keep only for its type.
        for expr in block[at]
            .parts()
            .0
            .into_iter()
            .flat_map(|e| [e].into_iter().chain(e.children()))
        {
            versions.push([&block[..at], &[nodes::returning(Some(expr.clone()))]].concat());
            versions.push(spliced(
                block,
                at,
                vec![nodes::declare("kept", expr.clone())],
            ));
        }
        versions
    })
}

/// Each block by itself, and then with the variables that it may need.
fn parts(stmt: &Stmt) -> Vec<Block> {
    if let StmtKind::For(it) = &stmt.kind {
        return parts_of_for(it);
    }
    let mut versions: Vec<_> = stmt.blocks().into_iter().cloned().collect();
    if let StmtKind::IfNonNull(it) = &stmt.kind {
        let bound = nodes::declare(it.name.name.clone(), it.scrutinee.clone());
        versions.push([&[bound], &it.then[..]].concat());
    }
    versions
}

fn parts_of_for(it: &For) -> Vec<Block> {
    let declared = |binding: &Binding| Stmt::from(StmtKind::Declare(binding.clone()));
    let mut unrolled: Block = it.decls.iter().map(declared).collect();
    unrolled.extend(it.body.clone());
    let mut versions = vec![unrolled.clone()];
    unrolled.extend(it.step.as_deref().cloned());
    versions.push(unrolled);
    let mut without = |remove: &dyn Fn(&mut For)| {
        let mut simpler = it.clone();
        remove(&mut simpler);
        versions.push(vec![StmtKind::For(simpler).into()]);
    };
    without(&|it| it.step = None);
    without(&|it| it.condition = None);
    (0..it.decls.len()).for_each(|i| without(&|it| drop(it.decls.remove(i))));
    versions
}

/// Removes a local, and writes its initial value wherever it was used. Or starts the local at the
/// value that the next statement assigns to it.
pub fn inline_local(program: &Program, site: usize) -> Option<Vec<Program>> {
    with_blocks(program, site, |block, at| {
        let StmtKind::Declare(local) = &block[at].kind else {
            return vec![];
        };
        let mut inlined = spliced(block, at, vec![]);
        for stmt in &mut inlined[at..] {
            substitute_in(stmt, local);
        }
        let mut versions = vec![inlined];
        if let Some(StmtKind::Assign { target, value }) = block.get(at + 1).map(|next| &next.kind)
            && target.kind == var(local.name.name.clone()).kind
        {
            let merged = nodes::declare(local.name.name.clone(), value.clone());
            versions.push([&block[..at], &[merged], &block[at + 2..]].concat());
        }
        versions
    })
}

/// Replaces each use of the name in `expr` by the value. It does not look inside the new values.
pub fn substitute(expr: &mut Expr, binding: &Binding) {
    if matches!(&expr.kind, ExprKind::Var(name) if *name == binding.name.name) {
        *expr = binding.value.clone();
    } else {
        expr.children_mut()
            .into_iter()
            .for_each(|child| substitute(child, binding));
    }
}

/// Substitutes in every expression inside `stmt`.
pub fn substitute_in(stmt: &mut Stmt, binding: &Binding) {
    stmt.each_stmt_mut(&mut |inner| {
        inner
            .parts_mut()
            .0
            .into_iter()
            .for_each(|e| substitute(e, binding))
    });
}
