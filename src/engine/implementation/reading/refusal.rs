//! Says why a compiler's answers cannot be read, and what settles it.

use std::collections::BTreeSet;

use anyhow::{Error, anyhow};

use super::contrast::Pair;
use super::sample::Sample;
use crate::base::text;
use crate::engine::implementation::evidence;
use crate::model::profile::Profile;

const SHOWN_LINES: usize = 5;
const SHOWN_CHARS: usize = 160;

const NO_GRADE: &str = "the compiler's answers cannot be read, so it gets no grade";

/// The compiler tells `pair` apart and the profile `used` does not. `better` is one that does.
pub(super) fn misread(used: &Profile, pair: &Pair, better: Option<&Profile>) -> Error {
    let name = text::one_line(&used.name);
    let cause = match pair.invalid.has_crashed {
        true => format!(
            "It reports an error and then crashes, which is a crash to the profile {name} (see its \
             keys `crashed` and `rejected_before_crash`)."
        ),
        false => format!("It rejects programs in a way that the profile {name} misses."),
    };
    let remedy = match better {
        Some(better) => format!(
            "This profile reads both. Check it, save it as a file and give that to --profile:\n{}",
            indented(better)
        ),
        None => {
            "Write a profile whose [answer] tells the two apart, and give it to --profile.".into()
        }
    };
    anyhow!(
        "{NO_GRADE}. {cause}\n{}\n{remedy}\nIf your course does not allow that way of rejecting, \
         put `convention = \"required\"` in the [answer] of a profile that extends the one you use.",
        both(pair)
    )
}

/// No way of calling the compiler shows it accept a valid program and reject an invalid one.
pub(super) fn never_told_apart(pair: &Pair) -> Error {
    anyhow!(
        "{NO_GRADE}. However it was called, nothing shows that it accepts valid programs and rejects \
         invalid ones. It may expect its input elsewhere.\n{}\nWrite a profile that says how to call \
         it, and give it to --profile. If it is called rightly, `--profile exit-status` grades it.",
        both(pair)
    )
}

/// The compiler's answers can be read under `derived`, but there is nothing to run.
pub(super) fn no_output(derived: &Profile) -> Error {
    anyhow!(
        "no built-in profile fits the compiler, so it gets no grade. This one reads its answers, but \
         lacks an [output] that says what to run. Add that, and give the file to --profile:\n{}",
        indented(derived)
    )
}

pub(super) fn indented(profile: &Profile) -> String {
    let text = profile.to_toml();
    Vec::from_iter(
        text.lines()
            .map(|line| format!("    {}", text::one_line(line))),
    )
    .join("\n")
}

fn both(pair: &Pair) -> String {
    format!(
        "On the invalid program {}, {}\nOn the same program repaired, {}",
        text::one_line(&pair.id),
        described(&pair.invalid, &pair.twin),
        described(&pair.twin, &pair.invalid)
    )
}

/// What the compiler did, with the lines and files that set it apart from the `other` if it has any.
fn described(sample: &Sample, other: &Sample) -> String {
    let trace = &sample.reply.trace;
    let command = text::one_line(trace.commands.concat());
    let mut told = format!("`{command}` {}", evidence::describe(trace.ending));
    if let Some(file) = sample.files.difference(&other.files).next() {
        told += &format!(", wrote {}", text::one_line(file));
    }
    let shared = BTreeSet::from_iter(&other.lines);
    let mut lines = Vec::from_iter(sample.lines.iter().filter(|it| !shared.contains(it)));
    if lines.is_empty() {
        lines = sample.lines.iter().collect();
    }
    told += if lines.is_empty() {
        " and said nothing."
    } else {
        " and said:"
    };
    if lines.len() > SHOWN_LINES {
        lines.drain(SHOWN_LINES / 2..lines.len() - SHOWN_LINES.div_ceil(2));
    }
    for line in lines {
        let start = String::from_iter(line.chars().take(SHOWN_CHARS));
        told += &format!("\n    {}", text::one_line(start));
    }
    told.extend(trace.denial_hint.map(|hint| format!("\n{hint}")));
    told
}
