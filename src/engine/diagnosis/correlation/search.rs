//! Explains failures greedily: takes the best account, sets aside what it explains, and repeats.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use oat_reference::RuleId;

use super::evidence::Trial;
use super::pattern::{Culprit, Pattern};
use crate::engine::diagnosis::likelihood::Counts;
use crate::engine::diagnosis::sort::Sort;
use crate::model::result::CaseResult;

/// The most that a rule gains, in nats, from also explaining other failures.
const CORROBORATION: f64 = 2.0;

/// An account is a runner-up if it scores this many nats less than the best, at most.
const RUNNER_UP_GAP: f64 = 6.0;

const RUNNERS_UP: usize = 2;

/// The score, in nats, below which a pattern may well fit by chance.
const LIKELY: f64 = 5.0;

/// Unless this many programs pass without a pattern, it may merely occur in those that fail.
const LEAST_CONTRAST: usize = 10;

/// A pattern that some failures share, and the rule that it points at.
#[derive(Clone)]
pub struct Account<'a> {
    pub sort: Sort,
    pub pattern: Pattern,
    pub culprit: Culprit,
    /// The trials that have the pattern, whether or not another account explains them.
    pub counts: Counts,
    /// How many trials pass that lack the pattern.
    contrast: usize,
    pub score: f64,
    /// The failures that this explains and no earlier account does.
    pub cases: Vec<&'a CaseResult>,
}

/// The best account of some failures, and those that fit nearly as well.
pub struct Explanation<'a> {
    pub best: Account<'a>,
    pub runners_up: Vec<Account<'a>>,
}

/// The trials for one sort of failure.
pub struct Pool<'a> {
    sort: Sort,
    /// The failures that are not explained yet, and the passes.
    unexplained: Counts,
    /// For each pattern of a failure, how many trials have it, and which unexplained failures.
    patterns: BTreeMap<Pattern, (Counts, Vec<&'a CaseResult>)>,
}

impl Account<'_> {
    pub fn is_likely(&self) -> bool {
        // A valid program uses many rules, so a pattern that mostly passes is seldom the cause.
        let Counts { failed, passed } = self.counts;
        let is_diffuse = self.sort != Sort::Leniency && passed > 3 * failed;
        let is_never_spared = passed == 0 && self.score >= LIKELY / 2.0;
        let is_direct = self.sort == Sort::Leniency && self.culprit.premise.is_some();
        let stands_out = (self.score >= LIKELY && !is_diffuse) || is_never_spared;
        (stands_out && self.contrast >= LEAST_CONTRAST) || is_direct
    }

    /// Whether this explains most of what `other` does.
    fn rivals(&self, other: &Account) -> bool {
        let is_shared = |case: &&&CaseResult| self.cases.iter().any(|it| it.id == case.id);
        self.sort == other.sort
            && other.cases.iter().filter(is_shared).count() * 2 > other.cases.len()
    }
}

impl<'a> Pool<'a> {
    pub fn new(sort: Sort, trials: &[Trial<'a>]) -> Self {
        let mut patterns = HashMap::<_, (Counts, Vec<_>)>::new();
        let (failures, passes): (Vec<_>, Vec<_>) = trials.iter().partition(|trial| trial.failed);
        for trial in &failures {
            for pattern in Pattern::all_of(trial) {
                let (counts, cases) = patterns.entry(pattern).or_default();
                counts.failed += 1;
                cases.push(trial.case);
            }
        }
        for pattern in passes.iter().flat_map(|trial| Pattern::all_of(trial)) {
            patterns.entry(pattern).and_modify(|(it, _)| it.passed += 1);
        }
        // A second part that rules out no passing program would only drag its rule in.
        let passes_of: HashMap<_, _> = patterns.iter().map(|(p, (n, _))| (*p, n.passed)).collect();
        patterns.retain(|pattern, (counts, _)| {
            (pattern.general()).is_none_or(|general| counts.passed < passes_of[&general])
        });
        Self {
            sort,
            unexplained: Counts {
                failed: failures.len(),
                passed: passes.len(),
            },
            patterns: patterns.into_iter().collect(),
        }
    }

    /// For each rule, its best account of the unexplained failures.
    fn accounts(&self) -> Vec<Account<'a>> {
        let mut best = BTreeMap::<RuleId, (f64, Pattern, Culprit)>::new();
        for (&pattern, (counts, cases)) in &self.patterns {
            let failed = cases.len();
            let evidence = Counts { failed, ..*counts }.evidence(self.unexplained);
            // A program that breaks a premise and is accepted speaks against it, whatever the odds.
            let floor = match pattern {
                Pattern::Blames(_) => f64::MIN_POSITIVE,
                _ => f64::NEG_INFINITY,
            };
            for culprit in pattern.culprits() {
                let score = (evidence - culprit.cost).max(floor);
                if best.get(&culprit.rule).is_none_or(|best| score > best.0) {
                    best.insert(culprit.rule, (score, pattern, culprit));
                }
            }
        }
        let account = |(score, pattern, culprit)| {
            let (counts, cases) = self.patterns[&pattern].clone();
            Account {
                sort: self.sort,
                pattern,
                culprit,
                counts,
                contrast: self.unexplained.passed - counts.passed,
                score,
                cases,
            }
        };
        let plausible = best.into_values().filter(|(score, ..)| *score > 0.0);
        plausible.map(account).collect()
    }

    fn set_aside(&mut self, explained: &[&CaseResult]) {
        let ids: BTreeSet<_> = explained.iter().map(|case| &case.id).collect();
        self.unexplained.failed -= explained.len();
        self.patterns.retain(|_, (_, cases)| {
            cases.retain(|case| !ids.contains(&case.id));
            !cases.is_empty()
        });
    }
}

/// Explains as many of the pools' failures as any account does, the best explained first.
pub fn explain<'a>(mut pools: Vec<Pool<'a>>) -> Vec<Explanation<'a>> {
    let mut explanations = Vec::new();
    loop {
        let mut ranked = ranked(&pools, &explanations).into_iter();
        let Some(best) = ranked.next() else {
            return explanations;
        };
        let runners_up = ranked
            .take_while(|account| account.score >= best.score - RUNNER_UP_GAP)
            .filter(|account| account.rivals(&best))
            .take(RUNNERS_UP)
            .collect();
        for pool in pools.iter_mut().filter(|pool| pool.sort == best.sort) {
            pool.set_aside(&best.cases);
        }
        explanations.push(Explanation { best, runners_up });
    }
}

/// The accounts of all pools, best first. One fault often has several effects, so a rule gains
/// from being a suspect already, or from having an account in another pool too.
fn ranked<'a>(pools: &[Pool<'a>], earlier: &[Explanation]) -> Vec<Account<'a>> {
    let mut accounts: Vec<_> = pools.iter().flat_map(Pool::accounts).collect();
    let support: Vec<_> = (accounts
        .iter()
        .map(|it| (it.culprit.rule, Some(it.sort), it.score)))
    .chain((earlier.iter()).map(|it| (it.best.culprit.rule, None, it.best.score)))
    .collect();
    for account in &mut accounts {
        let scores = (support.iter())
            .filter(|(rule, sort, _)| *rule == account.culprit.rule && *sort != Some(account.sort))
            .map(|(_, _, score)| *score);
        account.score += scores.fold(0.0, f64::max).min(CORROBORATION);
    }
    accounts.sort_by(|a, b| b.score.total_cmp(&a.score));
    accounts
}
