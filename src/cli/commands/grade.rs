//! `oat-grade` with no subcommand: grades one implementation.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::course_args::CourseArgs;
use super::report_args::ReportArgs;
use super::{Status, edit_loop, stale};
use crate::engine::grading::{Plan, Selection};
use crate::engine::implementation::{Grader, Implementation, Target};
use crate::model::course::Course;
use crate::model::result::{Grade, Shard};
use crate::workflows::class;

#[derive(clap::Args)]
pub struct Args {
    /// The compiler to grade: an executable, a script, a .jar, or mutant:NAME [default: the
    /// built-in reference]
    #[arg(long = "impl", value_name = "PATH")]
    implementation: Option<PathBuf>,
    /// Run only the cases that failed in this earlier result: its --out folder, or its JSON
    #[arg(long, value_name = "OUT", conflicts_with = "shard")]
    failed: Option<PathBuf>,
    /// Grade again whenever the compiler, the cases or the course file change, starting with what failed
    #[arg(long, requires = "implementation", conflicts_with = "shard")]
    watch: bool,
    #[command(flatten)]
    reports: ReportArgs,
    #[command(flatten)]
    selection: Selection,
    /// Only part I of N, counted from 1; `oat-grade merge` joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    course: CourseArgs,
}

/// One compiler, and how it is to be graded.
pub(super) struct Job {
    pub course: Course,
    pub target: Target,
    pub selection: Selection,
    pub reports: ReportArgs,
    shard: Option<Shard>,
}

pub fn run(args: Args) -> Result<Status> {
    let job = || Job::new(&args);
    match (args.failed.as_deref(), args.watch) {
        (earlier, true) => edit_loop::watch(job()?, earlier, &args.course),
        (Some(earlier), false) => edit_loop::failed(&job()?, earlier),
        (None, false) => {
            let grade = job().and_then(|job| job.grade(job.course.clone(), &job.selection));
            let grade = grade.inspect_err(|_| args.reports.withdraw())?;
            let earlier = args.reports.earlier_result();
            args.reports.deliver_since(earlier.as_ref(), grade)
        }
    }
}

impl Job {
    fn new(args: &Args) -> Result<Self> {
        let course = args.course.start()?;
        let target = Target::parse(args.implementation.as_deref(), course.language)?;
        args.reports.check_out()?;
        Ok(Self {
            course,
            target,
            selection: args.selection.clone(),
            reports: args.reports.clone(),
            shard: args.shard,
        })
    }

    pub fn grade(&self, course: Course, selection: &Selection) -> Result<Grade> {
        let private = self.private_paths()?;
        let grader = Grader::for_target(course, &self.target, &private)?;
        let course = &grader.course;
        let plan = Plan::new(course, course.suite()?, selection)?.sharded(self.shard);

        let progress = progress_bar(plan.case_count(), "detecting")?;
        let implementation = Implementation::prepare(&grader, &self.target)?;
        progress.set_message(format!("grading ({})", implementation.profile.name));
        class::grade_compiler(&plan, &implementation, &|| progress.inc(1))
    }

    /// Where the reports go. If that is the compiler's own folder, only they are out of its reach.
    fn private_paths(&self) -> Result<Vec<PathBuf>> {
        let Some(out) = &self.reports.out else {
            return Ok(Vec::new());
        };
        let out = out.canonicalize()?;
        if out != self.target.folder()?.canonicalize()? {
            return Ok(vec![out]);
        }
        Ok(stale::report_paths(&out))
    }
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
