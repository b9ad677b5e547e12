//! Puts generated cases to an implementation, and groups those that it fails.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use anyhow::Result;
use rayon::prelude::*;

use crate::engine::implementation::{Implementation, is_past_deadline};
use crate::engine::reduce::{Failing, Symptom};
use crate::model::case::Case;

/// How many of the first passes are kept for the diagnosis, and of each symptom's shortest failures.
const KEPT_PASSES: usize = 200;
const KEPT_FAILURES: usize = 40;

/// When to stop generating.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub until: Option<Instant>,
    pub programs: usize,
    pub symptoms: usize,
}

/// The failures that share a symptom.
pub struct Group {
    /// The one with the shortest program.
    pub witness: Failing,
    pub failures: usize,
}

#[derive(Default)]
pub struct Search {
    pub tried: usize,
    /// The shortest first. The first of each symptom also counts those that were not kept.
    failures: HashMap<Symptom, Vec<Group>>,
    pub(super) passes: BTreeMap<String, Case>,
}

impl Search {
    /// `tick` hears of the search after each case.
    pub fn run(
        implementation: &Implementation,
        cases: impl Iterator<Item = Result<Case>> + Send,
        bounds: Bounds,
        tick: &(dyn Fn(&Search) + Sync),
    ) -> Result<Self> {
        let search = Mutex::new(Search::default());
        let locked = || search.lock().unwrap_or_else(PoisonError::into_inner);
        let goes_on = |_: &_| {
            bounds.until.is_none_or(|end| Instant::now() < end)
                && locked().symptoms() < bounds.symptoms
        };
        let ended = cases
            .take(bounds.programs)
            .take_while(goes_on)
            .par_bridge()
            .try_for_each(|case| {
                let case = case?;
                let failing = Failing::of(implementation, case.clone())?;
                let failing = failing
                    .map(|it| it.or_crash_on_twin(implementation))
                    .transpose()?;
                let mut search = locked();
                search.tried += 1;
                match failing {
                    Some(failing) => search.add(failing),
                    None => search.add_pass(case),
                }
                tick(&search);
                Ok(())
            });
        match ended {
            Err(error) if !is_past_deadline(&error) => Err(error),
            _ => Ok(search.into_inner().unwrap_or_else(PoisonError::into_inner)),
        }
    }

    pub fn symptoms(&self) -> usize {
        self.failures.len()
    }

    /// The commonest first. The order does not depend on which worker found what.
    pub fn into_groups(self) -> Vec<Group> {
        let joined = self.failures.into_values().filter_map(|kept| {
            let failures = kept.iter().map(|it| it.failures).sum();
            let witness = kept.into_iter().next()?.witness;
            Some(Group { witness, failures })
        });
        let mut groups: Vec<_> = joined.collect();
        groups.sort_by(|a, b| {
            (b.failures.cmp(&a.failures)).then_with(|| rank(&a.witness).cmp(&rank(&b.witness)))
        });
        groups
    }

    /// Each failure that was kept, with how many it stands for, by its id.
    pub(super) fn kept_failures(&self) -> BTreeMap<&str, &Group> {
        let kept = self.failures.values().flatten();
        kept.map(|it| (&*it.witness.case.id, it)).collect()
    }

    fn add(&mut self, witness: Failing) {
        let kept = self.failures.entry(witness.symptom()).or_default();
        let failures = 1 + kept.iter().map(|it| it.failures).sum::<usize>();
        let place = kept.partition_point(|it| rank(&it.witness) < rank(&witness));
        kept.insert(place, Group { witness, failures });
        kept.truncate(KEPT_FAILURES);
        kept.iter_mut().for_each(|it| it.failures = 1);
        kept[0].failures += failures - kept.len();
    }

    fn add_pass(&mut self, case: Case) {
        self.passes.insert(case.id.clone(), case);
        if self.passes.len() > KEPT_PASSES {
            self.passes.pop_last();
        }
    }
}

fn rank(failing: &Failing) -> (usize, &str) {
    (failing.case.program.len(), &failing.case.id)
}
