//! Tells cargo which directories are embedded, and names this build after its source.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// Cargo cannot see that these are embedded, so a new file in one would go unnoticed.
const EMBEDDED: [&str; 4] = ["profiles", "reports/templates", "spec-rules", "suites"];

/// What decides a verdict or a score, besides the cases.
const DECISIVE: [&str; 4] = ["profiles", "reference/src", "spec-rules", "src"];

fn main() -> io::Result<()> {
    for directory in EMBEDDED.iter().chain(&DECISIVE) {
        println!("cargo::rerun-if-changed={directory}");
    }
    // The tests start these programs many thousand times, and relocating one took half of a start.
    let is = |name, value: &str| env::var(name).is_ok_and(|it| it == value);
    if is("PROFILE", "debug") && is("CARGO_CFG_TARGET_ENV", "gnu") {
        let features = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
        if !features.contains("crt-static") {
            println!("cargo::rustc-link-arg-bins=-no-pie");
        }
    }
    let mut files = Vec::new();
    for directory in DECISIVE.map(Path::new).into_iter().filter(|it| it.exists()) {
        list(directory, &mut files)?;
    }
    files.sort();
    // FNV-1a: unlike the standard hasher it is the same for every version of Rust.
    let mut digest: u64 = 0xcbf2_9ce4_8422_2325;
    for file in files {
        for byte in fs::read(file)? {
            digest = (digest ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
    println!("cargo::rustc-env=OAT_GRADE_SOURCE={digest:016x}");
    Ok(())
}

fn list(directory: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(directory)? {
        let path = entry?.path();
        if path.is_dir() {
            list(&path, files)?;
        } else if path.is_file() {
            files.push(path);
        }
    }
    Ok(())
}
