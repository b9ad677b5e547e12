//! What no submission may read, whatever folder it is given.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::{entries, environment};

const OUR_PROGRAMS: [&str; 2] = ["oat-grade", "oat-ref"];

/// The parts of our own source tree that give answers away.
const OUR_SOURCES: [&str; 5] = [
    ".git",
    "reference",
    "suites",
    "target/debug",
    "target/release",
];

pub fn always_forbidden() -> Vec<PathBuf> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut forbidden = our_programs();
    forbidden.extend(OUR_SOURCES.map(|part| checkout.join(part)));
    if rustix::process::geteuid().is_root() {
        forbidden.extend(private_configuration());
    }
    forbidden.retain(|path| path.exists());
    forbidden
}

fn our_programs() -> Vec<PathBuf> {
    let on_path = OUR_PROGRAMS.map(|name| environment::all_on_path(name.as_ref()));
    let mut programs = on_path.concat();
    if let Ok(running) = std::env::current_exe() {
        programs.extend(OUR_PROGRAMS.map(|name| running.with_file_name(name)));
        // Cargo keeps a hard link to each program there.
        programs.push(running.with_file_name("deps"));
        programs.push(running);
    }
    programs
}

/// Commands started by root are exempt from permission bits, so apply them here.
fn private_configuration() -> impl Iterator<Item = PathBuf> {
    let is_private = |path: &PathBuf| {
        let found = path.symlink_metadata();
        found.is_ok_and(|found| found.mode() & 0o4 == 0)
    };
    let private = entries(Path::new("/etc")).filter(is_private);
    private.chain(["/etc/ssh", "/etc/ssl/private"].map(PathBuf::from))
}
