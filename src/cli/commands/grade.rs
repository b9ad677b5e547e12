//! `oat-grade` with no subcommand: grades one implementation.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::Status;
use super::course_args::CourseArgs;
use super::report_args::ReportArgs;
use crate::engine::grading::{self, Plan, Selection};
use crate::engine::implementation::{Grader, Implementation, Target};
use crate::model::result::Shard;
use crate::render::report;

#[derive(clap::Args)]
pub struct Args {
    /// The compiler to grade: an executable, a script, a .jar, or mutant:NAME [default: the
    /// built-in reference]
    #[arg(long = "impl", value_name = "PATH")]
    implementation: Option<PathBuf>,
    #[command(flatten)]
    course: CourseArgs,
    #[command(flatten)]
    selection: Selection,
    /// Only part I of N, counted from 1; `oat-grade merge` joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    reports: ReportArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let course = args.course.start()?;
    let target = Target::parse(args.implementation.as_deref(), course.language)?;
    args.reports.check_out()?;
    let grader = Grader::for_target(course, &target, &private_paths(&args.reports, &target)?)?;
    let course = &grader.course;
    let plan = Plan::new(course, course.suite()?, &args.selection)?.sharded(args.shard);

    let progress = progress_bar(plan.case_count(), "detecting")?;
    let implementation = Implementation::prepare(&grader, &target)?;
    progress.set_message(format!("grading ({})", implementation.profile.name));
    let grade = grading::grade(&plan, &implementation, &|| progress.inc(1))?;
    progress.finish_and_clear();
    args.reports.deliver(grade)
}

/// Where the reports go. If that is the compiler's own folder, only they are out of its reach.
fn private_paths(reports: &ReportArgs, target: &Target) -> Result<Vec<PathBuf>> {
    Ok(match &reports.out {
        Some(out) if out.canonicalize()? == target.folder()?.canonicalize()? => report::FILES
            .iter()
            .map(|(_, file)| out.join(file))
            .collect(),
        out => out.iter().cloned().collect(),
    })
}

/// A bar on stderr, which stays hidden unless that is a terminal.
pub(super) fn progress_bar(length: usize, message: &'static str) -> Result<ProgressBar> {
    let bar = ProgressBar::new(length as u64)
        .with_style(ProgressStyle::with_template(
            "{msg} {wide_bar} {pos}/{len} {elapsed}",
        )?)
        .with_message(message)
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(250));
    }
    Ok(bar)
}

/// Like [`progress_bar`], for work of unknown length.
pub(super) fn spinner() -> Result<ProgressBar> {
    Ok(progress_bar(0, "")?.with_style(ProgressStyle::with_template("{spinner} {elapsed} {msg}")?))
}
