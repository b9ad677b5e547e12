//! Whatever the source and the mutant, the reference answers and its parts agree.

use oat_reference::Options;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::mangling::{assert_consistent, assert_consistent_when_bent, config, mangled};
use crate::{analyse, llvmlite};

const SEED: &str = r#"%L = type { i1 , [ 2 x i64 ] , %L * } declare void @ll_puts ( i8 * )
    @s = global [ 2 x i8 ] c"a\00"
    @l = global %L { i1 1 , [ 2 x i64 ] [ i64 -1 , i64 5000000000 ] , %L * @l }
    define i64 @f ( %L * %l , i64 %i ) {
    %p = getelementptr %L , %L * %l , i32 0 , i32 1 , i64 %i %n = load i64 , i64 * %p ret i64 %n }
    define i64 @main ( i64 %argc , i8 * * %argv ) { %p = alloca i64 br label %loop
    loop : %n = call i64 @f ( %L * @l , i64 %argc ) %m = shl i64 %n , 2 store i64 %m , i64 * %p
    %c = icmp slt i64 %m , 0 br i1 %c , label %loop , label %end
    end : %t = bitcast [ 2 x i8 ] * @s to i8 * call void @ll_puts ( i8 * %t ) ret i64 %m }"#;

proptest! {
    #![proptest_config(config())]

    #[test]
    fn mangled_words(source in mangled(SEED), mutant: Index) {
        assert_consistent_when_bent(llvmlite(), &source, mutant);
    }

    #[test]
    fn arbitrary_bytes(length in 0..SEED.len(), tail: Vec<u8>) {
        let source = [&SEED.as_bytes()[..length], &tail].concat();
        assert_consistent(llvmlite(), &source, &Options::default());
    }
}

#[test]
fn the_seed_is_accepted() {
    assert_eq!(analyse(SEED).rejection, None);
}
