//! `oat-grade reduce`

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};

use super::Status;
use super::course_args::CourseArgs;
use super::grade::spinner;
use crate::base::output;
use crate::base::text::count;
use crate::engine::implementation::{Grader, Implementation, Target};
use crate::engine::reduce::{Failing, check_fairness, reduce};
use crate::model::case::Case;
use crate::model::course::{Course, Seconds};

#[derive(clap::Args)]
pub struct Args {
    /// The file of a case that the implementation fails, or the id of one in the suite
    case: PathBuf,
    /// The compiler that fails it: an executable, a script, a .jar, or mutant:NAME
    #[arg(long = "impl", value_name = "PATH")]
    implementation: PathBuf,
    /// Write the smaller case to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Settle for the smallest case so far after this long
    #[arg(long, value_name = "SECONDS", default_value = "120")]
    time: Seconds,
    #[command(flatten)]
    course: CourseArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let course = args.course.start()?;
    let target = Target::parse(Some(&args.implementation), course.language)?;
    let case = find_case(&args.case, &course)?;
    let grader = Grader::for_target(course, &target, &[])?;
    let implementation = Implementation::prepare(&grader, &target)?;
    let name = args.case.display();
    check_fairness(&implementation, &case).with_context(|| format!("{name} is not a fair test"))?;
    let lines = |case: &Case| count(case.program.lines().count(), "line");
    let before = lines(&case);
    let failing = Failing::of(&implementation, case)?.with_context(|| {
        format!(
            "{} does not fail {name}, so there is nothing to reduce",
            target.name()
        )
    })?;

    let progress = spinner()?;
    let tick = |case: &Case| progress.set_message(lines(case));
    let reduced = reduce(
        &implementation,
        failing,
        Instant::now() + args.time.duration(),
        &tick,
    )?;
    progress.finish_and_clear();
    match &args.out {
        Some(file) => output::write_file(file, reduced.case.to_string())?,
        None => output::print(&reduced.case.to_string())?,
    }
    output::note(&format!(
        "{}: reduced from {before} to {}.",
        reduced.verdict,
        lines(&reduced.case)
    ));
    Ok(Status::Passed)
}

fn find_case(name: &Path, course: &Course) -> Result<Case> {
    if name.exists() {
        return Case::read(name);
    }
    let found = course
        .suite()?
        .cases
        .into_iter()
        .find(|case| Path::new(&case.id) == name);
    found.with_context(|| {
        format!(
            "{} is neither a file nor the id of a case in the suite",
            name.display()
        )
    })
}
