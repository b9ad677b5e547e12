//! `fuzz`, `reduce` and `generate`.

use oat_grade::case::{Case, Expect};
use oat_grade::result::Verdict;
use serde_json::Value;

use crate::support::Workspace;

#[test]
fn shrinking_adds_no_second_fault_even_of_the_same_rule() {
    let workspace = Workspace::new();
    workspace.script("lax", "#!/bin/sh\n");
    let case = "declarations/parameter_declared_twice";
    let run = workspace.run(&format!(
        "reduce {case} --impl ./lax --profile plain --out small.oat"
    ));
    assert_eq!(run.exit, Some(0), "{run:#?}");
    assert_eq!(workspace.read("small.oat").matches("return").count(), 2);
}

#[test]
fn the_backend_agrees_with_the_interpreter_on_generated_programs() {
    let workspace = Workspace::new();
    for language in ["oat2", "oat1"] {
        let run = workspace.run(&format!("fuzz --lang {language} --seed 1 --count 150"));
        assert_eq!(run.exit, Some(0), "{run:#?}");
        assert!(
            run.stdout
                .contains("No fault found in 150 programs (--seed 1)")
        );
    }
    assert!(!workspace.path("findings").exists());
}

#[test]
fn a_finding_is_a_small_case_that_only_the_faulty_compiler_fails() {
    for (mutant, verdict) in [
        ("TYP_IF.condition", Verdict::WronglyAccepted),
        ("exact-assignment", Verdict::WronglyRejected),
    ] {
        let workspace = Workspace::new();
        let run = workspace.run(&format!(
            "fuzz --impl mutant:{mutant} --seed 1 --count 2000 --max-findings 1 --shrink-time 600 -j1 --format json"
        ));
        assert_eq!(run.exit, Some(1), "{run:#?}");
        let report: Value = serde_json::from_str(&run.stdout).unwrap();
        let case =
            Case::read(&workspace.path(report["findings"][0]["file"].as_str().unwrap())).unwrap();
        assert!(case.program.lines().count() <= 15, "{case}");
        assert_eq!(case.twin().is_some(), verdict == Verdict::WronglyAccepted);

        assert_eq!(workspace.grade("--suite findings").score, 100.0);
        let faulty = workspace.grade(&format!("--suite findings --impl mutant:{mutant}"));
        assert_eq!(faulty.cases[0].verdict, verdict);
    }
}

#[test]
fn the_findings_are_the_same_at_any_job_count() {
    let workspace = Workspace::new();
    let findings = [1, 3].map(|jobs| {
        let flags = "--impl mutant:TYP_BOP.right --seed 7 --count 90 --shrink-time 600";
        let run = workspace.run(&format!("fuzz {flags} --jobs {jobs} --out out{jobs}"));
        assert_eq!(run.exit, Some(1), "{run:#?}");
        workspace.files(&format!("out{jobs}"))
    });
    assert_eq!(findings[0], findings[1]);
}

#[test]
fn a_crash_on_every_program_is_not_put_down_to_premises() {
    let workspace = Workspace::new();
    workspace.script("student/oatc", "#!/bin/sh\necho unimplemented; exit 3");
    let flags = "--profile plain --seed 1 --count 30 --only ill-typed --shrink-time 1";
    let run = workspace.run(&format!("fuzz --impl student/oatc {flags}"));
    assert!(run.stdout.contains("1 finding in 30 programs"), "{run:#?}");
}

#[test]
fn a_language_without_a_generator_is_refused() {
    let run = Workspace::new().run("generate --lang recspl --count 1 --seed 1 --out suite");
    run.assert_refused("no program generator for RecSPL: use --lang oat2 or oat1");
}

#[test]
fn generated_cases_are_true_and_depend_only_on_the_seed() {
    let workspace = Workspace::new();
    let generate = |seed: &str, out: &str| {
        let run = workspace.run(&format!("generate --count 12 --seed {seed} --out {out}"));
        (run, workspace.files(out))
    };
    let (_, hidden) = generate("our-secret", "hidden");
    assert_eq!(hidden.len(), 12);
    assert!(hidden.values().all(|text| !text.contains("our-secret")));
    assert_eq!(hidden, generate("our-secret", "again").1);
    assert_eq!(workspace.grade("--suite hidden").score, 100.0);

    let (run, after) = generate("another", "hidden");
    run.assert_refused("exists and holds something else");
    assert_eq!(after, hidden);
}

