//! What earns credit and what does not.

use std::os::unix::fs::PermissionsExt;

use oat_grade::result::{Stage, Subject, Verdict};

use super::{ILL_TYPED, RUN, verdicts, with_suite};
use crate::support::Workspace;

#[test]
fn treating_every_program_alike_earns_nothing() {
    for (script, expected) in [
        ("exit 1", ["wrongly rejected"; 3]),
        (
            "exit 0",
            ["bad generated code", "wrongly accepted", "wrongly accepted"],
        ),
        ("exit 3", ["compiler crash"; 3]),
        ("kill -SEGV $$", ["compiler crash"; 3]),
    ] {
        let workspace = with_suite();
        let finished =
            (workspace.compiler(script)).run("--impl student/oatc --suite suite --format json");
        let grade = finished.grade();
        assert_eq!(verdicts(&grade), expected, "{script}");
        assert_eq!((grade.score, finished.exit), (0.0, Some(1)));
    }
}

#[test]
fn a_skeleton_that_rejects_everything_fails_on_the_twins() {
    let grade = with_suite().skeleton("rejects-all").grade_student("");
    assert_eq!(
        (grade.implementation.profile.as_str(), grade.score),
        ("skeleton-assembly", 0.0)
    );
    assert_eq!(
        grade.cases[2].failure.as_ref().unwrap().subject,
        Subject::Twin
    );
}

#[test]
fn a_crash_is_never_a_correct_rejection() {
    let grade = with_suite().skeleton("crashes-to-reject").grade_student("");
    assert_eq!(verdicts(&grade), ["pass", "pass", "compiler crash"]);
}

#[test]
fn a_rejection_in_the_wrong_phase_fails() {
    let grade = with_suite()
        .skeleton("lax-parser strict-parser")
        .grade_student("");
    assert_eq!(
        verdicts(&grade),
        ["pass", "wrongly accepted", "wrongly rejected"]
    );
    assert_eq!(grade.cases[2].failure.as_ref().unwrap().stage, Stage::Parse);
}

#[test]
fn a_twin_that_crashes_code_generation_is_not_rejected() {
    let workspace = with_suite();
    let grade = workspace.skeleton("no-front-end").grade_student("");
    assert_eq!(verdicts(&grade), ["compiler crash", "pass", "pass"]);
    assert_eq!(workspace.grade_student("--stage types").score, 100.0);
}

#[test]
fn accepting_everything_earns_nothing_when_programs_are_not_run() {
    let grade = with_suite()
        .compiler("exit 0")
        .grade_student("--stage types");
    assert_eq!((verdicts(&grade)[0], grade.score), ("skipped", 0.0));
}

#[test]
fn a_crash_after_type_checking_is_put_down_to_code_generation() {
    let script = r#"case $1 in --*) exec "$engine" "$@" ;; esac; exit 2"#;
    let grade = with_suite().compiler(script).grade_student("");
    assert_eq!(
        grade.cases[0].failure.as_ref().unwrap().stage,
        Stage::Codegen
    );
}

#[test]
fn a_contested_case_is_run_and_graded_only_on_request() {
    let workspace = with_suite();
    let alias = "/*--- expect = 'accept' ---*/\nglobal a = 1;\nglobal b = a;\n";
    workspace.write("suite/alias.oat", alias);
    workspace.compiler(r#"if grep -qs 'b = a' program.oat; then exit 1; fi; exec "$engine" "$@""#);
    for (flags, graded, score) in [("", false, 100.0), ("--contested global-alias", true, 75.0)] {
        let grade = workspace.grade_student(flags);
        let case = &grade.cases[0];
        assert_eq!(
            (case.verdict, case.graded),
            (Verdict::WronglyRejected, graded)
        );
        assert_eq!((grade.score, grade.all_passed()), (score, !graded));
    }
}

#[test]
fn a_mutant_fails_where_its_premise_matters() {
    let grade = with_suite().grade("--suite suite --impl mutant:TYP_WHILE.condition");
    assert_eq!(verdicts(&grade), ["pass", "pass", "wrongly accepted"]);
    assert_eq!(grade.suspects[0].rule, "TYP_WHILE");
}

#[test]
fn the_compiler_sees_neither_the_header_nor_the_name() {
    let workspace = with_suite();
    let grade = workspace
        .compiler("echo \"$@\"; cat program.oat; exit 3")
        .grade_student("");
    let failure = grade.cases[2].failure.as_ref().unwrap();
    let program = ILL_TYPED.split_once("---*/\n").unwrap().1;
    let seen = format!("--type-only program.oat\n\n\n\n\n\n\n{program}");
    assert_eq!(failure.messages.as_ref().unwrap().text, seen.into());
}

#[test]
fn a_case_is_graded_by_its_header_with_a_warning_if_the_reference_disagrees() {
    let workspace = Workspace::new();
    workspace.write("suite/code.oat", RUN.replace("exit = 3", "exit = 4"));
    workspace.write(
        "suite/no_twin.oat",
        "/*--- expect = 'type-error' ---*/ int f() { }",
    );
    let grade = workspace.grade("--suite suite");
    assert_eq!(verdicts(&grade), ["wrong exit code", "pass"]);
    let warnings = grade
        .warnings
        .iter()
        .filter(|w| w.contains("graded by its header"));
    assert_eq!(warnings.map(|w| &w[..5]).collect::<Vec<_>>(), ["code:"]);
}

#[test]
fn a_run_time_error_is_any_failure_unless_the_header_names_one() {
    let workspace = Workspace::new();
    for (name, exit, statement) in [
        ("a", "", "var a = new int[-1]{i -> 0};"),
        ("b", "exit = 1", "var a = new int[-1]{i -> 0};"),
        ("c", "exit = 1", "print_int(new int[]{}[0]);"),
        ("d", "", ""),
    ] {
        let header = format!("/*---\nexpect = 'runtime-error'\n{exit}\n---*/");
        let program = format!("int program(int argc, string[] argv) {{ {statement} return 0; }}");
        workspace.write(&format!("suite/{name}.oat"), header + &program);
    }
    let grade = workspace.grade("--suite suite");
    assert_eq!(
        verdicts(&grade),
        ["pass", "program crash", "pass", "wrong exit code"]
    );
}

#[test]
fn try_judges_the_very_run_that_it_shows() {
    let workspace = Workspace::new();
    let notes = workspace.path("notes");
    std::fs::create_dir(&notes).unwrap();
    std::fs::set_permissions(&notes, PermissionsExt::from_mode(0o777)).unwrap();
    workspace.compiler(&format!(
        r#"if grep -qs once program.oat; then mkdir '{}/asked' || exit 3; fi; exec "$engine" "$@""#,
        notes.display()
    ));
    let program = "int program(int argc, string[] argv) { var once = 0; return once; }";
    workspace.write("mine.oat", program);
    let finished = workspace.run("try mine.oat --impl student/oatc --allow-write notes");
    assert!(finished.stdout.contains("They agree"), "{finished:#?}");
}
