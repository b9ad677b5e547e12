//! Whether the suite notices each mutant of the reference.

use oat_reference::{Budget, Edition, Mutant, MutantKind, RuleId};
use rayon::prelude::*;
use serde::Serialize;

use super::{Finding, Kind};
use crate::engine::survey::{Examined, Miss, Reference, Standing};
use crate::model::case::Case;
use crate::model::catalogue::Catalogue;
use crate::model::result::Verdict;
use crate::workflows::coverage::Status;

/// Most cases take fewer steps than this.
const QUICK_STEPS: u64 = 20_000;

/// A mutant that takes this many times as long is taken never to end.
const SLOWDOWN: u64 = 10;

/// Editions, each with a mutant that does what the edition asks or allows.
const RIGHT_IN_EDITION: &[(&str, &str)] = &[
    ("outer-parameters", "SCOPE_PARAMETERS.distinct"),
    ("outer-parameters", "SCOPE_LOCALS.not_parameter"),
    ("outer-parameters", "parameters-typed-by-globals"),
];

/// What became of one mutant.
#[derive(Debug, Serialize)]
pub struct Fate {
    #[serde(skip)]
    pub mutant: Mutant,
    pub name: &'static str,
    pub status: Status,
    /// The id of a case that the mutant fails.
    pub killed_by: Option<String>,
}

impl Fate {
    pub fn is_premise_off(&self) -> bool {
        matches!(self.mutant.kind, MutantKind::PremiseOff(_))
    }

    /// Nothing for a premise that is switched off, since its coverage says the same.
    pub fn finding(&self) -> Option<Finding> {
        let (kind, message) = match (self.status, &self.killed_by) {
            _ if self.is_premise_off() => return None,
            (Status::Hole, _) => (Kind::SurvivingMutant, self.mutant.about.to_owned()),
            (Status::ContestedOnly, Some(id)) => (Kind::ContestedOnly, format!("killed by {id}")),
            _ => return None,
        };
        Some(Finding::new(kind, format!("mutant:{}", self.name), message))
    }
}

/// Cases that the reference passes, to be tried on its mutants.
pub struct Trial<'a> {
    pub catalogue: &'a Catalogue,
    pub cases: &'a [&'a Examined<'a>],
    pub budget: Budget,
}

impl Trial<'_> {
    pub fn fates(&self, reference: &Reference) -> Vec<Fate> {
        let graded = self.standing(reference.edition(), Standing::Graded);
        let contested = [Standing::Contested, Standing::Lacked]
            .map(|standing| self.standing(reference.edition(), standing))
            .concat();
        let fate = |mutant: Mutant| {
            let (status, killed_by) = if self.is_equivalent(&mutant) {
                (Status::CannotFail, None)
            } else if let Some(id) = self.killer(reference, &mutant, &graded) {
                (Status::Covered, Some(id))
            } else if let Some(id) = self.killer(reference, &mutant, &contested) {
                (Status::ContestedOnly, Some(id))
            } else {
                (Status::Hole, None)
            };
            Fate {
                name: mutant.name,
                mutant,
                status,
                killed_by,
            }
        };
        let mutants = reference.language.mutants();
        mutants.into_par_iter().map(fate).collect()
    }

    /// Mutants that the default edition's graded cases kill, and another edition's do not.
    pub fn survivors_in_other_editions(&self, default: &Reference, fates: &[Fate]) -> Vec<Finding> {
        let mut findings = Vec::new();
        for edition in default.language.editions().iter().skip(1) {
            let reference = default.clone().in_edition(Some(edition));
            let graded = self.standing(Some(edition), Standing::Graded);
            let survivors = (fates.par_iter())
                .filter(|fate| fate.status == Status::Covered)
                .filter(|fate| !(fate.mutant.rule).is_some_and(|rule| self.lacks(edition, rule)))
                .filter(|fate| !RIGHT_IN_EDITION.contains(&(edition.name, fate.name)))
                .filter(|fate| self.killer(&reference, &fate.mutant, &graded).is_none());
            findings.par_extend(survivors.map(|Fate { mutant, .. }| {
                let message = format!("{} (in the edition {})", mutant.about, edition.name);
                let subject = format!("mutant:{}", mutant.name);
                Finding::new(Kind::SurvivingMutant, subject, message)
            }));
        }
        findings
    }

    pub fn standing(&self, edition: Option<&Edition>, standing: Standing) -> Vec<&Examined<'_>> {
        let cases = self.cases.iter().copied();
        (cases.filter(|case| case.standing(edition) == standing)).collect()
    }

    /// How `mutated`, the reference with the fault `kind`, fails a case. Only what that kind of
    /// fault can change is tried.
    pub fn miss(&self, mutated: &Reference, kind: MutantKind, case: &Examined) -> Option<Miss> {
        match kind {
            MutantKind::PremiseOff(premise) if !case.trail().contains(&premise) => None,
            MutantKind::PremiseOff(_) | MutantKind::Typing => {
                mutated.try_front_end(case.case).err()
            }
            MutantKind::Behaviour => self.miss_at_run_time(mutated, case.case),
            MutantKind::Syntax => (mutated.try_front_end(case.case).err())
                .or_else(|| self.miss_at_run_time(mutated, case.case)),
        }
    }

    /// A mutant may loop for ever, so it gets more steps only on a case that is slow anyway.
    fn miss_at_run_time(&self, mutated: &Reference, case: &Case) -> Option<Miss> {
        let run = |reference: &Reference, steps| reference.try_run(case, Budget { steps }, false);
        let unmutated = Reference::new(mutated.language).in_edition(mutated.edition());
        let mut steps = QUICK_STEPS;
        loop {
            let allowed = steps.saturating_mul(SLOWDOWN).min(self.budget.steps);
            let miss = run(mutated, allowed).err()?;
            let may_need_more = miss.verdict == Verdict::Timeout && allowed < self.budget.steps;
            if !may_need_more || run(&unmutated, steps).is_ok() {
                return Some(miss);
            }
            steps = allowed;
        }
    }

    fn killer(&self, reference: &Reference, it: &Mutant, cases: &[&Examined]) -> Option<String> {
        let mutated = reference.mutated(it);
        let miss = |case: &Examined| self.miss(&mutated.suited_to(case.case), it.kind, case);
        let killer = cases.iter().find(|case| miss(case).is_some());
        killer.map(|killer| killer.case.id.clone())
    }

    /// Switching off a premise that cannot fail changes nothing.
    fn is_equivalent(&self, mutant: &Mutant) -> bool {
        let MutantKind::PremiseOff(id) = mutant.kind else {
            return false;
        };
        self.catalogue.cannot_fail(id.as_str())
    }

    /// An edition lacks a rule if it lacks every case that uses the rule.
    fn lacks(&self, edition: &Edition, rule: RuleId) -> bool {
        let uses_rule = |case: &&&Examined| {
            let mut steps = case.accepted().into_iter().flat_map(|it| &it.steps);
            steps.any(|step| step.rule == rule)
        };
        let mut users = self.cases.iter().filter(uses_rule);
        users.all(|case| case.standing(Some(edition)) == Standing::Lacked)
    }
}
