//! Takes one submission from its files to its record.

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use anyhow::{Context, Result, anyhow, ensure};

use super::build::{Built, build};
use super::download::Submission;
use super::files::Files;
use super::project::{Project, Recipe};
use super::record::{Problem, Record, Sender, Status};
use super::{Class, digest};
use crate::engine::grading::{self, Plan, Selection};
use crate::engine::implementation::{Grader, Implementation, Target};
use crate::model::course::Course;
use crate::model::result::{Grade, Verdict};
use crate::system::process;

const PAST_DEADLINE: &str = "the deadline passed first: run the same command again to go on";

impl Class {
    pub(super) fn record_of(&self, submission: &Submission) -> Record {
        let sender = submission.sender.clone();
        match self.result_of(submission) {
            Ok((key, grade)) => Record::graded(sender, Some(key), grade),
            Err(error) => Record::failed(sender, error),
        }
    }

    /// The result, and the key under which it can be reused.
    fn result_of(&self, submission: &Submission) -> Result<(String, Grade)> {
        let project = self.recipe.assemble(&submission.files)?;
        let content = project.files.digest()?;
        let course = &self.grader.course;
        let key = digest((
            (&self.heading.fingerprint, &content, &project.notes),
            (&course.sandbox, self.grader.sandbox.missing_protections()),
            (course.min_score, &course.flags),
        ));
        let earlier = self.resumes.then(|| self.store.load(&submission.sender.id));
        if let Some(grade) = earlier.and_then(|record| record.ok()?.reusable_for(&key)) {
            self.reused.fetch_add(1, Relaxed);
            return Ok((key, grade));
        }

        ensure!(!self.is_past_deadline(), PAST_DEADLINE);
        let mut grade = build_and_grade(&project, &self.recipe, &self.grader, &self.plan)?;
        let is_cut_short = grade.cases.iter().any(|c| c.verdict == Verdict::NotRun);
        ensure!(!(is_cut_short && self.is_past_deadline()), PAST_DEADLINE);
        // Two builds of one source need not give the same bytes.
        grade.implementation.digest = content;
        Ok((key, grade))
    }

    fn is_past_deadline(&self) -> bool {
        (self.grader.deadline).is_some_and(|deadline| Instant::now() >= deadline)
    }
}

/// Grades one submission that is in no class. No later run will go on with it, so a result that
/// the deadline cut short stands.
pub fn grade_alone(folder: &Path, course: Course, mut private: Vec<PathBuf>) -> Result<Record> {
    let plan = Plan::new(&course, course.suite()?, &Selection::default())?;
    let recipe = Recipe::new(course.build.clone())?;
    let folder =
        (folder.canonicalize()).with_context(|| format!("cannot read {}", folder.display()))?;
    let files = Files::of_folder(&folder)?;
    private.push(folder);
    let grader = Grader::new(course, &private)?;
    let graded = (recipe.assemble(&files))
        .and_then(|project| build_and_grade(&project, &recipe, &grader, &plan));
    Ok(match graded {
        Ok(grade) => Record::graded(Sender::default(), None, grade),
        Err(error) => Record::failed(Sender::default(), error),
    })
}

fn build_and_grade(
    project: &Project,
    recipe: &Recipe,
    grader: &Grader,
    plan: &Plan,
) -> Result<Grade> {
    // A build takes its turn in the pool, like a case.
    let built = rayon::scope(|_| build(project, &recipe.build, grader))?;
    let target = Target::File(built.executable.clone());
    let grade = Implementation::prepare_in(grader, &target, &built.folder())
        .and_then(|implementation| grading::grade(plan, &implementation, &|| ()))
        .map_err(|error| explained(error, &built))?;
    let mut grade: Grade = serde_json::from_str(&built.anonymous(&serde_json::to_string(&grade)?))?;
    grade.implementation.notes.splice(..0, built.notes);
    Ok(grade)
}

/// A file that is no program at all is the student's problem. A missing interpreter may be ours.
fn explained(error: anyhow::Error, built: &Built) -> anyhow::Error {
    let message = built.anonymous(&format!("{error:#}"));
    match error.downcast_ref() {
        Some(process::Error::CannotStart { program, source })
            if *program == built.executable && source.raw_os_error() == Some(libc::ENOEXEC) =>
        {
            Problem::new(Status::NoCompiler, message).into()
        }
        _ => anyhow!(message),
    }
}
