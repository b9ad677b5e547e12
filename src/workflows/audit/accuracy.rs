//! How often the diagnosis names a mutant's own rule from the verdicts alone, with no experiment.

use anyhow::Result;
use oat_reference::Mutant;
use rayon::prelude::*;
use serde::Serialize;

use super::mixture::Mixtures;
use super::mutation::{Fate, Trial};
use super::{Finding, Kind};
use crate::engine::diagnosis::diagnose;
use crate::engine::survey::StepCodec;
use crate::engine::survey::{Examined, Reference, Standing};
use crate::model::result::{CaseResult, Failure, Verdict};
use crate::workflows::coverage::Status;

/// How often, in percent, the right rule must be the first suspect.
const FIRST_PERCENT: f64 = 90.0;

/// The right rule must always be among this many suspects.
const SHORTLIST: usize = 3;

#[derive(Debug, Serialize)]
pub struct Accuracy {
    /// How many mutants have a rule and fail a graded case.
    pub mutants: usize,
    pub first: usize,
    pub first_three: usize,
    /// The mutants whose rule is not the first suspect.
    pub misses: Vec<Ranking>,
    pub mixtures: Mixtures,
}

#[derive(Debug, Serialize)]
pub struct Ranking {
    pub mutant: &'static str,
    pub rule: &'static str,
    /// The first few suspects.
    pub suspects: Vec<String>,
    /// A mutant of the first suspect's rule that gets the same verdict on every case.
    pub same_as: Option<&'static str>,
    #[serde(skip)]
    verdicts: Vec<Verdict>,
}

impl Accuracy {
    pub fn measure(trial: &Trial, reference: &Reference, fates: &[Fate]) -> Result<Self> {
        let cases = trial.standing(reference.edition(), Standing::Graded);
        let codec = StepCodec::new(reference.language);
        let blanks: Vec<_> = cases.iter().map(|it| it.blank_result(&codec)).collect();
        let rank = |Fate { mutant, .. }: &Fate| {
            let rule = mutant.rule?.as_str();
            let results = grade(trial, reference, mutant, &cases, blanks.clone());
            let suspects = diagnose(reference.language, &results).suspects;
            let suspects = suspects.into_iter().take(SHORTLIST);
            Some(Ranking {
                mutant: mutant.name,
                rule,
                same_as: None,
                verdicts: results.iter().map(|case| case.verdict).collect(),
                suspects: suspects.map(|suspect| suspect.rule).collect(),
            })
        };
        let killed = fates.par_iter().filter(|it| it.status == Status::Covered);
        let mut rankings: Vec<_> = killed.filter_map(rank).collect();
        let mutants = rankings.len();
        let reaches = rankings.iter().filter_map(|ranking| {
            let fate = fates.iter().find(|fate| fate.name == ranking.mutant)?;
            Some((
                fate.mutant,
                ranking.verdicts.iter().filter(|it| it.is_failure()).count(),
            ))
        });
        let reaches: Vec<_> = reaches.collect();
        let is_right = |ranking: &mut Ranking| ranking.position() == Some(0);
        let right: Vec<_> = rankings.extract_if(.., is_right).collect();
        for ranking in &mut rankings {
            let double = right.iter().find(|it| it.verdicts == ranking.verdicts);
            ranking.same_as = double.map(|it| it.mutant);
        }
        let lost = rankings.iter().filter(|it| it.position().is_none()).count();
        Ok(Self {
            mixtures: Mixtures::measure(trial, reference, &reaches, &cases, &blanks)?,
            mutants,
            first: mutants - rankings.len(),
            first_three: mutants - lost,
            misses: rankings,
        })
    }

    pub fn percent(&self, count: usize) -> f64 {
        100.0 * count as f64 / self.mutants.max(1) as f64
    }

    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        // No diagnosis can tell apart two mutants that fail the same cases, and "not sure" is no mistake.
        let doubles = self.misses.iter().filter(|it| it.same_as.is_some());
        let unsure = self.misses.iter().filter(|it| it.suspects.is_empty());
        let percent = self.percent(self.first + doubles.count() + unsure.count());
        let too_rare = (self.mutants > 0 && percent < FIRST_PERCENT).then(|| {
            let message = format!(
                "the first suspect is wrong in over {}%",
                100.0 - FIRST_PERCENT
            );
            Finding::new(Kind::Misdiagnosed, "suite", message)
        });
        self.misses
            .iter()
            .map(Ranking::finding)
            .chain(too_rare)
            .chain(self.mixtures.findings())
    }
}

impl Ranking {
    fn position(&self) -> Option<usize> {
        self.suspects.iter().position(|rule| rule == self.rule)
    }

    fn finding(&self) -> Finding {
        let kind = match (self.position(), self.same_as) {
            // To say "not sure" is no mistake.
            (None, None) if !self.suspects.is_empty() => Kind::Misdiagnosed,
            _ => Kind::NotFirstSuspect,
        };
        let (rule, suspects) = (self.rule, self.suspects.join(", "));
        let mut message = format!("its rule is {rule}; the suspects are [{suspects}]");
        message.extend(
            self.same_as
                .map(|it| format!("; no case tells it from {it}")),
        );
        Finding::new(kind, format!("mutant:{}", self.mutant), message)
    }
}

/// The verdicts that `--impl mutant:NAME` would give, written into the cases' blank `results`.
fn grade(
    trial: &Trial,
    reference: &Reference,
    mutant: &Mutant,
    cases: &[&Examined],
    mut results: Vec<CaseResult>,
) -> Vec<CaseResult> {
    let mutated = reference.mutated(mutant);
    for (examined, result) in cases.iter().zip(&mut results) {
        let miss = trial.miss(&mutated, mutant.kind, examined);
        result.verdict = miss.as_ref().map_or(Verdict::Pass, |miss| miss.verdict);
        result.failure = miss.map(|miss| {
            Box::new(Failure {
                subject: miss.subject,
                stage: miss.stage,
                program: examined.case.program.clone(),
                ..Failure::default()
            })
        });
    }
    results
}
