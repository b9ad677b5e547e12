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
    /// Without this file a program is not accepted.
    pub(crate) accepted_file: Option<String>,
    /// With this file a program is rejected.
    pub(crate) rejected_file: Option<String>,
    /// An error that stands even if the compiler goes on, and crashes.
    rejected_before_crash: Option<Pattern>,
    /// What it means if nothing else applies and the status may reject. The default is a crash if
    /// there is a pattern for rejections.
    otherwise: Option<Otherwise>,
    #[serde(default)]
    pub(crate) convention: Convention,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Otherwise {
    Rejected,
    Crashed,
}

/// Whose fault it is if a compiler rejects in a way that the profile does not know.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Convention {
    /// The profile's, since students were told of no way.
    Open,
    /// The compiler's if it slips now and then, and the profile's if it always rejects so.
    #[default]
    Usual,
    /// The compiler's.
    Required,
}

impl AnswerRules {
    /// `messages` must have been through [`without_colour`].
    pub fn read(&self, exit: u8, messages: &[u8]) -> Answer {
        let is_expected = |file: &str| self.accepted_file.as_deref() == Some(file);
        self.read_with_files(exit, &[messages], is_expected)
    }

    /// Like [`Self::read`], given the messages of each stream, and which files the compiler `wrote`.
    pub(crate) fn read_with_files(
        &self,
        exit: u8,
        streams: &[&[u8]],
        wrote: impl Fn(&str) -> bool,
    ) -> Answer {
        let messages = joined(streams);
        let says = |pattern: &Option<Pattern>| pattern.as_ref().map(|p| p.0.is_match(&messages));
        let holds = |file: &Option<String>| file.as_deref().map(&wrote);
        let may_reject = match &self.reject_exit {
            Some(statuses) => statuses.contains(&exit),
            None => self.knows_rejections_by_message() || self.rejected_file.is_some() || exit == 1,
        };
        let may_accept = self.accept_exit.as_deref().unwrap_or(&[0]).contains(&exit);
        let start_of_crash = |said: &[u8]| match &self.crashed {
            Some(pattern) => Some(crash::start_of_line(said, pattern.0.find(said)?.start())),
            None => crash::start_of_crash(said),
        };
        let rejects_otherwise = match self.otherwise {
            Some(otherwise) => otherwise == Otherwise::Rejected,
            None => !self.knows_rejections_by_message(),
        };

        if start_of_crash(&messages).is_some() {
            let error = self.rejected_before_crash.as_ref();
            match error.is_some_and(|it| crash::is_preceded_by(&it.0, streams, start_of_crash)) {
                true => Answer::Rejected(None),
                false => Answer::Crashed,
            }
        } else if says(&self.bad_code) == Some(true) {
            Answer::BadCode
        } else if may_reject && says(&self.type_error) == Some(true) {
            Answer::Rejected(Some(Phase::Types))
        } else if may_reject && says(&self.syntax_error) == Some(true) {
            Answer::Rejected(Some(Phase::Parse))
        } else if may_reject
            && [says(&self.rejected), holds(&self.rejected_file)].contains(&Some(true))
        {
            Answer::Rejected(None)
        } else if may_accept
            && ![says(&self.accepted), holds(&self.accepted_file)].contains(&Some(false))
        {
            Answer::Accepted
        } else if may_reject && rejects_otherwise {
            Answer::Rejected(None)
        } else {
            Answer::Crashed
        }
    }

    /// The files in the working directory that the answer depends on.
    pub(crate) fn files(&self) -> impl Iterator<Item = &String> {
        [
            &self.accepted_once_written,
            &self.accepted_file,
            &self.rejected_file,
        ]
        .into_iter()
        .flatten()
    }

    pub fn knows_rejections_by_message(&self) -> bool {
        self.rejected.is_some() || self.names_phases()
    }

    pub fn names_phases(&self) -> bool {
        self.syntax_error.is_some() || self.type_error.is_some()
    }
}

/// What was said on all the `streams`, as one text.
pub(crate) fn joined(streams: &[&[u8]]) -> Vec<u8> {
    let said = Vec::from_iter(streams.iter().copied().filter(|it| !it.is_empty()));
    said.join(&b'\n')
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
