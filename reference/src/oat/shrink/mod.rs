//! Makes a program smaller while it keeps some property, by edits to its syntax tree.
//!
//! The edits know nothing of types. The caller's test, which asks the reference first, throws out
//! those that spoil the program.

mod declarations;
mod expressions;
mod rename;
mod repair;
mod statements;
mod vary;

use std::hash::BuildHasher;
use std::ops::ControlFlow;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::ast::{Expr, Program};
use super::printer::print;

pub use repair::repair;
pub use vary::variations;

/// Offers the variants that a kind of edit gives at the `site`th place where it could apply.
/// `None` once `site` is past the last such place.
type Pass = fn(&Program, usize) -> Option<Vec<Program>>;

/// The passes that remove the most come first.
const PASSES: &[Pass] = &[
    declarations::remove_unused,
    statements::remove_run,
    declarations::remove,
    statements::unwrap,
    declarations::move_into_entry_point,
    expressions::simplify,
    statements::inline_local,
    declarations::inline_global,
    declarations::inline_function,
    declarations::remove_parameter,
    declarations::remove_field,
    declarations::simplify_result,
    declarations::merge_names,
];

pub fn shrink(program: Program, keep: &mut dyn FnMut(&str) -> bool) -> Option<String> {
    let text = print(&program);
    keep(&text).then_some(())?;
    let mut shrinker = Shrinker {
        program,
        text,
        keep,
        tried: FxHashSet::default(),
    };
    loop {
        let before = size(&shrinker.text);
        PASSES.iter().for_each(|&pass| shrinker.run(pass));
        if size(&shrinker.text) == before {
            break;
        }
    }
    let renamed = print(&rename::shorten_names(shrinker.program));
    Some(if (shrinker.keep)(&renamed) {
        renamed
    } else {
        shrinker.text
    })
}

/// Fewer lines count before fewer bytes.
fn size(text: &str) -> (usize, usize) {
    (text.lines().count(), text.len())
}

struct Shrinker<'a> {
    program: Program,
    text: String,
    keep: &'a mut dyn FnMut(&str) -> bool,
    tried: FxHashSet<u64>,
}

impl Shrinker<'_> {
    fn run(&mut self, pass: Pass) {
        let mut site = 0;
        while let Some(variants) = pass(&self.program, site) {
            // After a success the same site holds something new, so it is tried again.
            if variants
                .into_iter()
                .try_for_each(|variant| self.adopt(variant))
                .is_continue()
            {
                site += 1;
            }
        }
    }

    fn adopt(&mut self, variant: Program) -> ControlFlow<()> {
        let text = print(&variant);
        let fingerprint = FxBuildHasher.hash_one(&text);
        if size(&text) < size(&self.text) && self.tried.insert(fingerprint) && (self.keep)(&text) {
            (self.program, self.text) = (variant, text);
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }
}

/// A copy of `program` after `edit`.
fn edited(program: &Program, edit: impl FnOnce(&mut Program)) -> Program {
    let mut copy = program.clone();
    edit(&mut copy);
    copy
}

/// The `site`th expression, counting parents first.
fn expr_at(program: &Program, site: usize) -> Option<Expr> {
    let (mut seen, mut found) = (0, None);
    program.each_expr(&mut |expr| {
        if seen == site {
            found = Some(expr.clone());
        }
        seen += 1;
    });
    found
}

/// A copy of `program` with `replacement` as its `site`th expression.
fn with_expr(program: &Program, site: usize, replacement: &Expr) -> Program {
    let mut seen = 0;
    edited(program, |copy| {
        copy.each_expr_mut(&mut |expr| {
            if seen == site {
                *expr = replacement.clone();
            }
            seen += 1;
        });
    })
}
