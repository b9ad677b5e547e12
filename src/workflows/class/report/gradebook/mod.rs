//! The scores as CSV: for a spreadsheet, for Canvas and for Moodle.

mod sheet;
mod tables;

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::{Context, Result};

use self::sheet::Sheet;
use super::some_of;
use crate::workflows::class::digest;
use crate::workflows::class::matching::{Match, Owner, match_all};
use crate::workflows::class::record::Sender;
use crate::workflows::class::roster::{Kind, Roster};
use crate::workflows::class::summary::{Row, Summary};

const DEFAULT_ASSIGNMENT: &str = "Compiler";

#[derive(clap::Args)]
#[command(next_help_heading = "A class's gradebooks")]
pub struct GradebookArgs {
    /// A CSV file of the students, a Canvas gradebook export or a Moodle grading worksheet
    #[arg(long, value_name = "FILE")]
    pub roster: Option<PathBuf>,
    /// The title of the column that gets the score [default: Compiler]
    #[arg(long, value_name = "TITLE")]
    assignment: Option<String>,
}

pub struct Gradebook {
    roster: Option<Roster>,
    /// Where the scores go in the roster, if it is a platform's own file.
    sheet: Option<Sheet>,
    title: String,
}

/// One person's share in one submission.
struct Line<'a> {
    owner: &'a Owner,
    row: &'a Row,
}

impl GradebookArgs {
    /// Reads the roster, so that a bad one is refused before anything is graded.
    pub fn load(&self) -> Result<Gradebook> {
        let assignment = self.assignment.as_deref();
        let title = assignment.unwrap_or(DEFAULT_ASSIGNMENT);
        let (mut roster, mut sheet) = (None, None);
        if let Some(path) = &self.roster {
            let read = roster.insert(Roster::read(path, assignment)?);
            sheet = Sheet::of(read, title)
                .with_context(|| format!("in the roster {}", path.display()))?;
        }
        Ok(Gradebook {
            roster,
            sheet,
            title: title.into(),
        })
    }
}

impl Gradebook {
    pub(in crate::workflows::class) fn roster(&self) -> Option<&Roster> {
        self.roster.as_ref()
    }

    /// Changes with the roster, and with the column that is filled.
    pub(in crate::workflows::class) fn digest(&self) -> Option<String> {
        (self.roster.as_ref()).map(|it| digest((&it.header, &it.rows, &self.title)))
    }

    pub(in crate::workflows::class) fn matches(&self, senders: &[&Sender]) -> Vec<Match> {
        match_all(senders, self.roster())
    }

    /// What staff should know before they import a file. `is_part` says that this is a shard.
    pub(in crate::workflows::class) fn warnings(
        &self,
        matches: &[Match],
        max_score: f64,
        is_part: bool,
    ) -> Vec<String> {
        let owners = || matches.iter().flat_map(|found| &found.owners);
        let mut warnings = Vec::new();
        let has_worksheet = self
            .roster()
            .is_some_and(|it| it.columns.kind == Kind::Worksheet);
        let is_unsure =
            |owner: &Owner| !owner.person.moodle_id.is_empty() && !is_participant(owner);
        if !has_worksheet && owners().any(is_unsure) {
            let warning = "The number in a Moodle folder's name may be a participant's or a \
                group's, so moodle.csv has no identifiers. Give the grading worksheet as --roster.";
            warnings.push(warning.into());
        }
        let Some(roster) = &self.roster else {
            return warnings;
        };
        warnings.extend(roster.warnings.iter().cloned());
        let present: HashSet<_> = owners().filter_map(|owner| owner.entry).collect();
        if let Some(sheet) = &self.sheet {
            warnings.extend(sheet.warnings(roster, max_score, &present));
        }
        let entries = roster.entries.iter().enumerate();
        let absent = entries.filter(|(index, _)| !is_part && !present.contains(index));
        let absent: Vec<_> = absent.map(|(_, entry)| entry.title()).collect();
        if !absent.is_empty() {
            warnings.push(format!(
                "In the roster with no submission: {}.",
                some_of(&absent)
            ));
        }
        warnings
    }

    /// Each file's name and bytes. There is one of `matches` for each of the summary's students.
    pub(super) fn render(
        &self,
        summary: &Summary,
        matches: &[Match],
    ) -> Result<[(&'static str, Vec<u8>); 3]> {
        let rows = summary.students.iter().zip(matches);
        let lines =
            rows.flat_map(|(row, it)| it.owners.iter().map(move |owner| Line { owner, row }));
        // An empty cell could wipe out a grade that staff have entered by hand.
        let sure: Vec<_> = lines
            .filter(|it| it.owner.is_sure && it.row.score.is_some() && it.row.unmarked.is_empty())
            .collect();
        let max_score = summary.heading.max_score;
        let filled_in = |kind| {
            let (roster, sheet) = self.roster.as_ref().zip(self.sheet.as_ref())?;
            (roster.columns.kind == kind).then(|| sheet.filled_in(roster, &sure, max_score))
        };
        let canvas = filled_in(Kind::Canvas);
        let moodle = filled_in(Kind::Worksheet);
        Ok([
            ("gradebook.csv", tables::spreadsheet(summary, matches)?),
            (
                "canvas.csv",
                canvas.unwrap_or_else(|| tables::canvas(&sure, &self.title, max_score))?,
            ),
            (
                "moodle.csv",
                moodle.unwrap_or_else(|| tables::moodle(&sure, max_score))?,
            ),
        ])
    }
}

/// Whether Moodle's number is a person's even without the worksheet, as under blind marking.
fn is_participant(owner: &Owner) -> bool {
    let is_blind = owner.person.name.rsplit('-').next() == Some("Participant");
    is_blind && !owner.person.moodle_id.is_empty()
}
