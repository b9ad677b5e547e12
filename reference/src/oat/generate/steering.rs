//! Remembers what has been exercised, so that generation can favour what has not.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::PremiseId;
use crate::common::dice::Dice;

/// A way to make an expression or a statement. Each stands for a typing rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    Function,
    Constant,
    Path,
    Call,
    Builtin,
    Unary,
    Arithmetic,
    Comparison,
    Equality,
    Logic,
    Length,
    ArrayLiteral,
    ArrayDefault,
    ArrayInit,
    NewStruct,
    FreshElement,
    FreshField,
    Declare,
    Assign,
    Print,
    CallStatement,
    If,
    IfNonNull,
    While,
    For,
    Return,
}

/// How much likelier a form is where it has not been nested yet.
const NOVELTY_BOOST: usize = 6;

/// After this many programs all nestings count as new again, so the rare ones keep being favoured.
const ROUND: usize = 50;

/// How many premises, from the innermost, tell one fault from another.
const FAULT_DEPTH: usize = 5;

#[derive(Default)]
pub struct Steering {
    programs: usize,
    nestings: FxHashSet<(Form, Form)>,
    /// How often each kind of fault has broken each premise directly inside each other one.
    breaks: FxHashMap<(usize, PremiseId, PremiseId), u32>,
}

impl Steering {
    pub fn start_program(&mut self) {
        self.programs += 1;
        if self.programs.is_multiple_of(ROUND) {
            self.nestings.clear();
        }
    }

    /// Picks what to put inside `parent`. Some option must have a weight above zero.
    pub fn choose(&mut self, dice: &mut Dice, parent: Form, options: &[(usize, Form)]) -> Form {
        let weights = options.iter().map(|&(weight, form)| {
            let is_new = !self.nestings.contains(&(parent, form));
            if is_new {
                weight * NOVELTY_BOOST
            } else {
                weight
            }
        });
        let (_, form) = options[dice.weighted(weights)];
        self.nestings.insert((parent, form));
        form
    }

    /// How often the rarest part of this fault has been seen.
    pub fn familiarity(&self, kind: usize, trail: &[PremiseId]) -> u32 {
        let counts = features(kind, trail).map(|key| self.breaks.get(&key).copied().unwrap_or(0));
        counts.min().unwrap_or(0)
    }

    pub fn record_fault(&mut self, kind: usize, trail: &[PremiseId]) {
        for key in features(kind, trail) {
            *self.breaks.entry(key).or_default() += 1;
        }
    }
}

fn features(
    kind: usize,
    trail: &[PremiseId],
) -> impl Iterator<Item = (usize, PremiseId, PremiseId)> {
    let pairs = trail.windows(2).take(FAULT_DEPTH);
    pairs.map(move |pair| (kind, pair[0], pair[1]))
}
