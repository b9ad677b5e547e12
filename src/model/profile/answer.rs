//! Reads a compiler's answer from its exit status and its messages.

use std::sync::LazyLock;

use oat_reference::Phase;
use regex::bytes::Regex;
use serde::Deserialize;

use super::crash;

/// What a compiler that ended by itself made of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Accepted,
    /// With the phase that the message names, if it names one.
    Rejected(Option<Phase>),
    /// A tool that the compiler ran on its own output refused it.
    BadCode,
    Crashed,
}

/// The `[answer]` table of a profile. Patterns are sought in stdout and stderr.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AnswerRules {
    /// The default is 0.
    accept_exit: Option<Vec<u8>>,
    /// The default is any status if there is a pattern for rejections, and 1 if not.
    reject_exit: Option<Vec<u8>>,
    accepted: Option<Pattern>,
    rejected: Option<Pattern>,
    syntax_error: Option<Pattern>,
    type_error: Option<Pattern>,
    bad_code: Option<Pattern>,
    /// The default is the definition that all profiles share.
    crashed: Option<Pattern>,
    /// A file that the compiler writes only for a program that it has accepted.
    pub accepted_once_written: Option<String>,
}

impl AnswerRules {
    /// `messages` must have been through [`without_colour`].
    pub fn read(&self, exit: u8, messages: &[u8]) -> Answer {
        let says = |pattern: &Option<Pattern>| pattern.as_ref().map(|p| p.0.is_match(messages));
        let may_reject = match &self.reject_exit {
            Some(statuses) => statuses.contains(&exit),
            None => self.knows_rejections_by_message() || exit == 1,
        };
        let may_accept = self.accept_exit.as_deref().unwrap_or(&[0]).contains(&exit);

        if says(&self.crashed).unwrap_or_else(|| crash::start_of_crash(messages).is_some()) {
            Answer::Crashed
        } else if says(&self.bad_code) == Some(true) {
            Answer::BadCode
        } else if may_reject && says(&self.type_error) == Some(true) {
            Answer::Rejected(Some(Phase::Types))
        } else if may_reject && says(&self.syntax_error) == Some(true) {
            Answer::Rejected(Some(Phase::Parse))
        } else if may_reject && says(&self.rejected) == Some(true) {
            Answer::Rejected(None)
        } else if may_accept && says(&self.accepted) != Some(false) {
            Answer::Accepted
        } else if may_reject && !self.knows_rejections_by_message() {
            Answer::Rejected(None)
        } else {
            Answer::Crashed
        }
    }

    pub fn knows_rejections_by_message(&self) -> bool {
        self.rejected.is_some() || self.names_phases()
    }

    pub fn names_phases(&self) -> bool {
        self.syntax_error.is_some() || self.type_error.is_some()
    }
}

/// A regular expression in a profile.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Pattern(Regex);

impl TryFrom<String> for Pattern {
    type Error = regex::Error;

    fn try_from(pattern: String) -> Result<Self, Self::Error> {
        Regex::new(&pattern).map(Self)
    }
}

impl Pattern {
    pub(super) fn remove_from(&self, text: &[u8]) -> Vec<u8> {
        self.0.replace_all(text, b"").into_owned()
    }
}

/// Removes the escape sequences that colour text, and the CR of each CRLF.
pub fn without_colour(messages: &[u8]) -> Vec<u8> {
    static NOISE: LazyLock<Regex> =
        LazyLock::new(|| crash::compiled(r"^(\x1b\[[0-9;:?]*[A-Za-z]|\x1b\(B)"));
    let mut plain = Vec::with_capacity(messages.len());
    let mut rest = messages;
    while let Some(start) = memchr::memchr2(0x1b, b'\r', rest) {
        plain.extend_from_slice(&rest[..start]);
        rest = &rest[start..];
        let noise = match rest {
            [b'\r', b'\n', ..] => Some(1),
            _ => NOISE.shortest_match(rest),
        };
        if noise.is_none() {
            plain.push(rest[0]);
        }
        rest = &rest[noise.unwrap_or(1)..];
    }
    plain.extend_from_slice(rest);
    plain
}
