//! The runtime, as the code of other compilers uses it.

use oat_reference::OUT_OF_MEMORY_SIGNAL;

use super::{Ran, Scratch, program};

/// Links `assembly` and the runtime with the C compiler, and runs the result.
fn link_and_run(assembly: &str, flags: &[&str]) -> Ran {
    let scratch = Scratch::with("");
    scratch.write("p.s", assembly);
    (scratch.oat_ref(&["--print-runtime", "-o", "runtime.s"])).assert_quiet_success();
    let linked = scratch.run("cc", &[flags, &["p.s", "runtime.s", "-o", "p"]].concat());
    assert_eq!(linked.status, 0, "{}", linked.stderr);
    scratch.run(scratch.path("p"), &[])
}

/// Runs instructions, separated by `;`, as the body of `program`. The stack is misaligned.
fn run_instructions(instructions: &str, flags: &[&str]) -> Ran {
    link_and_run(
        &format!(".globl program\nprogram: {instructions}; ret\n"),
        flags,
    )
}

const FREESTANDING: &[&str] = &["-nostdlib", "-static"];

#[test]
fn our_assembly_links_with_and_without_the_c_library() {
    let source = program("global f = print_string;", r#"f("hello");"#);
    let assembly = Scratch::with(source).oat_ref(&["-S", "p.oat"]).stdout;
    for flags in [FREESTANDING, &[], &["-no-pie"]] {
        let ran = link_and_run(str::from_utf8(&assembly).unwrap(), flags);
        assert_eq!(ran, Ran::new(0, "hello", ""));
    }
}

#[test]
fn output_stays_in_order_with_that_of_the_c_library() {
    let instructions = "push %rax; mov $1, %edi; call print_int; mov $'a', %edi; call putchar
        mov $2, %edi; call print_int; mov $3, %edi; call exit";
    assert_eq!(run_instructions(instructions, &[]), Ran::new(3, "1a2", ""));
}

#[test]
fn a_bool_is_its_lowest_bit() {
    let instructions =
        "mov $-2, %rdi; call print_bool; mov $255, %edi; call print_bool; xor %eax, %eax";
    assert_eq!(
        run_instructions(instructions, FREESTANDING),
        Ran::new(0, "falsetrue", "")
    );
}

#[test]
fn callee_saved_registers_are_kept() {
    let saved = ["%rbx", "%rbp", "%r12", "%r13", "%r14", "%r15"];
    let mut instructions = saved
        .map(|register| format!("mov $7, {register};"))
        .concat();
    instructions += "mov $-12, %rdi; call string_of_int; mov %rax, %rdi; mov %rax, %rsi
        call string_cat; mov %rax, %rdi; call array_of_string; mov %rax, %rdi
        call string_of_array; mov %rax, %rdi; call print_string
        mov $1 << 22, %edi; call oat_malloc; mov (1 << 22) - 8(%rax), %rax;";
    instructions += &saved
        .map(|register| format!("add {register}, %rax;"))
        .concat();
    assert_eq!(
        run_instructions(&instructions, FREESTANDING),
        Ran::new(42, "-12-12", "")
    );
}

#[test]
fn the_memory_functions_of_c_are_there() {
    let instructions = "mov $123456, %edi; call string_of_int; mov %rax, %rbx
        lea 1(%rbx), %rdi; mov %rbx, %rsi; mov $3, %edx; call memmove
        mov %rbx, %rdi; lea 4(%rbx), %rsi; mov $1, %edx; call memcpy
        lea 5(%rbx), %rdi; mov $'x', %esi; mov $1, %edx; call memset
        mov %rbx, %rdi; call print_string
        mov %rbx, %rdi; lea 4(%rbx), %rsi; mov $2, %edx; call memcmp; neg %eax";
    let difference = i32::from(b'x' - b'1');
    assert_eq!(
        run_instructions(instructions, FREESTANDING),
        Ran::new(difference, "51235x", "")
    );
}

#[test]
fn output_survives_a_crash() {
    for (crash, signal) in [("movq 0, %rax", 11), ("1: call 1b", 11), ("ud2", 4)] {
        let ran = run_instructions(
            &format!("mov $5, %edi; call print_int; {crash}"),
            FREESTANDING,
        );
        assert_eq!(ran, Ran::new(128 + signal, "5", ""));
    }
}

#[test]
fn running_out_of_memory_has_a_signal_of_its_own() {
    for length in ["1 << 44", "1 << 61"] {
        let scratch = Scratch::with(program("", &format!("var a = new int[{length}];")));
        let ran = scratch.run(scratch.build(&[]), &[]);
        assert_eq!(
            ran,
            Ran::new(128 + OUT_OF_MEMORY_SIGNAL, "", "out of memory\n")
        );
    }
}
