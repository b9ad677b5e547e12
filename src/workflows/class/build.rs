//! Builds a project in a work directory, under containment.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Result, bail, ensure};

use super::compiler::{self, Origin};
use super::files::Node;
use super::project::{Project, has_compiler_name};
use super::record::{Problem, Status};
use crate::base::text;
use crate::engine::implementation::Grader;
use crate::model::course::{Build, Seconds};
use crate::system::process::{Command, Limits, Outcome, WorkDir, find_program};

/// The project's folder within the work directory.
const FOLDER: &str = "submission";

const DEFAULT_CPU: Duration = Duration::from_secs(300);
const LOG_BYTES: usize = 4000;

/// The submitted files get one time, in the past, so that whatever is newer is the build's.
const SOURCE_AGE: Duration = Duration::from_secs(3600);

/// Programs that the machine should have if builds ask for them.
const TOOLS: &str = "ant as bison cargo cc clang cmake dune flex g++ gcc gradle java javac ld \
    make menhir mvn ocaml ocamlbuild ocamlc ocamlfind ocamllex ocamlopt opam python3";

/// A compiler that is ready to run. Its files go when this is dropped.
pub struct Built {
    work: WorkDir,
    pub executable: PathBuf,
    pub notes: Vec<String>,
}

impl Built {
    pub fn folder(&self) -> PathBuf {
        self.work.path().join(FOLDER)
    }

    /// Text without the name of the work directory, which differs from run to run.
    pub fn anonymous(&self, text: &str) -> String {
        anonymous(&self.work, text)
    }
}

pub fn build(project: &Project, settings: &Build, grader: &Grader) -> Result<Built> {
    let work = grader.sandbox.work_dir()?;
    let folder = work.path().join(FOLDER);
    let laid_out = SystemTime::now() - SOURCE_AGE;
    let attempt = || {
        lay_out(project, &work, laid_out)?;
        let Some(line) = &project.command else {
            return Ok(None);
        };
        let command = Command::new("/bin/sh", limits(settings, grader)).args(["-c", line]);
        anyhow::Ok(Some(
            work.run(&command.current_dir(&folder).deadline(grader.deadline))?,
        ))
    };
    let mut outcome = attempt()?;
    if outcome.as_ref().is_some_and(Outcome::deserves_retry) {
        outcome = attempt()?;
    }

    let found = compiler::find(&folder, settings.executable.as_deref(), laid_out);
    let mut notes = project.notes.clone();
    if let Some((line, outcome)) = project.command.as_ref().zip(outcome) {
        let ended = format!("`{line}` {}", outcome.ending);
        match found {
            _ if outcome.succeeded() => notes.push(format!("Built with `{line}`.")),
            // A default target may go on to run tests, and fail there.
            Ok((_, Origin::Built)) => notes.push(format!("{ended}, but built the compiler.")),
            _ => return Err(failure(ended, &outcome, &work)?.into()),
        }
    }
    Ok(Built {
        executable: found?.0,
        work,
        notes,
    })
}

fn lay_out(project: &Project, work: &WorkDir, time: SystemTime) -> Result<()> {
    work.clear()?;
    for (path, node) in &project.files.0 {
        let relative = Path::new(FOLDER).join(path);
        let Node::File(content) = node else {
            // A work directory makes a folder only on the way to a file.
            let placeholder = relative.join(".placeholder");
            work.write(&placeholder, &[])?;
            fs::remove_file(work.path().join(placeholder))?;
            continue;
        };
        // Zip files and uploads lose the mark of an executable.
        work.write_executable(&relative, &[])?;
        let written = work.path().join(relative);
        let mut file = File::options().write(true).open(&written)?;
        content.copy_to(&mut file)?;
        // To `make`, a compiler that came with the source is out of date.
        let may_be_stale = has_compiler_name(path) || compiler::is_program(&written);
        file.set_modified(if may_be_stale {
            time - SOURCE_AGE
        } else {
            time
        })?;
    }
    Ok(())
}

/// A build needs more of everything than one run of a compiler does.
fn limits(settings: &Build, grader: &Grader) -> Limits {
    let per_run = grader.course.limits.per_command();
    let cpu = settings.timeout.map_or(DEFAULT_CPU, Seconds::duration);
    Limits {
        cpu,
        wall: cpu * 3,
        memory: per_run.memory.max(4 << 30),
        processes: per_run.processes.max(1024),
        file_size: per_run.file_size.max(1 << 30),
        ..per_run
    }
}

/// The student's problem, or an error if the machine seems to be at fault.
fn failure(ended: String, outcome: &Outcome, work: &WorkDir) -> Result<Problem> {
    let end_of = |bytes: &[u8]| {
        let text = anonymous(work, &text::printable(bytes));
        let start = (text.len().saturating_sub(LOG_BYTES)..).find(|&i| text.is_char_boundary(i));
        text[start.unwrap_or_default()..].to_owned()
    };
    let log = end_of(&outcome.stdout) + &end_of(&outcome.stderr);
    if let Some(line) = log.lines().find(|line| blames_the_machine(line)) {
        let line = line.trim();
        bail!("the build needs something that this machine lacks: {line}");
    }
    ensure!(
        !outcome.was_disturbed(),
        "the machine ran short of memory, processes or disk space during the build"
    );
    let first_error = log
        .lines()
        .find(|line| line.to_lowercase().contains("error"));
    let detail = first_error.map_or(String::new(), |line| format!(": {:.160}", line.trim()));
    let hint = outcome.denial_hint().unwrap_or_default();
    Ok(Problem {
        build_log: Some(log + hint),
        ..Problem::new(Status::BuildFailed, ended + &detail)
    })
}

fn blames_the_machine(line: &str) -> bool {
    let is_missing = line.contains("not found") || line.contains("No such file or directory");
    let words = line.split(|c: char| c.is_whitespace() || ":'\"`".contains(c));
    let mut tools = words.filter(|word| TOOLS.split(' ').any(|tool| tool == *word));
    let is_library = line.contains("ocamlfind: Package") || line.contains("Error: Library");
    is_missing && (is_library || tools.any(|tool| find_program(tool).is_none()))
}

fn anonymous(work: &WorkDir, text: &str) -> String {
    let path = work.path().to_string_lossy();
    (text.replace(&format!("{path}/{FOLDER}"), ".")).replace(&*path, "..")
}
