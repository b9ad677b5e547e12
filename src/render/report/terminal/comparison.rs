//! One program under the reference and under a compiler.

use super::{BOLD, DIM, Detail, GREEN, Page, RED, YELLOW, paint};
use crate::base::text::{one_line, printable};
use crate::engine::comparison::Comparison;
use crate::engine::implementation::{Conduct, Judgement};
use crate::model::catalogue::Catalogue;

pub(crate) fn render(
    comparison: &Comparison,
    name: &str,
    catalogue: &Catalogue,
    detail: Detail,
) -> String {
    let mut page = Page::new(detail);
    let premise = comparison
        .premise
        .and_then(|id| catalogue.premise(id.as_str()));
    let rule = premise.map(|it| format!("{}: {} ({})", it.id, it.explanation, it.judgement));
    page.conduct("The reference", &comparison.reference, rule.as_deref());
    page.conduct(name, &comparison.compiler, None);
    let conclusion = match (&comparison.judgement, comparison.fault()) {
        (Judgement::Pass, _) => paint(GREEN, "They agree."),
        (Judgement::Skipped(why), _) => paint(YELLOW, format!("This is not judged: {why}.")),
        (_, Some(verdict)) => paint(
            RED,
            format!("They differ, and the compiler is at fault: {verdict}."),
        ),
        (_, None) => paint(YELLOW, "They differ, but this program is no fair test."),
    };
    page.line(0, conclusion);
    if let Judgement::Failed(_, failure) = &comparison.judgement {
        page.output_diff(failure);
    }
    for doubt in &comparison.doubts {
        page.paragraph("note", doubt);
    }
    page.text
}

impl Page {
    fn conduct(&mut self, name: &str, conduct: &Conduct, rule: Option<&str>) {
        self.line(0, paint(BOLD, one_line(name)));
        self.field("verdict", &one_line(&conduct.verdict));
        if let Some(rule) = rule {
            self.paragraph("rule", rule);
        }
        self.quote("messages", &conduct.messages);
        if let Some(run) = &conduct.run {
            self.field("program", &run.ending);
            self.quote("output", &run.stdout);
            self.quote("stderr", &run.stderr);
        }
        self.line(0, "");
    }

    fn quote(&mut self, mut label: &str, bytes: &[u8]) {
        let text = printable(bytes);
        let lines: Vec<_> = text.lines().collect();
        self.some_of(&lines, self.detail.lines, |page, line| {
            let line = format!("{} {line}", paint(DIM, '│'));
            page.field(std::mem::take(&mut label), &line);
        });
    }
}
