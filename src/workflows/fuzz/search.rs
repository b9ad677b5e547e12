//! Puts generated cases to an implementation, and groups those that it fails.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use anyhow::Result;
use rayon::prelude::*;

use crate::engine::implementation::{Implementation, is_past_deadline};
use crate::engine::reduce::{Failing, Symptom};
use crate::model::case::Case;

/// How many of the first passes and failures are kept for the diagnosis.
const KEPT: usize = 200;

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
    groups: HashMap<Symptom, Group>,
    pub(super) passes: BTreeMap<String, Case>,
    pub(super) failures: BTreeMap<String, Failing>,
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
                    None => keep_early(&mut search.passes, case.id.clone(), case),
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
        self.groups.len()
    }

    /// The commonest first. The order does not depend on which worker found what.
    pub fn into_groups(self) -> Vec<Group> {
        let mut groups: Vec<_> = self.groups.into_values().collect();
        groups.sort_by(|a, b| {
            (b.failures.cmp(&a.failures)).then_with(|| rank(&a.witness).cmp(&rank(&b.witness)))
        });
        groups
    }

    fn add(&mut self, failing: Failing) {
        keep_early(&mut self.failures, failing.case.id.clone(), failing.clone());
        let witness = failing.clone();
        let group = self.groups.entry(failing.symptom()).or_insert(Group {
            witness,
            failures: 0,
        });
        group.failures += 1;
        if rank(&failing) < rank(&group.witness) {
            group.witness = failing;
        }
    }
}

fn keep_early<T>(kept: &mut BTreeMap<String, T>, id: String, item: T) {
    kept.insert(id, item);
    if kept.len() > KEPT {
        kept.pop_last();
    }
}

fn rank(failing: &Failing) -> (usize, &str) {
    (failing.case.program.len(), &failing.case.id)
}
