//! Reads the names that Canvas gives to files: `name_[LATE_]user_attachment_file`.
//!
//! A group's name may end in a number and a file's name may start with one, so
//! `team_7_4402_90002_main.ml` has two readings. The roster and the other names decide.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use regex::Regex;

use crate::workflows::class::roster::{Roster, is_number};
use crate::workflows::class::spelling::{Name, key, pattern};

static ANONYMOUS: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"^(LATE_|late_)?(anon_[0-9A-Za-z]+)_(?:([0-9]+)_(.+)|(text\.html|link\.html))$")
});
/// A file that was uploaded in answer to a quiz.
static QUIZ: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(.*?)_?([0-9]+)_question_[0-9]+_([0-9]+)_(.+)$"));
static INNER_NUMBER: LazyLock<Regex> = LazyLock::new(|| pattern("_[0-9]+_"));

#[derive(Clone)]
pub(super) struct Reading {
    /// Of a person or a group.
    pub name: String,
    /// Empty under anonymous grading.
    pub user: String,
    /// `None` for text or a link that was typed in. Higher for a later upload.
    pub attachment: Option<u64>,
    pub late: bool,
    pub file_name: String,
}

impl Reading {
    /// Equal for the files of one submission.
    pub fn owner(&self) -> String {
        match self.user.as_str() {
            "" => self.name.clone(),
            user => format!("{}_{user}", self.name),
        }
    }
}

/// Every way to read the name. There is none if it is not one of Canvas's.
pub(super) fn readings(entry: &str) -> Vec<Reading> {
    if let Some(parts) = ANONYMOUS.captures(entry) {
        let file_name = parts.get(4).or(parts.get(5));
        return vec![Reading {
            name: parts[2].into(),
            user: String::new(),
            attachment: parts.get(3).and_then(|number| number.as_str().parse().ok()),
            late: parts.get(1).is_some(),
            file_name: file_name.map_or("", |name| name.as_str()).into(),
        }];
    }
    if let Some((_, [name, user, attachment, file])) = QUIZ.captures(entry).map(|it| it.extract()) {
        return Vec::from_iter(reading(&[name], user, &[attachment, file]));
    }
    let parts: Vec<_> = entry.split('_').collect();
    let at = |user: usize| reading(&parts[..user], parts[user], &parts[user + 1..]);
    (1..parts.len()).filter_map(at).collect()
}

fn reading(before: &[&str], user: &str, after: &[&str]) -> Option<Reading> {
    let is_id = |text: &str| is_number(text) && !text.starts_with('0');
    let (attachment, file_name) = match after {
        [typed @ ("text.html" | "link.html")] => (None, typed.to_string()),
        [number, file @ ..] if is_id(number) => (Some(number.parse().ok()?), file.join("_")),
        _ => return None,
    };
    let (name, late) = match before {
        [name @ .., "LATE" | "late"] if !name.is_empty() => (name, true),
        name => (name, false),
    };
    (is_id(user) && !file_name.is_empty()).then(|| Reading {
        name: name.join("_"),
        user: user.into(),
        attachment,
        late,
        file_name,
    })
}

/// Narrows the readings of each file's name. Several are left where the evidence does not decide.
pub(super) fn weigh(mut files: Vec<Vec<Reading>>, roster: Option<&Roster>) -> Vec<Vec<Reading>> {
    let evidence = Evidence::new(&files, roster);
    for readings in &mut files {
        narrow(readings, |reading| evidence.names_its_user(reading));
    }
    follow_siblings(&mut files);
    for readings in &mut files {
        evidence.weigh(readings);
    }
    follow_siblings(&mut files);
    drop_lookalikes(&mut files);
    files
}

/// Keeps the readings that pass the test, if any does.
fn narrow(readings: &mut Vec<Reading>, test: impl Fn(&Reading) -> bool) {
    if readings.len() > 1 && readings.iter().any(&test) {
        readings.retain(test);
    }
}

