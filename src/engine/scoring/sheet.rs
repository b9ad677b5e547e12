//! What each of a pool's cases is worth, so that writing more cases about a thing adds no weight.

use std::collections::BTreeMap;

use super::mistakes::likeness;
use crate::model::case::Expect;
use crate::model::catalogue::Safety;
use crate::model::result::CaseResult;

/// A premise that protects safety weighs 1, and so does a valid program, up to this much together.
const VALID_PROGRAMS: f64 = 40.0;

/// The weight of a harmless premise, as a share of the weight of all that is serious. It is so
/// small that a few of them together cost less than one serious mistake, whatever the suite.
const HARMLESS_PREMISE: f64 = 0.004;

/// The weight of one syntax error, and of all of them, in the same measure.
const SYNTAX_ERROR: f64 = 0.001;
const SYNTAX_ERRORS: f64 = 0.1;

/// How much of its weight a harmless premise loses with its first failure.
const FIRST_LOSS: f64 = 0.5;

/// Whether the case at a position of the result fails.
type Fails<'a> = &'a dyn Fn(usize) -> bool;

pub(super) struct Sheet {
    lines: Vec<Line>,
}

/// The cases about one thing.
struct Line {
    subject: Subject<()>,
    weight: f64,
    /// Cases that the reference derives in the same steps count once, and pass only together.
    programs: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Subject<Name> {
    ValidPrograms,
    SafetyPremise(Name),
    HarmlessPremise(Name),
    SyntaxErrors,
}

impl Sheet {
    pub fn new(cases: &[CaseResult], members: &[usize], safety: &Safety) -> Self {
        let mut subjects = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
        for &position in members {
            let case = &cases[position];
            let programs = subjects.entry(Subject::of(case, safety)).or_default();
            programs.entry(likeness(case)).or_default().push(position);
        }
        let serious = (subjects.iter()).map(|(subject, programs)| match subject {
            Subject::ValidPrograms => (programs.len() as f64).min(VALID_PROGRAMS),
            Subject::SafetyPremise(_) => 1.0,
            Subject::HarmlessPremise(_) | Subject::SyntaxErrors => 0.0,
        });
        let serious = serious.sum::<f64>().max(1.0);
        let line = |(subject, programs): (Subject<_>, BTreeMap<_, _>)| {
            let count = programs.len() as f64;
            let (subject, weight) = match subject {
                Subject::ValidPrograms => (Subject::ValidPrograms, count.min(VALID_PROGRAMS)),
                Subject::SafetyPremise(_) => (Subject::SafetyPremise(()), 1.0),
                Subject::HarmlessPremise(_) => {
                    (Subject::HarmlessPremise(()), serious * HARMLESS_PREMISE)
                }
                Subject::SyntaxErrors => {
                    let share = (count * SYNTAX_ERROR).min(SYNTAX_ERRORS);
                    (Subject::SyntaxErrors, serious * share)
                }
            };
            Line {
                subject,
                weight,
                programs: programs.into_values().collect(),
            }
        };
        Self {
            lines: subjects.into_iter().map(line).collect(),
        }
    }

    /// From 0 to 1.
    pub fn share_right(&self, fails: Fails) -> f64 {
        let whole: f64 = self.lines.iter().map(|line| line.weight).sum();
        let right = self
            .lines
            .iter()
            .map(|it| it.weight * it.share_right(fails));
        right.sum::<f64>() / whole
    }

    /// One case for each valid program that is mishandled, and each unsafe one that is not caught.
    pub fn serious_failures(&self, fails: Fails) -> Vec<usize> {
        let is_serious = |line: &&Line| {
            matches!(
                line.subject,
                Subject::ValidPrograms | Subject::SafetyPremise(())
            )
        };
        let lines = self.lines.iter().filter(is_serious);
        lines.flat_map(|line| line.failures(fails)).collect()
    }
}

impl Line {
    fn failures(&self, fails: Fails) -> impl Iterator<Item = usize> {
        let failing = (self.programs.iter()).filter(|alike| alike.iter().any(|&it| fails(it)));
        failing.map(|alike| alike[0])
    }

    fn share_right(&self, fails: Fails) -> f64 {
        let failed = self.failures(fails).count();
        let passed = 1.0 - failed as f64 / self.programs.len() as f64;
        match self.subject {
            Subject::HarmlessPremise(()) if failed > 0 => passed * (1.0 - FIRST_LOSS),
            _ => passed,
        }
    }
}

impl<'a> Subject<Option<&'a str>> {
    fn of(case: &'a CaseResult, safety: &Safety) -> Self {
        match case.expect {
            Expect::SyntaxError => Self::SyntaxErrors,
            Expect::TypeError => match safety.harmless_premise(case) {
                Some(premise) => Self::HarmlessPremise(Some(premise)),
                None => Self::SafetyPremise(case.violates.as_deref()),
            },
            _ => Self::ValidPrograms,
        }
    }
}
