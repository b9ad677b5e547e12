//! The report for a terminal: the bugs, and then the score.

mod bugs;
pub(crate) mod changes;
pub(crate) mod comparison;
mod listing;
mod quality;
mod summary;
mod tasks;

use anstyle::{AnsiColor, Style};

use super::diff::{self, Side};
use crate::base::text::{count, one_line, printable};
use crate::model::result::{Bug, CaseResult, Excerpt, Failure, Grade, Subject};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const RED: Style = AnsiColor::Red.on_default();
const GREEN: Style = AnsiColor::Green.on_default();
const YELLOW: Style = AnsiColor::Yellow.on_default();

const FIELD_WIDTH: usize = 10;

/// Prose is wrapped at this column.
const PROSE_WIDTH: usize = 100;

/// How much is shown of each thing.
#[derive(Clone, Copy)]
pub struct Detail {
    /// How many bugs are listed.
    bugs: usize,
    /// How many lines may go to showing bugs in full.
    bug_lines: usize,
    names: usize,
    lines: usize,
    /// Whether each failure is shown too, graded or not.
    every_case: bool,
}

impl Detail {
    /// About two screens.
    pub const BRIEF: Self = Self {
        bugs: 25,
        bug_lines: 50,
        names: 2,
        lines: 20,
        every_case: false,
    };
    /// For a platform that lists the bugs by itself.
    pub const OVERVIEW: Self = Self {
        bug_lines: 0,
        ..Self::BRIEF
    };
    /// Every bug in full, but no more than one program for each.
    pub(crate) const FILE: Self = Self {
        bugs: usize::MAX,
        bug_lines: usize::MAX,
        names: usize::MAX,
        lines: 60,
        every_case: false,
    };
    pub const FULL: Self = Self {
        bugs: usize::MAX,
        bug_lines: usize::MAX,
        names: usize::MAX,
        lines: usize::MAX,
        every_case: true,
    };
}

/// The text has colours in it. Whatever came from a case or an implementation is escaped.
pub fn render(grade: &Grade, detail: Detail) -> String {
    let mut page = Page::new(detail);
    page.setup(grade);
    page.build_failure(grade);
    page.bugs(grade);
    page.unwritten(grade);
    page.quality(grade);
    page.course_tests(grade);
    page.tasks(grade);
    if detail.bug_lines == usize::MAX {
        page.contested(grade);
    }
    page.summary(grade);
    page.text
}

/// One failure as [`render`] shows it, followed by the labelled lines of `more`.
pub fn render_case(case: &CaseResult, more: &[(&str, &str)], detail: Detail) -> String {
    let mut page = Page::new(detail);
    if let Some(failure) = &case.failure {
        page.failure(case, failure);
    }
    more.iter()
        .for_each(|(name, value)| page.field(name, value));
    page.text
}

/// The bug at `index` of the result's list, as [`render`] shows it.
pub(crate) fn render_bug(grade: &Grade, index: usize, detail: Detail) -> String {
    let mut page = Page::new(detail);
    page.bug(grade, index + 1, &grade.bugs[index]);
    page.text
}

/// A bug that `fuzz` found, with the case that was `saved` for it.
pub(crate) fn render_finding(number: usize, bug: &Bug, case: &CaseResult, saved: &str) -> String {
    let (text, detail) = (String::new(), Detail::BRIEF);
    let mut page = Page { text, detail };
    page.headline(number, bug, None);
    if !bug.rules.is_empty() {
        page.paragraph("rule", bug.premise.as_ref().unwrap_or(&bug.rules[0]));
    }
    if let Some(failure) = &case.failure {
        page.example(bug, failure);
    }
    page.field("saved", saved);
    page.text
}

struct Page {
    text: String,
    detail: Detail,
}

fn paint(style: Style, text: impl std::fmt::Display) -> String {
    format!("{style}{text}{style:#}")
}

impl Page {
    fn new(detail: Detail) -> Self {
        let text = String::new();
        Self { text, detail }
    }

    fn line(&mut self, indent: usize, line: impl AsRef<str>) {
        let line = format!("{:indent$}{}", "", line.as_ref());
        self.text.extend([line.trim_end(), "\n"]);
    }

    fn heading(&mut self, title: &str) {
        self.line(0, "");
        self.line(0, paint(BOLD.underline(), title));
    }

