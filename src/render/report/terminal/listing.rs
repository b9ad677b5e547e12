//! Programs in the terminal report, with the lines that differ from the twin marked.

use similar::{DiffOp, TextDiff};

use super::{DIM, Page, YELLOW, paint};
use crate::base::text::printable;
use crate::model::result::{Failure, Subject};

/// Two programs stand side by side if together they are no wider than this.
const PAGE_WIDTH: usize = 110;

/// One line of a program.
#[derive(Clone)]
struct Row {
    number: usize,
    text: String,
    is_changed: bool,
}

impl Page {
    /// The one of the case's programs that the implementation got wrong.
    pub(super) fn failing_program(&mut self, failure: &Failure) {
        let (program, twin) = rows(failure).into_iter().unzip::<_, _, Vec<_>, Vec<_>>();
        let rows = match failure.subject {
            Subject::Program => program,
            Subject::Twin => twin,
        };
        self.listing(&rows.into_iter().flatten().collect::<Vec<_>>());
    }

    pub(super) fn beside_twin(&mut self, failure: &Failure) {
        if failure.twin.is_none() {
            return self.failing_program(failure);
        }
        const LEFT: &str = "must be rejected";
        const RIGHT: &str = "its twin must be accepted";
        let pairs = rows(failure);
        let width = |row: &Option<Row>| row.as_ref().map_or(0, |row| row.text.chars().count());
        let left = (pairs.iter().map(|pair| width(&pair.0))).fold(LEFT.len(), usize::max);
        let right = (pairs.iter().map(|pair| width(&pair.1))).fold(RIGHT.len(), usize::max);
        if left + right > PAGE_WIDTH {
            let (program, twin): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
            self.line(9, paint(DIM, LEFT));
            self.listing(&program.into_iter().flatten().collect::<Vec<_>>());
            self.line(9, paint(DIM, format!("{RIGHT}; it differs in")));
            let changed = twin.into_iter().flatten().filter(|row| row.is_changed);
            return self.listing(&changed.collect::<Vec<_>>());
        }
        self.line(9, paint(DIM, format!("{LEFT:left$}   {RIGHT}")));
        self.some_of(&pairs, self.detail.lines, |page, (program, twin)| {
            let (program, twin) = (program.as_ref(), twin.as_ref());
            let number = program.map_or(String::new(), |row| row.number.to_string());
            let (left, right) = (cell(program, left), cell(twin, 0));
            page.line(
                2,
                format!("{} {left} {right}", paint(DIM, format!("{number:>4}"))),
            );
        });
    }

    fn listing(&mut self, rows: &[Row]) {
        self.some_of(rows, self.detail.lines, |page, row| {
            let number = paint(DIM, format!("{:4}", row.number));
            page.line(2, format!("{number} {}", cell(Some(row), 0)));
        });
    }
}

fn cell(row: Option<&Row>, width: usize) -> String {
    let text = row.map_or("", |row| &row.text);
    match row {
        Some(row) if row.is_changed => paint(YELLOW, format!("> {text:width$}")),
        _ => format!("{} {text:width$}", paint(DIM, '│')),
    }
}

/// The lines of the program, each paired with the line of the twin that stands for it.
fn rows(failure: &Failure) -> Vec<(Option<Row>, Option<Row>)> {
    let shown = |text: &str| printable(text).replace('\t', "    ");
    let program = shown(&failure.program);
    let twin = failure.twin.as_deref().map_or(program.clone(), shown);
    let (program, twin): (Vec<_>, Vec<_>) = (program.lines().collect(), twin.lines().collect());
    let mut pairs = Vec::new();
    for op in TextDiff::from_slices(&program, &twin).ops() {
        let row = |lines: &[&str], index: usize| Row {
            number: failure.first_line + index,
            text: lines[index].to_owned(),
            is_changed: !matches!(op, DiffOp::Equal { .. }),
        };
        let (mut old, mut new) = (op.old_range(), op.new_range());
        for _ in 0..old.len().max(new.len()) {
            let (old, new) = (old.next(), new.next());
            pairs.push((old.map(|i| row(&program, i)), new.map(|i| row(&twin, i))));
        }
    }
    pairs
}
