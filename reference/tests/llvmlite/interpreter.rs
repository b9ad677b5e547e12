//! The interpreter notices what the specification leaves open, and stops what does not end.

use oat_reference::{Budget, Ending, Execution, Options, RunInput};

use crate::{llvmlite, program};

const DECLARATIONS: &str = "declare void @ll_puts(i8*)
    declare i8* @ll_ltoa(i64)
    declare i64* @ll_malloc(i64, i64)
    declare i64 @ll_stack_growth(i64)
    @g = global i64 1
    @m = global [2 x [1 x i64]] [ [1 x i64] [ i64 1 ], [1 x i64] [ i64 2 ] ]
    define i64* @dangling() { %p = alloca i64 store i64 1, i64* %p ret i64* %p }
    define void @forever() { call void @forever() ret void }";

fn run(body: &str, budget: Option<Budget>) -> (Execution, Vec<u8>) {
    let input = RunInput {
        watch_unspecified: true,
        budget,
        ..RunInput::default()
    };
    let (source, mut stdout) = (program(DECLARATIONS, body), Vec::new());
    let run = llvmlite().interpret(source.as_bytes(), &Options::default(), &input, &mut stdout);
    (run.unwrap_or_else(|it| panic!("{it}: {body}")), stdout)
}

#[test]
fn each_kind_of_unspecified_behaviour_is_noticed() {
    let past_the_end = "%p = getelementptr i64, i64* @g, i32 1";
    for (body, what) in [
        ("%p = alloca i64 %x = load i64, i64* %p", "never written"),
        (
            "%s = load i8*, i8** %argv call void @ll_puts(i8* %s)",
            "never written",
        ),
        (
            "%p = bitcast i64* @g to i1* %x = load i1, i1* %p",
            "another type",
        ),
        ("%x = load i64, i64* null", "outside any object"),
        (
            "%p = call i64* @dangling() %x = load i64, i64* %p",
            "outside any object",
        ),
        (
            &format!("{past_the_end} store i64 1, i64* %p"),
            "outside any object",
        ),
        (
            &format!("{past_the_end} %c = icmp eq i64* %p, @g"),
            "a comparison",
        ),
        (
            "%p = alloca i64 %c = icmp slt i64* %p, @g",
            "different objects",
        ),
        ("%c = icmp slt i1 0, 1", "two values of i1"),
        ("%x = shl i64 1, 64", "a shift"),
        (
            "%i = sub i64 0, 1 %p = getelementptr i64, i64* @g, i64 %i",
            "below 0",
        ),
        (
            "%p = getelementptr [2 x [1 x i64]], [2 x [1 x i64]]* @m, i32 0, i32 0, i32 1",
            "past the end",
        ),
        (
            "%f = bitcast i64* @g to void (i64)* call void %f(i64 1)",
            "no function",
        ),
        (
            "%f = bitcast void (i8*)* @ll_puts to void (i64)* call void %f(i64 1)",
            "another type",
        ),
        (
            "%a = call i64 @ll_stack_growth(i64 1) %b = call i64 @ll_stack_growth(i64 2)",
            "how much stack",
        ),
    ] {
        let noticed = run(body, None).0.unspecified;
        assert!(
            noticed.iter().any(|it| it.contains(what)),
            "{body}: {noticed:?}"
        );
    }
}

#[test]
fn arithmetic_wraps_and_ltoa_keeps_19_characters() {
    let body = "%most = lshr i64 -1, 1 %least = add i64 %most, 1
        %text = call i8* @ll_ltoa(i64 %least) call void @ll_puts(i8* %text)";
    let (execution, stdout) = run(body, None);
    assert_eq!(stdout, b"-922337203685477580\n");
    assert!(execution.unspecified.is_empty());
}

#[test]
fn what_does_not_end_or_fit_is_stopped() {
    for (body, budget, what) in [
        (
            "br label %a a: br label %a b:",
            Some(Budget { steps: 100 }),
            "steps",
        ),
        ("call void @forever()", None, "call depth"),
        ("%p = call i64* @ll_malloc(i64 -1, i64 -1)", None, "memory"),
    ] {
        assert_eq!(run(body, budget).0.ending, Ending::Exhausted(what));
    }
}

#[test]
fn an_external_that_the_runtime_lacks_is_compiled_but_not_interpreted() {
    let source = program("declare void @abort()", "call void @abort()");
    let (source, options) = (source.as_bytes(), Options::default());
    assert!(
        llvmlite()
            .compile(source, &options)
            .unwrap()
            .contains("call abort")
    );
    let run = llvmlite().interpret(source, &options, &RunInput::default(), &mut Vec::new());
    assert!(!run.unwrap_err().is_rejection());
}
