//! What a failure looks like to the student.

use super::{ILL_TYPED, RUN, with_suite};
use crate::support::{Workspace, finish};

/// The report from a heading on, without the lines that depend on the machine.
fn report(workspace: &Workspace, flags: &str, heading: &str) -> String {
    let stdout = workspace.run(&format!("--suite suite {flags}")).stdout;
    let sections = stdout[stdout.find(heading).unwrap()..].split("\n\n");
    let sections = sections.filter(|part| !part.starts_with("Warnings"));
    let lines = sections.flat_map(|part| part.lines().chain([""]));
    let lines = lines.filter(|line| !line.starts_with("  ran "));
    lines.collect::<Vec<_>>().join("\n")
}

/// A compiler whose every executable runs this shell command.
fn printing(workspace: &Workspace, command: &str) {
    workspace.write("student/template", format!("#!/bin/sh\n{command}\n"));
    workspace.compiler(
        r#"case $1 in --*) exec "$engine" "$@" ;; esac
        cat "${0%/*}/template" > "$3"; chmod +x "$3""#,
    );
}

#[test]
fn the_bug_leads_with_its_program_beside_the_twin() {
    let workspace = with_suite();
    workspace.write(
        "suite/types/again.oat",
        ILL_TYPED.replace("(1)", "(argc + 1)"),
    );
    insta::assert_snapshot!(report(
        &workspace,
        "--impl mutant:TYP_WHILE.condition",
        "1 bug"
    ));
}

#[test]
fn a_diff_shows_invisible_bytes() {
    let workspace = with_suite();
    printing(&workspace, r"printf 'abc\r\n\377\033[2J\t '; exit 3");
    insta::assert_snapshot!(report(
        &workspace,
        "--impl student/oatc --profile plain",
        "1 bug"
    ));
}

#[test]
fn many_failures_with_one_cause_are_shown_once() {
    let workspace = with_suite();
    for index in 0..8 {
        workspace.write(&format!("suite/run/copy{index}.oat"), RUN);
    }
    insta::assert_snapshot!(report(
        workspace.skeleton("no-front-end"),
        "--impl student/oatc",
        "1 bug"
    ));
}

#[test]
fn the_reproducing_command_gives_the_same_failure() {
    let workspace = with_suite();
    workspace.write("suite/types/it's while.oat", ILL_TYPED);
    let grade = workspace
        .skeleton("crashes-to-reject")
        .grade_student("--timeout 20");
    let case = grade.failures().next().unwrap();
    let failure = case.failure.as_ref().unwrap();
    assert!(
        failure.commands[0].ends_with("student/oatc -S program.oat"),
        "{failure:?}"
    );
    let again = workspace.grade(failure.reproduce.strip_prefix("oat-grade ").unwrap());
    assert_eq!(again.cases, std::slice::from_ref(case));
}

#[test]
fn every_report_gives_the_same_total() {
    let workspace = with_suite();
    workspace.run("--suite suite --impl mutant:TYP_WHILE.condition --out out");
    assert!(
        workspace
            .read("out/results.json")
            .contains("\"score\": 66.67,")
    );
    assert!(
        workspace
            .read("out/report.txt")
            .ends_with("Score: 66.67 / 100\n")
    );
}

#[test]
fn a_flood_of_messages_fits_the_report_s_budget() {
    let workspace = Workspace::new();
    for index in 0..120 {
        workspace.write(&format!("suite/{index}.oat"), RUN);
    }
    printing(
        &workspace,
        r"flood() { head -c 50000 /dev/zero | tr '\0' '\377'; }; flood; flood >&2",
    );
    let finished = workspace.run("--impl student/oatc --suite suite --profile plain --format json");
    assert!(finished.stdout.len() < 1 << 20, "{}", finished.stdout.len());
    assert_eq!(super::verdicts(&finished.grade()), ["wrong output"; 120]);
}

#[test]
fn colour_is_for_terminals_only() {
    let workspace = with_suite();
    let is_coloured = |variables: &[(&str, &str)]| {
        let mut command = workspace.command("--suite suite");
        let command = command
            .env_remove("NO_COLOR")
            .envs(variables.iter().copied());
        finish(command).stdout.contains('\x1b')
    };
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
    assert!(!is_coloured(&[]));
}
