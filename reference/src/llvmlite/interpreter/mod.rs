//! Runs a program. Every value is 64 bits, as in compiled code, but memory knows its objects and
//! the types that were stored, so that the interpreter sees what the specification leaves open.

mod builtins;
mod machine;
mod memory;

use std::collections::BTreeSet;
use std::io::Write;

use self::machine::Machine;
use super::builtins::Builtin;
use super::code::{Datum, Operand, Program};
use crate::{Diagnostic, Ending, Execution, RunInput};

/// What a shell reports for a program that dies of a bad address.
const SEGMENTATION_FAULT: u8 = 128 + 11;

/// The result of a step, unless it ends the program.
type Ran<T = ()> = Result<T, Ending>;

pub fn run(
    program: &Program,
    input: &RunInput,
    stdout: &mut dyn Write,
) -> Result<Execution, Diagnostic> {
    let main = program.entry_point()?;
    check_externals(program)?;
    let mut machine = Machine::new(program, input, stdout);
    let Err(ending) = machine.run(main, input.args);
    let unspecified = match input.watch_unspecified {
        true => machine.memory.unspecified,
        false => BTreeSet::new(),
    };
    Ok(Execution {
        ending,
        unspecified,
    })
}

/// The interpreter has only the functions of [`Builtin`].
fn check_externals(program: &Program) -> Result<(), Diagnostic> {
    let is_unknown = |index: usize| program.externals[index].builtin.is_none();
    if !(0..program.externals.len()).any(is_unknown) {
        return Ok(());
    }
    let data = program.globals.iter().flat_map(|global| &global.data);
    let in_data = data.filter_map(|datum| match datum {
        Datum::Word(_, operand) => Some(*operand),
        Datum::Text(_) => None,
    });
    let blocks = program.functions.iter().flat_map(|it| &it.blocks);
    let in_code = blocks.flat_map(|block| {
        let operands = block.instructions.iter().map(|it| it.operation.operands());
        operands.flatten().chain(block.terminator.operand())
    });
    for operand in in_data.chain(in_code) {
        if let Operand::External(index) = operand
            && is_unknown(index)
        {
            let external = &program.externals[index];
            let message = format!("the interpreter does not have `@{}`", external.name);
            return Err(Diagnostic::unsupported(external.span, message));
        }
    }
    Ok(())
}

/// What a pointer to a function points to.
#[derive(Clone, Copy)]
enum Callee {
    Defined(usize),
    Builtin(Builtin),
}

fn crash(message: &str) -> Ending {
    Ending::RuntimeError {
        message: message.into(),
        exit: SEGMENTATION_FAULT,
    }
}
