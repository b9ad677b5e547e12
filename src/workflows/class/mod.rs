//! Grades a class: finds the submissions, builds and grades each, and reports on them all.
//!
//! Each submission's record goes to disk as soon as it is known, and the class's reports are made
//! from the records there. So a run can resume, shards merge by copying records, and memory does
//! not hold more than a row for each student.

mod build;
mod course_tests;
mod download;
mod files;
mod marks;
mod matching;
mod merge;
mod mix;
mod preview;
mod project;
mod record;
mod report;
mod resume;
mod roster;
mod shared_failure;
mod spelling;
mod spreadsheet;
mod store;
mod submission;
mod summary;
mod tally;
mod workshop;

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::Result;
use oat_reference::limits::STACK_BYTES;
use sha2::{Digest, Sha256};

pub(crate) use self::build::Built;
use self::download::{Download, Submission};
use self::marks::{Manual, Sheet};
pub use self::merge::{is_class, merge};
pub(crate) use self::mix::{Handout, grade_compiler};
pub(crate) use self::preview::preview;
use self::project::Recipe;
pub use self::record::Status;
pub use self::report::{Gradebook, GradebookArgs, publish, terminal};
use self::roster::Roster;
pub use self::store::Store;
use self::submission::Examiner;
pub use self::submission::grade_alone;
use self::summary::Heading;
pub use self::summary::Summary;
pub(crate) use self::workshop::{Solution, Workshop, require_tasks_ready, source_of_solution};
use crate::base::text;
use crate::engine::grading::{Marker, Plan, Selection};
use crate::model::course::Course;
use crate::model::result::{SCHEMA, Shard};
use crate::system::process;

/// How many submissions are open at once, however many workers share their cases.
const MAX_OPEN: usize = 16;

pub struct Class {
    examiner: Examiner,
    /// Only this shard's.
    submissions: Vec<Submission>,
    heading: Heading,
    pub store: Store,
    /// Whether results of an earlier run are reused.
    pub resumes: bool,
    /// Whether the scoring, the cases or the roster differ from those of the earlier run. Then
    /// staff want to see that change, so what failed or timed out is not tried again.
    only_rescores: bool,
    reused: AtomicUsize,
    untried: AtomicUsize,
}

/// What is known of a class before anything is built.
struct Intake {
    plan: Plan,
    recipe: Recipe,
    download: Download,
    /// What student code may not read.
    private: Vec<PathBuf>,
}

impl Intake {
    fn open(
        directory: &Path,
        out: Option<&Path>,
        course: &Course,
        selection: &Selection,
        roster: Option<&Roster>,
    ) -> Result<Self> {
        let plan = Plan::for_marker(Marker::Class, course, course.suite()?, selection)?;
        let build = &course.build;
        require_tasks_ready(course, &plan)?;
        let mut recipe = Recipe::new(build.clone())?;
        if let Some(path) = source_of_solution(build)?.filter(|_| course.grades_with_solution()) {
            recipe.terms += &recipe.assemble_for_staff(path)?.files.digest()?;
        }
        out.map(|out| Store::check_apart(out, directory))
            .transpose()?;
        let of_staff = [&build.skeleton, &build.overlay, &build.solution];
        let mut private: Vec<_> = of_staff.into_iter().flatten().cloned().collect();
        private.extend(out.map(Path::to_owned));
        let ours = [&private[..], &course.suites, course.file.as_slice()].concat();
        let download = Download::open(directory, &ours, roster)?;
        private.extend(download.locations.iter().cloned());
        Ok(Self {
            plan,
            recipe,
            download,
            private,
        })
    }
}

impl Class {
    pub fn open(
        directory: &Path,
        out: &Path,
        course: Course,
        selection: &Selection,
        shard: Option<Shard>,
    ) -> Result<Self> {
        Self::open_for(None, directory, out, course, selection, shard)
    }

