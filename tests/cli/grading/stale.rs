//! What an earlier run left in `--out` never passes for the result of a later one.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::with_suite;
use crate::containment::scene::set_mode;

#[test]
fn a_run_with_no_grade_sets_the_old_reports_aside() {
    let workspace = with_suite();
    let grade = "--suite suite --filter while --out out";
    let mutant = format!("{grade} --impl mutant:TYP_WHILE.condition --experiments 0");
    workspace.run(&mutant);
    set_mode(&workspace.path("out/junit.xml"), 0o600);
    for failing in [
        &format!("{grade} --course absent.toml"),
        "merge absent.json --out out",
    ] {
        workspace.run(failing).assert_refused("end in .old");
        assert!(!workspace.path("out/junit.xml").exists());
        let rerun = workspace.run("--suite suite --failed out");
        assert!(rerun.stdout.contains("Mended: 1 case"), "{rerun:#?}");
        assert_eq!(workspace.run(&mutant).exit, Some(1));
    }
    let junit = fs::metadata(workspace.path("out/junit.xml")).unwrap();
    assert_eq!(junit.permissions().mode() & 0o777, 0o600);
    assert!(!workspace.path("out/junit.xml.old").exists());
}

#[test]
fn a_shard_in_out_stays_for_the_next_merge() {
    let workspace = with_suite();
    workspace.run("--suite suite --shard 1/2 --out out");
    let before = workspace.files("out");
    let refused = workspace.run("merge out --out out");
    refused.assert_refused("is from an earlier one");
    assert_eq!(workspace.files("out"), before);
}

#[test]
fn every_command_that_fails_says_that_its_out_is_old() {
    let workspace = with_suite();
    workspace.write("old/canvas.csv", "");
    for command in [
        "--timeout never --out old",
        "class absent --out old",
        "fuzz --impl absent --out old",
        "import absent --out old",
        "generate --count 1 --seed 1 --edition absent --out old",
        "reduce absent --impl absent --out old/canvas.csv",
        "bundle gradescope --course absent --out old/canvas.csv",
    ] {
        workspace.run(command).assert_refused("from an earlier one");
        let fresh = workspace.run(&command.replace("--out old", "--out new"));
        assert!(!fresh.stderr.contains("earlier"), "{fresh:#?}");
    }
    // A class in which somebody gets no score has a result all the same.
    workspace.write("class/a/README", "");
    let partly = workspace.run("class class --suite suite --out old");
    assert!(partly.exit == Some(2) && !partly.stderr.contains("earlier"));
}
