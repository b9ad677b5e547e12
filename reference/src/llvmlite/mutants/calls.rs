//! Mistakes in calls and in the calling convention.

use super::Fault::{Edit, Lacks, LacksUsage};
use super::edits::{Added, JUNK, after_each, each_call, spoil};
use super::{Entry, mistake};
use crate::llvmlite::code::{
    Call, Function, IN_REGISTERS, Kind, Operand, Operation, Operator, Program,
};
use crate::llvmlite::rules::Rule::*;
use crate::llvmlite::usages::{self, SMALL_FRAME};

#[rustfmt::skip]
pub const MISTAKES: &[Entry] = &[
    mistake("result-32-bits", CALL, "keeps only the low 32 bits of what a function of the program returns",
        Edit(narrow_results)),
    mistake("void-call-dropped", CALL_VOID, "drops a call of a void function of the program, as it has no result",
        Edit(|p| for block in p.functions.iter_mut().flat_map(|it| &mut it.blocks) {
            block.instructions.retain(|it| !matches!(&it.operation,
                Operation::Call(Call { callee: Operand::Function(_), signature, .. }) if signature.result.is_none()));
        })),
    mistake("no-indirect-calls", CALL_INDIRECT, "can only call a function by its name", Lacks(CALL_INDIRECT)),
    mistake("indirect-call-loses-argument", CALL_INDIRECT, "loads the callee into the register of the first argument",
        Edit(|p| each_call(p, |call| if let (Operand::Local(_), Some(first)) = (call.callee, call.arguments.first_mut()) { *first = JUNK }))),

    mistake("argument-registers-swapped", ARGS_REGISTERS, "passes the third argument in %rcx and the fourth in %rdx",
        Edit(|p| each_call(p, |call| if call.arguments.len() > 3 { call.arguments.swap(2, 3) }))),
    mistake("stack-arguments-reversed", ARGS_STACK, "pushes the arguments after the sixth from left to right",
        Edit(|p| each_call(p, |call| reverse_after_sixth(&mut call.arguments)))),
    mistake("stack-order-reversed", ARGS_STACK, "reverses the arguments on the stack in both caller and callee",
        Edit(|p| {
            each_call(p, |call| reverse_after_sixth(&mut call.arguments));
            p.functions.iter_mut().for_each(|it| reverse_after_sixth(&mut it.parameters));
        })),
    mistake("padding-after-arguments", ARGS_STACK, "aligns the stack after it has pushed an odd number of arguments",
        Edit(|p| each_call(p, |call| if let Some(pushed) = call.arguments.get_mut(IN_REGISTERS..) && pushed.len() % 2 == 1 {
            pushed.rotate_right(1);
            pushed[0] = JUNK;
        }))),
    mistake("stack-arguments-not-freed", ARGS_FREED, "leaves the arguments of a call on the stack",
        Edit(|p| after_calls(p, |_, call, _| match call.arguments.len() {
            ..=IN_REGISTERS => Vec::new(),
            _ => vec![(None, Operation::GrowStack(16))],
        }))),
    mistake("parameter-registers-swapped", PARAMS_REGISTERS, "reads the fifth parameter from %r9 and the sixth from %r8",
        Edit(|p| p.functions.iter_mut().filter(|it| it.parameters.len() > 5).for_each(|it| it.parameters.swap(4, 5)))),
    mistake("stack-parameters-reversed", PARAMS_STACK, "reads the parameters after the sixth in reverse order",
        Edit(|p| p.functions.iter_mut().for_each(|it| reverse_after_sixth(&mut it.parameters)))),
    mistake("two-operands-in-memory", PARAMS_STACK, "copies a parameter from the stack to its slot with one `movq`, which does not assemble",
        LacksUsage(usages::STACK_PARAMETER_READ)),
    mistake("parameters-stay-in-registers", CALLER_SAVED, "leaves parameters in their registers, where a call overwrites them",
        Edit(|p| after_calls(p, |function, _, _| function.parameters.iter().take(IN_REGISTERS).copied().map(spoil).collect()))),
    mistake("local-not-saved-across-call", CALLER_SAVED, "keeps the last result before a call in a caller-saved register",
        Edit(lose_result_before_call)),
    mistake("rbx-as-scratch", CALLEE_SAVED, "uses %rbx for arithmetic without saving it",
        Edit(|p| clobber_in(p, 0, |it| matches!(it, Operation::Binary(..))))),
    mistake("r12-as-scratch", CALLEE_SAVED, "uses %r12 for `getelementptr` without saving it",
        Edit(|p| clobber_in(p, 2, |it| matches!(it, Operation::Gep(..))))),
    mistake("frame-of-fixed-size", FRAME, "reserves 16 slots, so that a call overwrites the later ones",
        Edit(|p| after_calls(p, |function, _, result| {
            (SMALL_FRAME..function.slots).filter(|&slot| Some(slot) != result).map(spoil).collect()
        }))),
    mistake("alloca-misaligns-stack", STACK_ALIGNED, "takes 8 bytes for an `alloca`, and does not realign the stack",
        Edit(|p| after_each(p, |_, it| match it.operation {
            Operation::Alloca(_) => vec![(None, Operation::GrowStack(8))],
            _ => Vec::new(),
        }))),
];

fn reverse_after_sixth<T>(items: &mut [T]) {
    items.get_mut(IN_REGISTERS..).unwrap_or_default().reverse();
}

/// `more` is given the function, the call and the slot of its result.
fn after_calls(program: &mut Program, more: impl Fn(&Function, &Call, Option<usize>) -> Added) {
    after_each(program, |function, it| match &it.operation {
        Operation::Call(call) => more(function, call, it.result),
        _ => Vec::new(),
    });
}

fn lose_result_before_call(program: &mut Program) {
    after_calls(program, |function, _, result| {
        let earlier = result.and_then(|slot| slot.checked_sub(1));
        let local = earlier.filter(|&slot| slot >= function.parameters.len());
        Vec::from_iter(local.map(spoil))
    });
}

fn narrow_results(program: &mut Program) {
    after_calls(program, |_, call, result| {
        match (call.callee, call.signature.result, result) {
            (Operand::Function(_), Some(Kind::Integer), Some(slot)) => {
                let mask = Operand::Integer(u32::MAX.into());
                vec![(
                    result,
                    Operation::Binary(Operator::And, Operand::Local(slot), mask),
                )]
            }
            _ => Vec::new(),
        }
    });
}

fn clobber_in(program: &mut Program, register: usize, is_faulty: fn(&Operation) -> bool) {
    after_each(program, |_, it| {
        let clobber = (None, Operation::Clobber(register));
        Vec::from_iter(is_faulty(&it.operation).then_some(clobber))
    });
}
