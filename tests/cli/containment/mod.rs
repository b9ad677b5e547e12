//! Hostile and awkward submissions. Every guard is tried only on files, listeners and processes
//! that the test itself sets up.

mod cleanup;
mod grading;
pub mod gvisor;
mod honest;
mod isolation;
mod limits;
pub mod scene;
mod tools;

use std::os::unix::process::CommandExt;
use std::process::Command;

const NOBODY: u32 = 65534;

/// Root and other users are contained by different means, so root runs this module again.
#[test(needs = root())]
fn all_of_it_holds_for_an_ordinary_user() {
    let scene = scene::Scene::new();
    let grader = scene.path("oat-grade");
    std::fs::copy(scene::grader(), &grader).unwrap();
    let run = Command::new("/proc/self/exe")
        .arg("containment::")
        .env(scene::GRADER_VARIABLE, grader)
        .current_dir("/")
        .uid(NOBODY)
        .gid(NOBODY)
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&run.stdout);
    assert!(run.status.success(), "{report}");
    assert!(!report.contains(" 0 passed"), "{report}");
}
