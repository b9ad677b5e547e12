//! What a student runs while mending a compiler.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use super::{ILL_TYPED, with_suite};
use crate::support::Workspace;

const STUDENT: &str = "--impl student/oatc --suite suite";

/// A suite with a case for the conditions of `if` and of `while`, and a compiler that misses some.
fn with_faults(workspace: &Workspace, statements: &[&str]) {
    let condition = ILL_TYPED.replace("while", "if").replace("WHILE", "IF");
    workspace.write("suite/types/if.oat", condition);
    let lets_through = statements
        .iter()
        .map(|word| format!("grep -qs '{word} (1)' program.oat && exit 0\n"));
    workspace.compiler(&(lets_through.collect::<String>() + r#"exec "$engine" "$@""#));
}

#[test]
fn failed_runs_only_what_failed_and_gives_no_grade() {
    let workspace = with_suite();
    with_faults(&workspace, &["if", "while"]);
    workspace.run(&format!("{STUDENT} --out out"));
    let before = workspace.files("out");

    with_faults(&workspace, &["while"]);
    let finished = workspace.run(&format!("{STUDENT} --failed out --out out"));
    for part in [
        "2 cases",
        "Mended: 1 case",
        "(types/if)",
        "Still failing: 1 case",
        "not a grade",
    ] {
        assert!(finished.stdout.contains(part), "{part}: {finished:#?}");
    }
    assert!(!finished.stdout.contains("Score") && finished.exit == Some(1));
    assert_eq!(workspace.files("out"), before);

    with_faults(&workspace, &[]);
    let finished = workspace.run(&format!(
        "{STUDENT} --failed out/results.json --format json"
    ));
    let json: serde_json::Value = serde_json::from_str(&finished.stdout).unwrap();
    let expected = serde_json::json!({"partial": true, "mended": ["types/if", "types/while"], "remaining": []});
    assert_eq!((json, finished.exit), (expected, Some(0)));
}

#[test]
fn a_whole_run_says_what_changed_with_regressions_first() {
    let workspace = with_suite();
    with_faults(&workspace, &["if"]);
    assert!(
        !workspace
            .run(&format!("{STUDENT} --out out"))
            .stdout
            .contains("Since")
    );
    with_faults(&workspace, &["while"]);
    let report = workspace.run(&format!("{STUDENT} --out out")).stdout;
    let places = [
        "Since the last run",
        "Newly failing",
        "(types/while)",
        "Mended",
        "(types/if)",
        "Score",
    ];
    let places = places.map(|part| report.find(part).expect(&report));
    assert!(places.is_sorted(), "{report}");
}

#[test]
fn watch_grades_each_new_build() {
    let workspace = with_suite();
    with_faults(&workspace, &["if"]);
    let mut command = workspace.command(&format!("{STUDENT} --watch"));
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap);
    let mut shows = |part| lines.any(|line| line.contains(part));
    let first = shows("75 / 100");
    with_faults(&workspace, &[]);
    let second = ["Mended: 1 case", "not a grade", "from 75 to 100"].map(&mut shows);
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((first, second), (true, [true; 3]));
}

#[test]
fn watch_follows_all_that_the_result_depends_on() {
    let workspace = with_suite();
    let builds = |flags: &str| {
        let program = format!(
            "#!/bin/sh\nexec {} {flags} \"$@\"\n",
            workspace.path("student/engine").display()
        );
        workspace.script("elsewhere/compiler", &program);
    };
    builds("--mutant TYP_WHILE.condition");
    let elsewhere = workspace.path("elsewhere/compiler");
    workspace.compiler(&format!("exec {} \"$@\"", elsewhere.display()));
    let flags = "--watch --profile plain --experiments 0 --filter while --out student/out";
    let mut command = workspace.command(&format!("{STUDENT} {flags}"));
    command.stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut scores = lines
        .map(Result::unwrap)
        .filter(|it| it.starts_with("Score"));

    let mut seen = vec![scores.next()];
    builds("");
    seen.push(scores.next());
    workspace.write("oat-grade.toml", "[[group]]\nname = 'All'\npoints = 8");
    seen.push(scores.next());
    workspace.write(
        "suite/types/while_too.oat",
        ILL_TYPED.replace("(1)", "(true)"),
    );
    seen.push(scores.next());
    child.kill().unwrap();
    child.wait().unwrap();
    let expected = [" 0 / 100", "100 / 100", "8 / 8", "4 / 8"];
    let is_right =
        |(line, score): (&Option<String>, _)| line.as_ref().is_some_and(|it| it.contains(score));
    assert!(seen.iter().zip(expected).all(is_right), "{seen:?}");
}

#[test]
fn try_shows_the_compiler_beside_the_reference() {
    let workspace = Workspace::new();
    with_faults(&workspace, &["if"]);
    for (body, exit, parts) in [
        (
            "print_string(argv[1]);",
            0,
            ["│ hello", "exited with code 3", "They agree"],
        ),
        (
            "if (1) { }",
            1,
            ["TYP_IF.condition", "mine.oat:1", "wrongly accepted"],
        ),
        (
            "while (true) { }",
            0,
            ["accepted", "only compiled", "They agree"],
        ),
    ] {
        let program = format!("int program(int argc, string[] argv) {{ {body} return 3; }}");
        workspace.write("mine.oat", program);
        let finished = workspace.run("try mine.oat --impl student/oatc --max-steps 1000 -- hello");
        assert!(
            parts.iter().all(|part| finished.stdout.contains(part)),
            "{finished:#?}"
        );
        assert_eq!(finished.exit, Some(exit));
    }
}
