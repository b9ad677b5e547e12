//! Judges each task on its own, in staff's solution with only that task's files replaced.
//!
//! No log, message or output of a mix is kept, not even for staff: an error here says only which
//! mix it was.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::build::Built;
use super::files::{Content, Files, Node};
use super::project::{Project, has_compiler_name, is_document};
use super::record::{Problem, Status};
use super::workshop::{Solution, Workshop, source_of_solution, without_details};
use crate::base::text;
use crate::engine::grading::{Draft, Plan};
use crate::engine::implementation::{Grader, Implementation, Target, is_past_deadline};
use crate::model::result::{Grade, Mix};
use crate::system::process;

/// Where ocamlbuild and dune keep what they made, and the files by which each knows it again.
/// Both go by digests, so a mix can start from the solution's and compile only what differs.
const PRODUCTS: &str = "_build";
const DIGESTS: [&str; 2] = ["_digests", ".db"];

/// The files that go into a mix, by their place in the solution. `None` is a file that is missing.
pub(crate) struct Replacement(Vec<(PathBuf, Option<Content>)>);

/// Where a student's files are.
#[derive(Clone, Copy)]
pub(super) enum Work<'a> {
    Submission(&'a Project),
    /// The folder of a compiler that was built elsewhere, which need not hold its source.
    Folder(&'a Path),
}

/// Grades a compiler that is already built. Staff, who have the solution, get the mixes too.
pub(crate) fn grade_compiler(
    plan: &Plan,
    compiler: &Implementation,
    tick: &(dyn Fn() + Sync),
) -> Result<Grade> {
    let (grader, course) = (compiler.grader, &compiler.grader.course);
    let mut draft = Draft::of(plan, compiler, Vec::new(), tick)?;
    if !draft.tasks().is_empty()
        && matches!(compiler.target(), Target::File(_))
        && source_of_solution(&course.build)?.is_some_and(Path::exists)
    {
        let workshop = Workshop::new(course.build.clone(), Vec::new())?;
        workshop.judge_tasks(
            &mut draft,
            Work::Folder(&compiler.target().folder()?),
            grader,
        )?;
    }
    Ok(draft.finish(course)?.0)
}

impl Workshop {
    pub(super) fn judge_tasks(&self, draft: &mut Draft, work: Work, grader: &Grader) -> Result<()> {
        for files in draft.tasks() {
            let mix = match self.judge_task(draft, &files, work, grader) {
                Err(error) if is_past_deadline(&error) => Mix::OutOfTime,
                mix => mix?,
            };
            draft.note_mix(&files, mix);
        }
        Ok(())
    }

    fn judge_task(
        &self,
        draft: &mut Draft,
        files: &[String],
        work: Work,
        grader: &Grader,
    ) -> Result<Mix> {
        if !draft.falls_short(files) {
            return Ok(Mix::Needless);
        }
        let why = "staff's solution does not work here, so no task could be judged";
        let solution = self.solution(grader);
        let Some(solution) = solution.map_err(|error| without_details(error, why))? else {
            return Ok(Mix::Unavailable);
        };
        let replacement = match work {
            Work::Submission(project) => self.replacement(files, &project.files, solution)?,
            Work::Folder(folder) => match self.found_in(folder, files, solution)? {
                Some(replacement) => replacement,
                None => return Ok(Mix::Unavailable),
            },
        };
        if replacement.is_all_in(self.recipe.skeleton()) {
            return Ok(Mix::Untouched);
        }
        if let Work::Submission(project) = work
            && replacement.applied_to(solution).files.digest()? == project.files.digest()?
        {
            return Ok(if draft.is_unbuilt() {
                Mix::DoesNotBuild
            } else {
                Mix::Built
            });
        }
        let mut judged = || {
            let Some(built) = self.mix(&replacement, solution, grader)? else {
                return Ok(Mix::DoesNotBuild);
            };
            self.retry(draft, files, &built, grader)?;
            ensure!(!grader.is_past_deadline(), process::Error::DeadlinePassed);
            Ok(Mix::Built)
        };
        judged().map_err(|error| {
            let why = format!(
                "staff's solution with this submission's {} could not be built or tried, for a \
                 reason that may be the machine's. What it printed is withheld: staff can put the \
                 two together by hand, and grade that",
                files.join(" and ")
            );
            without_details(error, &why)
        })
    }

    /// Gives a mix all that the task with these `files` has lost.
    pub(crate) fn retry(
        &self,
        draft: &mut Draft,
        files: &[String],
        mix: &Built,
        grader: &Grader,
    ) -> Result<()> {
        draft.retry(files, &mix.prepare(grader)?)?;
        for command in draft.lost_commands(files) {
            draft.retry_tests(
                files,
                &command,
                &self.run_tests(Some(mix), &command, grader)?,
            );
        }
        Ok(())
    }

    /// The mix, or `None` if it does not build.
    pub(crate) fn mix(
        &self,
        replacement: &Replacement,
        solution: &Solution,
        grader: &Grader,
    ) -> Result<Option<Built>> {
        let mut project = replacement.applied_to(solution);
        if let Some(products) = replacement.products_to_keep(solution) {
            let sources = project.files.clone();
            project.files.add(Path::new(PRODUCTS), products);
            match self.build(&project, grader) {
                Ok(built) if built.doubts.is_empty() => return Ok(Some(built)),
                // Only a build from nothing shows that the student's files are to blame.
                _ => project.files = sources,
            }
        }
        let is_the_files =
            |it: &Problem| matches!(it.status, Status::BuildFailed | Status::NoCompiler);
        match self.build(&project, grader) {
            Err(error) if error.downcast_ref().is_some_and(is_the_files) => Ok(None),
            built => built.map(Some),
        }
    }

    /// The `files` of a task as `project` has them.
    pub(super) fn replacement(
        &self,
        files: &[String],
        project: &Files,
        solution: &Solution,
    ) -> Result<Replacement> {
        let replace = |name: &String| {
            let place = self.place_of(name, solution)?;
            let own = match project.file(place) {
                Some(_) => Some(place),
                None => named(name, project)?,
            };
            Ok((place.into(), own.and_then(|it| project.file(it)).cloned()))
        };
        files
            .iter()
            .map(replace)
            .collect::<Result<_>>()
            .map(Replacement)
    }

    /// A folder may hold anything, even the solution, so only a file in its very place will do.
    fn found_in(
        &self,
        folder: &Path,
        files: &[String],
        solution: &Solution,
    ) -> Result<Option<Replacement>> {
        let mut found = Vec::new();
        for name in files {
            let place = self.place_of(name, solution)?;
            let path = folder.join(place);
            let is_inside = path.canonicalize().ok().zip(folder.canonicalize().ok());
            if !path.is_file() || !is_inside.is_some_and(|(path, folder)| path.starts_with(folder))
            {
                return Ok(None);
            }
            found.push((place.into(), Some(Content::on_disk(&path)?)));
        }
        Ok(Some(Replacement(found)))
    }

    /// Where the solution has the file that a group's `files` calls `name`.
    pub(crate) fn place_of<'a>(&self, name: &str, solution: &'a Solution) -> Result<&'a Path> {
        let files = &solution.project.files;
        let place = named(name, files)?.with_context(|| {
            let names = files.paths().filter_map(|path| path.file_name()?.to_str());
            let hint = text::suggestion(name, names);
            format!("the rubric's `files` names {name}, which the solution lacks{hint}")
        })?;
        ensure!(
            !self.recipe.overlays(place),
            "the rubric pays for {name}, but the overlay replaces every student's"
        );
        Ok(place)
    }

    /// The source files that both the solution and the `handout` have, in different versions.
    pub(crate) fn differences(&self, solution: &Solution, handout: &Handout) -> Vec<String> {
        let differs = |(path, own): &(&Path, &Content)| {
            let is_text = own.written().is_some_and(|bytes| !bytes.contains(&0));
            let other = handout
                .0
                .file(path)
                .filter(|_| is_text && !is_document(path));
            other.is_some_and(|other| !other.says_the_same_as(own))
        };
        let files = solution.project.files.contents().filter(differs);
        files
            .filter_map(|(path, _)| Some(path.to_str()?.into()))
            .collect()
    }

    pub(crate) fn handout(&self, folder: &Path) -> Result<Handout> {
        Ok(Handout(self.recipe.assemble_for_staff(folder)?.files))
    }

    pub(crate) fn put_back(
        &self,
        files: &[String],
        handout: &Handout,
        solution: &Solution,
    ) -> Result<Replacement> {
        self.replacement(files, &handout.0, solution)
    }
}

