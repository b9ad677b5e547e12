//! The flags that say where a result goes, and what counts as passing.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::{Status, stale};
use crate::base::{output, text};
use crate::engine::grading::{student_view, within_budget};
use crate::model::result::Grade;
use crate::render::report::terminal::{self, Detail};
use crate::render::report::{self, Format, RESULT_FILE};

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Reports")]
pub struct ReportArgs {
    /// What to write to stdout
    #[arg(long, value_enum, default_value = "text")]
    pub format: Format,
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

    /// For a run that gives no grade.
    pub(super) fn withdraw(&self) {
        self.out
            .as_deref()
            .inspect(|it| stale::set_reports_aside(it));
    }

    /// Writes the reports on `grade`, which is the staff's view.
    pub(super) fn deliver(&self, grade: Grade) -> Result<Status> {
        self.deliver_since(None, grade)
    }

    /// Like [`Self::deliver`], and opens with what has changed since an `earlier` result.
    pub(super) fn deliver_since(&self, earlier: Option<&Grade>, grade: Grade) -> Result<Status> {
        // A shard's JSON is for `merge`, which needs all of it. A pass mark is for the whole.
        let whole_shard = grade.shard.map(|_| grade.clone());
        let passed = match self.min_score.or(grade.min_score) {
            Some(mark) if grade.shard.is_none() => grade.score >= mark,
            _ => grade.all_passed(),
        };
        let shown = within_budget(self.view(grade));
        let view_for = |format| match &whole_shard {
            Some(whole) if format == Format::Json => whole,
            _ => &shown,
        };
        if let Some(out) = &self.out {
            for (format, file) in report::FILES {
                stale::write_report(&out.join(file), format.render(view_for(*format))?)?;
            }
            report::bug_cases::save(&shown, out)?;
        }
        if self.format == Format::Github
            && let Some(file) =
                std::env::var_os("GITHUB_STEP_SUMMARY").filter(|file| !file.is_empty())
        {
            let summary = fs::OpenOptions::new().append(true).create(true).open(&file);
            (summary.and_then(|mut it| it.write_all(report::github::summary(&shown).as_bytes())))
                .with_context(|| format!("cannot write the step summary {}", file.display()))?;
        }
        let compares = |it: &&Grade| it.language == shown.language && it.shard == shown.shard;
        let changes = earlier.filter(compares).map(|earlier| {
            terminal::changes::since(&self.view(earlier.clone()), &shown, self.detail())
        });
        if let Some(changes) = changes.as_ref().filter(|_| self.format != Format::Text) {
            output::note(changes.trim_end());
        }
        output::print(&match self.format {
            Format::Text => changes.unwrap_or_default() + &terminal::render(&shown, self.detail()),
            format => format.render(view_for(format))?,
        })?;
        Ok(Status::passed_if(passed))
    }

    /// What the reader of these reports may see.
    pub(super) fn view(&self, grade: Grade) -> Grade {
        if self.show_hidden {
            grade
        } else {
            student_view(grade)
        }
    }

    pub(super) fn detail(&self) -> Detail {
        if self.verbose {
            Detail::FULL
        } else {
            Detail::BRIEF
        }
    }

    /// The result that `--out` holds, if it can be read. It is about to be replaced anyway.
    pub(super) fn earlier_result(&self) -> Option<Grade> {
        read_with_bugs(self.out.as_ref()?)
            .ok()
            .map(|(_, grade)| grade)
    }
}

/// Reads a JSON result, or the one in an `--out` folder. It comes with the name of its file.
pub(super) fn read_result(path: &Path) -> Result<(String, Grade)> {
    let file = if path.is_dir() {
        &path.join(RESULT_FILE)
    } else {
        path
    };
    let name = file.display().to_string();
    let grade = serde_json::from_str(&text::read(file)?)
        .with_context(|| format!("{name} is not a JSON result of oat-grade"))?;
    Ok((name, grade))
}

/// Like [`read_result`], to compare a later run with: one that was set aside will do. A result of
/// the first release lists no bugs, so they are worked out.
pub(super) fn read_with_bugs(path: &Path) -> Result<(String, Grade)> {
    let file = if path.is_dir() {
        &path.join(RESULT_FILE)
    } else {
        path
    };
    let old = stale::old_name(file);
    let is_set_aside = !file.exists() && old.is_file();
    let (name, mut grade) = read_result(if is_set_aside { &old } else { file })?;
    grade.cases.sort_by(|a, b| a.id.cmp(&b.id));
    if let Some(language) =
        oat_reference::language(&grade.language).filter(|_| grade.bugs.is_empty())
    {
        grade.diagnose(language);
    }
    Ok((name, grade))
}

fn points(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|n: &f64| n.is_finite() && *n >= 0.0);
    number.ok_or("give a number of points, such as 75")
}
