//! Compilers that follow the course's convention are graded with no configuration.

use std::fs;

use oat_grade::result::{Grade, Verdict};

use super::OAT_REF;
use crate::support::Workspace;

const RUNS: &str = "fields/store_and_load";
const ILL_TYPED: &str = "fields/unknown_field";
const ILL_FORMED: &str = "grammar/missing_operand";

fn grade(quirks: &str) -> Grade {
    let workspace = Workspace::new();
    workspace.script(
        "student/mini-c",
        include_str!("../../stand-ins/minic-skeleton.sh"),
    );
    workspace.write("student/quirks", format!("{quirks}\n"));
    fs::copy(OAT_REF, workspace.path("student/engine")).unwrap();
    let filters = format!("--filter {RUNS} --filter {ILL_TYPED} --filter {ILL_FORMED}");
    let grade = workspace.grade(&format!("--lang minic --impl student/mini-c {filters}"));
    assert_eq!(grade.implementation.profile, "minic-course", "{quirks}");
    grade
}

fn failures(grade: &Grade) -> Vec<(&str, Verdict)> {
    grade.failures().map(|it| (&*it.id, it.verdict)).collect()
}

#[test]
fn both_skeletons_and_both_editions_are_detected() {
    for (quirks, edition) in [("ocaml sbrk", "sbrk"), ("java", "malloc")] {
        let grade = grade(quirks);
        assert_eq!(grade.implementation.edition.as_deref(), Some(edition));
        assert_eq!((grade.cases.len(), failures(&grade)), (3, vec![]));
    }
}

#[test]
fn a_crash_is_no_rejection_even_with_the_same_exit_status() {
    for skeleton in ["ocaml", "java"] {
        let grade = grade(&format!("{skeleton} crashes-on-fields"));
        assert_eq!(failures(&grade), [(ILL_TYPED, Verdict::CompilerCrash)]);
    }
}

#[test]
fn a_compiler_with_no_backend_keeps_the_credit_for_its_front_end() {
    let grade = grade("java no-backend");
    assert!(matches!(failures(&grade)[..], [(RUNS, _)]));
}
