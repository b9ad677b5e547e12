//! The lines on the quality of a variant's code.

use super::{BOLD, DIM, GREEN, PROSE_WIDTH, Page, RED, YELLOW, paint, wrapped};
use crate::base::text::{count, one_line};
use crate::model::result::Grade;
use crate::render::report::quality_facts::{Row, Standing};

impl Page {
    pub(super) fn quality(&mut self, grade: &Grade) {
        let shown = grade.quality.iter().filter(|it| !it.programs.is_empty());
        for (index, standing) in shown.map(Standing::of).enumerate() {
            if index == 0 {
                self.heading("Quality of the code");
            }
            self.standing(&standing);
        }
    }

    /// A brief report lists only the programs that fall short.
    fn standing(&mut self, standing: &Standing) {
        let typical = (standing.typical.iter())
            .map(|share| format!(": typically {share} of {}", standing.quality.against));
        let title = paint(BOLD, one_line(&standing.quality.group));
        self.line(0, "");
        self.line(0, title + &one_line(String::from_iter(typical)));
        for line in wrapped(&one_line(&standing.terms), PROSE_WIDTH - 2) {
            self.line(2, paint(DIM, line));
        }
        let is_listed = |row: &&Row| self.detail.every_case || row.credit != Some(1.0);
        let rows: Vec<_> = standing.rows.iter().filter(is_listed).collect();
        let width = rows.iter().map(|row| row.program.chars().count()).max();
        match &rows[..] {
            // As when a stub stops every program.
            [first, _, ..]
                if rows.iter().all(|it| {
                    it.ratio.is_none() && (it.credit, &it.detail) == (first.credit, &first.detail)
                }) =>
            {
                let (programs, credit) = (count(rows.len(), "program"), &first.credit_in_words);
                self.line(
                    2,
                    one_line(format!("{programs}: {credit}, {}.", first.detail)),
                );
            }
            _ => self.some_of(&rows, self.detail.lines / 2, |page, row| {
                page.row(row, width.unwrap_or(0));
            }),
        }
        match standing.rows.len() - rows.len() {
            0 => {}
            n => self.line(2, format!("Full credit on {}.", count(n, "program"))),
        }
    }

    fn row(&mut self, row: &Row, width: usize) {
        let style = match row.credit {
            None => DIM,
            Some(0.0) => RED,
            Some(1.0) => GREEN,
            Some(_) => YELLOW,
        };
        let (program, detail) = (one_line(row.program), one_line(&row.detail));
        let share = row.percent.as_deref().unwrap_or_default();
        let credit = paint(style, format!("{:11}", row.credit_in_words));
        self.line(
            2,
            format!("{program:width$} {share:>6}  {credit}  {detail}"),
        );
    }
}
