//! The tables that are made from nothing, where staff have given no file to fill in.

use anyhow::Result;

use super::{Line, is_participant};
use crate::workflows::class::matching::Match;
use crate::workflows::class::record::Person;
use crate::workflows::class::roster::MAXIMA;
use crate::workflows::class::spreadsheet::{self, as_text, marked_as_unicode};
use crate::workflows::class::summary::{Row, Summary};

/// A row for every person and every submission, sure or not.
pub(super) fn spreadsheet(summary: &Summary, matches: &[Match]) -> Result<Vec<u8>> {
    let groups = summary.students.iter().map(|row| &row.groups);
    let groups = groups.max_by_key(|g| g.len()).map_or(&[][..], |g| g);
    let mut header = titles("Submission,Name,Student ID,Email,Late,Status,Score,Maximum,Reason");
    header.extend(groups.iter().map(|group| group.name.clone()));
    let (mut table, nobody) = (vec![header], Person::default());
    for (row, found) in summary.students.iter().zip(matches) {
        let mut owners: Vec<_> = found
            .owners
            .iter()
            .map(|it| (&it.person, it.is_sure))
            .collect();
        owners.extend(found.owners.is_empty().then_some((&nobody, false)));
        for (person, is_sure) in owners {
            let unmatched = row.unmatched.as_ref().filter(|_| !is_sure);
            let unmarked = row
                .unmarked
                .first()
                .map(|group| format!("`{group}` is not marked yet"));
            let reason = row.reason.as_ref().or(unmatched).or(unmarked.as_ref());
            let mut cells = cells([
                &row.sender.id,
                &person.name,
                &person.student_id,
                &person.email,
                if row.sender.late { "late" } else { "" },
                row.status.label(),
                &score(row),
                &summary.heading.max_score.to_string(),
                reason.map_or("", |it| it),
            ]);
            cells.extend(
                row.groups
                    .iter()
                    .map(|group| match row.unmarked.contains(&group.name) {
                        true => String::new(),
                        false => group.score.to_string(),
                    }),
            );
            cells.resize(table[0].len(), String::new());
            table.push(cells);
        }
    }
    csv(table).map(marked_as_unicode)
}

pub(super) fn canvas(lines: &[Line], title: &str, max_score: f64) -> Result<Vec<u8>> {
    let mut header = titles("Student,ID,SIS User ID,SIS Login ID,Section");
    header.push(title.into());
    let maxima = cells([MAXIMA, "", "", "", "", &max_score.to_string()]);
    let rows = lines.iter().map(|Line { owner, row }| {
        let person = &owner.person;
        let login = Some(&person.login).filter(|login| !login.is_empty());
        cells([
            // Canvas would take such a student's score for the maximum.
            &person.name.replace(MAXIMA, "Points_Possible"),
            &person.canvas_id,
            &person.student_id,
            login.unwrap_or(&person.email),
            "",
            &score(row),
        ])
    });
    csv([header, maxima].into_iter().chain(rows).collect())
}

/// Has the columns of both of Moodle's imports: the worksheet's and the gradebook's.
pub(super) fn moodle(lines: &[Line], max_score: f64) -> Result<Vec<u8>> {
    let header = titles(
        "Identifier,Full name,Email address,ID number,Username,Grade,Maximum Grade,\
         Last modified (grade)",
    );
    let rows = lines.iter().map(|Line { owner, row }| {
        let person = &owner.person;
        let identifier = is_participant(owner).then(|| format!("Participant {}", person.moodle_id));
        cells([
            &identifier.unwrap_or_default(),
            &person.name,
            &person.email,
            &person.student_id,
            &person.login,
            &score(row),
            &max_score.to_string(),
            "-",
        ])
    });
    csv([header].into_iter().chain(rows).collect())
}

fn score(row: &Row) -> String {
    let whole = row.score.filter(|_| row.unmarked.is_empty());
    whole.map_or(String::new(), |score| score.to_string())
}

fn titles(list: &str) -> Vec<String> {
    list.split(',').map(Into::into).collect()
}

fn cells<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(Into::into).into()
}

fn csv(mut table: Vec<Vec<String>>) -> Result<Vec<u8>> {
    for cell in table.iter_mut().flatten() {
        *cell = as_text(cell);
    }
    spreadsheet::write(&table, b',')
}
