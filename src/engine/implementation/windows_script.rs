//! Runs a script that was saved on Windows as its author meant.
//!
//! The kernel takes a carriage return for part of the interpreter's name, and does not see `#!`
//! behind a byte-order mark. So we start the interpreter ourselves.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// As much of a first line as the kernel reads.
const LINE_BYTES: u64 = 256;

const SHELLS: [&str; 6] = ["ash", "bash", "dash", "ksh", "sh", "zsh"];

/// Shells do not skip carriage returns, so they read the script through a filter. `$0` is still
/// the script, and stands in for `BASH_SOURCE`, which only a script read from a file has.
const FILTERED: &str =
    r#"eval "$(sed -e '1s/.*//' -e 's/\r$//' -e 's/BASH_SOURCE\(\[0\]\)\{0,1\}/0/g' "$0")""#;

/// The words that start the script. `None` for any file that the kernel can start as it is.
pub(super) fn command(script: &Path) -> Option<Vec<OsString>> {
    let mut start = Vec::new();
    let file = File::open(script).ok()?;
    file.take(LINE_BYTES).read_to_end(&mut start).ok()?;
    let line = str::from_utf8(start.split(|byte| *byte == b'\n').next()?).ok()?;
    if !line.starts_with('\u{feff}') && !line.ends_with('\r') {
        return None;
    }
    let words = line.trim_start_matches('\u{feff}').strip_prefix("#!")?;
    let mut words: Vec<_> = words.split_whitespace().collect();
    let is_shell = |word: &&str| SHELLS.iter().any(|shell| Path::new(word).ends_with(shell));
    if words.iter().any(is_shell) {
        words.extend(["-c", FILTERED]);
    }
    words.first()?;
    Some(
        words
            .into_iter()
            .map(Into::into)
            .chain([script.into()])
            .collect(),
    )
}
