//! Whatever the source and the mutant, the reference answers and its parts agree.

use oat_reference::Options;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::mangling::{assert_consistent, assert_consistent_when_bent, config, mangled};
use crate::{analyse, minic};

const SEED: &str = r"struct L { int a , b ; struct L * next ; } ;
    struct L * link ( int a , struct L * next ) { struct L * l ;
    l = malloc ( sizeof ( struct L ) ) ; l -> a = a ; l -> next = next ; return l ; }
    int main ( ) { int n ; struct L * l ; n = 0x3 ; l = 0 ;
    while ( n ) { int m ; m = - n / 2 ; l = link ( m , l ) ; n = n - 1 ; }
    if ( l && ! l -> next || l < l ) putchar ( '\x41' ) ; else return l -> next -> b ; }";

proptest! {
    #![proptest_config(config())]

    #[test]
    fn mangled_words(source in mangled(SEED), mutant: Index) {
        assert_consistent_when_bent(minic(), &source, mutant);
    }

    #[test]
    fn arbitrary_bytes(length in 0..SEED.len(), tail: Vec<u8>) {
        let source = [&SEED.as_bytes()[..length], &tail].concat();
        assert_consistent(minic(), &source, &Options::default());
    }
}

#[test]
fn the_seed_is_accepted() {
    assert_eq!(analyse(SEED).rejection, None);
}
