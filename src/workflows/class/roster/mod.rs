//! A list of students, or a gradebook exported from Canvas or Moodle, that says who is who.

mod columns;

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};

pub use self::columns::{Columns, Kind, bracketed, column, is_number};
use super::record::Person;
use super::spelling::{self, Name, restored};
use super::spreadsheet;
use crate::base::{output, text};

/// How far down the header may be, below a title.
const HEADER_ROWS: usize = 12;

/// How Canvas knows the row of maxima.
pub const MAXIMA: &str = "Points Possible";

pub struct Roster {
    pub header: Vec<String>,
    pub columns: Columns,
    /// As staff saved them, and each as long as the header.
    pub rows: Vec<Vec<String>>,
    pub delimiter: u8,
    pub entries: Vec<Entry>,
    pub warnings: Vec<String>,
}

/// One person.
pub struct Entry {
    pub person: Person,
    /// More than one for someone who is listed in two sections.
    pub rows: Vec<usize>,
    pub name: Name,
    pub groups: Vec<Name>,
    /// What Moodle calls the person under blind marking: `Participant`, translated.
    pub alias: Name,
    /// The id or name of the person's submission, if staff state it.
    pub submission: String,
}

impl Roster {
    pub fn read(path: &Path, assignment: Option<&str>) -> Result<Self> {
        let shown = path.display();
        let bytes = std::fs::read(path).with_context(|| format!("cannot read {shown}"))?;
        let is_workbook =
            bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0");
        ensure!(
            !is_workbook,
            "the roster {shown} is a workbook: save it as CSV"
        );
        let doubt = text::doubt_about_encoding(path, &bytes);
        let mut roster = Self::parse(&text::decode_with_line_ends(&bytes), assignment)
            .inspect_err(|_| doubt.iter().for_each(|it| output::warn(it)))
            .with_context(|| format!("in the roster {shown}"))?;
        roster.warnings.extend(doubt);
        Ok(roster)
    }

    fn parse(text: &str, assignment: Option<&str>) -> Result<Self> {
        let readings = b"|\t;,".iter().filter_map(|&delimiter| {
            let rows = table(text, delimiter);
            let heads = rows.iter().take(HEADER_ROWS).enumerate();
            let heads = heads.map(|(start, row)| (start, Columns::of(row, assignment)));
            let (start, columns) = heads.rev().max_by_key(|(_, it)| it.identifying())?;
            Some((delimiter, rows, start, columns))
        });
        let (delimiter, mut rows, start, columns) = readings
            .max_by_key(|(_, rows, start, columns)| (columns.identifying(), rows[*start].len()))
            .context("there are no rows")?;
        ensure!(
            columns.identifying() > 0,
            "no row is a header: it needs a column such as Name, Email, Login or Student ID"
        );
        let mut header = rows.drain(..=start).next_back().unwrap_or_default();
        rows.retain(|row| *row != header);
        while header.last().is_some_and(|title| is_blank(title))
            && (rows.iter()).all(|row| row.get(header.len() - 1).is_none_or(|it| is_blank(it)))
        {
            header.pop();
        }
        for row in &mut rows {
            // Such a row's ids may be in the wrong columns.
            ensure!(
                row.iter().skip(header.len()).all(|cell| is_blank(cell)),
                "the row that starts with `{}` has more cells than the header: \
                 put quotes around a cell that holds `{}`",
                row[0],
                char::from(delimiter)
            );
            row.resize(header.len(), String::new());
        }
        let mut roster = Self {
            header,
            columns,
            rows,
            delimiter,
            entries: Vec::new(),
            warnings: Vec::new(),
        };
        let mut places = HashMap::new();
        (0..roster.rows.len()).for_each(|row| roster.enter(row, &mut places));
        ensure!(
            !roster.entries.is_empty(),
            "there is nobody below the header"
        );
        roster.warnings.extend(roster.lost_digits());
        Ok(roster)
    }

    /// Canvas's row of maxima.
    pub fn maxima(&self) -> Option<usize> {
        (0..self.rows.len()).find(|&row| self.is_maxima(row))
    }

    fn is_maxima(&self, row: usize) -> bool {
        let mut cells = self.rows[row].iter();
        cells.any(|cell| {
            (cell.to_lowercase().split_whitespace()).eq(MAXIMA.to_lowercase().split(' '))
        })
    }

    pub fn cell(&self, row: usize, column: Option<usize>) -> &str {
        column.map_or("", |column| self.rows[row][column].trim())
    }

    /// `places` has the place of each person so far, with the submission that is stated for them.
    fn enter(&mut self, row: usize, places: &mut HashMap<(Person, String), usize>) {
        let (columns, cell) = (&self.columns, |column| self.cell(row, column));
        let name = match (
            cell(columns.name),
            cell(columns.first_name),
            cell(columns.last_name),
        ) {
            ("", first, last) => format!("{first} {last}"),
            (last, first, "") if !first.is_empty() && !last.contains(first) => {
                format!("{first} {last}")
            }
            (whole, ..) => whole.into(),
        };
        let identifier = cell(columns.identifier);
        let alias = identifier.trim_end_matches(|c: char| c.is_ascii_digit());
        let person = Person {
            name: name.trim().into(),
            email: restored(cell(columns.email)),
            login: restored(cell(columns.login)),
            student_id: restored(cell(columns.student_id)),
            canvas_id: restored(cell(columns.canvas_id)),
            moodle_id: identifier[alias.len()..].into(),
        };
        // Canvas has rows for the maxima and for posting policies, with no student in them.
        if person == Person::default() || (self.is_maxima(row) && person.canvas_id.is_empty()) {
            return;
        }
        let group = Some(cell(columns.group)).filter(|group| !group.is_empty());
        let entry = Entry {
            rows: vec![row],
            name: Name::new(&person.name),
            groups: Vec::from_iter(group.map(Name::new)),
            alias: Name::new(alias),
            submission: spelling::key(cell(columns.submission)),
            person,
        };
        let place = places.entry((entry.person.clone(), entry.submission.clone()));
        let place = *place.or_insert(self.entries.len());
        match self.entries.get_mut(place) {
            Some(earlier) if entry.person.has_id() => {
                earlier.rows.push(row);
                earlier.groups.extend(entry.groups);
            }
            _ => self.entries.push(entry),
        }
    }

    fn lost_digits(&self) -> Option<String> {
        let ids = [
            self.columns.canvas_id,
            self.columns.student_id,
            self.columns.login,
        ];
        let mut cells = (0..self.rows.len()).flat_map(|row| ids.map(|id| self.cell(row, id)));
        let rounded = cells.find(|cell| spelling::is_rounded(cell))?;
        Some(format!(
            "A spreadsheet has rounded ids in the roster, such as {rounded}, so they were not \
             used. Export the roster again, and do not save it from a spreadsheet."
        ))
    }
}

impl Entry {
    /// What staff know the person by.
    pub fn title(&self) -> String {
        let Person {
            name,
            login,
            email,
            student_id,
            canvas_id,
            moodle_id,
        } = &self.person;
        let known = [name, login, email, student_id, canvas_id];
        let known = known.into_iter().find(|it| !it.is_empty());
        known.cloned().unwrap_or(format!("Participant {moodle_id}"))
    }
}

/// The rows that are not blank.
fn table(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let rows = spreadsheet::read(text, delimiter).map(|(_, row)| row);
    rows.filter(|row| !row.iter().all(|cell| is_blank(cell)))
        .collect()
}

fn is_blank(cell: &str) -> bool {
    cell.trim().is_empty()
}
