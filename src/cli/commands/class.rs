//! `oat-grade class`: grades many submissions.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::Status;
use super::course_args::CourseArgs;
use super::grade::progress_bar;
use crate::base::{output, text};
use crate::engine::grading::Selection;
use crate::model::course::Build;
use crate::model::result::Shard;
use crate::workflows::class::{self, Class, Gradebook, GradebookArgs, Store, Summary};

#[derive(clap::Args)]
pub struct Args {
    /// A folder with a folder or an archive for each student, or a download from Canvas, Moodle or
    /// Gradescope, zipped or not
    #[arg(value_name = "DIR")]
    submissions: PathBuf,
    /// Where the reports go. A run into the same folder regrades only what has changed
    #[arg(long, value_name = "OUT", required_unless_present = "dry_run")]
    out: Option<PathBuf>,
    /// Show whose each submission is, which files would be used and every doubt; build nothing
    #[arg(long)]
    dry_run: bool,
    /// Only part I of N of the submissions, counted from 1; `oat-grade merge` joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Reuse no result of an earlier run
    #[arg(long)]
    regrade: bool,
    #[command(flatten)]
    course: CourseArgs,
    #[command(flatten)]
    build: Build,
    #[command(flatten)]
    gradebook: GradebookArgs,
    #[command(flatten)]
    selection: Selection,
}

pub fn run(args: Args) -> Result<Status> {
    let mut course = args.course.start()?;
    course.build = args.build.over(course.build);
    let gradebook = args.gradebook.load()?;
    let (submissions, out) = (&args.submissions, args.out.as_deref());
    let (selection, shard) = (&args.selection, args.shard);
    let Some(out) = out.filter(|_| !args.dry_run) else {
        output::print(&class::preview(
            submissions,
            out,
            &course,
            selection,
            shard,
            &gradebook,
        )?)?;
        return Ok(Status::Passed);
    };
    let mut class = Class::open_for(Some(&gradebook), submissions, out, course, selection, shard)?;
    class.resumes = !args.regrade;

    let progress = progress_bar(class.size(), "grading")?;
    let summary = class.grade(&|| progress.inc(1))?;
    progress.finish_and_clear();
    if class.reused() > 0 {
        let reused = text::count(class.reused(), "result");
        output::note(&format!("Reused {reused} of an earlier run."));
    }
    if class.untried() > 0 {
        let untried = text::count(class.untried(), "submission");
        output::note(&format!(
            "Did not build {untried} that gave no compiler last time: run this command again to do so."
        ));
    }
    deliver(summary, &gradebook, &class.store)
}

pub(super) fn deliver(
    mut summary: Summary,
    gradebook: &Gradebook,
    store: &Store,
) -> Result<Status> {
    class::publish(&mut summary, gradebook, store)?;
    output::print(&class::terminal(&summary, &store.folder))?;
    let ungraded = summary.count(class::Status::Ungraded);
    ensure!(
        ungraded == 0,
        "{} got no score, for the reasons above; every other result stands",
        text::count(ungraded, "submission")
    );
    Ok(Status::passed_if(summary.students.iter().all(|r| r.passed)))
}
