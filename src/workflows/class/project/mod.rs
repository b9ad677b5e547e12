//! Turns what a student handed in into the folder that is built.
//!
//! Where two things could each be the student's work, nothing is chosen: that is an error, which
//! leaves the submission ungraded. A lesser doubt is passed on to staff.

mod kinds;
mod locate;
mod place;
mod rename;
mod unpack;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use self::kinds::{BUILD_FILES, is_old_product};
pub use self::kinds::{
    COMPILER_NAMES, has_compiler_name, is_document, is_makefile, is_project, mentions,
};
pub use self::rename::unmarked_names;
use super::files::{BROKEN_LINK, Files, Made, Node, normalized};
use super::record::{Ignored, Listing, Problem, Status};
use crate::model::course::Build;

/// Staff's part in every build.
pub struct Recipe {
    pub build: Build,
    skeleton: Files,
    overlay: Files,
    /// Equal for recipes that build alike.
    pub terms: String,
}

pub struct HandedIn {
    pub files: Files,
    /// Canvas adds `-1` to the name of a file that is uploaded again.
    pub is_from_canvas: bool,
}

#[derive(Default)]
pub struct Project {
    pub files: Files,
    /// `None` if there is nothing to build.
    pub command: Option<String>,
    pub listing: Listing,
    /// The archives that were opened.
    pub unpacked: Vec<String>,
    /// The files that were renamed or moved, each with what it was taken for.
    pub renamed: Vec<(String, String)>,
    /// What staff should check. With one of these, a zero is not given.
    pub doubts: Vec<String>,
    /// Whether the student's files neither replace one of the skeleton's nor are named in it.
    pub only_adds: bool,
}

impl Project {
    /// How the student's files became this project, a sentence each.
    pub fn account(&self) -> Vec<String> {
        let unpacked = self
            .unpacked
            .iter()
            .map(|archive| format!("Unpacked {archive}."));
        let renamed = self
            .renamed
            .iter()
            .map(|(given, meant)| format!("Took {given} for {meant}."));
        unpacked
            .chain(renamed)
            .chain(self.listing.account())
            .collect()
    }
}

impl HandedIn {
    /// A folder or an archive that is in no platform's download.
    pub fn at(path: &Path) -> Result<Self> {
        Ok(Self {
            files: Files::at(path)?,
            is_from_canvas: false,
        })
    }
}

impl Recipe {
    pub fn new(mut build: Build) -> Result<Self> {
        for path in (build.executable.iter_mut()).chain(&mut build.subdir) {
            *path = normalized(path).with_context(|| {
                format!("{} must be a path within a submission", path.display())
            })?;
        }
        let list = |folder: &Option<PathBuf>| match folder {
            Some(folder) => Files::of_staff(folder),
            None => Ok(Files::default()),
        };
        let skeleton = list(&build.skeleton).context("cannot use the skeleton")?;
        let overlay = list(&build.overlay).context("cannot use the overlay")?;
        let terms = (
            (&build.command, &build.executable, &build.subdir),
            (build.timeout, skeleton.digest()?, overlay.digest()?),
        );
        Ok(Self {
            terms: format!("{terms:?}"),
            build,
            skeleton,
            overlay,
        })
    }

    /// A student's project, which must hold some work of the student's.
    pub fn assemble(&self, handed_in: &HandedIn) -> Result<Project> {
        let (mut project, own) = self.assemble_any(handed_in)?;
        self.check_own_work(&own, &mut project)?;
        Ok(project)
    }

    /// A project of staff's, which may be the untouched skeleton.
    pub fn assemble_for_staff(&self, path: &Path) -> Result<Project> {
        Ok(self.assemble_any(&HandedIn::at(path)?)?.0)
    }

    /// What is built if a student supplies nothing.
    pub fn bare(&self) -> Result<Project> {
        let mut project = Project::default();
        self.combine(Files::default(), &mut project)?;
        Ok(project)
    }

    pub fn skeleton(&self) -> &Files {
        &self.skeleton
    }

    pub fn overlays(&self, path: &Path) -> bool {
        self.overlay.file(path).is_some()
    }

