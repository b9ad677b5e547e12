//! What only the trees of generated programs show. `OAT_GRADE_PROGRAMS` sets how many are printed.
//!
//! All that a unit test reaches is compiled a second time, so the crate's other tests are outside it.

use std::collections::BTreeSet;

use super::*;
use crate::oat::ast::Version;
use crate::oat::points;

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

/// One that is not would only be dropped, so nothing else would tell.
#[test]
fn every_program_that_is_built_is_well_typed() {
    let every_feature = Vec::from_iter(points::V2_FEATURES.iter().map(|it| it.point));
    let kinds = [
        (Version::V2, &[][..]),
        (Version::V2, &every_feature),
        (Version::V1, &[]),
    ];
    for (version, lacks) in kinds {
        let (mut dice, mut steering) = (Dice::new([2; 32]), Steering::default());
        for _ in 0..400 {
            let features = Features::draw(&mut dice, version, lacks);
            let source = print(&Builder::new(&mut dice, &mut steering, features).program());
            let parsed = parse(&source, version);
            let checked = front_end::check_types(&parsed, version, &Options::default()).1;
            assert!(checked.is_ok(), "{source}");
        }
    }
}
