//! The script that installs a release, and the GitHub action, on a release that the test makes.

use std::process::Command;

use yaml_rust2::YamlLoader;

use crate::support::{Finished, Workspace, finish};

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

fn bash(workspace: &Workspace, script: &str) -> Command {
    let mut bash = Command::new("bash");
    bash.args(["-eo", "pipefail", "-c", script]);
    bash.current_dir(workspace.path(""));
    bash
}

/// A release where the action looks for its own, with scripts that start the programs under test.
fn published() -> Workspace {
    let workspace = Workspace::new();
    let grader = env!("CARGO_BIN_EXE_oat-grade");
    workspace.script("oat-grade", &format!("#!/bin/sh\nexec '{grader}' \"$@\"\n"));
    workspace.script("oat-ref", "");
    let version = env!("CARGO_PKG_VERSION");
    let publish = format!(
        "mkdir -p staff/oat-grade/releases/download
         ln -s \"$PWD\" staff/oat-grade/releases/download/v{version}
         tar czf oat-grade-x86_64-linux.tar.gz oat-grade oat-ref
         sha256sum *.tar.gz >SHA256SUMS"
    );
    assert_eq!(finish(&mut bash(&workspace, &publish)).exit, Some(0));
    workspace
}

/// Runs the action's steps as a runner would, up to the first that fails.
fn run_action(workspace: &Workspace, inputs: &[(&str, &str)]) -> Finished {
    let action = &YamlLoader::load_from_str(include_str!("../../action.yml")).unwrap()[0];
    let value = |expression: &str| match expression.strip_prefix("inputs.") {
        Some(name) => match inputs.iter().find(|(given, _)| *given == name) {
            Some((_, value)) => value,
            None => action["inputs"][name]["default"].as_str().unwrap(),
        },
        None => "staff/oat-grade",
    };
    let mut last = None;
    for step in action["runs"]["steps"].as_vec().unwrap() {
        let script = step["run"].as_str().unwrap();
        assert!(!script.contains("${{"), "an input could run as a command");
        let added_path = "[ ! -f path ] || PATH=$(head -n 1 path):$PATH";
        let mut command = bash(workspace, &format!("{added_path}\n{script}"));
        for (name, expression) in step["env"].as_hash().unwrap() {
            let expression = expression
                .as_str()
                .unwrap()
                .trim_matches(['$', '{', '}', ' ']);
            command.env(name.as_str().unwrap(), value(expression));
        }
        let server = format!("file://{}", workspace.path("").display());
        command.envs([
            ("GITHUB_ACTION_PATH", CHECKOUT),
            ("GITHUB_SERVER_URL", &server),
        ]);
        command.envs([("GITHUB_PATH", "path"), ("GITHUB_OUTPUT", "output")]);
        command.env("RUNNER_TEMP", workspace.path("temp"));
        command.env_remove("GITHUB_STEP_SUMMARY");
        if last.insert(finish(&mut command)).exit != Some(0) {
            break;
        }
    }
    last.unwrap()
}

#[test(needs = program("curl"))]
fn the_action_installs_its_release_and_grades() {
    let workspace = published();
    let homework = format!("{CHECKOUT}/tests/released/homework");
    workspace.script("my $(compiler)", include_str!("../released/homework/oatc"));
    // A job's container need not have these.
    for tool in ["jq", "python3", "node"] {
        workspace.script(&format!("temp/oat-grade/{tool}"), "#!/bin/sh\nexit 127\n");
    }
    let course = format!("{homework}/oat-grade.toml");
    let inputs = [("impl", "./my $(compiler)"), ("course", &course)];
    let passed = run_action(&workspace, &inputs);
    assert_eq!(passed.exit, Some(0), "{passed:#?}");
    assert!(passed.stdout.contains("::error"), "{passed:#?}");
    let output = workspace.read("output");
    assert_eq!(output, "score=9\nmax-score=12\n");

    let stricter = [&inputs[..], &[("args", "--min-score '10'\n-j 1")]].concat();
    assert_eq!(run_action(&workspace, &stricter).exit, Some(1));
}

#[test(needs = program("curl"))]
fn a_release_that_is_altered_or_absent_is_not_installed() {
    let workspace = published();
    let other = "0".repeat(64);
    run_action(&workspace, &[("sha256", &other)]).assert_refused("expected checksum");
    let absent = format!("file://{}", workspace.path("absent").display());
    run_action(&workspace, &[("release-url", &absent)]).assert_refused("cannot download");
    workspace.write("oat-grade-x86_64-linux.tar.gz", "altered");
    run_action(&workspace, &[]).assert_refused("expected checksum");
    assert!(!workspace.path("temp/oat-grade").exists());
}
