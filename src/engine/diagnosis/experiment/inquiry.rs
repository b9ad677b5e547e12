//! The course of the experiments: which failure to study next, and what each one is put down to.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::Result;
use oat_reference::Ingredient;
use rayon::prelude::*;

use super::bench::{Bench, Session, price_of};
use super::finding::{Cause, Finding, Study};
use super::{Record, invalid, valid};
use crate::engine::diagnosis::sort::Sort;
use crate::engine::reduce::{self, Failing, Symptom};
use crate::model::result::{Bug, CaseResult, Stage, Verdict};

/// How many failures are studied at once. It is fixed, so that `--jobs` changes no result.
const WAVE: usize = 6;

/// How many programs may be put to the compiler to shrink one failure, and to vary the result. A
/// long program gets one more for every so many of its bytes.
const SHRINKING: usize = 50;
const BYTES_PER_QUESTION: usize = 12;
const VARYING: usize = 16;

/// With less than this for each program, a study would stop before it learns anything.
const LEAST_STUDY: usize = 12;

/// After this many studies of one symptom have named no cause, its other failures are left alone.
const FRUITLESS_STUDIES: usize = 2;

/// A verdict is untypical of a symptom if fewer than one failure in so many has it.
const ODD_ONE_OUT: usize = 8;

/// A failure that nothing explains yet.
#[derive(Clone)]
pub struct Open<'a> {
    pub result: &'a CaseResult,
    /// The case, less the constructs that have been taken out without ending its failure.
    pub failing: Failing,
    pub sort: Sort,
    pub ingredients: Vec<Ingredient>,
}

/// Which open failures a finding is tested against.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    LookingAlike,
    Any,
}

/// What the causes are weighed against.
#[derive(Default)]
struct Passes {
    valid: valid::Passes,
    invalid: invalid::Passes,
}

pub struct Inquiry<'a> {
    bench: &'a Bench<'a>,
    sorts: Vec<Sort>,
    questions_left: usize,
    passes: Passes,
    open: Vec<Open<'a>>,
    findings: Vec<Finding<'a>>,
    fruitless: Vec<Symptom>,
}

impl<'a> Inquiry<'a> {
    pub fn new(bench: &'a Bench<'a>, sorts: Vec<Sort>, questions: usize) -> Self {
        Self {
            bench,
            sorts,
            questions_left: questions,
            passes: Passes::default(),
            open: Vec::new(),
            findings: Vec::new(),
            fruitless: Vec::new(),
        }
    }

