//! The scores as CSV: for a spreadsheet, for Canvas and for Moodle.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::some_of;
use crate::workflows::class::record::Person;
use crate::workflows::class::roster::{Roster, column};
use crate::workflows::class::summary::{Row, Summary};

const DEFAULT_ASSIGNMENT: &str = "Compiler";

#[derive(clap::Args)]
#[command(next_help_heading = "A class's gradebooks")]
pub struct GradebookArgs {
    /// A CSV file of the students, a Canvas gradebook export or a Moodle grading worksheet
    #[arg(long, value_name = "FILE")]
    pub roster: Option<PathBuf>,
    /// The title of the column that gets the score [default: Compiler]
    #[arg(long, value_name = "TITLE")]
    assignment: Option<String>,
}

pub struct Gradebook {
    roster: Option<Roster>,
    /// The header of the scores in Canvas.
    title: String,
    /// The column of the scores, if the roster is a worksheet.
    worksheet_column: Option<usize>,
    warnings: Vec<String>,
}

/// One person's share in one submission.
struct Line<'a> {
    person: &'a Person,
    /// The person's place in the roster.
    entry: Option<usize>,
    /// The same person as the download has them, with ids that the roster may lack.
    sender: Option<&'a Person>,
    row: &'a Row,
}

type Table = Vec<Vec<String>>;

impl GradebookArgs {
    /// Reads the roster, so that a bad one is refused before anything is graded.
    pub fn load(&self) -> Result<Gradebook> {
        let roster = self.roster.as_deref().map(Roster::read).transpose()?;
        let wanted = self.assignment.as_deref().unwrap_or(DEFAULT_ASSIGNMENT);
        let header = roster.as_ref().map_or(&[][..], |roster| &roster.header);
        // Canvas exports `Title (id)`, and matches by the id.
        let is_wanted = |title: &String| {
            title == wanted || title.rsplit_once(" (").is_some_and(|(t, _)| t == wanted)
        };
        let found = header.iter().position(is_wanted);
        let worksheet_column = (roster.as_ref().filter(|roster| roster.is_worksheet)).map(|_| {
            let advice = "the worksheet has no column Grade: give its title with --assignment";
            found.or(column(header, &["grade"])).context(advice)
        });
        let mut entries = roster.iter().flat_map(|roster| &roster.entries);
        let is_new = found.is_none() && entries.any(|entry| !entry.person.canvas_id.is_empty());
        let warning = format!(
            "The roster has no assignment `{wanted}`, so Canvas will offer to create one; \
             --assignment names another."
        );
        Ok(Gradebook {
            title: found.map_or(wanted, |index| &header[index]).into(),
            worksheet_column: worksheet_column.transpose()?,
            warnings: Vec::from_iter(is_new.then_some(warning)),
            roster,
        })
    }
}

impl Gradebook {
    /// Each file's name and bytes. What staff should check before importing goes to `warnings`.
    pub(super) fn render(
        &self,
        summary: &Summary,
        warnings: &mut Vec<String>,
    ) -> Result<[(&'static str, Vec<u8>); 3]> {
        let lines: Vec<_> = summary
            .students
            .iter()
            .flat_map(|r| self.lines(r))
            .collect();
        let mut submissions = HashMap::<_, usize>::new();
        for line in &lines {
            *submissions.entry(line.person).or_default() += 1;
        }
        let (single, repeated): (Vec<_>, Vec<_>) =
            (lines.iter()).partition(|line| submissions[line.person] == 1);
        warnings.extend(self.warnings.clone());
        warnings.extend(self.doubts(summary, &lines, &repeated));

        let max_score = summary.heading.max_score.to_string();
        // An empty cell could wipe out a grade that staff have entered by hand.
        let scored: Vec<_> = single
            .into_iter()
            .filter(|l| l.row.score.is_some())
            .collect();
        let moodle = match self.roster.as_ref().zip(self.worksheet_column) {
            Some((roster, column)) => worksheet(roster, column, &scored),
            None => moodle(&scored, &max_score),
        };
        // Without the mark, Excel misreads accents.
        let spreadsheet = ["\u{feff}".into(), csv(spreadsheet(&lines, &max_score))?].concat();
        Ok([
            ("gradebook.csv", spreadsheet),
            ("canvas.csv", csv(canvas(&scored, &self.title, &max_score))?),
            ("moodle.csv", csv(moodle)?),
        ])
    }

    fn lines<'a>(&'a self, row: &'a Row) -> Vec<Line<'a>> {
        let unlisted = |person| Line {
            person,
            entry: None,
            sender: None,
            row,
        };
        let people = row.sender.people.iter();
        let Some(roster) = &self.roster else {
            return people.map(unlisted).collect();
        };
        let listed = |index: usize, sender| Line {
            entry: Some(index),
            sender,
            ..unlisted(&roster.entries[index].person)
        };
        let claims = roster.claiming(&row.sender);
        if !claims.is_empty() {
            return claims.into_iter().map(|i| listed(i, None)).collect();
        }
        let line = |p| roster.find(p).map_or(unlisted(p), |i| listed(i, Some(p)));
        people.map(line).collect()
    }

    fn doubts(&self, summary: &Summary, lines: &[Line], repeated: &[&Line]) -> Vec<String> {
        let id = |line: &Line| line.row.sender.id.clone();
        let mut doubts = vec![(
            "One person has several submissions, so canvas.csv and moodle.csv have none of",
            Vec::from_iter(repeated.iter().copied().map(id)),
        )];
        if let Some(roster) = &self.roster {
            let unlisted = lines.iter().filter(|line| line.entry.is_none());
            doubts.push(("Not found in the roster", unlisted.map(id).collect()));
            let present: HashSet<_> = lines.iter().filter_map(|line| line.entry).collect();
            let absent = (roster.entries.iter().enumerate())
                .filter(|(index, _)| summary.heading.shard.is_none() && !present.contains(index))
                .map(|(_, entry)| entry.cells[0].clone());
            doubts.push(("In the roster with no submission", absent.collect()));
        }
        doubts.retain(|(_, names)| !names.is_empty());
        let sentence = |(what, names): &(_, Vec<_>)| format!("{what}: {}.", some_of(names));
        doubts.iter().map(sentence).collect()
    }
}

impl Line<'_> {
    fn score(&self) -> String {
        self.row.score.map_or(String::new(), |s| s.to_string())
    }

