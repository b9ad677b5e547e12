//! The sheet in which a person gives the marks of the `manual` groups.
//!
//! It is staff's file. We only add rows and columns to it, and keep every cell that it has.

use std::collections::{BTreeMap, HashMap};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::record::Sender;
use super::report::some_of;
use super::spelling::composed;
use super::spreadsheet::{self, as_text, marked_as_unicode};
use crate::base::{output, text};

const FILE: &str = "marks.csv";
const ID: &str = "Submission";
const OUT_OF: &str = "(out of ";

/// A group that a person marks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Manual {
    pub name: String,
    pub points: f64,
}

/// One submission's marks, by the name of the group.
pub(super) type Given = BTreeMap<String, f64>;

pub(super) struct Sheet {
    path: PathBuf,
    groups: Vec<Manual>,
    rows: Vec<Vec<String>>,
    delimiter: u8,
    /// The row of titles, and the column of ids.
    header: usize,
    id_column: usize,
    /// By the submission's id.
    given: HashMap<String, Given>,
    is_unicode: bool,
    has_grown: bool,
    warnings: Vec<String>,
}

impl Sheet {
    /// The sheet in an output `folder`, or a new one.
    pub fn open(folder: &Path, groups: &[Manual]) -> Result<Self> {
        let mut sheet = Self {
            path: folder.join(FILE),
            groups: groups.into(),
            rows: vec![vec![ID.into(), "Name".into()]],
            delimiter: b',',
            header: 0,
            id_column: 0,
            given: HashMap::new(),
            is_unicode: true,
            has_grown: false,
            warnings: Vec::new(),
        };
        let context = format!("in the sheet of marks {}", sheet.path.display());
        match std::fs::read(&sheet.path) {
            _ if groups.is_empty() => {}
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            bytes => sheet
                .read(&bytes.context(context.clone())?)
                .context(context)?,
        }
        Ok(sheet)
    }

    pub fn marks_of(&self, id: &str) -> Given {
        self.given.get(id).cloned().unwrap_or_default()
    }

    /// Takes the marks that were typed into the sheet of a shard, where this one has none.
    pub fn adopt(&mut self, shard: Self) -> Result<()> {
        for (id, marks) in shard.given {
            for (group, mark) in marks {
                let own = self.given.entry(id.clone()).or_default();
                let own = *own.entry(group.clone()).or_insert(mark);
                ensure!(
                    own == mark,
                    "for `{group}`, {} gives {id} {own} and {} gives {mark}: empty one of the cells",
                    self.path.display(),
                    shard.path.display()
                );
            }
        }
        Ok(())
    }

    /// Writes the sheet if it lacks a group or one of these `senders`. Returns warnings.
    pub fn complete(mut self, senders: &[&Sender], is_whole: bool) -> Result<Vec<String>> {
        if self.groups.is_empty() {
            return Ok(Vec::new());
        }
        let columns = Vec::from_iter((0..self.groups.len()).map(|it| self.column_or_new(it)));
        let ids = (self.header + 1..self.rows.len()).rev();
        let mut places: HashMap<_, _> = ids.map(|row| (self.id_in(row), row)).collect();
        let mut unmarked = Vec::new();
        for Sender { id, name, .. } in senders {
            let row = places.remove(id).unwrap_or_else(|| self.new_row(id, name));
            let marks = self.given.remove(id).unwrap_or_default();
            unmarked.extend((marks.len() < self.groups.len()).then(|| id.clone()));
            for (index, &column) in columns.iter().enumerate() {
                let mark = marks.get(&self.groups[index].name);
                if let Some(mark) = mark.filter(|_| self.cell(row, column).is_empty()) {
                    self.fill(row, column, mark.to_string());
                }
            }
        }
        self.save()?;
        let file = self.path.display();
        self.given.retain(|_, marks| is_whole && !marks.is_empty());
        let mut strangers = Vec::from_iter(self.given.into_keys());
        strangers.sort();
        if !strangers.is_empty() {
            let ids = some_of(&strangers);
            self.warnings.push(format!(
                "{FILE} has marks for no submission of this class: {ids}."
            ));
        }
        if !unmarked.is_empty() {
            output::note(&format!("Fill in {file}, and run this command again."));
            let ids = some_of(&unmarked);
            self.warnings.push(format!(
                "Not marked in {FILE} yet, and so not in the files to import: {ids}."
            ));
        }
        Ok(self.warnings)
    }

    fn read(&mut self, bytes: &[u8]) -> Result<()> {
        ensure!(
            !bytes.starts_with(b"PK\x03\x04"),
            "it is a workbook: save it as CSV"
        );
        self.is_unicode = text::doubt_about_encoding(&self.path, bytes).is_none();
        let text = text::decode_with_line_ends(bytes);
        if text.trim().is_empty() {
            return Ok(());
        }
        let mut readings = b",;\t|".iter().filter_map(|&delimiter| {
            let (lines, rows): (Vec<_>, Vec<_>) = spreadsheet::read(&text, delimiter).unzip();
            let place = |row: &Vec<String>| row.iter().position(|it| plain(it) == plain(ID));
            let mut places = rows.iter().map(place).enumerate();
            let (header, column) = places.find_map(|(row, column)| Some((row, column?)))?;
            Some((delimiter, lines, rows, header, column))
        });
        let reading = readings
            .next()
            .with_context(|| format!("no row has the title `{ID}`"))?;
        let lines;
        (
            self.delimiter,
            lines,
            self.rows,
            self.header,
            self.id_column,
        ) = reading;
        let columns = self.groups.iter().map(|group| self.column_of(group));
        let columns: Vec<_> = columns.collect::<Result<_>>()?;
        for (row, line) in lines.into_iter().enumerate().skip(self.header + 1) {
            let id = self.id_in(row);
            let context = || format!("in row {line}, of `{}`", text::one_line(&id));
            self.read_row(row, &id, &columns).with_context(context)?;
        }
        Ok(())
    }

