//! Finds the compiler in a project's folder. The build was the student's, so no link is trusted.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use walkdir::WalkDir;

use super::site::Site;
use crate::workflows::class::files::{Content, has_extension};
use crate::workflows::class::project::{COMPILER_NAMES, is_document, mentions};
use crate::workflows::class::record::{Problem, Status};

/// As deep as `_build/install/default/bin/oatc`, and one more.
const MAX_DEPTH: usize = 6;

/// Commands and folders by which a script reaches what was built without naming it.
const WAYS_TO_THE_BUILD: [&str; 7] = [
    "_build", "dune", "cargo", "java", "cabal", "stack", "target",
];

/// A longer script is a program of its own, in which such words may mean anything.
const WRAPPER_BYTES: usize = 2000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Built,
    Submitted,
}

#[derive(Clone)]
pub struct Compiler {
    /// Within the project's folder.
    pub path: PathBuf,
    pub origin: Origin,
    /// Whether staff state it, or it has one of the usual names.
    pub is_named: bool,
    pub doubt: Option<String>,
}

/// Where nothing is built: the stated file, or one with a usual name, or the only program.
pub fn as_handed_in(site: &Site) -> Result<Compiler> {
    if let Some(stated) = stated(site)? {
        return Ok(stated);
    }
    let (named, others): (Vec<_>, Vec<_>) = programs(site).partition(|it| it.is_named);
    if let Some(named) = first(named)? {
        return Ok(named);
    }
    let mut only = first(others)?.ok_or_else(|| {
        let why = "there is no executable, script or .jar, and no Makefile or dune-project: \
            give --build or --skeleton if it needs one";
        Problem::new(Status::NoCompiler, why)
    })?;
    let is_other = |path: &Path| !is_document(path) && path.extension() != only.path.extension();
    let has_rivals = programs(site).count() > 1;
    if has_rivals || site.project.files.paths().any(is_other) {
        only.doubt = Some(taken_for_the_compiler(&only));
    }
    Ok(only)
}

/// What the build made, or a script that was handed in to start it.
pub fn after_build(site: &Site) -> Result<Compiler> {
    let is_current = |it: &Compiler| it.origin == Origin::Built || !has_extension(&it.path, "jar");
    if let Some(stated) = stated(site)? {
        let shown = stated.path.display();
        ensure!(
            is_current(&stated),
            "the build did not make {shown}: {AS_IT_IS}"
        );
        return Ok(stated);
    }
    let programs: Vec<_> = programs(site).filter(is_current).collect();
    let of_kind = |origin, is_named| {
        let is_of_kind = |it: &&Compiler| (it.origin, it.is_named) == (origin, is_named);
        Vec::from_iter(programs.iter().filter(is_of_kind).cloned())
    };
    let script = first(of_kind(Origin::Submitted, true))?;
    if let Some(wrapper) = script.clone().filter(|it| starts_the_build(site, it)) {
        return Ok(wrapper);
    }
    if let Some(built) = first(of_kind(Origin::Built, true))? {
        return Ok(built);
    }
    let built = of_kind(Origin::Built, false);
    let has_rivals = built
        .iter()
        .any(|it| it.path.file_name() != built[0].path.file_name());
    match (script, first(built)?) {
        (Some(script), Some(built)) => bail!(either(&script, &built)),
        (Some(script), None) => return Ok(script),
        (None, Some(mut built)) => {
            built.doubt = has_rivals.then(|| taken_for_the_compiler(&built));
            return Ok(built);
        }
        (None, None) => {}
    }
    let mut wrappers = of_kind(Origin::Submitted, false);
    wrappers.retain(|it| starts_the_build(site, it));
    let why = format!("the build made no executable, script or .jar: {AS_IT_IS}");
    let mut wrapper = first(wrappers)?.ok_or(Problem::new(Status::NoCompiler, why))?;
    wrapper.doubt = Some(taken_for_the_compiler(&wrapper));
    Ok(wrapper)
}

const AS_IT_IS: &str =
    "check --build and --executable, or grade what was handed in with --build ''";

fn stated(site: &Site) -> Result<Option<Compiler>> {
    let Some(path) = site.stated() else {
        return Ok(None);
    };
    let why = format!("there is no {} in the submission", path.display());
    ensure!(
        is_inside(&site.folder.join(path), &site.folder),
        Problem::new(Status::NoCompiler, why)
    );
    Ok(Some(Compiler {
        is_named: true,
        ..Compiler::at(path.into(), site)
    }))
}

