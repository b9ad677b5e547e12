//! Grades a class: finds the submissions, builds and grades each, and reports on them all.
//!
//! Each submission's record goes to disk as soon as it is known, and the class's reports are made
//! from the records there. So a run can resume, shards merge by copying records, and memory does
//! not hold more than a row for each student.

mod build;
mod compiler;
mod download;
mod files;
mod merge;
mod project;
mod record;
mod report;
mod roster;
mod store;
mod submission;
mod summary;

use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::Result;
use oat_reference::limits::STACK_BYTES;
use sha2::{Digest, Sha256};

use self::download::{Download, Submission};
pub use self::merge::{is_class, merge};
use self::project::Recipe;
pub use self::record::Status;
pub use self::report::{Gradebook, GradebookArgs, publish, terminal};
pub use self::store::Store;
pub use self::submission::grade_alone;
use self::summary::Heading;
pub use self::summary::Summary;
use crate::base::text;
use crate::engine::grading::{Plan, Selection};
use crate::engine::implementation::Grader;
use crate::model::course::Course;
use crate::model::result::{SCHEMA, Shard};
use crate::system::process;

/// How many submissions are open at once, however many workers share their cases.
const MAX_OPEN: usize = 16;

pub struct Class {
    grader: Grader,
    plan: Plan,
    recipe: Recipe,
    /// Only this shard's.
    submissions: Vec<Submission>,
    heading: Heading,
    pub store: Store,
    /// Whether results of an earlier run are reused.
    pub resumes: bool,
    reused: AtomicUsize,
}

impl Class {
    pub fn open(
        directory: &Path,
        out: &Path,
        course: Course,
        selection: &Selection,
        shard: Option<Shard>,
    ) -> Result<Self> {
        let plan = Plan::new(&course, course.suite()?, selection)?;
        let recipe = Recipe::new(course.build.clone())?;
        Store::check_apart(out, directory)?;
        let mut private = vec![out.to_owned()];
        private.extend(
            (course.build.skeleton.iter())
                .chain(&course.build.overlay)
                .cloned(),
        );
        let ours = [&private[..], &course.suites, course.file.as_slice()].concat();
        let download = Download::open(directory, &ours)?;
        let store = Store::open(out)?;
        private.extend(download.locations);

        let ids = download.submissions.iter().map(|s| s.sender.id.clone());
        let heading = Heading {
            schema: SCHEMA,
            language: course.language.name().into(),
            max_score: plan.max_score(),
            min_score: course.min_score,
            fingerprint: digest((&plan.fingerprint, &recipe.terms)),
            shard,
            submissions: ids.collect(),
            ignored: download.warnings,
        };
        let submissions = (download.submissions.into_iter().enumerate())
            .filter(|(position, _)| shard.is_none_or(|shard| shard.takes(*position)))
            .map(|(_, submission)| submission);
        Ok(Self {
            grader: Grader::new(course, &private)?,
            submissions: submissions.collect(),
            plan,
            recipe,
            heading,
            store,
            resumes: true,
            reused: AtomicUsize::new(0),
        })
    }

    pub fn size(&self) -> usize {
        self.submissions.len()
    }

    /// How many results so far were those of an earlier run.
    pub fn reused(&self) -> usize {
        self.reused.load(Relaxed)
    }

    /// Writes every submission's record and reports. `tick` is called once for each.
    ///
    /// The threads here only feed the rayon pool and wait. As tasks of that pool, they would
    /// start another submission whenever they waited, and hold any number open.
    pub fn grade(&self, tick: &(dyn Fn() + Sync)) -> Result<Summary> {
        self.store.withdraw_summary()?;
        let queue = Mutex::new(self.submissions.iter());
        let next = || queue.lock().ok()?.next();
        let feed = || {
            let done = std::iter::from_fn(next).try_for_each(|submission| {
                let record = self.record_of(submission);
                anyhow::ensure!(
                    process::interruption().is_none(),
                    process::Error::Interrupted
                );
                self.store.save(&record, self.heading.max_score)?;
                tick();
                Ok(())
            });
            // After a failure, the other threads find nothing more to start.
            done.inspect_err(|_| while next().is_some() {})
        };
        std::thread::scope(|scope| {
            let feeder = || std::thread::Builder::new().stack_size(STACK_BYTES);
            let feeders = (0..rayon::current_num_threads().min(MAX_OPEN))
                .map(|_| feeder().spawn_scoped(scope, feed))
                .collect::<Result<Vec<_>, _>>()?;
            (feeders.into_iter()).try_for_each(|thread| {
                (thread.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
        })?;
        Summary::of(self.heading.clone(), &self.store)
    }
}

fn digest(terms: impl std::fmt::Debug) -> String {
    text::hex(&Sha256::digest(format!("{terms:?}")))
}
