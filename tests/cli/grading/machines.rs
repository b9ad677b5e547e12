//! Neither the machine nor the runtime that a compiler is written for costs a student points.

use std::process::Command;

use oat_grade::result::Verdict;

use super::{ILL_TYPED, RUN, verdicts, with_suite};
use crate::support::{Workspace, finish};

/// Grades the reference, which first runs `detour` on the one program that holds `while (1)`.
fn verdict_after(workspace: &Workspace, detour: &str, flags: &str) -> Verdict {
    workspace.write("suite/while.oat", ILL_TYPED);
    workspace.compiler(&format!(
        r#"if grep -qs 'while (1)' program.oat; then {detour}; fi; exec "$engine" "$@""#
    ));
    let flags = format!("--profile plain --stage types --experiments 0 {flags}");
    workspace.grade_student(&flags).cases[0].verdict
}

#[test(needs = program("python3").and(program("node")))]
fn an_interpreter_s_exception_rejects_only_if_it_is_raised() {
    for (interpreter, source, expected) in [
        ("python3", "len(1)", Verdict::CompilerCrash),
        ("python3", "raise TypeError('no bool')", Verdict::Pass),
        ("node", "const a = 1; a = 2", Verdict::CompilerCrash),
        ("node", "throw new TypeError('no bool')", Verdict::Pass),
    ] {
        let workspace = Workspace::new();
        workspace.write("student/checker", format!("{source}\n"));
        let detour = format!(r#"exec {interpreter} "${{0%/*}}/checker""#);
        assert_eq!(verdict_after(&workspace, &detour, ""), expected, "{source}");
    }
}

#[test(needs = program("java"))]
fn a_jvm_is_told_the_memory_limit_and_one_processor() {
    let workspace = Workspace::new();
    let detour = r#"java -XX:+PrintFlagsFinal -version 2> /dev/null > flags
        heap=$(sed -n 's/.* MaxHeapSize *= *\([0-9]*\).*/\1/p' flags)
        [ $heap -gt 100000000 -a $heap -lt 200000000 ] || exit 9
        grep -q 'UseSerialGC *= *true' flags || exit 9"#;
    let verdict = verdict_after(&workspace, detour, "--memory 256");
    assert_eq!(verdict, Verdict::Pass);
}

#[test(needs = program("node"))]
fn a_runtime_that_fills_the_heap_it_was_given_has_met_the_memory_limit() {
    let detour = "exec node -e 'for (let all = []; ; all = [all, {}]);'";
    let verdict = verdict_after(&Workspace::new(), detour, "--memory 160");
    assert_eq!(verdict, Verdict::MemoryLimit);
}

#[test]
fn a_trace_may_take_much_longer_than_any_probe() {
    let workspace = Workspace::new();
    for name in ["a", "b", "c"] {
        let crashing = RUN.replace("status", &format!("boom_{name}"));
        workspace.write(&format!("suite/{name}.oat"), crashing);
    }
    workspace.compiler(
        r#"[ $1 != --parse-only ] && grep -qs boom program.oat || exec "$engine" "$@"
        echo 'Fatal error: exception Not_found' >&2
        if [ "$OCAMLRUNPARAM" = b ]; then
            n=0; while [ $n -lt 200000 ]; do n=$((n + 1)); done
            echo 'Raised at Frontend.lookup in file "frontend.ml", line 12, characters 4-9' >&2
            echo 'Called from Main in file "main.ml", line 3, characters 0-7' >&2
        fi
        exit 2"#,
    );
    let grade = workspace.grade_student("--profile plain");
    let experiment = grade.bugs[0].experiment.as_ref().unwrap();
    let place = format!("{:?}", experiment.raised_at);
    assert!(place.contains("frontend.ml"), "{place}");
}

#[test]
fn a_time_limit_that_the_reference_hardly_meets_gives_no_grade() {
    let workspace = Workspace::new();
    let counting = "/*--- expect = 'run' ---*/\nint program(int argc, string[] argv) {
        for (var n = 0; n < 2000000000; n = n + 1;) { } return 0; }\n";
    workspace.write("suite/count.oat", counting);
    let finished = workspace.run("--suite suite --timeout 0.2 --wall-timeout 60");
    finished.assert_refused("--timeout SECONDS");
}

#[test]
fn a_program_that_hangs_by_itself_is_a_timeout() {
    let workspace = Workspace::new();
    workspace.write("suite/echo.oat", RUN);
    workspace.compiler(
        r#"grep -qs 'status = 3' program.oat || exec "$engine" "$@"
        printf '#!/bin/sh\nwhile :; do :; done\n' > program; chmod +x program"#,
    );
    let flags = "--profile plain --timeout 0.3 --wall-timeout 60 --experiments 0";
    assert_eq!(verdicts(&workspace.grade_student(flags)), ["timeout"]);
}

#[test]
fn probes_that_run_out_of_time_name_the_flag() {
    let workspace = with_suite();
    workspace.compiler("while :; do :; done");
    let grade = workspace.grade_student("--timeout 0.05 --filter while --experiments 0");
    let warnings = grade.warnings.concat();
    assert!(warnings.contains("--timeout SECONDS"), "{warnings}");
}

#[test(needs = program("cc"))]
fn without_containment_one_s_own_compiler_gets_one_line_and_a_class_the_whole_warning() {
    let workspace = with_suite();
    workspace.compiler(r#"exec "$engine" "$@""#);
    workspace.script("class/one/oatc", "#!/bin/sh\n");
    workspace.write("without.c", include_str!("../../stand-ins/without.c"));
    let in_workspace = |program: &str, words: &str| {
        let mut command = Command::new(program);
        let words = words.split(' ');
        let grader = env!("CARGO_BIN_EXE_oat-grade");
        command.args(words.map(|word| word.replace("GRADER", grader)));
        finish(command.current_dir(workspace.path("")))
    };
    in_workspace("cc", "without.c -o without");
    let emulated =
        |words| in_workspace("env", &format!("./without landlock,seccomp GRADER {words}"));

    let own = emulated("--impl student/oatc --suite suite --format json").grade();
    assert_eq!((own.score, own.warnings.len()), (100.0, 1), "{own:#?}");
    assert!(own.warnings[0].contains("fine for your own code"));
    let class = emulated("class class --suite suite --out out");
    assert!(class.stdout.contains("without a protection"), "{class:#?}");
}
