//! Whether balanced scoring keeps its promises on the mutants. docs/scoring.md states them.

use oat_reference::{Language, MutantKind};
use rayon::prelude::*;
use serde::Serialize;

use super::mutation::{Fate, Trial};
use crate::engine::scoring::{Scorer, round};
use crate::engine::survey::{Examined, Reference, Standing, StepCodec};
use crate::model::case::Expect;
use crate::model::catalogue::Safety;
use crate::model::result::{CaseResult, Grade, Scoring, Verdict};
use crate::workflows::coverage::Status;

const LEAST_SERIOUS_COST: f64 = 1.5;
const COPIES: usize = 10;
const LARGEST_COPY_EFFECT: f64 = 0.1;
const MOST_FOR_NOTHING: f64 = 5.0;

/// How many mutants' failures are heaped on one compiler, to be mended one at a time.
const BUGS_AT_ONCE: usize = 6;

/// All figures are points of 100.
#[derive(Debug, Serialize)]
pub(crate) struct Balance {
    /// The least that a serious mutant costs, and the range for the harmless ones.
    pub least_serious: Option<f64>,
    pub least_harmless: Option<f64>,
    pub most_harmless: Option<f64>,
    /// The largest change that copies of cases make to a mutant's score.
    pub copies: f64,
    /// The smallest change that mending one of several bugs makes.
    pub mending: Option<f64>,
    /// Absent if no program is invalid and some need only be accepted, which it then does rightly.
    pub accepting_everything: Option<f64>,
    pub rejecting_everything: f64,
    /// A sentence for each promise that does not hold.
    pub broken: Vec<String>,
    /// What each mutant costs, the dearest first. Empty unless all were graded to the end.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub costs: Vec<Cost>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Cost {
    pub mutant: &'static str,
    pub harm: Harm,
    pub points: f64,
    /// How many cases it fails.
    pub cases: usize,
    #[serde(skip)]
    kind: MutantKind,
    #[serde(skip)]
    verdicts: Vec<Verdict>,
}

/// The worst that a mutant does, the mildest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Harm {
    /// It accepts an invalid program that cannot go wrong.
    Harmless,
    /// It refuses the twin of a rejected case.
    Strict,
    /// It mishandles a valid case, or accepts an unsafe program.
    Serious,
}

/// The graded cases, and their results before any compiler is tried.
struct Bench<'a> {
    trial: &'a Trial<'a>,
    reference: &'a Reference,
    safety: &'a Safety,
    cases: Vec<&'a Examined<'a>>,
    blank: Grade,
}

impl Balance {
    /// Unless `to_the_end`, a mutant is graded only up to its first serious failure. More failures
    /// can only cost more, so that is enough to check the promises, and takes a tenth of the time.
    pub(super) fn measure(
        trial: &Trial,
        reference: &Reference,
        safety: &Safety,
        fates: &[Fate],
        to_the_end: bool,
    ) -> Self {
        let cases = trial.standing(reference.edition(), Standing::Graded);
        let codec = StepCodec::new(reference.language);
        let blank = balanced(cases.par_iter().map(|it| it.blank_result(&codec)).collect());
        let bench = Bench {
            trial,
            reference,
            safety,
            cases,
            blank,
        };
        let scorer = Scorer::new(&bench.blank, reference.language);
        let killed = fates.par_iter().filter(|it| it.status == Status::Covered);
        let cost = |fate| bench.cost(fate, &scorer, to_the_end);
        let mut costs: Vec<_> = killed.filter_map(cost).collect();

        let points = |harm| (costs.iter().filter(move |it| it.harm == harm)).map(|it| it.points);
        let under = |verdict: fn(&CaseResult) -> Verdict| {
            scorer.score_with(&bench.blank.cases.iter().map(verdict).collect::<Vec<_>>())
        };
        let has_invalid = bench.blank.cases.iter().any(|it| it.expect.is_rejection());
        let accepting = under(when_accepted);
        let mut balance = Self {
            least_serious: points(Harm::Serious).reduce(f64::min),
            least_harmless: points(Harm::Harmless).reduce(f64::min),
            most_harmless: points(Harm::Harmless).reduce(f64::max),
            copies: effect_of_copies(&bench.blank, &costs, reference.language),
            mending: least_gain_from_mending(&scorer, &costs),
            accepting_everything: (has_invalid || accepting == 0.0).then_some(accepting),
            rejecting_everything: under(when_rejected),
            broken: Vec::new(),
            costs: Vec::new(),
        };
        let of_mutants = costs.iter().filter_map(|it| balance.fault_of(it, safety));
        balance.broken = of_mutants.chain(balance.faults()).collect();
        if to_the_end {
            costs.sort_by(|a, b| b.points.total_cmp(&a.points));
            balance.costs = costs;
        }
        balance
    }

    fn fault_of(&self, cost: &Cost, safety: &Safety) -> Option<String> {
        let Cost { mutant, points, .. } = *cost;
        let is_marked_safety =
            matches!(cost.kind, MutantKind::PremiseOff(it) if safety.is_protected_by(it.as_str()));
        let is_out_of_order = self.least_serious.is_some_and(|least| points >= least);
        let fault = match cost.harm {
            Harm::Serious if points < LEAST_SERIOUS_COST => {
                format!("is serious, and costs only {points}")
            }
            Harm::Harmless if is_marked_safety => {
                "is marked `safety = true`, but the suite has no unsafe program that it lets in"
                    .into()
            }
            Harm::Harmless if is_out_of_order => {
                format!("is harmless, and costs {points}: no less than a serious mistake")
            }
            _ if points <= 0.0 => "costs nothing".into(),
            _ => return None,
        };
        Some(format!("mutant:{mutant} {fault}"))
    }

