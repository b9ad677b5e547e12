//! The TOML header that says what is expected of a program.

use std::fmt::{self, Write};

use anyhow::{Result, ensure};
use oat_reference::Edition;
use serde::{Deserialize, Serialize};

use crate::base::bytes::Bytes;

pub(super) const OPEN: &str = "/*---";
pub(super) const CLOSE: &str = "---*/";

/// What `violates` holds in a `syntax-error` case.
pub const SYNTAX: &str = "syntax";

/// A case's annotation. `Display` writes it as the comment that starts the file.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Header {
    pub about: Option<String>,
    pub expect: Expect,
    #[serde(default)]
    pub args: Vec<Bytes>,
    #[serde(default)]
    pub stdin: Bytes,
    /// If absent, a `run` case prints nothing and a `runtime-error` case may print anything.
    pub stdout: Option<Bytes>,
    /// If absent, a `run` case exits 0 and a `runtime-error` case ends in any other way.
    pub exit: Option<u8>,
    /// The premise that the program breaks, or [`SYNTAX`].
    pub violates: Option<String>,
    pub fix: Option<Fix>,
    #[serde(default)]
    pub line_ends: LineEnds,
    /// The only editions in which the header is true. If empty, it is true in all.
    #[serde(default)]
    pub editions: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Expect {
    Run,
    RuntimeError,
    Accept,
    Parse,
    TypeError,
    SyntaxError,
}

/// The edit that turns a rejected program into its twin.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fix {
    pub replace: String,
    pub with: String,
}

/// The line ends that the implementation is given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum LineEnds {
    #[default]
    Lf,
    Crlf,
    Cr,
}

impl Expect {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Run => "run",
            Self::RuntimeError => "runtime-error",
            Self::Accept => "accept",
            Self::Parse => "parse",
            Self::TypeError => "type-error",
            Self::SyntaxError => "syntax-error",
        }
    }

    pub fn is_rejection(self) -> bool {
        matches!(self, Self::TypeError | Self::SyntaxError)
    }

    pub fn runs(self) -> bool {
        matches!(self, Self::Run | Self::RuntimeError)
    }
}

impl fmt::Display for Expect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl LineEnds {
    pub(super) fn text(self) -> &'static str {
        match self {
            Self::Lf => "\n",
            Self::Crlf => "\r\n",
            Self::Cr => "\r",
        }
    }
}

impl Header {
    /// A header with no key but `expect`.
    pub fn new(expect: Expect) -> Self {
        Self {
            about: None,
            expect,
            args: Vec::new(),
            stdin: Bytes::default(),
            stdout: None,
            exit: None,
            violates: None,
            fix: None,
            line_ends: LineEnds::default(),
            editions: Vec::new(),
        }
    }

    /// Whether the case belongs to `edition`, which is `None` in a language that has none.
    pub fn is_for(&self, edition: Option<&Edition>) -> bool {
        let is_listed =
            |edition: &Edition| self.editions.iter().any(|it| it == edition.listed_name());
        self.editions.is_empty() || edition.is_none_or(is_listed)
    }

    /// What the program must print, unless anything will do.
    pub fn expected_stdout(&self) -> Option<&[u8]> {
        let silence = (self.expect == Expect::Run).then_some(&[][..]);
        self.stdout.as_deref().or(silence)
    }

    /// The status that the program must end with, unless any failure will do.
    pub fn expected_exit(&self) -> Option<u8> {
        self.exit.or((self.expect == Expect::Run).then_some(0))
    }

    /// Refuses keys that would be silently ignored, and values that no program could meet.
    pub(super) fn validate(&self) -> Result<()> {
        let expect = self.expect;
        for (key, present, applies) in [
            ("args", !self.args.is_empty(), expect.runs()),
            ("stdin", !self.stdin.is_empty(), expect.runs()),
            ("stdout", self.stdout.is_some(), expect.runs()),
            ("exit", self.exit.is_some(), expect.runs()),
            ("violates", self.violates.is_some(), expect.is_rejection()),
            ("fix", self.fix.is_some(), expect.is_rejection()),
        ] {
            ensure!(
                applies || !present,
                "`{key}` means nothing with expect = \"{expect}\": remove it, or change `expect`"
            );
        }
        ensure!(
            expect != Expect::RuntimeError || self.exit != Some(0),
            "a run-time error cannot end with exit = 0: remove `exit`, or use expect = \"run\""
        );
        ensure!(
            !self.args.iter().any(|arg| arg.contains(&0)),
            "`args` holds a zero byte, which no program can be given"
        );
        Ok(())
    }
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{OPEN}")?;
        if let Some(about) = &self.about {
            writeln!(f, "about = {}", value(about))?;
        }
        writeln!(f, "expect = \"{}\"", self.expect)?;
        if !self.args.is_empty() {
            let args: Vec<_> = self.args.iter().map(value).collect();
            writeln!(f, "args = [{}]", args.join(", "))?;
        }
        if !self.stdin.is_empty() {
            writeln!(f, "stdin = {}", value(&self.stdin))?;
        }
        if let Some(stdout) = &self.stdout {
            writeln!(f, "stdout = {}", value(stdout))?;
        }
        if let Some(exit) = self.exit {
            writeln!(f, "exit = {exit}")?;
        }
        if let Some(violates) = &self.violates {
            writeln!(f, "violates = {}", value(violates))?;
        }
        if let Some(Fix { replace, with }) = &self.fix {
            let (replace, with) = (value(replace), value(with));
            writeln!(f, "fix = {{ replace = {replace}, with = {with} }}")?;
        }
        match self.line_ends {
            LineEnds::Lf => {}
            LineEnds::Crlf => writeln!(f, "line_ends = \"crlf\"")?,
            LineEnds::Cr => writeln!(f, "line_ends = \"cr\"")?,
        }
        if !self.editions.is_empty() {
            let editions: Vec<_> = self.editions.iter().map(value).collect();
            writeln!(f, "editions = [{}]", editions.join(", "))?;
        }
        writeln!(f, "{CLOSE}")
    }
}

/// A TOML value on one line that neither opens nor closes a comment.
fn value(bytes: impl AsRef<[u8]>) -> String {
    let Ok(text) = str::from_utf8(bytes.as_ref()) else {
        return format!("{:?}", bytes.as_ref());
    };
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => quoted.extend(c.escape_default()),
            c if c.is_control() => _ = write!(quoted, "\\u{:04X}", u32::from(c)),
            c => quoted.push(c),
        }
    }
    quoted.replace("/*", "/\\u002A").replace("*/", "\\u002A/") + "\""
}
