//! What staff should act on, drawn from a class's summary.

use serde::Serialize;

use crate::model::course::LeaveOut;
use crate::workflows::class::record::Status;
use crate::workflows::class::summary::{Row, Summary};

#[derive(Serialize)]
pub struct Findings<'a> {
    /// The most pressing first.
    pub attention: Vec<Concern<'a>>,
    /// What to paste into the course file to leave out the cases that nearly everyone fails alike.
    pub leave_out: Option<String>,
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
        Self {
            attention,
            leave_out: (!ids.is_empty()).then(|| LeaveOut::text_for(&ids, reason)),
        }
    }
}

fn concerns(row: &Row) -> impl Iterator<Item = Concern<'_>> {
    let reason = row.reason.clone().unwrap_or_default();
    let of_score = match (row.status, row.score) {
        (_, None) => Some((Kind::Ungraded, reason)),
        (Status::Graded, Some(0.0)) => {
            let first = row.commonest_failure.iter().map(|it| format!(": {it}"));
            Some((
                Kind::Zero,
                format!("the compiler earns no points{}", String::from_iter(first)),
            ))
        }
        (Status::Graded, Some(_)) => None,
        (status, Some(_)) => Some((Kind::Zero, format!("{}: {reason}", status.label()))),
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
