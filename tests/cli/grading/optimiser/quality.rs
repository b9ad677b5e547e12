//! The points for the quality of the code, and how they are shown.

use super::{QUALITY, course, points, returning};

#[test]
fn credit_follows_the_thresholds_and_wrong_output_earns_nothing() {
    for (quirks, earned) in [
        ("", 8.0),
        ("wasteful-allocator", 2.0),
        ("bad-allocator", 4.0),
        ("no-solver", 0.0),
    ] {
        let grade = course(QUALITY, quirks).grade_optimiser("");
        assert_eq!(points(&grade), [earned], "{quirks}");
    }
}

#[test]
fn by_the_static_measure_a_tie_earns_nothing() {
    let table = "[[quality]]\nname = 'Size'\npoints = 3\nlanguage = 'llvmlite'\n\
                 topics = ['run']\nvariant = 'best'\nagainst = 'greedy'\nmeasure = 'static'";
    assert_eq!(course(table, "").grade_optimiser("").score, 3.0);
    let grade = course(table, "wasteful-allocator").grade_optimiser("");
    assert_eq!(grade.score, 0.0);
}

#[test]
fn a_program_that_fails_at_baseline_does_not_count() {
    let workspace = course(QUALITY, "");
    let supplied = returning("0 /* supplied_fault */", 0);
    workspace.write("suite/run/supplied.oat", supplied);
    let grade = workspace.grade_optimiser("");
    assert_eq!((grade.score, grade.groups[0].total), (8.0, 2));
}

#[test]
fn code_that_cannot_be_counted_gets_no_score() {
    (course(QUALITY, "macros").run("--impl student/oatc")).assert_refused("uses `.rept`");
    (course(QUALITY, "").run("--impl student/engine --profile plain"))
        .assert_refused("kind = \"assembly\"");
}

#[test]
fn the_reports_show_each_program_beside_its_yardstick() {
    let workspace = course(QUALITY, "bad-allocator wasteful-allocator");
    let report = workspace.run("--impl student/oatc --out out").stdout;
    let row = |id| report.lines().find(|line| line.contains(id)).unwrap();
    assert!(
        report.contains("Work: typically 100.0% of greedy"),
        "{report}"
    );
    assert!(row("run/echo").contains("100.0%  25% credit"), "{report}");
    assert!(
        row("run/shifts").contains("no credit    wrong exit code"),
        "{report}"
    );
    let page = workspace.read("out/report.html");
    assert!(page.contains("greedy: 100%") && page.contains("<div style=\"width: 66.67%\">"));
    assert!(workspace.read("out/junit.xml").contains("<failure"));
}

#[test]
fn a_hidden_group_shows_only_its_points() {
    let workspace = course(&format!("{QUALITY}hidden = true"), "bad-allocator");
    let grade = workspace.grade_optimiser("--out out");
    assert_eq!((grade.score, grade.withheld), (4.0, 2));
    for (file, text) in workspace.files("out") {
        assert!(!text.contains("run/shifts"), "{}", file.display());
    }
}
