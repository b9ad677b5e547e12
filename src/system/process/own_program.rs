//! This executable, and the shared libraries that it needs in order to start again.

use std::ffi::OsString;
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;
use std::process::Command;

/// What a dynamically linked executable takes from the machine.
pub struct Libraries {
    /// The program that loads it, such as `ld-linux-x86-64.so.2`.
    pub loader: PathBuf,
    /// Each under the name by which the loader looks for it.
    pub shared: Vec<PathBuf>,
}

/// `None` if this executable is static.
pub fn libraries() -> io::Result<Option<Libraries>> {
    // As for `ldd`, this has the loader list them and stop. A static program ignores it.
    let listing = Command::new(std::env::current_exe()?)
        .arg("--version")
        .env("LD_TRACE_LOADED_OBJECTS", "1")
        .env_remove("LD_PRELOAD")
        .output()?;
    let (mut loader, mut shared) = (None, Vec::new());
    for line in String::from_utf8_lossy(&listing.stdout).lines() {
        let (entry, _address) = line.trim().rsplit_once(" (0x").unwrap_or_default();
        match entry.split_once(" => ") {
            Some((name, path)) if !name.starts_with('/') => shared.push(path.into()),
            Some((_, path)) => loader = Some(path.into()),
            None if entry.starts_with('/') => loader = Some(entry.into()),
            None => {}
        }
    }
    Ok(loader.map(|loader| Libraries { loader, shared }))
}

/// If we were started as `ld.so --library-path DIR PROGRAM ...`, then `/proc/self/exe` is the
/// loader, and needs these words again. They are those of the command line that `main` never got.
pub(super) fn loader_arguments() -> Vec<OsString> {
    let line = std::fs::read("/proc/self/cmdline").unwrap_or_default();
    let words = Vec::from_iter(line.strip_suffix(&[0]).unwrap_or(&line).split(|&b| b == 0));
    let taken = words.len().saturating_sub(std::env::args_os().len());
    let taken = words.into_iter().skip(1).take(taken);
    taken.map(|word| OsString::from_vec(word.into())).collect()
}
