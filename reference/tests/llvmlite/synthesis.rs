//! The generator and the shrinker.

use std::collections::BTreeSet;

use oat_reference::Request;

use crate::{analyse, llvmlite};

fn generated() -> impl Iterator<Item = String> {
    let request = Request {
        seed: [1; 32],
        edition: None,
        ill_typed: true,
    };
    let programs = llvmlite().synthesis().unwrap().programs(request);
    programs.map(|it| it.source)
}

#[test]
fn generated_programs_are_uncontested_and_use_most_rules() {
    let mut unused: BTreeSet<_> = llvmlite().rules().iter().map(|it| it.id.as_str()).collect();
    for source in generated().take(100) {
        let analysis = analyse(&source);
        assert!(analysis.points.is_empty(), "{source}");
        unused.retain(|rule| analysis.steps.iter().all(|it| it.rule.as_str() != *rule));
    }
    let expected = "ARGS_FREED GEP_NAMED_POINTER INIT_BITCAST INIT_NULL INIT_STRING NAMED_TYPE OPERAND_NULL STACK_ALIGNED";
    assert_eq!(Vec::from_iter(unused).join(" "), expected);
}

#[test]
fn a_program_shrinks_to_the_instruction_that_is_asked_for() {
    // No edit moves an instruction from one function to another, and `main` comes last.
    let has_ashr = |text: &str| {
        let main = text.split_once("@main").map_or("", |(_, main)| main);
        main.contains("ashr") && analyse(text).rejection.is_none()
    };
    for source in generated().filter(|it| has_ashr(it)).take(3) {
        let synthesis = llvmlite().synthesis().unwrap();
        let mut keep = has_ashr;
        let small = synthesis.shrink(source.as_bytes(), &mut keep).unwrap();
        assert_eq!(small.lines().count(), 4, "{small}");
    }
}
