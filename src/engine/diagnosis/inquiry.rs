//! The course of the experiments: rank the causes, ask what is most in doubt, and rank again.

use std::cmp::Reverse;

use anyhow::Result;
use oat_reference::Ingredient;
use rayon::prelude::*;

use super::bench::{Bench, Examinee, Session, price_of};
use super::evidence::{Evidence, Number, Vocabulary};
use super::experiment::{self, Lesson};
use super::rank::{Account, rank};
use super::sort::Sort;
use super::traits::Trait;
use super::{leftovers, naming};
use crate::engine::reduce::Failing;
use crate::engine::survey::Reference;
use crate::model::case::{Case, Expect};
use crate::model::profile;
use crate::model::result::{Bug, CaseResult, Experiment, Frame, Verdict};

/// By default, experiments may cost this share of what the cases themselves cost, and this much
/// however few the cases are.
const PERCENT_OF_RUN: usize = 40;
const LEAST_QUESTIONS: usize = 400;

/// How many failures are studied at once. It is fixed, so that `--jobs` changes no result.
const WAVE: usize = 6;

/// How many programs one study may ask about. With fewer it would stop before it learns anything.
const LEAST_STUDY: usize = 12;
const LONGEST_STUDY: usize = 150;

/// How many failures of one account are studied, if its cause does not nearly always fail.
const STUDIES: usize = 3;

/// A case, and how the compiler fared on it.
#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    pub case: &'a Case,
    pub result: &'a CaseResult,
}

/// The present form of one of [`Evidence::failures`].
struct Specimen {
    failing: Failing,
    raised_at: Option<Frame>,
    taken_out: Vec<Number>,
}

#[derive(Clone, Copy)]
enum Question {
    Study,
    TakeOut(Number, Ingredient),
}

/// Why a question is asked, the most pressing first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    /// No failure of the account has been shrunk.
    Witness,
    /// Two causes are close, or a failure may not be due to the cause that it has.
    Doubt,
    /// The verdicts alone do well enough on ill-typed programs, so those can wait.
    IllTypedWitness,
    SecondOpinion,
    /// A case may fail for two reasons.
    BugBehind,
}

struct Inquiry<'a> {
    examinee: &'a dyn Examinee,
    bench: &'a Bench,
    evidence: Evidence<'a>,
    specimens: Vec<Specimen>,
    questions_left: usize,
}

/// The bugs that at most `questions` further questions bring to light. They need not cover every
/// failure, and [`bugs`](super::bugs) makes the list from them.
pub(crate) fn investigate(
    examinee: &dyn Examinee,
    records: &[Record],
    questions: Option<usize>,
    vocabulary: Vocabulary,
) -> Result<Vec<Bug>> {
    let mut records = records.to_vec();
    records.retain(|it| it.result.graded && it.result.is_evidence());
    let results: Vec<_> = records.iter().map(|it| it.result).collect();
    let mut sorts = Sort::ALL.to_vec();
    sorts.retain(|&sort| sort != Sort::Misread && leftovers::wholesale(sort, &results).is_none());
    let has_work = |it: &Record| Sort::of_case(it.result).is_some_and(|it| sorts.contains(&it));
    if questions == Some(0) || !records.iter().any(has_work) {
        return Ok(Vec::new());
    }
    let cost_of_run: usize = records.iter().map(|it| price_of(it.case)).sum();
    let allowed = (cost_of_run * PERCENT_OF_RUN / 100).max(LEAST_QUESTIONS);
    let bench = Bench::new(examinee.reference());
    let mut inquiry = Inquiry {
        examinee,
        bench: &bench,
        evidence: Evidence::new(bench.language, vocabulary),
        specimens: Vec::new(),
        questions_left: questions.unwrap_or(allowed),
    };
    // What students will see is settled before any hidden case is looked at.
    let visible: Vec<_> = records.iter().filter(|it| !it.result.hidden).collect();
    let mut bugs = inquiry.explain(&visible, false, &sorts)?;
    bugs.extend(inquiry.explain(&Vec::from_iter(&records), true, &sorts)?);
    Ok(bugs)
}

