//! The list of bugs, and the experiments behind it.

use std::collections::BTreeSet;

use oat_grade::result::{Grade, Severity};

use super::{ILL_TYPED, with_suite};
use crate::support::Workspace;

/// A compiler with one mutant's fault, which also has no code for `if?`.
fn with_two_faults(mutant: &str) -> Workspace {
    let workspace = Workspace::new();
    workspace.compiler(&format!(
        r#"if [ "$1" = program.oat ] && grep -q 'if?' program.oat; then
            echo 'Fatal error: exception Not_found' >&2
            [ "$OCAMLRUNPARAM" = b ] && cat >&2 <<END
Raised at Stdlib__List.assoc in file "list.ml", line 191, characters 10-25
Called from Frontend.cmp_stmt in file "frontend.ml", line 77, characters 1-9
Called from Main in file "main.ml", line 4, characters 1-9
END
            exit 2
        fi
        exec "$engine" --mutant {mutant} "$@""#
    ));
    workspace
}

const STUDENT: &str = "--impl student/oatc --profile plain";
const CONTROL_FLOW: &str = "--filter runtime-control/if --filter runtime-control/for";

fn titles(grade: &Grade) -> Vec<&str> {
    grade.bugs.iter().map(|bug| &*bug.title).collect()
}

fn assert_each_failure_is_in_one_bug(grade: &Grade) {
    let mut listed: Vec<_> = grade.bugs.iter().flat_map(|bug| &bug.cases).collect();
    listed.sort();
    assert_eq!(
        listed,
        Vec::from_iter(grade.failures().map(|case| &case.id))
    );
}

#[test]
fn each_fault_is_listed_once_with_its_construct_and_a_tiny_program() {
    let workspace = with_two_faults("step-before-body");
    let grade = workspace.grade(&format!("{STUDENT} {CONTROL_FLOW} --out out"));
    assert_each_failure_is_in_one_bug(&grade);
    let [wrong, crash] = &grade.bugs[..] else {
        panic!("{:?}", titles(&grade));
    };
    assert_eq!(
        (wrong.severity, &*wrong.rules[0]),
        (Severity::Miscompiles, "TYP_FOR")
    );
    assert_eq!(crash.title, "`if?` crashes the compiler");
    assert!(crash.program.lines().count() <= 5, "{}", crash.program);
    let frame = crash
        .experiment
        .as_ref()
        .unwrap()
        .raised_at
        .as_ref()
        .unwrap();
    assert_eq!((&*frame.file, frame.line), ("frontend.ml", 77));
    assert!((wrong.points + crash.points + grade.score - 100.0).abs() < 0.02);
    assert_eq!(
        Vec::from_iter(grade.suspects.iter().map(|it| &*it.rule)),
        ["TYP_FOR", "TYP_IFQ"]
    );

    // The small programs are fair cases that show the same faults.
    assert_eq!(workspace.grade("--suite out/bugs").score, 100.0);
    let again = workspace.grade(&format!("{STUDENT} --suite out/bugs --experiments 0"));
    assert_eq!((again.score, again.cases.len()), (0.0, 2));

    let without = workspace.grade(&format!("{STUDENT} {CONTROL_FLOW} --experiments 0"));
    assert_each_failure_is_in_one_bug(&without);
    assert!(without.bugs.iter().all(|bug| bug.experiment.is_none()));
    assert_eq!(without.score, grade.score);
}

#[test]
fn a_caller_that_skips_a_check_is_told_from_the_shared_check() {
    for premise in ["TYP_CARR.well_formed", "WF_REFTOKOKSTRUCT.declared"] {
        // The filter leaves only that caller, so that the verdicts alone cannot tell.
        let flags = format!("--impl mutant:{premise} --filter well_formed/array_literal");
        let grade = Workspace::new().grade(&flags);
        let premises: Vec<_> = grade
            .bugs
            .iter()
            .map(|bug| bug.premise.as_deref())
            .collect();
        assert_eq!(premises, [Some(premise)]);
    }
}

#[test]
fn one_mistake_that_both_accepts_and_rejects_is_one_bug() {
    let grade = Workspace::new().grade("--impl mutant:ifq-variable-leaks --filter scopes/");
    assert_eq!(
        titles(&grade),
        ["The variable of an `if?` stays in scope after its branch"]
    );
    let verdicts: BTreeSet<_> = grade.failures().map(|case| case.verdict).collect();
    assert_eq!(verdicts.len(), 2);
}

#[test]
fn a_missing_bounds_check_is_called_that() {
    let flags = "--impl mutant:no-bounds-check-on-store --filter runtime-bounds";
    let grade = Workspace::new().grade(flags);
    assert_eq!(
        titles(&grade),
        ["Assigning to an element is not bounds-checked"]
    );
}

