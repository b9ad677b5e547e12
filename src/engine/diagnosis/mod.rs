//! Names the rules that best explain an implementation's failures.
//!
//! It works from verdicts and from the reference's derivations alone, and knows of no mutant.
//! docs/rules-and-diagnosis.md has the method.

mod evidence;
mod likelihood;
mod pattern;
mod remarks;
mod search;
mod wording;

use std::collections::{BTreeMap, BTreeSet};

use oat_reference::Language;

use self::search::{Account, Explanation, Pool, RUNNERS_UP};
use crate::engine::survey::StepCodec;
use crate::model::catalogue::Catalogue;
use crate::model::result::{
    CaseResult, FaultKind, Grade, RuleResult, RuleStatus, Suspect, Verdict,
};

/// How many of a suspect's accounts are put into words.
const FINDINGS_SHOWN: usize = 3;

#[derive(Debug)]
pub struct Diagnosis {
    pub rules: Vec<RuleResult>,
    pub suspects: Vec<Suspect>,
    pub remarks: Vec<String>,
}

impl Grade {
    /// Fills in `rules`, `suspects` and `remarks` from `cases`.
    pub fn diagnose(&mut self, language: &dyn Language) {
        Diagnosis {
            rules: self.rules,
            suspects: self.suspects,
            remarks: self.remarks,
        } = diagnose(language, &self.cases);
    }
}

pub fn diagnose(language: &dyn Language, cases: &[CaseResult]) -> Diagnosis {
    use FaultKind::{CodeGeneration, TooLenient, TooStrict};
    let cases: Vec<_> = cases.iter().filter(|case| case.graded).collect();
    let (wholesale, mut remarks): (Vec<_>, Vec<_>) = [TooStrict, TooLenient, CodeGeneration]
        .into_iter()
        .filter_map(|kind| Some((kind, remarks::wholesale(kind, &cases)?)))
        .unzip();

    let codec = StepCodec::new(language);
    let pool = |kind: &FaultKind| {
        let has_failure = (cases.iter()).any(|case| evidence::shows(*kind, case) == Some(true));
        (has_failure && !wholesale.contains(kind))
            .then(|| Pool::new(*kind, &evidence::trials(*kind, &codec, &cases)))
    };
    let catalogue = Catalogue::of(language).ok();
    let mut suspects = Vec::new();
    for kinds in [&[TooLenient, TooStrict][..], &[CodeGeneration]] {
        let explanations = search::explain(kinds.iter().filter_map(pool).collect());
        suspects.extend(gather(&explanations, catalogue));
    }

    remarks.extend(remarks::on_the_rest(&cases, &suspects, &wholesale));
    Diagnosis {
        rules: rule_results(language, &cases, &suspects),
        suspects,
        remarks,
    }
}

/// One suspect for each rule that has a best account, followed by its runners-up.
fn gather(explanations: &[Explanation], catalogue: Option<&Catalogue>) -> Vec<Suspect> {
    let rules: Vec<_> = (explanations.iter().map(|it| it.best.culprit.rule)).collect();
    let mut suspects = Vec::new();
    for (position, first) in explanations.iter().enumerate() {
        let rule = rules[position];
        if rules[..position].contains(&rule) {
            continue;
        }
        let accounts = explanations.iter().map(|it| &it.best);
        let accounts: Vec<_> = accounts.filter(|it| it.culprit.rule == rule).collect();
        suspects.push(suspect(&accounts, catalogue));
        let others = first.runners_up.iter();
        let others = others.filter(|it| !rules.contains(&it.culprit.rule));
        suspects.extend(others.take(RUNNERS_UP).map(|account| Suspect {
            likely: false,
            instead_of: Some(rule.to_string()),
            ..suspect(&[account], catalogue)
        }));
    }
    suspects
}

