//! Fits the grading to a course, by what staff's own solution and handout do.

mod course_file;
mod excuses;
mod language;
mod rubric;
mod stubs;
mod tasks;

use std::path::Path;

use anyhow::{Context, Result};

pub(crate) use self::course_file::CourseFile;
pub(crate) use self::excuses::Excuse;
pub(crate) use self::tasks::{PutBack, table};
use crate::engine::grading::{Draft, Ledger, Marker, NothingGraded, Plan, Selection};
use crate::engine::implementation::{Grader, Implementation, Target};
use crate::model::course::{self, Build, Course};
use crate::model::profile::Profile;
use crate::model::result::Grade;
use crate::workflows::class::{Built, Solution, Workshop};

/// Tells staff what is going on.
pub(crate) trait Progress: Sync {
    /// A new step starts, with this many cases if that is known.
    fn step(&self, doing: &str, cases: usize);
    fn tick(&self);
}

/// Staff's solution, ready to be tried under any settings.
pub(crate) struct Bench<'a> {
    path: &'a Path,
    /// Its sandbox serves every build and run.
    grader: Grader,
    workshop: Workshop,
    progress: &'a dyn Progress,
}

/// One of staff's compilers, graded.
pub(crate) struct Tried {
    pub grade: Grade,
    ledger: Ledger,
    profile: Profile,
    pub checks_types: bool,
}

impl<'a> Bench<'a> {
    /// Builds the solution, if `path` is a project's folder.
    pub fn new(path: &'a Path, course: &Course, progress: &'a dyn Progress) -> Result<Self> {
        let is_project = is_project(path, course);
        let settings = Build {
            solution: is_project.then(|| path.into()),
            ..course.build.clone()
        };
        let bench = Self {
            path,
            grader: grader_for(path, afresh(course))?,
            workshop: Workshop::new(settings, Vec::new())?,
            progress,
        };
        if is_project {
            progress.step("Building the solution", 0);
            bench.solution()?;
        }
        Ok(bench)
    }

    pub fn try_solution(&self, course: &Course) -> Result<Tried> {
        let grader = self.grader.with_course(afresh(course));
        let built = self.solution()?.map(|solution| &solution.built);
        self.try_compiler("Grading the solution", self.path, built, &grader)
    }

    /// Grades the handout as students will be graded. `None` if no case counts for it.
    pub fn try_handout(&self, path: &Path, as_detected: &Course) -> Result<Option<Tried>> {
        let doing = "Grading the handout";
        let tried = if is_project(path, as_detected) {
            let grader = self.grader.with_course(as_detected.clone());
            self.progress.step("Building the handout", 0);
            let built = self.workshop.build_folder(path, &grader)?;
            self.try_compiler(doing, path, Some(&built), &grader)
        } else {
            self.try_compiler(doing, path, None, &grader_for(path, as_detected.clone())?)
        };
        match tried {
            Err(error) if error.is::<NothingGraded>() => Ok(None),
            tried => tried.map(Some),
        }
    }

    fn solution(&self) -> Result<Option<&Solution>> {
        self.workshop.solution(&self.grader)
    }

    /// Grades what was `built` from `path`, or else `path` itself.
    fn try_compiler(
        &self,
        doing: &str,
        path: &Path,
        built: Option<&Built>,
        grader: &Grader,
    ) -> Result<Tried> {
        let (course, plan) = (&grader.course, whole_plan(&grader.course)?);
        self.progress.step(doing, plan.case_count());
        let compiler = prepare(path, built, grader)?;
        let mut draft = Draft::of(&plan, &compiler, Vec::new(), &|| self.progress.tick())?;
        draft.add_tests(|command| {
            self.progress.step(&format!("Running `{command}`"), 0);
            let expected = self.workshop.expected(command, grader)?;
            match expected.context("a group has a `command`, so --solution must be a folder")? {
                expected if path == self.path => Ok(expected),
                _ => self.workshop.run_tests(built, command, grader),
            }
        })?;
        let (mut grade, ledger) = draft.finish(course)?;
        // Staff are doing just what this one asks for.
        let uncalibrated = plan.tasks.warning();
        grade
            .warnings
            .retain(|it| Some(it) != uncalibrated.as_ref());
        if let Some(built) = built {
            grade = built.as_if_in(path, &grade)?;
        }
        Ok(Tried {
            checks_types: compiler.checks_types,
            profile: compiler.profile,
            grade,
            ledger,
        })
    }
}

impl Tried {
    /// The settings with all that was detected set, and with no search for bugs.
    pub fn as_detected(&self, course: &Course) -> Result<Course> {
        let edition = self.grade.implementation.edition.as_ref();
        let edition = edition.map(|it| course::edition_named(course.language, it));
        let mut course = Course {
            profile: Some(self.profile.clone()),
            edition: edition.transpose()?,
            type_checker: Some(self.checks_types),
            ..afresh(course)
        };
        course.limits.experiments = Some(0);
        Ok(course)
    }

    /// The result under a `course` that differs only in its rubric and in what was detected.
    pub fn under(&self, course: &Course) -> Result<Grade> {
        let grade = self
            .ledger
            .rescore_on_trust(&self.grade, &whole_plan(course)?, course)?;
        grade.context("the course file does not hold the settings that were used")
    }
}

fn whole_plan(course: &Course) -> Result<Plan> {
    Plan::for_marker(
        Marker::Autograder,
        course,
        course.suite()?,
        &Selection::default(),
    )
}

/// What an earlier calibration found is found afresh, and nothing goes untried.
fn afresh(course: &Course) -> Course {
    let mut course = course.clone();
    course.leave_out.retain(|entry| entry.calibrated.is_none());
    course.handout.clear();
    course.limits.deadline = None;
    course
}

/// A profile may hand a folder to an interpreter, and then there is nothing to build.
fn is_project(path: &Path, course: &Course) -> bool {
    path.is_dir()
        && course
            .profile
            .as_ref()
            .is_none_or(Profile::executes_implementation)
}

fn grader_for(path: &Path, course: Course) -> Result<Grader> {
    if is_project(path, &course) {
        return Grader::new(course, &[]);
    }
    let target = Target::parse(Some(path), course.language)?;
    Grader::for_target(course, &target, &[])
}

fn prepare<'g>(
    path: &Path,
    built: Option<&Built>,
    grader: &'g Grader,
) -> Result<Implementation<'g>> {
    match built {
        Some(built) => built.prepare(grader),
        None => {
            Implementation::prepare(grader, &Target::parse(Some(path), grader.course.language)?)
        }
    }
}