    fn read_row(&mut self, row: usize, id: &str, columns: &[Option<usize>]) -> Result<()> {
        if plain(id) == plain(ID) {
            return Ok(());
        }
        let titles = &self.rows[self.header];
        let is_untitled = |column: usize| titles.get(column).is_none_or(|it| it.trim().is_empty());
        for (group, column) in self.groups.iter().zip(columns) {
            let Some(column) = *column else { continue };
            let (cell, next) = (self.cell(row, column), self.cell(row, column + 1));
            if cell.is_empty() {
                continue;
            }
            let name = &group.name;
            // Unquoted, 7,5 is two cells.
            ensure!(
                !is_untitled(column + 1) || !next.starts_with(|c: char| c.is_ascii_digit()),
                "the mark for `{name}` is followed by `{next}`, in no column: write a decimal point"
            );
            let mark = number(cell, group.points).with_context(|| {
                format!(
                    "the mark `{}` for `{name}` is not a number such as 7.5",
                    text::one_line(cell)
                )
            })?;
            let most = group.points;
            ensure!(
                mark <= most,
                "the mark {mark} for `{name}` is over the maximum of {most}"
            );
            let marks = self.given.entry(id.into()).or_default();
            if let Some(other) = marks.insert(name.clone(), mark).filter(|it| *it != mark) {
                bail!("the mark for `{name}` is {mark} here, and {other} in an earlier row");
            }
        }
        Ok(())
    }

    fn column_of(&self, group: &Manual) -> Result<Option<usize>> {
        let (titles, name) = (&self.rows[self.header], plain(&group.name));
        let is_its = |column: &usize| {
            let title = plain(&titles[*column]);
            title
                .rsplit_once(OUT_OF)
                .map_or(title == name, |(stem, _)| stem.trim_end() == name)
        };
        let mut columns = (0..titles.len()).filter(is_its);
        let (first, second) = (columns.next(), columns.next());
        ensure!(second.is_none(), "two columns are for `{}`", group.name);
        Ok(first)
    }

    fn column_or_new(&mut self, group: usize) -> usize {
        let group = self.groups[group].clone();
        let title = as_text(&format!("{} {OUT_OF}{})", group.name, group.points));
        let Some(column) = self.column_of(&group).ok().flatten() else {
            let column = self.rows.iter().map(Vec::len).max().unwrap_or_default();
            self.fill(self.header, column, title);
            return column;
        };
        let written = plain(self.cell(self.header, column));
        if written.contains(OUT_OF) && written != plain(&title) {
            self.warnings.push(format!(
                "{FILE} has the column `{}`, but the group is now out of {}. The marks count as \
                 they were typed: check them, and mend the title.",
                self.cell(self.header, column),
                group.points
            ));
        }
        column
    }

    fn new_row(&mut self, id: &str, name: &str) -> usize {
        let row = self.rows.len();
        self.rows.push(Vec::new());
        self.fill(row, self.id_column, as_text(id));
        if let Some(column) = self.rows[self.header]
            .iter()
            .position(|it| plain(it) == "name")
        {
            self.fill(row, column, as_text(name));
        }
        row
    }

    fn fill(&mut self, row: usize, column: usize, text: String) {
        let cells = &mut self.rows[row];
        cells.resize(cells.len().max(column + 1), String::new());
        (cells[column], self.has_grown) = (text, true);
    }

    fn save(&mut self) -> Result<()> {
        if !self.has_grown {
            return Ok(());
        }
        ensure!(
            self.is_unicode,
            "{} needs further rows or columns, but its code page is unknown, and rewriting it \
             could garble it: save it as CSV UTF-8",
            self.path.display()
        );
        let width = self.rows.iter().map(Vec::len).max().unwrap_or_default();
        self.rows
            .iter_mut()
            .for_each(|row| row.resize(width, String::new()));
        let file = spreadsheet::write(&self.rows, self.delimiter)?;
        output::write_file(&self.path, marked_as_unicode(file))
    }

    fn cell(&self, row: usize, column: usize) -> &str {
        self.rows[row].get(column).map_or("", |cell| cell.trim())
    }

    fn id_in(&self, row: usize) -> String {
        composed(self.cell(row, self.id_column).trim_start_matches('\''))
    }
}

fn plain(title: &str) -> String {
    let title = String::from_iter(title.trim().trim_start_matches('\'').nfkc()).to_lowercase();
    Vec::from_iter(title.split_whitespace()).join(" ")
}

/// Digits, with a decimal point or comma. `1.100` is refused if 1100 could be a mark too.
fn number(cell: &str, most: f64) -> Option<f64> {
    let (whole, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
    let digits = [whole, fraction].concat();
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit());
    let as_thousands = digits.parse::<f64>().ok().filter(|_| is_plain)?;
    let is_clear = fraction.len() != 3 || !(1000.0..=most).contains(&as_thousands);
    format!("0{whole}.{fraction}0")
        .parse()
        .ok()
        .filter(|_| is_clear)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_mark_that_can_be_read_in_two_ways_is_refused() {
        let read = |most| ["1.100", "1,100", "0.125", "7,5"].map(|it| super::number(it, most));
        assert_eq!(read(10.0), [Some(1.1), Some(1.1), Some(0.125), Some(7.5)]);
        assert_eq!(read(1200.0), [None, None, Some(0.125), Some(7.5)]);
    }
}
