//! A compiler that gives every program the same answer passes some cases without doing any work.

use std::collections::HashSet;

use super::mistakes::likeness;
use crate::model::case::Expect;
use crate::model::result::{Blanket, CaseResult, Verdict};

/// How many different invalid programs show beyond doubt that a compiler refuses nothing at all.
const BEYOND_DOUBT: usize = 20;

/// The passes that earn nothing.
#[derive(Clone, Copy)]
pub(super) enum Void {
    /// No invalid program is rejected, so it is no feat to accept a valid one.
    Acceptances,
    /// No valid program is accepted, so it is no feat to reject an invalid one.
    Rejections,
    /// Even text that does not parse is accepted.
    Everything,
}

impl Void {
    /// A case that is not graded can clear the compiler, but only graded ones speak against it.
    pub fn find(cases: &[CaseResult], verdicts: &[Verdict]) -> Option<Self> {
        let tried = cases.iter().zip(verdicts.iter().copied());
        let tried = tried.filter(|(_, verdict)| *verdict != Verdict::Skipped);
        let (invalid, valid): (Vec<_>, Vec<_>) = tried.partition(|it| it.0.expect.is_rejection());
        let has_graded = |tried: &[(&CaseResult, Verdict)]| tried.iter().any(|it| it.0.graded);
        let all_are = |tried: &[(_, Verdict)], verdict| tried.iter().all(|it| it.1 == verdict);
        let mut rejected = invalid.iter().filter(|it| it.1 == Verdict::Pass).peekable();

        if has_graded(&invalid) && rejected.peek().is_none() {
            let is_proven = all_are(&invalid, Verdict::WronglyAccepted)
                && are_many_and_include_syntax(invalid.iter().map(|it| it.0));
            return Some(match is_proven {
                true => Self::Everything,
                false => Self::Acceptances,
            });
        }
        let accepts_none =
            all_are(&valid, Verdict::WronglyRejected) && !rejected.any(|it| it.0.has_twin());
        (has_graded(&valid) && accepts_none).then_some(Self::Rejections)
    }

    pub fn takes(self, case: &CaseResult) -> bool {
        match self {
            Self::Acceptances => matches!(case.expect, Expect::Accept | Expect::Parse),
            Self::Rejections => case.expect.is_rejection(),
            Self::Everything => true,
        }
    }

    pub fn blanket(self) -> Blanket {
        match self {
            Self::Acceptances | Self::Everything => Blanket::AcceptsEverything,
            Self::Rejections => Blanket::RejectsEverything,
        }
    }
}

fn are_many_and_include_syntax<'a>(invalid: impl Iterator<Item = &'a CaseResult>) -> bool {
    let different: HashSet<_> = invalid.filter(|it| it.graded).map(likeness).collect();
    different.len() >= BEYOND_DOUBT && different.iter().any(|it| it.0 == Expect::SyntaxError)
}
