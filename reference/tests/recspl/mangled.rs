//! Whatever the source and the mutant, the reference answers, and its parts agree.

use oat_reference::{Budget, Options, Phase, RunInput};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::{recspl, verdict};

const SEED: &str = r#"main num V_n , text V_t , begin V_n < input ; V_t = "Go" ; print V_t ;
    V_n = F_f ( V_n , -0.5 , 2 ) ; if not ( eq ( V_n , 0 ) ) then begin halt ; end
    else begin skip ; end ; end
    num F_f ( V_a , V_b , V_c ) { num V_x , num V_y , text V_z , begin F_g ( V_a , 1 , 2 ) ;
    if or ( grt ( V_a , 0 ) , eq ( V_b , V_c ) ) then begin V_y = sub ( V_a , 1 ) ;
    V_x = F_f ( V_y , 0 , 1 ) ; end else begin V_x = div ( sqrt ( 4 ) , 2 ) ; end ;
    return V_x ; end }
    void F_g ( V_a , V_d , V_e ) { num V_n , num V_p , num V_q , begin V_x = V_d ; end } end end"#;

/// Replaces words of the seed, half of the time with one that starts alike, so that it parses.
fn mangled() -> impl Strategy<Value = Vec<u8>> {
    let words: Vec<_> = SEED.split_whitespace().collect();
    let strangers = ["", "\"", "/*---", "---*/", "\u{feff}", "\"é\"", "-", "and"];
    let edit = (0..words.len()).prop_flat_map({
        let words = words.clone();
        move |position| {
            let mut alike = words.clone();
            alike.retain(|word| word[..1] == words[position][..1]);
            let any = [&words[..], &strangers].concat();
            (Just(position), prop_oneof![select(alike), select(any)])
        }
    });
    prop::collection::vec(edit, 0..4).prop_map(move |edits| {
        let mut words = words.clone();
        for (position, word) in edits {
            words[position] = word;
        }
        words.join(" ").into_bytes()
    })
}

fn assert_consistent(source: &[u8], options: &Options) {
    let input = RunInput {
        stdin: b"3\n",
        budget: Some(Budget { steps: 1000 }),
        ..RunInput::default()
    };
    let rejection = recspl().analyse(source, Phase::Types, options).rejection;
    let interpreted = recspl().interpret(source, options, &input, &mut Vec::new());
    assert_eq!(rejection, interpreted.err());
    if let Some(refusal) = rejection {
        assert!(refusal.is_rejection());
        assert!(refusal.render("x.txt", source, false).starts_with("error["));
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
    fn mangled_words(source in mangled(), mutant: Index) {
        let mutant = *mutant.get(&recspl().mutants());
        let premises = recspl().rules().iter().flat_map(|rule| rule.premises);
        let unchecked = Options { waived: premises.copied().collect(), ..Options::default() };
        for options in [Options::default(), mutant.applied_to(Options::default()), unchecked] {
            assert_consistent(&source, &options);
        }
    }

    #[test]
    fn arbitrary_bytes(length in 0..SEED.len(), tail: Vec<u8>) {
        assert_consistent(&[&SEED.as_bytes()[..length], &tail].concat(), &Options::default());
    }
}

#[test]
fn the_seed_is_accepted() {
    assert_eq!(verdict(SEED), "accepted");
}
