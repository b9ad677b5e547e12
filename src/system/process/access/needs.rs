//! What honest programs need to read. These are guesses: forbidden paths are taken out later.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::environment::{self, is_executable};
use super::{entries, resolve};

pub const DEVICES: [&str; 4] = ["/dev/null", "/dev/zero", "/dev/random", "/dev/urandom"];

const SYSTEM: [&str; 15] = [
    "/bin",
    "/etc",
    "/lib",
    "/lib32",
    "/lib64",
    "/nix/store",
    "/opt",
    "/proc",
    "/run/systemd/resolve",
    "/sbin",
    "/snap",
    "/sys/devices/system",
    "/sys/fs/cgroup",
    "/sys/kernel/mm",
    "/usr",
];

/// Files that an interpreter runs, which need not be executable.
const CODE_EXTENSIONS: [&str; 9] = ["byte", "class", "jar", "js", "pl", "py", "rb", "sh", "dll"];

/// How much of a script is searched for the programs that it names.
const SCRIPT_BYTES: u64 = 64 << 10;

/// How many scripts deep that search goes.
const SCRIPT_DEPTH: usize = 3;

/// The system, and the installations that the passed-on variables point to.
pub fn of_any_program(environment: &[(OsString, OsString)]) -> Vec<PathBuf> {
    let mut needs: Vec<_> = SYSTEM.map(PathBuf::from).into();
    for path in environment::paths_in(environment) {
        needs.extend(installation(&path));
    }
    needs
}

/// The folders of a program, of what it links to, and of the programs that it names.
pub fn of_program(program: &Path) -> Vec<PathBuf> {
    let mut needs = Vec::new();
    let mut seen = vec![program.to_owned()];
    let mut done = 0;
    for _ in 0..SCRIPT_DEPTH {
        for path in seen.split_off(done) {
            if seen.contains(&path) {
                continue;
            }
            for form in [path.clone(), resolve(&path)] {
                let folder = form.parent().filter(|_| !form.is_dir()).unwrap_or(&form);
                needs.extend(installation(folder));
            }
            seen.push(path);
        }
        let named: Vec<_> = seen[done..]
            .iter()
            .flat_map(|path| named_by(path))
            .collect();
        done = seen.len();
        seen.extend(named);
    }
    needs
}

/// A folder, or the part of it that can be a program's own if others share the folder.
pub fn contents(folder: &Path) -> Vec<PathBuf> {
    if !is_shared(folder) {
        return vec![folder.to_owned()];
    }
    let is_home = Some(folder) == environment::home().as_deref();
    let is_hidden = |path: &Path| {
        let name = path.file_name().unwrap_or_default();
        name.as_encoded_bytes().starts_with(b".")
    };
    let is_own = |path: &PathBuf| !path.is_symlink() && (is_home || path.is_file());
    let visible = entries(folder).filter(|path| !is_hidden(path));
    visible.filter(is_own).collect()
}

fn is_shared(folder: &Path) -> bool {
    ["/", "/home", "/tmp", "/var", "/var/tmp"]
        .map(PathBuf::from)
        .into_iter()
        .chain([resolve(&std::env::temp_dir())])
        .chain(environment::home())
        .any(|shared| shared == folder)
}

/// A folder of programs, with the rest of the installation if it is the `bin` of one.
fn installation(folder: &Path) -> Vec<PathBuf> {
    let folder = resolve(folder);
    let mut needs = contents(&folder);
    if let Some(prefix) = folder.parent()
        && ["bin", "shims"].iter().any(|name| folder.ends_with(name))
    {
        let has = |name| prefix.join(name).exists();
        if is_shared(prefix) || prefix.ends_with(".local") {
            needs.push(prefix.join("lib"));
        } else if has("lib") || has("libexec") {
            needs.push(prefix.to_owned());
        }
    }
    needs
}

/// The programs, and folders of programs, whose paths are written out in a script.
fn named_by(script: &Path) -> Vec<PathBuf> {
    let (Some(text), script) = (script_text(script), resolve(script)) else {
        return Vec::new();
    };
    let quoted = text.lines().flat_map(|line| line.split(['"', '\'']));
    let bare = text.split(|c: char| c.is_whitespace() || "\"'!:;=,(){}<>|&*".contains(c));
    let words = quoted.chain(bare).filter(|word| word.contains('/'));
    let paths = words.filter_map(|word| match word.find("../") {
        // As in `$(dirname "$0")/../lib/main.py`.
        Some(start) if !Path::new(word).exists() || start == 0 => {
            Some(script.parent()?.join(&word[start..]))
        }
        _ => word.starts_with('/').then(|| word.into()),
    });
    let holds_code = |path: &Path| !is_shared(&resolve(path)) && entries(path).any(|p| is_code(&p));
    paths
        .filter(|path| is_code(path) || holds_code(path))
        .collect()
}

fn script_text(path: &Path) -> Option<String> {
    let mut bytes = Vec::new();
    let file = path.is_file().then(|| File::open(path))?.ok()?;
    file.take(SCRIPT_BYTES).read_to_end(&mut bytes).ok()?;
    (!bytes.contains(&0)).then(|| String::from_utf8_lossy(&bytes).into_owned())
}

fn is_code(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    is_executable(path) || path.is_file() && CODE_EXTENSIONS.iter().any(|code| extension == *code)
}
