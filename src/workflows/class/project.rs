//! Turns what a student handed in into the folder that is built.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::files::{Files, Node, is_archive, normalized};
use super::record::{Problem, Status};
use crate::model::course::Build;

/// The files that say how to build, each with its command. The first that is present decides.
const BUILD_FILES: [(&str, &str); 4] = [
    ("GNUmakefile", "make"),
    ("makefile", "make"),
    ("Makefile", "make"),
    ("dune-project", "dune build --root . --profile release"),
];

/// What a compiler is usually called, the likeliest first.
pub const COMPILER_NAMES: [&str; 4] = ["oatc", "main.native", "main.exe", "main.byte"];

const OBJECT_EXTENSIONS: [&str; 7] = ["class", "cma", "cmi", "cmo", "cmx", "cmxa", "o"];

/// Staff's part in every build.
pub struct Recipe {
    pub build: Build,
    skeleton: Files,
    overlay: Files,
    /// Equal for recipes that build alike.
    pub terms: String,
}

pub struct Project {
    pub files: Files,
    /// `None` if there is nothing to build.
    pub command: Option<String>,
    pub notes: Vec<String>,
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
        let mut skeleton = list(&build.skeleton).context("cannot use the skeleton")?;
        let mut overlay = list(&build.overlay).context("cannot use the overlay")?;
        // Staff may have tried their files out in place.
        for files in [&mut skeleton, &mut overlay] {
            files.0.retain(|path, _| !is_in_build_folder(path));
        }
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

    pub fn assemble(&self, handed_in: &Files) -> Result<Project> {
        let mut notes = Vec::new();
        let files = handed_in.clone().complete(&mut notes)?;
        let files = files.unzip(|files| !self.roots(files).is_empty(), &mut notes)?;
        ensure!(
            files.paths().next().is_some(),
            Problem::new(Status::Empty, "the submission holds no files")
        );
        if files.paths().all(is_archive) {
            bail!("only zip archives can be unpacked: unpack this one by hand");
        }
        let own = self.placed(self.project_in(files)?);
        let mut files = self.skeleton.clone();
        files.add(Path::new(""), own);
        let command = self.command_for(&files);
        if command.is_some() {
            files.0.retain(|path, _| !is_build_product(path));
        }
        files.check_size()?;
        files.add(Path::new(""), self.overlay.clone());
        Ok(Project {
            files,
            command,
            notes,
        })
    }

    fn command_for(&self, files: &Files) -> Option<String> {
        let mut usual = BUILD_FILES.into_iter();
        let usual = usual.find(|(name, _)| files.has(name) || self.overlay.has(name));
        let command = self.build.command.as_deref();
        let command = command.or(usual.map(|(_, command)| command));
        command.filter(|c| !c.trim().is_empty()).map(Into::into)
    }

    /// Leaves out the folders that wrap the project, and whatever lies beside them.
    fn project_in(&self, mut files: Files) -> Result<Files> {
        if let Some(subdir) = &self.build.subdir {
            let folders = files.0.keys().flat_map(|path| path.ancestors().skip(1));
            let named = folders.filter(|folder| folder.ends_with(subdir));
            if let Some(folder) = named.min_by_key(|folder| folder.iter().count()) {
                files = files.within(folder);
            }
        }
        while let Some(wrapper) = self.wrapper(&files) {
            files = files.within(&wrapper);
        }
        match Vec::from_iter(self.roots(&files)).as_slice() {
            [root] if !self.is_staff_folder(root) => Ok(files.within(root)),
            [first, second, ..] if !self.is_staff_folder(first) => bail!(
                "both {} and {} hold a project: name one with --subdir",
                first.display(),
                second.display()
            ),
            _ => Ok(files),
        }
    }

    /// The folder that holds every file, unless it is one that the build expects.
    fn wrapper(&self, files: &Files) -> Option<PathBuf> {
        let top = Path::new(files.paths().next()?.iter().next()?);
        let holds_all = files.paths().all(|p| p != top && p.starts_with(top));
        let is_expected = self.is_staff_folder(top)
            || (self.build.executable.as_ref()).is_some_and(|path| files.has(path));
        (holds_all && !is_expected).then(|| top.to_owned())
    }

    fn is_staff_folder(&self, folder: &Path) -> bool {
        self.skeleton.has(folder) || self.overlay.has(folder)
    }

    /// The outermost folders that hold a build file, a file that staff's command names, or a
    /// compiler that is ready to run.
    fn roots<'a>(&self, files: &'a Files) -> BTreeSet<&'a Path> {
        let words = self.build.command.iter().flat_map(|c| c.split_whitespace());
        let named = (words.map(Path::new)).chain(self.build.executable.as_deref());
        let mut marks: Vec<_> = named.filter_map(normalized).collect();
        marks.retain(|mark| mark != Path::new(""));
        marks.extend(BUILD_FILES.map(|(name, _)| name.into()));
        marks.extend(COMPILER_NAMES.map(PathBuf::from));

        let root_of = |path: &'a Path| {
            let mark = marks.iter().find(|mark| path.ends_with(mark))?;
            let root = path.ancestors().nth(mark.iter().count())?;
            // What is in `bin` belongs with what is beside `bin`.
            let is_program = root.ends_with("bin") && has_compiler_name(path);
            root.parent().filter(|_| is_program).or(Some(root))
        };
        let sources = files.paths().filter(|path| !is_in_build_folder(path));
        let mut roots: BTreeSet<_> = sources.filter_map(root_of).collect();
        let depth = roots.iter().map(|root| root.iter().count()).min();
        roots.retain(|root| Some(root.iter().count()) == depth);
        roots
    }

    /// Moves each loose file to where the skeleton has its only file of that name.
    fn placed(&self, files: Files) -> Files {
        if is_project(&files) {
            return files;
        }
        let place_of = |path: &Path| {
            let mut namesakes = self.skeleton.paths();
            let mut next = || namesakes.find(|other| other.file_name() == path.file_name());
            next().filter(|place| next().is_none() && !files.has(place))
        };
        let entries = files.0.iter().map(|(path, node)| {
            let place = matches!(node, Node::File(_)).then(|| place_of(path));
            (place.flatten().unwrap_or(path).to_owned(), node.clone())
        });
        Files(entries.collect())
    }
}

/// Whether a build file or a compiler is at the top.
pub fn is_project(files: &Files) -> bool {
    let build_files = BUILD_FILES.into_iter().map(|(name, _)| name);
    (build_files.chain(COMPILER_NAMES)).any(|name| files.has(name))
}

/// Whether an earlier build left this. It may be older than the source, so it is built anew.
pub fn is_build_product(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    is_in_build_folder(path)
        || OBJECT_EXTENSIONS.iter().any(|object| extension == *object)
        || (has_compiler_name(path) && !extension.is_empty())
}

fn is_in_build_folder(path: &Path) -> bool {
    path.iter().any(|part| part == "_build")
}

pub fn has_compiler_name(path: &Path) -> bool {
    COMPILER_NAMES.iter().any(|name| path.ends_with(name))
}
