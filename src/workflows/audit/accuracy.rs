//! How often the list of bugs, made just as for a student, names a mutant's own rule first.

use std::collections::BTreeSet;

use anyhow::Result;
use include_dir::{Dir, include_dir};
use oat_reference::Mutant;
use rayon::prelude::*;
use serde::Serialize;

use super::mixture::{Class, Mixtures, roll};
use super::mutation::{Fate, Trial};
use super::{Extras, Finding, Kind};
use crate::engine::diagnosis::{Diagnosis, diagnose};
use crate::engine::survey::{Reference, Standing, StepCodec};
use crate::model::result::{Suspect, Verdict};
use crate::workflows::coverage::Status;

/// For each language, what the diagnosis is known to miss on the built-in suite, one to a line.
static PINNED: Dir = include_dir!("$CARGO_MANIFEST_DIR/spec-rules/misses");

/// Another suite has no such list. There the right rule must come first this often, in percent.
pub(super) const LEAST_PERCENT: usize = 90;

const SHORTLIST: usize = 3;

#[derive(Debug, Serialize)]
pub struct Accuracy {
    /// How many mutants have a rule and fail a graded case.
    pub mutants: usize,
    pub first: usize,
    /// How many the verdicts alone would put first, with no experiment.
    pub first_by_verdicts: usize,
    pub first_three: usize,
    /// The mutants whose rule is not the first suspect.
    pub misses: Vec<Ranking>,
    pub mixtures: Mixtures,
    /// The names of all that was missed, as `spec-rules/misses` lists them.
    missed: Vec<String>,
    #[serde(skip)]
    findings: Vec<Finding>,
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
    is_first_by_verdicts: bool,
}

impl Accuracy {
    pub(super) fn measure(
        trial: &Trial,
        reference: &Reference,
        fates: &[Fate],
        extras: Extras,
    ) -> Result<Self> {
        let cases = trial.standing(reference.edition(), Standing::Graded);
        let codec = StepCodec::new(reference.language);
        let blanks: Vec<_> = cases.par_iter().map(|it| it.blank_result(&codec)).collect();
        let class = Class::new(trial, reference, &cases, &blanks);
        let killed = fates.iter().filter(|it| it.status == Status::Covered);
        let mutants = killed.map(|it| it.mutant).filter(|it| it.rule.is_some());
        let mutants: Vec<_> = mutants.collect();
        let sample = mutants.par_iter().with_max_len(1);
        let sample = sample.filter(|it| roll(it.name).is_multiple_of(extras.one_in as u64));
        let rankings = sample.map(|it| Ranking::of(&class, *it));
        let rankings: Vec<_> = rankings.collect::<Result<_>>()?;
        let count = |holds: fn(&Ranking) -> bool| rankings.iter().filter(|it| holds(it)).count();
        let mut accuracy = Self {
            mutants: rankings.len(),
            first: count(Ranking::is_right),
            first_by_verdicts: count(|it| it.is_first_by_verdicts),
            first_three: count(|it| it.suspects.iter().any(|rule| rule == it.rule)),
            misses: Vec::new(),
            mixtures: Mixtures::measure(&class, &mutants, extras.one_in)?,
            missed: Vec::new(),
            findings: Vec::new(),
        };
        let mut tried = accuracy.mixtures.names();
        tried.extend(rankings.iter().map(Ranking::name));
        let (right, mut misses): (Vec<_>, Vec<_>) =
            rankings.into_iter().partition(Ranking::is_right);
        for ranking in &mut misses {
            let double = right.iter().find(|it| it.verdicts == ranking.verdicts);
            ranking.same_as = double.map(|it| it.mutant);
        }
        let slips = misses.iter().map(Ranking::finding);
        accuracy.findings = slips.chain(accuracy.mixtures.slips.clone()).collect();
        accuracy.missed = Vec::from_iter(accuracy.findings.iter().map(|it| it.subject.clone()));
        accuracy.misses = misses;
        match extras.is_built_in {
            true => accuracy.hold_to_list(
                reference.language.name(),
                (extras.one_in > 1).then_some(&tried),
            ),
            false => accuracy.hold_to_targets(),
        }
        Ok(accuracy)
    }

    /// Any difference from the list is a problem. Of a sample, only what it `tried` is compared.
    fn hold_to_list(&mut self, language: &str, tried: Option<&BTreeSet<String>>) {
        let file = PINNED.get_file(format!("{language}.txt"));
        let pinned = file.and_then(|it| it.contents_utf8()).unwrap_or_default();
        for finding in &mut self.findings {
            if !pinned.lines().any(|line| line == finding.subject) {
                finding.kind = Kind::Misdiagnosed;
            }
        }
        let was_tried = |line: &&str| {
            let name = line.split(", ").next().unwrap_or_default();
            tried.is_none_or(|tried| tried.contains(name))
        };
        let mended = pinned.lines().filter(was_tried);
        let mended = mended.filter(|line| !self.missed.iter().any(|it| it == line));
        let advice =
            format!("is no longer missed: take it out of spec-rules/misses/{language}.txt");
        let mended = mended.map(|line| Finding::new(Kind::Misdiagnosed, line, &advice));
        self.findings.extend(mended);
    }

    fn hold_to_targets(&mut self) {
        // No diagnosis can tell apart two mutants that fail the same cases.
        let doubles = self.misses.iter().filter(|it| it.same_as.is_some()).count();
        if (self.first + doubles) * 100 < self.mutants * LEAST_PERCENT {
            let message = format!("the right rule comes first for under {LEAST_PERCENT}%");
            self.findings
                .push(Finding::new(Kind::Misdiagnosed, "suite", message));
        }
        self.findings.extend(self.mixtures.shortfalls());
    }

    pub fn percent(&self, count: usize) -> f64 {
        100.0 * count as f64 / self.mutants.max(1) as f64
    }

    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        self.findings.iter().cloned()
    }
}

impl Ranking {
    fn of(class: &Class, mutant: Mutant) -> Result<Self> {
        let (language, rule) = (class.language(), mutant.rule.map_or("", |it| it.as_str()));
        let (results, bugs) = class.diagnose_mutant(mutant)?;
        let leading = |suspects: Vec<Suspect>| {
            Vec::from_iter(suspects.into_iter().take(SHORTLIST).map(|it| it.rule))
        };
        let by_verdicts = leading(diagnose(language, &results).suspects);
        Ok(Self {
            mutant: mutant.name,
            rule,
            suspects: leading(Diagnosis::of(language, &results, &bugs).suspects),
            same_as: None,
            verdicts: results.iter().map(|case| case.verdict).collect(),
            is_first_by_verdicts: by_verdicts.first().is_some_and(|it| it == rule),
        })
    }

    /// To name no rule is a miss too.
    fn is_right(&self) -> bool {
        self.suspects.first().is_some_and(|it| it == self.rule)
    }

    fn name(&self) -> String {
        format!("mutant:{}", self.mutant)
    }

    fn finding(&self) -> Finding {
        let (rule, suspects) = (self.rule, self.suspects.join(", "));
        let mut message = format!("its rule is {rule}; the suspects are [{suspects}]");
        let double = self
            .same_as
            .map(|it| format!("; no case tells it from {it}"));
        message.extend(double);
        Finding::new(Kind::NotFirstSuspect, self.name(), message)
    }
}
