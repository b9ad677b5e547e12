//! Decides which files and environment variables a command may reach.

mod environment;
mod grants;
mod home;
mod needs;
mod secrets;

use std::ffi::OsString;
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

pub use environment::find_program;
use grants::Grants;
pub use needs::of_program as needs_of_program;

use super::protocol::{Policy, Reach, Right};
use super::{Error, Settings};

/// What one submission is given, and what is kept from it. The deepest of these paths that
/// covers a file decides.
#[derive(Clone, Debug, Default)]
pub struct Paths {
    /// The submission's executable, with links unresolved. It brings its folder, its interpreter
    /// and, if it is a script, the programs that it names.
    pub program: Option<PathBuf>,
    pub readable: Vec<PathBuf>,
    /// Granted whole, so they must hold nothing forbidden.
    pub writable: Vec<PathBuf>,
    pub forbidden: Vec<PathBuf>,
}

/// [`Paths`] worked out into rules for the kernel. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Access {
    pub(super) id: usize,
    pub(super) policy: Arc<Policy>,
}

/// What holds for every command of a run. All its paths are canonical.
#[derive(Debug)]
pub(super) struct Boundary {
    /// Where work directories are made.
    pub scratch: PathBuf,
    /// Places in `HOME`, each with the tool's state that is there in the real one.
    pub state_in_home: Vec<(PathBuf, PathBuf)>,
    readable: Vec<PathBuf>,
    writable: Vec<PathBuf>,
    forbidden: Vec<PathBuf>,
    environment: Vec<(OsString, OsString)>,
}

impl Boundary {
    pub fn new(settings: &Settings, forbidden: &[PathBuf]) -> Result<Self, Error> {
        let writable = existing("--allow-write", &settings.allow_write)?;
        let forbidden = forbidden.iter().cloned().chain(secrets::always_forbidden());
        let forbidden: Vec<_> = forbidden.map(|path| resolve(&path)).collect();
        let scratch = choose_scratch(&writable)?;
        for allowed in &writable {
            let mut guarded = forbidden.iter().chain([&scratch]);
            if let Some(exposed) = guarded.find(|path| path.starts_with(allowed)) {
                return Err(Error::Exposed {
                    allowed: allowed.clone(),
                    forbidden: exposed.clone(),
                });
            }
        }
        let readable = existing("--allow-read", &settings.allow_read)?;
        Ok(Boundary {
            scratch,
            state_in_home: home::state(&[&readable[..], &writable].concat()),
            readable,
            writable,
            forbidden,
            environment: environment::passed_on(&settings.allow_env),
        })
    }

    pub fn access(&self, paths: &Paths) -> Access {
        static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
        let resolved = |paths: &[PathBuf]| paths.iter().map(|path| resolve(path)).collect();
        let [readable, writable, forbidden]: [Vec<_>; 3] =
            [&paths.readable, &paths.writable, &paths.forbidden].map(|paths| resolved(paths));

        let mut grants = Grants::new(&self.scratch, [&self.forbidden[..], &forbidden].concat());
        for device in needs::DEVICES {
            grants.add(Path::new(device), Right::Device);
        }
        for path in self.writable.iter().chain(&writable) {
            grants.add(path, Right::Write);
        }
        for path in self.readable.iter().chain(&readable) {
            grants.read(path);
        }
        for path in needs::of_any_program(&self.environment) {
            grants.read_unless_forbidden(&path);
        }
        for (_, state) in &self.state_in_home {
            grants.read_unless_forbidden(state);
        }
        if let Some(program) = &paths.program {
            grant_program(&mut grants, program);
        }

        // A build chooses its own links and modes, so they must never earn it a capability.
        let staff_chose = |path: &&PathBuf| self.work_dir_of(path).is_none();
        let folders = paths
            .readable
            .iter()
            .chain(&paths.writable)
            .filter(staff_chose);
        let folders = folders
            .map(|path| resolve(path))
            .chain(self.readable.clone());
        let program = paths.program.as_ref().filter(staff_chose);
        let reach = self.reach(program.map(PathBuf::as_path), &Vec::from_iter(folders));
        Access {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            policy: Arc::new(Policy {
                grants: grants.finish(),
                environment: self.environment.clone(),
                reach,
                builder: None,
            }),
        }
    }

    /// The work directory that `path` lies in, going by its name alone.
    pub fn work_dir_of<'a>(&self, path: &'a Path) -> Option<&'a Path> {
        let is_ours = |up: &&Path| up.parent() == Some(&self.scratch) && grants::is_work_dir(up);
        path.ancestors().find(is_ours)
    }

    fn reach(&self, program: Option<&Path>, folders: &[PathBuf]) -> Reach {
        let others_may = |path: &Path, bits: u32| {
            let found = path.metadata();
            found.map_or(true, |found| found.mode() & bits == bits)
        };
        let is_public = |path: &Path| {
            others_may(path, 0o4) && path.ancestors().skip(1).all(|up| others_may(up, 0o1))
        };
        let folders = folders.iter().chain([&self.scratch]).map(PathBuf::as_path);
        if program.is_some_and(|program| !others_may(program, 0o1)) {
            Reach::PrivateProgram
        } else if folders.chain(program).all(is_public) {
            Reach::Public
        } else {
            Reach::PrivateFolder
        }
    }
}

/// Staff chose the program's path, so it holds even inside a forbidden folder. The student chose
/// where it links to and what it names, so those do not.
fn grant_program(grants: &mut Grants, program: &Path) {
    if let Some(folder) = program.parent().map(resolve)
        && !grants.is_named_forbidden(&folder)
    {
        for path in needs::contents(&folder) {
            if !grants.is_named_forbidden(&path) {
                grants.read(&path);
            }
        }
    }
    if !program.is_symlink() {
        grants.read(&resolve(program));
    }
    for path in needs::of_program(program) {
        grants.read_unless_forbidden(&path);
    }
}

/// The usual temporary directory, unless staff have let submissions write there.
fn choose_scratch(writable: &[PathBuf]) -> Result<PathBuf, Error> {
    let usual = std::env::temp_dir();
    let is_open = |path: &Path| writable.iter().any(|open| resolve(path).starts_with(open));
    let chosen = if is_open(&usual) {
        PathBuf::from("/var/tmp")
    } else {
        usual
    };
    let canonical = chosen.canonicalize();
    canonical.map_err(|error| Error::at(&chosen, error))
}

fn existing(flag: &'static str, paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let canonical = |path: &PathBuf| {
        path.canonicalize().map_err(|source: io::Error| {
            let path = path.clone();
            Error::Setting { flag, path, source }
        })
    };
    paths.iter().map(canonical).collect()
}

/// The canonical form of a path, as far as it exists.
fn resolve(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut resolved = path.ancestors().filter_map(|start| {
        let rest = path.strip_prefix(start).ok()?;
        let mut resolved = start.canonicalize().ok()?;
        resolved.extend(rest);
        Some(resolved)
    });
    resolved.next().unwrap_or_else(|| path.clone())
}

/// The paths directly in a directory; none if it cannot be listed.
fn entries(directory: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = directory.read_dir().into_iter().flatten().flatten();
    entries.map(|entry| entry.path())
}
