//! A compiler whose answers no profile reads gets a derived profile or no grade, and never less.

use std::fs;

use oat_grade::result::Grade;

use super::{verdicts, with_suite};
use crate::support::{Finished, Workspace};

/// Sets `$fault` to `syntax`, `types` or nothing, for the program in `$file`.
const FRONT_END: &str = r#"
    fault=; said=$("$engine" --lang recspl --type-only "$file" 2>&1)
    case $?$said in 0*) ;; *'[syntax]'*) fault=syntax ;; 1*) fault=types ;; *) echo "$said"; exit 1 ;; esac"#;

/// A suite of one valid program and one error that no probe has.
fn with_compiler(opening: &str, reporting: &str) -> Workspace {
    let workspace = Workspace::new();
    let valid =
        "/*--- expect = 'accept' ---*/\nmain text V_error , begin V_error = \"Failed\" ; end\n";
    let invalid = "/*---\nexpect = 'type-error'\nfix = { replace = 'text', with = 'num' }\n---*/
        main text V_in , begin V_in < input ; end\n";
    workspace.write("suite/valid.txt", valid);
    workspace.write("suite/invalid.txt", invalid);
    workspace.compiler(&format!("{opening}\n{FRONT_END}\n{reporting}"));
    workspace
}

fn run(workspace: &Workspace, flags: &str) -> Finished {
    let common = "--lang recspl --impl student/oatc --suite suite --experiments 0 --format json";
    workspace.run(&format!("{common} {flags}"))
}

