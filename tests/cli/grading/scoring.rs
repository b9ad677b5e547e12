//! Balanced scoring, from the flag and the course file to the reports.

use std::fs;

use super::{ILL_TYPED, RUN, with_suite};
use crate::support::Workspace;

const UNSAFE: &str = "--impl mutant:TYP_WHILE.condition";
const HARMLESS: &str = "--impl mutant:TYP_DECL.fresh";

const REDECLARES: &str = "/*---
expect = \"type-error\"
fix = { replace = \"var argc\", with = \"var other\" }
---*/
int program(int argc, string[] argv) { var argc = 1; return 0; }
";

fn with_harmless_case() -> Workspace {
    let workspace = with_suite();
    workspace.write("suite/types/redeclares.oat", REDECLARES);
    workspace
}

fn score(workspace: &Workspace, flags: &str) -> f64 {
    workspace.grade(&format!("--suite suite {flags}")).score
}

#[test]
fn the_default_counts_cases_and_balanced_scoring_weighs_harm() {
    let workspace = with_harmless_case();
    assert_eq!(
        [UNSAFE, HARMLESS].map(|it| score(&workspace, it)),
        [75.0; 2]
    );

    workspace.write("oat-grade.toml", "scoring = 'balanced'");
    let [unsafe_, harmless] = [UNSAFE, HARMLESS].map(|it| score(&workspace, it));
    assert!(unsafe_ < 98.5 && (99.0..100.0).contains(&harmless));
    assert_eq!(
        score(&workspace, &format!("{HARMLESS} --scoring per-case")),
        75.0
    );

    workspace.write("oat-grade.toml", "scoring = 'fair'");
    workspace.run("").assert_refused("`per-case` or `balanced`");
}

#[test]
fn copies_in_another_folder_with_other_constants_change_no_score() {
    let workspace = with_harmless_case();
    let flags = format!("{UNSAFE} --scoring balanced");
    let before = score(&workspace, &flags);
    for n in 1..=10 {
        let returning = format!("return {n};");
        workspace.write(
            &format!("suite/more/while_{n}.oat"),
            ILL_TYPED.replace("return 0;", &returning),
        );
        workspace.write(
            &format!("suite/more/echo_{n}.oat"),
            format!("{RUN}/* {n} */"),
        );
    }
    assert_eq!(score(&workspace, &flags), before);
}

#[test]
fn syntax_errors_without_twins_are_told_apart() {
    let workspace = Workspace::new();
    for (name, program) in [("open", "int f( {"), ("stray", "} }"), ("copy", "}   }")] {
        let case = format!("/*---\nexpect = 'syntax-error'\n---*/\n{program}\n");
        workspace.write(&format!("suite/{name}.oat"), case);
    }
    workspace.compiler("grep -q 'f(' \"$2\" && exit 0\nexec \"$engine\" \"$@\"");
    let grade = workspace.grade_student("--profile plain --scoring balanced");
    assert_eq!(grade.score, 50.0);
}

#[test]
fn a_compiler_that_rejects_everything_earns_nothing_from_cases_without_twins() {
    let workspace = Workspace::new();
    workspace.write("suite/echo.oat", RUN);
    let twinless = ILL_TYPED.lines().filter(|line| !line.starts_with("fix"));
    workspace.write("suite/while.oat", Vec::from_iter(twinless).join("\n"));
    workspace.compiler("test \"$1\" = --parse-only");
    assert_eq!(workspace.grade_student("--profile plain").score, 50.0);
    let run = workspace.run("--impl student/oatc --suite suite --profile plain --scoring balanced");
    for said in ["accepts no valid program", "Score: 0 / 100"] {
        assert!(run.stdout.contains(said), "{}", run.stdout);
    }
}

#[test]
fn every_report_for_people_gives_the_working_and_the_method() {
    let workspace = with_harmless_case();
    let rubric = "suites = ['suite']\nscoring = 'balanced'\n\
                  [[group]]\nname = '<All>'\npoints = 50";
    workspace.write("oat-grade.toml", rubric);
    workspace.run(&format!("{UNSAFE} --out out"));
    let html = fs::read_to_string(workspace.path("out/report.html")).unwrap();
    assert!(!html.contains("<All>"));
    let formats = ["text", "github", "gradescope"];
    let reports = formats.map(|it| workspace.run(&format!("{UNSAFE} --format {it}")).stdout);
    for report in reports.iter().chain([&html]) {
        for said in [
            "less 0.75 points for 1 serious mistake",
            "Your score starts as the share",
        ] {
            assert!(report.contains(said), "{report}");
        }
    }
}

#[test]
fn merged_shards_get_the_balanced_score_of_one_run() {
    let workspace = with_harmless_case();
    let flags = format!("{UNSAFE} --suite suite --scoring balanced");
    for index in 1..=2 {
        workspace.run(&format!("{flags} --shard {index}/2 --out {index}"));
    }
    let (merged, whole) = (workspace.grade("merge 1 2"), workspace.grade(&flags));
    assert_eq!((merged.score, merged.working), (whole.score, whole.working));

    workspace.run(&format!("{UNSAFE} --suite suite --shard 2/2 --out 2"));
    workspace.run("merge 1 2").assert_refused("the settings");
}

#[test]
fn the_audit_says_which_promise_a_suite_cannot_keep() {
    let workspace = Workspace::new();
    let case = "/*---\nexpect = 'type-error'\n---*/\nint f() { return true; }\n";
    workspace.write("suite/lone.oat", case);
    let audit = workspace.run("audit --suite suite --costs").stdout;
    for said in [
        "rejecting everything earns 100",
        "serious   TYP_RETT.subtype",
    ] {
        assert!(audit.contains(said), "{audit}");
    }
}
