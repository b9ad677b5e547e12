//! Which check lets an ill-typed program through.

use std::collections::{BTreeSet, HashMap};

use oat_reference::{Ingredient, Phase, Role, RuleId};
use rayon::prelude::*;

use super::Record;
use super::bench::{Bench, Outcome, Session};
use super::finding::{Cause, Finding, Study};
use super::inquiry::Open;
use crate::engine::diagnosis::likelihood::Counts;
use crate::engine::diagnosis::sort::Sort;
use crate::engine::reduce::Failing;
use crate::model::case::{Case, Expect, Header};
use crate::model::catalogue::{Catalogue, Faults};
use crate::model::result::Verdict;

/// A caller that swaps the two types refuses what wrong subtyping allows, so this many callers may
/// refuse a fault of the shared rule. No mistake makes a caller refuse an undeclared struct.
const CONTRARY_CALLERS: usize = 2;

/// A failure is left for a study of its own if another of its places fails more often by this much.
pub const RIVALRY: f64 = 0.2;

/// Of two broken premises that fit equally well, the one nearer to the fault is taken.
const PRICE_OF_DEPTH: f64 = 0.01;

/// A check works if it catches this many faults for each that it misses.
const RELIABLE: usize = 8;

/// A place at which this share of programs fail has a mistake of its own.
const MOSTLY: f64 = 0.6;

/// Where the mistake may lie that lets an ill-typed program through.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    /// The premise is the one to blame.
    Blamed(String),
    /// The premise fails, perhaps because one further in does.
    Broken(String),
    /// The premise is to blame, and the compiler concludes too much from this part of that rule.
    Misled(String, Option<RuleId>, &'static str),
    /// The compiler does not look where the fault is.
    Unread(Ingredient),
}

/// How far a fault of a judgement that many rules use gets through.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Everywhere,
    /// Other rules that use the judgement catch it.
    OnlyHere,
    Unknown,
}

/// The ill-typed programs that were rejected.
#[derive(Default)]
pub struct Passes {
    programs: Vec<(Vec<Place>, Vec<Ingredient>)>,
    counts: HashMap<Place, usize>,
}

impl Passes {
    pub fn add(&mut self, bench: &Bench, records: &[&Record]) {
        let rejected = records.par_iter().filter_map(|Record { case, result }| {
            (Sort::Leniency.shown_by(result) == Some(false)).then(|| {
                let ingredients = bench.ingredients(&case.program);
                (
                    places(result.violates.as_deref(), &result.trail, &ingredients),
                    ingredients,
                )
            })
        });
        for (places, ingredients) in rejected.collect::<Vec<_>>() {
            for place in &places {
                *self.counts.entry(place.clone()).or_default() += 1;
            }
            self.programs.push((places, ingredients));
        }
    }

    fn at(&self, place: &Place) -> usize {
        self.counts.get(place).copied().unwrap_or(0)
    }
}

impl Place {
    /// How far-fetched it is before any evidence, in nats.
    fn price(&self) -> f64 {
        match self {
            Self::Blamed(_) => 0.0,
            Self::Broken(_) => 1.0,
            Self::Misled(..) | Self::Unread(_) => 2.5,
        }
    }

    /// Whether the mistake here would also make the valid programs of `cause` fail.
    fn is_other_face_of(&self, cause: &Cause) -> bool {
        matches!((self, cause), (Self::Misled(_, rule, aspect), Cause::Construct(it))
            if (it.rule, it.aspect) == (*rule, *aspect))
    }

    pub fn premise(&self) -> Option<&str> {
        match self {
            Self::Blamed(premise) | Self::Broken(premise) => Some(premise),
            Self::Misled(..) | Self::Unread(_) => None,
        }
    }
}

fn places(blamed: Option<&str>, trail: &[String], ingredients: &[Ingredient]) -> Vec<Place> {
    let mut places: BTreeSet<_> = trail.iter().cloned().map(Place::Broken).collect();
    places.extend(blamed.map(|it| Place::Blamed(it.into())));
    places.extend(
        ingredients
            .iter()
            .filter_map(|ingredient| match ingredient.role {
                Role::Misleading(_) => Some(Place::Misled(
                    blamed?.into(),
                    ingredient.rule,
                    ingredient.aspect,
                )),
                Role::PlaceOfFault(_) => Some(Place::Unread(*ingredient)),
                _ => None,
            }),
    );
    places.into_iter().collect()
}

