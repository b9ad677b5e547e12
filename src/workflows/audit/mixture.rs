//! How well the diagnosis tells apart several faults in one compiler.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use oat_reference::{Language, Mutant, MutantKind, RuleId};
use rayon::prelude::*;
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::accuracy::LEAST_PERCENT;
use super::mutation::Trial;
use super::{Finding, Kind};
use crate::engine::diagnosis::{self, Examinee, Record, Vocabulary};
use crate::engine::implementation::Judgement;
use crate::engine::survey::{Examined, Miss, Reference};
use crate::model::case::Case;
use crate::model::result::{Bug, CaseResult, Failure, Stage, Subject, Verdict};

const MIXTURES: usize = 12;

/// A fault that fails more than one case in so many would hide the others.
const WIDEST: usize = 10;

/// On a suite that has no list of misses, how many entries there may be for a hundred faults.
const MOST_ENTRIES: usize = 120;

/// The totals over all mixtures.
#[derive(Debug, Default, Serialize)]
pub struct Mixtures {
    pub mixtures: usize,
    /// The faults that fail some case which no other fault of their mixture does.
    pub faults: usize,
    pub named: usize,
    pub entries: usize,
    /// The entries that name a rule, and those of them that name the right one.
    pub claims: usize,
    pub right: usize,
    #[serde(skip)]
    pub(super) slips: Vec<Finding>,
}

#[derive(Clone, Copy)]
enum Fault {
    Mutant(Mutant),
    /// The compiler crashes on what the mutant would accept.
    CrashInsteadOfCheck(Mutant),
    /// The compiler crashes on every valid program that uses the rule.
    CrashOn(RuleId),
}

/// The cases on which faulty compilers are graded, and what is known of them beforehand.
pub(super) struct Class<'a> {
    trial: &'a Trial<'a>,
    reference: &'a Reference,
    cases: &'a [&'a Examined<'a>],
    /// Their results, before any compiler is tried.
    blanks: &'a [CaseResult],
    vocabulary: Vocabulary<'a>,
}

/// A compiler with several faults. It fails a case as the first of them to be met would.
struct Mixture<'a> {
    class: &'a Class<'a>,
    faults: Vec<Fault>,
}

impl Mixtures {
    pub(super) fn measure(class: &Class, mutants: &[Mutant], one_in: usize) -> Result<Self> {
        let pools = class.pools(mutants);
        let each = (0..MIXTURES.div_ceil(one_in)).into_par_iter();
        let each = each.map(|number| class.draw(&pools, number).measure(number));
        let mut total = Self::default();
        for one in each.collect::<Result<Vec<_>>>()? {
            total.mixtures += one.mixtures;
            total.faults += one.faults;
            total.named += one.named;
            total.entries += one.entries;
            total.claims += one.claims;
            total.right += one.right;
            total.slips.extend(one.slips);
        }
        Ok(total)
    }

    pub(super) fn names(&self) -> BTreeSet<String> {
        (0..self.mixtures).map(name_of_mixture).collect()
    }

    pub(super) fn shortfalls(&self) -> impl Iterator<Item = Finding> + use<> {
        let shortfalls = [
            (
                self.named * 100 < self.faults * LEAST_PERCENT,
                format!("under {LEAST_PERCENT}% of the faults are named"),
            ),
            (
                self.right * 100 < self.claims * LEAST_PERCENT,
                format!("under {LEAST_PERCENT}% of the rules named are right"),
            ),
            (
                self.entries * 100 > self.faults * MOST_ENTRIES,
                format!("there are over {MOST_ENTRIES} entries for 100 faults"),
            ),
        ];
        let shortfalls = shortfalls.into_iter().filter(|it| it.0);
        shortfalls.map(|it| Finding::new(Kind::Misdiagnosed, "mixtures", it.1))
    }
}

fn name_of_mixture(number: usize) -> String {
    format!("mixture {}", number + 1)
}

/// A random number that depends only on `name`, so that a new mutant changes few of the choices.
pub(super) fn roll(name: &str) -> u64 {
    let bytes = Sha256::digest(name).into_iter().take(8);
    bytes.fold(0, |number, byte| number << 8 | u64::from(byte))
}

impl<'a> Class<'a> {
    pub fn new(
        trial: &'a Trial<'a>,
        reference: &'a Reference,
        cases: &'a [&'a Examined<'a>],
        blanks: &'a [CaseResult],
    ) -> Self {
        Self {
            vocabulary: Vocabulary::of(reference, &records(cases, blanks)),
            trial,
            reference,
            cases,
            blanks,
        }
    }

