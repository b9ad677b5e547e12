//! The course's own tests, and marks that a person gives.

use super::{CHECKER, OWN_EMITTER, RUBRIC, STUB_CHECKER, STUB_EMITTER, calibrated, homework};
use crate::support::Workspace;

const STAFF: &str = "solution = 'solution'\nskeleton = 'handout'\n";
const CASES: &str = "[[group]]\nname = 'Cases'\npoints = 10\ntopics = ['syntax']\n";
const STYLE: &str = "[[group]]\nname = 'Style'\npoints = 5\nmanual = true\n";

fn running(command: &str, more: &str) -> String {
    format!("[[group]]\nname = 'Old tests'\ncommand = \"{command}\"\n{more}\n")
}

#[test]
fn sections_are_weighted_by_the_runners_points_and_chosen_again_without_a_run() {
    let group = running("./oatc --test", "points = 80\nsections = []");
    let workspace = homework(&format!("{STAFF}{CASES}{group}"));
    workspace.hand_in("a", CHECKER, STUB_EMITTER);
    workspace.grade_class();
    assert_eq!(workspace.rows(), ["a graded 70.0"]);
    assert!(
        workspace
            .report_of("a")
            .contains("`emitter tests` earns 0 of the runner's 2")
    );

    workspace.edit_course("sections = []", "sections = ['checker tests']");
    assert!(workspace.grade_class().stderr.contains("Reused 1 result"));
    assert_eq!(workspace.rows(), ["a graded 90.0"]);
    workspace.edit_course("checker tests", "checker test");
    workspace
        .grade_class()
        .assert_refused("did you mean `checker tests`");
    workspace.edit_course("checker test", "secret tests");
    workspace
        .grade_class()
        .assert_refused("its tests are hidden");

    let alone = workspace.grade("");
    assert_eq!(alone.max_score, 10.0);
    assert!(
        alone
            .implementation
            .notes
            .iter()
            .any(|it| it.contains("not in this score"))
    );
}

#[test]
fn a_runner_that_dies_keeps_what_it_finished_and_is_flagged() {
    let group = running("./oatc --test", "points = 80");
    let workspace = homework(&format!("{STAFF}{CASES}{group}"));
    workspace.hand_in("a", CHECKER, "emit() { kill -9 $$; }\n");
    workspace.grade_class();
    workspace.assert_outcomes(&[(
        "a graded 70.0",
        "check: The course's own tests: `./oatc --test`",
    )]);
}

#[test]
fn a_new_junit_report_counts_and_one_that_was_handed_in_does_not() {
    let workspace = homework(&format!(
        "{STAFF}overlay = 'tests'\n{CASES}{}",
        running("sh junit.sh", "points = 80")
    ));
    let report = |second: &str| {
        format!(
            "<testsuite name=\"all\"><testcase name=\"a\"/><testcase name=\"b\">{second}</testcase></testsuite>"
        )
    };
    let script = format!(
        "grep -q todo src/checker.sh && echo '{}' > new.xml && exit 1\necho '{}' > new.xml\n",
        report("<failure/>"),
        report("")
    );
    workspace.write("tests/junit.sh", script);
    workspace.hand_in("a", STUB_CHECKER, OWN_EMITTER);
    workspace.write("class/a/old.xml", report(""));
    workspace.write("class/a/junit.sh", "exit 0\n");
    workspace.grade_class();
    assert_eq!(workspace.rows(), ["a graded 50.0"]);
}

#[test]
fn the_courses_tests_of_a_task_are_run_again_in_its_mix() {
    let group = running(
        "./oatc --test",
        "points = 20\nsections = 'emitter tests'\nfiles = 'emitter.sh'",
    );
    let workspace = calibrated(&format!("{RUBRIC}{group}{STYLE}"));
    workspace.hand_in("typo", "check() { if; }\n", OWN_EMITTER);
    let finished = workspace.grade_class();
    assert_eq!(finished.exit, Some(1), "{finished:#?}");
    assert_eq!(workspace.rows(), ["typo build-failed 60.0"]);
    let results = workspace.on_gradescope("typo");
    assert_eq!(results["score"], 60.0);
    assert!(
        results["output"]
            .as_str()
            .unwrap()
            .contains("Score: 60 / 120")
    );
}

