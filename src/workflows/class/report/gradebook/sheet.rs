//! Fills in a file that staff exported from Canvas or Moodle. No cell but the grade changes.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use anyhow::{Context, Result, bail};

use super::Line;
use crate::base::text;
use crate::engine::grading::round;
use crate::workflows::class::report::some_of;
use crate::workflows::class::roster::{Kind, MAXIMA, Roster, bracketed, column, is_number};
use crate::workflows::class::spelling::composed;
use crate::workflows::class::spreadsheet;

/// What Canvas has in place of the grade of a student who is excused.
const EXCUSED: &str = "EX";

pub(super) struct Sheet {
    /// The column of grades, or the title of one to add.
    column: Result<usize, String>,
    /// What each row's grade is out of, if the file says.
    maxima: Vec<Option<f64>>,
}

impl Sheet {
    /// `None` for a roster that is no platform's file.
    pub fn of(roster: &Roster, title: &str) -> Result<Option<Self>> {
        let (rows, titled) = (0..roster.rows.len(), titled(&roster.header, title)?);
        let (column, maxima) = match roster.columns.kind {
            Kind::Plain => return Ok(None),
            Kind::Canvas => {
                let cell = roster.maxima().map_or("", |row| roster.cell(row, titled));
                (titled.ok_or(title.into()), vec![maximum(cell)?; rows.len()])
            }
            Kind::Worksheet => {
                let advice = "the worksheet has no column Grade: give its title with --assignment";
                let column = roster.columns.grade.or(titled).context(advice)?;
                let maxima = rows.map(|row| maximum(roster.cell(row, roster.columns.maximum)));
                (Ok(column), maxima.collect::<Result<_>>()?)
            }
        };
        Ok(Some(Self { column, maxima }))
    }

    /// `present` are the places in the roster of those who have a submission.
    pub fn warnings(
        &self,
        roster: &Roster,
        max_score: f64,
        present: &HashSet<usize>,
    ) -> Vec<String> {
        let (file, mut warnings) = (file_for(roster), Vec::new());
        let others = self.maxima.iter().flatten().filter(|it| **it != max_score);
        for maximum in BTreeSet::from_iter(others.map(f64::to_string)) {
            warnings.push(format!(
                "The gradebook's maximum is {maximum}, so {file} has the scores scaled from out \
                 of {max_score} to out of {maximum}."
            ));
        }
        match &self.column {
            Err(title) => {
                let titles = roster.header.iter().filter_map(|it| bracketed(it));
                let hint = text::suggestion(title, titles.map(|(title, _)| title));
                warnings.push(format!(
                    "The roster has no assignment `{title}`, so Canvas will offer to create one; \
                     --assignment names another{}",
                    if hint.is_empty() { "." } else { &hint }
                ));
            }
            Ok(_) if self.maxima.iter().all(Option::is_none) => warnings.push(format!(
                "The roster states no maximum, so {file} has the scores out of {max_score}."
            )),
            Ok(_) => {}
        }
        let entries = roster.entries.iter().enumerate();
        let closed =
            entries.filter(|(i, it)| present.contains(i) && self.is_closed(roster, it.rows[0]));
        let closed: Vec<_> = closed.map(|(_, entry)| entry.title()).collect();
        if !closed.is_empty() {
            let closed = some_of(&closed);
            warnings.push(format!(
                "Excused or locked in the gradebook, so not in {file}: {closed}."
            ));
        }
        warnings
    }

