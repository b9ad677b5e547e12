//! Shrinks a failing case, while it stays a fair test and fails in the same way.

mod fairness;
mod lines;

use std::time::Instant;

use anyhow::Result;

use self::fairness::Fairness;
use crate::engine::implementation::{Implementation, Judgement, is_past_deadline};
use crate::model::case::{Case, Expect, Header};
use crate::model::result::{Failure, Stage, Subject, Verdict};

/// A case, and how an implementation fails it.
#[derive(Clone)]
pub struct Failing {
    pub case: Case,
    pub verdict: Verdict,
    pub failure: Box<Failure>,
}

/// What failures have in common when they are likely to be one fault.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symptom {
    verdict: Verdict,
    stage: Stage,
    cause: String,
}

impl Failing {
    /// `None` if the implementation passes the case, or is not asked it.
    pub fn of(implementation: &Implementation, case: Case) -> Result<Option<Self>> {
        Ok(match implementation.judge(&case)? {
            Judgement::Failed(verdict, failure) => Some(Self {
                case,
                verdict,
                failure,
            }),
            Judgement::Pass | Judgement::Skipped(_) => None,
        })
    }

    /// Like [`Self::of`], for a program that only has to be accepted.
    fn to_accept(
        implementation: &Implementation,
        id: &str,
        program: String,
    ) -> Result<Option<Self>> {
        Self::of(
            implementation,
            Case::new(id, Header::new(Expect::Accept), program)?,
        )
    }

    /// A crash that the twin causes too has nothing to do with the broken premise.
    pub fn or_crash_on_twin(self, implementation: &Implementation) -> Result<Self> {
        let (Verdict::CompilerCrash, Some(twin)) = (self.verdict, self.case.twin()) else {
            return Ok(self);
        };
        let on_twin = Self::to_accept(implementation, &self.case.id, twin)?;
        Ok(on_twin
            .filter(|it| it.failure.cause == self.failure.cause)
            .unwrap_or(self))
    }

    /// The premise that the implementation did not enforce, if that is its failure.
    pub fn missed_premise(&self) -> Option<&str> {
        let violates = self.case.header.violates.as_deref();
        violates.filter(|_| self.failure.subject == Subject::Program)
    }

    pub fn symptom(&self) -> Symptom {
        let cause = match self.verdict {
            // How an output is wrong changes with every edit.
            Verdict::WrongOutput | Verdict::WrongExitCode | Verdict::WronglyAccepted => {
                String::new()
            }
            Verdict::WronglyRejected | Verdict::BadGeneratedCode => prose(&self.failure.cause),
            _ => self.failure.cause.clone(),
        };
        let cause = format!("{} {cause}", self.missed_premise().unwrap_or_default());
        Symptom {
            verdict: self.verdict,
            stage: self.failure.stage,
            cause,
        }
    }
}

/// The words of a type checker's or a tool's message that stay as the program changes. Names
/// and types, which it may quote, are seldom as long as these.
fn prose(message: &str) -> String {
    const SHORTEST_WORD: usize = 7;
    let words = message.split(|c: char| !c.is_ascii_alphabetic());
    let words = words.filter(|word| word.len() >= SHORTEST_WORD);
    words.collect::<Vec<_>>().join(" ")
}

/// Whether the reference agrees with `case`, and if not, why it is no fair test.
pub fn check_fairness(implementation: &Implementation, case: &Case) -> Result<()> {
    Fairness::of(implementation, case).check(case)
}

/// The smallest form of `failing` that is found by `deadline`. `tick` hears of each new best.
pub fn reduce(
    implementation: &Implementation,
    failing: Failing,
    deadline: Instant,
    tick: &dyn Fn(&Case),
) -> Result<Failing> {
    let mut start = as_acceptance(implementation, &failing)?.unwrap_or(failing);
    let fairness = Fairness::of(implementation, &start.case);
    fairness.name_premise(&mut start.case.header);
    let mut reducer = Reducer {
        implementation,
        fairness,
        best: start.clone(),
        deadline,
        tick,
        error: None,
    };
    if !reducer.shrink_tree(&start)? {
        reducer.best = start.clone();
        lines::shrink(&start.case.program, &mut |program| {
            reducer.keeps(&start.case.header, program)
        });
    }
    reducer.error.map_or(Ok(reducer.best), Err)
}

/// A refused program need not run, nor keep its ill-typed sibling, to show the fault. Without
/// those ties it shrinks further.
fn as_acceptance(implementation: &Implementation, failing: &Failing) -> Result<Option<Failing>> {
    let Failing {
        case,
        verdict,
        failure,
    } = failing;
    let program = match failure.subject {
        Subject::Twin => case.twin(),
        _ if case.header.expect.runs() && *verdict == Verdict::WronglyRejected => {
            Some(case.program.clone())
        }
        Subject::Program => None,
    };
    let Some(program) = program else {
        return Ok(None);
    };
    Ok(Failing::to_accept(implementation, &case.id, program)?.filter(|it| it.verdict == *verdict))
}

struct Reducer<'a> {
    implementation: &'a Implementation<'a>,
    fairness: Fairness,
    best: Failing,
    deadline: Instant,
    tick: &'a dyn Fn(&Case),
    /// A fault of ours, which ends the search.
    error: Option<anyhow::Error>,
}

impl Reducer<'_> {
    /// Whether the case could be shrunk on its syntax tree, and given a twin again if it needs one.
    fn shrink_tree(&mut self, start: &Failing) -> Result<bool> {
        let Case {
            header, program, ..
        } = &start.case;
        let Some(synthesis) = self.implementation.grader.course.language.synthesis() else {
            return Ok(false);
        };
        let header = Header {
            fix: None,
            ..header.clone()
        };
        let Some(shrunk) =
            synthesis.shrink(program.as_bytes(), &mut |text| self.keeps(&header, text))
        else {
            return Ok(false);
        };
        if header.expect != Expect::TypeError {
            return Ok(true);
        }
        let header = Header {
            fix: self.fairness.repair(&shrunk),
            ..self.best.case.header.clone()
        };
        let repaired = Failing::of(
            self.implementation,
            Case::new(&start.case.id, header, shrunk)?,
        )?;
        let Some(repaired) = repaired.filter(|it| it.symptom() == self.best.symptom()) else {
            return Ok(false);
        };
        self.best = repaired;
        Ok(true)
    }

    /// Adopts `program` if it is fair and still fails alike.
    fn keeps(&mut self, header: &Header, program: &str) -> bool {
        if self.error.is_some() || Instant::now() >= self.deadline {
            return false;
        }
        let Some(case) = self.fairness.case_of(&self.best.case.id, header, program) else {
            return false;
        };
        match Failing::of(self.implementation, case) {
            Ok(Some(failing)) if failing.symptom() == self.best.symptom() => {
                (self.tick)(&failing.case);
                self.best = failing;
                true
            }
            Ok(_) => false,
            Err(error) => {
                self.error = Some(error).filter(|error| !is_past_deadline(error));
                false
            }
        }
    }
}
