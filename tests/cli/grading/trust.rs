//! A pass needs evidence, and a failure has to be the student's.

use oat_grade::result::Verdict;

use super::{RUN, verdicts, with_suite};
use crate::support::Workspace;

/// A right front end whose executables are this script.
fn writing(program: &str) -> String {
    format!(
        r#"case $1 in -*) exec "$engine" --type-only "$2" ;; esac
        printf '#!/bin/sh\n%s\n' '{program}' > "$3"; chmod +x "$3""#
    )
}

#[test]
fn a_program_that_only_dies_passes_no_run_time_check() {
    for death in ["kill -SEGV $$", "kill -ABRT $$", "echo bad >&2; exit 1"] {
        let flags = "--impl student/oatc --profile plain --filter runtime-bounds/write";
        let grade = Workspace::new().compiler(&writing(death)).grade(flags);
        assert!(grade.cases.len() > 1 && grade.score == 0.0, "{death}");
    }
}

#[test]
fn a_checker_that_crashes_on_valid_programs_has_not_accepted_them() {
    let workspace = with_suite();
    workspace.skeleton("no-front-end");
    assert_eq!(workspace.grade_student("--stage types").score, 100.0);

    let grade =
        (workspace.skeleton("no-front-end checker-lacks-while")).grade_student("--stage types");
    assert_eq!(verdicts(&grade), ["pass", "pass", "compiler crash"]);
    let grade =
        (workspace.skeleton("no-front-end checker-lacks-global")).grade_student("--stage types");
    assert_eq!(verdicts(&grade), ["compiler crash", "pass", "pass"]);
}

#[test]
fn under_a_deadline_programs_that_hang_do_not_starve_the_rest() {
    let workspace = with_suite();
    let hanging = "/*--- expect = 'run' ---*/ int program(int argc, string[] argv) { return 00; }";
    for name in ["a", "b", "c"] {
        workspace.write(&format!("suite/hangs/{name}.oat"), hanging);
    }
    workspace.compiler(
        r#""$engine" "$@" || exit
        if [ -n "$3" ] && grep -q 'return 00' "$1"; then printf '#!/bin/sh\nsleep 999\n' > "$3"; fi"#,
    );
    let grade = workspace.grade_student("--profile plain --jobs 1 --timeout 100 --deadline 5");
    assert_eq!(verdicts(&grade)[..3], ["not run"; 3]);
    assert_eq!(verdicts(&grade)[3..], ["pass"; 3]);
}

#[test]
fn a_run_that_grades_nothing_gives_no_score() {
    let workspace = with_suite();
    let flags = "--impl student/oatc --suite suite --stage types --filter run/";
    (workspace.compiler("exit 0").run(flags)).assert_refused("nothing was graded");
}

#[test]
fn a_compiler_that_cannot_start_here_gives_no_score() {
    for (script, missing) in [
        ("exec /usr/bin/env python0 main.py", "python0"),
        ("exec no-such-runtime main", "no-such-runtime"),
        (
            "echo \"ModuleNotFoundError: No module named 'lark'\" >&2; exit 1",
            "lark",
        ),
        (
            "echo 'oatc: error while loading shared libraries: libx.so.1: cannot open' >&2; exit 127",
            "libx.so.1",
        ),
    ] {
        let finished = with_suite()
            .compiler(script)
            .run("--impl student/oatc --suite suite");
        finished.assert_refused(&format!("seems to lack `{missing}`"));
    }
}

#[test]
fn a_module_that_only_one_construct_misses_is_the_student_s_bug() {
    let script = r#"if grep -qs status program.oat; then
        echo "ModuleNotFoundError: No module named 'globls'" >&2; exit 1; fi; exec "$engine" "$@""#;
    let grade = with_suite().compiler(script).grade_student("");
    assert_eq!(verdicts(&grade), ["compiler crash", "pass", "pass"]);
}

#[test]
fn shards_from_other_tools_or_builds_are_not_merged() {
    let workspace = with_suite();
    workspace.skeleton("");
    let first = workspace.grade_student("--shard 1/2");
    assert!(first.implementation.tools["as"].contains("GNU"));
    workspace.write("1.json", serde_json::to_string(&first).unwrap());
    let second = workspace.grade_student("--shard 2/2");
    let (mut newer_tool, mut other_build) = (second.clone(), second);
    (newer_tool.implementation.tools).insert("as".into(), "GNU assembler 9".into());
    other_build.implementation.build += "0";
    for (shard, what) in [(newer_tool, "the tools"), (other_build, "the build")] {
        workspace.write("2.json", serde_json::to_string(&shard).unwrap());
        workspace.run("merge 1.json 2.json").assert_refused(what);
    }
}

#[test]
fn staff_leave_out_a_case_a_topic_or_a_premise() {
    let workspace = with_suite();
    workspace.write("suite/other.oat", RUN);
    for (entry, left_out) in [
        ("case = 'run/echo'", "run/echo"),
        ("topics = ['syntax']", "syntax/var"),
        ("premise = 'TYP_WHILE.condition'", "types/while"),
    ] {
        workspace.write(
            "oat-grade.toml",
            format!("[[leave_out]]\n{entry}\nreason = 'ours'"),
        );
        let grade = workspace.grade("--suite suite --impl mutant:TYP_WHILE.condition");
        let case = grade.case(left_out).unwrap();
        assert_eq!(
            (case.graded, case.note.as_deref()),
            (false, Some("left out: ours"))
        );
        assert_ne!(case.verdict, Verdict::NotRun);
        assert_eq!(
            (grade.left_out, grade.score == 100.0),
            (1, left_out == "types/while")
        );
    }
    workspace.write("oat-grade.toml", "[[leave_out]]\ncase = 'run/ecko'");
    workspace.run("--suite suite").assert_refused("run/echo");
}

#[test]
fn the_points_of_a_group_that_is_all_left_out_go_to_the_others() {
    let workspace = with_suite();
    let group = |name, points| {
        format!("[[group]]\nname = '{name}'\npoints = {points}\ntopics = ['{name}']\n")
    };
    let rubric = group("run", 30) + &group("syntax", 10) + &group("types", 60);
    workspace.write("oat-grade.toml", rubric + "[[leave_out]]\ntopic = 'syntax'");
    let grade = workspace.grade("--suite suite");
    let points: Vec<_> = grade.groups.iter().map(|group| group.score).collect();
    assert_eq!((points, grade.score), (vec![33.33, 66.67], 100.0));
}
