//! Whatever the source and the mutant, the reference answers and its parts agree.

use oat_reference::Options;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::mangling::{assert_consistent, assert_consistent_when_bent, config, mangled};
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

proptest! {
    #![proptest_config(config())]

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
