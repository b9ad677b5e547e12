//! The cases hold for clang's code, and the mutants go wrong in compiled code too.

use oat_grade::case::Suite;
use oat_grade::course::Course;
use oat_grade::grading::Grader;
use oat_grade::implementation::{Implementation, Judgement, Target};
use oat_grade::result::Verdict;
use rayon::prelude::*;
use serde_json::Value;

use super::llvmlite;
use crate::support::Workspace;

/// Grades clang as a backend, on each case of `suite`, contested or not.
fn assert_clang_passes(workspace: &Workspace, level: &str, suite: &str) -> usize {
    let profile = format!(
        "extends = 'plain-assembly'\n[commands]\n\
         compile = ['{{impl}}', '-S', '-w', '-fno-addrsig', '{level}', '{{input}}', '-o', '{{output}}']\n"
    );
    workspace.write("clang.toml", profile);
    let grade = workspace.grade(&format!(
        "--lang llvmlite --impl clang --profile clang.toml --contested all --suite {suite}"
    ));
    let others = grade.cases.iter().filter(|it| it.verdict != Verdict::Pass);
    let others: Vec<_> = others.map(|it| (&it.id, &it.failure)).collect();
    assert!(others.is_empty(), "{others:#?}");
    grade.cases.len()
}

#[test(needs = program("clang"))]
fn clang_agrees_with_every_case() {
    let checked = assert_clang_passes(&Workspace::new(), "-O0", "built-in");
    assert_eq!(checked, Suite::built_in(llvmlite()).unwrap().cases.len());
}

/// An optimiser would make use of anything undefined that the interpreter had missed.
#[test(needs = program("clang"))]
fn clang_agrees_with_every_case_when_it_optimises() {
    assert_clang_passes(&Workspace::new(), "-O2", "built-in");
}

#[test(needs = program("clang"))]
fn clang_and_the_reference_agree_with_generated_programs() {
    let workspace = Workspace::new();
    let generated = workspace.run("generate --lang llvmlite --count 20 --seed 1 --out made");
    assert_eq!(generated.exit, Some(0), "{generated:#?}");
    assert_eq!(assert_clang_passes(&workspace, "-O0", "made"), 20);
    assert_eq!(workspace.grade("--lang llvmlite --suite made").score, 100.0);
}

/// The audit kills mutants in the interpreter, and `--impl mutant:NAME` compiles them.
#[test]
fn the_case_that_kills_a_mutant_also_fails_its_compiled_code() {
    let audit = Workspace::new().run("audit --lang llvmlite --format json");
    let audit: Value = serde_json::from_str(&audit.stdout).unwrap();
    let (fates, mutants) = (audit["mutants"].as_array().unwrap(), llvmlite().mutants());
    assert_eq!(fates.len(), mutants.len());
    let cases = Suite::built_in(llvmlite()).unwrap().cases;
    let grader = Grader::new(Course::new(llvmlite()), &[]).unwrap();
    fates.par_iter().zip(mutants).for_each(|(fate, mutant)| {
        let killer = cases.iter().find(|it| fate["killed_by"] == *it.id).unwrap();
        let target = Target::Reference {
            executable: env!("CARGO_BIN_EXE_oat-grade").into(),
            mutant: Some(mutant),
        };
        let judgement = Implementation::prepare(&grader, &target)
            .unwrap()
            .judge(killer);
        let is_killed = matches!(judgement, Ok(Judgement::Failed(..)));
        assert!(is_killed, "{} passes {}", mutant.name, killer.id);
    });
}