/// The files that students start from.
pub(crate) struct Handout(Files);

impl Replacement {
    /// The text of each file, and that of the solution's which it replaces.
    pub(crate) fn texts(&self, solution: &Solution) -> Vec<[String; 2]> {
        let text =
            |it: Option<&Content>| text::decode(&it.and_then(Content::written).unwrap_or_default());
        let both = |(place, own): &(PathBuf, Option<Content>)| {
            [own.as_ref(), solution.project.files.file(place)].map(text)
        };
        self.0.iter().map(both).collect()
    }

    fn is_all_in(&self, files: &Files) -> bool {
        self.0
            .iter()
            .all(|(place, own)| match (own, files.file(place)) {
                (Some(own), Some(other)) => own.says_the_same_as(other),
                _ => false,
            })
    }

    fn applied_to(&self, solution: &Solution) -> Project {
        let mut files = solution.project.files.clone();
        for (place, content) in &self.0 {
            match content {
                Some(content) => files.0.insert(place.clone(), Node::File(content.clone())),
                None => files.0.remove(place),
            };
        }
        Project {
            files,
            command: solution.project.command.clone(),
            ..Project::default()
        }
    }

    /// What the solution's build made, less the compiler and all that is named after a replaced file.
    fn products_to_keep(&self, solution: &Solution) -> Option<Files> {
        let folder = solution.built.folder().join(PRODUCTS);
        if !DIGESTS.iter().any(|name| folder.join(name).is_file()) {
            return None;
        }
        let stem = |path: &Path| {
            let name = path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .to_lowercase();
            let stem = name.split('.').next().and_then(|it| it.rsplit("__").next());
            stem.unwrap_or_default().to_owned()
        };
        let replaced: Vec<_> = self.0.iter().map(|(place, _)| stem(place)).collect();
        let mut products = Files::of_folder(&folder).ok()?;
        products.0.retain(|path, node| {
            let is_compiler =
                has_compiler_name(path) || solution.built.executable == folder.join(path);
            matches!(node, Node::File(_)) && !is_compiler && !replaced.contains(&stem(path))
        });
        Some(products)
    }
}

/// The file whose path is `name`, or else the one nearest to the top whose path ends with it. So
/// `dce.ml` also names `bin/dce.ml`.
fn named<'a>(name: &str, files: &'a Files) -> Result<Option<&'a Path>> {
    let mut namesakes: Vec<_> = files.paths().filter(|path| path.ends_with(name)).collect();
    namesakes.sort_by_key(|path| path.iter().count());
    match namesakes[..] {
        [first, second, ..] if first.iter().count() == second.iter().count() => {
            let (first, second) = (first.display(), second.display());
            bail!("both {first} and {second} could be the rubric's {name}: give its folder too")
        }
        _ => Ok(namesakes.first().copied()),
    }
}
