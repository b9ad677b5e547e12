//! A compiler that gives every program the same answer passes some cases without doing any work.

use crate::model::case::Expect;
use crate::model::result::{Blanket, CaseResult, Verdict};

/// How many different invalid programs show beyond doubt that a compiler refuses nothing at all.
const BEYOND_DOUBT: usize = 20;

#[derive(Clone, Copy)]
pub(super) enum Found {
    /// Its passes of `accept` and `parse` cases earn nothing.
    RejectsNone,
    /// It takes syntax errors too, and earns nothing.
    TakesAnything,
    /// Its passes of cases without a twin earn nothing.
    AcceptsNone,
}

impl Found {
    pub fn blanket(self) -> Blanket {
        match self {
            Self::RejectsNone | Self::TakesAnything => Blanket::AcceptsEverything,
            Self::AcceptsNone => Blanket::RejectsEverything,
        }
    }
}

pub(super) struct Blankets<'a> {
    cases: &'a [CaseResult],
}

impl<'a> Blankets<'a> {
    pub fn new(cases: &'a [CaseResult]) -> Self {
        Self { cases }
    }

    /// A case that is not graded can clear the compiler, but only graded ones speak against it.
    pub fn find(&self, verdicts: &[Verdict]) -> Option<Found> {
        let tried = (self.cases.iter().zip(verdicts.iter().copied()))
            .filter(|(_, verdict)| *verdict != Verdict::Skipped);
        let (invalid, valid): (Vec<_>, Vec<_>) = tried.partition(|it| it.0.expect.is_rejection());
        let has_graded = |tried: &[(&CaseResult, Verdict)]| tried.iter().any(|it| it.0.graded);
        let all_are = |tried: &[(_, Verdict)], verdict| tried.iter().all(|it| it.1 == verdict);
        let mut rejected = invalid.iter().filter(|it| it.1 == Verdict::Pass).peekable();

        if has_graded(&invalid) && rejected.peek().is_none() {
            let is_proven = all_are(&invalid, Verdict::WronglyAccepted)
                && is_wide(invalid.iter().map(|it| it.0).filter(|case| case.graded));
            return Some(match is_proven {
                true => Found::TakesAnything,
                false => Found::RejectsNone,
            });
        }
        let accepts_none =
            all_are(&valid, Verdict::WronglyRejected) && !rejected.any(|it| has_twin(it.0));
        (has_graded(&valid) && accepts_none).then_some(Found::AcceptsNone)
    }

    pub fn voids(&self, found: Option<Found>, position: usize) -> bool {
        let expect = self.cases[position].expect;
        match found {
            None => false,
            Some(Found::RejectsNone) => matches!(expect, Expect::Accept | Expect::Parse),
            Some(Found::TakesAnything) => true,
            Some(Found::AcceptsNone) => expect.is_rejection(),
        }
    }
}

/// A rejected case lists the rules of its twin.
fn has_twin(case: &CaseResult) -> bool {
    !case.rules.is_empty()
}

/// Whether the invalid programs are many, and some do not even parse.
fn is_wide<'a>(invalid: impl Iterator<Item = &'a CaseResult> + Clone) -> bool {
    let mut different: Vec<_> = invalid.clone().map(|case| &case.steps).collect();
    different.sort_unstable();
    different.dedup();
    different.len() >= BEYOND_DOUBT && invalid.clone().any(|it| it.expect == Expect::SyntaxError)
}