impl<'a> Vocabulary<'a> {
    /// With the traits of all these cases.
    pub(crate) fn of(reference: &Reference, records: &[Record<'a>]) -> Self {
        let (bench, mut vocabulary) = (Bench::new(reference.clone()), Self::default());
        let results: Vec<_> = records.iter().map(|it| it.result).collect();
        let of = |at: usize, is_valid| bench.ingredients_of(records[at].case, is_valid);
        vocabulary.learn(bench.language, &results, &Sort::ALL, &of);
        vocabulary
    }
}

impl<'a> Inquiry<'a> {
    /// The bugs behind the hidden failures among `records`, or behind the others.
    fn explain(
        &mut self,
        records: &[&Record<'a>],
        hidden: bool,
        sorts: &[Sort],
    ) -> Result<Vec<Bug>> {
        let failures = self.failures(records, hidden, sorts)?;
        let mut sorts: Vec<_> = failures.iter().map(|it| it.1).collect();
        sorts.sort_unstable();
        sorts.dedup();
        let bench = self.bench;
        let results: Vec<_> = records.iter().map(|it| it.result).collect();
        let of = |at: usize, is_valid| bench.ingredients_of(records[at].case, is_valid);
        self.evidence.start_over();
        self.evidence.add_passes(&results, &sorts, &of);
        self.top_up(&sorts)?;
        self.specimens.clear();
        for (result, sort, failing) in failures {
            self.evidence.add_failure(result, sort, failing.shown());
            self.specimens.push(Specimen {
                failing,
                raised_at: None,
                taken_out: Vec::new(),
            });
        }
        let mut accounts = rank(&self.evidence);
        while self.ask(&accounts)? {
            accounts = rank(&self.evidence);
        }
        let causes = accounts.iter().filter_map(|it| it.cause);
        let causes: Vec<_> = causes.map(|it| self.evidence.vocabulary.get(it)).collect();
        self.evidence.settled.extend(causes);
        Ok(naming::bugs(&self.evidence, accounts, &|it| {
            self.experiment(it)
        }))
    }

    /// A crash that the twin causes too is taken as the twin's.
    fn failures(
        &mut self,
        records: &[&Record<'a>],
        hidden: bool,
        sorts: &[Sort],
    ) -> Result<Vec<(&'a CaseResult, Sort, Failing)>> {
        let failure = |&&Record { case, result }: &&Record<'a>| {
            let sort = Sort::of_case(result).filter(|it| sorts.contains(it))?;
            let failing = Failing {
                case: case.clone(),
                verdict: result.verdict,
                failure: result.failure.clone().filter(|_| result.hidden == hidden)?,
            };
            let is_crash = sort.is_of_ill_typed() && result.verdict == Verdict::CompilerCrash;
            Some(((result, failing), usize::from(is_crash)))
        };
        let mut tasks: Vec<_> = records.iter().filter_map(failure).collect();
        let mut left = self.questions_left;
        for (_, allowance) in &mut tasks {
            *allowance = left.min(*allowance);
            left -= *allowance;
        }
        self.in_sessions(tasks, |session, (result, failing)| {
            let it = failing.on_valid_program(session);
            let sort = Sort::of(it.case.header.expect, it.verdict, &it.failure);
            (result, sort, it)
        })
    }

    /// A run of a few cases shows little of what works, so the language's probes are asked too.
    fn top_up(&mut self, sorts: &[Sort]) -> Result<()> {
        let mut probes = profile::probes(self.bench.language).unwrap_or_default();
        probes.retain(|it| it.header.expect == Expect::Run);
        let mut sorts = sorts.to_vec();
        sorts.retain(|&it| it.is_of_valid() && self.evidence.passes(it).all < 2 * probes.len());
        let task = (!sorts.is_empty()).then_some((probes, self.questions_left / 4));
        let passed = self.in_sessions(Vec::from_iter(task), |session, probes| {
            probes.into_iter().for_each(|it| drop(session.outcome(it)));
            session.traits_of_passes()
        })?;
        for traits in passed.into_iter().flatten() {
            for &sort in &sorts {
                self.evidence.add_pass(sort, traits.clone());
            }
        }
        Ok(())
    }

    /// Asks the most pressing questions that can be paid for. False if there are none.
    fn ask(&mut self, accounts: &[Account]) -> Result<bool> {
        let mut accounts = Vec::from_iter(accounts);
        accounts.sort_by_key(|it| Reverse(it.members.len()));
        let mut open: Vec<_> = accounts.iter().flat_map(|it| self.questions(it)).collect();
        open.retain(|&(_, at, question)| self.least_price(at, question) <= self.questions_left);
        let need = open.iter().map(|it| it.0).min();
        open.retain(|it| Some(it.0) == need && !self.examinee.is_late());

        // Most studies end early, so each may spend twice its share.
        let least = open.iter().map(|it| self.least_price(it.1, it.2));
        let shares = (self.questions_left / least.sum::<usize>().max(1)).saturating_mul(2);
        let (mut left, mut tasks) = (self.questions_left, Vec::new());
        for (_, at, question) in open {
            let least = self.least_price(at, question);
            let wanted = match question {
                Question::Study if tasks.len() == WAVE => break,
                Question::Study => least * shares.clamp(1, LONGEST_STUDY / LEAST_STUDY),
                Question::TakeOut(..) => least,
            };
            if wanted > left && !tasks.is_empty() {
                break;
            }
            let (failing, sort) = (&self.specimens[at].failing, self.evidence.failures[at].sort);
            tasks.push(((at, question, failing.clone(), sort), wanted.min(left)));
            left -= wanted.min(left);
        }
        let answers = self.in_sessions(tasks, |session, (at, question, failing, sort)| {
            let lesson = match question {
                Question::Study => Some(experiment::study(session, failing, sort)),
                Question::TakeOut(_, it) => experiment::take_out(session, &failing, it),
            };
            // Wrong code can go unseen, as when its result is no longer printed. And a changed
            // ill-typed program may be rejected for another reason.
            let is_telling = sort.is_of_valid() && sort != Sort::WrongRun;
            let passes = is_telling.then(|| session.traits_of_passes());
            (at, question, lesson, passes.unwrap_or_default())
        })?;
        let has_asked = !answers.is_empty();
        for (at, question, lesson, passes) in answers {
            let sort = self.evidence.failures[at].sort;
            passes
                .into_iter()
                .for_each(|it| self.evidence.add_pass(sort, it));
            let lesson = lesson.filter(|it| !self.has_strayed(at, it, &accounts));
            self.learn(at, question, lesson);
        }
        Ok(has_asked)
    }

    /// What is still to be asked about an account: at most one question for each failure.
    fn questions(&self, account: &Account) -> Vec<(Need, usize, Question)> {
        let failures = &self.evidence.failures;
        let members = account.members.iter().copied();
        let (shrunk, whole): (Vec<_>, Vec<_>) = members.partition(|&it| failures[it].is_shrunk);
        let is_certain = account.is_certain();
        let is_valid = account.sort.is_of_valid();
        let is_new = |at: usize| {
            shrunk
                .iter()
                .all(|&it| failures[it].message != failures[at].message)
        };
        let need = |at: usize| match shrunk.len() {
            0 if !is_valid => Some(Need::IllTypedWitness),
            0 => Some(Need::Witness),
            _ if is_new(at) => Some(Need::SecondOpinion),
            ..STUDIES if !is_certain => Some(Need::SecondOpinion),
            _ => None,
        };
        // Each step of shrinking would wait for the limit again.
        let seeds = whole
            .iter()
            .filter(|&&it| !self.specimens[it].failing.hit_limit());
        let seeds = seeds.filter_map(|&at| Some((need(at)?, at, Question::Study)));
        let study = seeds.min_by_key(|it| self.specimens[it.1].failing.case.program.len());

        let take_out = |need, at: usize, number| match self.evidence.vocabulary.get(number) {
            Trait::Has(it) if is_valid && !self.specimens[at].taken_out.contains(&number) => {
                let is_suspect = failures[at].suspects.contains(&number);
                is_suspect.then_some((need, at, Question::TakeOut(number, it)))
            }
            _ => None,
        };
        let of_witnesses = shrunk.iter().filter_map(|&at| {
            let mut close = account.cause.iter().chain(&account.rivals);
            close.find_map(|&number| take_out(Need::Doubt, at, number))
        });
        let of_others = whole.iter().filter_map(|&at| {
            let need = match is_certain && !is_new(at) {
                true => Need::BugBehind,
                false => Need::Doubt,
            };
            take_out(need, at, account.cause?)
        });
        study
            .into_iter()
            .chain(of_witnesses)
            .chain(of_others)
            .collect()
    }

    fn least_price(&self, at: usize, question: Question) -> usize {
        let of_case = price_of(&self.specimens[at].failing.case);
        match (question, self.evidence.failures[at].sort) {
            (Question::TakeOut(..), _) => of_case,
            (Question::Study, Sort::WrongRun | Sort::BadCode) => LEAST_STUDY * of_case,
            (Question::Study, _) => LEAST_STUDY,
        }
    }

    /// Whether edits have given a program another bug's sure cause, so that it says nothing of its own.
    fn has_strayed(&self, at: usize, lesson: &Lesson, accounts: &[&Account]) -> bool {
        let own = &self.evidence.failures[at];
        let sure = accounts
            .iter()
            .filter(|it| it.is_certain() && it.counts.failed > 1);
        let mut causes = sure
            .filter(|it| it.sort == own.sort)
            .filter_map(|it| it.cause);
        causes.any(|it| {
            !own.suspects.contains(&it)
                && lesson.suspects.contains(&self.evidence.vocabulary.get(it))
        })
    }

    fn learn(&mut self, at: usize, question: Question, lesson: Option<Lesson>) {
        let (specimen, failure) = (&mut self.specimens[at], &mut self.evidence.failures[at]);
        match question {
            Question::Study => failure.is_shrunk = true,
            Question::TakeOut(number, _) => specimen.taken_out.push(number),
        }
        let Some(lesson) = lesson else { return };
        specimen.failing = lesson.failing;
        specimen.raised_at = lesson.raised_at.or(specimen.raised_at.take());
        self.evidence.narrow(at, &lesson.suspects);
    }

    /// The failure at a position, as a result stores it.
    fn experiment(&self, at: usize) -> Option<Experiment> {
        let (specimen, source) = (&self.specimens[at], &self.evidence.failures[at].case.id);
        let mut failure = specimen.failing.failure.clone();
        failure.reproduce = self.examinee.command_for(source);
        Some(Experiment {
            source: source.clone(),
            found_cause: false,
            certain: false,
            header: specimen.failing.case.header.to_string(),
            verdict: specimen.failing.verdict,
            failure,
            raised_at: specimen.raised_at.clone(),
        })
    }

    /// Does each task in a session with its allowance, all at once.
    fn in_sessions<T: Send, U: Send>(
        &mut self,
        tasks: Vec<(T, usize)>,
        work: impl Fn(&mut Session, T) -> U + Sync,
    ) -> Result<Vec<U>> {
        let (bench, examinee) = (self.bench, self.examinee);
        let tasks = tasks.into_par_iter().with_max_len(1);
        let done = tasks.map(|(task, allowance)| {
            let mut session = bench.session(examinee, allowance);
            let outcome = work(&mut session, task);
            Ok((outcome, session.close()?))
        });
        let done: Vec<_> = done.collect::<Result<_>>()?;
        let spent = done.iter().map(|it| it.1);
        self.questions_left = spent.fold(self.questions_left, usize::saturating_sub);
        Ok(done.into_iter().map(|it| it.0).collect())
    }
}