fn settled(files: &[Vec<Reading>]) -> impl Iterator<Item = &Reading> {
    files.iter().filter(|it| it.len() == 1).flatten()
}

/// Another file of the same submission may have only one reading.
fn follow_siblings(files: &mut [Vec<Reading>]) {
    let owners: HashSet<_> = settled(files).map(Reading::owner).collect();
    for readings in files {
        narrow(readings, |reading| owners.contains(&reading.owner()));
    }
}

/// Names such as `ada_2025_11_hw.zip` only look like Canvas's: there, no two people share an id.
fn drop_lookalikes(files: &mut [Vec<Reading>]) {
    let mut names = HashMap::<_, HashSet<_>>::new();
    for reading in settled(files).filter(|reading| !reading.user.is_empty()) {
        let of_user = names.entry(reading.user.clone()).or_default();
        of_user.insert(reading.name.clone());
    }
    let is_shared = |it: &Reading| names.get(&it.user).is_some_and(|names| names.len() > 1);
    let are_most = 2 * settled(files).filter(|it| is_shared(it)).count() > settled(files).count();
    for readings in files {
        if are_most || readings.iter().all(is_shared) {
            readings.clear();
        }
    }
}

struct Evidence {
    /// The names that go with each user id of the roster: the person's, and their groups'.
    roster: HashMap<String, Vec<Name>>,
    /// The lowest and the highest attachment id of the files with one reading.
    attachments: Option<(u64, u64)>,
    /// How many readings have each attachment id.
    uses: HashMap<u64, usize>,
    /// The user ids that each name is read with.
    users: HashMap<String, HashSet<String>>,
}

impl Evidence {
    fn new(files: &[Vec<Reading>], roster: Option<&Roster>) -> Self {
        let entries = roster.iter().flat_map(|roster| &roster.entries);
        let names = entries.map(|entry| {
            let names = [&entry.name].into_iter().chain(&entry.groups);
            (key(&entry.person.canvas_id), names.cloned().collect())
        });
        let sure = || settled(files).filter_map(|reading| reading.attachment);
        let mut evidence = Self {
            roster: names.collect(),
            attachments: sure().min().zip(sure().max()),
            uses: HashMap::new(),
            users: HashMap::new(),
        };
        for reading in files.iter().flatten() {
            if let Some(attachment) = reading.attachment {
                *evidence.uses.entry(attachment).or_default() += 1;
            }
            let users = evidence.users.entry(reading.name.clone()).or_default();
            users.insert(reading.user.clone());
        }
        evidence
    }

    fn names_its_user(&self, reading: &Reading) -> bool {
        let mut names = self.roster.get(&reading.user).into_iter().flatten();
        let name = Name::new(&reading.name);
        names.any(|known| known.is(&name))
    }

    /// Each sign that favours some readings has a say, and signs that disagree decide nothing.
    fn weigh(&self, readings: &mut Vec<Reading>) {
        let of_attachment =
            |reading: &Reading, test: &dyn Fn(u64) -> bool| reading.attachment.is_none_or(test);
        let signs: [&dyn Fn(&Reading) -> bool; 4] = [
            &|it| self.roster.contains_key(&it.user),
            // Canvas numbers all its uploads in one series, so those of one homework lie close.
            &|it| match self.attachments {
                Some((low, high)) => of_attachment(it, &|id| id >= low / 2 && id / 2 <= high),
                None => of_attachment(it, &|id| id >= 100),
            },
            &|it| of_attachment(it, &|id| self.uses[&id] == 1),
            // `team_1`, `team_2` and `team_3` are likelier than three people called `team`.
            &|it| self.users[&it.name].len() == 1,
        ];
        let telling: Vec<_> = (signs.iter().filter(|sign| readings.iter().any(sign))).collect();
        let fits = |reading: &Reading| telling.iter().all(|sign| sign(reading));
        if readings.iter().any(fits) {
            readings.retain(fits);
            // Canvas takes the underscores from around a number inside a name.
            narrow(readings, |reading| !INNER_NUMBER.is_match(&reading.name));
        }
    }
}
