//! Nesting is limited and length is not. Neither overflows the stack.

use oat_reference::limits::MAX_NESTING;
use oat_reference::{Ending, RunInput};

use crate::{function, interpret, program, verdict};

/// Operations, branches and functions, each nested `depth` deep.
fn nested(depth: usize) -> [String; 3] {
    let wrap = |open: &str, core, close: &str| open.repeat(depth) + core + &close.repeat(depth);
    let opening = |index| function(&format!("void F_f{index}"), "", "").replace("}  end", "}");
    let functions = (0..depth).map(opening).collect::<String>() + &"end ".repeat(depth);
    let branches = wrap("if eq ( 1 , 1 ) then begin ", "", "end else begin end ; ");
    [
        program(&format!("V_n = {} ;", wrap("add ( 1 , ", "1", " )")), ""),
        program(&branches, ""),
        program("", &functions),
    ]
}

#[test]
fn the_deepest_programs_run() {
    for source in nested(MAX_NESTING) {
        let (execution, _) = interpret(&source, RunInput::default());
        assert_eq!(execution.ending, Ending::Exit(0));
    }
}

#[test]
fn deeper_ones_are_past_the_limit() {
    for source in nested(MAX_NESTING + 1) {
        assert_eq!(verdict(source), "limit");
    }
}

#[test]
fn lists_are_not_nesting() {
    let length = 2 * MAX_NESTING;
    let commands = "V_n = add ( V_n , 1 ) ; ".repeat(length);
    let functions = (0..length).map(|index| function(&format!("void F_f{index}"), "", ""));
    let source = program(
        &format!("V_n = 0 ; {commands} print V_n ;"),
        &functions.collect::<String>(),
    );
    let (_, printed) = interpret(&source, RunInput::default());
    assert_eq!(printed, format!("{length}\n"));
}
