//! What staff decide about grading: the course file, with the command line's flags over it.

mod file;
mod leave_out;
mod limits;
mod optimiser;
mod rubric;
mod task;
mod variant;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use oat_reference::{Edition, Language, PointId};
use serde::Deserialize;

pub use self::file::{Build, Choices, FILE_NAME};
pub(crate) use self::leave_out::Calibrated;
pub use self::leave_out::LeaveOut;
pub use self::limits::{LimitChoices, Seconds};
pub use self::optimiser::{Optimiser, QualityGroup};
pub(crate) use self::rubric::is_within;
pub use self::rubric::{Group, RuleSelector};
pub use self::task::Handout;
pub use self::variant::Variant;
pub(crate) use self::variant::{BASELINE, Flag, spelled};
use crate::base::text;
use crate::model::case::Suite;
use crate::model::profile::Profile;
use crate::model::result::Scoring;
use crate::system::process;

/// Tells this build of oat-grade from any other that could grade differently.
pub(crate) const BUILD: &str = concat!(env!("CARGO_PKG_VERSION"), "+", env!("OAT_GRADE_SOURCE"));

/// Stands for every contested point in a list of them.
const ALL_POINTS: &str = "all";

/// Checked settings. What is `None` is detected for each implementation.
#[derive(Clone)]
pub struct Course {
    /// The course file, if there is one.
    pub file: Option<PathBuf>,
    pub language: &'static dyn Language,
    /// Whether the course file or a flag names the language, which is otherwise only the default.
    pub states_language: bool,
    /// As for [`Suite::load`].
    pub suites: Vec<PathBuf>,
    pub profile: Option<Profile>,
    pub edition: Option<&'static Edition>,
    /// The contested points that are graded.
    pub contested: Vec<PointId>,
    pub stage: LastStage,
    /// Whether the homework includes a type checker.
    pub type_checker: Option<bool>,
    pub min_score: Option<f64>,
    pub scoring: Scoring,
    pub limits: LimitChoices,
    pub sandbox: process::Settings,
    pub build: Build,
    /// Empty if all cases earn the points together.
    pub rubric: Vec<Group>,
    pub leave_out: Vec<LeaveOut>,
    pub optimiser: Optimiser,
    /// What the handout earns in each group that has `files`.
    pub handout: Vec<Handout>,
    /// The flags that give these settings, for a command that reproduces a failure.
    pub flags: Vec<String>,
}

/// How much of a compiler the homework asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum LastStage {
    /// Programs are only parsed
    Parse,
    /// Programs are parsed and type checked
    Types,
    /// Programs are also compiled and run
    #[default]
    Run,
}

impl Course {
    /// What holds when staff say nothing but the language.
    pub fn new(language: &'static dyn Language) -> Self {
        Self {
            file: None,
            language,
            states_language: false,
            suites: Vec::new(),
            profile: None,
            edition: None,
            contested: Vec::new(),
            stage: LastStage::default(),
            type_checker: None,
            min_score: None,
            scoring: Scoring::default(),
            limits: LimitChoices::default(),
            sandbox: process::Settings::default(),
            build: Build::default(),
            rubric: Vec::new(),
            leave_out: Vec::new(),
            optimiser: Optimiser::default(),
            handout: Vec::new(),
            flags: Vec::new(),
        }
    }

