//! `oat-grade try`: one program of the student's own, under their compiler and the reference.

use std::ffi::OsString;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use anyhow::{Context, Result};
use oat_reference::Budget;

use super::Status;
use super::course_args::CourseArgs;
use crate::base::{output, text};
use crate::engine::comparison::Comparison;
use crate::engine::implementation::{Grader, Implementation, Target};
use crate::model::case::{self, Case, Expect, Header};
use crate::model::catalogue::Catalogue;
use crate::render::report::terminal::{self, Detail};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  oat-grade try mine.oat --impl ./oatc -- first second\n\n\
    Exit status: 1 if the compiler is at fault, 0 if not, 2 if it could not be tried."
)]
pub struct Args {
    /// The program. It needs no header
    file: PathBuf,
    /// Your compiler
    #[arg(long = "impl", value_name = "PATH")]
    implementation: PathBuf,
    /// A file for the program to read as its standard input
    #[arg(long, value_name = "FILE")]
    stdin: Option<PathBuf>,
    /// How many steps the reference may take on the program
    #[arg(long, value_name = "N", default_value_t = 50_000_000)]
    max_steps: u64,
    /// Show all of the output
    #[arg(long, short)]
    verbose: bool,
    /// The program's arguments
    #[arg(last = true)]
    arguments: Vec<OsString>,
    #[command(flatten)]
    course: CourseArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let course = args.course.start()?;
    let (language, name) = (course.language, args.file.display().to_string());
    let case = args.case().with_context(|| format!("cannot try {name}"))?;
    let extension = args.file.extension().unwrap_or_default();
    let mut languages = oat_reference::languages().iter();
    if extension != language.extension()
        && let Some(other) = languages.find(|it| extension == it.extension())
    {
        let (read_as, flag) = (language.title(), other.name());
        output::note(&format!(
            "warning: the file is read as {read_as}; did you mean --lang {flag}?"
        ));
    }

    let target = Target::parse(Some(&args.implementation), language)?;
    let grader = Grader::for_target(course, &target, &[])?;
    let implementation = Implementation::prepare(&grader, &target)?;
    for warning in &implementation.warnings {
        output::note(&format!("warning: {}", text::one_line(warning)));
    }
    let budget = Budget {
        steps: args.max_steps,
    };
    let comparison = Comparison::of(&implementation, case, &name, budget)
        .with_context(|| format!("cannot try {name}"))?;
    let detail = if args.verbose {
        Detail::FULL
    } else {
        Detail::BRIEF
    };
    let catalogue = Catalogue::of(language)?;
    output::print(&terminal::comparison::render(
        &comparison,
        &target.name(),
        catalogue,
        detail,
    ))?;
    Ok(Status::passed_if(comparison.fault().is_none()))
}

impl Args {
    /// The program as a case that runs. If it has a header after all, that supplies its input.
    fn case(&self) -> Result<Case> {
        let text = text::read(&self.file)?;
        let mut case = match case::split(&text)? {
            (Some(_), _) => Case::parse("program", &text)?,
            (None, _) => Case {
                first_line: 1,
                ..Case::new("program", Header::new(Expect::Run), text)?
            },
        };
        case.header = Header {
            args: case.header.args,
            stdin: case.header.stdin,
            ..Header::new(Expect::Run)
        };
        if !self.arguments.is_empty() {
            case.header.args = self
                .arguments
                .iter()
                .map(|it| it.as_bytes().into())
                .collect();
        }
        if let Some(path) = &self.stdin {
            let bytes =
                std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
            case.header.stdin = bytes.as_slice().into();
        }
        Ok(case)
    }
}
