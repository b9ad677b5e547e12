//! The counts of instructions are exact.

use std::process::Command;

use serde_json::Value;

use super::{QUALITY, VARIANTS, course, returning};
use crate::support::{Workspace, finish};

/// It keeps a value below the stack pointer, and flags and %rcx alive across labels.
/// It executes 3 + 5 * 4 + 4 instructions, and none after the call that ends the program.
const DELICATE: &str = "
	.text
	.globl program
program:
	movq $7, -8(%rsp); movl $5, %ecx
	xorl %edi, %edi
1:	stc
carried:
	adcq %rcx, %rdi
	decq %rcx
tested:	jnz 1b
	addq -8(%rsp), %rdi
	movl $60, %eax
	nop
	syscall
	nop
";

fn counts(workspace: &Workspace, flags: &str) -> Value {
    let result = workspace.run(&format!("--impl student/oatc --format json {flags}"));
    let result: Value = serde_json::from_str(&result.stdout).expect(&result.stderr);
    result["quality"][0]["programs"][0]["variant"]["counts"].clone()
}

#[test]
fn counting_disturbs_no_flag_register_or_stack_slot() {
    let workspace = course(QUALITY, "");
    workspace.write("suite/run/delicate.oat", returning("27", 27));
    workspace.write("student/delicate.s", DELICATE);
    workspace.compiler("mkdir output; cp ${0%/*}/delicate.s output/program.s");
    let expected = serde_json::json!({"instructions": 12, "memory_operands": 2, "executed": 27});
    assert_eq!(counts(&workspace, "--case run/delicate"), expected);
}

/// Every way to write a comment, to end a statement and to give a prefix. It has no jump.
const ODDLY_WRITTEN: &str = "
	.data
answer:
// it's \"in the data; /* too
	.quad 54 / 2
	.text
	.globl \"program\"
half=8/2
/ nop; nop
program: / nop
	nop; // nop
	no/* nop */p /* nop
	nop */ movq $'#', %rdx # nop; nop
	movq $';, %rsi\0movq $'(,%rcx
	xorl %ecx, %ecx
	REP
	/ nop
	MOVSB
	rep/stosb
	ds; movq answer(%rip), %rax
	{disp32} leaq half(%rax), %rdx
	ret
	.end
	nop
";

#[test(needs = program("objdump"))]
fn the_counts_are_those_of_the_object_files_disassembly() {
    let workspace = course(QUALITY, "");
    workspace.write("suite/run/odd.oat", returning("27", 27));
    workspace.write("student/odd.s", ODDLY_WRITTEN);
    workspace.compiler("mkdir output; cp ${0%/*}/odd.s output/program.s");
    let mut shell = Command::new("sh");
    shell.args(["-c", "as odd.s && objdump -d --no-show-raw-insn a.out"]);
    let listing = finish(shell.current_dir(workspace.path("student"))).stdout;
    let instructions = listing.lines().filter(|it| it.contains(":\t")).count();

    let counts = counts(&workspace, "--case run/odd");
    assert_eq!(counts["instructions"], instructions, "{listing}");
    assert_eq!(counts["executed"], instructions);
    assert_eq!(counts["memory_operands"], 2);
}

#[test(needs = program("valgrind").and(program("nm")))]
fn the_executed_count_is_that_of_valgrind() {
    let workspace = course("", "");
    let benchmark = include_str!("../../../../suites/benchmarks/oat2/stack_machine.oat");
    workspace.write("machine.oat", benchmark);
    let settings = VARIANTS.replace("\"suite\"", "\"built-in\"");
    let table = QUALITY.replace("\"run\"", "\"benchmarks/stack_machine\"");
    workspace.write("oat-grade.toml", settings + &table);

    let run = |line: &str| {
        let mut shell = Command::new("sh");
        finish(shell.args(["-c", line]).current_dir(workspace.path(""))).stdout
    };
    run(
        "student/engine machine.oat -o machine && valgrind --tool=callgrind --dump-instr=yes \
         --compress-pos=no --callgrind-out-file=profile ./machine",
    );
    // The program's code is linked before the runtime's, whose first names start with `rt.`.
    let address = |hex: &str| u64::from_str_radix(hex.trim_start_matches("0x"), 16).unwrap();
    let runtime = address(&run("nm -n machine | grep -F ' t rt.'")[..16]);
    let profile = workspace.read("profile");
    // The line after `calls=` is the cost of the callee.
    let own_costs = (profile.lines().zip(profile.lines().skip(1)))
        .filter(|(before, line)| line.starts_with("0x") && !before.starts_with("calls="))
        .map(|(_, line)| line.split(' ').collect::<Vec<_>>())
        .filter(|words| address(words[0]) < runtime);
    let executed: u64 = own_costs.map(|it| it[2].parse::<u64>().unwrap()).sum();

    assert!(executed > 1_000_000);
    assert_eq!(counts(&workspace, "")["executed"], executed);
}
