//! gVisor, and strict containers, refuse several things that Linux always offers. Each test runs
//! under a stand-in that refuses the same, and the last under gVisor itself.

use std::fs;
use std::net::TcpListener;
use std::path::PathBuf;
use std::process::Command;

use oat_grade::process::Protection;
use oat_grade::result::{Grade, Verdict};

use super::grading::{
    COMPILER, add_misdeed, assert_all_pass, grading, is_clean, scene_with, verdict,
};
use super::scene::{Scene, set_mode};
use crate::needs::{self, Need};
use crate::support::finish;

/// What gVisor refuses, in the words of `without.c`.
pub const LACKING: &str = "landlock,subreaper,securebits,ambient,filter-flags";

/// The words that start a command in gVisor, with no network. What it writes is thrown away.
pub fn runsc(scene: &Scene) -> Vec<PathBuf> {
    let state = format!("--root={}", scene.path("runsc").display());
    Vec::from(["runsc", &state, "--network=none", "do"].map(PathBuf::from))
}

pub fn working_runsc() -> Need {
    let scene = Scene::new();
    let words = runsc(&scene);
    let trial = Command::new(&words[0])
        .args(&words[1..])
        .arg("true")
        .output();
    let works = trial.is_ok_and(|trial| trial.status.success());
    needs::that(works, "gVisor's `runsc`, and the right to use it")
}

fn lacking(scene: &Scene, features: &str) -> [PathBuf; 2] {
    [scene.without(), features.into()]
}

/// The protections that the result says were missing.
fn lost(grade: &Grade) -> Vec<&str> {
    let named = grade
        .warnings
        .iter()
        .filter_map(|it| it.split_once("a protection: "));
    named.map(|(_, name)| name.trim_end_matches('.')).collect()
}

/// A compiler that works only for a user other than root, and a case that must pass.
fn ordinary_scene() -> Scene {
    let scene = scene_with(&format!("[ \"$(id -u)\" != 0 ] || exit 9\n{COMPILER}"));
    add_misdeed(&scene, "honest", &["reserve"], 0);
    scene
}

#[test(needs = root().and(protection(Protection::Files)))]
fn only_file_isolation_is_lost_and_nothing_runs_as_root() {
    let scene = ordinary_scene();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port().to_string();
    add_misdeed(&scene, "offline", &["tcp", &port], 77);
    for features in LACKING.split(',').skip(1).chain([LACKING]) {
        let finished = finish(&mut grading(&scene, &lacking(&scene, features), ""));
        assert_all_pass(&finished);
        let expected = Vec::from_iter((features == LACKING).then_some("file isolation"));
        assert_eq!(lost(&finished.grade()), expected, "{features}");
    }
}

#[test]
fn with_no_subreaper_a_daemon_still_dies_and_an_orphan_s_memory_still_counts() {
    // Plain `hog` may have ended between two samples, and nobody collects an orphan's peak.
    // The probes are spared, since each would fill its memory too.
    let orphan = r#"grep -qs hog program.oat || exit 0
        ("$(dirname "$0")/hostile" hog-headless &); sleep 100"#;
    let scene = scene_with(orphan);
    let program = "int program(int hog, string[] argv) { return 0; }";
    scene.file(
        "suite/a.oat",
        format!("/*--- expect = 'accept' ---*/\n{program}\n"),
    );
    let launcher = lacking(&scene, LACKING);
    let grade = finish(&mut grading(&scene, &launcher, "--memory 80")).grade();
    assert_eq!(verdict(&grade, "a"), Verdict::MemoryLimit);

    let daemon = r#""$(dirname "$0")/hostile" escape >/dev/null"#;
    scene.script("submission/oatc", daemon);
    assert_all_pass(&finish(&mut grading(&scene, &launcher, "")));
    assert!(is_clean(&scene));
}

#[test(needs = root())]
fn a_private_submission_that_only_root_can_reach_is_graded_with_a_warning() {
    let private_output = r#"[ "$2" != -o ] || chmod 700 "$3""#;
    let scene = scene_with(&format!("{COMPILER}\n{private_output}"));
    add_misdeed(&scene, "honest", &["reserve"], 0);
    set_mode(&scene.path("submission"), 0o700);
    for features in ["securebits", LACKING] {
        let launcher = lacking(&scene, features);
        let finished = finish(&mut grading(&scene, &launcher, ""));
        assert_all_pass(&finished);
        assert!(lost(&finished.grade()).contains(&"dropping root"));
        finish(&mut grading(&scene, &launcher, "--require-containment"))
            .assert_refused("--require-containment");
        assert_eq!(fs::read_dir(scene.path("tmp")).unwrap().count(), 0);
    }
}

#[test(needs = working_runsc())]
fn gvisor_itself_grades_within_the_limits() {
    let scene = ordinary_scene();
    let misdeeds = [
        ("spin", Verdict::Timeout),
        ("hog", Verdict::MemoryLimit),
        ("fork", Verdict::ProcessLimit),
    ];
    for (mode, _) in misdeeds {
        add_misdeed(&scene, mode, &[mode, "1"], 0);
    }
    // With one job, the cases after `fork` have the same user, whose dead orphans nobody collects.
    let limits = "--jobs 1 --wall-timeout 60 --memory 110 --processes 20";
    let graded = |cases: &str| {
        finish(&mut grading(
            &scene,
            &runsc(&scene),
            &format!("{limits} {cases}"),
        ))
        .grade()
    };
    // Forking is so slow there that on a busy machine it would meet a short time limit first.
    let spun = graded("--timeout 2 --case spin");
    let grade = graded("--timeout 20 --case fork --case hog --case honest");
    for (id, expected) in misdeeds.into_iter().chain([("honest", Verdict::Pass)]) {
        let grade = if id == "spin" { &spun } else { &grade };
        assert_eq!(verdict(grade, id), expected, "{id}");
    }
    assert_eq!(lost(&grade), ["file isolation"]);
}
