//! The course, the sandbox and the tools of one run.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use oat_reference::Language;

use super::Target;
use crate::model::case::BUILT_IN;
use crate::model::course::Course;
use crate::system::process::Sandbox;
use crate::system::toolchain::{Tool, Toolchain};

/// What every implementation of one run shares.
pub struct Grader {
    pub course: Course,
    pub sandbox: Sandbox,
    /// `None` for a language without native code.
    pub toolchain: Option<Toolchain>,
    pub deadline: Option<Instant>,
}

impl Grader {
    /// Student code is kept from the course's files, and from `private` paths such as the reports.
    /// The course's deadline counts from now.
    pub fn new(course: Course, private: &[PathBuf]) -> Result<Self> {
        let secrets = secrets(&course, private);
        Self::forbidding(course, &secrets)
    }

    /// Like [`Grader::new`], for one target whose own folder may double as the suite's.
    pub fn for_target(course: Course, target: &Target, private: &[PathBuf]) -> Result<Self> {
        let folder = target.folder()?.canonicalize()?;
        let mut secrets = secrets(&course, private);
        let before = secrets.len();
        secrets.retain(|path| !path.canonicalize().is_ok_and(|path| path == folder));
        if secrets.len() < before {
            for language in course.languages() {
                secrets.extend(crate::model::case::files_under(&folder, language)?);
            }
        }
        Self::forbidding(course, &secrets)
    }

    /// The grader of a further language of the course, with the same sandbox and deadline.
    pub(crate) fn for_language(&self, language: &'static dyn Language) -> Result<Self> {
        Ok(self.with_course(self.course.in_language(language)?))
    }

    /// A grader for other settings, with the same sandbox and deadline.
    pub(crate) fn with_course(&self, course: Course) -> Self {
        let runtime = course.language.runtime();
        Self {
            toolchain: runtime.map(|runtime| Toolchain::new(&self.sandbox, runtime)),
            sandbox: self.sandbox.clone(),
            deadline: self.deadline,
            course,
        }
    }

    pub(crate) fn is_past_deadline(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether this machine has these versions of these tools, which a result has recorded.
    pub(crate) fn has_tools(&self, versions: &BTreeMap<String, String>) -> bool {
        Tool::ALL.into_iter().all(|tool| {
            let here = || self.toolchain.as_ref()?.version(tool).ok();
            (versions.get(tool.name())).is_none_or(|version| here().as_ref() == Some(version))
        })
    }

    fn forbidding(course: Course, forbidden: &[PathBuf]) -> Result<Self> {
        let of_profile = course.profile.as_ref().map(|p| p.sandbox.clone());
        let settings = (course.sandbox.clone()).merged(of_profile.unwrap_or_default());
        let sandbox = Sandbox::new(&settings, forbidden)?;
        Ok(Self {
            toolchain: (course.language.runtime()).map(|runtime| Toolchain::new(&sandbox, runtime)),
            deadline: (course.limits.deadline).map(|limit| Instant::now() + limit.duration()),
            sandbox,
            course,
        })
    }
}

fn secrets(course: &Course, private: &[PathBuf]) -> Vec<PathBuf> {
    let suites = course.suites.iter().filter(|suite| *suite != BUILT_IN);
    let solution = course
        .build
        .solution
        .iter()
        .filter(|_| course.grades_with_solution());
    let of_staff = suites.chain(&course.file).chain(solution);
    of_staff.chain(private).cloned().collect()
}