const SHIFTS: &str = r#"/*---
expect = "run"
stdout = "6 15"
---*/
struct Pair { int first; int second }

int top_bits(Pair pair) {
  return pair.first >> pair.second;
}

int program(int argc, string[] argv) {
  var total = 0;
  for (var step = 1; step <= 3; step = step + 1;) {
    total = total + step;
  }
  print_int(total);
  print_string(" ");
  print_int(top_bits(new Pair{first = -1; second = 60}));
  return 0;
}
"#;

#[test]
fn reduce_keeps_the_failure_and_rewrites_the_header() {
    let workspace = Workspace::new();
    workspace.write("shifts.oat", SHIFTS);
    let run = workspace
        .run("reduce shifts.oat --impl mutant:swapped-shifts --time 600 --out small/case.oat");
    assert_eq!(run.exit, Some(0), "{run:#?}");
    assert_eq!(workspace.read("shifts.oat"), SHIFTS);
    let case = Case::read(&workspace.path("small/case.oat")).unwrap();
    assert!(
        case.program.lines().count() <= 9 && case.program.contains(" >> "),
        "{case}"
    );
    assert_eq!(workspace.grade("--suite small").score, 100.0);
    let faulty = workspace.grade("--suite small --impl mutant:swapped-shifts");
    assert_eq!(faulty.cases[0].verdict, Verdict::WrongOutput);
}

#[test]
fn reduce_gives_a_bare_rejection_its_premise_and_twin() {
    let workspace = Workspace::new();
    let program = SHIFTS
        .split_once("---*/\n")
        .unwrap()
        .1
        .replace("step <= 3", "step");
    workspace.write(
        "loop.oat",
        format!("/*---\nexpect = \"type-error\"\n---*/\n{program}"),
    );
    let run = workspace.run("reduce loop.oat --impl mutant:TYP_FOR.condition --time 600");
    let case = Case::parse("reduced", &run.stdout).unwrap();
    assert_eq!(case.header.expect, Expect::TypeError);
    assert_eq!(case.header.violates.as_deref(), Some("TYP_FOR.condition"));
    assert!(
        case.twin().is_some() && case.program.lines().count() <= 5,
        "{case}"
    );
}

#[test]
fn reduce_removes_lines_where_there_is_no_tree_to_shrink() {
    let workspace = Workspace::new();
    let program = SHIFTS
        .split_once("---*/\n")
        .unwrap()
        .1
        .replace("return 0;", "return 0");
    let header = "/*---\nexpect = \"syntax-error\"\nfix = { replace = \"return 0\", with = \"return 0;\" }\n---*/\n";
    workspace.write("cases/semicolon.oat", format!("{header}{program}"));
    workspace.script("lax/compiler", "#!/bin/sh\nexit 0\n");
    let run =
        workspace.run("reduce cases/semicolon.oat --impl lax/compiler --profile plain --time 600");
    let case = Case::parse("reduced", &run.stdout).unwrap();
    assert!(case.program.lines().count() <= 4, "{case}");
    assert_eq!(case.header.expect, Expect::SyntaxError);
    assert!(case.twin().unwrap().contains("return 0;"));
}

#[test]
fn reduce_refuses_what_it_cannot_shrink_fairly() {
    let workspace = Workspace::new();
    workspace.write("true.oat", SHIFTS);
    workspace.write("false.oat", SHIFTS.replace("6 15", "6 16"));
    let refusal = |case, mutant| workspace.run(&format!("reduce {case} --impl mutant:{mutant}"));
    refusal("true.oat", "covariant-arrays").assert_refused("nothing to reduce");
    refusal("false.oat", "swapped-shifts").assert_refused("false.oat is not a fair test");
    refusal("absent.oat", "swapped-shifts").assert_refused("neither a file nor the id of a case");
}
