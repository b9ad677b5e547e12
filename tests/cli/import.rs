//! `import` and `bless`.

use oat_grade::case::{Case, Expect};
use serde_json::Value;

use crate::support::Workspace;

const GRADED_TESTS: &str = r#"open Assert
(* a (* nested *) comment with "*)" and ("programs/gone.oat", "", "1") *)
let folder = "programs/"
let quote = '"'

let linked path = Platform.link [path; "runtime.c"]

let easy_tests = [
  ("programs/digits.oat", "", "427");
  (folder ^ "echo.oat", "'two words'", "two \
      words\n0");
  folder ^ "echo.oat", "\065", "A\n0"
; ("programs/digits.oat", "", "427")
; ("programs/digits.oat", "", "428")
; ("programs/absent.oat", "", "0")
; ("programs/other.ll", ["a"; "b"], "0")
; ("programs/digits.oat", "", string_of_int 427)
]

let first = [ "programs/ill.oat" ]
let second = first
let third = [ "programs/digits.oat"; "programs/ill.oat" ]
let unused = [ "programs/echo.oat" ]
let unit_tests = [ "subtype", (fun () -> check "a"; failwith "b") ]

let suite : suite = [
  GradedTest("errors", 5, typecheck_file_error (second @ []));
  GradedTest("fine", 5, typecheck_file_correct third);
  GradedTest("easy", 5, executed_oat_file easy_tests);
]
"#;

fn program(body: &str) -> String {
    format!("int program(int argc, string[] argv) {{\n  {body}\n}}\n")
}

fn course() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("hw/test/gradedtests.ml", GRADED_TESTS);
    workspace.write(
        "hw/programs/digits.oat",
        program("print_int(4); return 27;"),
    );
    workspace.write(
        "hw/programs/echo.oat",
        program(r#"print_string(argv[1]); print_string("\n\n"); return 0;"#),
    );
    workspace.write("hw/programs/ill.oat", program("if (1) {} return 0;"));
    workspace
}

fn case(workspace: &Workspace, file: &str) -> Case {
    Case::read(&workspace.path(file)).unwrap()
}

#[test]
fn every_entry_of_an_ocaml_file_is_accounted_for() {
    let run = course().run("import hw --out suite --format json");
    assert_eq!(run.exit, Some(1), "{run:#?}");
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let entries = report["entries"].as_array().unwrap().iter();
    let outcomes: Vec<_> = entries
        .map(|it| {
            format!(
                "{} {}",
                it["status"].as_str().unwrap(),
                it["origin"].as_str().unwrap()
            )
        })
        .collect();
    assert_eq!(
        outcomes,
        [
            "imported gradedtests.ml:9: programs/digits.oat",
            "imported gradedtests.ml:10: programs/echo.oat",
            "imported gradedtests.ml:12: programs/echo.oat",
            "repeated gradedtests.ml:13: programs/digits.oat",
            "disagrees gradedtests.ml:14: programs/digits.oat",
            "not-understood gradedtests.ml:15: programs/absent.oat",
            "not-understood gradedtests.ml:16: programs/other.ll",
            "not-understood gradedtests.ml:17: programs/digits.oat",
            "imported gradedtests.ml:20: programs/ill.oat",
            "imported gradedtests.ml:22: programs/digits.oat",
            "disagrees gradedtests.ml:22: programs/ill.oat",
            "not-understood gradedtests.ml:23: programs/echo.oat",
            "not-understood gradedtests.ml:24: subtype",
        ]
    );
}

