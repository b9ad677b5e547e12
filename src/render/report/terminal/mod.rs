//! The report for a terminal: suspects, failures by cause, and the score.

mod listing;
mod summary;

use anstyle::{AnsiColor, Style};

use super::diff::{self, Side};
use crate::base::text::{count, one_line, printable};
use crate::model::catalogue::Catalogue;
use crate::model::result::{CaseResult, Excerpt, Failure, Grade, Subject, Suspect};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const RED: Style = AnsiColor::Red.on_default();
const GREEN: Style = AnsiColor::Green.on_default();
const YELLOW: Style = AnsiColor::Yellow.on_default();

const FIELD_WIDTH: usize = 10;

/// How much is shown of each thing.
#[derive(Clone, Copy)]
pub struct Detail {
    suspects: usize,
    causes: usize,
    names: usize,
    lines: usize,
    /// Whether failures that are not graded are shown too.
    contested: bool,
}

impl Detail {
    pub const BRIEF: Self = Self {
        suspects: 5,
        causes: 20,
        names: 5,
        lines: 30,
        contested: false,
    };
    /// For a platform that lists the failures by itself.
    pub const OVERVIEW: Self = Self {
        causes: 0,
        ..Self::BRIEF
    };
    pub const FULL: Self = Self {
        suspects: usize::MAX,
        causes: usize::MAX,
        names: usize::MAX,
        lines: usize::MAX,
        contested: true,
    };
}

/// The text has colours in it. Whatever came from a case or an implementation is escaped.
pub fn render(grade: &Grade, detail: Detail) -> String {
    let mut page = Page {
        text: String::new(),
        detail,
    };
    page.setup(grade);
    page.suspects(grade);
    page.failures(grade);
    page.contested(grade);
    page.summary(grade);
    page.text
}

/// One failure as [`render`] shows it, followed by the labelled lines of `more`.
pub fn render_case(case: &CaseResult, more: &[(&str, &str)], detail: Detail) -> String {
    let text = String::new();
    let mut page = Page { text, detail };
    if let Some(failure) = &case.failure {
        page.failure(case, failure);
    }
    more.iter()
        .for_each(|(name, value)| page.field(name, value));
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

    fn suspects(&mut self, grade: &Grade) {
        if grade.suspects.is_empty() && grade.remarks.is_empty() {
            return;
        }
        self.heading("What to check first");
        let language = oat_reference::language(&grade.language);
        let catalogue = language.and_then(|language| Catalogue::of(language).ok());
        let leading = grade.suspects.iter().filter(|it| it.instead_of.is_none());
        self.some_of(
            &leading.collect::<Vec<_>>(),
            self.detail.suspects,
            |page, suspect| {
                page.suspect(grade, suspect, catalogue);
            },
        );
        for remark in &grade.remarks {
            self.line(0, "");
            self.line(0, one_line(remark));
        }
    }

    fn suspect(&mut self, grade: &Grade, suspect: &Suspect, catalogue: Option<&Catalogue>) {
        let rule = paint(RED.bold(), one_line(&suspect.rule));
        let doubt = if suspect.likely { "" } else { "perhaps " };
        let (kind, failures) = (suspect.kind.label(), count(suspect.cases.len(), "failure"));
        self.line(0, "");
        self.line(0, format!("{rule}: {doubt}{kind} ({failures})"));
        self.line(2, one_line(&suspect.explanation));
        if let Some(rule) = catalogue.and_then(|catalogue| catalogue.rule(&suspect.rule)) {
            self.field("rule", &rule.conclusion);
        }
        if let Some(id) = &suspect.premise {
            let premise = catalogue.and_then(|catalogue| catalogue.premise(id));
            let judgement = premise.map_or(String::new(), |p| format!(": {}", p.judgement));
            self.field("premise", &(one_line(id) + &judgement));
        }
        let runners_up = grade.suspects.iter().filter(|other| {
            other.kind == suspect.kind && other.instead_of.as_ref() == Some(&suspect.rule)
        });
        let runners_up: Vec<_> = runners_up.map(|other| one_line(&other.rule)).collect();
        if !runners_up.is_empty() {
            self.field("or else", &runners_up.join(", "));
        }
        let example = suspect.cases.first().and_then(|id| grade.case(id));
        if let Some(
            case @ CaseResult {
                failure: Some(failure),
                ..
            },
        ) = example
        {
            let outcome = format!("{}, {}", one_line(&case.id), verdict_of(case));
            self.field("smallest", &outcome);
            self.beside_twin(failure);
        }
    }

    fn failures(&mut self, grade: &Grade) {
        let causes = super::causes(grade);
        if causes.is_empty() || self.detail.causes == 0 {
            return;
        }
        self.heading("Failures");
        let (shown, rest) = causes.split_at(causes.len().min(self.detail.causes));
        for cases in shown {
            if let Some(failure) = &cases[0].failure {
                self.failure(cases[0], failure);
            }
            if cases.len() > 1 {
                self.field("likewise", &self.names(&cases[1..]));
            }
        }
        if !rest.is_empty() {
            self.heading("Further failures (--verbose shows each)");
            let rest: Vec<_> = rest.iter().flatten().collect();
            self.some_of(&rest, self.detail.causes, |page, case| {
                page.line(2, format!("{:18} {}", case.verdict, one_line(&case.id)));
            });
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
        let premise = premise.map_or(String::new(), |premise| format!(", by {premise}"));
        self.field(
            "expected",
            &one_line(format!("{}{premise}", failure.expected)),
        );
        self.field("actual", &one_line(&failure.actual));
        self.output_diff(failure);
        if let Some(messages) = &failure.messages {
            self.messages(messages);
        }
        if !failure.commands.is_empty() {
            self.field("ran", &one_line(failure.commands.join(" && ")));
        }
        self.field("reproduce", &one_line(&failure.reproduce));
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
        self.some_of(&lines, self.detail.lines / 3, |page, line| {
            page.line(4, format!("{} {line}", paint(DIM, '│')));
        });
    }

    fn names(&self, cases: &[&CaseResult]) -> String {
        let ids = cases.iter().take(self.detail.names);
        let ids: Vec<_> = ids.map(|case| one_line(&case.id)).collect();
        match cases.len() - ids.len() {
            0 => ids.join(", "),
            more => format!("{} and {more} more", ids.join(", ")),
        }
    }
}

fn verdict_of(case: &CaseResult) -> String {
    match case.failure.as_ref().map(|failure| failure.subject) {
        Some(Subject::Twin) => format!("twin {}", case.verdict),
        _ => case.verdict.to_string(),
    }
}
