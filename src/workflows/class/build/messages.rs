//! Splits what a build printed into the messages of its tools.

use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use crate::workflows::class::spelling::pattern;

/// A line of the student's source, as compilers quote it.
pub static QUOTED: LazyLock<Regex> = LazyLock::new(|| pattern(r"^\s*\d+ \|"));
pub static POSITION: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r#"^\s*(File "(?<a>[^"]+)", line|(--> )?(?<b>[^\s:]+\.\w+):\d+(:\d+)?:?)"#)
});
static LABEL: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?i)^(\S+: )*\[?(\w*warning|alert|(?<error>(fatal )?\w*error))[\]\[: ]")
});
/// As in `ocamlfind: ` or `/bin/sh: `.
static SPEAKER: LazyLock<Regex> = LazyLock::new(|| pattern(r"^[a-z./]\S*: "));

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

#[derive(Default)]
pub struct Message<'a> {
    pub lines: Vec<&'a str>,
    /// What its tool calls it.
    pub severity: Option<Severity>,
    /// The file that it points at.
    pub file: Option<&'a Path>,
}

impl Message<'_> {
    pub fn is_error(&self) -> bool {
        self.severity == Some(Severity::Error)
    }
}

pub fn messages(stream: &str) -> Vec<Message<'_>> {
    let (mut earlier, mut message) = (Vec::new(), Message::default());
    for line in stream.lines() {
        let severity = LABEL.captures(line).map(|it| match it.name("error") {
            Some(_) => Severity::Error,
            None => Severity::Warning,
        });
        let position = POSITION.captures(line);
        let file = position.and_then(|it| Some(Path::new(it.name("a").or(it.name("b"))?.as_str())));
        // OCaml gives the position first, and the label some lines later.
        let awaits_label = message.file.is_some() && message.severity.is_none();
        if SPEAKER.is_match(line)
            || (file.is_some() && !line.starts_with(' '))
            || (severity.is_some() && !awaits_label)
        {
            earlier.push(std::mem::take(&mut message));
        }
        message.lines.push(line);
        message.severity = message.severity.or(severity);
        message.file = message.file.or(file);
    }
    earlier.push(message);
    earlier
}
