//! Which construct makes a valid program fail.

use std::collections::HashMap;

use oat_reference::{Ingredient, Role};
use rayon::prelude::*;

use super::Record;
use super::bench::{Bench, Outcome, Session};
use super::finding::{Cause, Finding, Study};
use super::inquiry::Open;
use super::invalid::RIVALRY;
use crate::engine::diagnosis::likelihood::Counts;
use crate::engine::diagnosis::sort::Sort;
use crate::engine::reduce::{Asker, Failing, Fairness};
use crate::model::case::Expect;
use crate::model::profile;
use crate::model::result::{Stage, Subject, Verdict};

/// What each degree of detail counts against an ingredient, in nats.
const PRICE_OF_DETAIL: f64 = 0.8;

/// A compiler that stumbles over a construct does so every time, whereas wrong code shows only on
/// some inputs. So before a program runs, passes with the ingredient count against it this much more.
const PRICE_OF_EXCEPTIONS: f64 = 8.0;

/// And one with which a variation failed in another way is perhaps the cause of that instead.
const PRICE_OF_OTHER_SYMPTOM: f64 = 2.0;

/// What an ingredient gains from being the cause of an earlier finding.
const PRECEDENT: f64 = 3.0;

/// A cause is named if it scores this much, and if at least one program in so many that has it fails.
const LIKELY: f64 = 1.0;
const RAREST_FAILURE: usize = 5;

/// Wrong code that shows more rarely than that is named only on this much evidence, and so is the
/// cause of a failure that was not shrunk.
const VERY_LIKELY: f64 = 6.0;

/// An ingredient is rare if at most one passing program in so many has it.
const RARE: usize = 30;

/// This many programs that ran rightly show that the common constructs work.
const ENOUGH_PASSES: usize = 30;

/// How far a program must get for a failure to show.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hurdle {
    /// A twin gets credit for this even if the compiler then crashes.
    Check,
    Compile,
    Link,
    Run,
}

/// How many valid programs cleared each hurdle, in all and by ingredient.
#[derive(Default)]
pub struct Passes {
    all: [usize; 4],
    with: HashMap<Ingredient, [usize; 4]>,
    has_probes: bool,
}

impl Hurdle {
    fn of(failing: &Failing) -> Self {
        match (failing.failure.stage, failing.verdict) {
            (Stage::Run, _) => Self::Run,
            (Stage::Link, _) | (_, Verdict::BadGeneratedCode) => Self::Link,
            (_, Verdict::WronglyRejected) => Self::Check,
            _ => Self::Compile,
        }
    }
}

impl Passes {
    pub fn add(&mut self, bench: &Bench, records: &[&Record]) {
        let cleared = records.par_iter().filter_map(|Record { case, result }| {
            let (expect, failure) = (case.header.expect, result.failure.as_deref());
            let last = match (result.verdict, failure.map(|it| (it.subject, it.stage))) {
                _ if expect == Expect::Parse => return None,
                (Verdict::Pass, _) if expect.runs() => Hurdle::Run,
                (Verdict::Pass, _) if expect.is_rejection() => Hurdle::Check,
                (_, Some((Subject::Program, Stage::Run))) => Hurdle::Link,
                (Verdict::Pass, _) | (_, Some((Subject::Program, Stage::Link))) => Hurdle::Compile,
                _ => return None,
            };
            let ingredients = match expect.is_rejection() {
                true => bench.ingredients(&case.twin()?),
                false => bench.ingredients(&case.program),
            };
            Some((last, expect, ingredients))
        });
        for (last, expect, ingredients) in cleared.collect::<Vec<_>>() {
            self.count(last, expect, ingredients);
        }
    }

    /// A run of a few cases shows little of what works, so the language's probes are asked too.
    pub fn top_up(&mut self, session: &mut Session) {
        let has_probes = std::mem::replace(&mut self.has_probes, true);
        if has_probes || self.all[Hurdle::Run as usize] >= ENOUGH_PASSES {
            return;
        }
        for probe in profile::probes(session.bench.language).unwrap_or_default() {
            let ingredients = session.bench.ingredients(&probe.program);
            if probe.header.expect == Expect::Run
                && matches!(session.outcome(probe), Outcome::Passed)
            {
                self.count(Hurdle::Run, Expect::Run, ingredients);
            }
        }
    }

    fn count(&mut self, last: Hurdle, expect: Expect, ingredients: Vec<Ingredient>) {
        let count = |counts: &mut [usize; 4]| {
            counts[..=last as usize].iter_mut().for_each(|n| *n += 1);
        };
        count(&mut self.all);
        for ingredient in ingredients.into_iter().filter(|it| can_explain(it, expect)) {
            count(self.with.entry(ingredient).or_default());
        }
    }