/// The indented lines at the end of `text`, or before its last line.
fn printed_profile(text: &str) -> String {
    let (_, rest) = text.rsplit_once("--profile:\n").unwrap();
    let lines = rest.lines().take_while(|line| line.starts_with("    "));
    lines.collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn derived(opening: &str, reporting: &str, key: &str) -> (Workspace, Grade) {
    let workspace = with_compiler(opening, reporting);
    let grade = run(&workspace, "").grade();
    let setup = &grade.implementation;
    assert_eq!(
        (setup.profile.as_str(), grade.score),
        ("derived", 100.0),
        "{grade:#?}"
    );
    let profile = printed_profile(&setup.notes.join("\n"));
    assert!(profile.contains(key), "{profile}");
    (workspace, grade)
}

#[test]
fn a_line_of_success_is_found_and_the_printed_profile_can_be_kept() {
    let (workspace, grade) = derived(
        "file=$1",
        r#"cat "$file"; echo "took $$ ms"; [ $fault ] && echo "Oh: $fault" || echo 'Fertig (`a`)'"#,
        "Fertig",
    );
    let notes = grade.implementation.notes.join("\n");
    workspace.write("kept.toml", printed_profile(&notes));
    assert_eq!(run(&workspace, "--profile kept.toml").grade().score, 100.0);
}

#[test]
fn other_statuses_are_found() {
    let reporting = "case $fault in syntax) exit 65 ;; types) exit 70 ;; esac; exit 1";
    derived("file=$1", reporting, "accept_exit = [1]");
}

#[test]
fn a_count_of_problems_is_found() {
    derived("file=$1", r#"echo "${#fault} Probleme""#, "0 Probleme");
}

#[test]
fn a_file_that_is_written_for_valid_programs_is_found() {
    let reporting = "touch out.bas; [ $fault ] || echo '10 STOP' > out.bas";
    derived("file=$1", reporting, "accepted_file");
}

#[test]
fn a_file_that_is_written_for_invalid_programs_is_found() {
    derived("file=$1", r#"printf "$fault" > log"#, "rejected_file");
}

#[test]
fn any_word_from_a_quiet_compiler_is_a_rejection() {
    let reporting = r#"echo 'SPL 1.0'; grep -q V_error "$file" && echo 'Warning: odd name'
        [ -z $fault ] || cksum < "$file""#;
    derived("file=$1", reporting, "accepted =");
}

#[test]
fn a_word_of_complaint_is_found_under_an_echo_of_the_program() {
    let reporting = r#"cat "$file"; [ -z $fault ] || echo "<Fehler> $fault""#;
    derived("file=$1", reporting, "fehler");
}

#[test]
fn the_file_that_a_compiler_misses_becomes_its_input() {
    let opening = r#"file='my programs/first.txt'
        [ -f "$file" ] || { echo "java.io.FileNotFoundException: $file (No such file)"; exit 1; }"#;
    derived(opening, "[ -z $fault ]", "my programs/first.txt");
}

#[test]
fn a_name_without_its_extension_is_tried() {
    let (workspace, grade) = derived("read name; file=$name.txt", "[ -z $fault ]", "{stem}");
    let notes = grade.implementation.notes.join("\n");
    assert!(notes.contains(r#"stdin = "{stem}\n""#), "{notes}");
    workspace.compiler("echo 'Cannot go on'; exit 1");
    run(&workspace, "").assert_refused("Cannot go on");
}

#[test]
fn the_program_on_standard_input_is_tried() {
    derived("file=copy.txt; cat > $file", "[ -z $fault ]", "{program}");
}

#[test]
fn an_error_before_a_crash_counts_if_that_is_the_compiler_s_habit() {
    let reporting = r#"[ -z $fault ] && exit
        echo 'Semantic error in line 1'; echo "KeyError: 'table'" >&2; exit 1"#;
    let (workspace, _) = derived("file=$1", reporting, "rejected_before_crash");
    run(&workspace, "--profile exit-status").assert_refused("`crashed`");
}

#[test]
fn a_crash_under_a_heading_is_still_a_crash() {
    let reporting = r#"[ "$fault" = syntax ] && exit 1; [ -z $fault ] && exit
        printf 'Type error:\njava.lang.NullPointerException\n' >&2; exit 1"#;
    let grade = run(&with_compiler("file=$1", reporting), "").grade();
    assert_eq!(verdicts(&grade)[0], "compiler crash");
    assert!(grade.warnings.concat().contains("`crashed`"), "{grade:#?}");
}

#[test]
fn a_dump_of_the_program_is_no_answer() {
    let reporting = r#"[ "$fault" = syntax ] && exit 1; tr ' ' '\n' < "$file" | sed 's/^/node /'"#;
    let grade = run(&with_compiler("file=$1", reporting), "").grade();
    assert_eq!(grade.implementation.profile, "exit-status");
    assert_eq!(verdicts(&grade)[0], "wrongly accepted");
}

#[test]
fn a_profile_that_was_set_and_misses_the_answer_gives_no_grade_unless_it_is_required() {
    let workspace = with_compiler("file=$1", "[ $fault ] && echo No || echo Yes");
    let refused = run(&workspace, "--profile exit-status");
    refused.assert_refused("in a way that the profile exit-status misses");
    workspace.write("better.toml", printed_profile(&refused.stderr));
    assert_eq!(
        run(&workspace, "--profile better.toml").grade().score,
        100.0
    );

    let strict = "extends = 'exit-status'\n[answer]\nconvention = 'required'";
    workspace.write("strict.toml", strict);
    assert_eq!(run(&workspace, "--profile strict.toml").grade().score, 0.0);
}

#[test]
fn a_rejection_that_is_worded_like_no_probe_s_gives_no_grade() {
    let reporting = r#"[ -z $fault ] && exit
        grep -q V_in "$file" && echo 'Only numbers are read' || echo "Error: $fault""#;
    let workspace = with_compiler("file=$1", reporting);
    let refused = run(&workspace, "");
    refused.assert_refused("Only numbers are read");
    workspace.write("better.toml", printed_profile(&refused.stderr));
    assert_eq!(
        run(&workspace, "--profile better.toml").grade().score,
        100.0
    );
}

#[test]
fn a_compiler_that_never_looks_at_the_program_gets_no_grade() {
    let workspace = with_compiler("file=${0%/*}/sample.txt", "echo Compiled");
    fs::copy(
        workspace.path("suite/valid.txt"),
        workspace.path("student/sample.txt"),
    )
    .unwrap();
    run(&workspace, "").assert_refused("may expect its input elsewhere");
}

#[test]
fn a_compiler_of_oat_gets_credit_for_an_error_that_it_prints_but_not_for_what_may_be_a_crash() {
    let workspace = with_suite();
    let on_type_error = |then: &str| {
        workspace.compiler(&format!(
            r#"[ $1 = --type-only ] || exec "$engine" "$@"
            "$engine" --parse-only "$2" || exit; "$engine" "$@" || {{ {then}; }}"#
        ));
        workspace.run("--impl student/oatc --suite suite --experiments 0 --format json")
    };
    assert_eq!(on_type_error("exit 0").grade().score, 100.0);
    on_type_error("exit 4").assert_refused("reject_exit = [1, 4]");
    let admitted = on_type_error("echo 'Internal error'; exit 4").grade();
    assert_eq!(verdicts(&admitted)[2], "compiler crash");
}

#[test]
fn a_compiler_of_oat_that_takes_no_flags_is_run_by_the_assembly_that_it_writes() {
    let workspace = with_suite();
    let script = |output| format!(r#"[ $# = 1 ] || exit 9; exec "$engine" -S "$1" -o {output}"#);
    let grade = workspace.compiler(&script("out.s")).grade_student("");
    assert_eq!(verdicts(&grade), ["pass"; 3]);
    assert!(grade.implementation.tools.contains_key("as"), "{grade:#?}");

    workspace.compiler(&script("out.code"));
    let finished = workspace.run("--impl student/oatc --suite suite");
    finished.assert_refused("lacks an [output]");
}

#[test]
fn a_skeleton_with_another_name_for_its_type_errors_gets_no_grade() {
    let workspace = with_suite();
    let raising = |exception| {
        let script = include_str!("../../stand-ins/skeleton.sh");
        let script = script.replace("Oat.Typechecker.TypeError", exception);
        workspace.skeleton("").script("student/oatc", &script);
        workspace.run("--impl student/oatc --suite suite --experiments 0 --format json")
    };
    raising("Check.Ill_typed").assert_refused("Check.Ill_typed");
    assert_eq!(workspace.grade_student("--filter run/").score, 100.0);
    let calibrated = "profile = 'skeleton-assembly'\n[build]\nsolution = 'student'\n";
    workspace.write("oat-grade.toml", calibrated);
    let grade = raising("Check.Ill_typed").grade();
    assert_eq!(verdicts(&grade)[2], "compiler crash");
    fs::remove_file(workspace.path("oat-grade.toml")).unwrap();
    let warnings = raising("Failure").grade().warnings.concat();
    assert!(
        warnings.contains("crashes on every ill-typed"),
        "{warnings}"
    );
}
