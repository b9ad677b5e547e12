//! `--dry-run`: what a run would take each submission to be, without building or writing anything.

use std::path::Path;

use anyhow::Result;
use rayon::prelude::*;

use super::download::Submission;
use super::matching::Match;
use super::project::{Project, Recipe};
use super::report::{Gradebook, NEEDS_A_PERSON, some_of};
use super::{Intake, in_shard};
use crate::base::text;
use crate::engine::grading::Selection;
use crate::model::course::Course;
use crate::model::result::Shard;

/// What is said of one submission.
#[derive(Default)]
struct Forecast {
    lines: Vec<String>,
    /// What needs a person.
    concerns: Vec<String>,
}

pub(crate) fn preview(
    directory: &Path,
    out: Option<&Path>,
    course: &Course,
    selection: &Selection,
    shard: Option<Shard>,
    gradebook: &Gradebook,
) -> Result<String> {
    let intake = Intake::open(directory, out, course, selection, gradebook.roster())?;
    let submissions = in_shard(intake.download.submissions, shard);
    let senders: Vec<_> = submissions.iter().map(|it| &it.sender).collect();
    let matches = gradebook.matches(&senders);
    let forecasts: Vec<_> = (submissions.par_iter().zip(&matches))
        .map(|(submission, found)| Forecast::of(submission, found, &intake.recipe))
        .collect();

    let mut lines = Vec::new();
    for (sender, forecast) in senders.iter().zip(&forecasts) {
        let concerns = forecast.concerns.iter();
        lines.extend(concerns.map(|concern| format!("  {}  {concern}", sender.id)));
    }
    if !lines.is_empty() {
        lines.insert(0, NEEDS_A_PERSON.into());
        lines.push(String::new());
    }
    for (sender, forecast) in senders.iter().zip(&forecasts) {
        lines.push(format!(
            "{}{}",
            sender.id,
            if sender.late { " (late)" } else { "" }
        ));
        lines.extend(forecast.lines.iter().map(|line| format!("  {line}")));
    }
    lines.push(String::new());
    let of_gradebook = gradebook.warnings(&matches, intake.plan.max_score(), shard.is_some());
    let warnings = intake.download.warnings.iter().chain(&of_gradebook);
    lines.extend(warnings.map(|warning| format!("warning: {warning}")));
    let troubled = forecasts.iter().filter(|it| !it.concerns.is_empty());
    lines.push(format!(
        "{}, {} with something to check. Nothing was built or written.",
        text::count(submissions.len(), "submission"),
        troubled.count()
    ));
    Ok(lines
        .iter()
        .map(|line| text::one_line(line) + "\n")
        .collect())
}

impl Forecast {
    fn of(submission: &Submission, found: &Match, recipe: &Recipe) -> Self {
        let mut forecast = Self::default();
        let owners = found.owners.iter().filter(|owner| owner.is_sure);
        let owners: Vec<_> = owners.map(|owner| owner.person.description()).collect();
        forecast.lines.push(match owners.is_empty() {
            true => "Whose: not known.".into(),
            false => format!("Whose: {}.", some_of(&owners)),
        });
        match (&submission.unclear, recipe.assemble(&submission.handed_in)) {
            (Some(why), _) => forecast.concerns.push(format!("ungraded: {why}")),
            (None, Err(error)) => forecast.concerns.push(format!("ungraded: {error:#}")),
            (None, Ok(project)) => forecast.describe(&project),
        }
        let concerns = &mut forecast.concerns;
        concerns.extend(
            found
                .unmatched
                .iter()
                .map(|why| format!("unmatched: {why}")),
        );
        concerns.extend(found.doubt.iter().map(|doubt| format!("check: {doubt}")));
        forecast
    }

    fn describe(&mut self, project: &Project) {
        self.lines.extend(project.account());
        self.lines.push(match &project.command {
            Some(command) => format!("To be built with `{command}`."),
            None => "There is nothing to build.".into(),
        });
        let doubts = project.doubts.iter();
        self.concerns
            .extend(doubts.map(|doubt| format!("check: {doubt}")));
        if project.only_adds {
            let doubt = "check: None of its files replaces one of the skeleton's, so it gets a \
                score only if the skeleton gives no compiler without them.";
            self.concerns.push(doubt.into());
        }
        if project.command.is_none()
            && !project
                .files
                .contents()
                .any(|(path, it)| it.is_program(path))
        {
            let doubt = "check: It has no program, and no Makefile or dune-project.";
            self.concerns.push(doubt.into());
        }
    }
}
