//! The end of the terminal report: what was not graded, the counts and the score.

use std::collections::BTreeMap;

use super::{BOLD, DIM, GREEN, PROSE_WIDTH, Page, RED, YELLOW, paint, wrapped};
use crate::base::text::{count, one_line};
use crate::model::case::topic_of;
use crate::model::result::{Basis, CaseResult, Credit, Grade, GroupScore, Verdict};
use crate::render::report::{scoring, task_facts};

const FRACTION_DIGITS: usize = 4;
const TALLY_WIDTH: usize = "1000 / 1000 cases".len();
const GAP: &str = "   ";

impl Page {
    pub(super) fn contested(&mut self, grade: &Grade) {
        let mut by_point = BTreeMap::<_, (usize, usize)>::new();
        let was_run = |case: &&CaseResult| case.verdict != Verdict::NotRun;
        for case in grade
            .cases
            .iter()
            .filter(|it| is_ungraded(it))
            .filter(was_run)
        {
            for point in &case.contested {
                let (agreed, total) = by_point.entry(point).or_default();
                *agreed += usize::from(case.verdict == Verdict::Pass);
                *total += 1;
            }
        }
        if !by_point.is_empty() {
            self.heading("Contested points (not graded; --contested POINT grades one)");
        }
        for (point, (agreed, total)) in by_point {
            let (point, total) = (one_line(point), count(total, "case"));
            self.line(2, format!("{point:28} as specified in {agreed} of {total}"));
        }
        for case in grade.cases.iter().filter(|case| is_ungraded(case)) {
            if let Some(failure) = case.failure.as_ref().filter(|_| self.detail.every_case) {
                self.failure(case, failure);
            }
        }
    }

    pub(super) fn summary(&mut self, grade: &Grade) {
        if !grade.warnings.is_empty() {
            self.heading("Warnings");
            self.some_of(&grade.warnings, self.detail.bugs, |page, warning| {
                page.line(2, paint(YELLOW, one_line(warning)));
            });
        }
        self.heading("Summary");
        if grade.groups.is_empty() {
            self.topics(grade);
        }
        let width = grade.groups.iter().map(|g| g.name.chars().count()).max();
        for group in &grade.groups {
            self.group(grade, group, width.unwrap_or(0));
        }
        self.line(0, "");
        self.counts(grade);

        let is_graded = grade.cases.iter().any(|case| case.graded)
            || !grade.quality.is_empty()
            || !grade.course_tests.is_empty();
        if grade.withheld == 0 && !is_graded {
            self.line(2, "No case here is graded, so the score means nothing.");
        }
        self.working(grade);
        let style = if grade.all_passed() { GREEN } else { RED };
        let score = paint(
            style.bold(),
            format!("{} / {}", grade.score, grade.max_score),
        );
        self.line(0, "");
        self.line(0, format!("{} {score}", paint(BOLD, "Score:")));
    }

    fn working(&mut self, grade: &Grade) {
        let Some(method) = scoring::method(grade) else {
            return;
        };
        self.heading("How the score comes about");
        let lines = |text: &str| wrapped(&one_line(text), PROSE_WIDTH - 2);
        for line in scoring::working(grade).iter().flat_map(|it| lines(it)) {
            self.line(2, line);
        }
        self.line(0, "");
        for line in lines(&method) {
            self.line(2, paint(DIM, line));
        }
    }

    fn topics(&mut self, grade: &Grade) {
        let mut by_topic = BTreeMap::<_, (usize, usize)>::new();
        for case in grade.cases.iter().filter(|case| case.graded) {
            let topic = Some(topic_of(&case.id)).filter(|topic| !topic.is_empty());
            let (passed, total) = by_topic.entry(topic.unwrap_or("(no topic)")).or_default();
            *passed += usize::from(case.verdict == Verdict::Pass);
            *total += 1;
        }
        let width = by_topic.keys().map(|topic| topic.chars().count()).max();
        let width = width.unwrap_or(0);
        let cells = by_topic.into_iter().map(|(topic, (passed, total))| {
            let padding = FRACTION_DIGITS.saturating_sub(total.to_string().len());
            let (topic, cases) = (one_line(topic), fraction(passed, total));
            format!("{topic:width$} {cases}{:padding$}", "")
        });
        let cells: Vec<_> = cells.collect();
        let columns = PROSE_WIDTH / (width + 2 * FRACTION_DIGITS + " / ".len() + GAP.len());
        for row in cells.chunks(columns.max(1)) {
            self.line(2, row.join(GAP));
        }
    }

    fn group(&mut self, grade: &Grade, group: &GroupScore, width: usize) {
        let remarks = [
            (group.credit == Credit::AllOrNothing, ", all or nothing"),
            (group.hidden, ", hidden"),
            (
                group.total == 0 && !grade.is_by_staff(&group.name),
                ", no graded case applies",
            ),
        ];
        let remarks: String = remarks.iter().filter(|r| r.0).map(|r| r.1).collect();
        let (name, unit) = (one_line(&group.name), task_facts::unit(grade, group));
        let tally = match task_facts::marking(grade, group) {
            Some(marking) => marking.into(),
            None => format!("{} {unit}s", fraction(group.passed, group.total)),
        };
        let shown = anstream::adapter::strip_str(&tally).to_string();
        let padding = TALLY_WIDTH.saturating_sub(shown.len());
        let points = format!("{:>6} of {} points", group.score, group.max_score);
        self.line(
            2,
            format!("{name:width$} {tally}{:padding$} {points}{remarks}", ""),
        );
    }

    fn counts(&mut self, grade: &Grade) {
        let mut counts = BTreeMap::<_, usize>::new();
        for case in grade.cases.iter().filter(|case| !is_ungraded(case)) {
            let has_reason = matches!(case.verdict, Verdict::Skipped | Verdict::NotRun)
                || case.basis() == Basis::Mix;
            let reason = case.note.as_ref().filter(|_| has_reason);
            *counts.entry((case.verdict, reason)).or_default() += 1;
        }
        for ((verdict, reason), n) in counts {
            let reason = reason.map_or(String::new(), |why| format!(": {}", one_line(why)));
            self.line(2, format!("{n:5} {verdict}{reason}"));
        }
        match grade
            .cases
            .iter()
            .filter(|case| is_ungraded(case) && !is_left_out(case))
            .count()
        {
            0 => {}
            n => self.line(2, format!("{n:5} contested, and not graded")),
        }
        if grade.left_out > 0 {
            let n = grade.left_out;
            self.line(2, format!("{n:5} left out of the score by the course file"));
        }
        if grade.withheld > 0 {
            let n = grade.withheld;
            self.line(
                2,
                format!("{n:5} hidden: they count in the score, but are withheld here"),
            );
        }
    }
}

/// Whether the case was of interest, but does not count.
fn is_ungraded(case: &CaseResult) -> bool {
    !case.graded && case.verdict != Verdict::Skipped
}

fn is_left_out(case: &CaseResult) -> bool {
    (case.note.as_ref()).is_some_and(|note| note.starts_with("left out"))
}

fn fraction(passed: usize, total: usize) -> String {
    let style = if passed == total { GREEN } else { RED };
    paint(style, format!("{passed:FRACTION_DIGITS$} / {total}"))
}
