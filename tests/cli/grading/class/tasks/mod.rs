//! Half-finished work: each task judged on its own, and paid net of the handout.

mod by_staff;
mod calibrating;
mod optimiser;

use std::fs::{self, File};
use std::process::Command;

use serde_json::Value;

use crate::grading::{ILL_TYPED, with_suite};
use crate::support::{Finished, Workspace, finish};

const CHECKER: &str = "check() { \"$engine\" --type-only \"$1\"; }\n";
const STUB_CHECKER: &str = "check() { stop 'todo: check'; }\n";

/// It says something that only staff's code could.
const EMITTER: &str = "emit() { echo STAFF-SECRET >&2; \"$engine\" \"$@\"; }\n";
const OWN_EMITTER: &str = "emit() { \"$engine\" \"$@\"; }\n";

/// The handout compiles all but `length`.
const STUB_EMITTER: &str =
    "emit() { grep -q 'length(' \"$1\" && stop 'todo: length'; \"$engine\" \"$@\"; }\n";

const RUBRIC: &str = "
[[group]]
name = 'Checker'
points = 60
files = ['checker.sh']
expect = ['type-error', 'accept']

[[group]]
name = 'Emitter'
points = 40
files = ['emitter.sh']
expect = ['run']
";

const CALIBRATE: &str = "calibrate --solution solution --handout handout";

fn returning(header: &str, expression: &str) -> String {
    let program = format!("int program(int argc, string[] argv) {{ return {expression}; }}");
    format!("/*---\n{header}\n---*/\n{program}\n")
}

/// A solution and a handout. Of the four programs that run, the handout's emitter manages two.
fn homework(settings: &str) -> Workspace {
    let workspace = with_suite();
    let runs = "expect = 'run'\nexit = 1";
    workspace.write("suite/run/argc.oat", returning(runs, "argc"));
    workspace.write("suite/run/length.oat", returning(runs, "length(argv)"));
    workspace.write(
        "suite/run/literal.oat",
        returning(runs, "length(new int[]{7})"),
    );
    workspace.write(
        "suite/types/fine.oat",
        returning("expect = 'accept'", "-argc"),
    );
    let condition = ILL_TYPED.replace("while", "if").replace("WHILE", "IF");
    workspace.write("suite/types/if.oat", condition);

    workspace.install_engine();
    crate::containment::scene::set_mode(&workspace.path(""), 0o755);
    let engine = workspace.path("student/engine").display().to_string();
    let driver = include_str!("../../../../stand-ins/homework/driver.sh");
    for (project, checker, emitter) in [
        ("solution", CHECKER, EMITTER),
        ("handout", STUB_CHECKER, STUB_EMITTER),
    ] {
        let write = |name, text: &str| workspace.write(&format!("{project}/{name}"), text);
        write(
            "build.sh",
            include_str!("../../../../stand-ins/homework/build.sh"),
        );
        write("driver.sh", &driver.replace("@ENGINE@", &engine));
        write("src/checker.sh", checker);
        write("src/emitter.sh", emitter);
    }
    let file = format!(
        "language = 'oat2'\nsuites = ['suite']\nprofile = 'plain'\nedition = 'full'\n\
         scoring = 'per-case'\nlimits.experiments = 0\nsandbox.allow_read = ['{engine}']\n\
         [build]\ncommand = 'sh build.sh'\n{settings}"
    );
    workspace.write("oat-grade.toml", file);
    workspace
}

fn calibrated(settings: &str) -> Workspace {
    let workspace = homework(settings);
    let finished = workspace.run(CALIBRATE);
    assert_eq!(finished.exit, Some(0), "{finished:#?}");
    workspace
}

impl Workspace {
    fn hand_in(&self, student: &str, checker: &str, emitter: &str) {
        self.write(&format!("class/{student}/checker.sh"), checker);
        self.write(&format!("class/{student}/emitter.sh"), emitter);
    }

    fn grade_class(&self) -> Finished {
        self.run("class class --out out")
    }

    fn report_of(&self, student: &str) -> String {
        self.read(&format!("out/students/{student}/report.txt"))
    }

    fn edit_course(&self, old: &str, new: &str) {
        let file = self.read("oat-grade.toml");
        assert!(file.contains(old), "{file}");
        self.write("oat-grade.toml", file.replace(old, new));
    }

    /// What the bundle of this course gives the files in `class/{student}`.
    fn on_gradescope(&self, student: &str) -> Value {
        let bundled = self.run("bundle gradescope --packages binutils");
        assert_eq!(bundled.exit, Some(0), "{bundled:#?}");
        let bundle = zip::ZipArchive::new(File::open(self.path("autograder.zip")).unwrap());
        bundle.unwrap().extract(self.path("root/source")).unwrap();
        for staffs in ["solution", "handout"] {
            fs::remove_dir_all(self.path(staffs)).unwrap();
        }
        let handed_in = self.path(&format!("class/{student}"));
        fs::rename(handed_in, self.path("root/submission")).unwrap();
        let finished = finish(Command::new("bash").arg(self.path("root/source/run_autograder")));
        assert_eq!(finished.exit, Some(0), "{finished:#?}");
        self.json("root/results/results.json")
    }
}

