//! The flags that say where a result goes, and what counts as passing.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::Status;
use crate::base::output;
use crate::engine::grading::{student_view, within_budget};
use crate::model::result::Grade;
use crate::render::report::terminal::{self, Detail};
use crate::render::report::{self, Format};

#[derive(clap::Args)]
#[command(next_help_heading = "Reports")]
pub struct ReportArgs {
    /// What to write to stdout
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Write every report to this directory
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Show every failure and whole programs
    #[arg(long, short)]
    verbose: bool,
    /// Include the cases of hidden groups, for staff
    #[arg(long)]
    show_hidden: bool,
    /// Exit 0 if the score is at least this, even though some cases fail
    #[arg(long, value_name = "POINTS", value_parser = points)]
    pub min_score: Option<f64>,
}

impl ReportArgs {
    /// Finds out before the work is done whether its result could be kept.
    pub fn check_out(&self) -> Result<()> {
        let Some(out) = &self.out else { return Ok(()) };
        let probe = fs::create_dir_all(out).and_then(|()| tempfile::tempfile_in(out));
        probe
            .map(drop)
            .with_context(|| format!("cannot write to --out {}", out.display()))
    }

    /// Writes the reports on `grade`, which is the staff's view.
    pub(super) fn deliver(&self, grade: Grade) -> Result<Status> {
        // A shard's JSON is for `merge`, which needs all of it. A pass mark is for the whole.
        let whole_shard = grade.shard.map(|_| grade.clone());
        let passed = match self.min_score.or(grade.min_score) {
            Some(mark) if grade.shard.is_none() => grade.score >= mark,
            _ => grade.all_passed(),
        };
        let shown = within_budget(if self.show_hidden {
            grade
        } else {
            student_view(grade)
        });
        let view_for = |format| match &whole_shard {
            Some(whole) if format == Format::Json => whole,
            _ => &shown,
        };
        if let Some(out) = &self.out {
            for (format, file) in report::FILES {
                output::write_file(&out.join(file), format.render(view_for(*format))?)?;
            }
        }
        if self.format == Format::Github
            && let Some(file) =
                std::env::var_os("GITHUB_STEP_SUMMARY").filter(|file| !file.is_empty())
        {
            let summary = fs::OpenOptions::new().append(true).create(true).open(&file);
            (summary.and_then(|mut it| it.write_all(report::github::summary(&shown).as_bytes())))
                .with_context(|| format!("cannot write the step summary {}", file.display()))?;
        }
        output::print(&match self.format {
            Format::Text if self.verbose => terminal::render(&shown, Detail::FULL),
            Format::Text => terminal::render(&shown, Detail::BRIEF),
            format => format.render(view_for(format))?,
        })?;
        Ok(Status::passed_if(passed))
    }
}

fn points(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|n: &f64| n.is_finite() && *n >= 0.0);
    number.ok_or("give a number of points, such as 75")
}
