//! The class as a whole. It is `class.json`, and the page and gradebooks are rendered from it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::record::{Record, Sender, Status};
use super::store::Store;
use crate::engine::grading::round;
use crate::model::result::{Grade, GroupScore, RuleStatus, Shard};

/// What is known before anything is graded, and what shards must agree on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Heading {
    pub schema: u32,
    pub language: String,
    pub max_score: f64,
    pub min_score: Option<f64>,
    /// A digest of the cases, the settings and staff's files.
    pub fingerprint: String,
    pub shard: Option<Shard>,
    /// The ids of the whole class, in order.
    pub submissions: Vec<String>,
    /// What was found beside the submissions.
    pub ignored: Vec<String>,
}

#[derive(Debug, Serialize)]
pub struct Summary {
    #[serde(flatten)]
    pub heading: Heading,
    /// Of the submissions that have a score.
    pub mean: Option<f64>,
    pub median: Option<f64>,
    pub warnings: Vec<String>,
    /// Ordered by id.
    pub students: Vec<Row>,
    /// The most often failed first.
    pub rules: Vec<RuleTally>,
    /// The graded cases that somebody fails, the most often failed first.
    pub cases: Vec<CaseTally>,
}

#[derive(Debug, Serialize)]
pub struct Row {
    #[serde(flatten)]
    pub sender: Sender,
    pub status: Status,
    pub reason: Option<String>,
    pub score: Option<f64>,
    /// Whether it reaches the pass mark, or passes every case if there is none.
    pub passed: bool,
    pub groups: Vec<GroupScore>,
    /// Each rule whose status is not `passed`.
    pub rules: BTreeMap<String, RuleStatus>,
}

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
}

#[derive(Default)]
struct Tallies {
    rules: BTreeMap<String, RuleTally>,
    cases: BTreeMap<String, CaseTally>,
    editions: BTreeSet<String>,
    warnings: BTreeSet<String>,
}

impl Heading {
    pub fn own_submissions(&self) -> impl Iterator<Item = &str> {
        let is_own = |position| self.shard.is_none_or(|shard| shard.takes(position));
        let ids = self.submissions.iter().enumerate();
        ids.filter_map(move |(position, id)| is_own(position).then_some(id.as_str()))
    }
}

impl Summary {
    /// Reads the records one at a time, and removes those of anyone who has left the class.
    pub(super) fn of(heading: Heading, store: &Store) -> Result<Self> {
        store.keep_only(&heading.own_submissions().collect())?;
        let (mut students, mut tallies) = (Vec::new(), Tallies::default());
        for id in heading.own_submissions() {
            let record = store.load(id)?;
            record.result.iter().for_each(|grade| tallies.add(grade));
            students.push(Row::of(record, heading.min_score));
        }
        let mut scores: Vec<_> = students.iter().filter_map(|row| row.score).collect();
        scores.sort_by(f64::total_cmp);
        let middle = scores.len().saturating_sub(1) / 2..=scores.len() / 2;

        let warnings = [heading.ignored.clone(), tallies.warnings(&students)].concat();
        let mut rules: Vec<_> = tallies.rules.into_values().collect();
        rules.sort_by_key(|rule| Reverse((rule.failed, rule.doubtful + rule.miscompiled)));
        let mut cases: Vec<_> = tallies.cases.into_values().collect();
        cases.retain(|case| case.failed > 0);
        cases.sort_by_key(|case| Reverse(case.failed));
        Ok(Self {
            heading,
            mean: mean(&scores),
            median: scores.get(middle).and_then(mean),
            warnings,
            students,
            rules,
            cases,
        })
    }

    pub fn count(&self, status: Status) -> usize {
        (self.students.iter().filter(|row| row.status == status)).count()
    }
}

impl Row {
    fn of(record: Record, min_score: Option<f64>) -> Self {
        let score = record.score();
        let passed = match min_score {
            Some(mark) => score.is_some_and(|score| score >= mark),
            None => record.result.as_ref().is_some_and(Grade::all_passed),
        };
        let Grade { groups, rules, .. } = record.result.unwrap_or_default();
        let rules = rules.into_iter().filter(|r| r.status != RuleStatus::Passed);
        Self {
            sender: record.sender,
            status: record.status,
            reason: record.reason,
            score,
            passed,
            groups,
            rules: rules.map(|rule| (rule.rule, rule.status)).collect(),
        }
    }
}

impl Tallies {
    fn add(&mut self, grade: &Grade) {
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
        for case in grade.cases.iter().filter(|case| case.graded) {
            let tally = self.cases.entry(case.id.clone()).or_default();
            tally.id.clone_from(&case.id);
            tally.about.clone_from(&case.about);
            tally.graded += 1;
            tally.failed += usize::from(case.loses_credit());
        }
        self.editions.extend(grade.implementation.edition.clone());
        self.warnings.extend(grade.warnings.iter().cloned());
    }

    fn warnings(&self, students: &[Row]) -> Vec<String> {
        let mut warnings = Vec::from_iter(self.warnings.iter().cloned());
        if self.editions.len() > 1 {
            let editions = Vec::from_iter(self.editions.iter().cloned()).join(", ");
            warnings.push(format!(
                "The compilers were graded in different editions ({editions}); \
                 --edition holds them all to one."
            ));
        }
        let without_compiler =
            |row: &&Row| matches!(row.status, Status::BuildFailed | Status::NoCompiler);
        if students.len() > 1
            && 2 * students.iter().filter(without_compiler).count() > students.len()
        {
            let advice = "Most submissions gave no compiler. Before you use these scores, check \
                the build on this machine, and whether it needs --skeleton.";
            warnings.push(advice.into());
        }
        warnings
    }
}

fn mean(scores: &[f64]) -> Option<f64> {
    let mean = scores.iter().sum::<f64>() / scores.len() as f64;
    (!scores.is_empty()).then(|| round(mean))
}
