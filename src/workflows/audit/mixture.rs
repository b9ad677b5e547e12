//! How well the diagnosis tells apart several faults in one compiler.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use oat_reference::{Mutant, MutantKind, RuleId};
use rayon::prelude::*;
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::mutation::Trial;
use super::{Finding, Kind};
use crate::engine::diagnosis::{self, Examinee, Record};
use crate::engine::implementation::Judgement;
use crate::engine::survey::{Examined, Miss, Reference};
use crate::model::case::Case;
use crate::model::result::{Bug, CaseResult, Failure, Stage, Subject, Verdict};

const MIXTURES: usize = 12;

/// A fault that fails more than one case in so many would hide the others.
const WIDEST: usize = 10;

/// What the list must reach: the percentage of faults that it names and of entries that are right,
/// and how many entries it has at most for a hundred faults. The first is for a language that
/// can take a construct out of a program, and so test what a failure needs.
const TARGETS: [(usize, usize); 2] = [(90, 120), (80, 130)];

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
    slips: Vec<Finding>,
}

#[derive(Clone, Copy)]
enum Fault {
    Mutant(Mutant),
    /// The compiler crashes on what the mutant would accept.
    CrashInsteadOfCheck(Mutant),
    /// The compiler crashes on every valid program that uses the rule.
    CrashOn(RuleId),
}

/// A compiler with several faults. It fails a case as the first of them to be met would.
pub(super) struct Mixture<'a> {
    trial: &'a Trial<'a>,
    reference: &'a Reference,
    faults: Vec<Fault>,
}

impl Mixtures {
    /// `mutants` come with the number of `cases` that each fails. `blanks` are the cases' results.
    pub fn measure(
        trial: &Trial,
        reference: &Reference,
        mutants: &[(Mutant, usize)],
        cases: &[&Examined],
        blanks: &[CaseResult],
    ) -> Result<Self> {
        let pools = pools(mutants, blanks);
        let each = (0..MIXTURES).into_par_iter().map(|number| {
            let faults = draw(&pools, number);
            Mixture {
                trial,
                reference,
                faults,
            }
            .measure(cases, blanks)
        });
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
        let (percent, entries) = TARGETS[usize::from(!can_vary(reference, cases))];
        let shortfalls = [
            (
                total.named * 100 < total.faults * percent,
                format!("under {percent}% of the faults are named"),
            ),
            (
                total.right * 100 < total.claims * percent,
                format!("under {percent}% of the rules named are right"),
            ),
            (
                total.entries * 100 > total.faults * entries,
                format!("there are over {entries} entries for 100 faults"),
            ),
        ];
        let shortfalls = shortfalls.into_iter().filter(|it| it.0);
        (total.slips)
            .extend(shortfalls.map(|it| Finding::new(Kind::Misdiagnosed, "mixtures", it.1)));
        Ok(total)
    }

    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        self.slips.iter().cloned()
    }
}

fn can_vary(reference: &Reference, cases: &[&Examined]) -> bool {
    let mut programs = cases.iter().map(|it| it.case.program.as_bytes());
    (reference.language.synthesis())
        .is_some_and(|it| programs.any(|p| !it.variations(p).is_empty()))
}

/// The faults of code generation, the crashes, and the faults of typing.
fn pools(mutants: &[(Mutant, usize)], cases: &[CaseResult]) -> [Vec<Fault>; 3] {
    let is_narrow = |failures: usize| failures * WIDEST <= cases.len();
    let users = |rule: RuleId| {
        cases
            .iter()
            .filter(|it| it.rules.iter().any(|it| it == rule.as_str()))
            .count()
    };
    // A premise that only forwards to others fails the same cases as its neighbours.
    let is_blamed = |premise: &str| {
        cases
            .iter()
            .any(|it| it.violates.as_deref() == Some(premise))
    };
    let [mut code, mut crashes, mut typing] = [const { Vec::new() }; 3];
    for &(mutant, _) in mutants.iter().filter(|it| is_narrow(it.1)) {
        match mutant.kind {
            MutantKind::Behaviour => {
                code.push(Fault::Mutant(mutant));
                crashes.extend(
                    mutant
                        .rule
                        .filter(|it| is_narrow(users(*it)))
                        .map(Fault::CrashOn),
                );
            }
            MutantKind::PremiseOff(premise) if is_blamed(premise.as_str()) => {
                typing.extend([Fault::Mutant(mutant), Fault::CrashInsteadOfCheck(mutant)]);
            }
            MutantKind::Typing => typing.extend([Fault::Mutant(mutant); 2]),
            MutantKind::PremiseOff(_) | MutantKind::Syntax => {}
        }
    }
    [code, crashes, typing]
}

