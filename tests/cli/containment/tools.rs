//! Building generated code.

use oat_grade::process::{Command, Ending, Protection};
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

#[test(needs = program("clang"))]
fn llvm_code_is_compiled() {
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

#[test(needs = protection(Protection::Files))]
fn the_assembler_cannot_fetch_an_answer() {
    let scene = Scene::new();
    let answer = scene.file("suite/answer", "42");
    let source = program("") + &format!(".incbin \"{}\"\n", answer.display());
    assert!(run(&scene, Code::Assembly, &source).is_err());
}

/// What the grader links by itself and what it leaves to `ld` must both run as `ld` would have it.
#[test]
fn every_way_of_reaching_a_symbol_links() {
    let print = |load: &str, rest: &str| program(&format!("{load}\ncall print_int")) + rest;
    let data = ".data\n.byte 1\n.balign 64\nx: .quad 65\npointer: .quad x - 8\n";
    for source in [
        print("mov x(%rip), %rdi", data),
        print("mov x, %rdi", data),
        print("mov $x, %eax\nmov (%rax), %rdi", data),
        print("mov pointer(%rip), %rax\nmov 8(%rax), %rdi", data),
        print("mov x@GOTPCREL(%rip), %rax\nmov (%rax), %rdi", data),
        print("mov x(%rip), %rdi", ".section .rodata.cst8\nx: .quad 65\n"),
        print("addq $65, x(%rip)\nmov x(%rip), %rdi", ".bss\nx: .zero 8\n"),
        print("mov $absent + 65, %edi", ".weak absent\n"),
        print(
            "call length_of_string\nmov %rax, %rdi",
            ".globl length_of_string\nlength_of_string: mov $65, %eax\nret\n",
        ),
        // The rest are for `ld`.
        print("addq $65, x(%rip)\nmov x(%rip), %rdi", ".comm x, 8\n"),
        print("mov x(%rip), %rdi", ".section own, \"aw\"\nx: .quad 65\n"),
        print("mov x(%rip), %rdi", ".data\n.zero 3000000\nx: .quad 65\n"),
    ] {
        let ran = run(&Scene::new(), Code::Assembly, &source);
        assert_eq!(ran, Ok((Ending::Exited(7), "65".into())), "{source}");
    }
}

#[test]
fn code_and_constants_cannot_be_written_and_data_cannot_be_run() {
    for source in [
        program("movb $0, program(%rip)"),
        program("movb $0, x(%rip)") + ".section .rodata\nx: .quad 0\n",
        program("call x") + ".data\nx: ret\n",
    ] {
        let (ending, _) = run(&Scene::new(), Code::Assembly, &source).unwrap();
        assert_eq!(ending, Ending::Signalled(libc::SIGSEGV), "{source}");
    }
}

#[test]
fn an_address_that_does_not_fit_its_field_is_refused() {
    let source = program("movl $program + 0xffffff00, %eax");
    let complaint = run(&Scene::new(), Code::Assembly, &source).unwrap_err();
    assert!(complaint.contains("R_X86_64_32"), "{complaint}");
}
