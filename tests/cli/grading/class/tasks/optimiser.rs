//! Tasks under variants: a pass earns nothing by changing nothing.

use super::{CALIBRATE, returning};
use crate::support::Workspace;

const COURSE: &str = r#"
language = "oat2"
suites = ["suite"]
profile = "skeleton-assembly"
edition = "full"
scoring = "per-case"
limits.experiments = 0
variant = [
  { name = "greedy", flags = ["--liveness dataflow", "--regalloc greedy"] },
  { name = "best", flags = ["--liveness dataflow", "--regalloc better"] },
]

[build]
command = "sh build.sh"

[[group]]
name = "Solver"
points = 30
files = ["solver.ml"]
variant = "greedy"

[[group]]
name = "Allocator"
points = 50
files = ["allocator.ml"]
variant = "best"

[[quality]]
name = "No worse than greedy"
points = 20
files = ["allocator.ml"]
topics = ["run/0", "run/1"]
variant = "best"
against = "greedy"
measure = "static"
thresholds = [{ below = 1.1, credit = 1 }]
"#;

/// Each of the two files is a line of the stand-in's quirks, and perhaps a stub's message.
fn homework(programs: usize) -> Workspace {
    let workspace = Workspace::new();
    for index in 0..programs {
        let header = format!("expect = 'run'\nexit = {index}");
        workspace.write(
            &format!("suite/run/{index}.oat"),
            returning(&header, &index.to_string()),
        );
    }
    workspace.install_engine();
    crate::containment::scene::set_mode(&workspace.path(""), 0o755);
    let engine = workspace.path("student/engine").display().to_string();
    let compiler = include_str!("../../../../stand-ins/optimiser.sh")
        .replace("\"$here/engine\"", &engine)
        .replace("raise \"solver\"", "raise \"todo: solve\"");
    let build = "echo $(head -qn 1 solver.ml allocator.ml) > quirks && cp compiler oatc\n";
    for (project, solver, allocator) in [
        ("solution", "sound\n", "sound\n"),
        (
            "handout",
            "no-solver\n\"todo: solve\"\n",
            "broken-backend\n",
        ),
    ] {
        let write = |name, text: &str| workspace.write(&format!("{project}/{name}"), text);
        write("compiler", &compiler);
        write("build.sh", build);
        write("solver.ml", solver);
        write("allocator.ml", allocator);
    }
    let course = format!("sandbox.allow_read = ['{engine}']\n{COURSE}");
    workspace.write("oat-grade.toml", course);
    let finished = workspace.run(CALIBRATE);
    assert!(
        finished.stdout.contains("solution now scores 100 of 100"),
        "{finished:#?}"
    );
    workspace
}

fn hand_in(workspace: &Workspace, student: &str, solver: &str, allocator: &str) {
    workspace.write(&format!("class/{student}/solver.ml"), format!("{solver}\n"));
    workspace.write(
        &format!("class/{student}/allocator.ml"),
        format!("{allocator}\n"),
    );
}

#[test]
fn an_allocator_that_calls_staffs_earns_nothing() {
    let workspace = homework(2);
    hand_in(&workspace, "calls_staffs", "mine", "wasteful-allocator");
    hand_in(&workspace, "no_solver", "no-solver mine", "mine");
    hand_in(&workspace, "breaks_baseline", "mine", "broken-backend mine");
    workspace.grade_class();
    let expected = [
        "breaks_baseline graded 30.0",
        "calls_staffs graded 30.0",
        "no_solver graded 70.0",
    ];
    assert_eq!(workspace.rows(), expected);
    assert!(workspace.report_of("calls_staffs").contains("at most 0%"));
    let seen = workspace.read("out/students/no_solver/results.json");
    assert!(
        seen.contains("\"mixed\": true") && !seen.contains("memory_operands"),
        "{seen}"
    );
}

#[test]
fn a_variant_that_stops_at_a_stub_is_not_given_every_program() {
    let workspace = homework(30);
    hand_in(&workspace, "a", "no-solver mine", "wasteful-allocator");
    hand_in(&workspace, "b", "mine", "mine");
    workspace.grade_class();
    assert_eq!(workspace.rows(), ["a graded 0.0", "b graded 100.0"]);
    assert!(
        workspace
            .report_of("a")
            .contains("not run: not written yet: todo: solve")
    );
    assert!(workspace.grade_class().stderr.contains("Reused 2 results"));
}
