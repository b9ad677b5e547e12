//! Counts rules and cases over the class's results, which it sees one at a time.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

use serde::Serialize;

use crate::model::result::{Basis, CaseResult, Grade, RuleStatus};

/// With fewer compilers than this, a failure that they share says nothing about the case.
const FEWEST_WITNESSES: usize = 3;

/// How many compilers have each status for one rule.
#[derive(Debug, Default, Serialize)]
pub struct RuleTally {
    pub rule: String,
    pub failed: usize,
    pub doubtful: usize,
    pub miscompiled: usize,
    pub passed: usize,
}

#[derive(Debug, Default, Serialize)]
pub struct CaseTally {
    pub id: String,
    pub about: Option<String>,
    /// How many compilers fail the case, and how many were graded on it.
    pub failed: usize,
    pub graded: usize,
    /// The way in which nearly everyone fails it, if there is one.
    pub alike: Option<Way>,
}

/// One way to fail a case.
#[derive(Debug, Serialize)]
pub struct Way {
    pub count: usize,
    pub how: String,
}

#[derive(Default)]
pub struct Tallies {
    rules: BTreeMap<String, RuleTally>,
    cases: BTreeMap<String, (CaseTally, Witnesses)>,
    /// How many compilers were graded in each edition, by each profile and with each set of tools.
    editions: BTreeMap<String, usize>,
    routes: BTreeMap<String, usize>,
    tools: BTreeMap<String, BTreeMap<String, usize>>,
    warnings: BTreeMap<String, Vec<String>>,
}

/// The compilers that earn something. One that earns nothing fails every case alike.
#[derive(Default)]
struct Witnesses {
    count: usize,
    ways: HashMap<u64, Way>,
}

impl Tallies {
    pub fn add(&mut self, id: &str, grade: &Grade) {
        for result in &grade.rules {
            let tally = self.rules.entry(result.rule.clone()).or_default();
            tally.rule.clone_from(&result.rule);
            match result.status {
                RuleStatus::Untested => {}
                RuleStatus::Passed => tally.passed += 1,
                RuleStatus::Miscompiled => tally.miscompiled += 1,
                RuleStatus::Doubtful => tally.doubtful += 1,
                RuleStatus::Failed => tally.failed += 1,
            }
        }
        // What is not written yet, or does not build, says nothing about a case.
        let was_tried = |case: &&CaseResult| matches!(case.basis(), Basis::Own | Basis::Mix);
        for case in grade.cases.iter().filter(|it| it.graded).filter(was_tried) {
            let (tally, witnesses) = self.cases.entry(case.id.clone()).or_default();
            tally.id.clone_from(&case.id);
            tally.about.clone_from(&case.about);
            tally.graded += 1;
            tally.failed += usize::from(case.loses_credit());
            if grade.score > 0.0 {
                witnesses.add(case);
            }
        }
        let setup = &grade.implementation;
        if let Some(edition) = &setup.edition {
            *self.editions.entry(edition.clone()).or_default() += 1;
        }
        *self.routes.entry(setup.profile.clone()).or_default() += 1;
        for (tool, version) in &setup.tools {
            let versions = self.tools.entry(tool.clone()).or_default();
            *versions.entry(version.clone()).or_default() += 1;
        }
        for warning in &grade.warnings {
            self.warnings
                .entry(warning.clone())
                .or_default()
                .push(id.into());
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        let compilers: usize = self.routes.values().sum();
        let said = self
            .warnings
            .iter()
            .map(|(warning, ids)| match ids.len() == compilers {
                true => warning.clone(),
                false => format!("{}: {warning}", super::report::some_of(ids)),
            });
        let mixed = [
            (
                "in different editions",
                &self.editions,
                "--edition holds them all to one",
            ),
            (
                "by different routes",
                &self.routes,
                "--profile holds them all to one",
            ),
        ];
        let tools = self
            .tools
            .values()
            .map(|it| ("with different tools", it, "--regrade uses today's"));
        let mixed = mixed
            .into_iter()
            .chain(tools)
            .filter(|(_, counts, _)| counts.len() > 1);
        let mixed = mixed.map(|(how, counts, advice)| {
            let counts = counts
                .iter()
                .map(|(name, count)| format!("{name}: {count}"));
            let counts = Vec::from_iter(counts).join(", ");
            format!("The compilers were graded {how} ({counts}); {advice}.")
        });
        said.chain(mixed).collect()
    }

    /// The rules, and the cases that somebody fails, each with the most often failed first.
    pub fn ranked(self) -> (Vec<RuleTally>, Vec<CaseTally>) {
        let mut rules: Vec<_> = self.rules.into_values().collect();
        rules.sort_by_key(|rule| Reverse((rule.failed, rule.doubtful + rule.miscompiled)));
        let cases = self
            .cases
            .into_values()
            .map(|(tally, witnesses)| CaseTally {
                alike: witnesses.way_of_nearly_all(),
                ..tally
            });
        let mut cases: Vec<_> = cases.filter(|case| case.failed > 0).collect();
        cases.sort_by_key(|case| Reverse(case.failed));
        (rules, cases)
    }
}

impl Witnesses {
    fn add(&mut self, case: &CaseResult) {
        self.count += 1;
        let Some(failure) = case.failure.as_ref().filter(|_| case.loses_credit()) else {
            return;
        };
        let mut hasher = DefaultHasher::new();
        let printed = failure.stdout.as_ref().map(|it| &it.text[..]);
        (case.verdict, failure.subject, &failure.actual, printed).hash(&mut hasher);
        let way = self.ways.entry(hasher.finish()).or_insert_with(|| Way {
            count: 0,
            how: how_it_fails(case),
        });
        way.count += 1;
    }

    /// Nearly all is four in five.
    fn way_of_nearly_all(self) -> Option<Way> {
        let is_common =
            |way: &Way| way.count >= FEWEST_WITNESSES && 5 * way.count >= 4 * self.count;
        self.ways.into_values().find(is_common)
    }
}

fn how_it_fails(case: &CaseResult) -> String {
    match &case.failure {
        Some(failure) => format!("{} ({:.120})", case.verdict, failure.actual),
        None => case.verdict.to_string(),
    }
}
