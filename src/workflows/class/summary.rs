//! The class as a whole. It is `class.json`, and the page and gradebooks are rendered from it.

use std::collections::BTreeMap;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::marks::{Manual, Sheet};
use super::record::{Record, Sender, Status};
use super::shared_failure::Failures;
use super::store::Store;
use super::tally::{CaseTally, RuleTally, Tallies};
use crate::engine::grading::{round, student_view};
use crate::model::result::{Bug, Grade, GroupScore, RuleStatus, Shard};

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
    /// A digest of the roster, if there is one.
    #[serde(default)]
    pub roster: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) manual: Vec<Manual>,
    /// If so, a case that everyone fails is unfair only if the solution fails it too.
    #[serde(default)]
    pub(super) has_solution: bool,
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
    /// The route by which its compiler was graded.
    pub profile: Option<String>,
    /// What staff should check.
    pub doubts: Vec<String>,
    /// Why somebody gets no row for it in the files to import.
    pub unmatched: Option<String>,
    /// Those of the student's own report, the worst first. `class.json` lists them by bug instead.
    #[serde(skip)]
    pub bugs: Vec<Bug>,
    /// The `manual` groups that its score still lacks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) unmarked: Vec<String>,
    /// By the name of each group that is only a comparison.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) compared: BTreeMap<String, Compared>,
}

/// The percentage that the course's own tests give, and the one that our cases give.
#[derive(Clone, Copy, Debug, Serialize)]
pub(super) struct Compared {
    pub course: f64,
    pub ours: f64,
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
    pub(super) fn of(heading: Heading, store: &Store, sheet: Sheet) -> Result<Self> {
        store.keep_only(&heading.own_submissions().collect())?;
        let (mut students, mut tallies) = (Vec::new(), Tallies::default());
        let mut failures = Failures::default();
        for id in heading.own_submissions() {
            let mut record = store.load(id)?;
            if record.enter(sheet.marks_of(id)) {
                store.save(&record, heading.max_score)?;
            }
            record
                .result
                .iter()
                .for_each(|grade| tallies.add(id, grade));
            failures.add(&record);
            students.push(Row::of(record, &heading));
        }
        for (id, shared_by) in failures.shares(students.len()) {
            let mut record = store.load(id)?;
            if record.judge_build(shared_by)
                && let Some(row) = students.iter_mut().find(|row| row.sender.id == id)
            {
                store.save(&record, heading.max_score)?;
                *row = Row::of(record, &heading);
            }
        }
        let mut scores: Vec<_> = students.iter().filter_map(|row| row.score).collect();
        scores.sort_by(f64::total_cmp);
        let middle = scores.len().saturating_sub(1) / 2..=scores.len() / 2;

        let mut warnings = [heading.ignored.clone(), tallies.warnings()].concat();
        let senders: Vec<_> = students.iter().map(|row| &row.sender).collect();
        warnings.extend(sheet.complete(&senders, heading.shard.is_none())?);
        let failed = students
            .iter()
            .filter(|row| row.status == Status::BuildFailed);
        if students.len() > 1 && 2 * failed.count() > students.len() {
            let advice = "Most submissions gave no compiler. Before you use these scores, check \
                the build on this machine, and whether it needs --skeleton.";
            warnings.push(advice.into());
        }
        let (rules, cases) = tallies.ranked();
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
    /// One that does not build has a result too, if it has tasks.
    pub(super) fn has_result(&self) -> bool {
        self.score.is_some() && self.profile.is_some()
    }

    fn of(record: Record, heading: &Heading) -> Self {
        let score = record.score();
        let passed = match heading.min_score {
            Some(mark) => score.is_some_and(|score| score >= mark),
            None => record.result.as_ref().is_some_and(Grade::all_passed),
        };
        let profile = record
            .result
            .as_ref()
            .map(|it| it.implementation.profile.clone());
        let manual = heading.manual.iter().map(|group| group.name.clone());
        let unmarked = manual.filter(|it| !record.marks.contains_key(it)).collect();
        let compared = record.result.iter().flat_map(Compared::all).collect();
        let Grade {
            groups,
            rules,
            bugs,
            ..
        } = record.result.map(student_view).unwrap_or_default();
        let without_evidence = |bug: Bug| Bug {
            id: bug.id,
            title: bug.title,
            severity: bug.severity,
            sure: bug.sure,
            points: bug.points,
            ..Bug::default()
        };
        let rules = rules.into_iter().filter(|r| r.status != RuleStatus::Passed);
        Self {
            sender: record.sender,
            status: record.status,
            reason: record.reason,
            score,
            passed,
            groups,
            rules: rules.map(|rule| (rule.rule, rule.status)).collect(),
            profile,
            doubts: record.doubts,
            unmatched: None,
            unmarked,
            compared,
            bugs: bugs.into_iter().map(without_evidence).collect(),
        }
    }
}

impl Compared {
    fn all(grade: &Grade) -> impl Iterator<Item = (String, Self)> {
        let (score, most) = grade.own_points();
        let comparisons = grade
            .course_tests
            .iter()
            .filter(move |it| it.comparison && most > 0.0);
        comparisons.map(move |tests| {
            let (course, ours) = (round(100.0 * tests.share()), round(100.0 * score / most));
            (tests.group.clone(), Self { course, ours })
        })
    }
}

fn mean(scores: &[f64]) -> Option<f64> {
    let mean = scores.iter().sum::<f64>() / scores.len() as f64;
    (!scores.is_empty()).then(|| round(mean))
}
