//! Ways to go over a program and change it.

use crate::llvmlite::code::{
    Call, Datum, Function, Index, Instruction, Operand, Operation, Program, Slot, Terminator,
};

/// What a slot holds once something has overwritten it.
pub const JUNK: Operand = Operand::Integer(-0x5555_5556);

pub fn each_operation(program: &mut Program, edit: impl Fn(&mut Operation)) {
    let blocks = program.functions.iter_mut().flat_map(|it| &mut it.blocks);
    let instructions = blocks.flat_map(|block| &mut block.instructions);
    instructions.for_each(|it| edit(&mut it.operation));
}

pub fn each_terminator(program: &mut Program, edit: impl Fn(&mut Terminator)) {
    let blocks = program.functions.iter_mut().flat_map(|it| &mut it.blocks);
    blocks.for_each(|block| edit(&mut block.terminator));
}

pub fn each_operand(program: &mut Program, edit: impl Fn(&mut Operand)) {
    each_operation(program, |it| it.operands_mut().into_iter().for_each(&edit));
    each_terminator(program, |it| it.operand_mut().into_iter().for_each(&edit));
}

pub fn each_call(program: &mut Program, edit: impl Fn(&mut Call)) {
    each_operation(program, |operation| {
        if let Operation::Call(call) = operation {
            edit(call);
        }
    });
}

pub fn each_path(program: &mut Program, edit: impl Fn(&mut Vec<Index>)) {
    each_operation(program, |operation| {
        if let Operation::Gep(_, path) = operation {
            edit(path);
        }
    });
}

pub fn each_index(program: &mut Program, edit: impl Fn(&mut Index)) {
    each_path(program, |path| path.iter_mut().for_each(&edit));
}

pub fn each_datum(program: &mut Program, edit: impl Fn(&mut Datum)) {
    let data = program.globals.iter_mut().flat_map(|it| &mut it.data);
    data.for_each(edit);
}

/// Operations that a mutant adds, each with the slot that it sets.
pub type Added = Vec<(Option<Slot>, Operation)>;

/// Puts what `more` gives after each instruction.
pub fn after_each(program: &mut Program, more: impl Fn(&Function, &Instruction) -> Added) {
    for function in &mut program.functions {
        for mut block in std::mem::take(&mut function.blocks) {
            for instruction in std::mem::take(&mut block.instructions) {
                let (added, span) = (more(function, &instruction), instruction.span);
                block.instructions.push(instruction);
                let added = added.into_iter().map(|(result, operation)| Instruction {
                    result,
                    operation,
                    span,
                });
                block.instructions.extend(added);
            }
            function.blocks.push(block);
        }
    }
}

pub fn spoil(slot: Slot) -> (Option<Slot>, Operation) {
    (Some(slot), Operation::Bitcast(JUNK))
}
