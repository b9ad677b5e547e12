//! Properties of generated programs. `OAT_GRADE_PROGRAMS` sets how many of each version are tried.

use std::collections::BTreeSet;

use super::*;
use crate::oat::ast::Version;
use crate::oat::{V1, V2};
use crate::{MutantKind, Synthesis};

fn programs(oat: Oat, seed: u8, ill_typed: bool) -> impl Iterator<Item = Generated> {
    oat.programs(Request {
        seed: [seed; 32],
        edition: None,
        ill_typed,
    })
}

fn parse(source: &str, version: Version) -> Program {
    front_end::parse(
        source.as_bytes(),
        version,
        &Options::default(),
        &mut BTreeSet::new(),
    )
    .unwrap()
}

/// The tree as text, less the positions that printing changes.
fn shape(program: &Program) -> String {
    let debug = format!("{program:?}");
    let parts = debug
        .split("Span {")
        .map(|part| part.split_once('}').map_or(part, |(_, rest)| rest));
    parts.collect()
}

#[test]
fn a_printed_tree_parses_back_to_itself() {
    let count = std::env::var("OAT_GRADE_PROGRAMS").map_or(150, |count| count.parse().unwrap());
    for version in [Version::V2, Version::V1] {
        let (mut dice, mut steering) = (Dice::new([1; 32]), Steering::default());
        for _ in 0..count {
            let features = Features::draw(&mut dice, version, &[]);
            let built = Builder::new(&mut dice, &mut steering, features).program();
            let source = print(&built);
            let parsed = parse(&source, version);
            assert!(shape(&parsed) == shape(&built), "{source}");
            assert_eq!(print(&parsed), source);
        }
    }
}

#[test]
fn a_seed_stands_for_one_series() {
    let series = |seed| programs(V2, seed, true).take(20).collect::<Vec<_>>();
    assert_eq!(series(2), series(2));
    assert_ne!(series(2), series(3));
}

#[test]
fn an_edition_gets_only_what_it_has() {
    let all: Vec<_> = V2.features().iter().map(|it| it.point).collect();
    let edition = crate::Edition::without(&V2, &all);
    let options = Options {
        edition,
        ..Options::default()
    };
    let request = Request {
        seed: [4; 32],
        edition,
        ill_typed: true,
    };
    for Generated { source, .. } in V2.programs(request).take(200) {
        let points = V2.analyse(source.as_bytes(), Phase::Types, &options).points;
        assert!(points.is_empty(), "{points:?}\n{source}");
    }
}

#[test]
fn well_typed_programs_use_every_rule() {
    for oat in [V2, V1] {
        let mut unused: BTreeSet<_> = oat.rules().iter().map(|rule| rule.id).collect();
        for Generated { source, .. } in programs(oat, 5, false).take(150) {
            let used = oat
                .analyse(source.as_bytes(), Phase::Types, &Options::default())
                .rules();
            unused.retain(|rule| !used.contains(rule));
        }
        assert_eq!(unused, BTreeSet::new());
    }
}

#[test]
fn ill_typed_programs_break_nearly_every_premise() {
    for oat in [V2, V1] {
        let mutants = oat.mutants();
        let premises = mutants.iter().filter_map(|mutant| match mutant.kind {
            MutantKind::PremiseOff(premise) => Some(premise),
            _ => None,
        });
        let mut unbroken: BTreeSet<_> = premises.collect();
        let all = unbroken.len();
        for Generated { source, .. } in programs(oat, 6, true).take(600) {
            let analysis = oat.analyse(source.as_bytes(), Phase::Types, &Options::default());
            let trail = analysis.rejection.as_ref().map_or(&[][..], |it| it.trail());
            unbroken.retain(|premise| !trail.contains(premise));
        }
        // About one premise in ten of v1, and one in twenty of v2, cannot fail at all.
        assert!(unbroken.len() * 6 < all, "{unbroken:?}");
    }
}
