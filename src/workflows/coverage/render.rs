//! Coverage as plain text and as Markdown.

use super::contexts::Matrix;
use super::{Coverage, Item, Status, Tally, with_status};
use crate::base::text::one_line;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Markup {
    Plain,
    Markdown,
}

struct Page {
    text: String,
    markup: Markup,
}

impl Coverage {
    /// Markdown is for keeping, so it also lists what is covered.
    pub fn render(&self, title: &str, matrices: &[Matrix], markup: Markup) -> String {
        let hash = if markup == Markup::Plain { "" } else { "# " };
        let (cases, graded) = (self.cases, self.graded);
        let text = format!("{hash}Coverage of {title}: {cases} cases, {graded} graded\n");
        let mut page = Page { text, markup };
        let touched = (self.points.iter()).filter(|it| it.status != Status::Hole);
        let touched = format!("{} of {}", touched.count(), self.points.len());
        let tally = |items| Tally::of_items(items).to_string();
        let mut rows = vec![
            cells(["Measure", "Reached"]),
            cells(["Rules used by an accepted program", &tally(&self.rules)]),
            cells(["Premises broken alone", &tally(&self.premises)]),
            cells(["Contested points touched", &touched]),
        ];
        rows.retain(|row| row[1] != tally(&[]));
        page.table(rows);
        page.list("Holes: rules never used", &self.rules, Status::Hole);
        page.list("Holes: premises never broken", &self.premises, Status::Hole);
        page.list("Contested points never touched", &self.points, Status::Hole);
        for (kind, items) in [("Rules", &self.rules), ("Premises", &self.premises)] {
            let heading = format!("{kind} that only contested cases reach");
            page.list(&heading, items, Status::ContestedOnly);
        }
        page.list(
            "Premises that cannot fail",
            &self.premises,
            Status::CannotFail,
        );
        matrices.iter().for_each(|matrix| page.matrix(matrix));
        if markup == Markup::Markdown {
            page.counts("Rules", &self.rules);
            page.counts("Premises", &self.premises);
            page.counts("Contested points", &self.points);
        }
        page.text
    }
}

impl Page {
    fn heading(&mut self, heading: &str) {
        let hashes = if self.markup == Markup::Plain {
            ""
        } else {
            "## "
        };
        self.text += &format!("\n{hashes}{heading}\n");
    }

    fn list(&mut self, heading: &str, items: &[Item], status: Status) {
        let lines = with_status(items, status).map(|item| format!("- {}\n", item.name));
        let lines: Vec<_> = lines.collect();
        if !lines.is_empty() {
            self.heading(&format!("{heading} ({})", lines.len()));
            self.text += &format!("\n{}", lines.concat());
        }
    }

    fn counts(&mut self, heading: &str, items: &[Item]) {
        if items.is_empty() {
            return;
        }
        self.heading(heading);
        let mut rows = vec![cells(["Name", "Graded", "Contested", "Shortest case"])];
        rows.extend(items.iter().map(|item| {
            let example = one_line(item.example.as_deref().unwrap_or_default());
            let [graded, contested] = [item.graded_cases, item.contested_cases];
            let [graded, contested] = [graded, contested].map(|n| n.to_string());
            vec![item.name.clone(), graded, contested, escape(&example)]
        }));
        self.table(rows);
    }

    fn matrix(&mut self, matrix: &Matrix) {
        self.heading(&format!("{} in each context", matrix.group));
        self.text += "\nU: used by an accepted program. B: broken by a rejected one.\n\n";
        for (rule, number) in matrix.rules.iter().zip(1..) {
            self.text += &format!("{number}. {rule}\n");
        }
        let numbers = (1..=matrix.rules.len()).map(|n| n.to_string());
        let mut rows = vec![["Context".into()].into_iter().chain(numbers).collect()];
        rows.extend(matrix.contexts.iter().map(|(&context, row)| {
            cells([context].into_iter().chain(row.iter().map(|it| it.mark())))
        }));
        self.table(rows);
    }

    /// The first row is the header.
    fn table(&mut self, rows: Vec<Vec<String>>) {
        self.text.push('\n');
        let width = |column: usize| rows.iter().map(|row| row[column].len()).fold(2, usize::max);
        for (position, row) in rows.iter().enumerate() {
            if self.markup == Markup::Plain {
                let cells = row.iter().enumerate();
                let cells = cells.map(|(i, cell)| format!("  {cell:0$}", width(i)));
                self.text += &format!("{}\n", cells.collect::<String>().trim_end());
                continue;
            }
            self.text += &format!("| {} |\n", row.join(" | "));
            if position == 0 {
                self.text += &format!("|{}\n", "---|".repeat(row.len()));
            }
        }
    }
}

fn cells<'a>(texts: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    texts.into_iter().map(Into::into).collect()
}

/// A case's id is a file's name, and must not act as Markdown.
fn escape(id: &str) -> String {
    let slash = |c| "\\`*[]<>|&".contains(c).then_some('\\');
    id.chars()
        .flat_map(|c| [slash(c), Some(c)])
        .flatten()
        .collect()
}
