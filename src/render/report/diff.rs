//! The difference between expected and actual output, with nothing left invisible.

use similar::{ChangeTag, TextDiff};

use crate::base::text;
use crate::model::result::{Excerpt, Failure};

/// Unchanged lines shown on each side of a change.
const CONTEXT_LINES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    Both,
    Expected,
    Actual,
    /// Stands for output that is not shown.
    Gap,
}

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Line {
    pub side: Side,
    /// Printable text. The line end is spelled `\n`, so that a missing one can be seen.
    pub text: String,
}

/// The lines of the diff, or none if the output was not at fault.
pub fn of(failure: &Failure) -> Vec<Line> {
    match (&failure.expected_stdout, &failure.stdout) {
        (Some(expected), Some(actual)) => between(expected, actual),
        _ => Vec::new(),
    }
}

fn between(expected: &Excerpt, actual: &Excerpt) -> Vec<Line> {
    let gap = || Line {
        side: Side::Gap,
        text: "...".into(),
    };
    let split = |bytes| <[u8]>::split_inclusive(bytes, |&byte| byte == b'\n').collect::<Vec<_>>();
    let (expected_lines, actual_lines) = (split(&expected.text), split(&actual.text));
    let diff = TextDiff::from_slices(&expected_lines, &actual_lines);
    let mut lines = Vec::new();
    for hunk in diff.grouped_ops(CONTEXT_LINES) {
        if !lines.is_empty() || expected.omitted_before > 0 || hunk[0].old_range().start > 0 {
            lines.push(gap());
        }
        let changes = hunk.iter().flat_map(|op| diff.iter_changes(op));
        lines.extend(changes.map(|change| Line {
            side: match change.tag() {
                ChangeTag::Equal => Side::Both,
                ChangeTag::Delete => Side::Expected,
                ChangeTag::Insert => Side::Actual,
            },
            text: visible(change.value()),
        }));
    }
    if expected.omitted_after + actual.omitted_after > 0 {
        lines.push(gap());
    }
    lines
}

/// Backslashes are doubled so that a printed `\n` differs from a line end.
fn visible(line: &[u8]) -> String {
    let parts = line.split(|&byte| byte == b'\\').map(text::one_line);
    let shown = parts.collect::<Vec<_>>().join("\\\\");
    let kept = shown.trim_end_matches(' ');
    format!("{kept}{}", "·".repeat(shown.len() - kept.len()))
}
