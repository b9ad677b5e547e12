//! What the parser and the validator refuse, and what they notice.

use std::collections::BTreeSet;

use oat_reference::limits::MAX_NESTING;

use crate::{analyse, llvmlite, program};

/// The premise that a program breaks, or `syntax` or `limit`.
fn fault(declarations: &str, body: &str) -> Option<&'static str> {
    let rejection = analyse(&program(declarations, body)).rejection?;
    Some(
        rejection
            .premise()
            .map_or(rejection.code(), |it| it.as_str()),
    )
}

#[test]
fn what_llvm_has_beyond_the_subset_is_a_syntax_error() {
    for body in [
        "%x = sdiv i64 4, 2",
        "%x = add i32 1, 2",
        "%x = icmp ult i64 1, 2",
        "%x = icmp eq i1 true, true",
        "%p = alloca i64, align 8",
        "%p = alloca i64 %x = load i64* %p",
        "%x = add i64 9223372036854775808, 0",
        "%p = getelementptr i8*, i8** %argv, i32 %argc",
        "%x = add i64 1, 1 next:",
    ] {
        assert_eq!(fault("", body), Some("syntax"), "{body}");
    }
}

#[test]
fn each_kind_of_invalid_program_is_named() {
    let diamond =
        "br i1 1, label %a, label %b a: %x = add i64 1, 1 br label %b b: %y = add i64 %x, 1";
    let pair = "@s = global { i64, i64 } { i64 1, i64 2 }";
    let gep =
        |path| format!("%p = getelementptr {{ i64, i64 }}, {{ i64, i64 }}* @s, i32 0, {path}");
    for (declarations, body, premise) in [
        ("", "%x = add i64 %y, 1", "defined"),
        ("", "%x = load i64, i64* @g", "defined"),
        ("", "%p = alloca %T", "defined"),
        ("", "entry: br label %entry next:", "defined"),
        ("", "%argc = add i64 1, 1", "distinct"),
        ("", "br label %argv argv:", "distinct"),
        ("@main = global i64 0", "", "distinct"),
        ("%T = type { i64, [2 x %T] }", "", "well_formed"),
        ("%A = type %B %B = type %A", "", "well_formed"),
        ("%T = type { i8 }", "", "well_formed"),
        ("declare void @f(void*)", "", "well_formed"),
        ("declare void @f({ i64 })", "", "well_formed"),
        ("declare void @f()", "%x = call void @f()", "well_formed"),
        ("", "%x = add i64 null, 1", "types_agree"),
        ("", "%x = add i1 1, 1", "types_agree"),
        ("", "%x = icmp eq i1 2, 1", "types_agree"),
        ("", "%x = load i64, i8** %argv", "types_agree"),
        ("", "%x = bitcast i64 %argc to i64*", "types_agree"),
        ("", "ret void end:", "types_agree"),
        ("declare void @f(i64)", "call void @f()", "types_agree"),
        ("@a = global [2 x i64] [ i64 1 ]", "", "types_agree"),
        ("@s = global [2 x i8] c\"ab\\00\"", "", "types_agree"),
        ("", "%x = add i64 %x, 1", "dominated"),
        ("", diamond, "dominated"),
        (pair, &gep("i32 2"), "path"),
        (pair, &gep("i32 -1"), "path"),
        (pair, &gep("i64 %argc"), "path"),
        (pair, &gep("i32 0, i32 0"), "path"),
    ] {
        let premise = format!("VALID.{premise}");
        assert_eq!(
            fault(declarations, body),
            Some(&*premise),
            "{declarations} {body}"
        );
    }
}

#[test]
fn a_name_only_abbreviates_its_type() {
    let lists = "%A = type { %A* } %B = type { { %B* }* } @a = global %A { %B* @a }";
    assert_eq!(fault(lists, ""), None);
    let unlike = "%A = type { %A* } %B = type { { %B*, i1 }* } @a = global %A { %B* @a }";
    assert_eq!(fault(unlike, ""), Some("VALID.types_agree"));
}

#[test]
fn a_loop_with_two_entries_is_dominated_only_from_outside() {
    let body = |used: &str| {
        format!(
            "br label %s s: %outer = add i64 1, 1 br i1 1, label %a, label %b
             a: %inner = add i64 1, 1 br label %b
             b: %x = add i64 {used}, 1 br i1 1, label %a, label %end end:"
        )
    };
    assert_eq!(fault("", &body("%outer")), None);
    assert_eq!(fault("", &body("%inner")), Some("VALID.dominated"));
}

#[test]
fn huge_types_meet_a_limit() {
    let stars = format!("%T = type i64{}", "*".repeat(MAX_NESTING + 1));
    let chain = (0..=MAX_NESTING).map(|i| format!("%t{i} = type %t{}\n", i + 1));
    let doubling = (0..80).map(|i| format!("%t{i} = type {{ %t{0}, %t{0} }}\n", i + 1));
    let doubling = doubling.collect::<String>() + "%t80 = type i64";
    assert_eq!(fault(&stars, ""), Some("limit"));
    assert_eq!(fault(&chain.collect::<String>(), ""), Some("limit"));
    assert_eq!(fault(&doubling, "%p = alloca %t0"), Some("limit"));
    assert_eq!(fault(&doubling, "%p = alloca %t0*"), None);
}

#[test]
fn what_not_every_skeleton_reads_is_contested() {
    for (declarations, body, point) in [
        ("target triple = \"x86_64\"", "", "newer-syntax"),
        ("%T = type {}", "", "newer-syntax"),
        ("@s = global [1 x i8] c\"a\"", "", "newer-syntax"),
        ("", "start:", "label-name"),
        ("", "br label %x x:", "label-name"),
        ("", "%.a = add i64 1, 1 %a = add i64 1, 1", "name-clash"),
        ("", "br label %declared\ndeclared:", "label-name"),
        ("", "br label %a-1 a-1:", "name-clash"),
        ("@g-1 = global i64 1", "", "name-clash"),
        ("declare void @f() @g = global i64 1", "", "declare-line"),
        ("declare void\n@f()", "", "declare-line"),
        ("%P = type i8**", "%s = load i8*, %P %argv", "named-pointer"),
        ("@0 = global i64 1", "", "name-clash"),
        ("", "%x = add i64 4611686018427387904, 0", "literal-range"),
        (
            "declare void @abort()",
            "call void @abort()",
            "stack-alignment",
        ),
    ] {
        let analysis = analyse(&program(declarations, body));
        let points: Vec<_> = analysis.points.iter().map(|it| it.as_str()).collect();
        assert_eq!(
            (points, analysis.rejection),
            (vec![point], None),
            "{declarations} {body}"
        );
    }
}

#[test]
fn every_rule_has_a_mutant() {
    let mutated: BTreeSet<_> = llvmlite()
        .mutants()
        .iter()
        .filter_map(|it| it.rule)
        .collect();
    assert_eq!(mutated, llvmlite().rules().iter().map(|it| it.id).collect());
}

#[test]
fn a_name_may_have_a_minus_sign_before_a_digit() {
    let analysis = analyse(&program("", "%a-1 = add i64 3,-4 %-2 = sub i64 %a-1, -1"));
    assert_eq!((analysis.rejection, analysis.points.len()), (None, 0));
    assert_eq!(fault("", "%a-b = add i64 3, 4"), Some("syntax"));

    let source = program("@g-1 = global i64 1", "%x = load i64, i64* @g-1");
    let assembly = llvmlite().compile(source.as_bytes(), &Default::default());
    assert!(assembly.unwrap().contains("leaq ll.g$1(%rip)"));
}
