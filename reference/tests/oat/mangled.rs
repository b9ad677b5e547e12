//! Whatever the source and the mutant, the reference answers and its parts agree.

use oat_reference::{Budget, Language, Options, Phase, RunInput};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::{v1, v2};

/// Tokens stand apart, so that an edit of one often leaves a program that parses.
const VERSION_1: &str = r#"global g = new int[] { 1 , 2 } ; global s = "text" ;
    int f ( int x , bool b ) { if ( b ) { return x << 2 ; } else { return f ( - x , ! b ) ; } }
    int program ( int argc , string[] argv ) { var a = new int [ 3 ] ;
    for ( var i = 0 ; i < 3 ; i = i + 1 ; ) { a [ i ] = f ( g [ 1 ] , true & false ) ; }
    while ( argc > 0 ) { argc = argc - 1 ; print_string ( s ) ; } return a [ 0 ] ; }"#;

const VERSION_2: &str = r#"struct P { int x ; P? next } global p = new P { x = 1 ; next = P null } ;
    global h = id ; P id ( P q ) { return q ; }
    int program ( int argc , string[] argv ) {
    var a = new P [ 2 ] { i -> new P { next = p ; x = i } } ;
    if? ( P n = a [ 1 ] . next ) { n . x = length ( a ) ; print_int ( h ( n ) . x ) ; }
    print_bool ( p == id ( p ) ) ; return argc ; }"#;

/// Replaces words of `seed` with others of it, or with nothing.
fn mangled(seed: &'static str) -> impl Strategy<Value = Vec<u8>> {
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

fn assert_consistent(language: &dyn Language, source: &[u8], options: &Options) {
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
        assert!(refusal.render("x.oat", source, false).starts_with("error["));
    }
    assert_eq!(rejection, compiled.filter(|refusal| refusal.is_rejection()));
}

/// The plain reference, one mutant, and checkers that let the first fault or all faults through.
fn assert_consistent_when_bent(language: &dyn Language, source: &[u8], mutant: Index) {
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

proptest! {
    #![proptest_config(Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn mangled_version_2(source in mangled(VERSION_2), mutant: Index) {
        assert_consistent_when_bent(v2(), &source, mutant);
    }

    #[test]
    fn mangled_version_1(source in mangled(VERSION_1), mutant: Index) {
        assert_consistent_when_bent(v1(), &source, mutant);
    }

    #[test]
    fn arbitrary_bytes(length in 0..VERSION_2.len(), tail: Vec<u8>) {
        let source = [&VERSION_2.as_bytes()[..length], &tail].concat();
        assert_consistent(v2(), &source, &Options::default());
    }
}

#[test]
fn the_seeds_are_accepted() {
    for (language, seed) in [(v2(), VERSION_2), (v1(), VERSION_1)] {
        assert!(
            language
                .compile(seed.as_bytes(), &Options::default())
                .is_ok()
        );
    }
}
