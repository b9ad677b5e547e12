//! The two kinds of comment that hold a header: one block, or a run of LLVM's line comments.

use anyhow::{Result, bail};

use super::header::{CLOSE, OPEN};

/// What starts each line of a header in line comments.
const LINE_COMMENT: &str = ";";

/// What follows the comment's mark on the first and on the last line of such a header.
const FENCE: &str = "---";

/// Splits a file into the TOML of its header, if it has one, and the program below.
///
/// The TOML keeps its place in the file, so that errors in it name the right line.
pub fn split(text: &str) -> Result<(Option<String>, &str)> {
    let start = text.trim_start();
    let (toml, program) = match (start.strip_prefix(OPEN), start.split_once('\n')) {
        (Some(opened), _) => split_block(opened)?,
        (None, Some((first, rest))) if is_fence(first) => split_lines(rest)?,
        _ => return Ok((None, text)),
    };
    let lines_above = text[..text.len() - start.len()].matches('\n').count();
    Ok((Some("\n".repeat(lines_above) + &toml), program))
}

fn split_block(opened: &str) -> Result<(String, &str)> {
    let Some((toml, rest)) = opened.split_once(CLOSE) else {
        bail!("the header is never closed: end it with `{CLOSE}`");
    };
    let program = rest.trim_start_matches([' ', '\t']);
    Ok((toml.into(), program.strip_prefix('\n').unwrap_or(program)))
}

/// `rest` is what follows the line of the first fence.
fn split_lines(mut rest: &str) -> Result<(String, &str)> {
    let mut toml = String::from("\n");
    loop {
        let (line, below) = rest.split_once('\n').unwrap_or((rest, ""));
        if is_fence(line) {
            return Ok((toml, below));
        }
        let line = line.trim_start();
        let content = match line.strip_prefix(LINE_COMMENT) {
            Some(content) => content.strip_prefix(' ').unwrap_or(content),
            None if line.is_empty() && !below.is_empty() => "",
            None => bail!(
                "the header is never closed: start each of its lines with `{LINE_COMMENT}`, \
                 and end it with `{LINE_COMMENT}{FENCE}`"
            ),
        };
        toml.extend([content, "\n"]);
        rest = below;
    }
}

fn is_fence(line: &str) -> bool {
    let content = line.trim_start().strip_prefix(LINE_COMMENT);
    content.is_some_and(|content| content.trim() == FENCE)
}

/// A header that is written as one block, in the comments of a language with this `line_comment`.
pub(crate) fn restyled(block: String, line_comment: Option<&str>) -> String {
    let Some(mark) = line_comment else {
        return block;
    };
    let line = |line| match line {
        OPEN | CLOSE => format!("{mark}{FENCE}\n"),
        _ => format!("{mark} {line}\n"),
    };
    block.lines().map(line).collect()
}

/// How a header looks, for a message about a file that has none.
pub(super) fn shapes() -> String {
    format!("`{OPEN} ... {CLOSE}` header (in LLVMlite, `{LINE_COMMENT}{FENCE}` lines)")
}
