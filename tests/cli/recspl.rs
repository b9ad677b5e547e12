//! RecSPL's compilers share no command line: the profiles that are detected, and those of the docs.

use oat_grade::result::{Grade, Verdict};

use crate::support::Workspace;

const FRONT_END: &str = include_str!("../stand-ins/recspl.sh");
const DOCS: &str = include_str!("../../docs/recspl.md");
const PROBES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/profiles/probes/recspl");

/// A compiler whose main routine is `convention`.
fn with_compiler(convention: &str) -> Workspace {
    let workspace = Workspace::new();
    workspace.script("student/compiler", &format!("{FRONT_END}{convention}\n"));
    workspace
}

fn grade(workspace: &Workspace, flags: &str) -> Grade {
    let common = "--lang recspl --impl student/compiler";
    workspace.grade(&format!("{common} --suite '{PROBES}' {flags}"))
}

/// Grades with the profile that the docs print under `name`.
fn grade_as_documented(workspace: &Workspace, name: &str, flags: &str) -> Grade {
    let (_, rest) = DOCS.split_once(&format!("```toml\n# {name}\n")).unwrap();
    workspace.write(name, rest.split_once("```").unwrap().0);
    grade(workspace, &format!("--profile {name} {flags}"))
}

#[track_caller]
fn verdict(grade: &Grade, id: &str) -> Verdict {
    let case = grade.cases.iter().find(|case| case.id == id);
    case.unwrap().verdict
}

#[track_caller]
fn assert_all_pass(grade: &Grade) {
    let passes = grade.cases.iter().all(|it| it.verdict == Verdict::Pass);
    assert!(passes, "{:#?}", grade.cases);
}

#[test]
fn common_conventions_are_detected() {
    const BY_STATUS: &str = r#"[ -f "$file" ] || exit 2; ! is_wrong "$file""#;
    const IN_COLOUR: &str = r#"echo 'No errors so far. print "Error" ;'
        if is_wrong "$file"; then printf '\033[31mError: no\033[0m\n'; fi"#;
    const BOTH_WAYS: &str = r#"if has_bad_token "$file"; then echo "Lexical error: no"; exit; fi
        if is_wrong "$file"; then echo 'Exception in thread "main" Refusal' >&2; exit 1; fi"#;
    for (opening, reporting, profile) in [
        ("file=$1", BY_STATUS, "exit-status"),
        ("read file", BY_STATUS, "exit-status"),
        ("file=$1", IN_COLOUR, "error-line"),
        ("file=input.txt", BOTH_WAYS, "error-line"),
    ] {
        let grade = grade(&with_compiler(&format!("{opening}\n{reporting}")), "");
        assert_eq!(grade.implementation.profile, profile, "{reporting}");
        assert_all_pass(&grade);
    }
}

#[test]
fn a_caught_crash_is_not_a_rejection() {
    let crash = r#"Cannot invoke "Symbol.type()" because "found" is null"#;
    for status in [0, 1] {
        let workspace = with_compiler(&format!(
            r#"[ -f "$1" ] || exit 2
            if grep -q V_lost "$1"; then echo 'Error: {crash}'; exit {status}; fi
            if is_wrong "$1"; then echo 'Error: no'; exit {status}; fi"#
        ));
        let grade = grade(&workspace, "");
        assert_eq!(verdict(&grade, "undeclared"), Verdict::CompilerCrash);
        assert_eq!(verdict(&grade, "ill_typed"), Verdict::Pass);
    }
}

#[test]
fn the_documented_profile_for_a_fixed_name() {
    let workspace = with_compiler("[ -f grammar.xml ] || exit 9; ! is_wrong src/RecSPL.txt");
    workspace.write("student/grammar.xml", "");
    workspace.write("student/src/RecSPL.txt", "main begin V_lost = 1 ; end");
    assert_all_pass(&grade_as_documented(&workspace, "fixed-name.toml", ""));
    assert!(workspace.read("student/src/RecSPL.txt").contains("V_lost"));
}