impl Compiler {
    fn at(path: PathBuf, site: &Site) -> Self {
        Self {
            origin: match site.has_built(&path) {
                true => Origin::Built,
                false => Origin::Submitted,
            },
            is_named: COMPILER_NAMES.iter().any(|name| path.ends_with(name)),
            path,
            doubt: None,
        }
    }

    fn rank(&self) -> impl Ord + use<> {
        let name = COMPILER_NAMES.iter().position(|it| self.path.ends_with(it));
        (self.path.iter().count(), name)
    }

    /// dune copies scripts into `_build`, which does not make them the compiler.
    fn is_a_copy(&self, site: &Site) -> bool {
        let namesakes = site.project.files.contents();
        let mut namesakes = namesakes.filter(|(it, _)| it.file_name() == self.path.file_name());
        let is_same = |(_, original): (_, &Content)| {
            let own = Content::on_disk(&site.folder.join(&self.path));
            own.is_ok_and(|own| own.says_the_same_as(original))
        };
        self.origin == Origin::Built && !self.is_named && namesakes.any(is_same)
    }
}

/// The paths of the files in the project's folder, hidden ones and packages aside.
fn files<'a>(site: &'a Site) -> impl Iterator<Item = PathBuf> + 'a {
    let entries = WalkDir::new(&site.folder)
        .max_depth(MAX_DEPTH)
        .sort_by_file_name();
    let visible = entries.into_iter().filter_entry(|entry| {
        let name = entry.file_name();
        !name.as_encoded_bytes().starts_with(b".") && name != "node_modules"
    });
    let inside = visible
        .flatten()
        .filter(|it| is_inside(it.path(), &site.folder));
    inside.filter_map(|it| Some(it.path().strip_prefix(&site.folder).ok()?.to_owned()))
}

fn programs<'a>(site: &'a Site) -> impl Iterator<Item = Compiler> + 'a {
    let programs = files(site).filter(|path| is_program(&site.folder.join(path)));
    let programs = programs.map(|path| Compiler::at(path, site));
    programs.filter(|program| !program.is_a_copy(site))
}

/// The one nearest to the top, and with the likeliest name.
fn first(mut programs: Vec<Compiler>) -> Result<Option<Compiler>> {
    programs.sort_by_key(Compiler::rank);
    match programs.as_slice() {
        [first, second, ..] if first.rank() == second.rank() => bail!(either(first, second)),
        _ => Ok(programs.into_iter().next()),
    }
}

fn starts_the_build(site: &Site, script: &Compiler) -> bool {
    let text = site
        .project
        .files
        .file(&script.path)
        .and_then(Content::written);
    let text = String::from_utf8_lossy(&text.unwrap_or_default()).into_owned();
    let code = text
        .lines()
        .filter(|line| !line.trim_start().starts_with('#'));
    let code = Vec::from_iter(code).join("\n").into_bytes();
    let mut built = files(site).filter(|path| site.has_built(path) && !is_document(path));
    (code.len() <= WRAPPER_BYTES && WAYS_TO_THE_BUILD.iter().any(|way| mentions(&code, way)))
        || built.any(|path| {
            mentions(
                &code,
                &path.file_name().unwrap_or_default().to_string_lossy(),
            )
        })
}

fn either(first: &Compiler, second: &Compiler) -> String {
    let (first, second) = (first.path.display(), second.path.display());
    format!("both {first} and {second} could be the compiler: name one with --executable")
}

fn taken_for_the_compiler(program: &Compiler) -> String {
    let path = program.path.display();
    format!("{path} was taken for the compiler; --executable names another file.")
}

/// Whether a file is a Linux executable, a script or a `.jar`.
pub fn is_program(path: &Path) -> bool {
    // Opening a pipe would wait for ever.
    path.is_file() && Content::on_disk(path).is_ok_and(|content| content.is_program(path))
}

/// Whether it is a regular file in `folder`, and its directory is in there too, links followed.
fn is_inside(path: &Path, folder: &Path) -> bool {
    let stays = |path: &Path| path.canonicalize().is_ok_and(|end| end.starts_with(folder));
    path.is_file() && stays(path) && path.parent().is_some_and(stays)
}