    /// The solution and the handout, as far as staff have given them.
    pub fn staff_projects(&self) -> impl Iterator<Item = Project> {
        let solution = self.build.solution.iter();
        let solution = solution.map(|path| self.assemble_for_staff(path));
        let handout = self.build.skeleton.iter().map(|_| self.bare());
        solution.chain(handout).flatten()
    }

    /// Also gives the files in the project that were handed in.
    fn assemble_any(&self, handed_in: &HandedIn) -> Result<(Project, Files)> {
        let mut project = Project::default();
        let mut files = handed_in.files.clone().complete()?;
        self.rename(&mut files, handed_in.is_from_canvas, &mut project)?;
        let files = self.unpack(files, &mut project)?;
        ensure!(
            files.paths().next().is_some(),
            Problem::new(Status::Empty, "the submission holds no files")
        );
        let folder = self.project_folder(&files)?;
        let own = self.place(files.within(&folder), &mut project)?;
        self.leave_out_the_rest(&files, &folder, &own, &mut project)?;
        project.listing.folder = folder.display().to_string();
        let own = self.combine(own, &mut project)?;
        Ok((project, own))
    }

    /// Lays the student's files between staff's, and gives those that are used.
    fn combine(&self, mut own: Files, project: &mut Project) -> Result<Files> {
        project.command = self.command_for(&own);
        let mut skeleton = self.skeleton.clone();
        let is_stated = |path: &Path| self.build.executable.as_deref() == Some(path);
        if project.command.is_some() {
            own = own.without_tool_folders(Made::Output);
            skeleton.0.retain(|path, node| {
                !is_old_product(path, node, has_compiler_name(path) || is_stated(path))
            });
        }
        // `make` would prefer a student's `GNUmakefile` to staff's `Makefile`.
        let has_own_makefile = self.overlay.paths().any(is_top_makefile);
        for (path, node) in &mut own.0 {
            if self.overlay.file(path).is_some() || (has_own_makefile && is_top_makefile(path)) {
                *node = Node::Dropped("staff's file replaces it");
            } else if project.command.is_some() && is_old_product(path, node, true) {
                *node = Node::Dropped("an earlier build made it");
            }
        }
        own.0.retain(|path, node| match node {
            Node::Dropped(why) => {
                project.listing.ignored.push(Ignored::new(path, why));
                false
            }
            _ => true,
        });
        project.listing.used = own.paths().map(|it| it.display().to_string()).collect();
        project.files = skeleton;
        project.files.add(Path::new(""), own.clone());
        project.files.check_size()?;
        project.files.add(Path::new(""), self.overlay.clone());
        Ok(own)
    }

    fn command_for(&self, own: &Files) -> Option<String> {
        let is_present = |name: &&str| own.has(name) || self.is_staffs(name.as_ref());
        let usual = BUILD_FILES.iter().find(|(name, _)| is_present(name));
        let command = self.build.command.as_deref();
        let command = command.or(usual.map(|(_, command)| *command));
        command.filter(|c| !c.trim().is_empty()).map(Into::into)
    }

    fn is_staffs(&self, path: &Path) -> bool {
        self.skeleton.has(path) || self.overlay.has(path)
    }

    fn staff_paths(&self) -> BTreeSet<&Path> {
        self.skeleton.paths().chain(self.overlay.paths()).collect()
    }

    /// Lists what lies outside the project's `folder`, and makes sure that it is not the work.
    fn leave_out_the_rest(
        &self,
        files: &Files,
        folder: &Path,
        own: &Files,
        project: &mut Project,
    ) -> Result<()> {
        for (path, node) in &files.0 {
            let (is_outside, shown) = (!path.starts_with(folder), path.display());
            let why = match node {
                Node::Dropped(why) if is_outside || *why == BROKEN_LINK => why,
                Node::File(_) if is_outside => "it is outside the project's folder",
                _ => continue,
            };
            if is_outside {
                project.listing.ignored.push(Ignored::new(path, why));
            }
            if is_document(path) || (is_outside && self.build.subdir.is_some()) {
                continue;
            }
            let is_namesake = |other: &&Path| other.file_name() == path.file_name();
            let mut unreplaced = self.skeleton.paths().filter(|it| own.file(it).is_none());
            let stub = unreplaced.find(|it| is_namesake(it) && !self.overlay.has(it));
            ensure!(
                stub.is_none() || own.paths().any(|it| is_namesake(&it)) || has_compiler_name(path),
                "{shown} is left out ({why}), so the skeleton's would be graded in its place: \
                 put the student's file into the project"
            );
            let Node::File(content) = node else { continue };
            let mut namesakes = own.contents().filter(|(it, _)| is_namesake(it)).peekable();
            if let Some(&(other, _)) = namesakes.peek()
                && !namesakes.any(|(_, other)| other.says_the_same_as(content))
            {
                let other = folder.join(other);
                ensure!(path.iter().count() > 1, two_versions(path, &other));
                let other = other.display();
                project
                    .doubts
                    .push(format!("{shown} is left out, and differs from {other}."));
            }
        }
        Ok(())
    }

