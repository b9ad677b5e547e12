//! The questions that can be asked about one failure. Each only reports what the compiler did.

use oat_reference::{Ingredient, Phase};

use super::bench::{Outcome, Session};
use super::sort::Sort;
use super::trace;
use super::traits::Trait;
use crate::engine::reduce::{self, Asker, Failing, Fairness};
use crate::model::case::{Case, Expect, Header};
use crate::model::catalogue::Catalogue;
use crate::model::result::{Frame, Stage, Verdict};

/// A caller that swaps the two types refuses what wrong subtyping allows, so this many callers may
/// refuse a fault of the shared rule. No mistake makes a caller refuse an undeclared struct.
const CONTRARY_CALLERS: usize = 2;

/// A smaller or plainer program with the same failure.
pub struct Lesson {
    pub failing: Failing,
    /// Those of its traits that no other form of the failure has lacked.
    pub suspects: Vec<Trait<'static>>,
    pub raised_at: Option<Frame>,
}

/// Shrinks a failure, varies what is left, and asks where the compiler gave up.
pub fn study(session: &mut Session, seed: Failing, sort: Sort) -> Lesson {
    let (bench, whole) = (session.bench, session.allowance);
    session.allowance -= whole / 4;
    let shrunk = reduce::shrink(session, &bench.reference, seed, Failing::is_like);
    session.allowance = whole;
    let failing = shrunk.failing;
    let is_stopped = matches!(
        failing.verdict,
        Verdict::CompilerCrash | Verdict::WronglyRejected
    ) && failing.failure.stage != Stage::Parse;
    let said = is_stopped.then(|| session.trace(&failing.case));
    let mut suspects = bench.traits(&failing.case);
    match sort {
        _ if sort.is_of_ill_typed() => transplant(session, &failing, &mut suspects),
        // The failure lies in how the program is written, of which its traits say nothing.
        _ if shrunk.is_in_layout => suspects.clear(),
        _ => vary(session, &failing, &mut suspects),
    }
    Lesson {
        raised_at: said.and_then(|said| trace::raised_at(&said)),
        failing,
        suspects,
    }
}

/// Takes an ingredient out of a failing program. `None` unless the failure stays.
pub fn take_out(session: &mut Session, from: &Failing, unwanted: Ingredient) -> Option<Lesson> {
    let (bench, case) = (session.bench, &from.case);
    let programs = bench
        .language
        .without_ingredient(case.program.as_bytes(), unwanted);
    if programs.is_empty() {
        return None;
    }
    let fairness = Fairness::of(&bench.reference, case).with_any_ending();
    let mut programs = programs.into_iter();
    let stripped = programs.find_map(|program| {
        let lacks_it = !bench.ingredients(&program).contains(&unwanted);
        lacks_it.then(|| fairness.case_of(&case.id, &case.header, &program))?
    })?;
    let failing = session.ask(stripped).filter(|it| it.is_like(from))?;
    Some(Lesson {
        suspects: bench.traits(&failing.case),
        raised_at: None,
        failing,
    })
}

/// Asks about each variation that lacks a suspect.
fn vary(session: &mut Session, witness: &Failing, suspects: &mut Vec<Trait<'static>>) {
    let (bench, case) = (session.bench, &witness.case);
    let Some(synthesis) = bench.language.synthesis() else {
        return;
    };
    let fairness = Fairness::of(&bench.reference, case);
    for program in synthesis.variations(case.program.as_bytes()) {
        if session.is_spent() {
            break;
        }
        let Some(varied) = fairness.case_of(&case.id, &case.header, &program) else {
            continue;
        };
        let traits = bench.traits(&varied);
        let is_lost = |it: &Trait| matches!(it, Trait::Has(_)) && !traits.contains(it);
        if suspects.iter().any(is_lost) && session.ask(varied).is_some_and(|it| it.is_like(witness))
        {
            suspects.retain(|it| traits.contains(it));
        }
    }
}

/// Puts the fault of the witness to every rule that uses the same judgement, such as subtyping.
/// If they all miss it, that clears the rule around the fault. If they catch it, the judgement works.
fn transplant(session: &mut Session, witness: &Failing, suspects: &mut Vec<Trait<'static>>) {
    let (bench, source) = (session.bench, witness.case.program.as_bytes());
    let (Some(synthesis), Ok(catalogue)) =
        (bench.language.synthesis(), Catalogue::of(bench.language))
    else {
        return;
    };
    let own = bench.reference.analyse(source, Phase::Types);
    let (mut missed, mut caught) = (0, 0);
    for program in synthesis.transplants(source, &bench.options()) {
        let analysis = bench.reference.analyse(program.as_bytes(), Phase::Types);
        let is_fair = analysis.rejection.is_some_and(|it| it.premise().is_some())
            && analysis.points.is_subset(&own.points);
        let case = Case::new(&witness.case.id, Header::new(Expect::TypeError), program);
        match case.ok().filter(|_| is_fair).map(|it| session.outcome(it)) {
            Some(Outcome::Passed) => caught += 1,
            Some(Outcome::Failed(it)) if it.verdict != Verdict::WronglyRejected => missed += 1,
            _ => {}
        }
    }
    let is_shared = |it: &Trait| {
        let rule = it.place().map(|(rule, _)| rule);
        rule.is_some_and(|rule| catalogue.is_contextual(rule))
    };
    let is_of_subtyping = own.rejection.is_some_and(|it| it.mismatch.is_some());
    if caught > CONTRARY_CALLERS * usize::from(is_of_subtyping) {
        suspects.retain(|it| !is_shared(it));
    } else if missed > caught + 1 && suspects.iter().any(is_shared) {
        suspects.retain(is_shared);
    }
}
