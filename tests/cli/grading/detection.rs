//! Each way in which real compilers grown from the course skeleton differ.

use std::fs;
use std::os::unix::fs::symlink;

use oat_grade::process::find_program;
use oat_grade::result::Verdict;

use super::{verdicts, with_suite};
use crate::support::{Workspace, finish};

#[track_caller]
fn assert_full_marks(workspace: &Workspace, profile: &str) {
    let grade = workspace.grade_student("");
    let setup = &grade.implementation;
    assert_eq!(
        (setup.profile.as_str(), grade.score),
        (profile, 100.0),
        "{grade:#?}"
    );
    assert!(setup.notes[0].contains("probes"), "{setup:?}");
}

/// A PATH with the assembler, the linker and what the stand-in needs, less `missing`.
fn path_without(workspace: &Workspace, missing: &str) -> std::path::PathBuf {
    let bin = workspace.path("student/bin");
    fs::create_dir_all(&bin).unwrap();
    for tool in ["as", "ld", "cc", "grep", "sed", "mkdir", "mv"] {
        if tool != missing {
            symlink(find_program(tool).unwrap(), bin.join(tool)).unwrap();
        }
    }
    bin
}

#[test]
fn the_plain_convention() {
    assert_full_marks(with_suite().compiler(r#"exec "$engine" "$@""#), "plain");
}

#[test]
fn the_plain_convention_without_a_link_step() {
    let script = r#"case $1 in -*) exec "$engine" "$@" ;; esac; exit 2"#;
    assert_full_marks(with_suite().compiler(script), "plain-assembly");
}

#[test]
fn a_compiler_whose_llvm_is_refused_goes_by_assembly() {
    assert_full_marks(with_suite().skeleton("bad-llvm"), "skeleton-assembly");
}

#[test(needs = program("clang"))]
fn a_missing_or_broken_backend_goes_by_llvm() {
    assert_full_marks(with_suite().skeleton("no-backend"), "skeleton-llvm");
    assert_full_marks(with_suite().skeleton("broken-backend"), "skeleton-llvm");
    assert_full_marks(with_suite().skeleton("only-with-clang"), "skeleton-clang");
}

#[test(needs = program("clang"))]
fn no_clang_minds_what_a_pointer_points_to() {
    let workspace = with_suite();
    assert_full_marks(
        workspace.skeleton("no-backend loose-pointers"),
        "skeleton-llvm",
    );
}

#[test]
fn a_compiler_that_needs_its_folder_gets_links_and_writes_nothing_there() {
    let workspace = with_suite();
    workspace.write("student/data/table", "");
    workspace.write("student/output/program.s", "stale");
    assert_full_marks(workspace.skeleton("own-folder"), "skeleton-assembly");
    assert_eq!(
        fs::read_dir(workspace.path("student/output"))
            .unwrap()
            .count(),
        1
    );
    assert_eq!(
        workspace.grade_student("--profile skeleton-assembly").score,
        100.0
    );
}

#[test]
fn spaces_and_accents_in_paths_never_reach_the_compiler_s_arguments() {
    let workspace = with_suite();
    workspace.skeleton("");
    fs::rename(workspace.path("student"), workspace.path("Zoé Ng")).unwrap();
    fs::rename(
        workspace.path("suite/run/echo.oat"),
        workspace.path("suite/é a.b.oat"),
    )
    .unwrap();
    assert_eq!(
        workspace.grade("--impl 'Zoé Ng/oatc' --suite suite").score,
        100.0
    );
}

#[test]
fn failing_the_first_probe_does_not_lose_the_profile() {
    let script = r#"if grep -qs print_int program.oat; then exit 3; fi; exec "$engine" "$@""#;
    assert_full_marks(with_suite().compiler(script), "plain");
}

#[test]
fn a_missing_tool_gives_no_grade_rather_than_a_low_one() {
    for (quirks, missing) in [("no-backend", "clang"), ("", "ld")] {
        let workspace = with_suite();
        let mut command = workspace
            .skeleton(quirks)
            .command("--impl student/oatc --suite suite");
        command.env("PATH", path_without(&workspace, missing));
        finish(&mut command).assert_refused(&format!("`{missing}`"));
    }
}

#[test]
fn the_edition_is_detected_unless_staff_fix_it() {
    let workspace = Workspace::new();
    let case = "/*--- expect = 'accept' ---*/\nint f() { var a = new int[2]; return 0; }\n";
    workspace.write("suite/default_array.oat", case);
    workspace.write("suite/echo.oat", super::RUN);
    assert_eq!(
        verdicts(&workspace.skeleton("").grade_student("")),
        ["pass"; 2]
    );

    let detected = workspace.skeleton("old-edition").grade_student("");
    assert_eq!(
        detected.implementation.edition.as_deref(),
        Some("no-default-array")
    );
    assert_eq!(verdicts(&detected), ["skipped", "pass"]);

    let fixed = &workspace.grade_student("--edition full").cases[0];
    assert_eq!(
        (fixed.verdict, fixed.graded),
        (Verdict::WronglyRejected, true)
    );
}

#[test]
fn v1_type_errors_count_only_for_a_compiler_that_checks_types() {
    let workspace = with_suite();
    let unchecked = workspace.skeleton("v1").grade_student("--lang oat1");
    assert_eq!(
        (verdicts(&unchecked), unchecked.score),
        (vec!["pass", "pass", "skipped"], 100.0)
    );

    let demanded = workspace.grade_student("--lang oat1 --type-checker yes");
    assert_eq!(verdicts(&demanded)[2], "wrongly accepted");

    workspace.compiler(r#"exec "$engine" --lang oat1 "$@""#);
    assert_eq!(
        verdicts(&workspace.grade_student("--lang oat1")),
        ["pass"; 3]
    );
}

#[test]
fn each_feature_of_the_grammar_is_detected_by_itself() {
    let workspace = Workspace::new();
    for (name, program) in [
        ("a", "int f() { var a = new int[2]; return 0; }"),
        ("b", "global g = print_int;"),
        ("c", "int f() { return new int[]{1}[0]; }"),
        ("d", "int f(int[][] a) { return a[0][0]; }"),
    ] {
        let case = format!("/*--- expect = 'accept' ---*/\n{program}\n");
        workspace.write(&format!("suite/{name}.oat"), case);
    }
    for (edition, skipped) in [
        (
            "no-global-identifier+no-indexed-expression",
            [false, true, true, false],
        ),
        (
            "no-default-array+no-indexed-expression",
            [true, false, true, false],
        ),
    ] {
        workspace.compiler(&format!(r#"exec "$engine" --edition {edition} "$@""#));
        let grade = workspace.grade_student("--stage types");
        let found = grade.cases.iter().map(|it| it.verdict == Verdict::Skipped);
        assert_eq!(found.collect::<Vec<_>>(), skipped);
        assert_eq!(grade.implementation.edition.as_deref(), Some(edition));
        assert_eq!(grade.score, 100.0);
    }
}

#[test]
fn a_feature_that_the_type_checker_refuses_is_not_missing() {
    let script = r#"case $1 in --parse-only) exec "$engine" "$@" ;; esac
        exec "$engine" --edition no-default-array "$@""#;
    let grade = with_suite().compiler(script).grade_student("");
    assert_eq!(grade.implementation.edition.as_deref(), Some("full"));
}

#[test]
fn an_unfinished_compiler_is_not_taken_for_the_backend_that_it_was_given() {
    let workspace = with_suite();
    workspace.compiler(
        r#"raise() { echo "Fatal error: exception Failure(\"$1\")" >&2; exit 2; }
        case $2 in *.ll) mkdir output; exec "$engine" --lang llvmlite "$@" -o output/program.s ;; esac
        "$engine" --parse-only "$2" 2> message || raise 'Parse error at: 1'
        raise todo"#,
    );
    let warnings = workspace.grade_student("").warnings;
    assert!(!warnings.concat().contains("LLVMlite"), "{warnings:?}");
}

#[test]
fn a_compiler_for_another_language_gets_a_warning() {
    for (own, graded) in [
        ("oat1", "oat2"),
        ("oat2", "oat1"),
        ("minic", "oat2"),
        ("oat2", "oat2"),
        ("oat1", "oat1"),
    ] {
        let workspace = with_suite();
        workspace.compiler(&format!(r#"exec "$engine" --lang {own} "$@""#));
        let warnings = workspace
            .grade_student(&format!("--lang {graded}"))
            .warnings;
        let warnings = warnings.iter().filter(|it| it.contains("means nothing"));
        let advice: Vec<_> = warnings
            .map(|it| it.ends_with(&format!("--lang {own}.")))
            .collect();
        assert_eq!(
            advice,
            Vec::from_iter((own != graded).then_some(true)),
            "{own} as {graded}"
        );
    }
}

#[test]
fn only_a_parser_that_refuses_v2_suggests_v1_and_only_if_no_course_file_says_otherwise() {
    let suggests_v1 = |workspace: &Workspace| {
        let warnings = workspace.grade_student("--experiments 0").warnings.concat();
        warnings.contains("oat1") || warnings.contains("means nothing")
    };
    let workspace = with_suite();
    workspace.compiler(
        r#"if ! "$engine" --lang oat1 --parse-only program.oat 2> /dev/null; then
            "$engine" --parse-only program.oat || exit
            [ "$1" = --parse-only ] || { echo 'Fatal error: exception Not_found' >&2; exit 2; }
        fi
        exec "$engine" "$@""#,
    );
    assert!(!suggests_v1(&workspace));
    assert!(suggests_v1(workspace.skeleton("v1")));
    workspace.write("oat-grade.toml", "language = 'oat2'\n");
    assert!(!suggests_v1(&workspace));
}
