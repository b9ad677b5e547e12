//! The interpreter's own bounds. Its semantics are held to the backend's by the tests of `oat-ref`.

use oat_reference::{Budget, Ending, Options, RunInput};

use crate::{interpret, program, v2};

fn ending(source: &str, steps: Option<u64>) -> Ending {
    let input = RunInput {
        budget: steps.map(|steps| Budget { steps }),
        ..RunInput::default()
    };
    interpret(v2(), source, input).0.ending
}

#[test]
fn a_budget_bounds_time_and_memory() {
    for body in [
        "for (;;) { }",
        "var x = forever(0);",
        "var a = new int[1000000];",
        r#"var s = "x"; for (var i = 0; i < 24; i = i + 1;) { s = string_cat(s, s); }"#,
    ] {
        let source = program("int forever(int n) { return forever(n + 1); }", body);
        assert_eq!(ending(&source, Some(100_000)), Ending::Exhausted("steps"));
    }
}

#[test]
fn a_huge_array_is_refused_before_it_is_allocated() {
    for length in ["1 << 32", "9223372036854775807"] {
        let source = program("", &format!("var a = new int[{length}];"));
        assert_eq!(ending(&source, None), Ending::Exhausted("memory"));
    }
}

#[test]
fn a_long_ring_of_structs_is_dropped() {
    let body = "var first = new Node { next = Node null }; var last = first;
        for (var i = 0; i < 300000; i = i + 1;) { last = new Node { next = last }; }
        first.next = last;";
    let source = program("struct Node { Node? next }", body);
    assert_eq!(ending(&source, None), Ending::Exit(0));
}

#[test]
fn a_full_stdout_ends_the_run() {
    let source = program("", "for (;;) { print_int(7); }");
    let mut room = [0; 3];
    let (options, input) = (Options::default(), RunInput::default());
    let run = v2().interpret(source.as_bytes(), &options, &input, &mut &mut room[..]);
    assert_eq!(run.unwrap().ending, Ending::OutputRefused);
    assert_eq!(&room, b"777");
}
