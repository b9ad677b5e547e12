//! The commands of docs/tutorial.md, as they are written there, on stand-ins.

use std::path::Path;
use std::process::Command;

use super::{PERFECT, lenient, zip};
use crate::grading::with_suite;
use crate::support::{Workspace, finish};

const TUTORIAL: &str = include_str!("../../../../docs/tutorial.md");

const GRADEBOOK: &str = "Student,ID,SIS Login ID,Section,HW5 (55)
Points Possible,,,,20
\"Student, A\",101,a,1,
\"Student, B\",102,b,1,
\"Student, C\",103,c,1,
";

/// The files that the tutorial starts from, and a suite that is quicker than the built-in one.
fn with_course() -> Workspace {
    let workspace = with_suite();
    workspace.write("oat-grade.toml", "suites = ['suite']\nprofile = 'plain'\n");
    let tests = "#!/bin/sh\n[ $1 = --test ] && echo 'subtype unit tests (1/1 points):' && exit\n";
    let perfect = PERFECT.replacen("#!/bin/sh\n", tests, 1);
    let lenient = lenient().replacen("#!/bin/sh\n", tests, 1);
    for (project, source) in [("solution", &*perfect), ("handout", "#!/bin/sh\nexit 3\n")] {
        let rule = "main.native:\n\tinstall typechecker.ml main.native\n";
        workspace.write(&format!("{project}/Makefile"), rule);
        workspace.write(&format!("{project}/typechecker.ml"), source);
        workspace.write(&format!("{project}/gradedtests.ml"), "");
    }
    let (perfect, lenient) = (perfect.into_bytes(), lenient.into_bytes());
    let perfect = &perfect[..];
    let download = zip(&[
        ("studenta_101_9001_typechecker.ml", &lenient),
        ("studentb_102_9003_typechecker (1).ml", perfect),
        ("studentc_103_9005_typechecker.ml", perfect),
        ("studentc_103_9007_Typechecker-2.ml", &lenient),
    ]);
    workspace.write("submissions.zip", download);
    workspace.write("gradebook.csv", GRADEBOOK);
    workspace
}

#[test(needs = program("make").and(program("unzip")))]
fn the_tutorial_leads_from_a_repository_to_a_gradebook() {
    let workspace = with_course();
    let programs = Path::new(env!("CARGO_BIN_EXE_oat-grade")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let blocks = TUTORIAL.split("```sh\n").skip(1);
    let runs = blocks.map(|block| {
        let mut shell = Command::new("sh");
        shell.args(["-ec", block.split("```").next().unwrap()]);
        finish(shell.current_dir(workspace.path("")).env("PATH", &path))
    });
    let runs: Vec<_> = runs.collect();

    let expected = [
        (0, "The handout now scores 0 of 100."),
        (1, "Score: 0 / 100"),
        (0, "two versions of one file"),
        (2, "3 submissions, 2 graded."),
        (1, "3 submissions, 3 graded."),
        (1, "Not marked in marks.csv yet"),
        (1, "Reused 3 results"),
    ];
    assert_eq!(runs.len(), expected.len());
    for (run, (exit, words)) in runs.iter().zip(expected) {
        let says_so = run.stdout.contains(words) || run.stderr.contains(words);
        assert!(run.exit == Some(exit) && says_so, "{words}: {run:#?}");
    }
    let imported = workspace.read("graded/canvas.csv");
    let scores = imported.lines().skip(2).map(|row| row.rsplit(',').next());
    assert_eq!(Vec::from_iter(scores.flatten()), ["3", "19.67", "19.67"]);
}
