//! Mini C against outside oracles, and graded through the course's convention.

mod course;
mod gcc;
mod isolation;
mod skeletons;

use std::process::{Command, Output};

use crate::support::Workspace;

const OAT_REF: &str = env!("CARGO_BIN_EXE_oat-ref");

fn execute(workspace: &Workspace, program: &str, args: &[&str]) -> Output {
    let mut command = Command::new(program);
    command.args(args).current_dir(workspace.path("."));
    command.output().unwrap()
}

/// Runs a tool that must succeed and write `a.out`, and then runs that.
#[track_caller]
fn build_and_run(workspace: &Workspace, tool: &str, args: &[&str]) -> Output {
    let built = execute(workspace, tool, args);
    let complaint = String::from_utf8_lossy(&built.stderr);
    assert!(built.status.success(), "{tool} {args:?}: {complaint}");
    execute(workspace, workspace.path("a.out").to_str().unwrap(), &[])
}
