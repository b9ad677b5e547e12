//! Builds a project in a work directory, under containment.

mod blame;
mod compiler;
mod messages;
mod precedent;
mod site;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Result, bail};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use self::blame::signature;
use self::blame::{Log, names_as_missing};
use self::compiler::{Compiler, Origin};
use self::precedent::Precedent;
use self::site::Site;
use super::files::Content;
use super::project::{Project, Recipe, has_compiler_name, is_makefile, mentions};
use crate::engine::implementation::{
    Grader, Implementation, Target, having_the_machine, sharing_the_machine,
};
use crate::system::process::{Outcome, WorkDir};

/// A compiler that is ready to run. Its files go when this is dropped.
pub(crate) struct Built {
    pub(super) work: WorkDir,
    pub executable: PathBuf,
    pub notes: Vec<String>,
    /// Why this may not be the student's compiler, or not all of it.
    pub doubts: Vec<String>,
}

impl Built {
    pub fn folder(&self) -> PathBuf {
        self.work.path().join(site::FOLDER)
    }

    /// Text without the name of the work directory, which differs from run to run.
    pub fn anonymous(&self, text: &str) -> String {
        site::anonymous(&self.work, text)
    }

    pub fn anonymised<T: Serialize + DeserializeOwned>(&self, value: &T) -> Result<T> {
        self.as_if_in(Path::new("."), value)
    }

    /// A result as it would be had the project been built in `folder`, since this copy will go.
    pub fn as_if_in<T: Serialize + DeserializeOwned>(&self, folder: &Path, value: &T) -> Result<T> {
        let folder = serde_json::to_string(&folder.to_string_lossy())?;
        let (copy, original) = (self.folder(), &folder[1..folder.len() - 1]);
        let json = serde_json::to_string(value)?.replace(&*copy.to_string_lossy(), original);
        Ok(serde_json::from_str(&self.anonymous(&json))?)
    }

    pub fn is_native(&self) -> bool {
        Content::on_disk(&self.executable).is_ok_and(|content| content.is_native())
    }

    pub fn prepare<'g>(&self, grader: &'g Grader) -> Result<Implementation<'g>> {
        Implementation::prepare_in(
            grader,
            &Target::File(self.executable.clone()),
            &self.folder(),
        )
    }

    /// Runs a shell command in the project, within the limits of a build. It runs again alone if
    /// the machine may have stopped it.
    pub(super) fn run(&self, line: &str, grader: &Grader) -> Result<Outcome> {
        let execute = || site::execute(&self.work, line, &grader.course.build, grader);
        rayon::scope(|_| match sharing_the_machine(execute)? {
            outcome if outcome.was_disturbed() => having_the_machine(execute),
            outcome => Ok(outcome),
        })
    }
}

/// What helps to tell whose fault a failed build is. One serves all the builds of a recipe.
#[derive(Default)]
pub struct Blame {
    private: Vec<PathBuf>,
    precedent: OnceLock<Precedent>,
}

impl Blame {
    /// `private` are the paths that a student's build has no business reading.
    pub fn new(private: Vec<PathBuf>) -> Self {
        let precedent = OnceLock::new();
        Self { private, precedent }
    }
}

pub fn build(project: &Project, recipe: &Recipe, grader: &Grader, blame: &Blame) -> Result<Built> {
    let site = Site::new(project, &recipe.build, grader)?;
    let (mut notes, mut doubts) = (Vec::new(), Vec::new());
    let compiler = match &project.command {
        None => {
            site.lay_out()?;
            compiler::as_handed_in(&site)?
        }
        Some(line) => {
            let outcome = site.build(line)?;
            let outcome = without_older_compiler(&site, line, outcome)?;
            if outcome.succeeded() {
                notes.push(format!("Built with `{line}`."));
                compiler::after_build(&site)?
            } else {
                let log = Log::new(line, &outcome, &site);
                let Some(compiler) = despite_failure(&site, &log)? else {
                    let precedent = || {
                        blame
                            .precedent
                            .get_or_init(|| Precedent::of(recipe, grader))
                    };
                    return Err(log.blame(project, &blame.private, precedent));
                };
                doubts.push(format!(
                    "`{line}` {}, but built the compiler.",
                    outcome.ending
                ));
                compiler
            }
        }
    };
    notes.push(format!("The compiler is {}.", compiler.path.display()));
    doubts.extend(compiler.doubt);
    Ok(Built {
        executable: site.folder.join(compiler.path),
        work: site.work,
        notes,
        doubts,
    })
}

/// A default target may go on to run tests, and fail there.
fn despite_failure(site: &Site, log: &Log) -> Result<Option<Compiler>> {
    let built = compiler::after_build(site).ok();
    match built.filter(|compiler| compiler.origin == Origin::Built) {
        Some(compiler) if compiler.is_named => Ok(Some(compiler)),
        Some(other) if !log.points_at_source() => bail!(
            "{}, but made {}: if that is the compiler, name it with --executable",
            log.ending,
            other.path.display()
        ),
        _ => Ok(None),
    }
}

/// `make` does nothing if its target was handed in. A script with the compiler's name may be that
/// old target, or the source itself: building without it shows which.
fn without_older_compiler(site: &Site, line: &str, first: Outcome) -> Result<Outcome> {
    let is_built = |compiler: Compiler| compiler.origin == Origin::Built;
    if !first.succeeded() || compiler::after_build(site).is_ok_and(is_built) {
        return Ok(first);
    }
    let suspects = possible_targets(site, line);
    if suspects.is_empty() {
        return Ok(first);
    }
    for path in &suspects {
        site.remove(path)?;
    }
    let second = site.run(line)?;
    let log = Log::new(line, &second, site).text();
    let were_needed = match second.succeeded() {
        true => suspects
            .iter()
            .any(|path| !compiler::is_program(&site.folder.join(path))),
        false => suspects.iter().any(|path| names_as_missing(&log, path)),
    };
    if were_needed {
        site.build(line)
    } else {
        Ok(second)
    }
}

/// The programs that were handed in, and that the build may mean to make.
fn possible_targets<'a>(site: &Site<'a>, line: &str) -> Vec<&'a Path> {
    let files = &site.project.files;
    let makefiles = files.contents().filter(|(path, _)| is_makefile(path));
    let mut texts: Vec<_> = makefiles.filter_map(|(_, it)| it.written()).collect();
    texts.push(line.into());
    let is_possible = |path: &&Path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_named = has_compiler_name(path) || site.stated() == Some(path);
        let rule = format!("\n{}:", path.display());
        texts.iter().any(|text| {
            let has_rule = format!("\n{}", String::from_utf8_lossy(text)).contains(&rule);
            has_rule || (is_named && mentions(text, &name))
        })
    };
    let programs = files
        .paths()
        .filter(|it| compiler::is_program(&site.folder.join(it)));
    programs.filter(is_possible).collect()
}