    fn having(&self, ingredient: &Ingredient, hurdle: Hurdle) -> usize {
        self.with
            .get(ingredient)
            .map_or(0, |it| it[hurdle as usize])
    }
}

fn can_explain(ingredient: &Ingredient, expect: Expect) -> bool {
    match ingredient.role {
        Role::Construct | Role::Misleading(_) => true,
        Role::Guarded(_) => expect == Expect::RuntimeError,
        _ => false,
    }
}

/// Asks about variations of the witness. An ingredient that a failing one lacks is not needed.
pub fn vary(session: &mut Session, study: &mut Study) {
    let (bench, witness) = (session.bench, &study.witness);
    let header = &witness.case.header;
    let fairness = Fairness::of(&bench.reference, &witness.case);
    for program in bench.synthesis.variations(witness.case.program.as_bytes()) {
        if session.is_spent() {
            break;
        }
        let ingredients = bench.ingredients(&program);
        let lacks = |needed: &Ingredient| ingredients.binary_search(needed).is_err();
        if !study.needed.iter().any(lacks) {
            continue;
        }
        let failing = (fairness.case_of(&witness.case.id, header, &program))
            .and_then(|case| session.ask(case));
        if failing.is_some_and(|it| it.is_like(witness)) {
            study.needed.retain(|it| !lacks(it));
        }
    }
    let unlike = session
        .failed
        .iter()
        .filter(|it| !it.has_message_of(witness));
    study.stumbled = unlike
        .map(|it| bench.ingredients(&it.case.program))
        .collect();
    // Wrong code can go unseen, as when its result is no longer printed.
    if Hurdle::of(witness) != Hurdle::Run {
        study.spared = session
            .passed
            .iter()
            .map(|it| bench.ingredients(it))
            .collect();
    }
}

/// Of the ingredients that the witness needs, takes the one that best tells failures from passes.
pub fn conclude<'a>(
    study: Study<'a>,
    passes: &Passes,
    open: &[&Open],
    earlier: &[Finding],
) -> Finding<'a> {
    let (witness, sort) = (&study.witness, study.seed.sort);
    let hurdle = Hurdle::of(witness);
    let peers: Vec<_> = (open.iter())
        .filter(|it| it.sort == sort && (sort == Sort::BadCode || it.failing.is_like(witness)))
        .collect();
    let all = Counts {
        failed: 1 + peers.len(),
        passed: passes.all[hurdle as usize] + study.spared.len(),
    };
    let weigh = |ingredient: &Ingredient| {
        let has_it = |ingredients: &Vec<Ingredient>| ingredients.binary_search(ingredient).is_ok();
        let can_show = |it: &Open| can_explain(ingredient, it.failing.case.header.expect);
        let failed = 1 + peers
            .iter()
            .filter(|it| has_it(&it.ingredients) && can_show(it))
            .count();
        let passed =
            passes.having(ingredient, hurdle) + study.spared.iter().filter(|it| has_it(it)).count();
        let mut alike = earlier
            .iter()
            .filter(|it| it.sort == sort && it.cause == Cause::Construct(*ingredient));
        let explained: usize = alike.clone().map(|it| it.members.len()).sum();
        let whole = Counts {
            failed: failed + explained,
            passed,
        };
        // Earlier failures take their share of the passes with them.
        let counts = Counts {
            failed,
            passed: passed * failed / whole.failed,
        };
        let mut score = counts.evidence(all) - PRICE_OF_DETAIL * f64::from(ingredient.detail);
        if hurdle <= Hurdle::Compile && study.stumbled.iter().any(has_it) {
            score -= PRICE_OF_OTHER_SYMPTOM;
        }
        if explained > 0 && (sort == Sort::BadCode || alike.any(|it| it.witness.is_like(witness))) {
            score += PRECEDENT;
        }
        let exceptions = if hurdle == Hurdle::Run || whole.is_nearly_all() {
            0.0
        } else {
            PRICE_OF_EXCEPTIONS
        };
        (*ingredient, whole, score, score - exceptions)
    };
    // What every passing program has too is no cause, however many failures have it.
    let tells_apart = |it: &&Ingredient| passes.having(it, hurdle) < passes.all[hurdle as usize];
    let candidates = (study.needed.iter()).filter(|it| can_explain(it, witness.case.header.expect));
    let mut candidates: Vec<_> = candidates.filter(tells_apart).map(weigh).collect();
    candidates.sort_by(|a, b| a.3.total_cmp(&b.3));
    let is_never_spared =
        |it: &Ingredient| study.is_shrunk && !study.spared.iter().any(|spared| spared.contains(it));
    let best = candidates.last().filter(|(ingredient, counts, score, _)| {
        let is_common = counts.failed * RAREST_FAILURE >= counts.total();
        let is_rare = counts.passed * RARE <= all.passed && is_never_spared(ingredient);
        let enough = if study.is_shrunk { LIKELY } else { VERY_LIKELY };
        ((is_common || is_rare) && *score >= enough)
            || (hurdle == Hurdle::Run && *score >= VERY_LIKELY)
    });
    // One mistake can be reported in different words by each place that runs into it.
    let known = candidates.iter().rev().find(|(ingredient, ..)| {
        let cause = Cause::Construct(*ingredient);
        study.is_shrunk && (earlier.iter()).any(|it| it.sort == sort && it.cause == cause)
    });
    match best.or(known).copied() {
        Some((ingredient, counts, ..)) => {
            Finding::new(study, Cause::Construct(ingredient), counts.is_nearly_all())
        }
        None => Finding::new(study, Cause::Unknown, false),
    }
}

