//! `oat-grade calibrate`: writes a course file from what staff's own solution and handout do.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueEnum;
use toml_edit::Array;

use super::Status;
use super::course_args::CourseArgs;
use super::grade::spinner;
use crate::base::{output, text};
use crate::model::case::BUILT_IN;
use crate::model::course::{Calibrated, Choices, Course, FILE_NAME};
use crate::model::profile::Profile;
use crate::model::result::Grade;
use crate::render::report::terminal::{self, Detail};
use crate::workflows::calibrate::{CourseFile, Excuse, Tried};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  oat-grade calibrate --solution solution --handout handout\n\n\
    It writes oat-grade.toml, or the file that --course names. Flags such as --lang and --stage \
    are written there too."
)]
pub struct Args {
    /// Your own solution: an executable, or a project's folder, which is built
    #[arg(long, value_name = "PATH")]
    solution: PathBuf,
    /// The code that students start from. What it passes untouched will earn nothing
    #[arg(long, value_name = "PATH")]
    handout: Option<PathBuf>,
    /// Show every failure of the solution
    #[arg(long, short)]
    verbose: bool,
    #[command(flatten)]
    course: CourseArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let path =
        (args.course.file()).context("calibrate writes a course file: leave out --no-course")?;
    let course = args
        .course
        .start_from(Some(path).filter(|it| it.exists()))?;
    let mut file = CourseFile::open(path)?;

    let progress = spinner()?;
    progress.set_message("grading the solution");
    let solution = Tried::of(&args.solution, &course, &|| ())
        .with_context(|| format!("cannot grade the solution {}", args.solution.display()))?;
    let detail = if args.verbose {
        Detail::FULL
    } else {
        Detail::BRIEF
    };
    progress.suspend(|| output::print(&terminal::render(&solution.grade, detail)))?;
    solution.require_mostly_right()?;
    let failures = solution.failures();
    file.leave_out(Calibrated::Solution, &failures);
    let mut lines = vec![left_out(&failures, "that the solution fails")];

    let mut handout = None;
    if let Some(path) = &args.handout {
        progress.set_message("grading the handout");
        handout = (solution.handout(path, &course, &|| ()))
            .with_context(|| format!("cannot grade the handout {}", path.display()))?;
        let free = handout.as_ref().map(|it| solution.passes_shared_with(it));
        let free = Vec::from_iter(free.transpose()?.flatten());
        file.leave_out(Calibrated::Handout, &free);
        lines.push(left_out(&free, "that the handout already passes"));
    }
    progress.finish_and_clear();

    write_flags(&mut file, args.course.choices())?;
    let settings = write_findings(&mut file, &course, &solution, &args.solution)?;
    file.write()?;

    let calibrated = Course::load(Some(path), Choices::default())?;
    for (name, tried) in [("solution", Some(&solution)), ("handout", handout.as_ref())] {
        if let Some(tried) = tried {
            let Grade {
                score, max_score, ..
            } = tried.under(&calibrated)?;
            lines.push(format!("The {name} now scores {score} of {max_score}."));
        }
    }
    let shown = path.display().to_string();
    let course_flag = (path != Path::new(FILE_NAME)).then_some(["--course", &shown]);
    let next = [
        "oat-grade",
        "class",
        "DOWNLOAD",
        "--out",
        "graded",
        "--dry-run",
    ];
    let next = text::shell_line(next.into_iter().chain(course_flag.into_iter().flatten()));
    output::print(&text::printable(format!(
        "\nWrote {shown}, with {settings}.\n  {}\nNext: {next}\n",
        lines.join("\n  ")
    )))?;
    Ok(Status::Passed)
}

fn left_out(excuses: &[Excuse], which: &str) -> String {
    let cases = excuses.iter().map(|excuse| excuse.cases.len()).sum();
    format!("Left out: {} {which}.", text::count(cases, "case"))
}

/// The solution scores what it does only with the settings that it was graded with.
fn write_flags(file: &mut CourseFile, flags: Choices) -> Result<()> {
    let named = |file: &CourseFile, paths: &[PathBuf]| -> Result<Vec<_>> {
        let name = |path: &PathBuf| match path == BUILT_IN {
            true => Ok(BUILT_IN.into()),
            false => file.naming(path),
        };
        paths.iter().map(name).collect()
    };
    if !flags.suites.is_empty() {
        file.set(
            None,
            "suites",
            Array::from_iter(named(file, &flags.suites)?),
        );
    }
    if let Some(profile) = &flags.profile {
        let name = profile.to_string_lossy();
        match Profile::built_in(&name) {
            Ok(_) => file.set(None, "profile", &*name),
            Err(_) => file.set(None, "profile", file.naming(profile)?),
        }
    }
    if !flags.contested.is_empty() {
        file.set(None, "contested", Array::from_iter(flags.contested));
    }
    let stage = flags.stage.and_then(|it| it.to_possible_value());
    let scoring = flags.scoring.and_then(|it| it.to_possible_value());
    for (key, value) in [("stage", stage), ("scoring", scoring)] {
        value.inspect(|value| file.set(None, key, value.get_name()));
    }
    if let Some(checks_types) = flags.type_checker {
        file.set(None, "type_checker", checks_types);
    }
    for (key, value) in toml::Table::try_from(flags.limits)? {
        file.set(
            Some("limits"),
            &key,
            value.to_string().parse::<toml_edit::Value>()?,
        );
    }
    let sandbox = flags.sandbox;
    file.add("sandbox", "allow_read", named(file, &sandbox.allow_read)?);
    file.add("sandbox", "allow_write", named(file, &sandbox.allow_write)?);
    file.add("sandbox", "allow_env", sandbox.allow_env);
    if sandbox.allow_network {
        file.set(Some("sandbox"), "allow_network", true);
    }
    Ok(())
}

/// Fixes what was detected, so that every student is graded alike. Returns it as a phrase.
fn write_findings(
    file: &mut CourseFile,
    course: &Course,
    solution: &Tried,
    path: &Path,
) -> Result<String> {
    let setup = &solution.grade.implementation;
    let language_key = if file.has("lang") { "lang" } else { "language" };
    file.set(None, language_key, course.language.name());
    let mut settings = vec![format!("the profile {}", setup.profile)];
    if course.profile.is_none() {
        file.set(None, "profile", &setup.profile);
    }
    if let Some(edition) = &setup.edition {
        file.set(None, "edition", edition);
        settings.push(format!("the edition {edition}"));
    }
    if course.language.type_checker_is_optional() {
        file.set(None, "type_checker", solution.checks_types);
    }
    if !file.has("scoring") {
        file.set(None, "scoring", "balanced");
        settings.push("balanced scoring".into());
    }
    if path.is_dir() {
        file.set(Some("build"), "solution", file.naming(path)?);
    }
    Ok(settings.join(", "))
}
