//! The course file, `oat-grade.toml`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::Deserialize;

use super::{Group, Handout, LastStage, LeaveOut, LimitChoices, QualityGroup, Seconds, Variant};
use crate::base::text;
use crate::model::case::BUILT_IN;
use crate::model::result::Scoring;
use crate::system::process;

pub const FILE_NAME: &str = "oat-grade.toml";

/// Settings as a course file or the command line states them, before they are checked.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Choices {
    #[serde(alias = "lang")]
    pub language: Option<String>,
    pub suites: Vec<PathBuf>,
    pub profile: Option<PathBuf>,
    /// The directory that `profile` is relative to, if it names a file.
    #[serde(skip)]
    pub profile_base: PathBuf,
    pub edition: Option<String>,
    pub contested: Vec<String>,
    pub stage: Option<LastStage>,
    pub type_checker: Option<bool>,
    pub min_score: Option<f64>,
    pub scoring: Option<Scoring>,
    pub limits: LimitChoices,
    pub sandbox: process::Settings,
    pub build: Build,
    #[serde(rename = "group")]
    pub groups: Vec<Group>,
    pub leave_out: Vec<LeaveOut>,
    #[serde(rename = "variant")]
    pub variants: Vec<Variant>,
    pub quality: Vec<QualityGroup>,
    pub handout: Vec<Handout>,
    /// The value of `--variant`.
    #[serde(skip)]
    pub chosen_variant: Option<String>,
}

/// How a submission's source becomes a compiler.
#[derive(Clone, Debug, Default, Deserialize, clap::Args)]
#[serde(default, deny_unknown_fields)]
#[command(next_help_heading = "Building")]
pub struct Build {
    /// A shell command that builds a submission, run in its folder [default: make or dune]
    #[arg(long = "build", value_name = "COMMAND")]
    pub command: Option<String>,
    /// The compiler's path within that folder [default: found]
    #[arg(long, value_name = "PATH")]
    pub executable: Option<PathBuf>,
    /// The folder of a submission to grade, if it holds several projects
    #[arg(long, value_name = "PATH")]
    pub subdir: Option<PathBuf>,
    /// Staff's files, which fill in what a submission lacks
    #[arg(long, value_name = "DIR")]
    pub skeleton: Option<PathBuf>,
    /// Staff's files, which replace those of a submission
    #[arg(long, value_name = "DIR")]
    pub overlay: Option<PathBuf>,
    /// Staff's solution, which shows that this machine can build the homework, and in which each
    /// task is judged on its own
    #[arg(long, value_name = "PATH")]
    pub solution: Option<PathBuf>,
    /// CPU time for each build [default: 300]
    #[arg(id = "build_timeout", long = "build-timeout", value_name = "SECONDS")]
    pub timeout: Option<Seconds>,
}

impl Build {
    /// These settings, with those of `file` wherever they are silent.
    pub fn over(self, file: Self) -> Self {
        Self {
            command: self.command.or(file.command),
            executable: self.executable.or(file.executable),
            subdir: self.subdir.or(file.subdir),
            skeleton: self.skeleton.or(file.skeleton),
            overlay: self.overlay.or(file.overlay),
            solution: self.solution.or(file.solution),
            timeout: self.timeout.or(file.timeout),
        }
    }
}

impl Choices {
    /// Reads the `text` of the file at `path`. Paths in it are relative to its directory.
    pub(super) fn parse(text: &str, path: &Path) -> Result<Self> {
        let mut choices: Self = text::from_toml(text)
            .with_context(|| format!("the course file {} is malformed", path.display()))?;
        let base = path.parent().unwrap_or(Path::new(""));
        let suites = choices.suites.iter_mut().filter(|suite| *suite != BUILT_IN);
        let staff_files = (choices.build.skeleton.iter_mut())
            .chain(&mut choices.build.overlay)
            .chain(&mut choices.build.solution);
        for path in suites.chain(staff_files) {
            *path = base.join(path.to_string_lossy().replace('\\', "/"));
        }
        choices.profile_base = base.to_owned();
        choices.sandbox = process::rebased(choices.sandbox, base);
        Ok(choices)
    }

    /// These choices, with those of `file` wherever they are silent.
    pub(super) fn over(self, file: Self) -> Self {
        fn or<T>(first: Vec<T>, second: Vec<T>) -> Vec<T> {
            if first.is_empty() { second } else { first }
        }
        let (profile, profile_base) = match self.profile {
            Some(profile) => (Some(profile), self.profile_base),
            None => (file.profile, file.profile_base),
        };
        Self {
            language: self.language.or(file.language),
            suites: or(self.suites, file.suites),
            profile,
            profile_base,
            edition: self.edition.or(file.edition),
            contested: or(self.contested, file.contested),
            stage: self.stage.or(file.stage),
            type_checker: self.type_checker.or(file.type_checker),
            min_score: self.min_score.or(file.min_score),
            scoring: self.scoring.or(file.scoring),
            limits: self.limits.over(file.limits),
            sandbox: self.sandbox.merged(file.sandbox),
            ..file
        }
    }
}
