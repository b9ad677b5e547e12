//! What the suite cannot show: unspecified behaviour, and runs that do not end well.

use oat_reference::{Budget, Ending, Options, RunInput};

use crate::{function, interpret, program, recspl};

fn reading(stdin: &str) -> RunInput<'_> {
    RunInput {
        stdin: stdin.as_bytes(),
        watch_unspecified: true,
        ..RunInput::default()
    }
}

/// Reads a number, and counts up to it on the way back from as many calls.
fn counter() -> String {
    let commands = "if eq ( V_a , 0 ) then begin V_x = 0 ; end else begin \
        V_x = sub ( V_a , 1 ) ; V_x = F_f ( V_x , 0 , 0 ) ; V_x = add ( V_x , 1 ) ; end ; \
        return V_x ;";
    let main = "V_n < input ; V_n = F_f ( V_n , 0 , 0 ) ; print V_n ;";
    program(main, &function("num F_f", commands, ""))
}

#[test]
fn unspecified_behaviour_is_noticed() {
    const UNASSIGNED: &str = "variable read before it is assigned";
    const NO_RESULT: &str = "result of a function that did not return";
    for (commands, stdout, reason) in [
        ("print V_n ; print V_t ;", "0\n\n", UNASSIGNED),
        ("V_n = F_f ( 1 , 2 , 3 ) ; print V_n ;", "0\n", NO_RESULT),
        ("V_n = div ( 1 , 3 ) ;", "", "precision of a number"),
        ("print -2.5 ;", "-2.5\n", "format of a printed number"),
        ("print 1000000 ;", "1000000\n", "format of a printed number"),
    ] {
        let source = program(commands, &function("num F_f", "skip ;", ""));
        let (execution, printed) = interpret(&source, reading(""));
        assert_eq!((execution.ending, &*printed), (Ending::Exit(0), stdout));
        assert_eq!(execution.unspecified, [reason].into(), "{commands}");
    }
}

#[test]
fn a_local_does_not_keep_its_value_from_an_earlier_call() {
    let source = program(
        "F_f ( 1 , 2 , 3 ) ; F_f ( 1 , 2 , 3 ) ;",
        &function("void F_f", "print V_x ; V_x = 5 ;", ""),
    );
    assert_eq!(interpret(&source, reading("")).1, "0\n0\n");
}

#[test]
fn a_meaningless_step_stops_the_program() {
    for (command, stdin, reason) in [
        ("V_n = div ( 1 , 0 ) ;", "", "division by zero"),
        (
            "V_n = sqrt ( -1 ) ;",
            "",
            "square root of a negative number",
        ),
        ("V_n < input ;", " \n", "no input is left"),
        ("V_n < input ;", "nan", "the input is not a number"),
    ] {
        let source = program(&format!("print 1 ; {command} print 2 ;"), "");
        let (execution, printed) = interpret(&source, reading(stdin));
        let (message, exit) = (reason.to_owned(), 3);
        assert_eq!(execution.ending, Ending::RuntimeError { message, exit });
        assert_eq!((execution.unspecified, &*printed), ([reason].into(), "1\n"));
    }
}

#[test]
fn zero_is_printed_without_a_sign() {
    let source = program("V_n = mul ( -1 , 0 ) ; print V_n ;", "");
    assert_eq!(interpret(&source, reading("")).1, "0\n");
}

#[test]
fn deep_recursion_works_but_is_not_portable() {
    let (shallow, printed) = interpret(&counter(), reading("9\r\n"));
    assert_eq!((shallow.unspecified.len(), &*printed), (0, "9\n"));
    let (deep, printed) = interpret(&counter(), reading("200000"));
    assert_eq!(printed, "200000\n");
    assert_eq!(deep.unspecified, ["deep recursion"].into());
}

#[test]
fn endless_recursion_ends_with_the_budget_or_the_depth() {
    let endless = reading("-1");
    let budget = Some(Budget { steps: 1000 });
    let ending = |input| interpret(&counter(), input).0.ending;
    let short_of_steps = ending(RunInput { budget, ..endless });
    assert_eq!(short_of_steps, Ending::Exhausted("steps"));
    assert_eq!(ending(endless), Ending::Exhausted("stack"));
}

#[test]
fn a_full_stdout_ends_the_program() {
    let (source, mut full) = (program("print 1 ;", ""), &mut [][..]);
    let (options, input) = (Options::default(), RunInput::default());
    let execution = recspl().interpret(source.as_bytes(), &options, &input, &mut full);
    assert_eq!(execution.unwrap().ending, Ending::OutputRefused);
}