/// How often the programs with each ingredient fail as far along as one witness does.
pub struct Rates(HashMap<Ingredient, Counts>);

impl Rates {
    pub fn among(open: &[Open], witness: &Failing, passes: &Passes) -> Self {
        let hurdle = Hurdle::of(witness);
        let mut counts = HashMap::<_, Counts>::new();
        let alike = open
            .iter()
            .filter(|it| it.sort != Sort::Leniency && Hurdle::of(&it.failing) == hurdle);
        for ingredient in alike.flat_map(|it| &it.ingredients) {
            let passed = passes.having(ingredient, hurdle);
            let first = Counts { failed: 0, passed };
            counts.entry(*ingredient).or_insert(first).failed += 1;
        }
        Self(counts)
    }

    /// Whether `open` has something that fails far more often than `cause` does.
    pub fn has_rival(&self, open: &Open, cause: Ingredient) -> bool {
        let rate = |it: &Ingredient, extra: usize| {
            let Counts { failed, passed } = self.0.get(it).copied().unwrap_or_default();
            (failed + extra) as f64 / (failed + extra + passed + 1) as f64
        };
        let mut others =
            (open.ingredients.iter()).filter(|it| can_explain(it, open.failing.case.header.expect));
        others.any(|it| rate(it, 0) > rate(&cause, 1) + RIVALRY)
    }
}

/// A finding's claim on one failure that has its cause.
pub struct Claim<'w> {
    pub ingredient: Ingredient,
    pub witness: &'w Failing,
    pub is_certain: bool,
    /// Then only an experiment can uphold the claim.
    pub has_rival: bool,
}

/// Takes the cause out of a failing program and asks again. `None` if that ends the failure, which
/// then belongs to the bug of the witness. Otherwise, what is left to explain.
pub fn remainder<'a>(session: &mut Session, open: Open<'a>, claim: Claim) -> Option<Open<'a>> {
    let Claim {
        ingredient,
        witness,
        is_certain,
        has_rival,
    } = claim;
    let (bench, Failing { case, .. }) = (session.bench, &open.failing);
    let both_ran = [witness, &open.failing].map(Hurdle::of) == [Hurdle::Run; 2];
    let is_wrong_run = both_ran && (is_certain || !open.failing.hit_limit());
    let looks_alike = open.failing.is_like(witness) || is_wrong_run;
    if matches!(ingredient.role, Role::Guarded(_)) {
        return (!both_ran || !can_explain(&ingredient, case.header.expect)).then_some(open);
    }
    // It will be shrunk in its turn, and may yet turn out to have the same cause.
    if !looks_alike && !is_certain && !open.failing.hit_limit() {
        return Some(open);
    }
    let mut stripped = None;
    if !session.is_spent() {
        let fairness = Fairness::of(&bench.reference, case).with_any_ending();
        let programs = bench.synthesis.without(case.program.as_bytes(), ingredient);
        stripped = programs.into_iter().find_map(|program| {
            let ingredients = bench.ingredients(&program);
            ingredients.binary_search(&ingredient).err()?;
            Some((
                fairness.case_of(&case.id, &case.header, &program)?,
                ingredients,
            ))
        });
    }
    match stripped.map(|(case, ingredients)| (session.outcome(case), ingredients)) {
        Some((Outcome::Passed, _)) => None,
        Some((Outcome::Failed(failing), ingredients)) if failing.is_like(&open.failing) => {
            Some(Open {
                failing: *failing,
                ingredients,
                ..open
            })
        }
        _ => (!looks_alike || (has_rival && !is_certain)).then_some(open),
    }
}
