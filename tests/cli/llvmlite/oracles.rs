//! The cases hold for clang's code, and the mutants go wrong in compiled code too.

use std::process::Command;

use oat_grade::case::{Case, Suite};
use oat_grade::course::Course;
use oat_grade::grading::Grader;
use oat_grade::implementation::{Implementation, Judgement, Target};
use oat_grade::result::Verdict;
use oat_grade::text::hex;
use rayon::prelude::*;
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::llvmlite;
use crate::support::{Workspace, finish};

/// Starting clang takes far longer than compiling a case, so one start compiles them all. This
/// backend then finds its answer by the program's digest, and starts clang only for the probes.
const BACKEND: &str = r#"#!/bin/sh
digest=$(printf %.32s "$(sha256sum < "$2")")
cp "${0%/*}/$digest.s" "$4" 2> /dev/null || exec clang -S -w -fno-addrsig LEVEL "$2" -o "$4"
"#;

fn compile_all(workspace: &Workspace, level: &str, cases: &[Case]) {
    let mut clang = Command::new("clang");
    clang.args(["-cc1", "-triple", "x86_64-linux-gnu", "-S", "-w", level]);
    for source in cases.iter().map(Case::source) {
        let digest = hex(&Sha256::digest(&source));
        workspace.write(&format!("clang/{digest}.ll"), source);
        clang.arg(format!("{digest}.ll"));
    }
    let compiled = finish(clang.current_dir(workspace.path("clang")));
    assert_eq!(compiled.exit, Some(0), "{compiled:#?}");
}

/// Grades clang as a backend, on each case of `suite`, contested or not.
fn assert_clang_passes(workspace: &Workspace, level: &str, suite: &str) -> usize {
    let cases = match suite {
        "built-in" => Suite::built_in(llvmlite()),
        _ => Suite::load(llvmlite(), &[workspace.path(suite)]),
    };
    compile_all(workspace, level, &cases.unwrap().cases);
    workspace.script("clang/backend", &BACKEND.replace("LEVEL", level));
    let grade = workspace.grade(&format!(
        "--lang llvmlite --impl clang/backend --profile plain-assembly --contested all --suite {suite}"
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
