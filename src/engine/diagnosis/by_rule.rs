//! The bugs, arranged by rule.

use std::collections::{BTreeMap, BTreeSet};

use oat_reference::Language;

use super::sort::Sort;
use crate::model::result::{
    Bug, CaseResult, FaultKind, RuleResult, RuleStatus, Severity, Stage, Suspect, Verdict,
};

/// One suspect for each rule that some bug names first, followed by its runners-up.
pub fn suspects(bugs: &[Bug]) -> Vec<Suspect> {
    let leading: Vec<_> = bugs.iter().filter_map(|bug| bug.rules.first()).collect();
    let mut suspects: Vec<Suspect> = Vec::new();
    for bug in bugs {
        let Some((rule, runners_up)) = bug.rules.split_first() else {
            continue;
        };
        let own = Suspect {
            rule: rule.clone(),
            premise: bug.premise.clone(),
            kind: kind_of(bug),
            likely: true,
            instead_of: None,
            explanation: in_words(bug),
            cases: bug.cases.clone(),
        };
        let is_same = |it: &&mut Suspect| it.rule == *rule && are_typing_alike(it.kind, own.kind);
        let runners_up = runners_up.iter().filter(|other| !leading.contains(other));
        let runners_up = runners_up.map(|other| Suspect {
            rule: other.clone(),
            premise: None,
            likely: false,
            instead_of: Some(rule.clone()),
            ..own.clone()
        });
        let runners_up: Vec<_> = runners_up.collect();
        match suspects.iter_mut().find(is_same) {
            Some(earlier) => {
                earlier.explanation += &format!(" {}", own.explanation);
                earlier.cases.extend(own.cases);
            }
            None => suspects.push(own),
        }
        suspects.extend(runners_up);
    }
    suspects
}

fn are_typing_alike(a: FaultKind, b: FaultKind) -> bool {
    (a == FaultKind::CodeGeneration) == (b == FaultKind::CodeGeneration)
}

pub fn in_words(bug: &Bug) -> String {
    format!("{}. {}", bug.title, bug.explanation)
}

fn kind_of(bug: &Bug) -> FaultKind {
    let stage = bug.experiment.as_ref().map(|it| it.failure.stage);
    let is_in_type_checker = matches!(stage, Some(Stage::Parse | Stage::Types))
        || bug.raised_at().is_some_and(|it| !it.is_past_type_checker());
    match bug.severity {
        Severity::CrashesOnValid if is_in_type_checker => FaultKind::TooStrict,
        Severity::Miscompiles | Severity::CrashesOnValid => FaultKind::CodeGeneration,
        Severity::RejectsValid => FaultKind::TooStrict,
        _ => FaultKind::TooLenient,
    }
}

pub fn results(
    language: &dyn Language,
    cases: &[CaseResult],
    suspects: &[Suspect],
) -> Vec<RuleResult> {
    let graded = cases
        .iter()
        .filter(|case| case.graded && case.is_evidence());
    let mut passes = BTreeMap::<&str, usize>::new();
    for case in graded.clone().filter(|case| case.verdict == Verdict::Pass) {
        for rule in case.involved_rules() {
            *passes.entry(rule).or_default() += 1;
        }
    }
    // With no type checker at all there are no suspects, yet these premises go unchecked.
    let explained: BTreeSet<_> = suspects.iter().flat_map(|it| &it.cases).collect();
    let unchecked: Vec<_> = graded
        .filter(|case| Sort::of_case(case) == Some(Sort::Leniency))
        .filter(|case| case.verdict == Verdict::WronglyAccepted && !explained.contains(&case.id))
        .collect();

    let result = |rule: &str| {
        let suspects = suspects.iter().filter(|suspect| suspect.rule == rule);
        let blaming = unchecked.iter().filter(|it| it.blamed_rule() == Some(rule));
        let unexplained = blaming.count();
        let best = suspects.clone().filter(|it| it.instead_of.is_none());
        let passed = passes.get(rule).copied().unwrap_or(0);
        let statuses = suspects
            .map(status_of)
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
