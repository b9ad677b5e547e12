//! However a class's work is divided or interrupted, the files come out the same.

use std::fs;
use std::process::Stdio;
use std::time::Duration;

use super::super::with_suite;
use super::{CLASS, PERFECT, lenient};
use crate::support::Workspace;

fn with_class() -> Workspace {
    let workspace = with_suite();
    workspace.write("class/a/oatc", PERFECT);
    workspace.write("class/b/oatc", lenient());
    workspace.write("class/c/notes", "");
    workspace.write("class/d/oatc", lenient());
    workspace
}

#[test]
fn merged_shards_equal_one_run() {
    let workspace = with_class();
    workspace.run_class("");
    for index in 1..=3 {
        workspace.run(&format!("{CLASS} --shard {index}/3 --out part{index}"));
    }
    assert_eq!(
        workspace.run("merge part3 part1 part2 --out merged").exit,
        Some(1)
    );
    assert_eq!(workspace.files("merged"), workspace.files("out"));

    workspace.run(&format!("{CLASS} --shard 3/3 --timeout 7 --out other"));
    for (parts, message) in [
        ("part1 part3", "missing shards: 2/3"),
        ("part1 part2 part3 part1", "shard 1/3 is repeated"),
        ("part1 part2 other", "does not match"),
        ("out", "not a shard"),
    ] {
        workspace
            .run(&format!("merge {parts} --out bad"))
            .assert_refused(message);
    }
}

#[test]
fn a_killed_run_resumes_to_the_same_files() {
    let workspace = with_class();
    // The third submission's build waits until the test lets it go on.
    let gate = workspace.path("gate/open");
    fs::create_dir(workspace.path("gate")).unwrap();
    let waits = format!(
        "all:\n\tuntil [ -e {} ]; do sleep 0.1; done\n",
        gate.display()
    );
    workspace.write("class/c/Makefile", waits);
    let command = format!("{CLASS} --jobs 1 --allow-read gate --out");
    let mut first = workspace.command(&format!("{command} out"));
    let mut first = first.stdout(Stdio::null()).spawn().unwrap();
    while !workspace.path("out/staff/b.json").exists() {
        assert!(first.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(20));
    }
    first.kill().unwrap();
    first.wait().unwrap();

    fs::write(gate, "").unwrap();
    let resumed = workspace.run(&format!("{command} out"));
    assert!(resumed.stderr.contains("Reused 2 results"), "{resumed:#?}");
    workspace.run(&format!("{command} whole"));
    assert_eq!(workspace.files("out"), workspace.files("whole"));
}

#[test]
fn only_what_changed_is_graded_again() {
    let workspace = with_class();
    workspace.run_class("");
    workspace.write("class/b/oatc", PERFECT);
    fs::remove_dir_all(workspace.path("class/c")).unwrap();
    assert!(workspace.run_class("").stderr.contains("Reused 2 results"));
    assert_eq!(
        workspace.rows(),
        ["a graded 100.0", "b graded 100.0", "d graded 66.67"]
    );
    assert!(!workspace.path("out/students/c").exists());

    assert!(!workspace.run_class("--regrade").stderr.contains("Reused"));
    fs::remove_dir_all(workspace.path("suite/types")).unwrap();
    let rerun = workspace.run_class("");
    assert_eq!(
        (rerun.exit, rerun.stderr.contains("Reused")),
        (Some(0), false)
    );
}
