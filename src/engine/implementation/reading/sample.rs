//! Everything that a compiler visibly does with one program: its status, its files and its lines.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use anyhow::Result;

use crate::engine::implementation::Implementation;
use crate::engine::implementation::observation::Reply;
use crate::model::profile::{self, Request};
use crate::system::process::Ending;

/// A shell reports by these that a command did not start, or was killed.
const SHELL_STATUSES: std::ops::RangeInclusive<u8> = 126..=192;

/// A compiler may warn of a program that it accepts, so such a line says nothing.
pub(super) const WARNING: &str = "warn";

#[derive(Clone)]
pub(super) struct Sample {
    pub reply: Reply,
    /// `None` if the compiler did not end by itself.
    pub status: Option<u8>,
    /// Whether it shows one of the signs of a crash that every profile knows.
    pub has_crashed: bool,
    pub has_output: bool,
    /// Those that it wrote, and that are not empty.
    pub files: BTreeSet<String>,
    /// Trimmed, and without the blank ones and the warnings.
    pub lines: Vec<String>,
    source: Vec<u8>,
    /// Most samples are never looked at so closely, and some are long.
    words: OnceLock<Words>,
}

/// In lower case, and without those that have a digit.
#[derive(Clone)]
pub(super) struct Words {
    pub all: BTreeSet<String>,
    /// Those that are no echo of the program.
    pub own: BTreeSet<String>,
}

impl Sample {
    pub fn take(compiler: &Implementation, request: Request, source: &[u8]) -> Result<Self> {
        let source = compiler.adapted(source);
        let (reply, files, has_output) = compiler.attempt(|attempt| {
            let reply = attempt.ask(request, &source)?;
            Ok((reply, attempt.files_written(), attempt.has_output()))
        })?;
        let status = match reply.trace.ending {
            Ending::Exited(status) => Some(status).filter(|it| !SHELL_STATUSES.contains(it)),
            Ending::Signalled(_) | Ending::Exceeded(_) => None,
        };
        let messages = status.map_or(Vec::new(), |_| reply.trace.messages());
        let text = String::from_utf8_lossy(&messages);
        let lines = text.lines().map(str::trim);
        let lines = lines.filter(|it| !it.is_empty() && !it.to_ascii_lowercase().contains(WARNING));
        let lines = Vec::from_iter(lines.map(String::from));
        Ok(Self {
            status,
            has_crashed: status.is_none() || profile::shows_crash(&messages),
            has_output,
            files,
            lines,
            source,
            words: OnceLock::new(),
            reply,
        })
    }

    pub fn words(&self) -> &Words {
        self.words.get_or_init(|| {
            let distinct = BTreeSet::from_iter(&self.lines);
            let all = BTreeSet::from_iter(distinct.into_iter().flat_map(|line| words_of(line)));
            let echoed = BTreeSet::from_iter(words_of(&String::from_utf8_lossy(&self.source)));
            let own = &all - &echoed;
            Words { all, own }
        })
    }

    /// Whether nothing at all tells the two apart.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.status, &self.files, &self.lines) == (other.status, &other.files, &other.lines)
    }
}

fn words_of(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let words = words.filter(|it| !it.is_empty() && !it.contains(char::is_numeric));
    words.map(str::to_ascii_lowercase)
}