/// Three to six faults of different rules, the same on every machine.
fn draw([code, crashes, typing]: &[Vec<Fault>; 3], number: usize) -> Vec<Fault> {
    let order = [code, crashes, typing, typing, code, typing];
    let dice = Sha256::digest(format!("mixture {number}"));
    let mut faults: Vec<Fault> = Vec::new();
    for (pool, die) in order.into_iter().take(3 + number % 4).zip(dice.chunks(2)) {
        let pool = if pool.is_empty() { code } else { pool };
        let is_new = |it: &&Fault| faults.iter().all(|other| other.rule() != it.rule());
        let fresh: Vec<_> = pool.iter().filter(is_new).collect();
        let roll = usize::from(u16::from_le_bytes([die[0], die[1]]));
        faults.extend(roll.checked_rem(fresh.len()).map(|index| *fresh[index]));
    }
    faults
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
    pub fn of_one(trial: &'a Trial<'a>, reference: &'a Reference, mutant: Mutant) -> Self {
        Self {
            trial,
            reference,
            faults: vec![Fault::Mutant(mutant)],
        }
    }

    /// The verdicts, written into the cases' blank results.
    pub fn grade<'c>(
        &self,
        cases: &[&'c Examined],
        blanks: &[CaseResult],
    ) -> (Vec<CaseResult>, Causes<'c>) {
        let mut results = blanks.to_vec();
        let mut causes = HashMap::new();
        for (examined, result) in cases.iter().zip(&mut results) {
            let misses = self.misses(examined);
            causes.insert(&examined.case.id, misses.iter().map(|it| it.0).collect());
            (result.verdict, result.failure) = match judgement(examined.case, misses) {
                Judgement::Failed(verdict, failure) => (verdict, Some(failure)),
                _ => (Verdict::Pass, None),
            };
        }
        (results, causes)
    }

    pub fn bugs(&self, cases: &[&Examined], results: &[CaseResult]) -> Result<Vec<Bug>> {
        let records = cases.iter().zip(results).map(|(it, result)| Record {
            case: it.case,
            result,
        });
        let found = diagnosis::investigate(self, &records.collect::<Vec<_>>(), None)?;
        Ok(diagnosis::bugs(self.reference.language, results, found))
    }

    fn measure(&self, cases: &[&Examined], blanks: &[CaseResult]) -> Result<Mixtures> {
        let (results, causes) = self.grade(cases, blanks);
        let bugs = self.bugs(cases, &results)?;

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
        let slip = |&&index: &&usize| {
            let its = bugs
                .iter()
                .filter(|bug| bug.cases.iter().any(|id| causes[id].contains(&index)));
            let titles: Vec<_> = its
                .map(|bug| format!("{} {:?}", bug.title, bug.rules))
                .collect();
            let message = format!(
                "in a mixture, its failures are listed as: {}",
                titles.join("; ")
            );
            Finding::new(Kind::NotFirstSuspect, self.faults[index].name(), message)
        };
        Ok(Mixtures {
            mixtures: 1,
            faults: faults.len(),
            named: faults.len() - missed.len(),
            entries: bugs.len(),
            claims: claims.len(),
            right: claims.iter().filter(is_right).count(),
            slips: missed.iter().map(slip).collect(),
        })
    }

    /// How each fault that fails the case does so, by its position.
    fn misses(&self, case: &Examined) -> Vec<(usize, Miss)> {
        let of_mutant = |it: &Mutant| self.trial.miss(&self.reference.mutated(it), it.kind, case);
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
        self.reference.clone()
    }

    fn ask(&self, case: &Case) -> Result<Judgement> {
        Ok(judgement(
            case,
            self.misses(&Examined::new(self.reference, case)),
        ))
    }
}
