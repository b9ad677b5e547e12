//! What `--watch` looks at: everything that a result depends on.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs::{self, Metadata};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::grade::Job;
use super::stale;
use crate::base::text;
use crate::model::course::Course;
use crate::system::archive::{Content, has_extension};
use crate::system::process;

/// How many files of one folder are looked at, those nearest to its top first.
const MAX_FILES: usize = 5000;

/// What machine code may start, load or link with. Its source matters only once it is built.
const USED_BY_NATIVE: &str = "a c class h jar js ll py s sh so";

/// A log may well be a record of this very run, which would then never end.
const UNUSED_BY_SCRIPTS: &str = "log md out pdf tmp txt";

/// No build of a student's goes there.
const SYSTEM: [&str; 6] = ["/bin", "/etc", "/lib", "/nix", "/snap", "/usr"];

/// The state of the compiler, of what it can use, and of the course.
#[derive(Default, PartialEq)]
pub struct Watched {
    files: BTreeMap<PathBuf, Stamp>,
    /// The settings as they are read now, or why they cannot be.
    settings: String,
    /// The folders that hold too many files to look at all.
    crowded: BTreeSet<PathBuf>,
}

/// Tells one version of a file from the next.
#[derive(PartialEq)]
struct Stamp {
    identity: (u64, u64),
    size: u64,
    changed: (i64, i64),
}

impl Watched {
    /// `None` while there is no compiler.
    pub fn now(job: &Job, course: &Result<Course>) -> Option<Self> {
        let compiler = job.target.path().ok()?;
        let mut watched = Self {
            settings: match course {
                Ok(course) => format!("{:?}", (&course.profile, &course.file)),
                Err(error) => format!("{error:#}"),
            },
            ..Self::default()
        };
        let course = course.as_ref().unwrap_or(&job.course);
        let out = job.reports.out.iter().flat_map(|it| it.canonicalize());
        let own = Vec::from_iter(out.flat_map(|it| stale::report_paths(&it)));
        for path in course.suites.iter().chain(&course.file) {
            watched.add(path, &own, &|_, _| true);
        }

        let content = Content::on_disk(&compiler).ok()?;
        let script = (!content.is_native()).then(|| content.written().unwrap_or_default());
        let script = script.as_deref().map(String::from_utf8_lossy);
        let may_be_used = |path: &Path, file: &Metadata| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let is_data = path.extension().is_some() && !has_extension(path, UNUSED_BY_SCRIPTS);
            let is_used = |script: &str| is_data || script.contains(&*name);
            file.mode() & 0o111 != 0
                || script
                    .as_deref()
                    .map_or(has_extension(path, USED_BY_NATIVE), is_used)
        };
        let mut folders = BTreeSet::from_iter(process::needs_of_program(&compiler));
        folders.retain(|folder| !SYSTEM.iter().any(|it| folder.starts_with(it)));
        folders.extend(job.target.folder());
        let profiles = course.profile.iter().map(|it| &it.sandbox);
        folders.extend(
            profiles
                .chain([&course.sandbox])
                .flat_map(|it| it.allow_read.clone()),
        );
        for folder in BTreeSet::from_iter(folders.iter().flat_map(|it| it.canonicalize())) {
            watched.add(&folder, &own, &may_be_used);
        }

        let streams = ["/dev/stdout", "/dev/stderr"].map(|it| fs::metadata(it).ok());
        let streams = streams.map(|it| it.map(|file| Stamp::of(&file).identity));
        watched
            .files
            .retain(|_, it| !streams.contains(&Some(it.identity)));
        let stamp = Stamp::of(&compiler.metadata().ok()?);
        watched.files.insert(compiler, stamp);
        Some(watched)
    }

    /// Links are followed, as builds often leave one. `own` are the reports.
    fn add(&mut self, top: &Path, own: &[PathBuf], counts: &dyn Fn(&Path, &Metadata) -> bool) {
        let mut queue = VecDeque::from_iter(top.canonicalize());
        for _ in 0..MAX_FILES {
            let Some(path) = queue.pop_front() else {
                return;
            };
            match path.metadata() {
                Ok(file) if file.is_dir() => {
                    let entries = path.read_dir().into_iter().flatten().flatten();
                    let mut inside = Vec::from_iter(entries.map(|it| it.path()));
                    inside.retain(|it| !is_scratch(it) && !own.contains(it));
                    inside.sort();
                    queue.extend(inside);
                }
                Ok(file) if counts(&path, &file) => _ = self.files.insert(path, Stamp::of(&file)),
                Ok(_) | Err(_) => {}
            }
        }
        self.crowded.insert(top.into());
    }

    /// A sentence on each folder in which a change may be missed.
    pub fn gaps(&self) -> impl Iterator<Item = String> {
        self.crowded.iter().map(|folder| {
            let folder = text::one_line(folder.display().to_string());
            format!("In {folder}, only the {MAX_FILES} files nearest to the top are watched.\n")
        })
    }
}

/// What editors, version control and interpreters write by themselves.
fn is_scratch(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with(['.', '#']) || name.ends_with('~') || name == "__pycache__"
}

impl Stamp {
    fn of(file: &Metadata) -> Self {
        Self {
            identity: (file.dev(), file.ino()),
            size: file.size(),
            changed: (file.ctime(), file.ctime_nsec()),
        }
    }
}
