//! Takes one submission from its files to its record.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Result, anyhow, ensure};

use super::build::Built;
use super::mix::Work;
use super::project::{HandedIn, Project, Recipe, mentions};
use super::record::{Evidence, Problem, Record, Sender, Status};
use super::workshop::{Workshop, require_tasks_ready};
use crate::base::text;
use crate::engine::grading::{Draft, Marker, Plan, Selection};
use crate::engine::implementation::{Grader, NeverStarts};
use crate::model::course::Course;
use crate::model::result::{BuildFailure, CaseResult, Grade};
use crate::system::process;

/// What every submission of a run is built and graded with.
pub(super) struct Examiner {
    pub grader: Grader,
    pub plan: Plan,
    pub workshop: Workshop,
    /// Whether the skeleton gives a compiler with no file of a student's.
    skeleton_builds: OnceLock<bool>,
    /// Why staff's solution does not work here, if it does not.
    complaint: OnceLock<Option<String>>,
}

impl Examiner {
    /// Student code is kept from the `private` paths.
    pub fn new(course: Course, plan: Plan, recipe: Recipe, private: Vec<PathBuf>) -> Result<Self> {
        Ok(Self {
            grader: Grader::new(course, &private)?,
            plan,
            workshop: Workshop::with(recipe, private),
            skeleton_builds: OnceLock::new(),
            complaint: OnceLock::new(),
        })
    }

    /// Builds the project, and runs the cases that are not `known` yet.
    pub fn examine(&self, project: &Project, known: Vec<CaseResult>) -> Result<(Grade, Evidence)> {
        let built = match self.build_own_work(project) {
            Ok(built) => built,
            Err(error) => {
                let failure = self.failure_to_get_past(error)?;
                let draft = Draft::unbuilt(&self.plan, &self.grader.course, failure);
                return self.complete(draft, project, None);
            }
        };
        let graded = || {
            let mut compiler = built.prepare(&self.grader)?;
            compiler.notes.splice(..0, built.notes.iter().cloned());
            let draft = Draft::of(&self.plan, &compiler, known, &|| ())?;
            self.complete(draft, project, Some(&built))
        };
        built.anonymised(&graded().map_err(|error| explained(error, &built))?)
    }

    /// Shows that this machine can build the homework, if staff have given their solution.
    pub fn try_solution(&self) -> Result<()> {
        let tried = || match self.workshop.check(&self.plan, &self.grader)? {
            Some(solution) => {
                let prepared = solution.built.prepare(&self.grader);
                prepared
                    .map(drop)
                    .map_err(|it| explained(it, &solution.built))
            }
            None => Ok(()),
        };
        let complaint = self
            .complaint
            .get_or_init(|| Some(format!("{:#}", tried().err()?)));
        match complaint
            .as_ref()
            .zip(self.grader.course.build.solution.as_ref())
        {
            Some((why, path)) => Err(anyhow!(
                "staff's solution {} does not work here, so no submission was built: {why}",
                path.display()
            )),
            None => Ok(()),
        }
    }

    /// A build that fails through the student's fault leaves the tasks to be judged in their mixes.
    fn failure_to_get_past(&self, error: anyhow::Error) -> Result<BuildFailure> {
        let problem = error.downcast_ref::<Problem>();
        match problem.filter(|it| it.status == Status::BuildFailed) {
            Some(problem) if !self.grader.course.tasks().is_empty() => Ok(BuildFailure {
                reason: problem.reason.clone(),
                log: problem.build_log.clone().unwrap_or_default(),
            }),
            _ => Err(error),
        }
    }

    /// Adds what the submission's own compiler cannot give.
    fn complete(
        &self,
        mut draft: Draft,
        project: &Project,
        built: Option<&Built>,
    ) -> Result<(Grade, Evidence)> {
        let (workshop, grader) = (&self.workshop, &self.grader);
        draft.add_tests(|command| workshop.run_tests(built, command, grader))?;
        workshop.judge_tasks(&mut draft, Work::Submission(project), grader)?;
        let (grade, ledger) = draft.finish(&grader.course)?;
        let evidence = Evidence {
            ledger,
            doubts: built.map(|it| it.doubts.clone()).unwrap_or_default(),
            fuller_result: None,
        };
        Ok((grade, evidence))
    }

    /// Files that replace none of the skeleton's count only if the build shows that it uses them.
    fn build_own_work(&self, project: &Project) -> Result<Built> {
        let build = |project: &Project| self.workshop.build(project, &self.grader);
        if !project.only_adds {
            return build(project);
        }
        let bare = || self.workshop.recipe.bare().and_then(|bare| build(&bare));
        let unused = format!(
            "none of its files ({}) replaces one of the skeleton's, so the skeleton would be \
             graded in their place: give them the names that the skeleton expects",
            super::report::some_of(&project.listing.used)
        );
        ensure!(!self.skeleton_builds.get_or_init(|| bare().is_ok()), unused);
        build(project).map_err(|mut error| {
            if let Some(problem) = error.downcast_mut::<Problem>()
                && problem.status == Status::BuildFailed
            {
                let log = problem.build_log.as_deref().unwrap_or_default().as_bytes();
                let mut names = project
                    .listing
                    .used
                    .iter()
                    .filter_map(|it| it.rsplit('/').next());
                if !names.any(|name| mentions(log, name)) {
                    (problem.status, problem.reason) = (Status::Ungraded, unused);
                }
            }
            error
        })
    }
}

/// Grades one submission that is in no class. No later run will go on with it, so a result that
/// the deadline cut short stands. Its student reads the result at once and can hand in again, so
/// a submission with no compiler in it gets a zero that says so.
pub fn grade_alone(folder: &Path, course: Course, mut private: Vec<PathBuf>) -> Result<Record> {
    let everything = Selection::default();
    let plan = Plan::for_marker(Marker::Autograder, &course, course.suite()?, &everything)?;
    require_tasks_ready(&course, &plan)?;
    let recipe = Recipe::new(course.build.clone())?;
    let handed_in = HandedIn::at(folder)?;
    private.push(folder.canonicalize()?);
    private.extend(course.build.solution.clone());
    let examiner = Examiner::new(course, plan, recipe, private)?;
    Ok(match examiner.workshop.recipe.assemble(&handed_in) {
        Ok(project) => Record::of(
            Sender::default(),
            &project,
            examiner.examine(&project, vec![]),
        ),
        Err(error) => Record::failed(Sender::default(), error),
    })
}

/// A [`Problem`] is one that the same submission will have again on this machine.
fn explained(error: anyhow::Error, built: &Built) -> anyhow::Error {
    let message = built.anonymous(&format!("{error:#}"));
    match (error.downcast_ref(), error.downcast_ref()) {
        (Some(process::Error::CannotStart { program, source }), _)
            if *program == built.executable && source.raw_os_error() == Some(libc::ENOEXEC) =>
        {
            Problem::new(Status::NoCompiler, message).into()
        }
        (_, Some(NeverStarts { missing, said })) => {
            let reason = format!(
                "the compiler needs `{missing}`, which neither this machine nor the submission \
                 has: install it and run again, or ask the student for it"
            );
            anyhow::Error::new(Problem {
                build_log: Some(built.anonymous(&text::printable(said))),
                ..Problem::new(Status::Ungraded, built.anonymous(&reason))
            })
        }
        _ => anyhow!(message),
    }
}
