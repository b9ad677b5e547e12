//! What staff are shown before a run and after it.

use super::super::with_suite;
use super::{CLASS, MAKEFILE, PERFECT, lenient};

#[test]
fn a_dry_run_shows_people_files_and_doubts_and_builds_nothing() {
    let workspace = with_suite();
    workspace.write("skeleton/source", "");
    workspace.write("skeleton/Makefile", "all:\n\tsleep 600\n");
    workspace.write("class/one/hw/Source (1)", PERFECT);
    workspace.write("class/one/report.pdf", "");
    workspace.write("class/stranger.7z", "");
    workspace.write(
        "roster.csv",
        "Name,Login\nOne Student,one\nTwo Student,two\n",
    );
    let run = workspace.run(&format!(
        "{CLASS} --dry-run --skeleton skeleton --roster roster.csv --out out"
    ));
    assert_eq!(run.exit, Some(0), "{run:#?}");
    assert!(
        run.stdout
            .starts_with("Needs a person:\n  stranger  ungraded: stranger.7z"),
        "{run:#?}"
    );
    for line in [
        "stranger  unmatched",
        "Whose: One Student (one).",
        "Took Source (1) for source.",
        "The project is in hw.",
        "Files ignored: report.pdf",
        "To be built with `make`.",
        "no submission: Two Student",
    ] {
        assert!(run.stdout.contains(line), "{line}: {run:#?}");
    }
    assert!(!workspace.path("out").exists());
}

#[test]
fn reports_open_with_what_needs_a_person() {
    let workspace = with_suite();
    workspace.write("class/a/oatc", PERFECT);
    workspace.write("class/b/oatc", "#!/bin/sh\nexit 3\n");
    workspace.write("class/c/Makefile", MAKEFILE);
    workspace.write("class/d/report.pdf", "");
    workspace.write("roster.csv", "Login\nb\nc\nd\n");
    let run = workspace.run_class("--roster roster.csv");
    let lines = run.stdout.lines().take(5);
    let starts: Vec<_> = lines
        .filter_map(|line| line.trim().split(':').next())
        .collect();
    assert_eq!(
        starts,
        [
            "Needs a person",
            "d  ungraded",
            "b  zero",
            "c  zero",
            "a  unmatched"
        ]
    );
    let page = workspace.read("out/class.html");
    let (top, _) = page.split_once("<h2>Scores").unwrap();
    assert!(top.contains("report.pdf") && top.contains("not found in the roster"));
}

#[test]
fn a_case_that_nearly_everyone_fails_alike_comes_with_the_lines_that_leave_it_out() {
    let workspace = with_suite();
    for who in ["a", "b", "c"] {
        workspace.write(&format!("class/{who}/oatc"), lenient().replace("abc", who));
    }
    workspace.run_class("");
    let summary = workspace.json("out/class.json");
    let bug = summary["bugs"]
        .as_array()
        .unwrap()
        .iter()
        .find(|it| it["severity"] != "miscompiles");
    assert_eq!(bug.unwrap()["students"], serde_json::json!(["a", "b", "c"]));
    let page = workspace.read("out/class.html");
    assert!(page.contains("[[leave_out]]") && page.contains("a, b, c"));

    // Each prints something else, so that case stays.
    workspace.write("oat-grade.toml", summary["leave_out"].as_str().unwrap());
    workspace.run_class("");
    assert_eq!(workspace.rows()[0], "a graded 50.0");
}

#[test]
fn staff_are_told_of_different_routes() {
    let workspace = with_suite();
    workspace.write("class/a/oatc", PERFECT);
    let like_the_skeleton = r#"#!/bin/sh
        raise() { echo "Fatal error: exception $1" >&2; exit 2; }
        [ "$1" = -S ] || raise Not_found
        grep -q -e 'return true' -e 'while (1)' "$2" && raise 'Typechecker.TypeError("no")'
        mkdir output && touch output/program.s"#;
    workspace.write("class/b/oatc", like_the_skeleton);
    let run = workspace.run("class class --suite suite --stage types --out out");
    assert!(
        run.stdout.contains("graded by different routes"),
        "{run:#?}"
    );
}
