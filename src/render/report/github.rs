//! GitHub Actions: the log with its annotations, and the step summary.

use std::hash::{BuildHasher, RandomState};

use super::terminal::{self, Detail};
use super::{bug_facts, headline, plain, task_facts};
use crate::base::text::one_line;
use crate::model::result::Grade;

/// GitHub keeps this many annotations of a level from one step.
const ANNOTATIONS: usize = 10;

/// It cuts a message at 4096 characters, which escaping must not push us past.
const MESSAGE_BYTES: usize = 4000;

const TITLE_BYTES: usize = 200;

/// A summary above 1 MiB is dropped whole, and other commands of the step may add to it.
const REPORT_BYTES: usize = 200_000;

const TABLE_ROWS: usize = 100;

/// The terminal report, with workflow commands switched off around it, and then the annotations.
pub fn log(grade: &Grade) -> String {
    // Student code never sees the token, so nothing that it printed can switch commands back on.
    let token: String = (0..2)
        .map(|half| format!("{:016x}", RandomState::new().hash_one(half)))
        .collect();
    let report = terminal::render(grade, Detail::BRIEF);
    let mut log = format!("::stop-commands::{token}\n{report}::{token}::\n");

    for (index, bug) in grade.bugs.iter().enumerate().take(ANNOTATIONS) {
        let evidence = plain(&terminal::render_bug(grade, index, Detail::BRIEF));
        log += &annotation("error", &bug.title, evidence.trim_start());
    }
    log + &annotation("notice", "oat-grade", &headline(grade))
}

fn annotation(level: &str, title: &str, message: &str) -> String {
    let title = escaped(&one_line(title), &[':', ','], TITLE_BYTES);
    format!(
        "::{level} title={title}::{}\n",
        escaped(message, &[], MESSAGE_BYTES)
    )
}

/// As much of `text` as fits in `limit` bytes, with no escape cut in two.
fn escaped(text: &str, also: &[char], limit: usize) -> String {
    let mut kept = String::new();
    for c in text.chars() {
        if kept.len() + "%00".len().max(c.len_utf8()) > limit {
            break;
        } else if matches!(c, '%' | '\r' | '\n') || also.contains(&c) {
            kept += &format!("%{:02X}", u32::from(c));
        } else {
            kept.push(c);
        }
    }
    kept
}

/// Markdown for `GITHUB_STEP_SUMMARY`.
pub fn summary(grade: &Grade) -> String {
    let mut page = format!("## oat-grade\n\n{}\n\n", headline(grade));
    let bugs = grade.bugs.iter().map(|bug| {
        [
            literal(&bug.title),
            bug.severity.label().into(),
            bug_facts::reach(bug),
        ]
    });
    page += &table(["Bug", "Harm", "Reach"], bugs);
    let groups = grade.groups.iter().map(|it| {
        [
            literal(&it.name),
            task_facts::tally(grade, it),
            format!("{} / {}", it.score, it.max_score),
        ]
    });
    page += &table(["Group", "Passed", "Points"], groups);
    let report = plain(&terminal::render(grade, Detail::BRIEF));
    let mut room = REPORT_BYTES;
    let fits = |line: &&str| {
        room.checked_sub(line.len())
            .map(|left| room = left)
            .is_some()
    };
    let report: String = report.split_inclusive('\n').take_while(fits).collect();
    // Nothing in the report may close the fence around it.
    let report = report.replace("```", "`\\x60`");
    page + &format!("<details><summary>Report</summary>\n\n```text\n{report}```\n\n</details>\n")
}

fn table(heads: [&str; 3], rows: impl Iterator<Item = [String; 3]>) -> String {
    let rows: String = rows
        .take(TABLE_ROWS)
        .map(|row| format!("| {} |\n", row.join(" | ")))
        .collect();
    match rows.is_empty() {
        true => rows,
        false => format!("| {} |\n|---|---|---|\n{rows}\n", heads.join(" | ")),
    }
}

/// Text that Markdown shows as it is.
fn literal(text: &str) -> String {
    let line = one_line(text);
    let shown = line.chars().take(2 * TITLE_BYTES);
    shown
        .flat_map(|c| {
            "\\`*_[]<>|&~$#@!"
                .contains(c)
                .then_some('\\')
                .into_iter()
                .chain([c])
        })
        .collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_title_cannot_end_its_property() {
        let line = super::annotation("error", "a,b::c", "1\n2");
        assert_eq!(line, "::error title=a%2Cb%3A%3Ac::1%0A2\n");
    }
}
