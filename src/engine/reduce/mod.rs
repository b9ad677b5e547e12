//! Shrinks a failing case, while it stays a fair test and fails in the same way.

mod failing;
mod fairness;
mod runs;

use std::time::Instant;

use anyhow::Result;

pub(crate) use self::failing::Shown;
pub use self::failing::{Failing, Symptom};
pub(crate) use self::fairness::Fairness;
use self::runs::Attempt;
use crate::engine::implementation::{Implementation, is_past_deadline};
use crate::engine::survey::Reference;
use crate::model::case::{Case, Expect, Header};
use crate::model::result::{Subject, Verdict};

/// Puts cases to a compiler, for as long as it may.
pub(crate) trait Asker {
    fn is_spent(&self) -> bool;

    /// `None` unless the compiler is asked, and fails the case.
    fn ask(&mut self, case: Case) -> Option<Failing>;

    /// Counts other work as so many questions.
    fn charge(&mut self, _questions: usize) {}

    /// Hears of each smaller case that still fails.
    fn note_progress(&self, _case: &Case) {}
}

pub(crate) struct Shrunk {
    pub failing: Failing,
    /// Whether the failure went away once the program was parsed and printed again.
    pub is_in_layout: bool,
}

/// Whether the reference agrees with `case`, and if not, why it is no fair test.
pub fn check_fairness(implementation: &Implementation, case: &Case) -> Result<()> {
    Fairness::of(&reference_for(implementation), case).check(case)
}

pub(crate) fn reference_for(implementation: &Implementation) -> Reference {
    Reference::new(implementation.grader.course.language).in_edition(implementation.edition)
}

/// The smallest form of `failing` that is found by `deadline`. `tick` hears of each new best.
pub fn reduce(
    implementation: &Implementation,
    failing: Failing,
    deadline: Instant,
    tick: &dyn Fn(&Case),
) -> Result<Failing> {
    let mut asker = UntilDeadline {
        implementation,
        deadline,
        tick,
        error: None,
    };
    let failing = match failing.failure.subject {
        Subject::Twin => failing.on_valid_program(&mut asker),
        Subject::Program => failing,
    };
    let is_alike = |a: &Failing, b: &Failing| a.verdict == b.verdict && a.is_like(b);
    let shrunk = shrink(
        &mut asker,
        &reference_for(implementation),
        failing,
        is_alike,
    );
    asker.error.map_or(Ok(shrunk.failing), Err)
}

pub(crate) fn shrink(
    asker: &mut dyn Asker,
    reference: &Reference,
    failing: Failing,
    is_alike: fn(&Failing, &Failing) -> bool,
) -> Shrunk {
    let mut start = as_acceptance(asker, &failing).unwrap_or(failing);
    let fairness = Fairness::of(reference, &start.case);
    fairness.name_premise(&mut start.case.header);
    let mut reducer = Reducer {
        asker,
        reference,
        fairness,
        is_alike,
        best: start.clone(),
    };
    let on_tree = reducer.shrink_tree(&start).is_some();
    if !on_tree {
        reducer.best = start.clone();
        let header = &start.case.header;
        // The edit that makes a twin must still find its place, which leaves few tokens to spare.
        runs::shrink(&start.case.program, header.fix.is_none(), &mut |program| {
            reducer.attempt(header, program)
        });
    }
    Shrunk {
        failing: reducer.best,
        is_in_layout: !on_tree && reference.language.synthesis().is_some(),
    }
}

/// A program that the compiler stops at need not run to show the fault. Without that tie it
/// shrinks further.
fn as_acceptance(asker: &mut dyn Asker, failing: &Failing) -> Option<Failing> {
    let is_stopped = matches!(
        failing.verdict,
        Verdict::WronglyRejected | Verdict::CompilerCrash
    );
    let case = failing.to_accept(failing.case.program.clone());
    let case = case.filter(|_| is_stopped && failing.case.header.expect.runs())?;
    let accepting = asker.ask(case)?;
    (accepting.verdict == failing.verdict && accepting.has_message_of(failing)).then_some(accepting)
}

struct UntilDeadline<'a> {
    implementation: &'a Implementation<'a>,
    deadline: Instant,
    tick: &'a dyn Fn(&Case),
    /// A fault of ours, which ends the search.
    error: Option<anyhow::Error>,
}

impl Asker for UntilDeadline<'_> {
    fn is_spent(&self) -> bool {
        self.error.is_some() || Instant::now() >= self.deadline
    }

    fn ask(&mut self, case: Case) -> Option<Failing> {
        Failing::of(self.implementation, case).unwrap_or_else(|error| {
            self.error = Some(error).filter(|error| !is_past_deadline(error));
            None
        })
    }

    fn note_progress(&self, case: &Case) {
        (self.tick)(case);
    }
}

struct Reducer<'a> {
    asker: &'a mut dyn Asker,
    reference: &'a Reference,
    fairness: Fairness,
    is_alike: fn(&Failing, &Failing) -> bool,
    best: Failing,
}

impl Reducer<'_> {
    /// `None` unless the case can be shrunk on its syntax tree, and given a twin again if it needs one.
    fn shrink_tree(&mut self, start: &Failing) -> Option<()> {
        let header = Header {
            fix: None,
            ..start.case.header.clone()
        };
        let (synthesis, source) = (
            self.reference.language.synthesis()?,
            start.case.program.as_bytes(),
        );
        let mut keeps = |text: &str| self.attempt(&header, text) == Attempt::Kept;
        let shrunk = synthesis.shrink(source, &mut keeps)?;
        if header.expect != Expect::TypeError {
            return Some(());
        }
        let header = Header {
            fix: self.fairness.repair(&shrunk),
            ..self.best.case.header.clone()
        };
        let case = Case::new(&start.case.id, header, shrunk).ok()?;
        if self.asker.is_spent() {
            (self.best.failure.twin, self.best.case) = (case.twin(), case);
            return Some(());
        }
        self.best = self
            .asker
            .ask(case)
            .filter(|it| (self.is_alike)(it, &self.best))?;
        Some(())
    }

    /// Adopts `program` if it is fair and still fails alike.
    fn attempt(&mut self, header: &Header, program: &str) -> Attempt {
        if self.asker.is_spent() {
            return Attempt::Lost;
        }
        let case = self.fairness.case_of(&self.best.case.id, header, program);
        self.asker.charge(self.fairness.take_work());
        let Some(case) = case else {
            return Attempt::Unfair;
        };
        let failing = self.asker.ask(case);
        let Some(failing) = failing.filter(|it| (self.is_alike)(it, &self.best)) else {
            return Attempt::Lost;
        };
        self.asker.note_progress(&failing.case);
        self.best = failing;
        Attempt::Kept
    }
}