    fn id(&self, id: fn(&Person) -> &str) -> &str {
        let mut known = [self.person].into_iter().chain(self.sender).map(id);
        known.find(|id| !id.is_empty()).unwrap_or_default()
    }
}

fn spreadsheet(lines: &[Line], max_score: &str) -> Table {
    let groups = lines.iter().map(|line| &line.row.groups);
    let groups = groups.max_by_key(|g| g.len()).map_or(&[][..], |g| g);
    let mut header = titles("Submission,Name,Student ID,Email,Late,Status,Score,Maximum,Reason");
    header.extend(groups.iter().map(|group| group.name.clone()));
    let rows = lines.iter().map(|line @ Line { person, row, .. }| {
        let mut cells = cells([
            &row.sender.id,
            &person.name,
            line.id(|p| &p.student_id),
            line.id(|p| &p.email),
            if row.sender.late { "late" } else { "" },
            row.status.label(),
            &line.score(),
            max_score,
            row.reason.as_deref().unwrap_or_default(),
        ]);
        cells.extend(row.groups.iter().map(|group| group.score.to_string()));
        cells.resize(header.len(), String::new());
        cells
    });
    [header.clone()].into_iter().chain(rows).collect()
}

fn canvas(lines: &[&Line], title: &str, max_score: &str) -> Table {
    let mut header = titles("Student,ID,SIS User ID,SIS Login ID,Section");
    header.push(title.into());
    let maxima = cells(["Points Possible", "", "", "", "", max_score]);
    let rows = lines.iter().map(|line| {
        let login = Some(line.id(|p| &p.login)).filter(|login| !login.is_empty());
        cells([
            // Canvas would take such a student's score for the maximum.
            &line
                .person
                .name
                .replace("Points Possible", "Points_Possible"),
            line.id(|p| &p.canvas_id),
            line.id(|p| &p.student_id),
            login.unwrap_or(line.id(|p| &p.email)),
            "",
            &line.score(),
        ])
    });
    [header, maxima].into_iter().chain(rows).collect()
}

/// Has the columns of both of Moodle's imports: the worksheet's and the gradebook's.
fn moodle(lines: &[&Line], max_score: &str) -> Table {
    let header = titles(
        "Identifier,Full name,Email address,ID number,Username,Grade,Maximum Grade,\
         Last modified (grade)",
    );
    let rows = lines.iter().map(|line| {
        let identifier = match line.id(|p| &p.moodle_id) {
            "" => String::new(),
            number => format!("Participant {number}"),
        };
        cells([
            &identifier,
            &line.person.name,
            line.id(|p| &p.email),
            line.id(|p| &p.student_id),
            line.id(|p| &p.login),
            &line.score(),
            max_score,
            "-",
        ])
    });
    [header].into_iter().chain(rows).collect()
}

fn worksheet(roster: &Roster, column: usize, lines: &[&Line]) -> Table {
    let rows = lines.iter().filter_map(|line| {
        let mut cells = roster.entries[line.entry?].cells.clone();
        cells[column] = line.score();
        Some(cells)
    });
    [roster.header.clone()].into_iter().chain(rows).collect()
}

fn titles(list: &str) -> Vec<String> {
    list.split(',').map(Into::into).collect()
}

fn cells<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(Into::into).into()
}

fn csv(table: Table) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in table {
        writer.write_record(row.iter().map(|cell| as_text(cell)))?;
    }
    Ok(writer.into_inner()?)
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe is in front.
fn as_text(cell: &str) -> String {
    let is_formula = cell != "-" && cell.trim_start().starts_with(['=', '+', '-', '@']);
    let cell = cell.replace(char::is_control, " ");
    if is_formula { format!("'{cell}") } else { cell }
}
