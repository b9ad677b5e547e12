//! The formats that CI platforms and Gradescope read.

use serde_json::Value;

use super::{ILL_TYPED, RUN, with_suite};
use crate::support::{Workspace, finish};

pub(super) const RUBRIC: &str = r#"suites = ["suite"]

[[group]]
name = "Secret <b>"
points = 4
topics = ["secret"]
hidden = true

[[group]]
name = "The | rest"
points = 5
"#;

/// A compiler that crashes with every byte, both kinds of workflow command, and Markdown.
const HOSTILE: &str = r#"printf '::error::forged\n  ::add-mask::x\nsee ##[error]forged\n```\n</details>\n' >&2
printf '\033[31m\357\277\276\357\277\277]]>&#27;<a>\r\n' >&2
printf 'EVERY_BYTE' >&2
exit 3"#;

fn hostile(workspace: &Workspace, format: &str) -> std::process::Command {
    let every_byte = String::from_iter((0..=255).map(|byte| format!("\\{byte:03o}")));
    let script = HOSTILE.replace("EVERY_BYTE", &every_byte);
    workspace.compiler(&script).command(&format!(
        "--impl student/oatc --profile plain --suite suite --experiments 0 --format {format}"
    ))
}

fn with_hidden_failure() -> Workspace {
    let workspace = with_suite();
    workspace.write("suite/secret/telltale.oat", ILL_TYPED);
    workspace.write("oat-grade.toml", RUBRIC);
    workspace
}

#[test]
fn junit_parses_whatever_bytes_a_student_prints() {
    let xml = finish(&mut hostile(&with_suite(), "junit")).stdout;
    let document = roxmltree::Document::parse(&xml).unwrap();
    let named = |name| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(name))
    };
    assert_eq!(named("testcase").count(), 3);
    assert!(named("testcase").all(|case| case.has_attribute("classname")));
    let bodies: Vec<_> = named("failure")
        .map(|failure| failure.text().unwrap())
        .collect();
    assert_eq!(bodies.len(), 3);
    assert!(
        bodies[0].contains(r"\u{fffe}\u{ffff}]]>&#27;<a>"),
        "{}",
        bodies[0]
    );
}

#[test]
fn no_format_lets_a_student_issue_a_workflow_command() {
    let workspace = with_suite();
    for format in ["text", "json", "junit", "gradescope", "github"] {
        let log = finish(hostile(&workspace, format).env_remove("GITHUB_STEP_SUMMARY")).stdout;
        assert!(
            log.contains("forged") && !log.contains("##["),
            "{format}: {log}"
        );
        let is_forged = |line: &str| {
            ["::error::", "::add-mask"]
                .iter()
                .any(|it| line.trim_start().starts_with(it))
        };
        assert!(!log.split(['\n', '\r']).any(is_forged), "{format}: {log}");
    }
}

#[test]
fn github_gets_a_fenced_log_a_few_annotations_and_a_summary() {
    let workspace = Workspace::new();
    // Each case makes the compiler crash with a message of its own, which quotes nothing of it.
    for letter in 'a'..='l' {
        let padding = format!("/* {} */\n/* crash{letter} */\n", "%".repeat(5000));
        workspace.write(&format!("suite/{letter}.oat"), format!("{RUN}{padding}"));
        // Its like passes, so no construct explains all the crashes as one bug.
        workspace.write(&format!("suite/{letter}_passes.oat"), RUN);
    }
    workspace.compiler(
        r#"grep -o 'crash.' program.oat | tr a-z b-za | grep . && exit 3; exec "$engine" "$@""#,
    );
    workspace.write("summary.md", "earlier\n");
    let flags = "--impl student/oatc --profile plain --experiments 0";
    let mut command = workspace.command(&format!("{flags} --suite suite --format github"));
    let log = finish(command.env("GITHUB_STEP_SUMMARY", "summary.md")).stdout;

    let token = log
        .lines()
        .next()
        .unwrap()
        .strip_prefix("::stop-commands::")
        .unwrap();
    let (_, commands) = log.split_once(&format!("\n::{token}::\n")).unwrap();
    let errors: Vec<_> = commands
        .lines()
        .filter(|line| line.starts_with("::error title="))
        .collect();
    assert_eq!(errors.len(), 10);
    assert!(
        errors
            .iter()
            .all(|line| line.splitn(3, "::").last().unwrap().len() <= 4096)
    );
    assert!(commands.contains("%25%25") && commands.contains("%0A"));
    assert!(commands.ends_with("::notice title=oat-grade::Score: 50 / 100\n"));
    let summary = workspace.read("summary.md");
    assert!(summary.starts_with("earlier\n## oat-grade") && summary.len() < 1 << 20);
}

#[test]
fn a_student_cannot_close_the_fence_of_the_step_summary() {
    let workspace = with_suite();
    finish(hostile(&workspace, "github").env("GITHUB_STEP_SUMMARY", "summary.md"));
    assert_eq!(workspace.read("summary.md").matches("```").count(), 2);
}

#[test]
fn every_platform_shows_the_same_total_and_withholds_hidden_cases() {
    let workspace = with_hidden_failure();
    let report = |format: &str| {
        let mut command = workspace.command(&format!(
            "--impl mutant:TYP_WHILE.condition --format {format}"
        ));
        finish(command.env("GITHUB_STEP_SUMMARY", "summary.md")).stdout
    };
    let (junit, github, gradescope) = (report("junit"), report("github"), report("gradescope"));
    for text in [&junit, &github, &gradescope, &workspace.read("summary.md")] {
        assert!(
            text.contains("Score: 3.33 / 9") && text.contains("withheld"),
            "{text}"
        );
        assert!(!text.contains("telltale"), "{text}");
    }
    assert!(junit.contains("0 of 1 hidden case passed"), "{junit}");
    assert!(
        workspace
            .read("summary.md")
            .contains(r"| The \| rest | 2 of 3 cases | 3.33 / 5 |")
    );

    let results: Value = serde_json::from_str(&gradescope).unwrap();
    let rows = results["tests"].as_array().unwrap();
    assert_eq!(results["score"], 3.33);
    assert_eq!(
        rows.iter()
            .filter_map(|row| row["score"].as_f64())
            .sum::<f64>(),
        3.33
    );
    assert_eq!(results["output_format"], "text");
    assert!(rows.iter().all(|row| row["status"] == "failed"));
}
