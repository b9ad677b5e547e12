//! `oat-grade reduce`

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};

use super::Status;
use super::course_args::CourseArgs;
use super::grade::spinner;
use crate::base::output;
use crate::base::text::{count, one_line};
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
    let mut course = args.course.start()?;
    let case = find_case(&args.case, &mut course)?;
    let target = Target::parse(Some(&args.implementation), course.language)?;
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
    let mut reduced = reduce(
        &implementation,
        failing,
        Instant::now() + args.time.duration(),
        &tick,
    )?;
    progress.finish_and_clear();
    let text = reduced
        .case
        .file_text(implementation.grader.course.language);
    match &args.out {
        Some(file) => output::write_file(file, text)?,
        None => output::print(&text)?,
    }
    implementation.blame_flags(&reduced.case, reduced.verdict, &mut reduced.failure)?;
    let flags = match reduced.failure.flags.join(" ") {
        flags if flags.is_empty() => flags,
        flags => format!(" with `{}`", one_line(flags)),
    };
    output::note(&format!(
        "{}{flags}: reduced from {before} to {}.",
        reduced.verdict,
        lines(&reduced.case)
    ));
    Ok(Status::Passed)
}

/// An id such as `calls/nested.ll@best` also sets the language and the variant.
fn find_case(name: &Path, course: &mut Course) -> Result<Case> {
    if name.exists() {
        *course = course.for_file(name)?;
        return Case::read(name);
    }
    let qualified = name.to_string_lossy();
    let id;
    (*course, id) = course.for_id(&qualified)?;
    let suite = course.with_benchmarks(course.suite()?)?;
    let found = suite.cases.into_iter().find(|case| case.id == id);
    found.with_context(|| {
        format!(
            "{} is neither a file nor the id of a case in the suite",
            name.display()
        )
    })
}
