//! `oat-grade calibrate`: writes a course file from what staff's own solution and handout do.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueEnum;
use indicatif::ProgressBar;
use oat_reference::Language;
use toml_edit::Array;

use super::Status;
use super::course_args::CourseArgs;
use super::grade::progress_bar;
use crate::base::{output, text};
use crate::model::case::BUILT_IN;
use crate::model::course::{Calibrated, Choices, Course, FILE_NAME};
use crate::model::profile::Profile;
use crate::model::result::Grade;
use crate::render::report::terminal::{self, Detail};
use crate::workflows::calibrate::{self, Bench, CourseFile, Excuse, Progress, PutBack, Tried};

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
    /// The code that students start from. What it passes untouched will earn nothing, and each
    /// file in which the solution differs from it may become a task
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
    let progress = Steps(progress_bar(0, "")?);
    let cannot_grade = || format!("cannot grade the solution {}", args.solution.display());
    let bench = Bench::new(&args.solution, &course, &progress).with_context(cannot_grade)?;
    let mut calibration = Calibration {
        file: CourseFile::open(path)?,
        put_back: match &args.handout {
            Some(handout) => PutBack::new(&bench, handout)?,
            None => None,
        },
        args: &args,
        bench: &bench,
        course,
        lines: Vec::new(),
    };
    calibration.settle_homework()?;

    let solution = bench
        .try_solution(&calibration.course)
        .with_context(cannot_grade)?;
    let detail = if args.verbose {
        Detail::FULL
    } else {
        Detail::BRIEF
    };
    let mut shown = solution.grade.clone();
    // Its tasks are being calibrated, so what the report would say of them is not news.
    shown.tasks.clear();
    progress
        .0
        .suspend(|| output::print(&terminal::render(&shown, detail)))?;
    solution.require_mostly_right()?;

    calibration.find_tasks(&solution)?;
    let handout = calibration.leave_out(&solution)?;
    progress.0.finish_and_clear();
    let settings = calibration.write_settings(&solution)?;
    calibration.show_scores(&solution, handout.as_ref())?;
    calibration.file.write()?;

    let shown = path.display().to_string();
    let course_flag = (path != Path::new(FILE_NAME)).then_some(["--course", &shown]);
    let next = "oat-grade class DOWNLOAD --out graded --dry-run".split(' ');
    let next = text::shell_line(next.chain(course_flag.into_iter().flatten()));
    output::print(&text::printable(format!(
        "\nWrote {shown}, with {settings}.\n  {}\nNext: {next}\n",
        calibration.lines.join("\n  ")
    )))?;
    Ok(Status::Passed)
}

/// A line for each step, and a bar below them on a terminal.
struct Steps(ProgressBar);

impl Progress for Steps {
    fn step(&self, doing: &str, cases: usize) {
        self.0
            .suspend(|| output::note(&text::one_line(format!("{doing}..."))));
        self.0.set_position(0);
        self.0.set_length(cases as u64);
    }

    fn tick(&self) {
        self.0.inc(1);
    }
}

/// The course file as it grows. Nothing is written before all of it is known.
struct Calibration<'a> {
    args: &'a Args,
    bench: &'a Bench<'a>,
    put_back: Option<PutBack<'a>>,
    file: CourseFile,
    /// What the file says so far, with the flags over it.
    course: Course,
    /// What staff are told at the end.
    lines: Vec<String>,
}

