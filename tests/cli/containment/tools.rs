//! Building generated code.

use oat_grade::process::{Command, Ending, Protection, find_program};
use oat_grade::toolchain::{Built, Code, Toolchain};

use super::scene::{Scene, roomy, text};

/// Builds the code with Oat's runtime and runs it. An error is the tool's complaint.
fn run(scene: &Scene, code: Code, source: &str) -> Result<(Ending, String), String> {
    let sandbox = scene.sandbox();
    let runtime = oat_reference::languages()[0].runtime().unwrap();
    let dir = sandbox.work_dir().unwrap();
    // What a compiler leaves under the names that the tools write must not get in their way.
    dir.write("generated.o/x", b"").unwrap();
    let built = Toolchain::new(&sandbox, runtime).build(&dir, code, source.as_bytes(), None);
    match built.unwrap() {
        Built::Executable(path) => {
            let outcome = dir.run(&Command::new(path, roomy())).unwrap();
            Ok((outcome.ending, text(&outcome.stdout)))
        }
        Built::Refused { outcome, .. } => Err(text(&outcome.stderr)),
    }
}

fn program(body: &str) -> String {
    format!(".globl program\nprogram: push %rbp\n{body}\npop %rbp\nmov $7, %eax\nret\n")
}

#[test]
fn assembly_links_with_the_runtime_or_failing_that_the_c_library() {
    for (function, printed) in [("print_int", "65"), ("putchar", "A")] {
        let source = program(&format!("mov $65, %edi\ncall {function}"));
        let ran = run(&Scene::new(), Code::Assembly, &source);
        assert_eq!(ran, Ok((Ending::Exited(7), printed.into())));
    }
}

#[test]
fn llvm_code_is_compiled() {
    if find_program("clang").is_none() {
        return;
    }
    let source = "define i64 @program(i64 %argc, i8* %argv) {\nret i64 7\n}\n";
    let ran = run(&Scene::new(), Code::Llvm, source);
    assert_eq!(ran, Ok((Ending::Exited(7), String::new())));
}

#[test]
fn bad_code_is_refused_in_the_tools_words() {
    for (line, word) in [("frob %rax", "frob"), ("call nowhere", "nowhere")] {
        let complaint = run(&Scene::new(), Code::Assembly, &program(line)).unwrap_err();
        assert!(complaint.contains(word), "{complaint}");
    }
}

#[test]
fn the_assembler_cannot_fetch_an_answer() {
    let scene = Scene::new();
    if scene.sandbox().means().provide(Protection::Files) {
        let answer = scene.file("suite/answer", "42");
        let source = program("") + &format!(".incbin \"{}\"\n", answer.display());
        assert!(run(&scene, Code::Assembly, &source).is_err());
    }
}
