//! What `--impl` names, and the command that starts it.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use oat_reference::{Language, Mutant};
use sha2::{Digest, Sha256};

use crate::base::text;
use crate::model::course::Course;
use crate::system::process::find_program;

/// The first argument with which `oat-grade` acts as `oat-ref`.
pub const AS_REFERENCE: &str = "__oat-ref";

const MUTANT_PREFIX: &str = "mutant:";

/// How far above an executable `_build` can be: `_build/install/default/bin/oatc`.
const BUILD_DEPTH: usize = 5;

#[derive(Clone, Debug)]
pub enum Target {
    /// The reference inside the `oat-grade` at `executable`.
    Reference {
        executable: PathBuf,
        mutant: Option<Mutant>,
    },
    /// An executable, a script or a `.jar`.
    File(PathBuf),
}

impl Target {
    /// Reads the value of `--impl`.
    pub fn parse(value: Option<&Path>, language: &dyn Language) -> Result<Self> {
        let mutant = match value {
            None => None,
            Some(path) => match path.to_str().and_then(|p| p.strip_prefix(MUTANT_PREFIX)) {
                Some(name) => Some(find_mutant(name, language)?),
                None => return Ok(Self::File(path.to_owned())),
            },
        };
        let executable = std::env::current_exe().context("cannot find our own executable")?;
        Ok(Self::Reference { executable, mutant })
    }

    /// The value of `--impl`, which the plain reference does without.
    pub fn flag(&self) -> Option<String> {
        match self {
            Self::Reference { mutant, .. } => mutant.map(|m| format!("{MUTANT_PREFIX}{}", m.name)),
            Self::File(path) => Some(path.display().to_string()),
        }
    }

    pub fn name(&self) -> String {
        self.flag().unwrap_or("the built-in reference".into())
    }

    /// The absolute path. Links are not followed, since a compiler belongs where its link is.
    pub(crate) fn path(&self) -> Result<PathBuf> {
        let path = match self {
            Self::Reference { executable, .. } => executable,
            Self::File(path) => path,
        };
        let is_bare_name = path.components().count() == 1;
        if !path.exists()
            && is_bare_name
            && let Some(found) = path.to_str().and_then(find_program)
        {
            return Ok(found);
        }
        path.metadata().with_context(|| {
            let path = path.display();
            format!("cannot find the implementation {path} (build it first, or check --impl)")
        })?;
        Ok(path::absolute(path)?)
    }

    /// The folder of the compiler's project, above any `_build` that the executable is in.
    pub fn folder(&self) -> Result<PathBuf> {
        let path = self.path()?;
        let build = path
            .ancestors()
            .take(BUILD_DEPTH)
            .find(|dir| dir.ends_with("_build"));
        let folder = match build {
            None if path.is_dir() => &path,
            _ => build.unwrap_or(&path).parent().unwrap_or(&path),
        };
        Ok(folder.to_owned())
    }

    /// The words that start the implementation.
    pub(super) fn command(&self, course: &Course) -> Result<Vec<OsString>> {
        let path = self.path()?;
        if let Self::Reference { mutant, .. } = self {
            let flags = reference_flags(*mutant, course).into_iter().map(Into::into);
            return Ok([path.into()].into_iter().chain(flags).collect());
        }
        if (course.profile.as_ref()).is_some_and(|profile| !profile.executes_implementation()) {
            return Ok(vec![path.into()]);
        }
        let name = self.name();
        ensure!(
            path.is_file(),
            "{name} is not a file: give --impl the compiler's executable"
        );
        if path.extension().is_some_and(|extension| extension == "jar") {
            let java = find_program("java").context("a .jar needs `java`: install a JRE")?;
            return Ok(vec![java.into(), "-jar".into(), path.into()]);
        }
        ensure!(
            path.metadata()?.permissions().mode() & 0o111 != 0,
            "{name} is not executable: run `chmod +x` on it, or check --impl"
        );
        Ok(super::windows_script::command(&path).unwrap_or_else(|| vec![path.into()]))
    }

    /// Tells one build of a compiler from another.
    pub fn digest(&self) -> Result<String> {
        let mut hasher = Sha256::new();
        let path = self.path()?;
        if matches!(self, Self::Reference { .. }) {
            hasher.update(self.name());
        } else if path.is_file() {
            hash_file(&path, &mut hasher)
                .with_context(|| format!("cannot read {}", self.name()))?;
        }
        Ok(text::hex(&hasher.finalize()))
    }
}

fn hash_file(path: &Path, hasher: &mut Sha256) -> std::io::Result<()> {
    let (mut file, mut buffer) = (File::open(path)?, vec![0; 1 << 16]);
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(()),
            length => hasher.update(&buffer[..length]),
        }
    }
}

fn reference_flags(mutant: Option<Mutant>, course: &Course) -> Vec<&'static str> {
    let mut flags = vec![AS_REFERENCE, "--lang", course.language.name()];
    flags.extend(
        course
            .edition
            .into_iter()
            .flat_map(|e| ["--edition", e.name]),
    );
    flags.extend(mutant.into_iter().flat_map(|m| ["--mutant", m.name]));
    if course.type_checker == Some(false) && course.language.type_checker_is_optional() {
        flags.push("--unchecked");
    }
    flags
}

fn find_mutant(name: &str, language: &dyn Language) -> Result<Mutant> {
    let mutants = language.mutants();
    match mutants.iter().find(|mutant| mutant.name == name) {
        Some(mutant) => Ok(*mutant),
        None => bail!(
            "{} has no mutant `{name}` (`oat-grade mutants` lists them){}",
            language.title(),
            text::suggestion(name, mutants.iter().map(|mutant| mutant.name))
        ),
    }
}
