//! The compiler under experiment, and the price of each question put to it.

use anyhow::Result;
use oat_reference::{Edition, Ingredient, Language, Options, Synthesis};

use crate::engine::implementation::{Implementation, Judgement, is_cut_short, is_past_deadline};
use crate::engine::reduce::{Asker, Failing, reference_for};
use crate::engine::survey::Reference;
use crate::model::case::Case;
use crate::model::result::{Stage, Verdict};

/// Building and running a program costs about as much as this many compilations.
const PRICE_OF_RUN: usize = 4;

/// So does waiting for a program that may never end.
const PRICE_OF_HANG: usize = 60;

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
        self.hurried(self.ample_time()).judge(case)
    }

    fn trace(&self, case: &Case) -> Result<Vec<u8>> {
        self.hurried(self.ample_time()).messages_with_traces(case)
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

pub struct Bench<'a> {
    pub examinee: &'a dyn Examinee,
    pub reference: Reference,
    pub language: &'static dyn Language,
    pub synthesis: &'static dyn Synthesis,
    pub edition: Option<&'static Edition>,
}

impl<'a> Bench<'a> {
    /// `None` if programs of the language cannot be shrunk.
    pub fn new(examinee: &'a dyn Examinee) -> Option<Self> {
        let reference = examinee.reference();
        Some(Self {
            examinee,
            language: reference.language,
            synthesis: reference.language.synthesis()?,
            edition: reference.edition(),
            reference,
        })
    }

    pub fn options(&self) -> Options {
        Options {
            edition: self.edition,
            ..Options::default()
        }
    }

    /// In order, so that they can be searched.
    pub fn ingredients(&self, program: &str) -> Vec<Ingredient> {
        let (source, options) = (program.as_bytes(), self.options());
        match self.synthesis.ingredients(source, &options) {
            found if found.is_empty() => Ingredient::in_derivation(self.language, source, &options),
            found => found,
        }
    }

    pub fn session(&'a self, allowance: usize) -> Session<'a> {
        Session {
            bench: self,
            allowance,
            spent: 0,
            passed: Vec::new(),
            failed: Vec::new(),
            error: None,
        }
    }
}

/// A series of questions with an allowance of its own, so that its course does not depend on what
/// other threads ask meanwhile.
pub struct Session<'a> {
    pub bench: &'a Bench<'a>,
    pub allowance: usize,
    pub spent: usize,
    /// The programs that the compiler has passed.
    pub passed: Vec<String>,
    /// And how it has failed the others.
    pub failed: Vec<Failing>,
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
        let answer = self.bench.examinee.ask(&case);
        let has_no_code = matches!(&answer, Ok(Judgement::Failed(verdict, failure))
            if *verdict != Verdict::BadGeneratedCode && failure.stage != Stage::Run);
        self.spent += if has_no_code { 1 } else { price_of(&case) };
        match self.settle(answer) {
            Some(Judgement::Pass) => {
                self.passed.push(case.program);
                Outcome::Passed
            }
            judgement => match judgement.and_then(|it| Failing::judged(it, case)) {
                Some(failing) => {
                    self.failed.push(failing.clone());
                    Outcome::Failed(Box::new(failing))
                }
                None => Outcome::Unknown,
            },
        }
    }

    pub fn trace(&mut self, case: &Case) -> Vec<u8> {
        if self.is_spent() {
            return Vec::new();
        }
        self.spent += 1;
        let said = self.bench.examinee.trace(case);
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
        self.error.is_some() || self.spent >= self.allowance || self.bench.examinee.is_late()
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
