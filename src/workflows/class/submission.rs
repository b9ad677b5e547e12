//! Takes one submission from its files to its record.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Instant;

use anyhow::{Context, Result, anyhow, ensure};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::build::{Blame, Built, build};
use super::files::{Content, Files};
use super::project::{HandedIn, Project, Recipe, mentions};
use super::record::{Evidence, Problem, Record, Sender, Status};
use crate::base::text;
use crate::engine::grading::{self, Ledger, Plan, Selection};
use crate::engine::implementation::{Grader, Implementation, NeverStarts, Target};
use crate::model::course::Course;
use crate::model::result::{CaseResult, Grade};
use crate::system::process;

/// What every submission of a run is built and graded with.
pub(super) struct Examiner {
    pub grader: Grader,
    pub plan: Plan,
    pub recipe: Recipe,
    blame: Blame,
    /// Whether the skeleton gives a compiler with no file of a student's.
    skeleton_builds: OnceLock<bool>,
}

impl Examiner {
    /// Student code is kept from the `private` paths.
    pub fn new(course: Course, plan: Plan, recipe: Recipe, private: Vec<PathBuf>) -> Result<Self> {
        Ok(Self {
            grader: Grader::new(course, &private)?,
            plan,
            recipe,
            blame: Blame::new(private),
            skeleton_builds: OnceLock::new(),
        })
    }

    /// Builds the project, and runs the cases that are not `known` yet.
    pub fn examine(&self, project: &Project, known: Vec<CaseResult>) -> Result<(Grade, Evidence)> {
        let built = self.build_own_work(project)?;
        let target = Target::File(built.executable.clone());
        let graded = || {
            let mut compiler = Implementation::prepare_in(&self.grader, &target, &built.folder())?;
            compiler.notes.splice(..0, built.notes.iter().cloned());
            let grade = grading::grade_rest(&self.plan, &compiler, known, &|| ())?;
            let ledger = Ledger::of(&grade, &self.plan, &compiler);
            anyhow::Ok((grade, ledger))
        };
        let graded = graded().map_err(|error| explained(error, &built))?;
        let (grade, ledger) = anonymous(&graded, &built)?;
        let evidence = Evidence {
            ledger,
            doubts: built.doubts,
            fuller_result: None,
        };
        Ok((grade, evidence))
    }

    /// Shows that this machine can build the homework, if staff have given their solution.
    pub fn try_solution(&self) -> Result<()> {
        let Some(path) = &self.recipe.build.solution else {
            return Ok(());
        };
        let tried = || {
            if path.is_file() && !Content::on_disk(path)?.is_archive(path) {
                return Ok(());
            }
            let built = build_folder(path, &self.grader)?;
            let target = Target::File(built.executable.clone());
            let prepared = Implementation::prepare_in(&self.grader, &target, &built.folder());
            prepared.map(drop).map_err(|error| explained(error, &built))
        };
        tried().with_context(|| {
            let path = path.display();
            format!("staff's solution {path} does not work here, so no submission was built")
        })
    }

    pub fn is_past_deadline(&self) -> bool {
        (self.grader.deadline).is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Files that replace none of the skeleton's count only if the build shows that it uses them.
    fn build_own_work(&self, project: &Project) -> Result<Built> {
        if !project.only_adds {
            return self.build(project);
        }
        let bare = || self.recipe.bare().and_then(|bare| self.build(&bare));
        let unused = format!(
            "none of its files ({}) replaces one of the skeleton's, so the skeleton would be \
             graded in their place: give them the names that the skeleton expects",
            super::report::some_of(&project.listing.used)
        );
        ensure!(!self.skeleton_builds.get_or_init(|| bare().is_ok()), unused);
        self.build(project).map_err(|mut error| {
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

    fn build(&self, project: &Project) -> Result<Built> {
        // A build takes its turn in the pool, like a case.
        rayon::scope(|_| build(project, &self.recipe, &self.grader, &self.blame))
    }
}

/// Builds a copy of a project of staff's, such as their solution, as a submission would be built.
pub(crate) fn build_folder(folder: &Path, grader: &Grader) -> Result<Built> {
    let recipe = Recipe::new(grader.course.build.clone())?;
    let project = recipe.assemble_for_staff(Files::at(folder)?)?;
    build(&project, &recipe, grader, &Blame::default()).map_err(|error| {
        match error
            .downcast_ref::<Problem>()
            .and_then(|it| it.build_log.as_ref())
        {
            Some(log) => anyhow!("{error}\n{}", log.trim_end()),
            None => error,
        }
    })
}

/// Grades one submission that is in no class. No later run will go on with it, so a result that
/// the deadline cut short stands. Its student reads the result at once and can hand in again, so
/// a submission with no compiler in it gets a zero that says so.
pub fn grade_alone(folder: &Path, course: Course, mut private: Vec<PathBuf>) -> Result<Record> {
    let plan = Plan::new(&course, course.suite()?, &Selection::default())?;
    let recipe = Recipe::new(course.build.clone())?;
    let handed_in = HandedIn {
        files: Files::at(folder)?,
        is_from_canvas: false,
    };
    private.push(folder.canonicalize()?);
    let examiner = Examiner::new(course, plan, recipe, private)?;
    Ok(match examiner.recipe.assemble(&handed_in) {
        Ok(project) => Record::of(
            Sender::default(),
            &project,
            examiner.examine(&project, vec![]),
        ),
        Err(error) => Record::failed(Sender::default(), error),
    })
}

fn anonymous<T: Serialize + DeserializeOwned>(value: &T, built: &Built) -> Result<T> {
    Ok(serde_json::from_str(
        &built.anonymous(&serde_json::to_string(value)?),
    )?)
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