    /// Explains the failures among `records`, by the bugs found so far where it can.
    pub fn explain(&mut self, records: &[&Record<'a>]) -> Result<()> {
        self.admit(records)?;
        if self.open.is_empty() {
            return Ok(());
        }
        for index in 0..self.findings.len() {
            self.gather(index, Scope::Any)?;
        }
        loop {
            let wave = self.next_wave();
            if wave.is_empty() {
                self.open.clear();
                return Ok(());
            }
            let studies = self.in_sessions(wave, |session, seed| study(session, seed))?;
            let mut waiting: Vec<_> = studies.iter().rev().map(|it| it.seed.clone()).collect();
            let first = self.findings.len();
            for study in studies {
                waiting.pop();
                let index = self.conclude(study, &waiting);
                // A cause that always fails has the first claim on a failure that fits two.
                if self.findings[index].is_certain {
                    self.gather(index, Scope::LookingAlike)?;
                }
            }
            (first..self.findings.len()).try_for_each(|index| self.gather(index, Scope::Any))?;
        }
    }

    pub fn into_bugs(self) -> Vec<Bug> {
        let findings = self.findings.into_iter();
        findings.map(|it| it.into_bug(self.bench)).collect()
    }

    fn admit(&mut self, records: &[&Record<'a>]) -> Result<()> {
        if self.sorts.iter().any(|sort| *sort != Sort::Leniency) {
            self.passes.valid.add(self.bench, records);
        }
        let is_of_valid =
            |it: &&Record| Sort::of_case(it.result).is_some_and(|sort| sort != Sort::Leniency);
        if records.iter().any(is_of_valid) {
            let mut session = self.bench.session(self.questions_left / 4);
            self.passes.valid.top_up(&mut session);
            self.questions_left = self.questions_left.saturating_sub(session.close()?);
        }
        if self.sorts.contains(&Sort::Leniency) {
            self.passes.invalid.add(self.bench, records);
        }
        let failure = |record: &&Record<'a>| {
            let failing = Failing {
                case: record.case.clone(),
                verdict: record.result.verdict,
                failure: record.result.failure.clone()?,
            };
            let sort = Sort::of_case(record.result).filter(|it| self.sorts.contains(it))?;
            let needs_question =
                sort == Sort::Leniency && failing.verdict == Verdict::CompilerCrash;
            Some(((record.result, failing), usize::from(needs_question)))
        };
        let failures = records.iter().filter_map(failure).collect();
        let failures = self.affordable(failures);
        let open = self.in_sessions(failures, |session, (result, failing)| {
            let failing = failing.on_valid_program(session);
            let Failing {
                case,
                verdict,
                failure,
            } = &failing;
            Some(Open {
                result,
                sort: Sort::of(case.header.expect, *verdict, failure)?,
                ingredients: session.bench.ingredients(&case.program),
                failing,
            })
        })?;
        self.open = open.into_iter().flatten().collect();
        Ok(())
    }

    /// The shortest failure of each of the commonest symptoms, each with its allowance.
    fn next_wave(&mut self) -> Vec<(Open<'a>, usize)> {
        let mut by_symptom = BTreeMap::<_, Vec<_>>::new();
        for open in &self.open {
            let symptom = open.failing.symptom();
            let attempts = self.fruitless.iter().filter(|it| **it == symptom).count();
            // Each step of shrinking would wait for the limit again.
            if attempts < FRUITLESS_STUDIES && !open.failing.hit_limit() {
                let missed = open.failing.missed_premise();
                let key = (open.sort, missed, missed.is_none().then_some(symptom));
                by_symptom.entry(key).or_default().push(open);
            }
        }
        let mut groups: Vec<_> = by_symptom.into_values().collect();
        // Statistics alone do well enough on ill-typed programs, so those can do without.
        groups.sort_by_key(|group| (group[0].sort == Sort::Leniency, Reverse(group.len())));
        let is_late = self.bench.examinee.is_late();
        let mut left = if is_late { 0 } else { self.questions_left };
        let mut seeds = Vec::new();
        for group in groups.into_iter().take(WAVE) {
            // An acceptance says more than a crash, unless it is the odd one out.
            let is_accepted = |it: &Open| it.failing.verdict == Verdict::WronglyAccepted;
            let accepted = group.iter().filter(|it| is_accepted(it)).count();
            let wants_accepted = accepted * ODD_ONE_OUT >= group.len();
            let shortest = group.into_iter().min_by_key(|it| {
                let is_vague = is_accepted(it) != wants_accepted;
                (is_vague, it.failing.case.program.len(), &it.result.id)
            });
            let Some(seed) = shortest else { continue };
            let price = price_of_study(seed);
            let for_length = seed.failing.case.program.len() / BYTES_PER_QUESTION;
            let wanted = (SHRINKING + for_length + VARYING) * price;
            // With no questions left, the failing programs are compared as they are.
            let allowance = if left >= LEAST_STUDY * price {
                wanted.min(left)
            } else {
                0
            };
            if allowance == wanted || seeds.is_empty() {
                seeds.push((seed.clone(), allowance));
                left -= allowance;
            }
        }
        (self.open).retain(|open| {
            seeds
                .iter()
                .all(|(seed, _)| seed.result.id != open.result.id)
        });
        seeds
    }

    /// Makes a finding of a study, and says which. `waiting` are the rest of its wave.
    fn conclude(&mut self, study: Study<'a>, waiting: &[Open<'a>]) -> usize {
        let peers: Vec<_> = self.open.iter().chain(waiting).collect();
        let finding = match study.seed.sort {
            Sort::Leniency => {
                let passes = &self.passes.invalid;
                invalid::conclude(study, self.bench, passes, &peers, &self.findings)
            }
            _ => valid::conclude(study, &self.passes.valid, &peers, &self.findings),
        };
        if matches!(finding.cause, Cause::Unknown) {
            self.fruitless.push(finding.witness.symptom());
        }
        self.findings.push(finding);
        self.findings.len() - 1
    }