#[test]
fn the_documented_profile_for_a_name_on_standard_input() {
    let workspace = with_compiler(r#"echo "Which file?"; read name; ! is_wrong "$name.txt""#);
    assert_all_pass(&grade_as_documented(&workspace, "name-on-stdin.toml", ""));
}

#[test]
fn the_documented_profile_for_a_verdict_in_colour() {
    let workspace = with_compiler(
        r#"if grep -q V_lost "$1"; then exit; fi
        if is_wrong "$1"; then word=False; else word=True; fi
        printf 'Well typed: \033[1m%s\033[0m\n' $word"#,
    );
    let grade = grade_as_documented(&workspace, "verdict.toml", "");
    assert_eq!(verdict(&grade, "ill_typed"), Verdict::Pass);
    assert_eq!(verdict(&grade, "undeclared"), Verdict::CompilerCrash);
}

#[test]
fn the_documented_profile_that_runs_the_output() {
    let workspace = with_compiler(r#"! is_wrong "$1" && echo "10 INPUT N" > input.bas"#);
    // Whatever the program, this BASIC prompts for a number and prints it padded.
    let basic = "#!/bin/sh\n[ -f \"$1\" ] && printf '? ' && read n && echo \" $n \"\n";
    workspace.script("student/basic", basic);
    let header = "/*---\nexpect = 'run'\nstdin = \"7\\n\"\nstdout = \"7\\n\"\n---*/";
    let program = "main num V_n , begin V_n < input ; print V_n ; end";
    workspace.write("echo.txt", format!("{header}\n{program}\n"));
    let grade = grade_as_documented(&workspace, "basic.toml", "--suite echo.txt");
    assert_eq!(verdict(&grade, "echo"), Verdict::Pass);
    assert_ne!(verdict(&grade, "prints"), Verdict::Pass);
}

#[test]
fn the_built_in_reference_runs_programs_by_its_interpreter() {
    let grade = |flags| Workspace::new().grade(&format!("--lang recspl --filter running/ {flags}"));
    assert_all_pass(&grade(""));
    let mutant = grade("--impl mutant:integer-division");
    assert_eq!(verdict(&mutant, "running/arithmetic"), Verdict::WrongOutput);
}

#[test]
fn the_edition_says_which_answer_on_a_missing_return_is_graded() {
    for (edition, graded) in [
        ("return-open", None),
        ("return-optional", Some("num_function_without_return")),
        ("return-required", Some("required_return_missing")),
    ] {
        let grade = Workspace::new().grade(&format!(
            "--lang recspl --edition {edition} --filter contested/ --filter tokens/comment"
        ));
        let counted = grade.cases.iter().filter(|case| case.graded);
        let mut passed = counted.filter(|case| case.verdict == Verdict::Pass);
        let contested = passed.find_map(|case| case.id.strip_prefix("contested/"));
        assert_eq!((contested, grade.score), (graded, grade.max_score));
    }
}

#[test]
fn a_case_for_an_unknown_edition_is_refused() {
    let workspace = Workspace::new();
    let case = "/*---\nexpect = 'accept'\neditions = ['return-requird']\n---*/\nmain begin end\n";
    workspace.write("typo.txt", case);
    let finished = workspace.run("--lang recspl --suite typo.txt");
    finished.assert_refused("`return-required`");
}

#[test]
fn a_compiler_that_wants_parameters_declared_outside_has_an_edition() {
    let workspace = Workspace::new();
    std::fs::copy(env!("CARGO_BIN_EXE_oat-ref"), workspace.path("engine")).unwrap();
    let cases = "--case scopes/call_itself --case scopes/main_uses_parameter";
    for (edition, outside) in [
        ("return-open", Verdict::Pass),
        ("outer-parameters", Verdict::Skipped),
    ] {
        let call = format!(r#""${{0%/*}}/engine" --lang recspl --edition {edition} "$@""#);
        workspace.script("compiler", &format!("#!/bin/sh\nexec {call}\n"));
        let flags = format!("--lang recspl --impl compiler --profile plain {cases}");
        let grade = workspace.grade(&flags);
        assert_eq!(grade.implementation.edition.as_deref(), Some(edition));
        assert_eq!(verdict(&grade, "scopes/call_itself"), Verdict::Pass);
        assert_eq!(verdict(&grade, "scopes/main_uses_parameter"), outside);
    }
}
