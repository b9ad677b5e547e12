//! Fits the grading to a course, by what staff's own solution and handout do.

mod course_file;

use std::path::Path;

use anyhow::{Context, Result, ensure};

pub(crate) use self::course_file::CourseFile;
use crate::base::text;
use crate::engine::grading::{self, Ledger, NothingGraded, Plan, Selection};
use crate::engine::implementation::{Grader, Implementation, Target};
use crate::model::case::Expect;
use crate::model::course::{self, Course};
use crate::model::profile::Profile;
use crate::model::result::{CaseResult, Grade, Verdict};
use crate::workflows::class;

/// A kind with fewer cases than this is too small to call the solution broken in it.
const TELLING_CASES: usize = 10;

const HANDOUT_REASON: &str = "the untouched handout already passes it";

/// Picks out cases by what they expect.
type Kind = fn(Expect) -> bool;

/// One of staff's compilers, graded.
pub(crate) struct Tried {
    pub grade: Grade,
    ledger: Ledger,
    /// The settings that it was graded with.
    course: Course,
    profile: Profile,
    pub checks_types: bool,
}

/// Cases that are left out for one reason.
pub(crate) struct Excuse {
    pub reason: String,
    pub cases: Vec<String>,
}

impl Tried {
    /// Grades an executable, or builds a project's folder and grades that.
    pub fn of(path: &Path, course: &Course, tick: &(dyn Fn() + Sync)) -> Result<Self> {
        let mut course = course.clone();
        // What an earlier calibration found is found afresh, and nothing goes untried.
        course.leave_out.retain(|entry| entry.calibrated.is_none());
        course.limits.deadline = None;
        let plan = Plan::new(&course, course.suite()?, &Selection::default())?;
        let grade = |implementation: Implementation| {
            let grade = grading::grade(&plan, &implementation, tick)?;
            Ok(Self {
                ledger: Ledger::of(&grade, &plan, &implementation),
                course: implementation.grader.course.clone(),
                checks_types: implementation.checks_types,
                profile: implementation.profile,
                grade,
            })
        };
        // A profile may hand a folder to an interpreter, and then there is nothing to build.
        let is_run_as_it_is = |profile: &Profile| !profile.executes_implementation();
        if !path.is_dir() || course.profile.as_ref().is_some_and(is_run_as_it_is) {
            let target = Target::parse(Some(path), course.language)?;
            let grader = Grader::for_target(course, &target, &[])?;
            return grade(Implementation::prepare(&grader, &target)?);
        }
        let grader = Grader::new(course, &[])?;
        let built = class::build_folder(path, &grader)?;
        let target = Target::File(built.executable.clone());
        let mut tried = grade(Implementation::prepare_in(
            &grader,
            &target,
            &built.folder(),
        )?)?;
        let within = built.executable.strip_prefix(built.folder())?;
        tried.rename(&built.executable, &path.join(within));
        Ok(tried)
    }

    /// Names the compiler where staff would build it, since the copy that was graded is gone.
    fn rename(&mut self, copy: &Path, original: &Path) {
        let Grade {
            cases,
            bugs,
            implementation,
            ..
        } = &mut self.grade;
        implementation.name = original.display().to_string();
        let [copy, original] =
            [copy, original].map(|it| text::shell_line([&*it.to_string_lossy()]));
        let of_cases = cases.iter_mut().filter_map(|case| case.failure.as_mut());
        let experiments = bugs.iter_mut().filter_map(|bug| bug.experiment.as_mut());
        for failure in of_cases.chain(experiments.map(|it| &mut it.failure)) {
            failure.reproduce = failure.reproduce.replace(&copy, &original);
        }
    }

    /// Grades the handout as students will be graded. `None` if no case counts for it.
    pub fn handout(
        &self,
        path: &Path,
        course: &Course,
        tick: &(dyn Fn() + Sync),
    ) -> Result<Option<Self>> {
        match Self::of(path, &self.as_detected(course)?, tick) {
            Err(error) if error.is::<NothingGraded>() => Ok(None),
            tried => tried.map(Some),
        }
    }

    fn as_detected(&self, course: &Course) -> Result<Course> {
        let edition = self.grade.implementation.edition.as_ref();
        let edition = edition.map(|it| course::edition_named(course.language, it));
        Ok(Course {
            profile: Some(self.profile.clone()),
            edition: edition.transpose()?,
            type_checker: Some(self.checks_types),
            ..course.clone()
        })
    }

    /// Refuses a solution whose failures would excuse most of the homework, or of a part of it.
    pub fn require_mostly_right(&self) -> Result<()> {
        let parts: [(Kind, _, _); 4] = [
            (|_| true, "cases", "Check --lang, --profile and the path"),
            (
                |expect| expect == Expect::TypeError,
                "ill-typed programs",
                "If the homework has no type checker, give --type-checker no",
            ),
            (
                Expect::runs,
                "programs that run",
                "If the homework has no code generation, give --stage types",
            ),
            (
                |expect| expect == Expect::SyntaxError,
                "syntax errors",
                "Check that the profile knows how the compiler reports one",
            ),
        ];
        for (index, (kind, what, advice)) in parts.into_iter().enumerate().rev() {
            let of_kind = || self.graded().filter(|case| kind(case.expect));
            let (total, failed) = (
                of_kind().count(),
                of_kind().filter(|it| it.loses_credit()).count(),
            );
            ensure!(
                2 * failed <= total || (index > 0 && total < TELLING_CASES),
                "the solution fails {failed} of the {total} {what}, which is too many to excuse, so \
                 nothing was written. {advice}."
            );
        }
        Ok(())
    }

    /// The cases that the solution fails, by its bugs.
    pub fn failures(&self) -> Vec<Excuse> {
        let excuses = self.grade.bugs.iter().map(|bug| {
            let mut cases = bug.cases.clone();
            cases.sort();
            Excuse {
                reason: format!("the course's own solution fails it: {}", bug.title),
                cases,
            }
        });
        excuses.collect()
    }

    /// The cases that both the handout and this solution pass.
    pub fn passes_shared_with(&self, handout: &Self) -> Result<Option<Excuse>> {
        let passes =
            |grade: &Grade, id| grade.case(id).is_some_and(|it| it.verdict == Verdict::Pass);
        let earned = self.graded().filter(|case| !case.loses_credit());
        let (free, left): (Vec<_>, Vec<_>) = earned.partition(|it| passes(&handout.grade, &it.id));
        ensure!(
            !left.is_empty(),
            "the handout passes every case that the solution does, so nothing would be left to \
             grade, and nothing was written. Check that --handout is the code that students start from."
        );
        Ok((!free.is_empty()).then(|| Excuse {
            reason: HANDOUT_REASON.into(),
            cases: free.into_iter().map(|case| case.id.clone()).collect(),
        }))
    }

    /// The result under the `calibrated` course, from the verdicts that are known. What was
    /// detected is now set, which changes no verdict.
    pub fn under(&self, calibrated: &Course) -> Result<Grade> {
        let course = Course {
            profile: self.course.profile.clone(),
            edition: self.course.edition,
            type_checker: self.course.type_checker,
            limits: self.course.limits,
            ..calibrated.clone()
        };
        let plan = Plan::new(&course, course.suite()?, &Selection::default())?;
        let grade = (self.ledger).rescore(&self.grade, &plan, &Grader::new(course, &[])?)?;
        grade.context("the course file does not hold the settings that were used")
    }

    fn graded(&self) -> impl Iterator<Item = &CaseResult> {
        self.grade.cases.iter().filter(|case| case.graded)
    }
}
