//! `oat-grade bundle`

use std::path::PathBuf;

use anyhow::Result;

use super::Status;
use super::args::SuiteArgs;
use super::course_args::warn_of_encoding;
use crate::base::{output, text};
use crate::engine::grading::{Marker, Plan, Selection};
use crate::engine::implementation::Grader;
use crate::engine::survey;
use crate::model::course::{Course, Group};
use crate::workflows::class::{self, Workshop};
use crate::workflows::gradescope::{self, container::Memory, dune::Dune};

/// What the course skeleton needs to be built, and its output to be linked by either route.
const PACKAGES: &str =
    "build-essential,clang,libnum-ocaml-dev,menhir,ocaml,ocaml-dune,ocaml-findlib,ocamlbuild";

#[derive(clap::Args)]
pub struct Args {
    platform: Platform,
    /// The zip to write
    #[arg(long, short, value_name = "FILE", default_value = "autograder.zip")]
    out: PathBuf,
    /// The course file [default: oat-grade.toml, if there is one]
    #[arg(long, alias = "config", value_name = "FILE")]
    course: Option<PathBuf>,
    #[command(flatten)]
    suite: SuiteArgs,
    /// The Ubuntu packages that building a submission needs
    #[arg(long, value_name = "NAMES", value_delimiter = ',', default_value = PACKAGES, value_parser = package)]
    packages: Vec<String>,
    /// The oldest dune that builds a submission [default: what staff's dune-project asks for]
    #[arg(long, value_name = "VERSION")]
    dune: Option<Dune>,
    /// The memory that the assignment's settings give the autograder
    #[arg(long, value_name = "MIB", default_value_t = Memory::DEFAULT)]
    container_memory: Memory,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Platform {
    Gradescope,
}

pub fn run(args: Args) -> Result<Status> {
    let file = args.course.as_deref().or(Course::file_here());
    file.inspect(|it| warn_of_encoding(it));
    let course = Course::load(file, args.suite.choices())?;
    // A bad rubric should show now, and not when a student submits.
    let plan = survey::in_parallel(|| checked_plan(&course))??;
    let memory = args.container_memory;
    let dune = args.dune.max(Dune::asked_for(&course.build));
    let zip = match args.platform {
        Platform::Gradescope => gradescope::bundle_for(&course, &args.packages, dune, memory)?,
    };
    let file = if args.out.is_dir() {
        args.out.join("autograder.zip")
    } else {
        args.out
    };
    output::write_file(&file, zip)?;
    let (cases, points) = (text::count(plan.case_count(), "case"), plan.max_score());
    output::print(&text::printable(format!(
        "Wrote {}, with {cases}. Upload it as the autograder of an assignment worth {points} points.\n",
        file.display()
    )))?;
    output::print(&about_marks(&course))?;
    output::print(&fit(&course, memory))?;
    output::print(&about_dune(dune, &args.packages))?;
    Ok(Status::Passed)
}

fn checked_plan(course: &Course) -> Result<Plan> {
    let plan = Plan::for_marker(
        Marker::Autograder,
        course,
        course.suite()?,
        &Selection::default(),
    )?;
    class::require_tasks_ready(course, &plan)?;
    if !plan.by_staff.is_empty() {
        let grader = Grader::new(course.clone(), &[])?;
        Workshop::new(course.build.clone(), Vec::new())?.check(&plan, &grader)?;
    }
    Ok(plan)
}

fn about_marks(course: &Course) -> String {
    let manual = course.rubric.iter().filter(|group| group.manual);
    let advice = manual.map(|Group { name, points, .. }| {
        format!("The group `{name}` is not in that: add a manually graded question of {points} points.\n")
    });
    text::printable(String::from_iter(advice))
}

fn about_dune(wanted: Option<Dune>, packages: &[String]) -> String {
    let packaged = Dune::PACKAGED;
    match wanted {
        Some(wanted) if wanted > packaged => format!(
            "The homework needs dune {wanted}, and Ubuntu 22.04 has {packaged}. So setup.sh gets a \
             newer one from opam, which adds some minutes to the building of the image.\n"
        ),
        None if packages.iter().any(|it| it == "ocaml-dune") => format!(
            "Ubuntu 22.04 has dune {packaged}. If a submission's dune-project may ask for a later \
             one, say so, as in --dune 3.16.\n"
        ),
        _ => String::new(),
    }
}

fn fit(course: &Course, memory: Memory) -> String {
    let jobs = text::count(memory.jobs(course).get(), "case");
    let each = memory.for_each_run(course);
    let lowered = match course.limits.memory.filter(|&wanted| wanted > each) {
        Some(wanted) => format!(" and not the course's {wanted}"),
        None => String::new(),
    };
    format!(
        "To fit a container of {memory} MiB, it grades at most {jobs} at a time, \
         and allows each run {each} MiB{lowered}.\n\
         If you give the autograder more memory, say so with --container-memory.\n"
    )
}

fn package(name: &str) -> Result<String, &'static str> {
    let is_valid = name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "+-.:".contains(c));
    is_valid
        .then(|| name.into())
        .ok_or("this is not the name of a package")
}
