//! Reads whose a file is from the name that Canvas or Moodle gave it.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::sync::LazyLock;

use encoding_rs::WINDOWS_1252;
use regex::Regex;

use crate::workflows::class::record::{Person, Sender};

/// Leaves room in a file's name for a suffix, at four bytes a character.
const ID_CHARACTERS: usize = 56;

static MOODLE: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(.*)_([0-9]+)_assignsubmission_(?:file|onlinetext)_?(.*)$"));
static CANVAS: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"^(.*?)(_LATE|_late)?_([0-9]+)_(?:([0-9]+)_(.+)|(text\.html|link\.html))$")
});
static CANVAS_ANONYMOUS: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(LATE_)?(anon_[0-9A-Za-z]+)_([0-9]+)_(.+)$"));
/// What Canvas adds to the name of a file that is uploaded again.
static REPEAT: LazyLock<Regex> = LazyLock::new(|| pattern(r"-[0-9]{1,2}(\.[^.]+)?$"));

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}

/// What the name of one entry of a download says.
pub(super) struct Label {
    /// Equal for the entries of one submission.
    pub owner: String,
    pub sender: Sender,
    /// The name that the student gave the file. Empty for the submission's own folder.
    pub file_name: String,
    /// Higher for a later upload.
    pub upload: u64,
}

impl Label {
    pub fn of_platform(entry: &str, is_file: bool) -> Option<Self> {
        let of_canvas = || Self::of_anonymous(entry).or_else(|| Self::of_canvas(entry));
        Self::of_moodle(entry).or_else(|| is_file.then(of_canvas)?)
    }

    /// An entry that is named after its student, or that other records say is of these `people`.
    pub fn plain(entry: &str, is_file: bool, mut people: Vec<Person>) -> Self {
        let stem = entry.rsplit_once('.').filter(|_| is_file);
        let stem = stem.map_or(entry, |(stem, _)| stem.trim_end_matches(".tar"));
        if people.is_empty() {
            people.push(Person {
                login: stem.into(),
                ..named(stem)
            });
        }
        Self {
            owner: format!("/{entry}"),
            ..Self::new(stem, people, if is_file { entry } else { "" })
        }
    }

    fn of_moodle(entry: &str) -> Option<Self> {
        let (_, [name, number, file_name]) = MOODLE.captures(entry)?.extract();
        let person = Person {
            moodle_id: number.into(),
            ..named(name)
        };
        let owner = format!("{name}_{number}");
        Some(Self::new(&owner, vec![person], file_name))
    }

    fn of_canvas(entry: &str) -> Option<Self> {
        let parts = CANVAS.captures(entry)?;
        let person = Person {
            canvas_id: parts[3].into(),
            ..named(&parts[1])
        };
        let owner = format!("{}_{}", &parts[1], &parts[3]);
        let file_name = parts.get(5).or(parts.get(6))?.as_str();
        let upload = parts.get(4).map_or("", |number| number.as_str());
        Some(Self::new(&owner, vec![person], file_name).uploaded(upload, parts.get(2).is_some()))
    }

    fn of_anonymous(entry: &str) -> Option<Self> {
        let parts = CANVAS_ANONYMOUS.captures(entry)?;
        let label = Self::new(&parts[2], vec![named(&parts[2])], &parts[4]);
        Some(label.uploaded(&parts[3], parts.get(1).is_some()))
    }

    fn new(owner: &str, people: Vec<Person>, file_name: &str) -> Self {
        let names: Vec<_> = people.iter().map(|person| person.name.as_str()).collect();
        Self {
            owner: owner.into(),
            sender: Sender {
                id: safe_id(owner),
                name: names.join(" & "),
                late: false,
                people,
            },
            file_name: file_name.into(),
            upload: 0,
        }
    }

    fn uploaded(mut self, attachment: &str, late: bool) -> Self {
        self.file_name = REPEAT.replace(&self.file_name, "$1").into();
        self.upload = attachment.parse().unwrap_or_default();
        self.sender.late = late;
        self
    }

    fn canvas_id(&self) -> Option<&str> {
        let id = &self.sender.people.first()?.canvas_id;
        (!id.is_empty()).then_some(id)
    }
}

/// Names such as `ada_2025_01_hw.zip` only look like Canvas's: there, no two people share an id.
pub(super) fn without_lookalikes(mut labels: Vec<Option<Label>>) -> Vec<Option<Label>> {
    let mut owners = HashMap::new();
    let mut ids = (labels.iter().flatten()).filter_map(|l| Some((l.canvas_id()?, &l.owner)));
    if ids.any(|(id, owner)| owners.insert(id, owner).is_some_and(|other| other != owner)) {
        for label in &mut labels {
            label.take_if(|label| label.canvas_id().is_some());
        }
    }
    labels
}

/// A name on disk is UTF-8, or else taken as Latin-1.
pub(super) fn decode(name: &OsStr) -> String {
    let latin = || {
        WINDOWS_1252
            .decode_without_bom_handling(name.as_encoded_bytes())
            .0
    };
    name.to_str().map_or_else(|| latin().into(), str::to_owned)
}

fn named(name: &str) -> Person {
    Person {
        name: name.into(),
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
