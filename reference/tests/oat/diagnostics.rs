//! What a rejection looks like.

use oat_reference::{Language, Options};

use crate::{program, v1, v2};

fn shown(language: &dyn Language, sources: &[String]) -> String {
    let show = |source: &String| {
        let refusal = language.compile(source.as_bytes(), &Options::default());
        (refusal.unwrap_err()).render("example.oat", source.as_bytes(), false)
    };
    sources.iter().map(show).collect::<Vec<_>>().join("\n\n")
}

#[test]
fn syntax_errors() {
    let sources = [
        program("", "var x = 1"),
        program("", "// a comment"),
        program("", "/* /* */"),
        program("", r#"print_string("\r");"#),
        program("", "var x = 9223372036854775808;"),
        program("", "for (var i = 0; i < 3; i = i + 1) { }"),
        program("", "argc + 1 = 2;"),
        program("global g = -1;", ""),
        program("struct S { int x; }", ""),
        "void f() {\r\n  return;\r\n\r\n".into(),
    ];
    insta::assert_snapshot!(shown(v2(), &sources));
}

#[test]
fn type_errors() {
    let sources = [
        program("", "while (argc) { }"),
        program("", "/* é */ if? (string s = \"a\") { }"),
        program("", "print_string(string null);"),
        program("", "var a = new string?[][]{argv};"),
        program("struct P { int x; int y }", "var p = new P { x = 1 };"),
        program("void f(Missing m) { return; }", ""),
        program("int f(bool b) { if (b) { return 1; } }", ""),
        program("", "return 1;"),
    ];
    insta::assert_snapshot!(shown(v2(), &sources));
}

#[test]
fn version_1_errors() {
    let sources = [
        program("", "var same = true == true;"),
        program("", "var rows = new int[][3];"),
        program("", "var Point = 1;"),
    ];
    insta::assert_snapshot!(shown(v1(), &sources));
}

#[test]
fn programs_without_an_entry_point() {
    let sources = ["".into(), "global program = 0;".into()];
    insta::assert_snapshot!(shown(v2(), &sources));
}