#[test]
fn what_shards_find_is_joined() {
    let workspace = Workspace::new();
    for index in 1..=2 {
        let flags = "--impl mutant:TYP_IFQ.nullable --filter statements/ifq_on";
        workspace.run(&format!("{flags} --shard {index}/2 --out {index}"));
    }
    let grade = workspace.grade("merge 1/results.json 2/results.json");
    assert_each_failure_is_in_one_bug(&grade);
    assert_eq!(grade.bugs.len(), 1, "{:?}", titles(&grade));
    assert!(grade.bugs[0].experiment.is_some());
}

#[test]
fn a_hidden_failure_changes_nothing_in_the_bugs_that_a_student_sees() {
    let bugs_beside = |hidden: &str| {
        let workspace = with_suite();
        workspace.write("suite/secret/one.oat", hidden);
        workspace.write("oat-grade.toml", super::platforms::RUBRIC);
        let flags = "--impl mutant:TYP_WHILE.condition";
        let staff = workspace.grade(&format!("{flags} --show-hidden"));
        assert_each_failure_is_in_one_bug(&staff);
        assert_eq!(staff.bugs.len(), 1);
        (workspace.grade(flags).bugs, staff.bugs[0].cases.len())
    };
    let (beside_failure, all) = bugs_beside(&ILL_TYPED.replace("(1)", "(argv)"));
    assert_eq!((beside_failure, all), (bugs_beside(super::RUN).0, 2));
}

#[test]
fn a_second_run_replaces_the_saved_cases_and_no_other_file() {
    let workspace = with_suite();
    workspace.write("out/bugs/mine.oat", ILL_TYPED);
    workspace.run("--suite suite --impl mutant:TYP_WHILE.condition --out out");
    assert_eq!(workspace.files("out/bugs").len(), 2);
    workspace.run("--suite suite --out out");
    assert_eq!(
        Vec::from_iter(workspace.files("out/bugs").into_values()),
        [ILL_TYPED]
    );
}

#[test]
fn a_missing_check_is_named_in_another_language() {
    let flags = "--lang minic --impl mutant:TYP_CALL.arity --filter calls/a --filter arity";
    let grade = Workspace::new().grade(flags);
    assert_eq!(
        titles(&grade),
        ["A call with the wrong number of arguments is accepted"]
    );
    assert!(grade.bugs[0].program.contains("main"));
}

#[test]
fn a_language_with_no_shrinker_gets_experiments() {
    let flags = "--lang minic --impl mutant:assigns-in-place --filter assignment/target_";
    let grade = Workspace::new().grade(flags);
    assert_eq!(
        titles(&grade),
        ["`x = e` is computed in `x` itself, while `e` still reads it"]
    );
    let bug = &grade.bugs[0];
    let whole = grade.case(&bug.cases[0]).unwrap().failure.as_ref().unwrap();
    assert!(bug.program.len() < whole.program.len(), "{}", bug.program);
}

#[test]
fn a_fault_that_students_often_make_is_one_entry_with_its_name() {
    let flags = "--lang llvmlite --impl mutant:icmp-result-over-operand --filter comparisons/";
    assert_eq!(
        titles(&Workspace::new().grade(flags)),
        ["The result of a comparison keeps the old upper bytes of its register"]
    );
}

#[test]
fn a_mistake_is_titled_by_the_place_that_has_it() {
    for (flags, title) in [
        (
            "TYP_FFDECL.signature --filter well_formed/",
            "An undeclared struct in the header of a function is accepted",
        ),
        (
            "while-variables-leak --filter scopes/",
            "The variables of a `while`'s body stay in scope after it",
        ),
    ] {
        let grade = Workspace::new().grade(&format!("--impl mutant:{flags}"));
        assert_eq!(titles(&grade), [title]);
    }
}

#[test]
fn a_lone_failure_is_titled_by_what_its_case_tests() {
    let workspace = Workspace::new();
    let header = "about = 'a semicolon ends a statement'\nexpect = 'syntax-error'";
    let program = "int program(int argc, string[] argv) { return 0 }";
    workspace.write("s/a.oat", format!("/*---\n{header}\n---*/\n{program}\n"));
    workspace.compiler("exit 0");
    assert_eq!(
        titles(&workspace.grade(&format!("{STUDENT} --suite s"))),
        ["The lexer or parser gets this wrong: a semicolon ends a statement"]
    );
}

#[test]
fn the_terminal_report_of_many_bugs_fits_two_screens() {
    let workspace = Workspace::new();
    workspace.compiler(r#"[ "$1" = --type-only ] || exec "$engine" "$@""#);
    let flags =
        "--filter statements/assign --filter statements/call --filter tokens/i --experiments 0";
    let lines = |more| {
        workspace
            .run(&format!("{STUDENT} {flags} {more}"))
            .stdout
            .lines()
            .count()
    };
    let (brief, verbose) = (lines("--out out"), lines("--verbose"));
    let file = workspace.read("out/report.txt").lines().count();
    assert!(brief <= 110 && verbose > 300 && file < verbose / 2);
}
