//! The stated limits hold under a cap of 4 GB on memory.

use oat_reference::limits::{MAX_SOURCE_BYTES, STACK_BYTES};

use super::{Ran, Scratch, program};

const CAP_KIB: usize = 4_000_000;

fn capped(source: String, kib: usize, flags: &str) -> Ran {
    let line = format!("ulimit -v {kib}; exec \"$0\" {flags} p.oat >/dev/null");
    Scratch::with(source).run("/bin/sh", &["-c", &line, env!("CARGO_BIN_EXE_oat-ref")])
}

/// No source that we know takes more memory for each byte. A part of the size gets that part of
/// the cap, beside the stack.
#[test]
fn the_densest_source_fits() {
    const PARTS: usize = 16;
    let statement = format!("{}x;", "!".repeat(998));
    let body = statement.repeat(MAX_SOURCE_BYTES / PARTS / statement.len());
    let stack = STACK_BYTES >> 10;
    let source = format!("int main() {{ int x; x = 0; {body} return 0; }}");
    capped(source, stack + (CAP_KIB - stack) / PARTS, "--lang minic -S").assert_quiet_success();
}

#[test]
fn a_small_program_with_a_vast_derivation_is_refused() {
    let parameters = Vec::from_iter((0..1000).map(|it| format!("int p{it}"))).join(",");
    let function = format!("void f({parameters}) {{ return; }}");
    let source = program(&function, &format!("var g = f; {}", "g = f;".repeat(1100)));
    capped(source, CAP_KIB, "--derivation").assert_refused(2, "error[limit]");
}

#[test]
fn an_interpreter_that_is_refused_its_stack_says_so() {
    let source = program("int r(int n) { return r(n + 1) + 1; }", "var x = r(0);");
    let kib = (STACK_BYTES >> 10) + 200_000;
    capped(source, kib, "--interpret").assert_refused(2, "ran out of stack");
}
