//! Asks the reference whether a smaller program is still a fair test of the same thing.

use std::cell::Cell;
use std::collections::BTreeSet;

use anyhow::{Result, anyhow, bail};
use oat_reference::{Budget, Language, Options, Phase, PointId, PremiseId};

use crate::engine::survey::{Examined, Reference};
use crate::model::case::{Case, Expect, Fix, Header};

/// Enough for any case that a suite should hold.
const CASE_BUDGET: Budget = Budget { steps: 200_000_000 };

/// An edit can make a loop endless, so a smaller program gets little more than the first needed.
const FIRST_BUDGET: Budget = Budget { steps: 50_000 };

/// The interpreter takes about as long for this many steps as a compiler does for a program.
const STEPS_PER_QUESTION: u64 = 1_000_000;

/// And to parse and check a program takes about as long as this many.
const STEPS_PER_CHECK: u64 = 20_000;

pub struct Fairness {
    language: &'static dyn Language,
    reference: Reference,
    options: Options,
    /// The contested points that a smaller program may touch: only those that were there already.
    points: BTreeSet<PointId>,
    premise: Option<PremiseId>,
    /// A compiler may miss a second fault too, so a smaller program breaks no premise but these.
    faults: Vec<PremiseId>,
    /// Whether a program that exits must still exit, and one with a run-time error still have it.
    keeps_ending: bool,
    budget: Budget,
    /// The most steps that the interpreter may have taken since this was last read.
    work: Cell<u64>,
}

impl Fairness {
    pub fn of(reference: &Reference, case: &Case) -> Self {
        let (reference, edition) = (reference.clone(), reference.edition());
        let examined = Examined::new(&reference, case);
        let mut budget = FIRST_BUDGET;
        while budget.steps < CASE_BUDGET.steps && reference.try_run(case, budget, false).is_err() {
            budget.steps *= 4;
        }
        Self {
            language: reference.language,
            keeps_ending: true,
            work: Cell::new(0),
            options: Options {
                edition,
                ..Options::default()
            },
            points: examined.points(),
            premise: examined
                .program
                .rejection
                .and_then(|rejection| rejection.premise()),
            faults: reference.faults(&case.source()),
            budget,
            reference,
        }
    }

    pub fn with_any_ending(self) -> Self {
        Self {
            keeps_ending: false,
            ..self
        }
    }

    /// The work of the reference since the last call, counted in questions to a compiler.
    pub fn take_work(&self) -> usize {
        (self.work.take() / STEPS_PER_QUESTION) as usize
    }

    pub fn check(&self, case: &Case) -> Result<()> {
        let run = || self.reference.try_run(case, self.budget, true);
        let unspecified =
            (self.reference.try_front_end(case).and_then(|()| run())).map_err(|miss| {
                anyhow!(
                    "the header is not true: for the reference the program {}",
                    miss.what
                )
            })?;
        match unspecified.first() {
            Some(open) => bail!("the case depends on something unspecified: {open}"),
            None => Ok(()),
        }
    }

    /// Staff's cases need not say which premise they break.
    pub fn name_premise(&self, header: &mut Header) {
        if let Some(premise) = self.premise.filter(|_| header.expect == Expect::TypeError) {
            header.violates = Some(premise.to_string());
        }
    }

    /// `program` as a case like the one with `header`, if it is a fair one.
    pub fn case_of(&self, id: &str, header: &Header, program: &str) -> Option<Case> {
        self.work.set(self.work.get() + STEPS_PER_CHECK);
        // Most edits spoil the program, and this is the quickest way to see it.
        let phase = if header.expect == Expect::Parse {
            Phase::Parse
        } else {
            Phase::Types
        };
        let rejection = self.reference.analyse(program.as_bytes(), phase).rejection;
        if rejection.is_some() != header.expect.is_rejection() {
            return None;
        }
        let header = Header {
            about: None,
            ..header.clone()
        };
        let mut case = Case::new(id, header, program).ok()?;
        let examined = Examined::new(&self.reference, &case);
        let blamed = examined
            .program
            .rejection
            .as_ref()
            .and_then(|it| it.premise());
        let is_old = |fault: &PremiseId| self.faults.contains(fault);
        let is_fair = blamed == self.premise
            && examined.points().is_subset(&self.points)
            && self.reference.try_front_end(&case).is_ok()
            && (blamed.is_none() || self.reference.faults(&case.source()).iter().all(is_old));
        if is_fair && case.header.expect.runs() {
            case = Case::new(id, self.observed(&case)?, program).ok()?;
        }
        is_fair.then_some(case)
    }

    /// The header of `case`, with what its program now does.
    fn observed(&self, case: &Case) -> Option<Header> {
        self.work.set(self.work.get() + self.budget.steps);
        let seen = self.reference.observe(case, self.budget).ok()?;
        let ends_alike = match self.keeps_ending {
            true => seen.header.expect == case.header.expect,
            false => seen.header.expect.runs(),
        };
        (seen.unspecified.is_empty() && ends_alike).then_some(seen.header)
    }

    /// The edit that makes the ill-typed `program` well typed.
    pub fn repair(&self, program: &str) -> Option<Fix> {
        let twin = self
            .language
            .synthesis()?
            .repair(program.as_bytes(), &self.options)?;
        Fix::between(program, &twin)
    }
}
