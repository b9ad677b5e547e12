//! Edits that are likely to give a well-typed program one fault.
//!
//! An edit is only a guess. The reference decides whether it broke a premise, and which.

mod declarations;
mod expressions;
mod near_miss;
mod statements;

use super::builder::Builder;
use crate::common::dice::Dice;
use crate::oat::ast::{Block, Expr, Function, Program};

/// Edits the program, or gives `None` if it has no place for this edit. Declarations that an edit
/// adds to the builder, and not to the program, go into the twin as well.
type Edit = fn(&mut Builder, &mut Program) -> Option<()>;

pub struct Fault {
    pub weight: usize,
    pub is_v2_only: bool,
    pub edit: Edit,
}

const fn in_both(weight: usize, edit: Edit) -> Fault {
    Fault {
        weight,
        is_v2_only: false,
        edit,
    }
}

const fn in_v2(weight: usize, edit: Edit) -> Fault {
    Fault {
        weight,
        is_v2_only: true,
        edit,
    }
}

/// Makes a random edit, and gives a number that stands for its kind.
pub fn inject(builder: &mut Builder, program: &mut Program) -> Option<usize> {
    let is_v2 = builder.is_v2();
    let mut all = [
        expressions::FAULTS,
        statements::FAULTS,
        declarations::FAULTS,
    ]
    .into_iter()
    .flatten();
    let weights = all
        .clone()
        .map(|f| if f.is_v2_only && !is_v2 { 0 } else { f.weight });
    let kind = builder.dice.weighted(weights);
    (all.nth(kind)?.edit)(builder, program)?;
    Some(kind)
}

/// Applies `edit` to a random expression among those that are `wanted`.
fn edit_expr(
    builder: &mut Builder,
    program: &mut Program,
    wanted: impl Fn(&Builder, &Expr) -> bool,
    edit: impl FnOnce(&mut Builder, &mut Expr) -> Option<()>,
) -> Option<()> {
    let mut count = 0;
    program.each_expr(&mut |expr| count += usize::from(wanted(builder, expr)));
    let mut countdown = Countdown::new(builder.dice, count, edit);
    let mut outcome = None;
    program.each_expr_mut(&mut |expr| {
        if wanted(builder, expr)
            && let Some(edit) = countdown.tick()
        {
            outcome = edit(builder, expr);
        }
    });
    outcome
}

/// Applies `edit` to a random block of `function` among those that are `wanted`.
fn edit_block(
    builder: &mut Builder,
    function: &mut Function,
    wanted: impl Fn(&Block) -> bool,
    edit: impl FnOnce(&mut Builder, &mut Block) -> Option<()>,
) -> Option<()> {
    let mut count = 0;
    function.each_block_mut(&mut |block| count += usize::from(wanted(block)));
    let mut countdown = Countdown::new(builder.dice, count, edit);
    let mut outcome = None;
    function.each_block_mut(&mut |block| {
        if wanted(block)
            && let Some(edit) = countdown.tick()
        {
            outcome = edit(builder, block);
        }
    });
    outcome
}

/// Gives up its content at a random one of `count` ticks.
struct Countdown<T> {
    ticks_left: usize,
    content: Option<T>,
}

impl<T> Countdown<T> {
    fn new(dice: &mut Dice, count: usize, content: T) -> Self {
        Self {
            ticks_left: dice.below(count),
            content: Some(content),
        }
    }

    fn tick(&mut self) -> Option<T> {
        let is_due = self.ticks_left == 0;
        self.ticks_left = self.ticks_left.saturating_sub(1);
        self.content.take_if(|_| is_due)
    }
}
