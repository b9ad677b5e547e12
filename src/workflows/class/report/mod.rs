//! Renders a class's summary for people and for other programs.

mod comparison;
mod findings;
mod gradebook;
mod page;

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;
use serde::Serialize;

use self::findings::Findings;
pub use self::gradebook::{Gradebook, GradebookArgs};
use super::record::{Record, Status};
use super::store::Store;
use super::summary::Summary;
use crate::base::output::write_file;
use crate::base::text;
use crate::render::report;

pub const SUMMARY_FILE: &str = "class.json";
const PAGE_FILE: &str = "class.html";

/// The first line on the terminal, if anything does.
pub(super) const NEEDS_A_PERSON: &str = "Needs a person:";

/// How many names one warning lists.
const NAMES_SHOWN: usize = 20;

/// How many bugs, rules and cases the terminal names.
const WORST_SHOWN: usize = 3;

/// What `class.json` holds.
#[derive(Serialize)]
struct Published<'a> {
    #[serde(flatten)]
    summary: &'a Summary,
    #[serde(flatten)]
    findings: &'a Findings<'a>,
}

/// Writes the class's files. The summary comes last, as the sign that the run has finished.
pub fn publish(summary: &mut Summary, gradebook: &Gradebook, store: &Store) -> Result<()> {
    let senders: Vec<_> = summary.students.iter().map(|row| &row.sender).collect();
    let matches = gradebook.matches(&senders);
    for (row, found) in summary.students.iter_mut().zip(&matches) {
        row.unmatched.clone_from(&found.unmatched);
        row.doubts.extend(found.doubt.clone());
    }
    let heading = &mut summary.heading;
    heading.roster = gradebook.digest();
    let warnings = gradebook.warnings(&matches, heading.max_score, heading.shard.is_some());
    summary.warnings.extend(warnings);
    for (file, bytes) in gradebook.render(summary, &matches)? {
        write_file(&store.folder.join(file), bytes)?;
    }
    let findings = &Findings::of(summary);
    write_file(
        &store.folder.join(PAGE_FILE),
        page::render(summary, findings)?,
    )?;
    let published = report::json(&Published { summary, findings })?;
    write_file(&store.folder.join(SUMMARY_FILE), published)
}

pub fn terminal(summary: &Summary, out: &Path) -> String {
    let (findings, mut lines) = (Findings::of(summary), Vec::new());
    for concern in &findings.attention {
        let (id, kind) = (concern.id, concern.kind.label());
        lines.push(format!("  {id}  {kind}: {}", concern.reason));
    }
    if !lines.is_empty() {
        lines.insert(0, NEEDS_A_PERSON.into());
        lines.push(String::new());
    }
    let ids = summary
        .students
        .iter()
        .map(|row| row.sender.id.chars().count());
    let width = ids.max().unwrap_or_default();
    for row in &summary.students {
        let score = row.score.map_or("-".into(), |score| score.to_string());
        let mut line = format!("{:width$}  {score:>6}", row.sender.id);
        if row.status != Status::Graded {
            _ = write!(line, "  {}", row.status.label());
        }
        if !row.unmarked.is_empty() {
            line += "  not marked yet";
        }
        lines.push(line);
    }
    lines.push(String::new());
    lines.extend(
        comparison::all(summary)
            .iter()
            .map(|it| it.overview.clone()),
    );
    let graded = summary.count(Status::Graded);
    for bug in findings.bugs.iter().take(WORST_SHOWN) {
        let (count, title) = (bug.students.len(), bug.title);
        lines.push(format!("{count} of {graded} have the bug: {title}"));
    }
    for rule in summary
        .rules
        .iter()
        .filter(|r| r.failed > 0)
        .take(WORST_SHOWN)
    {
        let (rule, failed) = (&rule.rule, rule.failed);
        lines.push(format!("{failed} of {graded} fail the rule {rule}"));
    }
    for case in summary.cases.iter().take(WORST_SHOWN) {
        let (id, failed, graded) = (&case.id, case.failed, case.graded);
        lines.push(format!("{failed} of {graded} fail the case {id}"));
    }
    let flagged = summary.cases.iter().filter(|case| case.alike.is_some());
    if findings.leave_out.is_some() {
        lines.push(format!(
            "Nearly everyone fails {} in one way. The page has the lines that leave such cases out.",
            text::count(flagged.count(), "case")
        ));
    }
    lines.extend(summary.warnings.iter().map(|w| format!("warning: {w}")));
    lines.push(overview(summary));
    if !findings.attention.is_empty() {
        lines.push("Go through the list at the top before you import the scores.".into());
    }
    lines.push(format!("Open {}", out.join(PAGE_FILE).display()));
    lines
        .iter()
        .map(|line| text::one_line(line) + "\n")
        .collect()
}

fn overview(summary: &Summary) -> String {
    let mut text = text::count(summary.students.len(), "submission");
    if let Some(shard) = summary.heading.shard {
        _ = write!(text, " in shard {shard}");
    }
    _ = write!(text, ", {} graded.", summary.count(Status::Graded));
    if let Some((mean, median)) = summary.mean.zip(summary.median) {
        let max_score = summary.heading.max_score;
        _ = write!(
            text,
            " Mean {mean} and median {median}, out of {max_score}."
        );
    }
    text
}

/// What the student reads in place of a result.
pub(super) fn without_result(record: &Record, max_score: f64) -> String {
    match record.score() {
        Some(score) => format!("{}\nScore: {score} / {max_score}\n", record.explanation()),
        None => format!("{}\nThis is not a score of zero.\n", record.explanation()),
    }
}

/// The names, or the first few and how many more.
pub(super) fn some_of(names: &[String]) -> String {
    let shown = names[..names.len().min(NAMES_SHOWN)].join("; ");
    match names.len().saturating_sub(NAMES_SHOWN) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
