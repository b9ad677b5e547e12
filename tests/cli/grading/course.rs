//! The course file, its rubric and its hidden groups.

use std::fs;

use super::{ILL_TYPED, with_suite};
use crate::support::Workspace;

const MUTANT: &str = "--impl mutant:TYP_WHILE.condition";

const HIDING: &str = "suites = ['suite']
[[group]]
name = 'Held back'
points = 4
topics = ['types']
hidden = true
[[group]]
name = 'Open'
points = 6
";

#[test]
fn groups_share_out_the_points() {
    let workspace = with_suite();
    for (credit, score) in [("proportional", 7.5), ("all-or-nothing", 5.0)] {
        let rubric = format!(
            "suites = ['../suite']\n[[group]]\nname = 'A'\npoints = 5\ncredit = '{credit}'\n\
             rules = ['typ_while']\ntopics = ['syntax']\n[[group]]\nname = 'B'\npoints = 5"
        );
        workspace.write("staff/hw.toml", rubric);
        let grade = workspace.grade(&format!("--course staff/hw.toml {MUTANT}"));
        assert_eq!((grade.score, grade.max_score), (score, 10.0));
        assert_eq!((grade.groups[0].passed, grade.groups[0].total), (1, 2));
    }
}

#[test]
fn flags_override_the_file_in_the_working_directory() {
    let workspace = with_suite();
    workspace.write(
        "oat-grade.toml",
        "suites = ['suite']\nmin_score = 60\nlanguage = 'oat2'",
    );
    assert_eq!(workspace.run(MUTANT).exit, Some(0));
    assert_eq!(
        workspace.run(&format!("{MUTANT} --min-score 70")).exit,
        Some(1)
    );
    assert_eq!(workspace.grade("--lang oat1").language, "oat1");
    assert_eq!(workspace.grade("--suite suite/run").cases.len(), 1);
}

#[test]
fn no_report_reveals_a_hidden_case_and_each_says_that_some_are_withheld() {
    let workspace = with_suite();
    fs::remove_file(workspace.path("suite/types/while.oat")).unwrap();
    let secret = ILL_TYPED
        .replace("TYP_WHILE.condition", "disputed")
        .replace("return 0", "return 7654321");
    workspace.write("suite/types/hush.oat", secret);
    workspace.write("oat-grade.toml", HIDING);

    let finished = workspace.run(&format!("{MUTANT} --out out"));
    assert_eq!(finished.exit, Some(1));
    assert!(finished.stdout.contains("Score: 6 / 10"), "{finished:#?}");
    let files = fs::read_dir(workspace.path("out")).unwrap();
    let reports = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap());
    for report in reports.chain([finished.stdout]) {
        assert!(report.contains("withheld"), "{report}");
        assert!(
            !report.contains("hush") && !report.contains("7654321"),
            "{report}"
        );
    }
    let shown = workspace.grade(MUTANT);
    assert!(shown.suspects.is_empty() && shown.rules.iter().all(|rule| rule.failed == 0));

    let staff = workspace.grade(&format!("{MUTANT} --show-hidden"));
    assert_eq!(
        (staff.score, staff.withheld, staff.cases.len()),
        (6.0, 0, 3)
    );
}

#[test]
fn a_rubric_that_cannot_be_meant_is_refused() {
    let workspace = with_suite();
    for (from, to, message) in [
        ("'types'", "'typs'", "did you mean `types`"),
        (
            "topics = ['types']",
            "rules = ['TYP_NO']",
            "has no rule `TYP_NO`",
        ),
        ("topics = ['types']", "", "the group `Open` gets no case"),
        ("hidden", "hiden", "unknown field `hiden`"),
        ("Open", "Held back", "two groups are named"),
        ("= 4", "= -4", "from 0 up"),
    ] {
        workspace.write("oat-grade.toml", HIDING.replace(from, to));
        workspace.run("").assert_refused(message);
    }
}

#[test]
fn merged_shards_equal_one_run() {
    let workspace = with_suite();
    workspace.write("oat-grade.toml", HIDING);
    for index in 1..=4 {
        workspace.run(&format!("{MUTANT} --shard {index}/4 --out {index}"));
    }
    for view in ["", "--show-hidden"] {
        let merged = workspace.run(&format!("merge 4 2 1/results.json 3 --format json {view}"));
        let whole = workspace.run(&format!("{MUTANT} --format json {view}"));
        assert_eq!((merged.exit, merged.stdout), (Some(1), whole.stdout));
    }
}

#[test]
fn merge_refuses_shards_that_do_not_make_a_whole() {
    let workspace = with_suite();
    for (out, flags) in [
        ("first", "--shard 1/2"),
        ("of_three", "--shard 2/3"),
        ("filtered", "--shard 2/2 --filter y"),
        ("other", "--shard 2/2 --impl mutant:TYP_WHILE.body"),
        ("whole", ""),
    ] {
        workspace.run(&format!("--suite suite {flags} --out {out}"));
    }
    for (second, message) in [
        ("", "missing shards: 2/2"),
        ("first", "shard 1/2 is repeated"),
        ("of_three", "the number of shards"),
        ("filtered", "the cases"),
        ("other", "the implementation"),
        ("whole", "is not a shard"),
        ("suite/run/echo.oat", "is not a JSON result"),
    ] {
        workspace
            .run(&format!("merge first {second}"))
            .assert_refused(message);
    }
}

#[test]
fn each_example_fits_the_built_in_suite_and_is_worth_100_points() {
    for example in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap() {
        let path = example.unwrap().path();
        if path
            .extension()
            .is_some_and(|extension| extension == "toml")
        {
            let workspace = Workspace::new();
            fs::copy(&path, workspace.path("oat-grade.toml")).unwrap();
            let grade = workspace.grade("--shard 1/500");
            assert_eq!(grade.max_score, 100.0, "{}", path.display());
        }
    }
}
