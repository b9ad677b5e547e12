//! Grading one implementation, from the command line to the reports.

mod answers;
mod bugs;
mod calibration;
mod class;
mod course;
mod detection;
mod edit_loop;
mod errors;
mod fairness;
mod machines;
mod optimiser;
mod platforms;
mod profiles;
mod reports;
mod scoring;
mod stability;
mod stale;
mod trust;

use std::fs;

use crate::support::Workspace;

const RUN: &str = "/*---
expect = \"run\"
args = [\"abc\"]
stdout = \"abc\\n\"
exit = 3
---*/
global status = 3;
int program(int argc, string[] argv) {
  print_string(argv[1]);
  print_string(\"\\n\");
  return status;
}
";

const ILL_TYPED: &str = "/*---
about = \"the condition of a while is a bool\"
expect = \"type-error\"
violates = \"TYP_WHILE.condition\"
fix = { replace = \"(1)\", with = \"(false)\" }
---*/
int program(int argc, string[] argv) {
  while (1) { }
  return 0;
}
";

const ILL_FORMED: &str = "/*---
expect = \"syntax-error\"
violates = \"syntax\"
fix = { replace = \"x 1\", with = \"x = 1\" }
---*/
int program(int argc, string[] argv) { var x 1; return 0; }
";

/// A workspace whose `suite` has one case of each main kind.
fn with_suite() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("suite/run/echo.oat", RUN);
    workspace.write("suite/syntax/var.oat", ILL_FORMED);
    workspace.write("suite/types/while.oat", ILL_TYPED);
    workspace
}

impl Workspace {
    /// Makes `student/oatc` a shell script, in which `$engine` is a copy of the reference.
    fn compiler(&self, script: &str) -> &Self {
        self.install_engine();
        self.script(
            "student/oatc",
            &format!("#!/bin/sh\nengine=${{0%/*}}/engine\n{script}\n"),
        );
        self
    }

    /// Makes `student/oatc` the stand-in for the course skeleton.
    fn skeleton(&self, quirks: &str) -> &Self {
        self.install_engine();
        self.script("student/oatc", include_str!("../../stand-ins/skeleton.sh"));
        self.write("student/quirks", format!("{quirks}\n"));
        self
    }

    fn install_engine(&self) {
        let engine = self.path("student/engine");
        if !engine.exists() {
            fs::create_dir_all(self.path("student")).unwrap();
            fs::copy(env!("CARGO_BIN_EXE_oat-ref"), engine).unwrap();
        }
    }

    /// Grades `student/oatc` on `suite`.
    fn grade_student(&self, flags: &str) -> oat_grade::result::Grade {
        self.grade(&format!("--impl student/oatc --suite suite {flags}"))
    }
}

fn verdicts(grade: &oat_grade::result::Grade) -> Vec<&'static str> {
    grade
        .cases
        .iter()
        .map(|case| case.verdict.label())
        .collect()
}
