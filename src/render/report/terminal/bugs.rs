//! The bugs in the terminal report: the list, and then as many in full as there is room for.

use super::{BOLD, DIM, Page, RED, YELLOW, paint};
use crate::base::text::{count, one_line};
use crate::model::result::{Bug, Failure, Grade};
use crate::render::report::bug_facts::{self, Basis};

impl Page {
    pub(super) fn bugs(&mut self, grade: &Grade) {
        if grade.bugs.is_empty() {
            return;
        }
        self.heading(&match grade.bugs.len() {
            1 => "1 bug".into(),
            n => format!("{n} bugs, the worst first"),
        });
        if grade.bugs.len() > 1 || self.detail.bug_lines == 0 {
            self.list(&grade.bugs);
        }
        let start = self.text.len();
        for (index, bug) in grade.bugs.iter().enumerate() {
            let before = self.text.len();
            self.bug(grade, index + 1, bug);
            let is_over = self.text[start..].lines().count() > self.detail.bug_lines;
            if is_over && (index > 0 || self.detail.bug_lines == 0) {
                self.text.truncate(before);
                if index > 0 {
                    self.line(0, "");
                    let hint =
                        "--verbose shows every bug in full, and so does report.html in --out DIR.";
                    self.line(0, paint(DIM, hint));
                }
                return;
            }
        }
    }

    fn list(&mut self, bugs: &[Bug]) {
        let numbered: Vec<_> = (1..).zip(bugs).collect();
        let mut last = None;
        self.some_of(&numbered, self.detail.bugs, |page, (number, bug)| {
            if last.replace(bug.severity) != Some(bug.severity) {
                page.line(2, paint(RED, bug.severity.label()));
            }
            let reach = paint(DIM, format!("({})", bug_facts::reach(bug)));
            page.line(2, format!("{number:3}. {} {reach}", title(bug)));
        });
    }

    pub(super) fn headline(&mut self, number: usize, bug: &Bug, reach: Option<String>) {
        self.line(0, "");
        self.line(0, paint(BOLD, format!("{number}. {}", title(bug))));
        let harm = [paint(RED, bug.severity.label())].into_iter().chain(reach);
        self.field("harm", &harm.collect::<Vec<_>>().join("; "));
        self.paragraph("why", &bug.explanation);
    }

    pub(super) fn example(&mut self, bug: &Bug, failure: &Failure) {
        self.beside_twin(failure);
        self.outcome(failure, None);
        if let Some(place) = bug_facts::raised_at(bug) {
            self.paragraph("raised at", &place);
        }
        self.field("reproduce", &one_line(&failure.reproduce));
    }

    pub(super) fn bug(&mut self, grade: &Grade, number: usize, bug: &Bug) {
        self.headline(number, bug, Some(bug_facts::reach(bug)));
        self.basis(&Basis::of(grade, bug));
        if let Some((_, failure)) = bug.example(grade) {
            self.example(bug, failure);
        }
        let shown = bug.cases.iter().take(self.detail.names);
        let shown: Vec<_> = shown.map(String::as_str).collect();
        match bug.cases.len() - shown.len() {
            0 => self.paragraph("cases", &shown.join(", ")),
            more => self.paragraph(
                "cases",
                &format!("{} and {}", shown.join(", "), count(more, "other")),
            ),
        }
        let cases = bug.cases.iter().filter_map(|id| grade.case(id));
        // Without an experiment, the first case is the example above.
        for case in cases.skip(usize::from(bug.experiment.is_none())) {
            if let Some(failure) = case.failure.as_ref().filter(|_| self.detail.every_case) {
                self.failure(case, failure);
            }
        }
    }

    fn basis(&mut self, basis: &Basis) {
        let Some(name) = basis.name else { return };
        let statement = match (basis.premise, basis.rule) {
            (Some(premise), _) => format!(
                "{}: {} ({})",
                premise.id, premise.explanation, premise.judgement
            ),
            (None, Some(rule)) if basis.is_about_typing => format!("{name}: {}", rule.explanation),
            (None, Some(rule)) => format!("{name}: {}", rule.conclusion),
            (None, None) => name.into(),
        };
        self.paragraph("rule", &statement);
        if !basis.others.is_empty() {
            self.paragraph("or else", &basis.others.join(", "));
        }
    }
}

fn title(bug: &Bug) -> String {
    match bug.sure {
        true => one_line(&bug.title),
        false => format!(
            "{} {}",
            one_line(&bug.title),
            paint(YELLOW, "[not sure why]")
        ),
    }
}