impl Calibration<'_> {
    fn in_language(&self, language: &dyn Language) -> Result<Course> {
        let flags = Choices {
            language: Some(language.name().into()),
            ..self.args.course.choices()
        };
        Ok(Course {
            flags: self.course.flags.clone(),
            ..self.file.course(flags)?
        })
    }

    /// Finds the language, and knows the optimiser homework by its files.
    fn settle_homework(&mut self) -> Result<()> {
        if !self.course.states_language {
            let languages = oat_reference::languages().iter();
            let chosen = self
                .bench
                .choose(languages.flat_map(|it| self.in_language(*it)));
            self.course = chosen.unwrap_or(self.course.clone());
        }
        let is_open = !self.file.has_rubric(&self.course) && !self.file.has("variant");
        if let Some(put_back) = self.put_back.as_ref().filter(|_| is_open)
            && self.course.suites.is_empty()
            && let Some(rubric) = put_back.optimisers_rubric()?
        {
            self.add_rubric(rubric)?;
        }
        Ok(())
    }

    fn find_tasks(&mut self, solution: &Tried) -> Result<()> {
        let is_open = !self.file.has_rubric(&self.course) && self.course.tasks().is_empty();
        let Some(put_back) = self.put_back.as_ref().filter(|_| is_open) else {
            return Ok(());
        };
        match put_back.rubric(solution, &solution.as_detected(&self.course)?)? {
            none if none.is_empty() => Ok(()),
            rubric => self.add_rubric(&rubric),
        }
    }

    fn add_rubric(&mut self, tables: &str) -> Result<()> {
        self.file.add_rubric(tables);
        self.course = self.in_language(self.course.language)?;
        let line = "The rubric is new. To weigh it otherwise, change `points` in the file.";
        self.lines.push(line.into());
        Ok(())
    }

    /// Excuses what the solution fails, and sees that the handout's work earns nothing.
    fn leave_out(&mut self, solution: &Tried) -> Result<Option<Tried>> {
        let as_detected = solution.as_detected(&self.course)?;
        let of_solution = solution.under(&as_detected)?;
        let failures = Excuse::of_solution(&of_solution);
        self.file.leave_out(Calibrated::Solution, &failures);
        self.lines
            .push(left_out(&failures, "that the solution fails"));
        let Some(path) = &self.args.handout else {
            return Ok(None);
        };
        let files = as_detected.tasks().concat();
        let put_back = self.put_back.as_ref().filter(|_| !files.is_empty());
        let with_stubs = put_back.map(|it| it.with_stubs(&as_detected, &files));
        let settings = with_stubs.transpose()?.unwrap_or(as_detected.clone());
        let handout = match self.bench.try_handout(path, &settings) {
            // Students' work may be what makes it build.
            Err(error) if put_back.is_some() => {
                let why = error.to_string();
                let why = why.lines().next().unwrap_or_default();
                self.lines
                    .push(format!("The handout itself could not be graded: {why}"));
                None
            }
            tried => {
                tried.with_context(|| format!("cannot grade the handout {}", path.display()))?
            }
        };
        let of_handout = handout.as_ref().map(|tried| &tried.grade);
        let free = of_handout.map(|it| Excuse::of_handout(&of_solution, it));
        let free = Vec::from_iter(free.transpose()?.flatten());
        self.file.leave_out(Calibrated::Handout, &free);
        if !free.is_empty() || files.is_empty() {
            self.lines
                .push(left_out(&free, "that the handout already passes"));
        }
        if let Some(put_back) = put_back {
            let (handouts, remarks) = put_back.measure(&as_detected, &of_solution, of_handout)?;
            self.file.set_handouts(&handouts)?;
            self.lines.extend(remarks);
            if self.course.build.skeleton.is_none() {
                self.file
                    .set(Some("build"), "skeleton", self.file.naming(path)?);
            }
        }
        Ok(handout)
    }

    fn write_settings(&mut self, solution: &Tried) -> Result<String> {
        write_flags(&mut self.file, self.args.course.choices())?;
        write_findings(&mut self.file, &self.course, solution, &self.args.solution)
    }

    fn show_scores(&mut self, solution: &Tried, handout: Option<&Tried>) -> Result<()> {
        let calibrated = self.file.course(Choices::default())?;
        let of_solution = solution.under(&calibrated)?;
        self.lines
            .extend(calibrate::table(&of_solution, &calibrated)?);
        if of_solution.tasks.iter().any(|task| !task.calibrated) {
            let line = "The rubric has `files`: give both --solution and --handout as folders, or \
                no class can be graded.";
            self.lines.push(line.into());
        }
        if !of_solution.course_tests.is_empty() && calibrated.build.overlay.is_none() {
            let line = "[build] has no `overlay`, so a student who hands in the test files runs \
                their own copy of the course's tests.";
            self.lines.push(line.into());
        }
        let score = |name: &str, grade: &Grade| {
            format!(
                "The {name} now scores {} of {}.",
                grade.score, grade.max_score
            )
        };
        self.lines.push(score("solution", &of_solution));
        self.lines.extend(shortfalls(&of_solution));
        if let Some(handout) = handout {
            self.lines
                .push(score("handout", &handout.under(&calibrated)?));
        }
        Ok(())
    }
}

/// Why the solution lacks full marks, a line for each group.
fn shortfalls(solution: &Grade) -> impl Iterator<Item = String> {
    let short = solution.groups.iter().filter(|it| it.score < it.max_score);
    short.map(|group| {
        let (name, lost) = (&group.name, group.total - group.passed);
        let task = solution.tasks.iter().find(|task| task.has(name));
        let why = if solution.is_by_staff(name) {
            format!("it fails tests in {}", text::count(lost, "section"))
        } else if lost > 0 {
            let programs = text::count(group.total, "program");
            format!(
                "it falls short on {lost} of {programs}, too many to leave out: ease `thresholds`"
            )
        } else if task.is_some_and(|task| task.ceiling.is_some()) {
            "it does better than the task's yardstick on fewer than half of the programs".into()
        } else {
            "none of its cases counts".into()
        };
        format!(
            "  In `{name}` it has {} of {}, because {why}.",
            group.score, group.max_score
        )
    })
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
    let mut settings = vec![
        format!("the language {}", course.language.name()),
        format!("the profile {}", setup.profile),
    ];
    if course.profile.is_none() && Profile::built_in(&setup.profile).is_ok() {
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
