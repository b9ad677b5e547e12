//! Every pass survives a program at a limit, and one past it gets a clear error.

use oat_reference::limits::{MAX_NESTING, MAX_SOURCE_BYTES};
use oat_reference::{DiagnosticKind, Ending, Language, Options, Phase, RunInput};

use crate::{interpret, program, v1, v2};

/// The most levels that a shape may spend outside the part that repeats.
const OVERHEAD: usize = 4;

fn refusal(language: &dyn Language, source: &[u8], phase: Phase) -> Option<DiagnosticKind> {
    let analysis = language.analyse(source, phase, &Options::default());
    analysis.rejection.map(|diagnostic| diagnostic.kind)
}

/// `shape(n)` nests `n` times, and each time takes `levels` levels.
fn check(language: &dyn Language, levels: usize, shape: impl Fn(usize) -> String) {
    let parse = |n| refusal(language, shape(n).as_bytes(), Phase::Parse);
    let too_deep = MAX_NESTING / levels + 1;
    let mut depths = (too_deep - OVERHEAD - 1..too_deep).rev();
    let deepest = depths.find(|&n| parse(n).is_none()).expect("refused early");
    for n in [deepest + 1, too_deep, 3 * too_deep] {
        assert_eq!(parse(n), Some(DiagnosticKind::Limit));
    }

    let source = shape(deepest);
    assert_eq!(refusal(language, source.as_bytes(), Phase::Types), None);
    let assembly = language.compile(source.as_bytes(), &Options::default());
    assert!(assembly.unwrap().contains("program"));
    let watched = RunInput {
        watch_unspecified: true,
        ..RunInput::default()
    };
    assert_eq!(
        interpret(language, &source, watched).0.ending,
        Ending::Exit(0)
    );
}

fn nest(n: usize, [before, inside, after]: [&str; 3]) -> String {
    format!("{}{inside}{}", before.repeat(n), after.repeat(n))
}

const DECLARATIONS: &str = "global zero = new int[]{0}; int id(int x) { return x; }";

#[test]
fn expressions() {
    for language in [v2(), v1()] {
        for parts in [
            ["(", "1", ")"],
            ["-", "1", ""],
            ["!", "true", ""],
            ["", "1", " + 1"],
            ["", "true", " | true"],
            ["id(", "1", ")"],
            ["zero[", "0", "]"],
        ] {
            check(language, 1, |n| {
                program(DECLARATIONS, &format!("var x = {};", nest(n, parts)))
            });
        }
        check(language, 2, |n| {
            program("", &format!("var x = {};", nest(n, ["1 + (", "1", ")"])))
        });
    }
}

#[test]
fn structs_and_arrays() {
    let declarations = "struct List { List? next } struct Ring { Ring next; () -> Ring get }";
    let local = |value: String| program(declarations, &format!("var x = {value};"));
    let list = |n| nest(n, ["new List { next = ", "List null", "}"]);
    let on_ring = |suffixes: String| {
        let function = format!("Ring f(Ring r) {{ return r{suffixes}; }}");
        program(&format!("{declarations} {function}"), "")
    };
    check(v2(), 1, |n| local(list(n)));
    check(v2(), 1, |n| {
        program(&format!("{declarations} global g = {};", list(n)), "")
    });
    check(v2(), 1, |n| on_ring(".next".repeat(n)));
    check(v2(), 2, |n| on_ring(".get()".repeat(n)));
    check(v2(), 2, |n| local(nest(n, ["length(new int[", "1", "])"])));
    check(v2(), 2, |n| local(nest(n, ["new int[]{", "1", "}[0]"])));
    check(v2(), 2, |n| {
        let heads: String = (0..n).map(|i| format!("new int[1]{{i{i} -> ")).collect();
        local(format!("{heads}0{}", "}[0]".repeat(n)))
    });
}

#[test]
fn statements() {
    for language in [v2(), v1()] {
        for parts in [
            ["if (true) {", "", "}"],
            ["if (false) { } else ", "{ }", ""],
            ["while (false) {", "", "}"],
            ["for (; false;) {", "", "}"],
            ["for (; false; ", "", ") { }"],
        ] {
            check(language, 1, |n| program("", &nest(n, parts)));
        }
    }
    check(v2(), 1, |n| {
        let nested = nest(n, ["if? (string s = none) {", "", "}"]);
        program("global none = string null;", &nested)
    });
}

#[test]
fn types() {
    for parts in [
        ["", "int", "[]"],
        ["", "string", "?[]"],
        ["(", "string", ")"],
        ["() -> ", "int", ""],
        ["(", "int", ") -> void"],
    ] {
        check(v2(), 1, |n| {
            let ty = nest(n, parts);
            program(&format!("{ty} f({ty} x) {{ return x; }}"), "")
        });
    }
}

#[test]
fn comments_nest_without_limit() {
    let source = program(&nest(10 * MAX_NESTING, ["/*", "", "*/"]), "");
    assert_eq!(refusal(v2(), source.as_bytes(), Phase::Types), None);
}

#[test]
fn size() {
    let mut source = vec![b' '; MAX_SOURCE_BYTES];
    assert_eq!(refusal(v2(), &source, Phase::Types), None);
    source.push(b' ');
    let past = refusal(v2(), &source, Phase::Parse);
    assert_eq!(past, Some(DiagnosticKind::Limit));
}