    /// Staff's files must never be graded as a student's.
    fn check_own_work(&self, own: &Files, project: &mut Project) -> Result<()> {
        let sources: Vec<_> = own.contents().filter(|it| !is_document(it.0)).collect();
        let names = || Vec::from_iter(own.paths().map(|it| it.display().to_string()));
        let ignored = project.listing.ignored.iter().map(|it| it.path.clone());
        let all = super::report::some_of(&ignored.chain(names()).collect::<Vec<_>>());
        ensure!(
            !sources.is_empty(),
            Problem::new(
                Status::NoCompiler,
                format!("none of its files is a compiler or source code that is used: {all}")
            )
        );
        if self.skeleton.0.is_empty() {
            return Ok(());
        }
        let (replacing, added): (Vec<_>, Vec<_>) =
            (sources.into_iter()).partition(|(path, _)| self.skeleton.file(path).is_some());
        let is_changed = |(path, content): &(&Path, &_)| {
            (self.skeleton.file(path)).is_some_and(|stub| !stub.says_the_same_as(content))
        };
        let changed: Vec<_> = replacing.into_iter().filter(is_changed).collect();
        let unexpected: Vec<_> = added.iter().filter(|it| !self.expects(it.0)).collect();
        if changed.is_empty() && added.is_empty() {
            let doubt = "Its files are the skeleton's own, unchanged.";
            project.doubts.push(doubt.into());
        }
        project.only_adds =
            changed.is_empty() && !added.is_empty() && added.len() == unexpected.len();
        let stubs = self
            .skeleton
            .paths()
            .filter(|it| changed.iter().all(|(path, _)| path != it));
        let stubs: Vec<_> = stubs
            .filter(|it| !is_document(it) && !self.overlay.has(it))
            .collect();
        for (path, _) in unexpected {
            let mut stubs = stubs.iter().filter(|stub| own.file(stub).is_none());
            if let Some(stub) = stubs.find(|stub| rename::resembles(path, stub)) {
                let (path, stub) = (path.display(), stub.display());
                project.doubts.push(format!(
                    "{path} may be meant to replace the skeleton's {stub}, which was used instead."
                ));
            }
        }
        Ok(())
    }

    /// Whether staff's files or command name a file that the skeleton lacks.
    fn expects(&self, path: &Path) -> bool {
        let is_module = super::files::has_extension(path, "js py");
        let name = if is_module {
            path.file_stem()
        } else {
            path.file_name()
        };
        let name = name.unwrap_or_default().to_string_lossy();
        !has_compiler_name(path) && self.is_named_by(&[&self.skeleton, &self.overlay], &name)
    }

    /// Whether staff's command, or a text at the top of one of the `listings`, has this word.
    fn is_named_by(&self, listings: &[&Files], name: &str) -> bool {
        let contents = listings.iter().flat_map(|files| files.contents());
        let at_top = contents.filter(|(path, _)| path.iter().count() == 1 && !is_document(path));
        let texts = at_top.filter_map(|(_, content)| content.written());
        let command = self.build.command.iter().map(|it| it.clone().into_bytes());
        command.chain(texts).any(|text| mentions(&text, name))
    }
}

fn is_top_makefile(path: &Path) -> bool {
    is_makefile(path) && path.iter().count() == 1
}

fn two_versions(first: &Path, second: &Path) -> String {
    let (first, second) = (first.display(), second.display());
    format!("{first} and {second} are two versions of one file: remove the one that does not count")
}