    /// Gives a finding the open failures that it explains.
    fn gather(&mut self, index: usize, scope: Scope) -> Result<()> {
        let finding = &self.findings[index];
        let ingredient = match &finding.cause {
            Cause::Unknown => return Ok(()),
            Cause::Construct(ingredient) => *ingredient,
            Cause::Missed(place) => {
                let (verdict, open) = (finding.witness.verdict, Vec::from_iter(&self.open));
                let explained = invalid::explained_by(place, verdict, &self.passes.invalid, &open);
                let members = self
                    .open
                    .extract_if(.., |it| explained.contains(&it.result.id));
                let members: Vec<_> = members.map(|it| it.result).collect();
                self.findings[index].members.extend(members);
                return Ok(());
            }
        };
        let (sort, is_certain, witness) =
            (finding.sort, finding.is_certain, finding.witness.clone());
        let rates = valid::Rates::among(&self.open, &witness, &self.passes.valid);
        let has_it = |it: &mut Open| {
            it.sort == sort
                && it.ingredients.binary_search(&ingredient).is_ok()
                && (scope == Scope::Any || it.failing.is_like(&witness))
        };
        let suspects = self.open.extract_if(.., has_it).map(|it| {
            let price = price_of(&it.failing.case);
            let has_rival = rates.has_rival(&it, ingredient);
            ((it, has_rival), price)
        });
        let suspects = suspects.collect();
        let suspects = self.affordable(suspects);
        let tested = self.in_sessions(suspects, |session, (open, has_rival)| {
            let claim = valid::Claim {
                ingredient,
                witness: &witness,
                is_certain,
                has_rival,
            };
            (open.result, valid::remainder(session, open, claim))
        })?;
        for (result, remainder) in tested {
            match remainder {
                Some(open) => self.open.push(open),
                None => self.findings[index].members.push(result),
            }
        }
        self.open.sort_by_key(|open| &open.result.id);
        Ok(())
    }

    /// Grants each task the allowance that it asks for, while there is enough left.
    fn affordable<T>(&self, mut tasks: Vec<(T, usize)>) -> Vec<(T, usize)> {
        let mut left = self.questions_left;
        for (_, allowance) in &mut tasks {
            *allowance = if *allowance <= left { *allowance } else { 0 };
            left -= *allowance;
        }
        tasks
    }

    /// Does each task in a session with its allowance, all at once.
    fn in_sessions<T: Send, U: Send>(
        &mut self,
        tasks: Vec<(T, usize)>,
        work: impl Fn(&mut Session, T) -> U + Sync,
    ) -> Result<Vec<U>> {
        let bench = self.bench;
        let done = tasks
            .into_par_iter()
            .with_max_len(1)
            .map(|(task, allowance)| {
                let mut session = bench.session(allowance);
                let outcome = work(&mut session, task);
                Ok((outcome, session.close()?))
            });
        let (outcomes, spent): (Vec<_>, Vec<_>) =
            done.collect::<Result<Vec<_>>>()?.into_iter().unzip();
        self.questions_left = spent
            .into_iter()
            .fold(self.questions_left, usize::saturating_sub);
        Ok(outcomes)
    }
}

/// What a typical question costs in the study of this failure.
fn price_of_study(seed: &Open) -> usize {
    match seed.sort {
        Sort::BadCode => price_of(&seed.failing.case),
        _ => 1,
    }
}

/// Shrinks a failure, varies what is left, and asks where the compiler gave up.
fn study<'a>(session: &mut Session, seed: Open<'a>) -> Study<'a> {
    let (bench, whole) = (session.bench, session.allowance);
    session.allowance = whole - whole.min(VARYING * price_of_study(&seed)).min(whole / 3);
    let shrunk = reduce::shrink(
        session,
        &bench.reference,
        seed.failing.clone(),
        Failing::is_like,
    );
    session.allowance = whole;
    let witness = shrunk.failing;
    let is_stopped = matches!(
        witness.verdict,
        Verdict::CompilerCrash | Verdict::WronglyRejected
    );
    let said =
        (is_stopped && witness.failure.stage != Stage::Parse).then(|| session.trace(&witness.case));
    let mut study = Study {
        raised_at: said.and_then(|said| super::trace::raised_at(&said)),
        needed: bench.ingredients(&witness.case.program),
        spared: Vec::new(),
        stumbled: Vec::new(),
        is_shrunk: whole > 0,
        reach: invalid::Reach::Unknown,
        witness,
        seed,
    };
    match study.seed.sort {
        Sort::Leniency => study.reach = invalid::reach(session, &study.witness),
        // The failure lies in how the program is written, of which its ingredients say nothing.
        _ if !shrunk.on_tree && whole > 0 => study.needed.clear(),
        _ => valid::vary(session, &mut study),
    }
    study
}
