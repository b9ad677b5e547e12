//! The work directory in which one project is laid out and its command runs.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::Result;

use super::compiler::is_program;
use crate::base::text;
use crate::engine::implementation::{Grader, having_the_machine, sharing_the_machine};
use crate::model::course::{Build, Seconds};
use crate::system::process::{Command, Limits, Outcome, WorkDir};
use crate::workflows::class::files::{Content, Node, has_extension};
use crate::workflows::class::project::{Project, has_compiler_name, is_makefile};

/// The project's folder within the work directory.
pub const FOLDER: &str = "submission";

const DEFAULT_CPU: Duration = Duration::from_secs(300);

/// The submitted files get one time, in the past, so that whatever is newer is the build's.
const SOURCE_AGE: Duration = Duration::from_secs(3600);

pub struct Site<'a> {
    pub project: &'a Project,
    settings: &'a Build,
    grader: &'a Grader,
    pub work: WorkDir,
    pub folder: PathBuf,
    laid_out: SystemTime,
}

impl<'a> Site<'a> {
    pub fn new(project: &'a Project, settings: &'a Build, grader: &'a Grader) -> Result<Self> {
        let work = grader.sandbox.work_dir()?;
        Ok(Self {
            project,
            settings,
            grader,
            folder: work.path().join(FOLDER),
            work,
            laid_out: SystemTime::now() - SOURCE_AGE,
        })
    }

    /// The compiler's path, if staff state it.
    pub fn stated(&self) -> Option<&'a Path> {
        self.settings.executable.as_deref()
    }

    /// Whether the file at this path of the project is new or changed since it was laid out.
    pub fn has_built(&self, path: &Path) -> bool {
        let time = self
            .folder
            .join(path)
            .metadata()
            .and_then(|it| it.modified());
        self.project.files.file(path).is_none() || time.is_ok_and(|time| time > self.laid_out)
    }

    /// Builds from nothing, and again alone if load may have decided how it went.
    pub fn build(&self, line: &str) -> Result<Outcome> {
        let attempt = || self.lay_out().and_then(|()| self.execute(line));
        match sharing_the_machine(attempt)? {
            outcome if outcome.deserves_retry() => having_the_machine(attempt),
            outcome => Ok(outcome),
        }
    }

    /// Runs the command on the files as they are.
    pub fn run(&self, line: &str) -> Result<Outcome> {
        sharing_the_machine(|| self.execute(line))
    }

    /// Removes a file of the project, unless the build has put a link on the way to it.
    pub fn remove(&self, path: &Path) -> Result<()> {
        let relative = Path::new(FOLDER).join(path);
        self.work.write(&relative, &[])?;
        Ok(fs::remove_file(self.work.path().join(relative))?)
    }

    pub fn lay_out(&self) -> Result<()> {
        self.work.clear()?;
        self.make_room_for(&Path::new(FOLDER).join(".placeholder"))?;
        for (path, node) in &self.project.files.0 {
            match node {
                Node::File(content) => self.write(path, content)?,
                _ => self.make_room_for(&Path::new(FOLDER).join(path).join(".placeholder"))?,
            }
        }
        // The work directory is the build's `HOME`, where tools look for their state.
        let state = self.grader.sandbox.state_in_home().iter();
        for (place, state) in state.filter(|(place, _)| !place.starts_with(FOLDER)) {
            self.make_room_for(place)?;
            symlink(state, self.work.path().join(place))?;
        }
        Ok(())
    }

    /// A work directory makes a folder only on the way to a file.
    fn make_room_for(&self, relative: &Path) -> Result<()> {
        self.work.write(relative, &[])?;
        Ok(fs::remove_file(self.work.path().join(relative))?)
    }

    fn write(&self, path: &Path, content: &Content) -> Result<()> {
        let relative = Path::new(FOLDER).join(path);
        // Zip files and uploads lose the mark of an executable.
        self.work.write_executable(&relative, &[])?;
        let written = self.work.path().join(relative);
        let mut file = File::options().write(true).open(&written)?;
        match saved_on_windows(path, content) {
            Some(as_meant) => file.write_all(&as_meant)?,
            None => content.copy_to(&mut file)?,
        }
        // To `make`, a compiler that came with the source is out of date.
        let may_be_stale = has_compiler_name(path) || is_program(&written);
        Ok(file.set_modified(self.laid_out - SOURCE_AGE * may_be_stale.into())?)
    }

    fn execute(&self, line: &str) -> Result<Outcome> {
        execute(&self.work, line, self.settings, self.grader)
    }
}

/// Runs a shell command in the project's folder. It needs more of everything than one run of a
/// compiler does.
pub fn execute(work: &WorkDir, line: &str, settings: &Build, grader: &Grader) -> Result<Outcome> {
    let per_run = grader.course.limits.per_command();
    let cpu = settings.timeout.map_or(DEFAULT_CPU, Seconds::duration);
    let limits = Limits {
        cpu,
        wall: cpu * 3,
        memory: per_run.memory.max(4 << 30),
        processes: per_run.processes.max(1024),
        file_size: per_run.file_size.max(1 << 30),
        output: per_run.output.max(32 << 20),
    };
    let command = Command::new("/bin/sh", limits).args(["-c", line]);
    let command = command.current_dir(work.path().join(FOLDER));
    Ok(work.run(&command.deadline(grader.deadline))?)
}

/// A script or a makefile without the byte-order mark and the line ends that break it here.
fn saved_on_windows(path: &Path, content: &Content) -> Option<Vec<u8>> {
    let is_script = text::narrow(&content.head(8).ok()?).starts_with(b"#!");
    if !is_script && !is_makefile(path) && !has_extension(path, "bash mk sh") {
        return None;
    }
    let saved = content.written()?;
    let narrow = text::narrow(&saved);
    let lines = narrow.split_inclusive(|byte| *byte == b'\n');
    let lines = lines.map(|line| match line.strip_suffix(b"\r\n") {
        Some(line) => [line, b"\n"].concat(),
        None => line.to_vec(),
    });
    // A script may carry an archive after its last line.
    (!narrow.contains(&0)).then(|| lines.flatten().collect())
}

pub fn anonymous(work: &WorkDir, text: &str) -> String {
    let path = work.path().to_string_lossy();
    (text.replace(&format!("{path}/{FOLDER}"), ".")).replace(&*path, "..")
}
