//! What a compiler always does when it accepts a program, and so how it shows that it does not.
//! Nothing here runs anything.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use regex::Regex;

use super::sample::Sample;

/// How the words start by which a compiler complains, as patterns.
pub(super) const COMPLAINTS: [&str; 17] = [
    "[a-z]*error",
    "[a-z]*exception",
    "already",
    "cannot",
    "duplicate",
    "fail",
    "false\\b",
    "illegal",
    "incorrect",
    "invalid",
    "mismatch",
    "not\\b",
    "reject",
    "un(declared|defined|known|recogni|successful)",
    "(un)?expected",
    "violat",
    "wrong",
];

/// A longer line would make a profile hard to read.
const LONGEST_MARK: usize = 120;

pub(super) struct Habits {
    pub status: u8,
    /// Patterns of the lines that it prints exactly once for every program, in its own order.
    pub marks: Vec<String>,
    /// The files that it writes for every program.
    pub files: BTreeSet<String>,
    /// Patterns of all that it ever prints, unless it prints what depends on the program.
    pub only_lines: Option<BTreeSet<String>>,
    pub vocabulary: BTreeSet<String>,
    /// Words and files that are never seen on a valid program, and again and again on invalid ones.
    refusing_words: BTreeSet<String>,
    pub refusing_files: BTreeSet<String>,
}

impl Habits {
    /// Of the `valid` samples, a faulty compiler may refuse some. These are the others.
    pub fn accepted<'s>(valid: &[&'s Sample]) -> Vec<&'s Sample> {
        let mut rest = Vec::from_iter(valid.iter().copied().filter(|it| !it.has_crashed));
        let statuses = tally(rest.iter().map(|it| it.status));
        let usual = statuses
            .into_iter()
            .max_by_key(|&(it, n)| (it == Some(0), n));
        let status = usual.and_then(|(status, _)| status);
        rest.retain(|it| it.status == status);
        // A boast of having found no errors is made of every program.
        let complaints = tally(rest.iter().flat_map(|it| complaints_in(it)));
        let is_boast = |word| status == Some(0) && 2 * complaints[word] > rest.len();
        let is_content = |it: &&&'s Sample| complaints_in(it).all(is_boast);
        rest.iter().filter(is_content).copied().collect()
    }

    /// `invalid` has a list for each kind of error. `None` if too few programs were `accepted`.
    pub fn of(accepted: &[&Sample], invalid: &[Vec<&Sample>]) -> Option<Self> {
        let [first, _, ..] = accepted else {
            return None;
        };
        let patterns = Vec::from_iter(accepted.iter().map(|it| line_patterns(it)));
        let is_mark = |mark: &String| {
            mark.len() <= LONGEST_MARK && patterns.iter().all(|it| it.get(mark) == Some(&1))
        };
        let marks = first.lines.iter().flat_map(|it| [exact(it), general(it)]);
        let lines = tally(accepted.iter().flat_map(|it| general_lines(it)));
        let is_steady = lines.values().all(|&samples| samples > 1);
        let files = tally(accepted.iter().flat_map(|it| &it.files));
        let always = files.iter().filter(|(_, n)| **n == accepted.len());
        let vocabulary = BTreeSet::from_iter(accepted.iter().flat_map(|it| it.words().all.clone()));
        let mut refusing_files = recurring(invalid, |it| &it.files);
        refusing_files.retain(|file| !files.contains_key(file));
        Some(Self {
            status: first.status?,
            marks: marks.filter(is_mark).collect(),
            files: always.map(|(file, _)| (*file).clone()).collect(),
            only_lines: is_steady.then(|| lines.into_keys().collect()),
            refusing_words: &recurring(invalid, |it| &it.words().own) - &vocabulary,
            refusing_files,
            vocabulary,
        })
    }

    /// Whether it ended, wrote or printed otherwise than it does when it accepts.
    pub fn are_broken_by(&self, sample: &Sample) -> bool {
        sample.status != Some(self.status)
            || !self.missing_marks(sample).is_empty()
            || !self.files.is_subset(&sample.files)
            || !self.refusing_files.is_disjoint(&sample.files)
            || self.says_more(sample)
    }

    pub fn says_more(&self, sample: &Sample) -> bool {
        let is_new = |known: &BTreeSet<_>| !general_lines(sample).is_subset(known);
        self.only_lines.as_ref().is_some_and(is_new) || self.telling_words(sample).next().is_some()
    }

    pub fn missing_marks(&self, sample: &Sample) -> BTreeSet<&String> {
        let printed = line_patterns(sample);
        let marks = self.marks.iter();
        marks.filter(|it| !printed.contains_key(*it)).collect()
    }

    pub fn telling_words<'s>(&self, sample: &'s Sample) -> impl Iterator<Item = &'s String> {
        let new = sample
            .words()
            .own
            .iter()
            .filter(|it| !self.vocabulary.contains(*it));
        new.filter(|word| is_complaint(word) || self.refusing_words.contains(*word))
    }
}

pub(super) fn tally<T: Ord>(items: impl IntoIterator<Item = T>) -> BTreeMap<T, usize> {
    let mut counts = BTreeMap::new();
    for item in items {
        *counts.entry(item).or_default() += 1;
    }
    counts
}

/// What is seen on errors of every kind, or on each of several errors of one kind. Anything rarer
/// may only describe the program, as a dump of its tree does.
fn recurring(kinds: &[Vec<&Sample>], seen: fn(&Sample) -> &BTreeSet<String>) -> BTreeSet<String> {
    let is_recurring = |item: &&String| {
        let has = |sample: &&Sample| seen(sample).contains(*item);
        (kinds.len() > 1 && kinds.iter().all(|kind| kind.iter().any(has)))
            || kinds.iter().any(|it| it.len() > 1 && it.iter().all(has))
    };
    let all = kinds.iter().flatten().flat_map(|sample| seen(sample));
    all.filter(is_recurring).cloned().collect()
}

fn is_complaint(word: &str) -> bool {
    static COMPLAINT: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(&format!("(?-u)^({})", COMPLAINTS.join("|"))).expect("the pattern is valid")
    });
    COMPLAINT.is_match(word)
}

fn complaints_in(sample: &Sample) -> impl Iterator<Item = &String> {
    sample.words().own.iter().filter(|word| is_complaint(word))
}

fn general_lines(sample: &Sample) -> BTreeSet<String> {
    let distinct = BTreeSet::from_iter(&sample.lines);
    distinct.into_iter().map(|line| general(line)).collect()
}

/// How many of the sample's lines each pattern stands for.
fn line_patterns(sample: &Sample) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for (line, times) in tally(&sample.lines) {
        for pattern in BTreeSet::from([exact(line), general(line)]) {
            *counts.entry(pattern).or_default() += times;
        }
    }
    counts
}

/// A pattern of the line with any numbers in it.
fn general(line: &str) -> String {
    static NUMBER: LazyLock<Regex> =
        LazyLock::new(|| Regex::new("[0-9]+").expect("the pattern is valid"));
    let pieces = Vec::from_iter(NUMBER.split(line).map(regex::escape));
    pieces.join("[0-9]+")
}

/// A pattern of just this line, so that `0 errors` differs from `2 errors`. Times differ by chance.
fn exact(line: &str) -> String {
    static TIME: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r"(?i)[0-9][.:][0-9]|[0-9] ?([mnuµ]?s|sec\w*|milli\w*)(?-u:\b)|time|took";
        Regex::new(pattern).expect("the pattern is valid")
    });
    match TIME.is_match(line) {
        true => general(line),
        false => regex::escape(line),
    }
}
