//! Backend and interpreter agree where no case of a suite may look: on what is unspecified.

use super::{Ran, Scratch, program};

#[track_caller]
fn check(lang: &str, source: String, expected: Ran) {
    let (scratch, flags) = (Scratch::with(source), ["--lang", lang]);
    let args = ["-x", "two words"];
    assert_eq!(
        scratch.run(scratch.build(&flags), &args),
        expected,
        "compiled"
    );
    assert_eq!(scratch.interpret(&flags, &args), expected, "interpreted");
}

#[test]
fn order_of_evaluation() {
    let declarations = "struct S { int x; int y }
        int p(int n) { print_int(n); return n; }
        int eight(int a, int b, int c, int d, int e, int f, int g, int h) { return g - h; }
        (int) -> int callee() { print_int(1); return p; }
        int[] array() { print_int(1); return new int[3]; }";
    let body = r#"
        var a = p(1) + p(2) * p(3);                                print_string(" ");
        var b = eight(p(8), p(7), p(6), p(5), p(4), p(3), p(2), p(1)); print_string(" ");
        var c = callee()(p(2) + 1);                                print_string(" ");
        array()[p(2)] = p(3);                                      print_string(" ");
        var d = new S { y = p(1); x = p(2) };                      print_string(" ");
        var e = new int[]{p(1), p(2)};                             print_string(" ");
        var f = new int[p(2)]{i -> p(i)};                          print_string(" ");
        var g = false & p(1) == 1 | p(2) == 2 | p(3) == 3;"#;
    let printed = "123 12345678 123 123 12 12 201 123";
    check(
        "oat2",
        program(declarations, body),
        Ran::new(0, printed, ""),
    );
}

#[test]
fn arguments_shift_counts_and_identities() {
    let declarations = r#"struct E { } global e = new E { }; global f = new E { }; global same = e;
        string word() { return "w"; }"#;
    let body = r#"print_int(argc); print_string(argv[1]); print_string(argv[2]);
        print_int(1 << 65); print_int(-8 >>> -63); print_int(1 << 63);
        print_bool(e == f); print_bool(e == same); print_bool(new E { } == new E { });
        print_bool("" == ""); print_bool(word() == word());"#;
    let printed = "3-xtwo words2-4-9223372036854775808falsetruefalsefalsetrue";
    check(
        "oat2",
        program(declarations, body),
        Ran::new(0, printed, ""),
    );
}

#[test]
fn strings_are_signed_bytes_up_to_a_zero() {
    let body = r#"var s = "\200\"\\\0011\000lost";
        print_string(s); print_int(length_of_string(s)); print_int(array_of_string(s)[0]);
        print_string(string_of_array(new int[]{256 + 65, -1}));"#;
    check(
        "oat2",
        program("", body),
        Ran::new(0, b"\xc8\"\\\x0115-56A\xff", ""),
    );
}

#[test]
fn faults_keep_what_was_printed() {
    for (lang, fault, status, message) in [
        (
            "oat2",
            "var x = argv[-1];",
            1,
            "Out of bounds index -1 for array length 3",
        ),
        (
            "oat2",
            "argv[3] = say();",
            1,
            "Out of bounds index 3 for array length 3",
        ),
        (
            "oat2",
            "var x = new int[-1]{i -> i};",
            134,
            "Negative array length",
        ),
        (
            "oat2",
            "var x = string_of_array(new int[]{256});",
            134,
            "A string cannot hold a zero byte",
        ),
        (
            "oat1",
            "var x = argv[3];",
            1,
            "Out of bounds index 3 for array length 3",
        ),
        (
            "oat1",
            "var x = (int[] null)[0];",
            1,
            "Use of a null reference",
        ),
        (
            "oat1",
            "var x = string_cat(\"\", string null);",
            1,
            "Use of a null reference",
        ),
    ] {
        let say = r#"string say() { print_string("kept"); return ""; }"#;
        let source = program(say, &format!("var said = say(); {fault}"));
        check(
            lang,
            source,
            Ran::new(status, "kept", &format!("{message}\n")),
        );
    }
}

#[test]
fn version_1_returns_zero_where_a_function_just_ends() {
    let source = program(
        "int f(int n) { n = 5; } void g() { }",
        "g(); print_int(f(1));",
    );
    check("oat1", source, Ran::new(0, "0", ""));
}

#[test]
fn no_name_means_anything_to_the_toolchain() {
    let names = "main exit memcpy fflush rax rip oat_malloc oat_alloc_array bad_index offset";
    let (mut declarations, mut body) = (String::new(), String::new());
    for name in names.split(' ') {
        declarations += &format!("int {name}(int n) {{ return new int[]{{n}}[0]; }}\n");
        body += &format!("print_int({name}(1));");
    }
    check(
        "oat2",
        program(&declarations, &body),
        Ran::new(0, "1".repeat(10), ""),
    );
}

#[test]
fn deep_recursion_and_long_output() {
    let declarations = "int down(int n) { if (n == 0) { return 0; } return 1 + down(n - 1); }";
    let body = r#"print_int(down(1000000));
        var s = "x";
        for (var i = 0; i < 21; i = i + 1;) { print_string(s); s = string_cat(s, s); }"#;
    let printed = format!("1000000{}", "x".repeat((1 << 21) - 1));
    check(
        "oat2",
        program(declarations, body),
        Ran::new(0, printed, ""),
    );
}

#[test]
fn an_entry_point_may_have_other_types_as_with_the_course_s_runtime() {
    for (signature, body, exit) in [
        (
            "int program(int argc, int[] argv)",
            "argv[0] = 5; return argv[0] + 1;",
            6,
        ),
        ("int program(string[] args)", "return 3;", 3),
        (
            "int program(int a, string[] b, int c, bool d)",
            "return 4;",
            4,
        ),
        ("bool program(int argc, string[] argv)", "return true;", 1),
        ("void program(int argc, string[] argv)", "return;", 0),
        ("int[] program()", "return new int[]{1};", 0),
    ] {
        for lang in ["oat1", "oat2"] {
            let source = format!("{signature} {{ print_int(9); {body} }}");
            check(lang, source, Ran::new(exit, "9", ""));
        }
    }
}
