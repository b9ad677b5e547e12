//! gcc as an oracle for our run cases, and as the linker of the reference's assembly.

use std::process::Output;

use oat_grade::case::{Case, Expect, Suite};
use oat_reference::{Language, Options, Phase};
use rayon::prelude::*;
use regex::Regex;

use super::{build_and_run, execute};
use crate::support::Workspace;

/// Declares what Mini C predefines.
const PRELUDE: &str = "int putchar(int);\nvoid *malloc(unsigned long);\n";

/// A word that C reserves and Mini C does not.
const KEYWORD_OF_C: &str = r"(?x) \b( auto | break | case | char | const | continue | default | do
    | double | enum | extern | float | for | goto | inline | long | register | restrict | short
    | signed | static | switch | typedef | union | unsigned | void | volatile | _[A-Z_]\w* )\b";

fn minic() -> &'static dyn Language {
    oat_reference::language("minic").unwrap()
}

fn run_cases() -> Vec<Case> {
    let mut cases = Suite::built_in(minic()).unwrap().cases;
    cases.retain(|case| case.header.expect == Expect::Run);
    cases
}

/// Mini C parts from C only in its keywords and at contested points. That no case depends on
/// unspecified behaviour is the audit's business.
fn means_the_same_in_c(case: &Case, keyword_of_c: &Regex) -> bool {
    let analysis = minic().analyse(&case.source(), Phase::Types, &Options::default());
    analysis.points.is_empty() && !keyword_of_c.is_match(&case.program)
}

#[track_caller]
fn assert_as_expected(case: &Case, ran: &Output) {
    let expected = (
        case.header.expected_stdout(),
        case.header.expected_exit().map(i32::from),
    );
    assert_eq!(
        (Some(&ran.stdout[..]), ran.status.code()),
        expected,
        "{}",
        case.id
    );
}

#[test(needs = program("gcc"))]
fn gcc_agrees_with_every_run_case_that_is_also_c() {
    let keyword_of_c = Regex::new(KEYWORD_OF_C).unwrap();
    let (in_c, others): (Vec<_>, Vec<_>) =
        (run_cases().into_iter()).partition(|case| means_the_same_in_c(case, &keyword_of_c));
    assert!(
        in_c.len() > 5 * others.len(),
        "the rule leaves out too much"
    );
    in_c.par_iter().for_each(|case| {
        let workspace = Workspace::new();
        workspace.write("p.c", [PRELUDE.as_bytes(), &case.source()].concat());
        let ran = build_and_run(&workspace, "gcc", &["-std=c99", "-fno-builtin", "p.c"]);
        assert_as_expected(case, &ran);
    });
}

#[test(needs = program("gcc"))]
fn the_assembly_of_both_editions_links_as_the_course_links_it() {
    let mut cases = run_cases();
    cases.retain(|case| ["programs", "contested"].contains(&case.topic()));
    assert!(!cases.is_empty());
    let editions = minic().editions().iter().cycle();
    for (case, edition) in cases.iter().zip(editions) {
        let workspace = Workspace::new();
        workspace.write("p.c", minic().adapt(&case.source(), edition));
        let flags = [
            "--lang=minic",
            "--edition",
            edition.name,
            "-S",
            "p.c",
            "-o",
            "p.s",
        ];
        assert!(execute(&workspace, super::OAT_REF, &flags).status.success());
        assert_as_expected(case, &build_and_run(&workspace, "gcc", &["-no-pie", "p.s"]));
    }
}
