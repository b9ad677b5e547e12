//! The fewest mistakes that would explain some failures.
//!
//! A failure may be due to any premise that its program breaks, or any construct that it uses. One
//! bug fails programs that have little else in common, so the count is that of the cheapest set of
//! causes that takes in every failure. It has to be the exact minimum: a greedy choice can rise when
//! a failure is mended.

use std::collections::{BTreeSet, HashMap};

use oat_reference::Language;

use crate::engine::diagnosis::Trait;
use crate::engine::survey::StepCodec;
use crate::model::case::Expect;
use crate::model::result::CaseResult;

/// A cause counts as one mistake for each tenth of the programs that it could explain. Otherwise
/// a rule that all of them use would explain any number of bugs as one.
const PARTS: usize = 10;

/// A smaller suite is taken to have this many programs, since two out of five prove nothing common.
const FEWEST_PROGRAMS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause<'a> {
    /// Something about this program that nothing else here describes.
    Own(Likeness<'a>),
    Shared(Trait<'a>),
}

/// Equal for cases that count once.
pub(super) type Likeness<'a> = (Expect, &'a str, &'a [String]);

pub(super) fn likeness(case: &CaseResult) -> Likeness<'_> {
    (case.expect, &case.steps, &case.trail)
}

/// The possible causes of each case's failure, by number.
pub(super) struct Causes {
    of_case: Vec<Vec<usize>>,
    /// How many mistakes each cause counts as.
    prices: Vec<u32>,
}

impl Causes {
    /// Only the cases that are `in_language` get causes.
    pub fn new(
        cases: &[CaseResult],
        language: &dyn Language,
        in_language: impl Fn(&CaseResult) -> bool,
    ) -> Self {
        let codec = StepCodec::new(language);
        let mut numbers = HashMap::new();
        // For each cause, how many different valid programs have it, and how many ill-typed ones.
        let mut counts: Vec<(Cause, [usize; 2])> = Vec::new();
        let mut totals = [0, 0];
        let mut of_case = vec![Vec::new(); cases.len()];
        for (case, causes) in cases
            .iter()
            .zip(&mut of_case)
            .filter(|it| in_language(it.0))
        {
            let is_new = !numbers.contains_key(&Cause::Own(likeness(case)));
            let is_counted = usize::from(is_new && case.expect != Expect::SyntaxError);
            let side = usize::from(case.expect.is_rejection());
            totals[side] += is_counted;
            let number = |cause| {
                let number = *numbers.entry(cause).or_insert_with(|| {
                    counts.push((cause, [0, 0]));
                    counts.len() - 1
                });
                counts[number].1[side] += is_counted;
                number
            };
            let shared = Trait::scored(case, &codec).into_iter().map(Cause::Shared);
            causes.extend(
                [Cause::Own(likeness(case))]
                    .into_iter()
                    .chain(shared)
                    .map(number),
            );
        }
        let price = |(cause, counts): (Cause, [usize; 2])| {
            let parts = |side: usize| {
                (PARTS * counts[side]).div_ceil(totals[side].max(FEWEST_PROGRAMS)) as u32
            };
            match cause {
                // The premise to blame is one mistake, however many cases break it.
                Cause::Own(_) | Cause::Shared(Trait::Blamed(_) | Trait::Stops) => 1,
                Cause::Shared(_) => parts(0).max(parts(1)).max(1),
            }
        };
        let prices = counts.into_iter().map(price).collect();
        Self { of_case, prices }
    }

    /// The count for the cases at these positions, or `most` if that is less.
    pub fn fewest_mistakes(&self, failures: Vec<usize>, most: u32) -> u32 {
        let failures = failures.into_iter().map(|it| self.of_case[it].clone());
        self.cheapest_cover(failures.collect(), most)
    }

    /// Branch and bound. Each failure is given as its possible causes.
    fn cheapest_cover(&self, mut failures: Vec<Vec<usize>>, mut best: u32) -> u32 {
        if failures.is_empty() {
            return 0;
        }
        for causes in &mut failures {
            causes.retain(|&cause| self.prices[cause] < best);
        }
        failures.sort_by_key(Vec::len);
        let floor = self.lower_bound(&failures, best);
        if floor >= best {
            return best;
        }
        for cause in self.worthwhile_causes(&failures) {
            let price = self.prices[cause];
            if price < best && floor < best {
                let rest = failures.iter().filter(|causes| !causes.contains(&cause));
                best = price + self.cheapest_cover(rest.cloned().collect(), best - price);
            }
            // Every cover with this cause has now been tried.
            for causes in &mut failures {
                causes.retain(|&other| other != cause);
            }
        }
        best
    }

    /// Each failure in turn takes what is left of the price of all its causes. No cover can cost
    /// less than what they take together.
    fn lower_bound(&self, failures: &[Vec<usize>], enough: u32) -> u32 {
        let (mut left, mut taken) = (self.prices.clone(), 0);
        for causes in failures {
            let Some(share) = causes.iter().map(|&cause| left[cause]).min() else {
                return enough;
            };
            causes.iter().for_each(|&cause| left[cause] -= share);
            taken += share;
            if taken >= enough {
                break;
            }
        }
        taken
    }

    /// The causes of the first failure, less those that explain no more than another as cheap.
    fn worthwhile_causes(&self, failures: &[Vec<usize>]) -> Vec<usize> {
        let with_explained = |&cause: &usize| {
            let explained = (0..failures.len()).filter(|&it| failures[it].contains(&cause));
            (cause, explained.collect::<BTreeSet<_>>())
        };
        let mut causes: Vec<_> = failures[0].iter().map(with_explained).collect();
        causes.sort_by_key(|(cause, explained)| (self.prices[*cause], !explained.len()));
        let mut kept: Vec<(usize, BTreeSet<_>)> = Vec::new();
        for (cause, explained) in causes {
            if !kept.iter().any(|(_, other)| explained.is_subset(other)) {
                kept.push((cause, explained));
            }
        }
        kept.into_iter().map(|(cause, _)| cause).collect()
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::{btree_set, vec};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::Causes;

    const CAUSES: usize = 9;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_search_agrees_with_trying_every_set_of_causes(
            prices in vec(1..5u32, CAUSES),
            failures in vec(btree_set(0..CAUSES, 1..4), 0..12),
            most in 1..12u32,
        ) {
            let has = |set: usize, cause: &usize| set >> cause & 1 == 1;
            let covers = |set: &usize| failures.iter().all(|it| it.iter().any(|c| has(*set, c)));
            let price = |set| (0..CAUSES).filter(|it| has(set, it)).map(|it| prices[it]).sum();
            let cheapest = (0..1 << CAUSES).filter(covers).map(price).fold(most, u32::min);
            let of_case = failures.iter().map(|it| it.iter().copied().collect()).collect();
            let all = (0..failures.len()).collect();
            prop_assert_eq!(Causes { of_case, prices }.fewest_mistakes(all, most), cheapest);
        }
    }
}