    fn field(&mut self, name: &str, value: &str) {
        let padding = FIELD_WIDTH.saturating_sub(name.len());
        self.line(2, format!("{}{:padding$}{value}", paint(DIM, name), ""));
    }

    /// A field of untrusted prose.
    fn paragraph(&mut self, mut name: &str, text: &str) {
        for line in wrapped(&one_line(text), PROSE_WIDTH - FIELD_WIDTH - 2) {
            self.field(std::mem::take(&mut name), &line);
        }
    }

    /// Shows the first `limit` items, and says how many more there are.
    fn some_of<T>(&mut self, items: &[T], limit: usize, mut show: impl FnMut(&mut Self, &T)) {
        items.iter().take(limit).for_each(|item| show(self, item));
        if items.len() > limit {
            let more = items.len() - limit;
            self.line(
                2,
                paint(DIM, format!("... and {more} more (see --verbose)")),
            );
        }
    }

    fn setup(&mut self, grade: &Grade) {
        let language = oat_reference::language(&grade.language);
        let title = language.map_or(grade.language.as_str(), |l| l.title());
        let shard = (grade.shard).map_or(String::new(), |shard| format!(", shard {shard}"));
        let line = format!("{title}: {}{shard}", grade.implementation.name);
        self.line(0, paint(BOLD, one_line(line)));
        for note in &grade.implementation.notes {
            self.line(2, one_line(note));
        }
    }

    fn failure(&mut self, case: &CaseResult, failure: &Failure) {
        let (verdict, id) = (verdict_of(case), one_line(&case.id));
        self.line(0, "");
        self.line(
            0,
            format!("{}: {}", paint(RED.bold(), verdict), paint(BOLD, id)),
        );
        if let Some(about) = &case.about {
            self.field("about", &one_line(about));
        }
        self.failing_program(failure);
        let premise = case
            .violates
            .as_ref()
            .filter(|_| failure.subject == Subject::Program && !case.trail.is_empty());
        self.outcome(failure, premise.map(String::as_str));
        if !failure.commands.is_empty() {
            self.field("ran", &one_line(failure.commands.join(" && ")));
        }
        self.field("reproduce", &one_line(&failure.reproduce));
    }

    /// What should have happened, and what did.
    fn outcome(&mut self, failure: &Failure, premise: Option<&str>) {
        let premise = premise.map_or(String::new(), |premise| format!(", by {premise}"));
        let expected = format!("{}{premise}", failure.expected);
        self.field("expected", &one_line(expected));
        self.field("actual", &one_line(&failure.actual));
        self.output_diff(failure);
        if let Some(messages) = &failure.messages {
            self.messages(messages);
        }
    }

    fn output_diff(&mut self, failure: &Failure) {
        let lines = diff::of(failure);
        if lines.is_empty() {
            return;
        }
        let legend = format!("{} {}", paint(GREEN, "- expected"), paint(RED, "+ actual"));
        self.field("output", &legend);
        self.some_of(&lines, self.detail.lines, |page, line| {
            let (style, sign) = match line.side {
                Side::Both => (Style::new(), ' '),
                Side::Expected => (GREEN, '-'),
                Side::Actual => (RED, '+'),
                Side::Gap => (DIM, ' '),
            };
            page.line(4, paint(style, format!("│ {sign} {}", line.text)));
        });
    }

    fn messages(&mut self, messages: &Excerpt) {
        let omitted = messages.omitted_before + messages.omitted_after;
        match omitted {
            0 => self.field("messages", ""),
            _ => self.field(
                "messages",
                &format!("({} left out)", count(omitted, "byte")),
            ),
        }
        let text = printable(&messages.text);
        let lines: Vec<_> = text.lines().collect();
        self.some_of(&lines, self.detail.lines / 2, |page, line| {
            page.line(4, format!("{} {line}", paint(DIM, '│')));
        });
    }
}

fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ').filter(|word| !word.is_empty()) {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => {
                line.extend([" ", word]);
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

fn verdict_of(case: &CaseResult) -> String {
    match case.failure.as_ref().map(|failure| failure.subject) {
        Some(Subject::Twin) => format!("twin {}", case.verdict),
        _ => case.verdict.to_string(),
    }
}
