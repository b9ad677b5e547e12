//! `audit`, `coverage`, `explain`, the diagnosis and the HTML report.

use std::path::Path;

use oat_grade::result::{FaultKind, RuleStatus};
use oat_reference::languages;

use crate::support::Workspace;

fn case(header: &str, body: &str) -> String {
    format!("/*---\n{header}\n---*/\nint program(int argc, string[] argv) {{\n{body}\n}}\n")
}

/// The diagnosis is measured on a sample. On all mutants it takes some minutes more.
fn assert_passes_its_audit(language: &str) {
    let audit = Workspace::new().run(&format!("audit --lang {language} --diagnosis --one-in 6"));
    assert_eq!(audit.exit, Some(0), "{}{}", audit.stdout, audit.stderr);
}

#[test]
fn audit_oat2() {
    assert_passes_its_audit("oat2");
}

#[test]
fn audit_oat1() {
    assert_passes_its_audit("oat1");
}

#[test]
fn audit_llvmlite() {
    assert_passes_its_audit("llvmlite");
}

#[test]
fn audit_minic() {
    assert_passes_its_audit("minic");
}

#[test]
fn audit_recspl() {
    assert_passes_its_audit("recspl");
}

#[test]
fn every_language_has_an_audit_above() {
    let mut names: Vec<_> = languages().iter().map(|it| it.name()).collect();
    names.sort_unstable();
    assert_eq!(names, ["llvmlite", "minic", "oat1", "oat2", "recspl"]);
}

#[test]
fn the_audit_finds_untrue_headers_and_holes() {
    let workspace = Workspace::new();
    let blame = "expect = 'type-error'\nviolates = 'TYP_IF.condition'";
    workspace.write("s/exit.oat", case("expect = 'run'", "return 3;"));
    workspace.write("s/blame.oat", case(blame, "return true;"));
    workspace.write("s/two.oat", case(blame, "if (1) { } return true;"));
    let audit = workspace.run("audit --suite s");
    assert_eq!(audit.exit, Some(1));
    for finding in [
        "exit: the program exits 3, not 0",
        "blame: `violates` is TYP_IF.condition, but the reference blames TYP_RETT.subtype",
        "two: besides TYP_IF.condition, the program breaks TYP_RETT.subtype",
        "TYP_IFQ.nullable: no case breaks",
        "mutant:covariant-arrays",
    ] {
        assert!(audit.stdout.contains(finding), "{}", audit.stdout);
    }
}

#[test]
fn the_coverage_reports_are_fresh() {
    for name in languages().iter().map(|language| language.name()) {
        let file = format!("reports/coverage-{name}.md");
        let kept = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(&file));
        let now = Workspace::new().run(&format!("coverage --lang {name} --format markdown"));
        let is_fresh = kept.is_ok_and(|kept| kept == now.stdout);
        assert!(is_fresh, "{file} is stale: run reports/refresh");
    }
}

#[test]
fn explain_shows_a_failure_for_each_premise_and_suggests_names() {
    let workspace = Workspace::new();
    let page = workspace.run("explain typ_ifq").stdout;
    assert_eq!(page.matches("Passes:").count(), 1, "{page}");
    assert_eq!(page.matches("Fails (").count(), 4, "{page}");
    let misspelt = workspace.run("explain TYP_WHILF");
    misspelt.assert_refused("did you mean `TYP_WHILE`");
}

#[test]
fn only_the_faulty_rule_is_marked_as_failed() {
    let grade = Workspace::new().grade("--impl mutant:TYP_IFQ.nullable --rule TYP_IFQ");
    assert_eq!(
        grade.suspects[0].premise.as_deref(),
        Some("TYP_IFQ.nullable")
    );
    assert_eq!(grade.suspects[0].kind, FaultKind::TooLenient);
    let failed = grade
        .rules
        .iter()
        .filter(|it| it.status == RuleStatus::Failed);
    assert_eq!(failed.map(|it| &*it.rule).collect::<Vec<_>>(), ["TYP_IFQ"]);
}

#[test(needs = program("chromium"))]
fn a_browser_shows_the_report_with_a_case_s_markup_as_text() {
    let workspace = Workspace::new();
    let header = "about = '<img src=x>'\nexpect = 'type-error'";
    workspace.write("s/a.oat", case(header, "/* <img src=x> */ return true;"));
    workspace.run("--suite s --impl mutant:TYP_RETT.subtype --out out");
    let page = workspace.in_browser("out/report.html");
    assert!(page.contains("&lt;img src=x&gt;") && !page.contains("<img"));
    let rules = oat_reference::language("oat2").unwrap().rules().len();
    assert_eq!(page.matches("<details class=\"rule ").count(), rules);
    assert_eq!(page.matches("<details class=\"rule failed").count(), 1);
}
