//! What the name of one entry of a download says about whose it is.

use std::sync::LazyLock;

use regex::Regex;

use super::canvas::Reading;
use crate::workflows::class::files::archive_stem;
use crate::workflows::class::record::{Person, Sender};
use crate::workflows::class::spelling::{composed, pattern};

/// Leaves room in a file's name for a suffix, at four bytes a character.
const ID_CHARACTERS: usize = 56;

/// The number is a participant's or a group's. Those who are in no group have none.
static MOODLE: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(.*?)(?:_([0-9]+))?_assignsubmission_(?:file|onlinetext)_?(.*)$"));

pub(super) struct Label {
    /// Equal for the entries of one submission.
    pub owner: String,
    pub sender: Sender,
    /// The name that the student gave the file. Empty for the submission's own folder.
    pub file_name: String,
    /// For a file from Canvas: higher for a later upload.
    pub upload: Option<u64>,
    /// Why the name cannot be read.
    pub unclear: Option<String>,
}

impl Label {
    /// An entry that staff named after its student.
    pub fn plain(entry: &str, is_file: bool) -> Self {
        let name = composed(stem(entry, is_file));
        let person = Person {
            login: name.clone(),
            ..named(&name)
        };
        Self::of_people(entry, is_file, vec![person])
    }

    /// An entry that other records say is of these `people`.
    pub fn of_people(entry: &str, is_file: bool, people: Vec<Person>) -> Self {
        Self {
            owner: format!("/{entry}"),
            ..Self::new(
                stem(entry, is_file),
                people,
                if is_file { entry } else { "" },
            )
        }
    }

    pub fn of_moodle(entry: &str) -> Option<Self> {
        let parts = MOODLE.captures(entry)?;
        let number = parts.get(2).map_or("", |number| number.as_str());
        let person = Person {
            moodle_id: number.into(),
            ..named(&parts[1])
        };
        let owner = format!("{}_{number}", &parts[1]);
        Some(Self::new(
            owner.trim_end_matches('_'),
            vec![person],
            &parts[3],
        ))
    }

    pub fn of_canvas(entry: &str, readings: &[Reading]) -> Option<Self> {
        let reading = readings.first()?;
        if readings.len() > 1 {
            let users = Vec::from_iter(readings.iter().map(|it| it.user.as_str())).join(" or ");
            let unclear = format!(
                "the user id in the name {entry} could be {users}: give Canvas's gradebook \
                 export as --roster, or move the file into a folder named after the student"
            );
            return Some(Self {
                unclear: Some(unclear),
                ..Self::of_people(entry, true, Vec::new())
            });
        }
        let person = Person {
            canvas_id: reading.user.clone(),
            ..named(&reading.name)
        };
        let mut label = Self::new(&reading.owner(), vec![person], &reading.file_name);
        label.upload = Some(reading.attachment.unwrap_or_default());
        label.sender.late = reading.late;
        Some(label)
    }

    fn new(owner: &str, people: Vec<Person>, file_name: &str) -> Self {
        let owner = composed(owner);
        let names: Vec<_> = people.iter().map(|person| person.name.as_str()).collect();
        Self {
            sender: Sender {
                id: safe_id(&owner),
                name: if names.is_empty() {
                    owner.clone()
                } else {
                    names.join(" & ")
                },
                late: false,
                people,
            },
            owner,
            file_name: file_name.into(),
            upload: None,
            unclear: None,
        }
    }
}

fn stem(entry: &str, is_file: bool) -> &str {
    if is_file { archive_stem(entry) } else { entry }
}

fn named(name: &str) -> Person {
    Person {
        name: composed(name),
        ..Person::default()
    }
}

fn safe_id(name: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || "-_.".contains(c);
    let safe = name.chars().map(|c| if is_safe(c) { c } else { '_' });
    let safe: String = safe.take(ID_CHARACTERS).collect();
    match safe.trim_start_matches(['.', '-']) {
        "" => "_".into(),
        id => id.into(),
    }
}
