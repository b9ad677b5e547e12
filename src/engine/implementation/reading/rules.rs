//! Writes the `[answer]` table that tells a compiler's rejections from its habits. Of the signs that
//! do, it takes those most likely to hold for errors that no probe has.

use std::collections::BTreeSet;

use regex::Regex;
use toml::{Table, Value};

use super::habits::{COMPLAINTS, Habits, tally};
use super::sample::{Sample, WARNING};
use crate::model::profile::REPORTED_ERROR;

/// `rejections` break the `habits`. Any of the `usual_statuses` is taken for a rejection too.
pub(super) fn derive(habits: &Habits, rejections: &[&Sample], usual_statuses: &[u8]) -> Table {
    let mut rules = Table::new();
    let mut set = |key: &str, value: Value| _ = rules.insert(key.into(), value);
    if habits.status != 0 {
        set("accept_exit", vec![habits.status].into());
    }
    let usual = usual_statuses.iter().filter(|it| **it != habits.status);
    let seen = rejections.iter().filter_map(|it| it.status);
    let statuses = BTreeSet::from_iter(usual.copied().chain(seen));
    set("reject_exit", Vec::from_iter(statuses).into());
    if rejections.iter().any(|it| it.has_crashed) {
        set("rejected_before_crash", REPORTED_ERROR.into());
    }

    let mut rest = rejections.to_vec();
    rest.retain(|it| it.status == Some(habits.status) && !it.has_crashed);
    let mark = best_mark(habits, &rest);
    rest.retain(|it| mark.is_none_or(|mark| !habits.missing_marks(it).contains(mark)));
    let mut accepted = mark.map(|mark| format!(r"(?m)^\s*{mark}\s*$"));

    if let Some(file) = commonest(&rest, |it| &habits.files - &it.files) {
        rest.retain(|it| it.files.contains(&file));
        set("accepted_file", file.into());
    }
    if let Some(file) = commonest(&rest, |it| &habits.refusing_files & &it.files) {
        rest.retain(|it| !it.files.contains(&file));
        set("rejected_file", file.into());
    }
    match &habits.only_lines {
        _ if rest.is_empty() => {}
        Some(lines) => accepted = Some(nothing_but(lines, mark)),
        None => {
            set("rejected", complaints(habits, rest).into());
            set("otherwise", "rejected".into());
        }
    }
    if let Some(pattern) = accepted {
        // A report would take a backquote for the start of code.
        set("accepted", pattern.replace('`', r"\x60").into());
    }
    rules
}

/// The mark that most of the samples lack. Of equals it is the last, which follows every check.
fn best_mark<'h>(habits: &'h Habits, samples: &[&Sample]) -> Option<&'h String> {
    let missing = tally(samples.iter().flat_map(|it| habits.missing_marks(it)));
    let telling = habits.marks.iter().filter(|it| missing.contains_key(it));
    telling.max_by_key(|mark| missing[mark])
}

fn commonest(samples: &[&Sample], signs: impl Fn(&Sample) -> BTreeSet<String>) -> Option<String> {
    let counts = tally(samples.iter().flat_map(|sample| signs(sample)));
    let best = counts.into_iter().max_by_key(|(it, n)| (*n, it.len()));
    best.map(|(sign, _)| sign)
}

/// A pattern of output that has only these `lines` and warnings, and the `mark` among them.
fn nothing_but(lines: &BTreeSet<String>, mark: Option<&String>) -> String {
    let lines = String::from_iter(lines.iter().map(|line| format!("|{line}")));
    let known = format!(r"(\s|.*(?i:{WARNING}).*{lines})*");
    match mark {
        Some(mark) => format!(r"\A{known}{mark}{known}\z"),
        None => format!(r"\A{known}\z"),
    }
}

/// A pattern of every complaint that no valid program draws, and of words that cover the `rest`.
fn complaints(habits: &Habits, mut rest: Vec<&Sample>) -> String {
    let mut words = Vec::new();
    for complaint in COMPLAINTS {
        let pattern = Regex::new(&format!("^{complaint}")).expect("the pattern is valid");
        if !habits.vocabulary.iter().any(|word| pattern.is_match(word)) {
            rest.retain(|it| !it.words().own.iter().any(|word| pattern.is_match(word)));
            words.push(complaint.to_owned());
        }
    }
    while let Some(word) = commonest(&rest, |it| habits.telling_words(it).cloned().collect()) {
        rest.retain(|it| !it.words().own.contains(&word));
        words.push(format!(r"{word}(\W|$)"));
    }
    // A word after a quote is the program's own text.
    format!(r#"(?im-u)(^|[^\w"])({})"#, words.join("|"))
}
