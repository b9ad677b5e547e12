//! Mangles programs, and checks that the parts of a compiler agree on the result.

use oat_reference::{Budget, Language, Options, Phase, RunInput};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

pub fn config() -> Config {
    Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Replaces words of `seed` with others of it, or with nothing.
pub fn mangled(seed: &'static str) -> impl Strategy<Value = Vec<u8>> {
    let words: Vec<_> = seed.split_whitespace().collect();
    let replacement = select([&words[..], &["", "\"", "/*", "\u{feff}", "0x"]].concat());
    prop::collection::vec((any::<Index>(), replacement), 0..3).prop_map(move |edits| {
        let mut words = words.clone();
        for (position, word) in edits {
            *position.get_mut(&mut words) = word;
        }
        words.join(" ").into_bytes()
    })
}

pub fn assert_consistent(language: &dyn Language, source: &[u8], options: &Options) {
    let input = RunInput {
        budget: Some(Budget { steps: 1000 }),
        watch_unspecified: true,
        ..RunInput::default()
    };
    let rejection = language.analyse(source, Phase::Types, options).rejection;
    let compiled = language.compile(source, options).err();
    let interpreted = language.interpret(source, options, &input, &mut Vec::new());
    assert_eq!(compiled, interpreted.err());
    if let Some(refusal) = &compiled {
        assert!(
            refusal
                .render("program", source, false)
                .starts_with("error[")
        );
    }
    assert_eq!(rejection, compiled.filter(|refusal| refusal.is_rejection()));
}

/// The plain reference, one mutant, and checkers that let the first fault or all faults through.
pub fn assert_consistent_when_bent(language: &dyn Language, source: &[u8], mutant: Index) {
    let premises = language.rules().iter().flat_map(|rule| rule.premises);
    let analysis = language.analyse(source, Phase::Types, &Options::default());
    let blamed = analysis.rejection.and_then(|d| d.premise());
    let waiving = |waived| Options {
        waived,
        ..Options::default()
    };
    for options in [
        Options::default(),
        mutant
            .get(&language.mutants())
            .applied_to(Options::default()),
        waiving(blamed.into_iter().collect()),
        waiving(premises.copied().collect()),
    ] {
        assert_consistent(language, source, &options);
    }
}