/// The ill-typed programs among `open`, each with its places.
fn with_places<'o, 'a>(open: &[&'o Open<'a>]) -> Vec<(&'o Open<'a>, Vec<Place>)> {
    let open = open.iter().copied().filter(|it| it.sort == Sort::Leniency);
    open.map(|it| {
        (
            it,
            places(
                it.result.violates.as_deref(),
                &it.result.trail,
                &it.ingredients,
            ),
        )
    })
    .collect()
}

/// Puts the fault of the witness to every rule that uses the same judgement.
pub fn reach(session: &mut Session, witness: &Failing) -> Reach {
    let (bench, source) = (session.bench, witness.case.program.as_bytes());
    let own = bench.reference.analyse(source, Phase::Types);
    let (mut missed, mut caught) = (0, 0);
    for program in bench.synthesis.transplants(source, &bench.options()) {
        let analysis = bench.reference.analyse(program.as_bytes(), Phase::Types);
        let is_fair = analysis.rejection.is_some_and(|it| it.premise().is_some())
            && analysis.points.is_subset(&own.points);
        let case = Case::new(&witness.case.id, Header::new(Expect::TypeError), program);
        match case
            .ok()
            .filter(|_| is_fair)
            .map(|case| session.outcome(case))
        {
            Some(Outcome::Passed) => caught += 1,
            Some(Outcome::Failed(it)) if it.verdict != Verdict::WronglyRejected => missed += 1,
            _ => {}
        }
    }
    let is_of_subtyping = own.rejection.is_some_and(|it| it.mismatch.is_some());
    let excused = if is_of_subtyping { CONTRARY_CALLERS } else { 0 };
    match (missed, caught) {
        _ if caught > excused => Reach::OnlyHere,
        _ if missed > caught + 1 => Reach::Everywhere,
        _ => Reach::Unknown,
    }
}