#[test]
fn each_task_earns_its_own_points_whatever_the_other_file_does() {
    let workspace = calibrated(RUBRIC);
    let breaks =
        |word| OWN_EMITTER.replace("{ ", &format!("{{ grep -q '{word}' \"$1\" && exit 3; "));
    workspace.hand_in("checker", CHECKER, STUB_EMITTER);
    workspace.hand_in("emitter", STUB_CHECKER, OWN_EMITTER);
    workspace.hand_in("typo", "check() { if; }\n", OWN_EMITTER);
    workspace.hand_in("idle", "check() { :; }\n", STUB_EMITTER);
    workspace.hand_in("half", CHECKER, &breaks("new int"));
    workspace.hand_in("spoiler", CHECKER, &breaks("return argc"));
    workspace.hand_in("wrecker", CHECKER, &breaks("return"));
    workspace.grade_class();
    workspace.assert_outcomes(&[
        ("checker graded 60.0", ""),
        ("emitter graded 40.0", ""),
        ("half graded 80.0", ""),
        ("idle graded 0.0", "zero"),
        ("spoiler graded 80.0", ""),
        ("typo build-failed 40.0", "check: build failed"),
        ("wrecker graded 60.0", ""),
    ]);

    let report = workspace.report_of("emitter");
    assert!(
        report.contains("Not written yet\n  todo: check (3 cases)"),
        "{report}"
    );
    assert!(report.contains("passes 4 cases more"), "{report}");
    assert!(workspace.report_of("typo").contains("Syntax error"));
    let class = workspace.json("out/class.json");
    let bugs = class["bugs"].as_array().unwrap().iter();
    let with_bugs = Vec::from_iter(bugs.flat_map(|bug| bug["students"].as_array().unwrap()));
    assert!(
        !with_bugs
            .iter()
            .any(|id| *id == "checker" || *id == "emitter"),
        "{class}"
    );

    workspace.edit_course("points = 60", "points = 10");
    let rescored = workspace.grade_class();
    assert!(
        rescored.stderr.contains("Reused 7 results"),
        "{rescored:#?}"
    );
    assert!(workspace.rows().contains(&"half graded 30.0".into()));
    assert!(workspace.rows().contains(&"typo build-failed 40.0".into()));
}

#[test]
fn nothing_of_a_mix_reaches_a_student_but_its_verdicts() {
    let workspace = calibrated(RUBRIC);
    let prints_its_folder = "check() { cat \"${0%/*}\"/src/* >&2; exit 3; }\n";
    workspace.hand_in("nosy", prints_its_folder, "emit() { if; }\n");
    workspace.grade_class();
    assert!(workspace.report_of("nosy").contains("still fails 3 cases"));
    for (path, text) in workspace.files("out") {
        assert!(!text.contains("STAFF-SECRET"), "{}", path.display());
    }
}

#[test(needs = protection(oat_grade::process::Protection::Files))]
fn on_gradescope_the_solution_serves_the_mixes_and_cannot_be_read() {
    let workspace = calibrated(RUBRIC);
    let source = workspace.path("root/source/solution/project/src/emitter.sh");
    let reads = format!("check() {{ cat {} >&2; exit 3; }}\n", source.display());
    workspace.hand_in("nosy", &reads, OWN_EMITTER);
    let results = workspace.on_gradescope("nosy");
    assert!(source.exists());
    assert_eq!(results["score"], 40.0);
    let text = results.to_string();
    assert!(
        text.contains("Permission denied") && !text.contains("STAFF-SECRET"),
        "{text}"
    );
}

#[test]
fn with_only_the_course_file_the_compiler_is_scored_as_it_stands() {
    let workspace = calibrated(RUBRIC);
    workspace.write("handout/src/emitter.sh", OWN_EMITTER);
    finish(
        Command::new("sh")
            .arg("build.sh")
            .current_dir(workspace.path("handout")),
    );
    fs::rename(workspace.path("handout"), workspace.path("mine")).unwrap();
    workspace.edit_course("skeleton = \"handout\"", "");
    assert_eq!(workspace.grade("--impl mine/oatc").score, 40.0);
    for part in 1..=2 {
        workspace.run(&format!(
            "--impl mine/oatc --shard {part}/2 --out part{part}"
        ));
    }
    assert_eq!(workspace.grade("merge part1 part2").score, 40.0);

    fs::remove_dir_all(workspace.path("solution")).unwrap();
    let report = workspace.run("--impl mine/oatc").stdout;
    let told = Vec::from_iter(report.split_whitespace()).join(" ");
    assert!(
        told.contains("Score: 0 / 100") && told.contains("the same or higher"),
        "{report}"
    );
}

#[test]
fn a_class_is_not_graded_on_a_calibration_that_no_longer_holds() {
    let workspace = calibrated(RUBRIC);
    workspace.hand_in("a", CHECKER, OWN_EMITTER);
    fs::rename(
        workspace.path("suite/run/argc.oat"),
        workspace.path("suite/run/count.oat"),
    )
    .unwrap();
    workspace
        .grade_class()
        .assert_refused("what the handout earns in the group `Emitter`");
    workspace
        .run("bundle gradescope")
        .assert_refused("run `oat-grade calibrate");
    assert!(workspace.grade("").warnings[0].contains("`Emitter`"));
}
