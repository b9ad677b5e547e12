//! Properties of generated programs.

use std::collections::BTreeSet;

use oat_reference::{Edition, Generated, Language, MutantKind, Options, Phase, Request, Synthesis};

use super::{v1, v2};

fn generator(oat: &'static dyn Language) -> &'static dyn Synthesis {
    oat.synthesis().unwrap()
}

fn programs(
    oat: &'static dyn Language,
    seed: u8,
    ill_typed: bool,
) -> impl Iterator<Item = Generated> {
    generator(oat).programs(Request {
        seed: [seed; 32],
        edition: None,
        ill_typed,
    })
}

#[test]
fn a_seed_stands_for_one_series() {
    let series = |seed| programs(v2(), seed, true).take(20).collect::<Vec<_>>();
    assert_eq!(series(2), series(2));
    assert_ne!(series(2), series(3));
}

#[test]
fn an_edition_gets_only_what_it_has() {
    let all: Vec<_> = v2().features().iter().map(|it| it.point).collect();
    let edition = Edition::without(v2(), &all);
    let options = Options {
        edition,
        ..Options::default()
    };
    let request = Request {
        seed: [4; 32],
        edition,
        ill_typed: true,
    };
    for Generated { source, .. } in generator(v2()).programs(request).take(200) {
        let points = v2()
            .analyse(source.as_bytes(), Phase::Types, &options)
            .points;
        assert!(points.is_empty(), "{points:?}\n{source}");
    }
}

#[test]
fn well_typed_programs_use_every_rule() {
    for oat in [v2(), v1()] {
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
    for oat in [v2(), v1()] {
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
