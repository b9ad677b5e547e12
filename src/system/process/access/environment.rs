//! The environment variables that commands get. All others may be secrets.

use std::env;
use std::ffi::{OsStr, OsString};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

const PLAIN: [&str; 3] = ["OPAMSWITCH", "PYENV_VERSION", "RUSTUP_TOOLCHAIN"];

/// Variables that say where software is installed. What they point to is readable.
const LOCATIONS: [&str; 12] = [
    "CAML_LD_LIBRARY_PATH",
    "CLASSPATH",
    "JAVA_HOME",
    "LD_LIBRARY_PATH",
    "OCAMLLIB",
    "OCAMLPATH",
    "OCAML_TOPLEVEL_PATH",
    "OPAM_SWITCH_PREFIX",
    "PATH",
    "PYTHONHOME",
    "PYTHONPATH",
    "VIRTUAL_ENV",
];

const DEFAULT_PATH: &str = "/usr/local/bin:/usr/bin:/bin";

/// The variables that every command gets, and those that staff allowed.
pub fn passed_on(allowed: &[String]) -> Vec<(OsString, OsString)> {
    let names = PLAIN.into_iter().chain(LOCATIONS);
    let names = names.chain(allowed.iter().map(String::as_str));
    let mut variables: Vec<_> = names
        .filter_map(|name| Some((name.into(), env::var_os(name).or_else(|| default(name))?)))
        .collect();
    // Commands have another HOME, in which Python would look for the user's packages.
    variables.extend(home().map(|home| ("PYTHONUSERBASE".into(), home.join(".local").into())));
    variables.extend(super::home::variables());
    variables
}

fn default(name: &str) -> Option<OsString> {
    (name == "PATH").then(|| DEFAULT_PATH.into())
}

/// The absolute paths in those of the variables that say where software is installed.
pub fn paths_in(variables: &[(OsString, OsString)]) -> impl Iterator<Item = PathBuf> {
    variables
        .iter()
        .filter(|(name, _)| LOCATIONS.iter().any(|location| name == location))
        .flat_map(|(_, value)| env::split_paths(value))
        .filter(|path| path.is_absolute())
}

pub fn home() -> Option<PathBuf> {
    env::home_dir()?.canonicalize().ok()
}

/// Looks for a program on `PATH`.
pub fn find_program(name: impl AsRef<OsStr>) -> Option<PathBuf> {
    all_on_path(name.as_ref()).into_iter().next()
}

pub fn all_on_path(name: &OsStr) -> Vec<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_else(|| DEFAULT_PATH.into());
    let candidates = env::split_paths(&path).map(|folder| folder.join(name));
    candidates
        .filter(|path| path.is_absolute() && is_executable(path))
        .collect()
}

pub fn is_executable(path: &Path) -> bool {
    let found = path.metadata();
    found.is_ok_and(|found| found.is_file() && found.permissions().mode() & 0o111 != 0)
}