    fn faults(&self) -> impl Iterator<Item = String> + use<> {
        let Self {
            copies,
            accepting_everything: accepting,
            rejecting_everything: rejecting,
            ..
        } = *self;
        let accepting = accepting.unwrap_or_default();
        let checks = [
            (
                copies >= LARGEST_COPY_EFFECT,
                format!("{COPIES} copies of a case change a score by {copies}"),
            ),
            (
                self.mending.is_some_and(|gain| gain < 0.0),
                "mending a bug lowers a score".into(),
            ),
            (
                accepting > MOST_FOR_NOTHING,
                format!("accepting everything earns {accepting}"),
            ),
            (
                rejecting > MOST_FOR_NOTHING,
                format!("rejecting everything earns {rejecting}: give rejected cases a `fix`"),
            ),
        ];
        (checks.into_iter()).filter_map(|(is_broken, fault)| is_broken.then_some(fault))
    }
}

impl Bench<'_> {
    fn cost(&self, fate: &Fate, scorer: &Scorer, to_the_end: bool) -> Option<Cost> {
        let (mutated, kind) = (self.reference.mutated(&fate.mutant), fate.mutant.kind);
        let is_killer = |it: &&Examined| fate.killed_by.as_ref() == Some(&it.case.id);
        let mut verdicts = vec![Verdict::Pass; self.cases.len()];
        let mut worst = None;
        // The killer is the first case that fails.
        let killer = self.cases.iter().position(is_killer)?;
        for (position, case) in self.cases.iter().enumerate().skip(killer) {
            if let Some(miss) = self.trial.miss(&mutated.suited_to(case.case), kind, case) {
                verdicts[position] = miss.verdict;
                worst = worst.max(Some(self.harm(&self.blank.cases[position], miss.verdict)));
            }
            if worst == Some(Harm::Serious) && !to_the_end {
                break;
            }
        }
        Some(Cost {
            mutant: fate.name,
            harm: worst?,
            points: round(100.0 - scorer.score_with(&verdicts)),
            cases: verdicts.iter().filter(|it| it.is_failure()).count(),
            kind,
            verdicts,
        })
    }

    fn harm(&self, case: &CaseResult, verdict: Verdict) -> Harm {
        match verdict {
            _ if !case.expect.is_rejection() => Harm::Serious,
            Verdict::WronglyAccepted if self.safety.is_unsafe(case) => Harm::Serious,
            Verdict::WronglyAccepted => Harm::Harmless,
            _ => Harm::Strict,
        }
    }
}

fn balanced(cases: Vec<CaseResult>) -> Grade {
    Grade {
        scoring: Scoring::Balanced,
        cases,
        ..Grade::default()
    }
}

/// Every mutant's first failure is copied, so each mutant meets copies that it fails and passes.
fn effect_of_copies(blank: &Grade, costs: &[Cost], language: &dyn Language) -> f64 {
    let first_failure = |cost: &Cost| cost.verdicts.iter().position(|it| it.is_failure());
    let mut copied: Vec<_> = costs.iter().filter_map(first_failure).collect();
    copied.sort_unstable();
    copied.dedup();
    let copies = copied.into_iter().flat_map(|position| [position; COPIES]);
    let positions: Vec<_> = (0..blank.cases.len()).chain(copies).collect();
    let padded = balanced(
        positions
            .iter()
            .map(|&it| blank.cases[it].clone())
            .collect(),
    );
    let scorer = Scorer::new(&padded, language);
    let change = |cost: &Cost| {
        let verdicts: Vec<_> = positions.iter().map(|&it| cost.verdicts[it]).collect();
        round((100.0 - scorer.score_with(&verdicts) - cost.points).abs())
    };
    costs.par_iter().map(change).reduce(|| 0.0, f64::max)
}

/// Each mutant is once among the bugs of a compiler, with others from all over the language.
fn least_gain_from_mending(scorer: &Scorer, costs: &[Cost]) -> Option<f64> {
    let compilers = costs.len().div_ceil(BUGS_AT_ONCE);
    let gains = (0..compilers).into_par_iter().flat_map_iter(|first| {
        let mut verdicts = vec![Verdict::Pass; costs[first].verdicts.len()];
        let mut without = scorer.score_with(&verdicts);
        costs[first..].iter().step_by(compilers).map(move |bug| {
            let pairs = verdicts.iter_mut().zip(&bug.verdicts);
            for (verdict, failure) in pairs.filter(|(_, it)| it.is_failure()) {
                *verdict = *failure;
            }
            let with = scorer.score_with(&verdicts);
            round(std::mem::replace(&mut without, with) - with)
        })
    });
    gains.reduce_with(f64::min)
}

/// The verdict on a compiler that accepts every program, and writes no code.
fn when_accepted(case: &CaseResult) -> Verdict {
    match case.expect {
        Expect::Accept | Expect::Parse => Verdict::Pass,
        Expect::Run | Expect::RuntimeError => Verdict::BadGeneratedCode,
        Expect::TypeError | Expect::SyntaxError => Verdict::WronglyAccepted,
    }
}

fn when_rejected(case: &CaseResult) -> Verdict {
    match case.expect.is_rejection() && !case.has_twin() {
        true => Verdict::Pass,
        false => Verdict::WronglyRejected,
    }
}
