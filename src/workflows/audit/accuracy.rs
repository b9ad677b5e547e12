//! How often the diagnosis names a mutant's own rule. To save time, experiments are made only where
//! the verdicts alone do not put it first.

use anyhow::Result;
use rayon::prelude::*;
use serde::Serialize;

use super::mixture::{Mixture, Mixtures};
use super::mutation::{Fate, Trial};
use super::{Finding, Kind};
use crate::engine::diagnosis::{Diagnosis, diagnose};
use crate::engine::survey::{Reference, Standing, StepCodec};
use crate::model::result::{Suspect, Verdict};
use crate::workflows::coverage::Status;

/// How often, in percent, the right rule must be the first suspect.
const FIRST_PERCENT: f64 = 90.0;

/// A diagnosis misleads if it names rules, and the right one is not among this many.
const SHORTLIST: usize = 3;

/// That may happen to one mutant in so many.
const MUTANTS_PER_MISS: usize = 50;

#[derive(Debug, Serialize)]
pub struct Accuracy {
    /// How many mutants have a rule and fail a graded case.
    pub mutants: usize,
    pub first: usize,
    /// How many of those the verdicts alone put first.
    pub first_by_verdicts: usize,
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
    #[serde(skip)]
    needs_experiments: bool,
}

impl Accuracy {
    pub fn measure(trial: &Trial, reference: &Reference, fates: &[Fate]) -> Result<Self> {
        let cases = trial.standing(reference.edition(), Standing::Graded);
        let codec = StepCodec::new(reference.language);
        let blanks: Vec<_> = cases.iter().map(|it| it.blank_result(&codec)).collect();
        let rank = |&Fate { mutant, .. }: &Fate| {
            let rule = mutant.rule?.as_str();
            let compiler = Mixture::of_one(trial, reference, mutant);
            let results = compiler.grade(&cases, &blanks).0;
            let leading = |suspects: Vec<Suspect>| {
                Vec::from_iter(suspects.into_iter().take(SHORTLIST).map(|it| it.rule))
            };
            let mut suspects = leading(diagnose(reference.language, &results).suspects);
            let needs_experiments = suspects.first().is_none_or(|first| first != rule);
            if needs_experiments {
                suspects = match compiler.bugs(&cases, &results) {
                    Ok(bugs) => {
                        leading(Diagnosis::of(reference.language, &results, &bugs).suspects)
                    }
                    Err(error) => return Some(Err(error)),
                };
            }
            Some(Ok(Ranking {
                mutant: mutant.name,
                rule,
                same_as: None,
                verdicts: results.iter().map(|case| case.verdict).collect(),
                needs_experiments,
                suspects,
            }))
        };
        let killed = fates.par_iter().filter(|it| it.status == Status::Covered);
        let mut rankings: Vec<_> = killed.filter_map(rank).collect::<Result<_>>()?;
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
            first_by_verdicts: right.iter().filter(|it| !it.needs_experiments).count(),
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
        let misleading = self.misses.iter().filter(|it| it.misleads()).count();
        let is_tolerable = misleading * MUTANTS_PER_MISS <= self.mutants;
        (self.misses.iter())
            .map(move |it| it.finding(is_tolerable))
            .chain(too_rare)
            .chain(self.mixtures.findings())
    }
}

impl Ranking {
    fn position(&self) -> Option<usize> {
        self.suspects.iter().position(|rule| rule == self.rule)
    }

    /// To say "not sure" is no mistake.
    fn misleads(&self) -> bool {
        self.position().is_none() && self.same_as.is_none() && !self.suspects.is_empty()
    }

    fn finding(&self, is_tolerable: bool) -> Finding {
        let kind = match self.misleads() && !is_tolerable {
            true => Kind::Misdiagnosed,
            false => Kind::NotFirstSuspect,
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
