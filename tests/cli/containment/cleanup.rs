//! Nothing outlives its case.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use oat_grade::process::{Command, Error};

use super::scene::{Scene, Submission, roomy, running, text};

#[test]
fn a_daemon_dies_with_its_command() {
    let scene = Scene::new();
    let outcome = Submission::hostile(&scene).run(roomy(), &["escape"]);
    assert!(outcome.succeeded());
    let daemon: u32 = text(&outcome.stdout).trim().parse().unwrap();
    assert!(!Path::new(&format!("/proc/{daemon}")).exists());
}

#[test]
fn the_deadline_stops_a_command_without_judging_it() {
    let scene = Scene::new();
    let hostile = Submission::hostile(&scene);
    let deadline = Some(Instant::now() + Duration::from_millis(200));
    let hang = hostile.command(roomy()).args(["hang"]).deadline(deadline);
    assert!(matches!(hostile.dir.run(&hang), Err(Error::DeadlinePassed)));
    assert!(running(&scene.path("submission/hostile")).is_empty());
    let next = hostile.sandbox.work_dir().unwrap();
    let outcome = next.run(&Command::new("true", roomy()));
    assert!(outcome.unwrap().succeeded());
}

#[test]
fn locks_links_and_pipes_neither_block_nor_mislead_the_grader() {
    let scene = Scene::new();
    let answer = scene.file("suite/answer", "42");
    let hostile = Submission::hostile(&scene);
    assert!(hostile.attempt("mess", scene.path("suite")).succeeded());
    let dir = &hostile.dir;
    assert_eq!(dir.files(), [Path::new("locked/file")]);
    assert_eq!(dir.read("locked/file").unwrap().unwrap(), b"kept");
    assert_eq!(dir.read("fifo").unwrap(), None);
    assert_eq!(dir.read("link/answer").unwrap(), None);

    for path in ["link/answer", "fifo", "locked"] {
        dir.write(path, b"ours").unwrap();
        assert_eq!(dir.read(path).unwrap().unwrap(), b"ours");
    }
    assert_eq!(fs::read(answer).unwrap(), b"42");
    assert!(dir.write("../elsewhere", b"").is_err());
}

#[test]
fn a_directory_is_empty_when_handed_out_and_gone_at_the_end() {
    let scene = Scene::new();
    let hostile = Submission::hostile(&scene);
    hostile.run(roomy(), &["dig"]);
    hostile.attempt("mess", scene.path("submission"));
    let (sandbox, path) = (hostile.sandbox.clone(), hostile.dir.path().to_owned());
    drop(hostile);
    let next = sandbox.work_dir().unwrap();
    assert_eq!(fs::read_dir(next.path()).unwrap().count(), 0);
    drop((next, sandbox));
    assert!(!path.exists());
    assert!(scene.path("submission/hostile").exists());
}
