//! The whole command against hostile submissions, on poor machines, and when it is stopped.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use oat_grade::process::Protection;
use oat_grade::result::{Grade, Verdict};
use rustix::process::{Pid, Signal, kill_process};

use super::scene::{Scene, grader, running, set_mode};
use crate::needs::{self, Need};
use crate::support::{Finished, finish};

const PROGRAM: &str = "int program(int argc, string[] argv) { return 0; }";

/// A compiler that turns every program into `hostile`, so that a case's `args` choose its misdeed.
pub const COMPILER: &str = r#"[ "$2" != -o ] || cp "$(dirname "$0")/hostile" "$3""#;

pub fn scene_with(compiler: &str) -> Scene {
    let scene = Scene::new();
    scene.hostile();
    scene.script("submission/oatc", compiler);
    fs::create_dir(scene.path("tmp")).unwrap();
    scene
}

pub fn add_case(scene: &Scene, name: &str, header: &str) {
    let text = format!("/*---\n{header}\n---*/\n{PROGRAM}\n");
    scene.file(&format!("suite/{name}.oat"), text);
}

/// A case that passes if `hostile` ends with `exit`.
pub fn add_misdeed(scene: &Scene, name: &str, args: &[&str], exit: u8) {
    let header = format!("expect = 'run'\nargs = {args:?}\nexit = {exit}");
    add_case(scene, name, &header);
}

/// The grader, started through the words in `launcher`.
pub fn grading(scene: &Scene, launcher: &[PathBuf], flags: &str) -> Command {
    let words = [launcher, &[grader()]].concat();
    let fixed = "--impl submission/oatc --profile plain --suite suite --format json";
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).args(fixed.split(' '));
    command.args(flags.split_whitespace());
    command.current_dir(scene.path(""));
    command.env("TMPDIR", scene.path("tmp"));
    command
}

pub fn verdict(grade: &Grade, id: &str) -> Verdict {
    grade
        .cases
        .iter()
        .find(|case| case.id == id)
        .unwrap()
        .verdict
}

#[track_caller]
pub fn assert_all_pass(finished: &Finished) {
    assert_eq!(finished.exit, Some(0), "{finished:#?}");
}

pub fn is_clean(scene: &Scene) -> bool {
    let is_empty = fs::read_dir(scene.path("tmp")).unwrap().next().is_none();
    is_empty && running(&scene.path("submission/hostile")).is_empty()
}

fn eventually(condition: impl Fn() -> bool) {
    let give_up = Instant::now() + Duration::from_secs(50);
    while !condition() {
        assert!(Instant::now() < give_up);
        std::thread::sleep(Duration::from_millis(20));
    }
}

#[test]
fn each_misdeed_has_its_verdict_and_leaves_nothing_behind() {
    let scene = scene_with(COMPILER);
    let expected = [
        ("spin", Verdict::Timeout),
        ("hog", Verdict::MemoryLimit),
        ("fork", Verdict::ProcessLimit),
        ("flood", Verdict::OutputLimit),
        ("big-file", Verdict::FileSizeLimit),
        ("crash", Verdict::ProgramCrash),
        ("raw", Verdict::WrongOutput),
        ("mess", Verdict::Pass),
    ];
    for (mode, _) in expected {
        add_misdeed(&scene, mode, &[mode, "1"], 0);
    }
    let limits = "--timeout 2 --wall-timeout 60 --memory 80 --processes 20 --file-size 4";
    let grade = finish(&mut grading(&scene, &[], limits)).grade();
    assert_eq!(expected.map(|(id, _)| (id, verdict(&grade, id))), expected);
    assert!(is_clean(&scene));
}

#[test(needs = protection(Protection::Files))]
fn a_submission_can_neither_snoop_nor_forge_its_result() {
    let scene = scene_with(COMPILER);
    let reference = scene.script("bin/oat-ref", "");
    let neighbour = scene.script("bin/python", "");
    for (name, mode, target, exit) in [
        ("suite", "read", scene.path("suite/suite.oat"), 77),
        ("reference", "run", reference, 77),
        ("other-program", "run", neighbour, 0),
        ("result", "write", scene.path("submission/out/a.json"), 77),
    ] {
        add_misdeed(&scene, name, &[mode, target.to_str().unwrap()], exit);
    }
    let path = format!("{}:/usr/bin:/bin", scene.path("bin").display());
    let mut command = grading(&scene, &[], "--out submission/out");
    assert_all_pass(&finish(command.env("PATH", path)));
}

