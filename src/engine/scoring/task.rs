//! Pays a task for what the student added to the handout, and nothing for doing nothing.

use std::collections::BTreeMap;

use super::{Scorer, Source, Tally, round};
use crate::model::case::Expect;
use crate::model::result::{Task, Verdict};

/// A task that has an effect on this share of the programs that could show one can earn all of its
/// points. Keeping programs right is no feat for a checker or a pass that does less.
const FULL_EFFECT: f64 = 0.5;

/// A task's groups, with the share of each that the handout and the solution have right.
pub(super) struct Terms(Vec<Scale>);

struct Scale {
    pool: usize,
    zero: f64,
    full: f64,
}

impl Terms {
    pub fn new(task: &Task, scorer: &Scorer) -> Self {
        let scales = task.groups.iter().filter_map(|share| {
            let mut groups = scorer.pools.iter().map(|pool| pool.group);
            let pool = groups.position(|it| it.is_some_and(|it| it.name == share.group))?;
            let credit = |id: &str| share.handout.get(id).copied().unwrap_or_default();
            Some(Scale {
                pool,
                zero: scorer.tally_with(pool, &credit).share(),
                full: share.full / 100.0,
            })
        });
        Self(scales.collect())
    }

    /// Turns what is right in each of the task's groups into what is paid. Returns the most that
    /// any of them could be paid.
    pub fn settle(&self, scorer: &Scorer, verdicts: &[Verdict], tallies: &mut [Tally]) -> f64 {
        let net = |scale: &Scale| {
            let gained = tallies[scale.pool].share() - scale.zero;
            (scale.zero < scale.full).then(|| (gained / (scale.full - scale.zero)).clamp(0.0, 1.0))
        };
        let nets: Vec<_> = self.0.iter().map(net).collect();
        let ceiling = ceiling_for(self.effect(scorer, verdicts));
        let best = nets.iter().flatten().copied().fold(0.0, f64::max);
        for (scale, net) in self.0.iter().zip(nets) {
            let tally = &mut tallies[scale.pool];
            // What the handout has all right is paid for being kept so, while other work is done.
            let paid = net.unwrap_or(tally.share().min(ceiling_for(best)));
            (tally.part, tally.whole) = (paid.min(ceiling), 1.0);
        }
        ceiling
    }

    /// Writes the working into the result's `task`.
    pub fn explain(&self, scorer: &Scorer, verdicts: &[Verdict], task: &mut Task) {
        let mut tallies = scorer.tallies(verdicts);
        for scale in &self.0 {
            let name = scorer.pools[scale.pool].group.map(|group| &group.name);
            for share in task.groups.iter_mut().filter(|it| name == Some(&it.group)) {
                share.right = round(100.0 * tallies[scale.pool].share());
                share.zero = round(100.0 * scale.zero);
            }
        }
        let ceiling = self.settle(scorer, verdicts, &mut tallies);
        task.ceiling = (ceiling < 1.0).then(|| round(100.0 * ceiling));
    }

    /// The least of these shares, as far as the task has them: the ill-typed programs that are
    /// rejected, and for each yardstick the programs whose code is better than its.
    fn effect(&self, scorer: &Scorer, verdicts: &[Verdict]) -> f64 {
        let mut tallies = BTreeMap::<Option<&str>, (f64, f64)>::new();
        let mut count = |yardstick, shows: bool| {
            let (shown, all) = tallies.entry(yardstick).or_default();
            (*shown, *all) = (*shown + f64::from(shows), *all + 1.0);
        };
        for pool in self.0.iter().map(|scale| &scorer.pools[scale.pool]) {
            for &position in &pool.members {
                if scorer.cases[position].expect == Expect::TypeError {
                    count(None, verdicts[position] == Verdict::Pass);
                }
            }
            if let Source::Quality(quality) = pool.source {
                for program in quality.programs.iter().filter(|it| it.credit.is_some()) {
                    let improves = program.credit > Some(0.0) && quality.is_below(program);
                    count(Some(&quality.against), improves);
                }
            }
        }
        let shares = tallies.into_values().map(|(shown, all)| shown / all);
        shares.fold(1.0, f64::min)
    }
}

fn ceiling_for(effect: f64) -> f64 {
    (effect / FULL_EFFECT).min(1.0)
}
