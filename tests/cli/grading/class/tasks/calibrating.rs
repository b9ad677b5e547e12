//! `calibrate` finds the tasks, the language, and what each task starts from.

use super::{CALIBRATE, RUBRIC, homework};
use crate::grading::with_suite;

#[test]
fn with_no_rubric_each_file_that_matters_becomes_a_task() {
    let workspace = homework("");
    workspace.write("solution/notes.sh", "# finished\n");
    workspace.write("handout/notes.sh", "# begun\n");
    let finished = workspace.run(CALIBRATE);
    for line in [
        "checker.sh  checker.sh           0%      50",
        "emitter.sh  emitter.sh          50%      50",
        "The solution now scores 100 of 100.",
        "The handout now scores 0 of 100.",
    ] {
        assert!(finished.stdout.contains(line), "{line}: {finished:#?}");
    }
    assert!(
        finished
            .stderr
            .contains("with the handout's src/emitter.sh")
    );
    let file = workspace.read("oat-grade.toml");
    assert!(
        !file.contains("notes.sh") && file.contains("todo: length"),
        "{file}"
    );
    workspace.run(CALIBRATE);
    assert_eq!(workspace.read("oat-grade.toml"), file);
}

#[test]
fn files_that_lean_on_each_other_are_one_task() {
    let workspace = homework("");
    let pair = "[ \"$(grep -l todo src/* | wc -l)\" != 1 ]\n";
    let build = workspace
        .read("solution/build.sh")
        .replace("set -e\n", &format!("set -e\n{pair}"));
    for project in ["solution", "handout"] {
        workspace.write(&format!("{project}/build.sh"), &build);
    }
    workspace.run(CALIBRATE);
    let file = workspace.read("oat-grade.toml");
    assert!(
        file.contains(r#"files = ["checker.sh", "emitter.sh"]"#),
        "{file}"
    );

    // With a task for each, no mix builds, and the submission's own verdicts stand.
    let workspace = homework(RUBRIC);
    workspace.write("solution/build.sh", &build);
    let finished = workspace.run(CALIBRATE);
    assert!(
        finished
            .stdout
            .contains("does not build with the handout's checker.sh")
    );
    workspace.hand_in(
        "a",
        super::CHECKER,
        &format!("# todo\n{}", super::STUB_EMITTER),
    );
    workspace.grade_class();
    assert!(
        workspace
            .report_of("a")
            .contains("does not build with staff's other files")
    );
    assert_eq!(workspace.rows(), ["a graded 80.0"]);
}

#[test]
fn a_rubric_that_names_no_work_is_refused() {
    for (old, new, message) in [
        (
            "'emitter.sh'",
            "'emiter.sh'",
            "emiter.sh, which the solution lacks",
        ),
        (
            "'emitter.sh'",
            "'../emitter.sh'",
            "not the name of a file within a project",
        ),
        (
            "'emitter.sh'",
            "'driver.sh'",
            "still earns all that the rubric pays",
        ),
    ] {
        let workspace = homework(&RUBRIC.replace(old, new));
        let before = workspace.read("oat-grade.toml");
        let finished = workspace.run(CALIBRATE);
        assert!(
            finished.exit == Some(2) && finished.stderr.contains(message),
            "{finished:#?}"
        );
        assert_eq!(workspace.read("oat-grade.toml"), before);
    }
}

#[test]
fn the_language_is_the_one_that_the_solution_compiles() {
    let workspace = with_suite();
    let program = "/*---\nexpect = 'run'\n---*/\nint main() { return 0; }\n";
    workspace.write("suite/run/nothing.c", program);
    workspace.compiler(r#"exec "$engine" --lang minic "$@""#);
    let finished = workspace.run("calibrate --solution student/oatc --suite suite --profile plain");
    assert!(
        finished.stdout.contains("the language minic"),
        "{finished:#?}"
    );
}

#[test]
fn an_excuse_for_a_case_that_is_gone_is_pointed_out() {
    let workspace = with_suite();
    let excuse = "[[leave_out]]\ncases = ['run/former']\ncalibrated = 'handout'\n";
    workspace.write("oat-grade.toml", format!("suites = ['suite']\n{excuse}"));
    assert!(workspace.grade("").warnings[0].contains("`run/former`, which no longer exists"));
    assert!(workspace.grade("--suite suite/types").warnings.is_empty());
}

#[test]
fn every_example_is_a_rubric_of_tasks_worth_100_points() {
    let examples = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let files = std::fs::read_dir(examples)
        .unwrap()
        .map(|it| it.unwrap().path());
    for file in files.filter(|path| path.extension().unwrap() == "toml") {
        let course = oat_grade::course::Course::load(Some(&file), Default::default()).unwrap();
        let plan =
            oat_grade::grading::Plan::new(&course, course.suite().unwrap(), &Default::default());
        assert_eq!(plan.unwrap().max_score(), 100.0, "{}", file.display());
        let text = std::fs::read_to_string(&file).unwrap();
        assert_eq!(
            text.matches("\npoints = ").count(),
            text.matches("\nfiles = ").count()
        );
    }
}
