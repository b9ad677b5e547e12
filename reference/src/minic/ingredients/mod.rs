//! Finds the [`Ingredient`]s of a program, which need not be well typed, and takes one out.
//!
//! One walk does both, so that they cannot disagree on where an ingredient is.

pub mod constructs;
mod expressions;
mod removal;
mod statements;

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use self::constructs::{Construct, Context};
use self::removal::Removal;
pub use self::removal::without;
use super::ast::{Expr, File, Function, Name};
use crate::common::scopes::Scopes;
use crate::{Ingredient, Span};

/// Each ingredient once, in order. `file` is the tree of `source`.
pub fn find(file: &File, source: &[u8]) -> BTreeSet<Ingredient> {
    walk(file, source, None).0
}

fn walk(
    file: &File,
    source: &[u8],
    mut removal: Option<&mut Removal>,
) -> (BTreeSet<Ingredient>, Vec<(Span, String)>) {
    let declarations = statements::Declarations::of(file);
    let (mut found, mut edits, mut declared) = Default::default();
    for function in file.functions() {
        let mut walk = Walk {
            source,
            declarations: &declarations,
            function,
            is_crowded: false,
            visible: Scopes::default(),
            variables: Vec::new(),
            declared: &mut declared,
            calls: 0,
            in_loop: false,
            found: &mut found,
            removal: removal.as_deref_mut(),
            edits: &mut edits,
        };
        walk.function();
    }
    (found, edits)
}

/// Goes over one function.
struct Walk<'a> {
    source: &'a [u8],
    declarations: &'a statements::Declarations<'a>,
    function: &'a Function,
    /// Whether the function has so many variables that some cannot stay in registers across a call.
    is_crowded: bool,
    /// For each name in sight, a position in `variables`.
    visible: Scopes<Name, usize>,
    variables: Vec<Life>,
    /// Every variable that the file has declared so far, in any scope.
    declared: &'a mut FxHashSet<Name>,
    /// How many calls stand above the current place.
    calls: usize,
    in_loop: bool,

    found: &'a mut BTreeSet<Ingredient>,
    removal: Option<&'a mut Removal>,
    edits: &'a mut Vec<(Span, String)>,
}

/// What the text above the current place has done with a variable.
#[derive(Default)]
struct Life {
    is_pointer: bool,
    holds_null: bool,
    is_assigned: bool,
    is_read: bool,
    /// [`Walk::calls`] as it was when the variable last got a value.
    calls_when_set: usize,
    mentions: Vec<Span>,
}

impl Walk<'_> {
    /// Records an ingredient, and tells whether it is the one to take out.
    fn note(&mut self, construct: Construct, context: Context) -> bool {
        let ingredient = construct.standing(context);
        self.found.insert(ingredient);
        let removal = self.removal.as_ref();
        removal.is_some_and(|it| it.unwanted == ingredient)
    }

    fn note_if(&mut self, is_there: bool, construct: Construct, context: Context) -> bool {
        is_there && self.note(construct, context)
    }

    /// Records an ingredient that `expr` is or holds. `respelled` means the same without it: see
    /// [`Removal::replacement`].
    fn note_in(&mut self, expr: &Expr, it: (Construct, Context), respelled: Option<&str>) {
        if self.note(it.0, it.1)
            && let Some(removal) = &mut self.removal
            && let Some(text) = removal.replacement(self.source, expr, respelled)
        {
            self.edits.push((expr.span, text));
        }
    }
}

fn text(source: &[u8], span: Span) -> &[u8] {
    &source[span.start as usize..span.end as usize]
}