    pub fn language(&self) -> &'static dyn Language {
        self.reference.language
    }

    pub fn diagnose_mutant(&self, mutant: Mutant) -> Result<(Vec<CaseResult>, Vec<Bug>)> {
        let compiler = self.with(vec![Fault::Mutant(mutant)]);
        let results = compiler.grade().0;
        let bugs = compiler.bugs(&results)?;
        Ok((results, bugs))
    }

    fn with(&self, faults: Vec<Fault>) -> Mixture<'_> {
        Mixture {
            class: self,
            faults,
        }
    }

    /// The faults of code generation, the crashes, and the faults of typing.
    fn pools(&self, mutants: &[Mutant]) -> [Vec<Fault>; 3] {
        // A premise that only forwards to others fails the same cases as its neighbours.
        let blamed = self.blanks.iter().filter_map(|it| it.violates.as_deref());
        let blamed: BTreeSet<_> = blamed.collect();
        let [mut code, mut crashes, mut typing] = [const { Vec::new() }; 3];
        for &mutant in mutants {
            match mutant.kind {
                MutantKind::Behaviour => {
                    code.push(Fault::Mutant(mutant));
                    crashes.extend(mutant.rule.map(Fault::CrashOn));
                }
                MutantKind::PremiseOff(premise) if blamed.contains(premise.as_str()) => {
                    typing.extend([Fault::Mutant(mutant), Fault::CrashInsteadOfCheck(mutant)]);
                }
                MutantKind::Typing => typing.push(Fault::Mutant(mutant)),
                MutantKind::PremiseOff(_) | MutantKind::Syntax => {}
            }
        }
        [code, crashes, typing]
    }

    /// Three to six faults of different rules, the same on every machine.
    fn draw(&self, [code, crashes, typing]: &[Vec<Fault>; 3], number: usize) -> Mixture<'_> {
        let is_narrow = |fault: &Fault| {
            let alone = self.with(vec![*fault]);
            let mut failures = self.cases.iter().filter(|it| !alone.misses(it).is_empty());
            failures.nth(self.cases.len() / WIDEST).is_none()
        };
        let order = [code, crashes, typing, typing, code, typing];
        let mut faults: Vec<Fault> = Vec::new();
        for pool in order.into_iter().take(3 + number % 4) {
            let mut pool = if pool.is_empty() { code } else { pool }.clone();
            pool.retain(|it| faults.iter().all(|other| other.rule() != it.rule()));
            pool.sort_by_cached_key(|it| roll(&format!("{number} {}", it.name())));
            faults.extend(pool.into_iter().find(is_narrow));
        }
        self.with(faults)
    }
}

fn records<'a>(cases: &[&'a Examined], results: &'a [CaseResult]) -> Vec<Record<'a>> {
    let cases = cases.iter().map(|it| it.case);
    let pairs = cases.zip(results);
    pairs
        .map(|(case, result)| Record { case, result })
        .collect()
}

impl Fault {
    fn rule(self) -> Option<RuleId> {
        match self {
            Self::Mutant(mutant) | Self::CrashInsteadOfCheck(mutant) => mutant.rule,
            Self::CrashOn(rule) => Some(rule),
        }
    }

    fn name(self) -> String {
        match self {
            Self::Mutant(mutant) => format!("mutant:{}", mutant.name),
            Self::CrashInsteadOfCheck(mutant) => format!("a crash instead of {}", mutant.name),
            Self::CrashOn(rule) => format!("a crash on {rule}"),
        }
    }
}

/// For the id of each case, the positions of the faults that fail it.
type Causes<'a> = HashMap<&'a String, BTreeSet<usize>>;

impl<'a> Mixture<'a> {
    /// The verdicts, written into the cases' blank results.
    fn grade(&self) -> (Vec<CaseResult>, Causes<'a>) {
        let mut results = self.class.blanks.to_vec();
        let mut causes = HashMap::new();
        for (examined, result) in self.class.cases.iter().zip(&mut results) {
            let misses = self.misses(examined);
            causes.insert(&examined.case.id, misses.iter().map(|it| it.0).collect());
            (result.verdict, result.failure) = match judgement(examined.case, misses) {
                Judgement::Failed(verdict, failure) => (verdict, Some(failure)),
                _ => (Verdict::Pass, None),
            };
        }
        (results, causes)
    }

    fn bugs(&self, results: &[CaseResult]) -> Result<Vec<Bug>> {
        let (records, known) = (records(self.class.cases, results), &self.class.vocabulary);
        let found = diagnosis::investigate(self, &records, None, known.clone())?;
        Ok(diagnosis::bugs(self.class.language(), results, found))
    }

