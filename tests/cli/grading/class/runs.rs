//! However a class's work is divided or interrupted, the files come out the same.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use super::super::{ILL_TYPED, with_suite};
use super::{CLASS, PERFECT, lenient};
use crate::support::{Workspace, finish};

fn with_class() -> Workspace {
    let workspace = with_suite();
    workspace.write("class/a/oatc", PERFECT);
    workspace.write("class/b/oatc", lenient());
    workspace.write("class/c/Makefile", "all:\n\tfalse\n");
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
    assert!(!workspace.run_class("--timeout 9").stderr.contains("Reused"));
}

/// A class that notes each build and each question in `log`, and a function that empties the log.
fn with_watched_class(workspace: &Workspace) -> impl Fn() -> String {
    workspace.write("log/lines", "");
    let log = workspace.path("log/lines");
    fs::set_permissions(&log, fs::Permissions::from_mode(0o666)).unwrap();
    let note = format!("cat -- \"$@\" >> {} 2>/dev/null\ncase", log.display());
    workspace.write(
        "class/a/source",
        lenient().replacen("case $1", &format!("{note} $1"), 1),
    );
    let build = format!(
        "oatc:\n\techo built >> {}\n\tcp source oatc\n",
        log.display()
    );
    workspace.write("class/a/Makefile", &build);
    workspace.write(
        "class/broken/Makefile",
        build.replace("cp source oatc", "false"),
    );
    move || {
        let lines = fs::read_to_string(&log).unwrap();
        fs::write(&log, "").unwrap();
        lines
    }
}

#[test]
fn another_way_to_score_builds_and_runs_nothing_and_new_cases_run_alone() {
    let workspace = with_suite();
    let log = with_watched_class(&workspace);
    let run = |course: &str, flags: &str| {
        workspace.write("oat-grade.toml", course);
        workspace.run_class(&format!("--allow-write log {flags}"));
        (workspace.rows().remove(0), log())
    };
    assert!(run("", "").1.contains("global status"));
    workspace.write("roster.csv", "Login\na\n");
    for (course, flags, score) in [
        (
            "[[group]]\nname = 'Runs'\npoints = 8\ntopics = ['run']",
            "",
            "8.0",
        ),
        ("[[leave_out]]\ncase = 'types/while'", "", "100.0"),
        ("", "", "66.67"),
        ("", "--roster roster.csv", "66.67"),
        ("scoring = 'balanced'", "--filter types", "0.0"),
    ] {
        assert_eq!(
            run(course, flags),
            (format!("a graded {score}"), String::new())
        );
    }

    workspace.write(
        "suite/types/added.oat",
        ILL_TYPED.replace("return 0", "return 77"),
    );
    let (row, asked) = run("", "");
    assert_eq!(row, "a graded 50.0");
    assert!(asked.contains("return 77") && !asked.contains("global status"));
    // With nothing changed, the failed build alone is tried again.
    assert_eq!(run("", "").1, "built\n");
}

#[test(needs = program("as").and(program("ld")))]
fn a_result_of_other_tools_is_not_reused() {
    let workspace = with_suite();
    workspace.write("class/a/oatc", "#!/bin/sh\nexit 1\n");
    let run = || workspace.run("class class --suite suite --profile plain-assembly --out out");
    run();
    assert!(run().stderr.contains("Reused 1"));
    let mut record = workspace.json("out/staff/a.json");
    record["result"]["implementation"]["tools"]["as"] = "an older one".into();
    workspace.write("out/staff/a.json", record.to_string());
    assert!(!run().stderr.contains("Reused"));
}

#[test]
fn folders_of_the_first_release_merge_and_resume() {
    let workspace = with_suite();
    let stored = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/class");
    let worksheet = "Identifier,Group,Grade,Maximum Grade,Last modified (grade)
Participant 7,Team Blue,,12,-
Participant 8,Team Red,,12,-
";
    workspace.write("sheet.csv", worksheet);
    workspace.run(&format!(
        "merge {stored}/shard-1 {stored}/shard-2 --roster sheet.csv --out out"
    ));
    let expected = [
        "Team_Blue_8 build-failed 0.0",
        "Team_Gold_9 bad-archive 0.0",
        "Team_Red_7 graded 9.0",
    ];
    assert_eq!(workspace.rows(), expected);
    let filled = worksheet
        .replace("Blue,", "Blue,0")
        .replace("Red,", "Red,9");
    assert_eq!(workspace.read("out/moodle.csv"), filled);

    let record = fs::read(format!("{stored}/shard-1/staff/Team_Red_7.json")).unwrap();
    workspace.write("out/staff/Team_Red_7.json", record);
    workspace.write("class/Team Red_7_assignsubmission_file/oatc", PERFECT);
    workspace.run_class("");
    assert_eq!(workspace.rows(), ["Team_Red_7 graded 100.0"]);
}

#[test(needs = program("bash"))]
fn the_slurm_script_gives_the_merge_the_gradebook() {
    let workspace = with_class();
    workspace.script("bin/sbatch", include_str!("../../../stand-ins/sbatch.sh"));
    workspace.write(
        "my export.csv",
        "Student,ID,SIS Login ID,HW 5 (9)\nOne,101,b,\n",
    );
    let ours = Path::new(env!("CARGO_BIN_EXE_oat-grade")).parent().unwrap();
    let path = format!("bin:{}:{}", ours.display(), std::env::var("PATH").unwrap());
    let mut script = Command::new("bash");
    script.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/slurm.sh"));
    script.args([
        "2",
        "class",
        "out",
        "--suite",
        "suite",
        "--profile",
        "plain",
    ]);
    script.args(["--roster", "my export.csv", "--assignment=HW 5"]);
    let run = finish(script.env("PATH", path).current_dir(workspace.path("")));
    assert_eq!(run.exit, Some(0), "{run:#?}");
    assert!(
        workspace
            .read("out/merged/canvas.csv")
            .ends_with("HW 5 (9)\nOne,101,b,66.67\n")
    );
}
