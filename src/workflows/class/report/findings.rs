//! What staff should act on, drawn from a class's summary.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use crate::engine::grading::round;
use crate::model::course::LeaveOut;
use crate::model::result::Severity;
use crate::workflows::class::record::Status;
use crate::workflows::class::summary::{Row, Summary};

#[derive(Serialize)]
pub struct Findings<'a> {
    /// The most pressing first.
    pub attention: Vec<Concern<'a>>,
    /// The most common first.
    pub bugs: Vec<BugTally<'a>>,
    /// What to paste into the course file to leave out the cases that nearly everyone fails alike.
    pub leave_out: Option<String>,
}

/// One kind of bug, and who has it.
#[derive(Serialize)]
pub struct BugTally<'a> {
    pub id: &'a str,
    pub title: &'a str,
    pub severity: Severity,
    /// What it costs them, added up.
    pub points: f64,
    /// The ids of their submissions.
    pub students: Vec<&'a str>,
}

/// Something about one submission that needs a person.
#[derive(Serialize)]
pub struct Concern<'a> {
    pub id: &'a str,
    pub kind: Kind,
    pub reason: String,
    #[serde(skip)]
    pub row: &'a Row,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Ungraded,
    Zero,
    Unmatched,
    /// It has a score, which rests on something that we could not be sure of.
    Check,
}

impl Kind {
    pub fn label(self) -> &'static str {
        match self {
            Self::Ungraded => "ungraded",
            Self::Zero => "zero",
            Self::Unmatched => "unmatched",
            Self::Check => "check",
        }
    }
}

impl<'a> Findings<'a> {
    pub fn of(summary: &'a Summary) -> Self {
        let mut attention: Vec<_> = summary.students.iter().flat_map(concerns).collect();
        attention.sort_by_key(|concern| concern.kind);
        let flagged = summary.cases.iter().filter(|case| case.alike.is_some());
        let mut ids: Vec<_> = flagged.map(|case| case.id.as_str()).collect();
        ids.sort_unstable();
        let reason = "nearly everyone fails it in the same way";
        let is_advised = !ids.is_empty() && !summary.heading.has_solution;
        Self {
            attention,
            bugs: bugs(summary),
            leave_out: is_advised.then(|| LeaveOut::text_for(&ids, reason)),
        }
    }
}

/// A bug whose cause is not known may be a different one in each compiler, so it is not counted.
fn bugs(summary: &Summary) -> Vec<BugTally<'_>> {
    let mut tallies = BTreeMap::new();
    for row in &summary.students {
        for bug in row.bugs.iter().filter(|bug| bug.sure) {
            let tally = tallies
                .entry((&bug.id, &bug.title))
                .or_insert_with(|| BugTally {
                    id: &bug.id,
                    title: &bug.title,
                    severity: bug.severity,
                    points: 0.0,
                    students: Vec::new(),
                });
            tally.points = round(tally.points + bug.points);
            tally.students.push(&row.sender.id);
            tally.students.dedup();
        }
    }
    let mut tallies: Vec<_> = tallies.into_values().collect();
    tallies.sort_by_key(|bug| (Reverse(bug.students.len()), bug.severity));
    tallies
}

fn concerns(row: &Row) -> impl Iterator<Item = Concern<'_>> {
    let reason = row.reason.clone().unwrap_or_default();
    let of_score = match (row.status, row.score) {
        (_, None) => Some((Kind::Ungraded, reason)),
        (Status::Graded, Some(0.0)) => {
            let worst = row
                .bugs
                .first()
                .map(|it| format!(". Its worst bug: {}", it.title));
            let worst = worst.unwrap_or_default();
            Some((Kind::Zero, format!("the compiler earns no points{worst}")))
        }
        (Status::Graded, Some(_)) => None,
        (status, Some(0.0)) => Some((Kind::Zero, format!("{}: {reason}", status.label()))),
        (status, Some(_)) => Some((Kind::Check, format!("{}: {reason}", status.label()))),
    };
    let unmatched = row.unmatched.clone().map(|why| (Kind::Unmatched, why));
    let doubts = row.doubts.iter().filter(|_| row.score.is_some());
    let doubts = doubts.map(|doubt| (Kind::Check, doubt.clone()));
    let all = of_score.into_iter().chain(unmatched).chain(doubts);
    all.map(move |(kind, reason)| Concern {
        id: &row.sender.id,
        kind,
        reason,
        row,
    })
}