    fn measure(&self, number: usize) -> Result<Mixtures> {
        let (results, causes) = self.grade();
        let bugs = self.bugs(&results)?;

        let is_about = |bug: &Bug, index: usize| {
            let own = bug.cases.iter().filter(|id| causes[id].contains(&index));
            bug.rules.first().map(String::as_str) == self.faults[index].rule().map(RuleId::as_str)
                && own.count() * 2 >= bug.cases.len()
        };
        let shows_alone = |index: &usize| {
            causes
                .values()
                .any(|it| it.len() == 1 && it.contains(index))
        };
        let faults: Vec<_> = (0..self.faults.len()).filter(shows_alone).collect();
        let missed: Vec<_> = (faults.iter())
            .filter(|&&index| !bugs.iter().any(|bug| is_about(bug, index)))
            .collect();
        let claims: Vec<_> = bugs.iter().filter(|bug| !bug.rules.is_empty()).collect();
        let is_right = |bug: &&&Bug| (0..self.faults.len()).any(|index| is_about(bug, index));
        let finding = |what: String, message: String| {
            let subject = format!("{}, {what}", name_of_mixture(number));
            Finding::new(Kind::NotFirstSuspect, subject, message)
        };
        let slip = |&&index: &&usize| {
            let its = bugs
                .iter()
                .filter(|bug| bug.cases.iter().any(|id| causes[id].contains(&index)));
            let titles: Vec<_> = its
                .map(|bug| format!("{} {:?}", bug.title, bug.rules))
                .collect();
            let message = format!("its failures are listed as: {}", titles.join("; "));
            finding(self.faults[index].name(), message)
        };
        let spare = bugs.iter().filter(|bug| !is_right(&bug));
        let spare: Vec<_> = spare.map(|bug| &*bug.title).collect();
        let surplus = bugs.len().saturating_sub(self.faults.len());
        let too_many = (surplus > 0).then(|| {
            let subject = format!("{} entries for {} faults", bugs.len(), self.faults.len());
            finding(
                subject,
                format!("those that name none are: {}", spare.join("; ")),
            )
        });
        Ok(Mixtures {
            mixtures: 1,
            faults: faults.len(),
            named: faults.len() - missed.len(),
            entries: bugs.len(),
            claims: claims.len(),
            right: claims.iter().filter(is_right).count(),
            slips: missed.iter().map(slip).chain(too_many).collect(),
        })
    }

    /// How each fault that fails the case does so, by its position.
    fn misses(&self, case: &Examined) -> Vec<(usize, Miss)> {
        let Class {
            trial, reference, ..
        } = self.class;
        let of_mutant = |it: &Mutant| trial.miss(&reference.mutated(it), it.kind, case);
        let miss = |fault: &Fault| match fault {
            Fault::Mutant(mutant) => of_mutant(mutant),
            Fault::CrashInsteadOfCheck(mutant) => of_mutant(mutant).map(|miss| Miss {
                verdict: Verdict::CompilerCrash,
                ..miss
            }),
            Fault::CrashOn(rule) => {
                let steps = &case
                    .accepted()
                    .filter(|_| case.case.header.expect.runs())?
                    .steps;
                steps.iter().any(|step| step.rule == *rule).then(|| Miss {
                    verdict: Verdict::CompilerCrash,
                    subject: Subject::Program,
                    stage: Stage::Codegen,
                    what: String::new(),
                })
            }
        };
        let misses = self.faults.iter().enumerate();
        misses
            .filter_map(|(index, fault)| Some((index, miss(fault)?)))
            .collect()
    }
}

/// Its message is always the same, so that it gives nothing away.
fn judgement(case: &Case, misses: Vec<(usize, Miss)>) -> Judgement {
    let misses = misses.into_iter().map(|it| it.1);
    let Some(miss) = misses.min_by_key(|it| (it.subject == Subject::Twin, it.stage)) else {
        return Judgement::Pass;
    };
    let failure = Failure {
        subject: miss.subject,
        stage: miss.stage,
        program: case.program.clone(),
        twin: case.twin(),
        ..Failure::default()
    };
    Judgement::Failed(miss.verdict, Box::new(failure))
}

impl Examinee for Mixture<'_> {
    fn reference(&self) -> Reference {
        self.class.reference.clone()
    }

    fn ask(&self, case: &Case) -> Result<Judgement> {
        Ok(judgement(
            case,
            self.misses(&Examined::new(self.class.reference, case)),
        ))
    }
}