#[test]
fn a_comparison_earns_nothing_and_is_only_for_staff() {
    let workspace = homework(&format!(
        "{STAFF}{}",
        running("./oatc --test", "points = 0")
    ));
    workspace.hand_in("near", CHECKER, OWN_EMITTER);
    workspace.hand_in("far", STUB_CHECKER, OWN_EMITTER);
    let finished = workspace.grade_class();
    assert_eq!(workspace.rows(), ["far graded 12.5", "near graded 100.0"]);
    assert!(
        finished
            .stdout
            .contains("differ most on far: 25% and 12.5%"),
        "{finished:#?}"
    );
    assert_eq!(
        workspace.read("out/class.html").matches("<circle").count(),
        2
    );
    assert!(
        !workspace
            .read("out/students/far/results.json")
            .contains("Old tests")
    );
}

fn with_marks() -> Workspace {
    let workspace = homework(&format!("skeleton = 'handout'\n{CASES}{STYLE}"));
    workspace.hand_in("a", CHECKER, OWN_EMITTER);
    workspace.hand_in("b", "check() { if; }\n", OWN_EMITTER);
    workspace.write("roster.csv", "Name,Login\nFirst,a\nSecond,b\nThird,c\n");
    workspace
}

fn imported(workspace: &Workspace, out: &str) -> Vec<String> {
    let file = workspace.read(&format!("{out}/canvas.csv"));
    file.lines()
        .skip(2)
        .map(|row| row.replace(",,", ""))
        .collect()
}

#[test]
fn the_sheet_is_read_back_and_what_was_typed_stays() {
    let workspace = with_marks();
    let grade = || workspace.run("class class --out out --roster roster.csv");
    assert!(grade().stdout.contains("Not marked in marks.csv yet"));
    assert_eq!(
        workspace.read("out/marks.csv"),
        "\u{feff}Submission,Name,Style (out of 5)\na,a,\nb,b,\n"
    );
    assert!(imported(&workspace, "out").is_empty());

    let typed = "Submission;Style (out of 5);Remark\r\nb;3,5;neat, but late\r\na;;ask\r\n";
    workspace.write("out/marks.csv", typed);
    grade();
    assert_eq!(workspace.read("out/marks.csv"), typed);
    assert_eq!(imported(&workspace, "out"), ["Second,b3.5"]);

    workspace.write("out/marks.csv", typed.replace("a;;", "a;5;"));
    workspace.hand_in("c", CHECKER, OWN_EMITTER);
    grade();
    assert!(
        workspace
            .read("out/marks.csv")
            .ends_with("b;3,5;neat, but late\na;5;ask\nc;;\n")
    );
    assert_eq!(imported(&workspace, "out"), ["First,a15", "Second,b3.5"]);
    assert!(workspace.report_of("a").contains("Score: 15 / 15"));

    for (mark, message) in [
        (
            "good",
            "in row 3, of `a`: the mark `good` for `Style` is not a number",
        ),
        ("-1", "is not a number"),
        ("NaN", "is not a number"),
        ("5.5", "over the maximum of 5"),
    ] {
        workspace.write("out/marks.csv", typed.replace("a;;", &format!("a;{mark};")));
        grade().assert_refused(message);
    }
}

#[test]
fn marks_may_be_typed_for_a_shard_or_after_the_merge() {
    let workspace = with_marks();
    for part in 1..=2 {
        workspace.run(&format!("class class --shard {part}/2 --out part{part}"));
    }
    workspace.write("part1/marks.csv", "Submission,Style\na,4\n");
    let merge = || workspace.run("merge part1 part2 --out whole --roster roster.csv");
    merge();
    assert_eq!(imported(&workspace, "whole"), ["First,a14"]);
    workspace.write(
        "whole/marks.csv",
        workspace.read("whole/marks.csv").replace("b,b,", "b,b,1"),
    );
    merge();
    assert_eq!(imported(&workspace, "whole"), ["First,a14", "Second,b1"]);
    workspace.write("part1/marks.csv", "Submission,Style\na,2\n");
    merge().assert_refused("empty one of the cells");
}