/// `accounts` all point at one rule, and the best is first.
fn suspect(accounts: &[&Account], catalogue: Option<&Catalogue>) -> Suspect {
    let best = accounts[0];
    let findings = accounts.iter().take(FINDINGS_SHOWN);
    let sentences = (findings.map(|account| wording::finding(account)))
        .chain(catalogue.and_then(|catalogue| wording::requirement(best, catalogue)));
    // The best account's cases lead, so that the first one shows what the first sentence says.
    let cases = accounts.iter().flat_map(|account| {
        let mut cases = account.cases.clone();
        cases.sort_by_key(|case| program_size(case));
        cases
    });
    Suspect {
        rule: best.culprit.rule.to_string(),
        premise: best.culprit.premise.map(|premise| premise.to_string()),
        kind: best.kind,
        likely: accounts.iter().any(|account| account.is_likely()),
        instead_of: None,
        explanation: sentences.collect::<Vec<_>>().join(" "),
        cases: cases.map(|case| case.id.clone()).collect(),
    }
}

/// A failure whose program was left out of the result cannot be shown, so it comes last.
fn program_size(case: &CaseResult) -> usize {
    let size = case.failure.as_ref().map(|failure| failure.program.len());
    size.filter(|&size| size > 0).unwrap_or(usize::MAX)
}

fn rule_results(
    language: &dyn Language,
    cases: &[&CaseResult],
    suspects: &[Suspect],
) -> Vec<RuleResult> {
    let mut passes = BTreeMap::<&str, usize>::new();
    for case in cases.iter().filter(|case| case.verdict == Verdict::Pass) {
        for rule in case.involved_rules() {
            *passes.entry(rule).or_default() += 1;
        }
    }
    let explained: BTreeSet<_> = suspects.iter().flat_map(|it| &it.cases).collect();
    let is_unchecked = |case: &&&CaseResult| {
        case.verdict == Verdict::WronglyAccepted || explained.contains(&case.id)
    };
    let unchecked: Vec<_> = (cases.iter())
        .filter(|case| evidence::shows(FaultKind::TooLenient, case) == Some(true))
        .filter(is_unchecked)
        .collect();

    let result = |rule: &str| {
        let suspects = suspects.iter().filter(|suspect| suspect.rule == rule);
        let blaming = unchecked.iter().filter(|it| it.blamed_rule() == Some(rule));
        // With no type checker at all there are no suspects, yet these premises go unchecked.
        let unexplained = blaming.filter(|it| !explained.contains(&it.id)).count();
        let best = (suspects.clone()).filter(|suspect| suspect.instead_of.is_none());
        let passed = passes.get(rule).copied().unwrap_or(0);
        let statuses = (suspects.map(status_of))
            .chain((passed > 0).then_some(RuleStatus::Passed))
            .chain((unexplained > 0).then_some(RuleStatus::Failed));
        RuleResult {
            rule: rule.to_owned(),
            status: statuses.max().unwrap_or(RuleStatus::Untested),
            passed,
            failed: unexplained + best.map(|suspect| suspect.cases.len()).sum::<usize>(),
        }
    };
    let rules = language.rules().iter();
    rules.map(|rule| result(rule.id.as_str())).collect()
}

fn status_of(suspect: &Suspect) -> RuleStatus {
    match (suspect.kind, suspect.likely) {
        (FaultKind::CodeGeneration, true) => RuleStatus::Miscompiled,
        (FaultKind::CodeGeneration, false) => RuleStatus::Untested,
        (_, true) => RuleStatus::Failed,
        (_, false) => RuleStatus::Doubtful,
    }
}

impl CaseResult {
    /// The rule of the premise that the program breaks.
    pub fn blamed_rule(&self) -> Option<&str> {
        Some(self.violates.as_ref()?.split_once('.')?.0)
    }

    /// The rules that the case uses or breaks.
    pub fn involved_rules(&self) -> BTreeSet<&str> {
        let broken = self.trail.iter().filter_map(|id| id.split('.').next());
        self.rules.iter().map(|it| &**it).chain(broken).collect()
    }
}
