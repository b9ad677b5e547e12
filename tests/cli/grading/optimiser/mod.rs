//! Grading a compiler under variants, and the quality of its code.

mod counts;
mod platforms;
mod quality;
mod variants;

use oat_grade::result::Grade;

use crate::support::Workspace;

const VARIANTS: &str = r#"
profile = "skeleton-assembly"
suites = ["suite"]

[[variant]]
name = "O1"
flags = ["-O1"]

[[variant]]
name = "greedy"
flags = ["-O1", "--liveness dataflow", "--regalloc greedy"]

[[variant]]
name = "best"
flags = ["-O1", "--liveness dataflow", "--regalloc better"]
"#;

const CORRECTNESS: &str = r#"
[[group]]
name = "Folding"
points = 10
variant = "O1"

[[group]]
name = "Allocator"
points = 20
variant = "best"

[[group]]
name = "Allocator on LLVMlite"
points = 5
language = "llvmlite"
variant = "best"
"#;

const QUALITY: &str = r#"
[[quality]]
name = "Work"
points = 8
topics = ["run"]
variant = "best"
against = "greedy"
measure = "executed"
thresholds = [{ below = 1.0, credit = 1 }, { below = 1.01, credit = 0.25 }]
"#;

const SUBTRACTS: &str = r#";---
; expect = "run"
; exit = 6
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = sub i64 7, %argc
  ret i64 %r
}
"#;

/// A case whose program returns `expression`.
fn returning(expression: &str, exit: u8) -> String {
    format!(
        "/*---\nexpect = \"run\"\nexit = {exit}\n---*/\n\
         int program(int argc, string[] argv) {{ return {expression}; }}\n"
    )
}

/// A course with these groups, and the stand-in with these quirks as `student/oatc`.
fn course(groups: &str, quirks: &str) -> Workspace {
    let workspace = super::with_suite();
    workspace.write("suite/run/shifts.oat", returning("(0 - argc) >> 60", 15));
    workspace.write("suite/run/subtracts.ll", SUBTRACTS);
    workspace.write("oat-grade.toml", format!("{VARIANTS}{groups}"));
    workspace.install_engine();
    workspace.script(
        "student/oatc",
        include_str!("../../../stand-ins/optimiser.sh"),
    );
    workspace.write("student/quirks", format!("{quirks}\n"));
    workspace
}

impl Workspace {
    fn grade_optimiser(&self, flags: &str) -> Grade {
        self.grade(&format!("--impl student/oatc {flags}"))
    }
}

fn points(grade: &Grade) -> Vec<f64> {
    grade.groups.iter().map(|group| group.score).collect()
}