    /// Like [`Class::open`], with a roster that helps to read the names in the download.
    pub(crate) fn open_for(
        gradebook: Option<&Gradebook>,
        directory: &Path,
        out: &Path,
        course: Course,
        selection: &Selection,
        shard: Option<Shard>,
    ) -> Result<Self> {
        let roster = gradebook.and_then(Gradebook::roster);
        let Intake {
            plan,
            recipe,
            download,
            private,
        } = Intake::open(directory, Some(out), &course, selection, roster)?;
        let store = Store::open(out)?;
        let ids = download.submissions.iter().map(|s| s.sender.id.clone());
        let manual = plan.by_staff.iter().filter(|group| group.manual);
        let manual = manual.map(|group| Manual {
            name: group.name.clone(),
            points: group.points,
        });
        let heading = Heading {
            schema: SCHEMA,
            language: course.language.name().into(),
            max_score: plan.max_score(),
            min_score: course.min_score,
            fingerprint: digest((&plan.fingerprint, &recipe.terms)),
            shard,
            submissions: ids.collect(),
            ignored: download.warnings,
            roster: gradebook.and_then(Gradebook::digest),
            manual: manual.collect(),
            has_solution: course.build.solution.is_some(),
        };
        let terms = |it: &Heading| (it.fingerprint.clone(), it.min_score, it.roster.clone());
        Ok(Self {
            examiner: Examiner::new(course, plan, recipe, private)?,
            submissions: in_shard(download.submissions, shard),
            only_rescores: store
                .heading()
                .is_some_and(|it| terms(&it) != terms(&heading)),
            heading,
            store,
            resumes: true,
            reused: AtomicUsize::new(0),
            untried: AtomicUsize::new(0),
        })
    }

    pub fn size(&self) -> usize {
        self.submissions.len()
    }

    /// How many results so far were those of an earlier run.
    pub fn reused(&self) -> usize {
        self.reused.load(Relaxed)
    }

    /// How many submissions gave no compiler in an earlier run, and were not tried again.
    pub(crate) fn untried(&self) -> usize {
        self.untried.load(Relaxed)
    }

    /// Writes every submission's record and reports. `tick` is called once for each.
    pub fn grade(&self, tick: &(dyn Fn() + Sync)) -> Result<Summary> {
        let sheet = || Sheet::open(&self.store.folder, &self.heading.manual);
        // A bad mark shows at once. The sheet is read again, since staff may mark meanwhile.
        sheet()?;
        self.store.withdraw_summary()?;
        for_each(self.submissions.iter(), |submission| {
            let record = self.record_of(submission)?;
            check_interruption()?;
            self.store.save(&record, self.heading.max_score)?;
            tick();
            Ok(())
        })?;
        Summary::of(self.heading.clone(), &self.store, sheet()?)
    }
}

/// Does the `work` for a few submissions at a time, and starts no more after a failure.
///
/// The threads here only feed the rayon pool and wait. As tasks of that pool, they would start
/// another submission whenever they waited, and hold any number open.
fn for_each<'a>(
    submissions: impl Iterator<Item = &'a Submission> + Send,
    work: impl Fn(&'a Submission) -> Result<()> + Sync,
) -> Result<()> {
    let queue = Mutex::new(submissions);
    let next = || queue.lock().ok()?.next();
    let feed = || {
        let done = std::iter::from_fn(next)
            .try_for_each(|it| check_interruption().and_then(|()| work(it)));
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
    })
}

fn check_interruption() -> Result<()> {
    anyhow::ensure!(
        process::interruption().is_none(),
        process::Error::Interrupted
    );
    Ok(())
}

fn in_shard(submissions: Vec<Submission>, shard: Option<Shard>) -> Vec<Submission> {
    let numbered = submissions.into_iter().enumerate();
    let own = numbered.filter(|(position, _)| shard.is_none_or(|shard| shard.takes(*position)));
    own.map(|(_, submission)| submission).collect()
}

fn digest(terms: impl std::fmt::Debug) -> String {
    text::hex(&Sha256::digest(format!("{terms:?}")))
}
