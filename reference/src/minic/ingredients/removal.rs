//! Takes an ingredient out of a program, by edits to its text.

use std::collections::BTreeSet;

use super::{text, walk};
use crate::minic::ast::{BinOp, Comparison, Expr, ExprKind};
use crate::minic::{analyse, parser};
use crate::{Ingredient, Options, Phase, Span};

/// Each round edits the outermost places, so this is how deep they may lie in one another.
const MOST_ROUNDS: usize = 20;

/// Hides a value from the code around it. It is declared in a program that comes to call it.
const SAME: &str = "same_value";

pub struct Removal {
    pub unwanted: Ingredient,
    /// What takes the place of an expression. With `None`, only what means the same does.
    stand_in: Option<&'static str>,
    helpers: BTreeSet<String>,
}

/// Well-typed programs like `source` that lack `unwanted`. One that means the same comes first.
pub fn without(source: &[u8], unwanted: Ingredient) -> Vec<String> {
    let attempt = |stand_in| {
        let removal = Removal {
            unwanted,
            stand_in,
            helpers: BTreeSet::new(),
        };
        removal.apply_to(source)
    };
    // Only 0 can stand for a pointer.
    let replaced = attempt(Some("1")).or_else(|| attempt(Some("0")));
    let mut programs: Vec<_> = attempt(None).into_iter().chain(replaced).collect();
    programs.dedup();
    programs
}

impl Removal {
    fn apply_to(mut self, source: &[u8]) -> Option<String> {
        let mut program = source.to_vec();
        for _ in 0..MOST_ROUNDS {
            let helpers: String = self.helpers.iter().map(String::as_str).collect();
            let whole = [helpers.as_bytes(), &program].concat();
            let file = parser::parse(&whole, None, &mut BTreeSet::new()).ok()?;
            let (found, edits) = walk(&file, &whole, Some(&mut self));
            if !found.contains(&self.unwanted) {
                let rejection = analyse(&whole, Phase::Types, &Options::default()).rejection;
                return String::from_utf8(whole)
                    .ok()
                    .filter(|_| rejection.is_none());
            }
            if edits.is_empty() {
                return None;
            }
            program = edited(&whole, helpers.len(), edits);
        }
        None
    }

    /// The new text of `expr`. In `respelled`, `$0` is its old text, `$1` and `$2` are its operands,
    /// `$same` is a function that returns its argument, and `$holds` one that makes the comparison.
    pub fn replacement(
        &mut self,
        source: &[u8],
        expr: &Expr,
        respelled: Option<&str>,
    ) -> Option<String> {
        if let Some(stand_in) = self.stand_in {
            return Some(stand_in.into());
        }
        let parts: Vec<_> = [expr].into_iter().chain(expr.operands()).collect();
        let mut pieces = respelled?.split('$');
        let mut new = pieces.next()?.to_owned();
        for piece in pieces {
            let length = piece.bytes().take_while(u8::is_ascii_alphanumeric).count();
            let (name, rest) = piece.split_at(length);
            new += &match name {
                "same" => self.helper(SAME, "(int n) { return n; }"),
                "holds" => self.comparing_helper(expr)?,
                position => quoted(source, parts.get(position.parse::<usize>().ok()?)?),
            };
            new += rest;
        }
        Some(format!("({new})"))
    }

    fn comparing_helper(&mut self, expr: &Expr) -> Option<String> {
        let ExprKind::Binary(BinOp::Compare(op), ..) = expr.kind else {
            return None;
        };
        let (name, mark) = match op {
            Comparison::Eq => ("is_equal", "=="),
            Comparison::Ne => ("is_unequal", "!="),
            Comparison::Lt => ("is_less", "<"),
            Comparison::Le => ("is_at_most", "<="),
            Comparison::Gt => ("is_greater", ">"),
            Comparison::Ge => ("is_at_least", ">="),
        };
        let rest = format!("(int a, int b) {{ if (a {mark} b) return 1; return 0; }}");
        Some(self.helper(name, &rest))
    }

    fn helper(&mut self, name: &str, rest: &str) -> String {
        self.helpers.insert(format!("int {name}{rest}\n"));
        name.into()
    }
}

/// The text of an expression, fit to be an operand.
fn quoted(source: &[u8], expr: &Expr) -> String {
    let text = String::from_utf8_lossy(text(source, expr.span));
    match expr.kind {
        ExprKind::Assign(..) | ExprKind::Binary(..) | ExprKind::Neg(_) | ExprKind::Not(_) => {
            format!("({text})")
        }
        ExprKind::Constant(_)
        | ExprKind::Var(_)
        | ExprKind::Arrow(..)
        | ExprKind::SizeOf(_)
        | ExprKind::Call(..) => text.into(),
    }
}

/// The source from `start` on, with each edit that lies in no other.
fn edited(source: &[u8], start: usize, mut edits: Vec<(Span, String)>) -> Vec<u8> {
    edits.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
    let (mut result, mut copied) = (Vec::new(), start);
    for (span, new) in edits {
        if let Some(between) = source.get(copied..span.start as usize) {
            result.extend(between);
            result.extend(new.bytes());
            copied = span.end as usize;
        }
    }
    result.extend(&source[copied..]);
    result
}