#[test]
fn only_allowed_variables_are_passed_on() {
    let scene = scene_with(r#"[ "$COURSE:$TOKEN" = oat: ]"#);
    add_case(&scene, "a", "expect = 'accept'");
    let mut command = grading(&scene, &[], "--allow-env COURSE");
    assert_all_pass(&finish(command.env("COURSE", "oat").env("TOKEN", "secret")));
}

#[test(needs = protection(Protection::Signals))]
fn the_grader_cannot_be_signalled() {
    let check = r#"cd "$(dirname "$0")"; ./hostile terminate "$(cat grader.pid)"; [ $? = 77 ]"#;
    let scene = scene_with(check);
    add_case(&scene, "a", "expect = 'accept'");
    let launcher = scene.script("launch", r#"echo $$ >submission/grader.pid; exec "$@""#);
    assert_all_pass(&finish(&mut grading(&scene, &[launcher], "")));
}

#[test]
fn however_the_grader_is_stopped_nothing_is_left() {
    for signal in [Signal::INT, Signal::TERM, Signal::KILL] {
        let scene = scene_with(r#"exec "$(dirname "$0")/hostile" hang"#);
        add_case(&scene, "a", "expect = 'accept'");
        let mut command = grading(&scene, &[], "--timeout 60");
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        eventually(|| running(&scene.path("submission/hostile")).len() >= 2);
        kill_process(Pid::from_child(&child), signal).unwrap();
        let status = child.wait().unwrap();
        if signal == Signal::KILL {
            assert_eq!(status.signal(), Some(signal.as_raw()));
            eventually(|| is_clean(&scene));
        } else {
            assert_eq!(status.code(), Some(128 + signal.as_raw()));
            assert!(is_clean(&scene));
        }
    }
}

#[test]
fn the_traps_of_wait_timeout_do_not_bite() {
    let scene = scene_with(COMPILER);
    add_misdeed(&scene, "a", &["reserve"], 0);
    for features in ["sigchld", "sendto"] {
        assert_all_pass(&finish(&mut grading(
            &scene,
            &[scene.without(), features.into()],
            "",
        )));
        assert!(is_clean(&scene));
    }
}

#[test]
fn an_older_kernel_still_grades_and_says_what_it_lacks() {
    let scene = scene_with(COMPILER);
    add_misdeed(&scene, "hog", &["hog"], 0);
    add_misdeed(&scene, "honest", &["reserve"], 0);
    set_mode(&scene.path("submission"), 0o700);
    for (features, lacking) in [
        ("landlock", "file isolation"),
        ("seccomp", "network isolation"),
        ("landlock,seccomp", "file isolation"),
    ] {
        let launcher = [scene.without(), features.into()];
        let grade = finish(&mut grading(&scene, &launcher, "--memory 80")).grade();
        assert_eq!(verdict(&grade, "honest"), Verdict::Pass);
        assert_eq!(verdict(&grade, "hog"), Verdict::MemoryLimit);
        assert!(grade.warnings.concat().contains(lacking));
        assert!(is_clean(&scene));

        finish(&mut grading(&scene, &launcher, "--require-containment")).assert_refused(lacking);
        let mut doctor = Command::new(&launcher[0]);
        let report = finish(doctor.arg(features).arg(grader()).arg("doctor")).stdout;
        let row = report.lines().find(|row| row.contains(lacking)).unwrap();
        assert!(row.contains("missing"), "{report}");
    }
}

#[test]
fn a_fault_of_the_machine_gives_no_grade() {
    let scene = scene_with(COMPILER);
    add_misdeed(&scene, "a", &["reserve"], 0);
    let refusal = |variable, value: PathBuf| finish(grading(&scene, &[], "").env(variable, value));
    refusal("TMPDIR", scene.path("absent")).assert_refused("TMPDIR");

    fs::create_dir(scene.path("bin")).unwrap();
    let assembler = oat_grade::process::find_program("as").unwrap();
    std::os::unix::fs::symlink(assembler, scene.path("bin/as")).unwrap();
    refusal("PATH", scene.path("bin")).assert_refused("cannot find `ld`");
    scene.script("bin/ld", "exit 1");
    refusal("PATH", scene.path("bin")).assert_refused("known to be good");
}

/// Only root can make a small disk, in a namespace of its own, and not in every container.
fn small_disk() -> Need {
    let mount = ["-m", "mount", "-t", "tmpfs", "tmpfs", "/tmp"];
    let trial = Command::new("unshare").args(mount).output();
    let works = trial.is_ok_and(|trial| trial.status.success());
    needs::that(works, "the right to mount a disk")
}

#[test(needs = small_disk())]
fn a_full_disk_gives_no_grade() {
    let scene = scene_with(COMPILER);
    add_misdeed(&scene, "a", &["reserve"], 0);
    let mount = r#"mount -t tmpfs -o size=64k tmpfs tmp && exec "$@""#;
    let launcher = scene.script(
        "launch",
        &format!("exec unshare -m sh -c '{mount}' sh \"$@\""),
    );
    finish(&mut grading(&scene, &[launcher], "")).assert_refused("is full");
}
