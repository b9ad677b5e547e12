//! The course file, `oat-grade.toml`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::Deserialize;

use super::{Group, LastStage, LimitChoices, Seconds, rebased};
use crate::case::BUILT_IN;
use crate::{process, text};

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
    pub limits: LimitChoices,
    pub sandbox: process::Settings,
    pub build: Build,
    #[serde(rename = "group")]
    pub groups: Vec<Group>,
}

/// How a submission's source becomes a compiler.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Build {
    /// A shell command, run in the submission's folder.
    pub command: Option<String>,
    /// The compiler's path within that folder.
    pub executable: Option<PathBuf>,
    /// A directory of staff's files that are copied over the submission first.
    pub overlay: Option<PathBuf>,
    pub timeout: Option<Seconds>,
}

impl Choices {
    /// Paths in the file are relative to its directory.
    pub(super) fn read(path: &Path) -> Result<Self> {
        let mut choices: Self = text::from_toml(&text::read(path)?)
            .with_context(|| format!("the course file {} is malformed", path.display()))?;
        let base = path.parent().unwrap_or(Path::new(""));
        let suites = choices.suites.iter_mut().filter(|suite| *suite != BUILT_IN);
        for path in suites.chain(&mut choices.build.overlay) {
            *path = base.join(path.to_string_lossy().replace('\\', "/"));
        }
        choices.profile_base = base.to_owned();
        choices.sandbox = rebased(choices.sandbox, base);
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
            limits: self.limits.over(file.limits),
            sandbox: self.sandbox.merged(file.sandbox),
            ..file
        }
    }
}