#[test]
fn the_reference_splits_the_expected_string_and_names_the_premise() {
    let workspace = course();
    let run = workspace.run("import hw/test/gradedtests.ml --out suite");
    assert!(
        run.stdout
            .contains(r#"the course expects "428", and the reference gives "427""#),
        "{run:#?}"
    );
    let digits = case(&workspace, "suite/easy_tests/digits.oat").header;
    assert_eq!(
        (digits.expected_stdout(), digits.exit),
        (Some(&b"4"[..]), Some(27))
    );
    let echo = case(&workspace, "suite/easy_tests/echo.oat").header;
    assert_eq!(echo.expected_stdout(), Some(&b"two words\n\n"[..]));
    assert_eq!(
        case(&workspace, "suite/first/ill.oat")
            .header
            .violates
            .unwrap(),
        "TYP_IF.condition"
    );
    let grade = workspace.grade("--suite suite");
    assert_eq!((grade.score, grade.cases.len()), (100.0, 5));

    workspace.write("suite/first/ill.oat", "edited by staff");
    workspace
        .run("import hw --out suite")
        .assert_refused("ill.oat exists and holds something else");
}

fn list_of(file: &str, expected: &str) -> String {
    format!("let tests = [ ({file:?}, \"\", {expected:?}) ]")
}

#[test]
fn a_runtime_s_message_is_told_from_the_output_that_follows_it() {
    let workspace = Workspace::new();
    let body = "var a = new int[]{4}; print_int(12); return a[3];";
    workspace.write("late.oat", program(body));
    let list = |expected| workspace.write("gradedtests.ml", list_of("late.oat", expected));
    list("Out of bounds index 3 for array length 1131");
    assert_eq!(workspace.run("import . --out suite").exit, Some(1));
    list("Out of bounds index 3 for array length 1121");
    assert_eq!(workspace.run("import . --out suite").exit, Some(0));
    let header = case(&workspace, "suite/tests/late.oat").header;
    assert_eq!(header.expect, Expect::RuntimeError);
    assert_eq!(header.expected_stdout(), Some(&b"12"[..]));
}

#[test]
fn the_list_is_found_in_any_folder_unless_there_are_several() {
    let workspace = Workspace::new();
    workspace.write("hw5/programs/two.oat", program("return 2;"));
    for folder in ["hw5/src/tests", "hw5/_build", "hw5/.old"] {
        let list = list_of("programs/two.oat", "2");
        workspace.write(&format!("{folder}/gradedtests.ml"), list);
    }
    let run = workspace.run("import hw5 --out suite");
    assert_eq!(run.exit, Some(0), "{run:#?}");
    assert_eq!(case(&workspace, "suite/tests/two.oat").header.exit, Some(2));

    workspace.write("hw5/src/other/gradedtests.ml", "");
    let run = workspace.run("import hw5 --out suite");
    run.assert_refused("hw5/src/other/gradedtests.ml, hw5/src/tests/gradedtests.ml");
}

#[test]
fn a_program_that_is_too_long_for_the_interpreter_is_run_compiled() {
    let workspace = Workspace::new();
    let counting = "var n = 0; while (n < 50000) { n = n + 1; } print_int(n);";
    workspace.write("ends.oat", program(&format!("{counting} return 3;")));
    workspace.write(
        "stops.oat",
        program(&format!(
            "{counting} return length(new int[]{{}}) + new int[]{{}}[0];"
        )),
    );
    let lists = [
        list_of("ends.oat", "500003"),
        list_of(
            "stops.oat",
            "Out of bounds index 0 for array length 0500001",
        ),
        list_of("ends.oat", "499993"),
    ];
    workspace.write("gradedtests.ml", lists.join("\n"));
    let run = workspace.run("import . --out suite --max-steps 1000");
    for said in [
        "run compiled",
        "2 imported",
        "1 disagreeing",
        "gives \"500003\"",
    ] {
        assert!(run.stdout.contains(said), "{said}: {run:#?}");
    }
    let stops = case(&workspace, "suite/tests/stops.oat").header;
    assert_eq!(stops.expect, Expect::RuntimeError);
    assert_eq!(workspace.grade("--suite suite").score, 100.0);
}

#[test]
fn the_directories_of_a_mini_c_course_are_imported_in_their_edition() {
    let workspace = Workspace::new();
    let allocates =
        "struct S { int a; }; int main() { struct S *p; p = sbrk(8); putchar(65); return 0; }";
    workspace.write("tests/exec/heap.c", allocates);
    workspace.write("tests/exec/heap.out", "A");
    workspace.write("tests/exec/a.out", [0x7f, 0xff]);
    workspace.write(
        "tests/exec-fail/zero.c",
        "int main() { putchar(65); return 1 / 0; }",
    );
    workspace.write("tests/syntax/bad/open.c", "int main() {");
    workspace.write("tests/syntax/good/no_main.c", "int f() { }");
    workspace.write("tests/typing/bad/unbound.c", "int main() { return x; }");
    workspace.write("tests/typing/good/plain.c", "int main() { return 0; }");
    let run = workspace.run("import tests --out suite");
    assert_eq!(run.exit, Some(0), "{run:#?}");
    assert_eq!(
        case(&workspace, "suite/exec/heap.c").header.editions,
        ["sbrk"]
    );
    let grade = workspace.grade("--lang minic --edition sbrk --suite suite");
    let kinds: Vec<_> = grade
        .cases
        .iter()
        .map(|case| case.expect.as_str())
        .collect();
    assert_eq!(
        kinds,
        [
            "runtime-error",
            "run",
            "syntax-error",
            "parse",
            "type-error",
            "accept"
        ]
    );
    assert_eq!(grade.score, 100.0);
}

#[test]
fn an_unreadable_source_is_refused_with_the_cause() {
    let workspace = Workspace::new();
    workspace.write("open.ml", "let tests = [\n\"a.oat ]");
    workspace.write("none.ml", "let x = 1");
    workspace
        .run("import open.ml --out suite")
        .assert_refused("line 2 is never closed");
    workspace
        .run("import none.ml --out suite")
        .assert_refused("lists no tests");
    workspace
        .run("import . --out suite")
        .assert_refused("holds no gradedtests.ml");
}

#[test]
fn bless_gives_each_plain_program_a_true_header() {
    let workspace = Workspace::new();
    workspace.write(
        "suite/a.oat",
        program(r#"print_string("*/ \255"); return 300;"#),
    );
    workspace.write("suite/b.oat", program("return new int[]{}[0];"));
    workspace.write("suite/c.oat", "struct Empty {}\n");
    workspace.write("suite/d.oat", program("return true;"));
    workspace.write("suite/e.oat", program("return"));
    assert_eq!(workspace.run("bless --check suite").exit, Some(1));
    assert_eq!(workspace.read("suite/c.oat"), "struct Empty {}\n");
    assert_eq!(workspace.run("bless suite").exit, Some(0));
    assert_eq!(workspace.run("bless --check suite").exit, Some(0));

    let grade = workspace.grade("--suite suite --contested all");
    let kinds: Vec<_> = grade.cases.iter().map(|case| case.expect).collect();
    use Expect::*;
    assert_eq!(kinds, [Run, RuntimeError, Accept, TypeError, SyntaxError]);
    assert_eq!(grade.score, 100.0);
}

#[test]
fn bless_keeps_what_a_person_wrote() {
    let workspace = Workspace::new();
    let header =
        "/*---\n# from the lecture\nabout = \"echo\"\nargs = [\"hi\"]\nstdout = \"stale\"\n---*/\n";
    let body = program("print_string(argv[1]); return 0;");
    workspace.write("echo.oat", format!("{header}{body}").replace('\n', "\r\n"));
    assert_eq!(workspace.run("bless echo.oat").exit, Some(0));
    let expected = "/*---\n# from the lecture\nabout = \"echo\"\nexpect = \"run\"\nargs = [\"hi\"]\nstdout = \"hi\"\nexit = 0\n---*/\n";
    assert_eq!(
        workspace.read("echo.oat"),
        format!("{expected}{body}").replace('\n', "\r\n")
    );

    let broken = format!("{expected}{}", program("return"));
    workspace.write("echo.oat", &broken);
    let run = workspace.run("bless echo.oat");
    assert!(
        run.exit == Some(2) && run.stderr.contains("lose its `args`"),
        "{run:#?}"
    );
    assert_eq!(workspace.read("echo.oat"), broken);
}

#[test]
fn bless_warns_of_unspecified_behaviour_and_gives_up_on_an_endless_program() {
    let workspace = Workspace::new();
    workspace.write("shift.oat", program("return 1 << 64;"));
    workspace.write("endless.oat", program("while (true) {} return 0;"));
    let run = workspace.run("bless shift.oat endless.oat --max-steps 1000");
    assert_eq!(run.exit, Some(2));
    assert!(
        run.stderr
            .contains("shift.oat: it depends on unspecified behaviour"),
        "{run:#?}"
    );
    assert!(
        run.stderr
            .contains("endless.oat: it does not end within 1000 steps"),
        "{run:#?}"
    );
    assert_eq!(case(&workspace, "shift.oat").header.expect, Expect::Run);
}

#[test]
fn completions_name_the_subcommands() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Workspace::new().run(&format!("completions {shell}")).stdout;
        assert!(
            script.contains("bless") && script.contains("min-score"),
            "{shell}"
        );
    }
}
