//! Builds the projects of one course: submissions, staff's solution, and mixes of the two.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

use anyhow::{Context, Result, anyhow, ensure};

use super::build::{Blame, Built, build};
use super::course_tests;
use super::files::Content;
use super::project::{Project, Recipe};
use super::record::Problem;
use crate::engine::grading::Plan;
use crate::engine::implementation::{Grader, is_past_deadline};
use crate::model::course::{Build, Course};
use crate::model::result::TestRun;
use crate::system::process;

pub(crate) struct Workshop {
    pub(super) recipe: Recipe,
    blame: Blame,
    /// Built when it is first needed. The error is `None` if the deadline came first.
    solution: OnceLock<Result<Option<Solution>, Option<String>>>,
}

/// Staff's solution, built. Its work directory is out of every submission's reach.
pub(crate) struct Solution {
    pub(super) project: Project,
    pub built: Built,
    /// What the course's own tests say of it, by their command.
    runs: Mutex<HashMap<String, TestRun>>,
}

impl Workshop {
    /// `private` are the paths that a student's build has no business reading.
    pub fn new(settings: Build, private: Vec<PathBuf>) -> Result<Self> {
        Ok(Self::with(Recipe::new(settings)?, private))
    }

    pub(super) fn with(recipe: Recipe, private: Vec<PathBuf>) -> Self {
        Self {
            recipe,
            blame: Blame::new(private),
            solution: OnceLock::new(),
        }
    }

    pub(super) fn build(&self, project: &Project, grader: &Grader) -> Result<Built> {
        // A build takes its turn in the pool, like a case.
        rayon::scope(|_| build(project, &self.recipe, grader, &self.blame))
    }

    /// Builds a copy of a project of staff's as a submission would be built.
    pub fn build_folder(&self, folder: &Path, grader: &Grader) -> Result<Built> {
        self.build_for_staff(&self.recipe.assemble_for_staff(folder)?, grader)
    }

    /// The error has the build's log, so it is for staff alone.
    fn build_for_staff(&self, project: &Project, grader: &Grader) -> Result<Built> {
        self.build(project, grader).map_err(|error| {
            let problem = error.downcast_ref::<Problem>();
            match problem.and_then(|it| it.build_log.as_ref()) {
                Some(log) => anyhow!("{error}\n{}", log.trim_end()),
                None => error,
            }
        })
    }

    /// `None` if staff have given no solution, or only its executable.
    pub fn solution(&self, grader: &Grader) -> Result<Option<&Solution>> {
        let built = || {
            let Some(path) = source_of_solution(&self.recipe.build)? else {
                return Ok(None);
            };
            let project = self.recipe.assemble_for_staff(path)?;
            let solution = Solution {
                built: self.build_for_staff(&project, grader)?,
                runs: Mutex::default(),
                project,
            };
            for name in grader.course.tasks().into_iter().flatten() {
                self.place_of(name, &solution)?;
            }
            Ok(Some(solution))
        };
        let why = |error| (!is_past_deadline(&error)).then(|| format!("{error:#}"));
        match self.solution.get_or_init(|| built().map_err(why)) {
            Ok(solution) => Ok(solution.as_ref()),
            Err(Some(why)) => Err(anyhow!(why.clone())),
            Err(None) => Err(process::Error::DeadlinePassed.into()),
        }
    }

    /// What the course's own tests say of the solution, if there is one. They run on it once.
    pub fn expected(&self, command: &str, grader: &Grader) -> Result<Option<TestRun>> {
        let Some(solution) = self.solution(grader)? else {
            return Ok(None);
        };
        let mut runs = solution.runs.lock().unwrap_or_else(PoisonError::into_inner);
        if !runs.contains_key(command) {
            let run = course_tests::of_solution(&solution.built, command, grader)?;
            runs.insert(command.into(), run);
        }
        Ok(runs.get(command).cloned())
    }

    pub(super) fn has_run(&self, command: &str) -> bool {
        let Some(Ok(Some(solution))) = self.solution.get() else {
            return false;
        };
        let runs = solution.runs.lock().unwrap_or_else(PoisonError::into_inner);
        runs.contains_key(command)
    }

    /// Shows that the solution builds here, and has the files and sections that the rubric names.
    pub fn check(&self, plan: &Plan, grader: &Grader) -> Result<Option<&Solution>> {
        let solution = self.solution(grader)?;
        for command in plan.by_staff.iter().flat_map(|group| &group.command) {
            self.expected(command, grader)?;
        }
        Ok(solution)
    }
}

/// An error that a student may read, in place of one that could quote staff's code.
pub(super) fn without_details(error: anyhow::Error, instead: &str) -> anyhow::Error {
    match is_past_deadline(&error) {
        true => process::Error::DeadlinePassed.into(),
        false if process::interruption().is_some() => process::Error::Interrupted.into(),
        false => anyhow!(instead.to_owned()),
    }
}

/// The solution's folder or archive. An executable has no files to mix.
pub(crate) fn source_of_solution(build: &Build) -> Result<Option<&Path>> {
    let Some(path) = &build.solution else {
        return Ok(None);
    };
    let is_source = !path.is_file() || Content::on_disk(path)?.is_archive(path);
    Ok(is_source.then_some(path))
}

/// Refuses to give students scores for tasks that could not be judged or paid as they should be.
pub(crate) fn require_tasks_ready(course: &Course, plan: &Plan) -> Result<()> {
    if course.tasks().is_empty() {
        return Ok(());
    }
    plan.tasks
        .uncalibrated()
        .map_or(Ok(()), |why| Err(anyhow!(why)))?;
    let solution = source_of_solution(&course.build)?.context(
        "the rubric has `files`, which are judged in staff's solution: name its folder as \
         `solution` under [build]",
    )?;
    ensure!(
        solution.exists(),
        "the rubric has `files`, which are judged in staff's solution, but there is no {}",
        solution.display()
    );
    Ok(())
}
