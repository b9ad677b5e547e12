//! The parts of the terminal report that are about tasks and the course's own tests.

use super::{BOLD, DIM, PROSE_WIDTH, Page, paint, wrapped};
use crate::base::text::{count, one_line, printable};
use crate::model::result::Grade;
use crate::render::report::task_facts;

impl Page {
    pub(super) fn build_failure(&mut self, grade: &Grade) {
        let Some(failure) = &grade.build_failure else {
            return;
        };
        self.heading(
            "The submission does not build, so only its tasks were judged, each by itself",
        );
        self.line(2, one_line(&failure.reason));
        for line in printable(&failure.log).lines() {
            self.line(2, format!("{} {line}", paint(DIM, '│')));
        }
    }

    pub(super) fn unwritten(&mut self, grade: &Grade) {
        let stubs = task_facts::unwritten(grade);
        if !stubs.is_empty() {
            self.heading("Not written yet");
        }
        self.some_of(&stubs, self.detail.bugs, |page, stub| {
            let cases = count(stub.cases, "case");
            page.line(2, format!("{} ({cases})", one_line(stub.message)));
        });
    }

    pub(super) fn course_tests(&mut self, grade: &Grade) {
        let sentences = task_facts::course_tests(grade);
        if !sentences.is_empty() {
            self.heading("The course's own tests");
        }
        self.some_of(&sentences, self.detail.bugs, |page, it| {
            page.line(2, one_line(it))
        });
    }

    pub(super) fn tasks(&mut self, grade: &Grade) {
        let rows = task_facts::tasks(grade);
        if !rows.is_empty() {
            self.heading("Tasks");
        }
        let width = rows.iter().map(|row| row.files.chars().count()).max();
        for row in rows {
            let files = format!("{:1$}", one_line(&row.files), width.unwrap_or(0));
            let points = format!("{:>6} of {} points", row.score, row.max_score);
            self.line(2, format!("{} {points}", paint(BOLD, files)));
            for line in wrapped(&one_line(row.remarks.join(" ")), PROSE_WIDTH - 4) {
                self.line(4, line);
            }
        }
    }
}
