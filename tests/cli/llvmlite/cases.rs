//! `bless`, `import` and `generate` write cases that LLVM's tools read.

use serde_json::Value;

use super::program;
use crate::support::Workspace;

const GRADED_TESTS: &str = r#"open Assert
let size_tests = [ ("size1", assert_eqf (fun () -> size_ty [] I1) 8) ]
let exits = [ "ll/count.ll", 1L
            ; "ll/count.ll", 2L ]
let prints =
  [ "ll/echo.ll", ["one"; "two"], "one"
  ; "ll/echo.ll", ["'a b'"], "a b"
  ; "ll/echo.ll", ["one"], "other"
  ]
let linked = [ ["helper.c"], "ll/count.ll", [], 1L ]
let suite = [ GradedTest("exits", 5, executed exits); GradedTest("io", 5, executed_io prints) ]
"#;

const ECHO: &str = "%p = getelementptr i8*, i8** %argv, i32 1
  %word = load i8*, i8** %p
  call void @ll_puts(i8* %word)
  ret i64 0";

#[test]
fn the_test_list_of_the_backend_homework_is_imported() {
    let workspace = Workspace::new();
    workspace.write("hw/gradedtests.ml", GRADED_TESTS);
    workspace.write("hw/ll/count.ll", program("ret i64 %argc"));
    let echo = format!("declare void @ll_puts(i8*)\n{}", program(ECHO));
    workspace.write("hw/ll/echo.ll", &echo);
    let report = workspace.run("import hw --out tests --format json").stdout;
    let report: Value = serde_json::from_str(&report).unwrap();
    assert_eq!(report["language"], "llvmlite");
    let entries = report["entries"].as_array().unwrap().iter();
    let statuses: Vec<_> = entries.map(|it| it["status"].as_str().unwrap()).collect();
    let (imported, disagrees, other) = ("imported", "disagrees", "not-understood");
    assert_eq!(
        statuses,
        [
            other, imported, disagrees, imported, imported, disagrees, other
        ]
    );
    let header = ";---\n; expect = \"run\"\n; args = [\"one\", \"two\"]\n; stdout = \"one\\n\"\n; exit = 0\n;---\n";
    assert_eq!(
        workspace.read("tests/prints/echo.ll"),
        format!("{header}{echo}")
    );
    assert_eq!(
        workspace.grade("--lang llvmlite --suite tests").score,
        100.0
    );
}

#[test]
fn bless_writes_llvm_comments_and_keeps_what_a_person_wrote() {
    let workspace = Workspace::new();
    let program = format!("; counts\n{}", program("ret i64 %argc"));
    workspace.write(
        "p.ll",
        format!(";---\n; # why\n; args = ['a']\n;---\n{program}"),
    );
    assert_eq!(workspace.run("bless --lang llvmlite p.ll").exit, Some(0));
    let header =
        ";---\n; # why\n; expect = \"run\"\n; args = [\"a\"]\n; stdout = \"\"\n; exit = 2\n;---\n";
    assert_eq!(workspace.read("p.ll"), format!("{header}{program}"));
}

#[test]
fn no_ill_typed_programs_are_generated() {
    let generate = "generate --lang llvmlite --only ill-typed --count 1 --seed 1 --out made";
    Workspace::new()
        .run(generate)
        .assert_refused("only valid programs");
}
