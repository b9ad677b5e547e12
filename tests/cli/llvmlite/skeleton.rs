//! Backends that follow the course's convention are graded with no configuration.

use std::fs;

use oat_grade::result::{Grade, Verdict};

use super::program;
use crate::support::Workspace;

fn student(quirk: &str) -> Workspace {
    let workspace = Workspace::new();
    let script = include_str!("../../stand-ins/backend-skeleton.sh");
    workspace.script("student/main.native", script);
    workspace.write("student/quirk", format!("{quirk}\n"));
    fs::copy(
        env!("CARGO_BIN_EXE_oat-ref"),
        workspace.path("student/engine"),
    )
    .unwrap();
    workspace
}

fn grade(quirk: &str, flags: &str) -> Grade {
    let grade = student(quirk).grade(&format!(
        "--lang llvmlite --impl student/main.native {flags}"
    ));
    assert_eq!(grade.implementation.profile, "skeleton-backend", "{quirk}");
    grade
}

fn failures(grade: &Grade) -> Vec<(&str, Verdict)> {
    grade.failures().map(|it| (&*it.id, it.verdict)).collect()
}

#[test]
fn a_right_backend_gets_full_marks() {
    assert_eq!(grade("none", "--filter convention/to_c").score, 100.0);
}

#[test]
fn the_untouched_skeleton_gets_nothing() {
    let grade = grade("untouched", "--filter control/ret_literal");
    assert_eq!(
        failures(&grade),
        [("control/ret_literal", Verdict::CompilerCrash)]
    );
    assert_eq!(grade.score, 0.0);
}

#[test]
fn a_convention_that_only_agrees_with_itself_fails_with_c() {
    let filters = "--filter calls/arguments_8 --filter to_c_8 --filter from_c_8";
    let wrong = ["convention/from_c_8", "convention/to_c_8"].map(|id| (id, Verdict::WrongOutput));
    assert_eq!(failures(&grade("stack-order-reversed", filters)), wrong);
}

#[test]
fn alignment_counts_only_where_the_course_asks_for_it() {
    let filters = "--filter aligned_after_alloca --filter memory/alloca_survives_call";
    assert_eq!(grade("alloca-misaligns-stack", filters).score, 100.0);
    let flags = format!("{filters} --contested stack-alignment");
    assert_eq!(
        failures(&grade("alloca-misaligns-stack", &flags)),
        [("contested/aligned_after_alloca", Verdict::WrongOutput)]
    );
}

#[test]
fn invalid_programs_are_not_graded() {
    let workspace = student("none");
    for (name, header, body) in [
        ("valid", "'run'\n; exit = 3", "ret i64 3"),
        ("ill_typed", "'type-error'", "ret i64 null"),
        ("ill_formed", "'syntax-error'", "ret ret"),
    ] {
        let case = format!(";---\n; expect = {header}\n;---\n{}", program(body));
        workspace.write(&format!("own/{name}.ll"), case);
    }
    let grade = workspace.grade("--lang llvmlite --impl student/main.native --suite own");
    let verdicts: Vec<_> = grade.cases.iter().map(|it| it.verdict).collect();
    assert_eq!(
        verdicts,
        [Verdict::Skipped, Verdict::Skipped, Verdict::Pass]
    );
    assert_eq!(grade.score, 100.0);
}

#[test]
fn a_backend_that_is_graded_as_an_oat_compiler_is_noticed() {
    let finished = student("none").run("--impl student/main.native --filter programs/checksums");
    let said = finished.stdout + &finished.stderr;
    assert!(said.contains("--lang llvmlite"), "{said}");
}

#[test]
fn a_failure_is_reduced_to_a_case_in_llvm_comments() {
    let reduce = "reduce programs/dispatch_table --lang llvmlite --impl student/main.native";
    let reduced = student("no-indirect-calls").run(reduce).stdout;
    let (header, program) = reduced.rsplit_once(";---\n").unwrap();
    assert!(header.starts_with(";---\n; "), "{reduced}");
    assert!(
        program.contains("call i64 %") && program.lines().count() < 16,
        "{reduced}"
    );
}
