//! Starting a course from staff's own solution.

use super::{ILL_TYPED, RUN, verdicts, with_suite};
use crate::support::Workspace;

const CALIBRATE: &str = "calibrate --solution student/oatc --suite suite";

/// The solution is right but for `while`, whose condition it does not check.
fn with_solution() -> Workspace {
    let workspace = with_suite();
    let condition = ILL_TYPED.replace("while", "if").replace("WHILE", "IF");
    workspace.write("suite/types/if.oat", condition);
    workspace.write("suite/run/again.oat", RUN);
    workspace.compiler(r#"exec "$engine" --mutant TYP_WHILE.condition "$@""#);
    workspace
}

#[test]
fn a_student_is_excused_what_the_solution_fails_and_no_more() {
    let workspace = with_solution();
    let finished = workspace.run(CALIBRATE);
    assert!(
        finished.stdout.contains("solution now scores 100 of 100"),
        "{finished:#?}"
    );
    let file = workspace.read("oat-grade.toml");
    for line in [
        "profile = \"plain\"",
        "edition = \"full\"",
        "scoring = \"balanced\"",
    ] {
        assert!(file.contains(line), "{file}");
    }
    let solution = workspace.grade("--impl student/oatc");
    assert_eq!((solution.score, solution.left_out), (100.0, 1));
    let student = workspace.grade("--impl mutant:TYP_IF.condition");
    let lost: Vec<_> = student.failures().map(|case| &case.id).collect();
    assert_eq!(lost, ["types/if"]);
}

#[test]
fn calibrating_again_keeps_what_staff_wrote() {
    let workspace = with_solution();
    let own = "# Homework 5\r\nedition = \"full\" # since 2024\r\n\r\n# Unfair\r\n\
        [[leave_out]]\r\ncase = \"run/again\"\r\n";
    workspace.write("hw/course.toml", own);
    let calibrate = || {
        let finished = workspace.run(&format!("{CALIBRATE} --course hw/course.toml"));
        assert_eq!(finished.exit, Some(0), "{finished:#?}");
        workspace.read("hw/course.toml")
    };
    let first = calibrate();
    assert!(
        own.split_inclusive('\n').all(|line| first.contains(line)),
        "{first}"
    );
    assert!(first.contains("\"../suite\"") && first.contains("types/while"));
    assert_eq!(calibrate(), first);

    workspace.write(
        "hw/course.toml",
        first.replace("\"solution\"", "\"solution\" # ask Q"),
    );
    workspace.compiler(r#"exec "$engine" "$@""#);
    let mended = calibrate();
    assert!(
        mended.contains("# ask Q") && mended.contains("run/again"),
        "{mended}"
    );
    assert!(!mended.contains("types/while"), "{mended}");
}

#[test]
fn what_the_handout_passes_earns_nothing() {
    let workspace = with_solution();
    let parser_only = "#!/bin/sh\nfor f; do case $f in *.oat) break ;; esac; done\n\
        ${0%/*}/engine --parse-only $f || exit\n[ $1 = --parse-only ] || exit 3\n";
    workspace.script("student/handout", parser_only);
    assert!(
        workspace
            .grade("--impl student/handout --suite suite")
            .score
            > 0.0
    );
    workspace.run(&format!("{CALIBRATE} --handout student/handout"));
    let handout = workspace.grade("--impl student/handout");
    assert_eq!((handout.score, verdicts(&handout)[2]), (0.0, "pass"));
    assert_eq!(workspace.grade("--impl student/oatc").score, 100.0);
}

#[test]
fn a_project_is_built_and_remembered() {
    let workspace = with_suite();
    workspace.write(
        "student/source",
        include_str!("../../stand-ins/memoriser.sh"),
    );
    workspace.write("student/Makefile", "oatc:\n\tcp source oatc\n");
    let finished = workspace.run("calibrate --solution student --suite suite --profile plain");
    assert_eq!(finished.exit, Some(0), "{finished:#?}");
    assert!(
        workspace
            .read("oat-grade.toml")
            .contains("solution = \"student\"")
    );
    assert!(!workspace.path("student/oatc").exists());
}

#[test]
fn a_broken_solution_or_a_finished_handout_writes_nothing() {
    let workspace = with_solution();
    let finished = workspace.run(&format!("{CALIBRATE} --handout student/oatc"));
    assert!(
        finished.stderr.contains("handout passes every case"),
        "{finished:#?}"
    );
    let finished = workspace.compiler("exit 1").run(CALIBRATE);
    assert!(
        finished.stderr.contains("too many to excuse"),
        "{finished:#?}"
    );
    assert_eq!(finished.exit, Some(2));
    assert!(!workspace.path("oat-grade.toml").exists());
}
