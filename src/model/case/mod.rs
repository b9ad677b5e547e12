//! A case is a program with a header that says what a compiler must make of it.

mod comment;
mod derive;
mod header;
mod suite;
#[cfg(test)]
mod tests;

use std::fmt;
use std::path::Path;

use anyhow::{Context, Result, bail};
use oat_reference::Language;

pub(crate) use self::comment::restyled;
pub use self::comment::split;
pub use self::header::{Expect, Fix, Header, LineEnds, SYNTAX};
pub use self::suite::{BUILT_IN, Suite, files_under, write_new};
use crate::base::text;

/// One annotated program. `Display` writes it with its header as a block comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// The path within the suite, without the extension: `topic/name`.
    pub id: String,
    pub header: Header,
    /// The text below the header, with LF line ends.
    pub program: String,
    /// The line of the file, counted from 1, on which `program` starts.
    pub first_line: usize,
}

impl Case {
    /// A case that has no file yet. It fails if the header does not fit the program.
    pub fn new(id: impl Into<String>, header: Header, program: impl Into<String>) -> Result<Self> {
        let case = Self {
            id: id.into(),
            first_line: 1 + header.to_string().lines().count(),
            header,
            program: program.into(),
        };
        case.validate()?;
        Ok(case)
    }

    /// Reads a case from outside any suite. Its id is the file's stem.
    pub fn read(path: &Path) -> Result<Self> {
        let id = path.file_stem().unwrap_or_default().to_string_lossy();
        Self::parse(id, &text::read(path)?).with_context(|| path.display().to_string())
    }

    /// Parses text that has been through [`text::decode`].
    pub fn parse(id: impl Into<String>, text: &str) -> Result<Self> {
        let (Some(header), program) = split(text)? else {
            bail!(
                "the file does not start with a {}; `oat-grade bless` can write one",
                comment::shapes()
            );
        };
        let case = Self {
            id: id.into(),
            header: text::from_toml(&header).context("the header is malformed")?,
            program: program.to_owned(),
            first_line: 1 + text[..text.len() - program.len()].matches('\n').count(),
        };
        case.validate()?;
        Ok(case)
    }

    /// The case's file, with its header in the comments of `language`.
    pub fn file_text(&self, language: &dyn Language) -> String {
        restyled(self.header.to_string(), language.line_comment()) + &self.program
    }

    /// The first part of the id, or nothing for a case at the top of its suite.
    pub fn topic(&self) -> &str {
        topic_of(&self.id)
    }

    /// The program with the fix applied, if there is one.
    pub fn twin(&self) -> Option<String> {
        let fix = self.header.fix.as_ref()?;
        Some(self.program.replacen(&fix.replace, &fix.with, 1))
    }

    /// The program as an implementation sees it: blank lines stand where the header was.
    pub fn source(&self) -> Vec<u8> {
        self.as_source(&self.program)
    }

    /// The twin as an implementation sees it.
    pub fn twin_source(&self) -> Option<Vec<u8>> {
        self.twin().map(|twin| self.as_source(&twin))
    }

    fn as_source(&self, program: &str) -> Vec<u8> {
        let padded = "\n".repeat(self.first_line - 1) + program;
        padded.replace('\n', self.header.line_ends.text()).into()
    }

    fn validate(&self) -> Result<()> {
        self.header.validate()?;
        let Some(Fix { replace, with }) = &self.header.fix else {
            return Ok(());
        };
        match self.program.matches(replace.as_str()).count() {
            _ if replace == with => bail!("`fix` changes nothing: `replace` equals `with`"),
            1 => Ok(()),
            0 => bail!("`fix.replace` ({replace:?}) does not occur in the program"),
            n => bail!("`fix.replace` ({replace:?}) occurs {n} times: lengthen it to occur once"),
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.header, self.program)
    }
}

/// The first part of a case's id, or nothing if it has only one.
pub fn topic_of(id: &str) -> &str {
    id.split_once('/').map_or("", |(topic, _)| topic)
}
