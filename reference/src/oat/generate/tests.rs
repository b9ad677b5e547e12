//! The printer against the parser. `OAT_GRADE_PROGRAMS` sets how many programs are tried.
//!
//! All that a unit test reaches is compiled a second time, so the crate's other tests are outside it.

use std::collections::BTreeSet;

use super::*;
use crate::oat::ast::Version;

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
