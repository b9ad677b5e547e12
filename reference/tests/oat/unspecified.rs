//! The watch flags runs that depend on what the specifications leave open, and only those.

use oat_reference::{Language, RunInput};

use crate::{interpret, program, v1, v2};

const COMMON: &str = r#"
    global g = 0;
    global a = new int[]{0, 1};
    int bump() { g = g + 1; return g; }
    int peek() { return g; }
    int keep() { g = g; return 0; }
    int set(int i) { a[i] = 9; return 0; }
    int say() { print_int(1); return 1; }
    int mute() { print_string(""); return 1; }
    int two(int x, int y) { return x; }
    int scratch() { var own = new int[]{0}; own[0] = 5; return own[0]; }
    int spin() { while (true) { } return 0; }
    int deep(int n) { if (n == 0) { return 0; } return deep(n - 1); }
"#;

const VERSION_2: &str = r#"
    struct Pair { int x; int y }
    struct Empty { }
    global callee = deep;
    string word() { return "w"; }
    int identity(int x) { return x; }
    int retarget() { callee = identity; return 0; }
"#;

/// What `body` depends on. Watching must not change what it does.
fn found(language: &dyn Language, declarations: &str, body: &str) -> Vec<&'static str> {
    let source = program(&format!("{COMMON}{declarations}"), body);
    let watching = RunInput {
        watch_unspecified: true,
        ..RunInput::default()
    };
    let (watched, watched_output) = interpret(language, &source, watching);
    let (plain, plain_output) = interpret(language, &source, RunInput::default());
    assert_eq!(
        (watched.ending, watched_output),
        (plain.ending, plain_output)
    );
    watched.unspecified.into_iter().collect()
}

fn assert_each_depends_on(what: &str, bodies: &[&str]) {
    for body in bodies {
        let found = found(v2(), VERSION_2, body);
        assert!(
            matches!(found[..], [only] if only.contains(what)),
            "{body}: {found:?}"
        );
    }
}

#[test]
fn order_of_reads_and_writes() {
    assert_each_depends_on(
        "order",
        &[
            "var x = g + bump();",
            "var x = bump() - g;",
            "var x = two(bump(), bump());",
            "var x = peek() + (peek() + 0 * keep()) + bump();",
            "var x = peek() + bump();",
            "var x = keep() + bump();",
            "var x = a[0] + set(0);",
            "var x = string_cat(string_of_int(set(0)), string_of_array(new int[]{a[0] + 1}));",
            "var x = new int[]{bump(), g};",
            "var x = new int[2]{i -> bump()};",
            "var x = new Pair { y = bump(); x = g };",
            "var x = callee(retarget());",
            "a[g] = bump();",
        ],
    );
}

#[test]
fn order_of_output_and_faults() {
    assert_each_depends_on(
        "order",
        &[
            "var x = say() + say();",
            "var x = say() + a[2];",
            "var x = a[2] + say();",
            "var x = (a[2] + 1) + (1 + say());",
            "var x = a[2] + length(new int[-1]);",
            "var x = a[2] + spin();",
            "var x = new int[2]{i -> a[2 - i] + 0 * say()};",
            "a[2] = say();",
        ],
    );
}

#[test]
fn short_circuits() {
    assert_each_depends_on(
        "`&` and `|`",
        &[
            "var x = false & say() == 1;",
            "var x = true | bump() == 1;",
            "var x = false & (true & set(0) == 0);",
            "var x = length(a) > 2 & a[2] == 0;",
        ],
    );
}

#[test]
fn values() {
    assert_each_depends_on(
        "literals",
        &[
            r#"var x = "a" == "a";"#,
            r#"var x = "" != "";"#,
            "var x = word() == word();",
        ],
    );
    assert_each_depends_on("empty", &["var x = new Empty { } == new Empty { };"]);
    assert_each_depends_on("shift", &["var x = 1 << 64;", "var x = 1 >>> -1;"]);
    assert_each_depends_on("argv[0]", &["var x = length_of_string(argv[0]);"]);
    assert_each_depends_on("stack", &["var x = deep(300000);"]);
}

#[test]
fn what_every_compiler_agrees_on_is_not_flagged() {
    for body in [
        "var x = peek() + peek() + g;",
        "var x = bump() + a[0] + say();",
        "var x = set(0) + set(1);",
        "var x = keep() + g;",
        "var x = scratch() * scratch();",
        "var x = say() + mute();",
        "var x = bump(); var y = g + g; g = bump();",
        "var x = two(two(bump(), 0), 1); print_int(say());",
        "var x = new int[bump()]{i -> g + i};",
        "var x = say(); var y = a[2] + deep(3) + a[3];",
        "a[2] = peek();",
        "var x = true & say() == 1; var y = false | bump() == 1;",
        "var x = false & scratch() == peek();",
        r#"var s = "a"; var x = s == s & s != "b" & s != string_cat(s, "");"#,
        "var e = new Empty { }; var x = e == e & new int[]{} != new int[]{};",
        "var x = 1 << 63 >> 0;",
        "var name = argv[0];",
        "var x = deep(100000);",
    ] {
        assert_eq!(found(v2(), VERSION_2, body), [""; 0], "{body}");
    }
}

#[test]
fn what_version_1_does_not_check() {
    for (what, body) in [
        ("index", "var x = a[2];"),
        ("null", "var none = int[] null; none[0] = 1;"),
        ("null", "print_string(string null);"),
        ("`return`", "var x = silent();"),
    ] {
        let found = found(v1(), "int silent() { }", body);
        assert!(
            matches!(found[..], [only] if only.contains(what)),
            "{body}: {found:?}"
        );
    }
}

#[test]
fn an_entry_point_of_another_type_is_flagged_only_where_that_shows() {
    let watching = RunInput {
        watch_unspecified: true,
        ..RunInput::default()
    };
    for (source, what) in [
        (
            "int program(int n, int[] v) { v[0] = 0; return length(v) + v[0]; }",
            None,
        ),
        ("bool program(string[] unused) { return true; }", None),
        (
            "int program(int n, int[] v) { return v[0]; }",
            Some("parameter"),
        ),
        (
            "int program(string[] v) { return length(v); }",
            Some("parameter"),
        ),
        (
            "int program(int n, string[] v, int more) { return more; }",
            Some("parameter"),
        ),
        ("void program() { return; }", Some("exit code")),
    ] {
        let found = interpret(v2(), source, watching).0.unspecified;
        let is_meant = |found: &&str| what.is_some_and(|what| found.contains(what));
        assert_eq!(
            found.iter().any(is_meant),
            what.is_some(),
            "{source}: {found:?}"
        );
        assert_eq!(found.is_empty(), what.is_none(), "{source}");
    }
}
