//! The state that tools keep in the home folder, such as opam's switches.
//!
//! Commands have a `HOME` of their own, since the real one holds secrets. They may read these
//! parts of the real one, and find them by a variable or, in a build, by a link.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::environment::home;

/// Each folder, and the variable by which its tool can be told where it is.
const STATE: [(&str, Option<&str>); 21] = [
    (".asdf", Some("ASDF_DATA_DIR")),
    (".cabal/packages", None),
    (".cabal/store", None),
    (".cargo/bin", None),
    (".cargo/env", None),
    (".cargo/git", None),
    (".cargo/registry", None),
    (".elan", Some("ELAN_HOME")),
    (".ghcup", None),
    (".local/bin", None),
    (".local/lib", None),
    (".local/share/mise", Some("MISE_DATA_DIR")),
    (".m2/repository", None),
    (".nvm", Some("NVM_DIR")),
    (".opam", Some("OPAMROOT")),
    (".pyenv", Some("PYENV_ROOT")),
    (".rbenv", Some("RBENV_ROOT")),
    (".rustup", Some("RUSTUP_HOME")),
    (".sdkman", Some("SDKMAN_DIR")),
    (".tool-versions", None),
    ("go/pkg/mod", Some("GOMODCACHE")),
];

/// It says where the crates in `.cargo/registry` came from, but may also hold a password.
const CARGO_CONFIG: &str = ".cargo/config.toml";

/// Where each tool's state is, for the tools that have some on this machine.
pub fn variables() -> impl Iterator<Item = (OsString, OsString)> {
    STATE.into_iter().filter_map(|(folder, variable)| {
        let state = location(folder, variable)?;
        Some((variable?.into(), state.into()))
    })
}

/// Each place in `HOME` and what is there, for the tools' state and for what staff have `allowed`.
pub fn state(allowed: &[PathBuf]) -> Vec<(PathBuf, PathBuf)> {
    let config = location(CARGO_CONFIG, None).filter(|it| holds_no_secret(it));
    let config = config.map(|config| (CARGO_CONFIG.into(), config));
    let known = STATE.into_iter();
    let known = known.filter_map(|(it, variable)| Some((it.into(), location(it, variable)?)));
    let allowed = allowed.iter().filter_map(|path| {
        let place = path.strip_prefix(home()?).ok()?;
        (place != "").then(|| (place.to_owned(), path.clone()))
    });
    let mut state: Vec<(PathBuf, _)> = known.chain(config).chain(allowed).collect();
    state.sort();
    state.dedup_by(|(inner, _), (outer, _)| inner.starts_with(outer));
    state
}

fn location(folder: &str, variable: Option<&str>) -> Option<PathBuf> {
    let stated = variable.and_then(env::var_os).map(PathBuf::from);
    let path = stated.or_else(|| Some(home()?.join(folder)))?;
    // A variable that points at the home folder itself must not open all of it.
    (path.canonicalize().ok()).filter(|path| home().is_none_or(|home| !home.starts_with(path)))
}

fn holds_no_secret(config: &Path) -> bool {
    let text = std::fs::read_to_string(config);
    text.is_ok_and(|text| {
        !["token", "password", "[env]", "@"]
            .iter()
            .any(|it| text.contains(it))
    })
}
