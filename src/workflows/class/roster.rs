//! A list of students, or a gradebook exported from Canvas or Moodle, that says who is who.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::record::{Person, Sender};
use crate::base::text;

const NAME: &[&str] = &["student", "fullname", "name"];
const FIRST_NAME: &[&str] = &["firstname", "givenname"];
const LAST_NAME: &[&str] = &["lastname", "surname"];
const EMAIL: &[&str] = &["email", "emailaddress"];
const LOGIN: &[&str] = &["sisloginid", "username", "login"];
const STUDENT_ID: &[&str] = &["sisuserid", "idnumber", "sid", "studentid"];
const SUBMISSION: &[&str] = &["submission"];

/// How a row is known to be the header, below any title.
const KNOWN: [&[&str]; 5] = [NAME, LAST_NAME, EMAIL, LOGIN, STUDENT_ID];

pub struct Roster {
    pub header: Vec<String>,
    pub entries: Vec<Entry>,
    /// Whether it is Moodle's offline grading worksheet, in any language.
    pub is_worksheet: bool,
}

pub struct Entry {
    pub person: Person,
    /// As long as the header.
    pub cells: Vec<String>,
    /// The id or name of the student's submission, if staff state it.
    submission: String,
}

impl Roster {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&text::read(path)?).with_context(|| format!("in the roster {}", path.display()))
    }

    fn parse(text: &str) -> Result<Self> {
        let tables = [b',', b';', b'\t'].map(|delimiter| table(text, delimiter));
        let width = |rows: &Vec<Vec<String>>| rows.iter().take(5).map(Vec::len).max();
        let mut rows = (tables.into_iter().max_by_key(width)).unwrap_or_default();
        let is_header = |row: &Vec<String>| KNOWN.iter().any(|names| column(row, names).is_some());
        let start = rows.iter().position(is_header);
        let mut rows = rows.split_off(start.unwrap_or_default()).into_iter();
        let header = rows.next().context("there are no rows")?;
        // Canvas has rows for the maxima and for posting policies, with no student in them.
        let canvas_id = column(&header, &["student"]).and(column(&header, &["id"]));
        let mut rows: Vec<_> = rows
            .filter(|row| !row[0].contains("Points Possible"))
            .collect();
        for row in &mut rows {
            row.resize(header.len(), String::new());
        }
        let is_worksheet = !rows.is_empty()
            && !is_header(&header[..1].to_vec())
            && column(&header, SUBMISSION).is_none()
            && (rows.iter()).all(|row| participant(&row[0]).is_some());
        ensure!(
            start.is_some() || is_worksheet,
            "no row is a header: it needs a column such as Name, Email, Login or Student ID"
        );
        let entries = rows
            .into_iter()
            .map(|cells| Entry::new(&header, cells, canvas_id));
        let mut entries: Vec<_> = entries.collect();
        if is_worksheet {
            for Entry { person, cells, .. } in &mut entries {
                person.moodle_id = participant(&cells[0]).unwrap_or_default().into();
            }
        }
        entries.retain(|entry| entry.person != Person::default());
        Ok(Self {
            header,
            entries,
            is_worksheet,
        })
    }

    /// The entries that name this submission as theirs.
    pub fn claiming(&self, sender: &Sender) -> Vec<usize> {
        self.all_where(|entry| [&sender.id, &sender.name].contains(&&entry.submission))
    }

    /// The one entry that is this person's. An id that both sides have decides alone.
    pub fn find(&self, person: &Person) -> Option<usize> {
        let ids: [fn(&Person) -> &str; 3] = [|p| &p.canvas_id, |p| &p.moodle_id, |p| &p.student_id];
        let is_listed = |id: fn(&Person) -> &str| {
            (self.entries.iter()).any(|entry| !id(&entry.person).is_empty())
        };
        let shared = (ids.into_iter()).find(|id| !id(person).is_empty() && is_listed(*id));
        let mut found = match shared {
            Some(id) => self.all_where(|entry| id(&entry.person) == id(person)),
            None => self.all_where(|entry| entry.has_handle(&person.email, &person.login)),
        };
        if found.is_empty() && shared.is_none() && !letters(&person.name).is_empty() {
            found = self.all_where(|entry| entry.has_name(&person.name));
        }
        (found.len() == 1).then(|| found[0])
    }

    fn all_where(&self, test: impl Fn(&Entry) -> bool) -> Vec<usize> {
        let indices = 0..self.entries.len();
        indices.filter(|&i| test(&self.entries[i])).collect()
    }
}

impl Entry {
    fn new(header: &[String], cells: Vec<String>, canvas_id: Option<usize>) -> Self {
        let at = |column: Option<usize>| column.map_or(String::new(), |i| cells[i].clone());
        let cell = |names| at(column(header, names));
        let whole_name = format!("{} {}", cell(FIRST_NAME), cell(LAST_NAME));
        let name = Some(cell(NAME)).filter(|name| !name.is_empty());
        Self {
            person: Person {
                name: name.unwrap_or(whole_name.trim().into()),
                email: cell(EMAIL),
                login: cell(LOGIN),
                student_id: cell(STUDENT_ID),
                canvas_id: at(canvas_id),
                moodle_id: String::new(),
            },
            submission: cell(SUBMISSION),
            cells,
        }
    }

    /// A folder may be named by a login, a number or an address.
    fn has_handle(&self, email: &str, login: &str) -> bool {
        let own = &self.person;
        let mailbox = own.email.split('@').next().unwrap_or_default();
        let handles = [&own.email, &own.login, &own.student_id, mailbox];
        let is_own = |given: &str| handles.iter().any(|own| own.eq_ignore_ascii_case(given));
        [email, login]
            .into_iter()
            .any(|given| !given.is_empty() && is_own(given))
    }

    /// The family name may come first or last, and spaces and commas may be gone.
    fn has_name(&self, name: &str) -> bool {
        let (name, own) = (letters(name), &self.person.name);
        let breaks = own.match_indices(' ').map(|(at, _)| at);
        (breaks.chain([0])).any(|at| letters(&own[at..]) + &letters(&own[..at]) == name)
    }
}

/// The rows that are not blank.
fn table(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new();
    reader
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true);
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    let rows = records.map(|record| Vec::from_iter(record.iter().map(|cell| cell.trim().into())));
    rows.filter(|row: &Vec<String>| row.iter().any(|cell| !cell.is_empty()))
        .collect()
}

pub fn column(header: &[String], names: &[&str]) -> Option<usize> {
    (header.iter()).position(|title| names.contains(&letters(title).as_str()))
}

fn letters(text: &str) -> String {
    let letters = text.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// The number in `Participant 123`, whose first word is translated.
fn participant(identifier: &str) -> Option<&str> {
    let word = identifier.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = &identifier[word.len()..];
    (!word.is_empty() && !number.is_empty()).then_some(number)
}
