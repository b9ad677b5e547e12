//! The flags that say how to grade, for every command that runs an implementation.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueEnum;
use clap::builder::BoolishValueParser;
use oat_reference::limits::STACK_BYTES;
use rustix::process::{Resource, getrlimit};

use super::args::SuiteArgs;
use crate::base::{output, text};
use crate::model::course::{Choices, Course, FILE_NAME, LastStage, LimitChoices};
use crate::model::result::Scoring;
use crate::system::process;

#[derive(clap::Args)]
#[command(next_help_heading = "The course")]
pub struct CourseArgs {
    #[command(flatten)]
    suite: SuiteArgs,
    /// How to call the implementation: a built-in profile or a TOML file [default: detected]
    #[arg(long, value_name = "NAME|FILE")]
    profile: Option<PathBuf>,
    /// How many cases to run at once [default: the CPUs that we may use]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// The course file, which flags override [default: oat-grade.toml, if there is one]
    #[arg(long, alias = "config", value_name = "FILE")]
    course: Option<PathBuf>,
    /// Ignore oat-grade.toml
    #[arg(long, conflicts_with = "course")]
    no_course: bool,
    /// The edition of the language [default: detected]
    #[arg(long, value_name = "NAME")]
    edition: Option<String>,
    /// Grade the cases on this contested point too, or on `all`
    #[arg(long, value_name = "POINT", value_delimiter = ',')]
    contested: Vec<String>,
    /// The last stage that the homework asks for [default: run]
    #[arg(long, value_enum)]
    stage: Option<LastStage>,
    /// Whether to grade type errors [default: yes, but detected for Oat v1]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new())]
    #[arg(hide_possible_values = true)]
    type_checker: Option<bool>,
    /// How verdicts become points [default: per-case]
    #[arg(long, value_enum)]
    scoring: Option<Scoring>,
    /// Call the compiler only as this [[variant]] of the course file says
    #[arg(long, value_name = "NAME")]
    variant: Option<String>,

    #[command(flatten)]
    limits: LimitChoices,
    #[command(flatten)]
    sandbox: process::Settings,
}

impl CourseArgs {
    /// Reads the course file, starts the workers, and has Ctrl-C stop them. Call it once.
    pub fn start(&self) -> Result<Course> {
        self.start_from(self.existing_file())
    }

    /// The course as its files are now.
    pub(super) fn reload(&self) -> Result<Course> {
        self.load(self.existing_file())
    }

    fn existing_file(&self) -> Option<&Path> {
        let found = Course::file_here().filter(|_| !self.no_course);
        self.course.as_deref().or(found)
    }

    /// The course file that is named or usual, whether or not it exists.
    pub(super) fn file(&self) -> Option<&Path> {
        let usual = (!self.no_course).then_some(Path::new(FILE_NAME));
        self.course.as_deref().or(usual)
    }

    pub(super) fn start_from(&self, file: Option<&Path>) -> Result<Course> {
        rayon::ThreadPoolBuilder::new()
            .num_threads(self.jobs.map_or_else(default_jobs, NonZeroUsize::get))
            .stack_size(STACK_BYTES)
            .build_global()
            .context("cannot start the workers: try a smaller --jobs")?;
        process::stop_on_signals();
        file.inspect(|it| warn_of_encoding(it));
        self.load(file)
    }

    fn load(&self, file: Option<&Path>) -> Result<Course> {
        Ok(Course {
            flags: self.flags()?,
            ..Course::load(file, self.choices())?
        })
    }

    pub(super) fn choices(&self) -> Choices {
        Choices {
            profile: self.profile.clone(),
            edition: self.edition.clone(),
            contested: self.contested.clone(),
            stage: self.stage,
            type_checker: self.type_checker,
            scoring: self.scoring,
            chosen_variant: self.variant.clone(),
            limits: self.limits,
            sandbox: self.sandbox.clone(),
            ..self.suite.choices()
        }
    }

    /// The flags that can change a verdict, as they might have been typed.
    fn flags(&self) -> Result<Vec<String>> {
        let shown = |path: &PathBuf| path.display().to_string();
        let stage = self.stage.and_then(|stage| stage.to_possible_value());
        let mut flags = Vec::new();
        let mut add = |name: &str, values: &mut dyn Iterator<Item = String>| {
            flags.extend(values.flat_map(|value| [format!("--{}", name.replace('_', "-")), value]));
        };
        add("course", &mut self.course.iter().map(shown));
        add("lang", &mut self.choices().language.into_iter());
        add("suite", &mut self.suite.suite.iter().map(shown));
        add("profile", &mut self.profile.iter().map(shown));
        add("edition", &mut self.edition.iter().cloned());
        add("variant", &mut self.variant.iter().cloned());
        add("contested", &mut self.contested.iter().cloned());
        add("stage", &mut stage.iter().map(|s| s.get_name().into()));
        add(
            "type-checker",
            &mut self.type_checker.iter().map(bool::to_string),
        );
        add("allow-read", &mut self.sandbox.allow_read.iter().map(shown));
        add(
            "allow-write",
            &mut self.sandbox.allow_write.iter().map(shown),
        );
        add("allow-env", &mut self.sandbox.allow_env.iter().cloned());
        let limits = LimitChoices {
            deadline: None,
            ..self.limits
        };
        for (name, value) in toml::Table::try_from(limits)? {
            add(&name, &mut [value.to_string()].into_iter());
        }
        flags.extend(self.no_course.then(|| "--no-course".into()));
        flags.extend(self.sandbox.allow_network.then(|| "--allow-network".into()));
        Ok(flags)
    }
}

/// One for each CPU of a container's quota. Under `ulimit -v`, the deep stacks of each job must
/// leave most of the addresses free.
fn default_jobs() -> usize {
    let cpus = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let addresses = getrlimit(Resource::As).current.unwrap_or(u64::MAX);
    cpus.min(addresses as usize / (4 * STACK_BYTES)).max(1)
}

/// A pipe can be read only once, and what cannot be read is reported when it is loaded.
pub(super) fn warn_of_encoding(file: &Path) {
    let bytes = file.is_file().then(|| std::fs::read(file).ok()).flatten();
    if let Some(doubt) = bytes.and_then(|it| text::doubt_about_encoding(file, &it)) {
        output::warn(&doubt);
    }
}