/// Of the places that the shrunk program still has, takes the one that best tells failures from passes.
pub fn conclude<'a>(
    study: Study<'a>,
    bench: &Bench,
    passes: &Passes,
    open: &[&Open],
    earlier: &[Finding],
) -> Finding<'a> {
    let analysis = bench
        .reference
        .analyse(study.witness.case.program.as_bytes(), Phase::Types);
    let fault = analysis.rejection.as_ref();
    let trail: Vec<_> = fault
        .into_iter()
        .flat_map(|it| it.trail())
        .map(|it| it.to_string())
        .collect();
    let blamed = fault.and_then(|it| it.premise()).map(|it| it.as_str());
    let mut candidates = places(blamed, &trail, &study.needed);

    let catalogue = Catalogue::of(bench.language).ok();
    let is_shared = |premise: &str| catalogue.is_some_and(|it| it.is_contextual(premise));
    let caller = trail.iter().find(|it| !is_shared(it)).map(String::as_str);
    let has_shared = trail.iter().any(|it| is_shared(it));
    candidates.retain(|place| match (study.reach, place.premise()) {
        (Reach::Everywhere, premise) if has_shared => premise.is_some_and(is_shared),
        (Reach::OnlyHere, Some(premise)) => !is_shared(premise),
        _ => true,
    });
    // Premises that only lead from the program down to its statements are nobody's mistake.
    let faults = Faults::of(bench.language);
    candidates.retain(|place| !matches!(place, Place::Broken(it) if !faults.has_phrase(it)));
    // A mistake that is known from valid programs needs no further evidence.
    let is_known = |place: &&Place| earlier.iter().any(|it| place.is_other_face_of(&it.cause));
    if let Some(place) = candidates.iter().find(is_known) {
        return Finding::new(study, Cause::Missed(place.clone()), false);
    }
    let peers = with_places(open);
    let all = Counts {
        failed: 1 + peers.len(),
        passed: passes.programs.len(),
    };
    let counts_at = |place: &Place| Counts {
        failed: 1 + peers.iter().filter(|it| it.1.contains(place)).count(),
        passed: passes.at(place),
    };
    // If the check itself nearly always works, a place around the fault that fails more often has
    // not looked at its part.
    let inner = blamed.map_or(Counts::default(), |it| counts_at(&Place::Broken(it.into())));
    let hides_fault = |counts: Counts| {
        inner.passed >= RELIABLE * inner.failed
            && counts.failed > 1
            && counts.failed * inner.total() > 2 * inner.failed * counts.total()
    };
    let weigh = |place: Place| {
        let counts = counts_at(&place);
        if matches!(place, Place::Broken(_)) && hides_fault(counts) && study.reach == Reach::Unknown
        {
            let score = counts
                .evidence(all)
                .max(counts.failed as f64 / counts.total() as f64);
            return Some((place, counts, score));
        }
        // A program that breaks a premise and is accepted speaks against it, whatever the odds.
        let is_direct = match study.reach {
            Reach::OnlyHere => place.premise() == caller,
            _ => place.premise() == blamed || place.premise() == trail.first().map(String::as_str),
        };
        let floor = if is_direct { 0.0 } else { f64::NEG_INFINITY };
        let mut score = counts.evidence(all).max(floor) - place.price();
        let depth = trail.iter().position(|it| Some(&**it) == place.premise());
        score -= PRICE_OF_DEPTH * depth.unwrap_or(0) as f64;
        // A compiler that does not look somewhere misses most of what is there.
        let is_inner = place.premise().is_some_and(is_shared);
        (is_direct || is_inner || counts.failed >= counts.passed).then_some((place, counts, score))
    };
    let best = candidates
        .into_iter()
        .filter_map(weigh)
        .max_by(|a, b| a.2.total_cmp(&b.2));
    let Some((place, counts, _)) = best else {
        return Finding::new(study, Cause::Unknown, false);
    };

    let alike = peers
        .iter()
        .filter(|it| it.1.contains(&place))
        .map(|it| &it.0.ingredients);
    let failing: Vec<_> = alike.chain([&study.seed.ingredients]).collect();
    let passing = passes.programs.iter().filter(|it| it.0.contains(&place));
    let tells_apart = |kind: &&Ingredient| {
        kind.role == Role::KindOfFault
            && counts.passed > 0
            && failing.iter().all(|ingredients| ingredients.contains(kind))
            && passing.clone().all(|it| !it.1.contains(kind))
    };
    let kind = study.needed.iter().find(tells_apart).copied();
    Finding {
        kind,
        ..Finding::new(study, Cause::Missed(place), counts.is_nearly_all())
    }
}

/// The ids of the open failures that are at `place`, and at no place that fails more surely.
/// `verdict` is how the mistake there shows.
pub fn explained_by(
    place: &Place,
    verdict: Verdict,
    passes: &Passes,
    open: &[&Open],
) -> BTreeSet<String> {
    let peers = with_places(open);
    let mut failures = HashMap::<_, f64>::new();
    for place in peers.iter().flat_map(|it| &it.1) {
        *failures.entry(place).or_default() += 1.0;
    }
    let rate = |place: &Place, extra: f64| {
        let failed = failures.get(place).unwrap_or(&0.0) + extra;
        failed / (failed + passes.at(place) as f64 + 1.0)
    };
    let own = rate(place, 1.0);
    let fits = |(open, places): &&(&Open, Vec<Place>)| {
        let mut others = places.iter().filter(|it| it.premise() != place.premise());
        let has_rival = match (verdict, open.failing.verdict) {
            // Had the compiler got to this place, it would have crashed.
            (Verdict::CompilerCrash, Verdict::WronglyAccepted) => {
                others.any(|it| rate(it, 0.0) >= MOSTLY)
            }
            _ => passes.at(place) > 0 && others.any(|it| rate(it, 0.0) > own + RIVALRY),
        };
        places.contains(place) && !has_rival
    };
    let members = peers.iter().filter(fits);
    members.map(|it| it.0.result.id.clone()).collect()
}
