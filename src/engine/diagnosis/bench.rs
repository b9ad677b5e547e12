//! The compiler under experiment, and the price of each question put to it.

use std::time::Duration;

use anyhow::Result;
use oat_reference::{Ingredient, Language, Options, Phase, PremiseId, RuleId};

use super::traits::{Facts, Trait};
use crate::engine::implementation::{Implementation, Judgement, is_cut_short, is_past_deadline};
use crate::engine::reduce::{Asker, Failing, reference_for};
use crate::engine::survey::Reference;
use crate::model::case::{Case, Expect};
use crate::model::result::{Stage, Verdict};

/// Building and running a program costs about as much as this many compilations.
const PRICE_OF_RUN: usize = 4;

/// And waiting for a program that may never end, as this many.
const PRICE_OF_HANG: usize = 60;

/// The least CPU time after which a command is taken to hang. It is so much more than any needs
/// that a busy machine, as in the run of a class, gets the same answers as an idle one.
const PATIENCE: Duration = Duration::from_millis(400);

/// Something that can be asked what it makes of a case.
pub(crate) trait Examinee: Sync {
    fn reference(&self) -> Reference;

    /// As [`Implementation::judge`], but it may give up on a program that takes long.
    fn ask(&self, case: &Case) -> Result<Judgement>;

    /// What it says about the program of `case` when it is asked for stack traces.
    fn trace(&self, _case: &Case) -> Result<Vec<u8>> {
        Ok(Vec::new())
    }

    /// Whether its time is up, apart from the deadline of a whole run.
    fn is_late(&self) -> bool {
        false
    }

    /// The command that grades the case with this id again.
    fn command_for(&self, _id: &str) -> String {
        String::new()
    }
}

impl Examinee for Implementation<'_> {
    fn reference(&self) -> Reference {
        reference_for(self)
    }

    fn ask(&self, case: &Case) -> Result<Judgement> {
        self.hurried(PATIENCE.max(2 * self.ample_time()))
            .judge(case)
    }

    fn trace(&self, case: &Case) -> Result<Vec<u8>> {
        self.hurried(PATIENCE.max(2 * self.ample_time()))
            .messages_with_traces(case)
    }

    fn command_for(&self, id: &str) -> String {
        self.command_line(["--case", id])
    }
}

pub fn price_of(case: &Case) -> usize {
    match case.header.expect.runs() {
        true => PRICE_OF_RUN,
        false => 1 + usize::from(case.header.fix.is_some()),
    }
}

/// The reference's part in the experiments.
pub struct Bench {
    pub reference: Reference,
    pub language: &'static dyn Language,
}

impl Bench {
    pub fn new(reference: Reference) -> Self {
        Self {
            language: reference.language,
            reference,
        }
    }

    pub fn options(&self) -> Options {
        Options {
            edition: self.reference.edition(),
            ..Options::default()
        }
    }

    pub fn ingredients(&self, program: &str) -> Vec<Ingredient> {
        self.language
            .ingredients_in(program.as_bytes(), &self.options())
    }

    /// Those of the case's valid program, or of its invalid one.
    pub fn ingredients_of(&self, case: &Case, is_valid: bool) -> Vec<Ingredient> {
        match is_valid && case.header.expect.is_rejection() {
            true => case.twin().map_or(Vec::new(), |it| self.ingredients(&it)),
            false => self.ingredients(&case.program),
        }
    }

    /// The traits of a program that an experiment has made.
    pub fn traits(&self, case: &Case) -> Vec<Trait<'static>> {
        let source = case.program.as_bytes();
        let analysis = self.reference.analyse(source, Phase::Types);
        let mut facts = Facts {
            usages: self.language.usages_in(source),
            ingredients: self.ingredients(&case.program),
            stops: case.header.expect == Expect::RuntimeError,
            ..Facts::default()
        };
        if let Some(fault) = &analysis.rejection {
            facts.blamed = fault.premise().map(PremiseId::as_str);
            facts.trail = fault.trail().iter().map(|it| it.as_str()).collect();
        } else {
            facts.rules = analysis.rules().into_iter().map(RuleId::as_str).collect();
            facts.steps = analysis.steps.into_iter().collect();
        }
        facts.traits()
    }

    pub fn session<'a>(&'a self, examinee: &'a dyn Examinee, allowance: usize) -> Session<'a> {
        Session {
            examinee,
            bench: self,
            allowance,
            spent: 0,
            passed: Vec::new(),
            error: None,
        }
    }
}

/// A series of questions with an allowance of its own, so that its course does not depend on what
/// other threads ask meanwhile.
pub struct Session<'a> {
    pub bench: &'a Bench,
    examinee: &'a dyn Examinee,
    pub allowance: usize,
    spent: usize,
    /// The programs that the compiler has passed.
    passed: Vec<Case>,
    error: Option<anyhow::Error>,
}

/// What became of a question.
pub enum Outcome {
    Passed,
    Failed(Box<Failing>),
    Unknown,
}

impl Session<'_> {
    pub fn outcome(&mut self, case: Case) -> Outcome {
        if self.is_spent() {
            return Outcome::Unknown;
        }
        let answer = self.examinee.ask(&case);
        let has_no_code = matches!(&answer, Ok(Judgement::Failed(verdict, failure))
            if *verdict != Verdict::BadGeneratedCode && failure.stage != Stage::Run);
        self.spent += if has_no_code { 1 } else { price_of(&case) };
        match self.settle(answer) {
            Some(Judgement::Pass) => {
                self.passed.push(case);
                Outcome::Passed
            }
            judgement => {
                let failing = judgement.and_then(|it| Failing::judged(it, case));
                failing.map_or(Outcome::Unknown, |it| Outcome::Failed(Box::new(it)))
            }
        }
    }

    pub fn traits_of_passes(&self) -> Vec<Vec<Trait<'static>>> {
        self.passed.iter().map(|it| self.bench.traits(it)).collect()
    }

    pub fn trace(&mut self, case: &Case) -> Vec<u8> {
        if self.is_spent() {
            return Vec::new();
        }
        self.spent += 1;
        let said = self.examinee.trace(case);
        self.settle(said).unwrap_or_default()
    }

    /// What was spent. After the deadline that is everything there is.
    pub fn close(self) -> Result<usize> {
        match self.error {
            Some(error) if is_past_deadline(&error) => Ok(usize::MAX),
            Some(error) => Err(error),
            None => Ok(self.spent),
        }
    }

    fn settle<T>(&mut self, answer: Result<T>) -> Option<T> {
        match answer {
            Ok(answer) => return Some(answer),
            Err(error) if is_cut_short(&error) => self.spent += PRICE_OF_HANG,
            Err(error) => self.error = Some(error),
        }
        None
    }
}

impl Asker for Session<'_> {
    fn is_spent(&self) -> bool {
        self.error.is_some() || self.spent >= self.allowance || self.examinee.is_late()
    }

    fn charge(&mut self, questions: usize) {
        self.spent += questions;
    }

    fn ask(&mut self, case: Case) -> Option<Failing> {
        match self.outcome(case) {
            Outcome::Failed(failing) => Some(*failing),
            Outcome::Passed | Outcome::Unknown => None,
        }
    }
}
