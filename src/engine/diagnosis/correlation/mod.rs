//! Finds bugs with no experiment, from what the derivations of the failing programs share.

mod evidence;
mod pattern;
mod search;

use std::collections::BTreeSet;

use oat_reference::Language;

use self::pattern::Pattern;
use self::search::{Account, Explanation, Pool};
use super::list::bug_of;
use super::sort::Sort;
use super::wording::{share, title_of_failure, title_of_leniency};
use crate::engine::survey::StepCodec;
use crate::model::catalogue::Faults;
use crate::model::result::{Bug, CaseResult, Severity};

/// The bugs behind as many of the `open` failures among `cases` as the evidence allows.
pub fn bugs(language: &dyn Language, cases: &[&CaseResult], open: &BTreeSet<&str>) -> Vec<Bug> {
    let codec = StepCodec::new(language);
    let pool = |&sort: &Sort| {
        let is_open = |case: &CaseResult| open.contains(&*case.id);
        let has_work = |case: &&CaseResult| is_open(case) && Sort::of_case(case) == Some(sort);
        cases.iter().any(has_work).then(|| {
            let mut trials = evidence::trials(sort, &codec, cases);
            trials.retain(|trial| !trial.failed || is_open(trial.case));
            Pool::new(sort, &trials)
        })
    };
    let families: [&[Sort]; 2] = [
        &[Sort::Leniency, Sort::Refusal],
        &[Sort::BadCode, Sort::Crash],
    ];
    let explain = |sorts: &[Sort]| search::explain(sorts.iter().filter_map(pool).collect());
    let explanations = families.into_iter().flat_map(explain);
    let explanations = explanations.filter(|it| it.best.is_likely());
    explanations.map(|it| bug(language, &it)).collect()
}

fn bug(language: &dyn Language, Explanation { best, runners_up }: &Explanation) -> Bug {
    let (rule, premise) = (best.culprit.rule, best.culprit.premise);
    let bug = bug_of(language, &best.cases);
    let accounts = [best].into_iter().chain(runners_up);
    let clause = clause(best.pattern);
    let example = best
        .cases
        .iter()
        .find(|it| Some(&it.id) == bug.cases.first());
    let example = example.and_then(|it| Some((it.verdict, it.failure.as_ref()?.stage)));
    let title = match (best.sort, premise, example) {
        (Sort::Leniency, Some(premise), _) => {
            title_of_leniency(&Faults::of(language).phrase(premise.as_str()), bug.severity)
        }
        (Sort::Leniency, ..) | (.., None) => {
            title_of_leniency(&format!("an ill-typed program {clause}"), bug.severity)
        }
        (.., Some((verdict, stage))) => {
            let subject = match best.pattern {
                Pattern::Uses(rule) => Faults::of(language).construct(rule.as_str()),
                Pattern::Proves(premise, rule) => {
                    let construct = Faults::of(language).construct(rule.as_str());
                    format!("{construct}, in the place of {premise},")
                }
                _ => format!("a program {clause}"),
            };
            title_of_failure(&subject, verdict, stage)
        }
    };
    Bug {
        id: match (best.sort, premise) {
            (Sort::Leniency | Sort::Refusal, Some(premise)) => premise.to_string(),
            (Sort::Leniency | Sort::Refusal, None) => format!("{rule} {clause}"),
            (sort, _) => format!("{}: {rule}", sort.word()),
        },
        title,
        sure: true,
        premise: premise.map(|it| it.to_string()),
        rules: accounts.map(|it| it.culprit.rule.to_string()).collect(),
        explanation: finding(best, bug.severity, &clause),
        ..bug
    }
}

/// What the implementation does wrong, and to how many programs.
fn finding(account: &Account, severity: Severity, clause: &str) -> String {
    let (verb, noun) = match account.sort {
        Sort::Leniency if severity == Severity::CrashesOnInvalid => ("crashes on", "program"),
        Sort::Leniency => ("does not reject", "program"),
        Sort::Refusal => ("rejects", "valid program"),
        Sort::Crash => ("does not get through", "valid program"),
        Sort::BadCode => ("generates wrong code for", "program"),
    };
    format!(
        "The compiler {verb} {} {clause}.",
        share(account.counts, noun)
    )
}

/// It follows "program" or "programs".
fn clause(pattern: Pattern) -> String {
    match pattern {
        Pattern::Blames(premise) | Pattern::Breaks(premise) => format!("breaking {premise}"),
        Pattern::BlamesWithin(inner, outer) => format!("breaking {inner} within {outer}"),
        Pattern::Uses(rule) => format!("using {rule}"),
        Pattern::Stops(rule) => format!("using {rule} that must end in a run-time error"),
        Pattern::Has(usage) => format!("in which {}", usage.clause),
        Pattern::StopsWith(usage) => {
            format!(
                "that must end in a run-time error and in which {}",
                usage.clause
            )
        }
        Pattern::Proves(premise, rule) => format!("in which {premise} holds by {rule}"),
    }
}
