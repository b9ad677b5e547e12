//! `oat-grade run-autograder`: what a Gradescope bundle runs for each submission.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::Status;
use super::course_args::CourseArgs;
use crate::base::{output, text};
use crate::engine::grading::{student_view, within_budget};
use crate::render::report::gradescope;
use crate::render::report::terminal::{self, Detail};
use crate::system::process::Sandbox;
use crate::workflows::class;
use crate::workflows::gradescope::container;

const ADVICE: &str = "Without Landlock, the autograder must start as root, and TMPDIR and each \
    path in allow_read must be open to all users.";

#[derive(clap::Args)]
pub struct Args {
    /// The directory that holds source, submission and results
    root: PathBuf,
    #[command(flatten)]
    course: CourseArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let root = &args.root;
    let course = args.course.start()?;
    let private = container::close_private_files(root)?;
    if Sandbox::new(&course.sandbox, &private)?.exposes_private_files() {
        let holds_solution = course.build.solution.is_some() && course.grades_with_solution();
        ensure!(
            !holds_solution,
            "submissions could read staff's solution here. {ADVICE}"
        );
        output::note(&format!(
            "warning: submissions can read the hidden cases here. {ADVICE}"
        ));
    }
    let record = class::grade_alone(&root.join("submission"), course, private)?;
    // Without a results file, Gradescope reports a failed autograder and gives no score.
    ensure!(record.score().is_some(), record.explanation());
    let (results, for_staff) = match record.result.clone() {
        Some(grade) => {
            let for_staff = terminal::render(&grade, Detail::BRIEF);
            let shown = within_budget(student_view(grade));
            (gradescope::render(&shown)?, for_staff)
        }
        None => {
            let why = text::printable(record.explanation());
            (gradescope::without_grade(&why)?, why)
        }
    };
    output::write_file(&root.join("results/results.json"), results)?;
    output::print(&for_staff)?;
    Ok(Status::Passed)
}