    /// Leaves out the row of anyone who has no score, so that importing it changes nothing.
    pub fn filled_in(&self, roster: &Roster, lines: &[Line], max_score: f64) -> Result<Vec<u8>> {
        let mut scores = BTreeMap::new();
        for Line { owner, row } in lines {
            if let Some((entry, score)) = owner.entry.zip(row.score) {
                scores.extend(roster.entries[entry].rows.iter().map(|&row| (row, score)));
            }
        }
        let mut header = roster.header.clone();
        header.extend(self.column.clone().err());
        let column = *self.column.as_ref().unwrap_or(&roster.header.len());
        let mut table = vec![header];
        if self.column.is_err() && roster.maxima().is_none() {
            let mut maxima = vec![String::new(); column + 1];
            (maxima[0], maxima[column]) = (MAXIMA.into(), max_score.to_string());
            table.push(maxima);
        }
        let people: HashSet<_> = roster.entries.iter().flat_map(|it| &it.rows).collect();
        for (row, cells) in roster.rows.iter().enumerate() {
            let mut cells = cells.clone();
            cells.resize(table[0].len(), String::new());
            match scores.get(&row).filter(|_| !self.is_closed(roster, row)) {
                Some(&score) => {
                    let maximum = self.maxima[row].unwrap_or(max_score);
                    cells[column] = scaled(score, max_score, maximum).to_string();
                }
                None if people.contains(&row) => continue,
                None if self.column.is_err() && roster.maxima() == Some(row) => {
                    cells[column] = max_score.to_string();
                }
                None => {}
            }
            table.push(cells);
        }
        // Canvas would take a column that staff added for us to be a new assignment.
        let is_canvas = roster.columns.kind == Kind::Canvas;
        let ours = [roster.columns.submission, roster.columns.group]
            .into_iter()
            .flatten();
        for index in BTreeSet::from_iter(ours.filter(|it| is_canvas && *it != column))
            .into_iter()
            .rev()
        {
            table.iter_mut().for_each(|cells| _ = cells.remove(index));
        }
        // Canvas also reads semicolons, which go with the decimal commas in such a file.
        let keeps_semicolons = is_canvas && roster.delimiter == b';';
        spreadsheet::write(&table, if keeps_semicolons { b';' } else { b',' })
    }

    fn is_closed(&self, roster: &Roster, row: usize) -> bool {
        let can_change = column(&roster.header, "gradecanbechanged");
        roster.cell(row, can_change) == "No"
            || (roster.cell(row, self.column.clone().ok())).eq_ignore_ascii_case(EXCUSED)
    }
}

fn file_for(roster: &Roster) -> &'static str {
    match roster.columns.kind {
        Kind::Worksheet => "moodle.csv",
        Kind::Canvas | Kind::Plain => "canvas.csv",
    }
}

/// The column with this title. Canvas exports `Title (id)`, and matches by the id.
fn titled(header: &[String], title: &str) -> Result<Option<usize>> {
    let plain =
        |text: &str| Vec::from_iter(composed(text).to_lowercase().split_whitespace()).join(" ");
    let is_titled = |index: &usize| {
        let stem = bracketed(&header[*index]).filter(|(_, id)| is_number(id));
        plain(&header[*index]) == plain(title)
            || stem.is_some_and(|(it, _)| plain(it) == plain(title))
    };
    match Vec::from_iter((0..header.len()).filter(is_titled))[..] {
        [first, second, ..] => bail!(
            "both `{}` and `{}` could be the assignment: give the whole title with --assignment",
            header[first],
            header[second]
        ),
        ref found => Ok(found.first().copied()),
    }
}

/// A maximum as any locale writes it. Of points and commas, the last is the decimal mark.
fn maximum(cell: &str) -> Result<Option<f64>> {
    let cell = cell.replace(|c: char| c.is_whitespace() || "'’".contains(c), "");
    let (whole, fraction) = cell.rsplit_once(['.', ',']).unwrap_or((&cell, "0"));
    let is_thousands = fraction.len() == 3 && cell.contains(',') && !cell.contains('.');
    match format!("{}.{fraction}", whole.replace(['.', ','], "")).parse::<f64>() {
        _ if cell.is_empty() => Ok(None),
        Ok(_) if is_thousands => {
            bail!("the maximum {cell} can be read in two ways: write it without the comma")
        }
        Ok(number) if number >= 0.0 => Ok(Some(number).filter(|it| *it > 0.0)),
        _ => bail!(
            "the maximum `{cell}` is not a number: only an assignment with points can be filled in"
        ),
    }
}

/// Rounding never turns a failure into full marks, nor goes above the maximum.
fn scaled(score: f64, max_score: f64, maximum: f64) -> f64 {
    match score >= max_score {
        true => maximum,
        false => round((score * maximum / max_score).min(maximum - 0.01).max(0.0)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_maximum_is_read_in_any_locale_or_refused() {
        for cell in [
            "1200",
            "1200.00",
            "1200,00",
            "1,200.00",
            "1.200,00",
            "1\u{a0}200,0",
        ] {
            assert_eq!(maximum(cell).unwrap(), Some(1200.0), "{cell}");
        }
        assert!(maximum("1,200").is_err() && maximum("Fail\nPass").is_err());
    }

    #[test]
    fn only_full_marks_scale_to_the_maximum() {
        assert_eq!(scaled(66.67, 100.0, 20.0), 13.33);
        assert_eq!(scaled(99.99, 100.0, 5.0), 4.99);
        assert_eq!(scaled(9.0, 9.0, 7.5), 7.5);
    }
}