    /// The course file of the working directory, if it has one.
    pub fn file_here() -> Option<&'static Path> {
        Some(Path::new(FILE_NAME)).filter(|file| file.exists())
    }

    /// Reads the course file, if there is one, and lets `flags` override it.
    pub fn load(file: Option<&Path>, flags: Choices) -> Result<Self> {
        match file {
            Some(path) => Self::parse(&text::read(path)?, path, flags),
            None => Self::of(flags, Choices::default()),
        }
    }

    /// The course that the file at `path` would give if it held `text`.
    pub(crate) fn parse(text: &str, path: &Path, flags: Choices) -> Result<Self> {
        let course = Self::of(flags, Choices::parse(text, path)?);
        Ok(Self {
            file: Some(path.to_owned()),
            ..course.with_context(|| format!("with {}", path.display()))?
        })
    }

    fn of(flags: Choices, file: Choices) -> Result<Self> {
        let (variant, own_cases) = (flags.chosen_variant.clone(), !flags.suites.is_empty());
        let has_other_cases = variant.is_some() || (own_cases && flags.suites != file.suites);
        let mut course = Self::resolve(flags.over(file))?;
        course.settle_variants(variant.as_deref(), own_cases)?;
        course
            .leave_out
            .iter_mut()
            .for_each(|it| it.is_for_other_cases = has_other_cases);
        Ok(course)
    }

    pub fn suite(&self) -> Result<Suite> {
        Suite::load(self.language, &self.in_language(self.language)?.suites)
    }

    /// Every setting that can change a verdict or a score, as text for a digest.
    pub fn grading_terms(&self) -> String {
        let scoring = (self.scoring, &self.contested, &self.rubric, &self.leave_out);
        let parts = (&self.optimiser, &self.handout);
        format!("{}{scoring:?}{parts:?}", self.verdict_terms())
    }

    /// The settings that can change a verdict. The others can be applied to stored verdicts.
    pub(crate) fn verdict_terms(&self) -> String {
        let mut profile = self.profile.clone();
        if let Some(profile) = &mut profile {
            // Where staff keep their files is not a term of grading.
            profile.sandbox = process::Settings::default();
        }
        let terms = (
            (BUILD, self.language.name(), profile, self.edition),
            (self.stage, self.type_checker, self.limits.per_command()),
            (self.handout.is_empty(), BTreeSet::from_iter(self.stubs())),
        );
        format!("{terms:?}")
    }

    fn resolve(choices: Choices) -> Result<Self> {
        let language = match &choices.language {
            Some(name) => language_named(name)?,
            None => oat_reference::languages()[0],
        };
        let edition = (choices.edition.as_ref()).map(|name| edition_named(language, name));
        let profile = choices
            .profile
            .map(|name| Profile::find(&name, &choices.profile_base));
        rubric::validate(&choices.groups, language)?;
        (choices.leave_out.iter()).try_for_each(|entry| entry.validate(language))?;
        Ok(Self {
            states_language: choices.language.is_some(),
            suites: choices.suites,
            profile: profile.transpose()?,
            edition: edition.transpose()?,
            contested: contested_points(&choices.contested, language)?,
            stage: choices.stage.unwrap_or_default(),
            type_checker: choices.type_checker,
            min_score: choices.min_score,
            scoring: choices.scoring.unwrap_or_default(),
            limits: choices.limits,
            sandbox: choices.sandbox,
            build: choices.build,
            rubric: choices.groups,
            leave_out: choices.leave_out,
            handout: choices.handout,
            optimiser: Optimiser {
                variants: choices.variants,
                quality: choices.quality,
                chosen: None,
            },
            ..Self::new(language)
        })
    }
}

fn language_named(name: &str) -> Result<&'static dyn Language> {
    find(name, "language", oat_reference::languages(), |l| l.name()).copied()
}

pub fn edition_named(language: &dyn Language, name: &str) -> Result<&'static Edition> {
    Edition::named(language, name)
        .ok_or_else(|| unknown(name, "edition", &Edition::names(language)))
}

fn contested_points(names: &[String], language: &dyn Language) -> Result<Vec<PointId>> {
    let points = language.points();
    if names.iter().any(|name| name == ALL_POINTS) {
        return Ok(points.to_vec());
    }
    let point = |name: &String| find(name, "contested point", points, |p| p.as_str()).copied();
    names.iter().map(point).collect()
}

fn find<'a, T>(name: &str, noun: &str, all: &'a [T], name_of: fn(&T) -> &str) -> Result<&'a T> {
    let found = all.iter().find(|item| name_of(item) == name);
    found.ok_or_else(|| unknown(name, noun, &all.iter().map(name_of).collect::<Vec<_>>()))
}

fn unknown(name: &str, noun: &str, names: &[&str]) -> anyhow::Error {
    if names.is_empty() {
        return anyhow!("there is no {noun} `{name}`: this language has none to choose from");
    }
    let hint = text::suggestion(name, names.iter().copied());
    anyhow!(
        "there is no {noun} `{name}` among {}{hint}",
        names.join(", ")
    )
}
