//! Mistakes in operands, arithmetic, comparisons and terminators.

use std::mem::swap;

use super::Fault::{Edit, Lacks, LacksUsage};
use super::edits::{Added, JUNK, after_each, each_operand, each_operation, each_terminator};
use super::{Entry, mistake};
use crate::llvmlite::code::{
    Condition, Kind, Operand, Operation, Operator, Program, Slot, Terminator,
};
use crate::llvmlite::rules::Rule::*;
use crate::llvmlite::usages;

#[rustfmt::skip]
pub const MISTAKES: &[Entry] = &[
    mistake("literal-loses-sign", OPERAND_LITERAL, "loads a negative literal without extending its sign",
        Edit(|p| each_operand(p, |it| match *it {
            Operand::Integer(n) if !it.is_wide() => *it = Operand::Integer((n as u32).into()),
            _ => {}
        }))),
    mistake("wide-literal-truncated", OPERAND_WIDE, "keeps only the low 32 bits of a literal",
        Edit(|p| each_operand(p, |it| if let Operand::Integer(n) = it { *n = (*n as i32).into() }))),
    mistake("wide-literal-not-stored", OPERAND_WIDE, "cannot store a literal of more than 32 bits",
        LacksUsage(usages::WIDE_STORED)),
    mistake("wide-literal-not-pushed", OPERAND_WIDE, "cannot pass a wide literal on the stack",
        LacksUsage(usages::WIDE_PUSHED)),
    mistake("null-is-not-zero", OPERAND_NULL, "gives `null` another value than globals and C do",
        Edit(|p| each_operand(p, |it| if *it == Operand::Null { *it = JUNK }))),
    mistake("locals-share-a-slot", OPERAND_LOCAL, "has only 32 slots, and uses them again",
        Edit(share_slots)),
    mistake("unused-result-shares-register", OPERAND_LOCAL, "gives a result that is never read the register of the local before it",
        Edit(share_with_unread)),
    mistake("global-not-stored", OPERAND_GLOBAL, "cannot store the address of a global",
        LacksUsage(usages::GLOBAL_STORED)),
    mistake("global-not-returned", OPERAND_GLOBAL, "returns something else than a global's address",
        Edit(|p| each_terminator(p, |it| if let Terminator::Return(Some(value @ Operand::Global(_))) = it { *value = JUNK }))),
    mistake("no-function-operands", OPERAND_FUNCTION, "takes a function's name only as a callee",
        Lacks(OPERAND_FUNCTION)),

    mistake("add-is-or", ADD, "loses the carries of `add`", Edit(|p| replace(p, Operator::Add, Operator::Or))),
    mistake("sub-swapped", SUB, "subtracts the first operand from the second", Edit(|p| swap_operands(p, Operator::Sub))),
    mistake("mul-32-bits", MUL, "multiplies in 32 bits", Edit(narrow_products)),
    mistake("shl-swapped", SHL, "shifts the count of `shl` by the value", Edit(|p| swap_operands(p, Operator::Shl))),
    mistake("shl-by-literal-only", SHL, "cannot shift left by a local", LacksUsage(usages::SHL_BY_LOCAL)),
    mistake("shift-count-not-in-cl", SHL, "leaves the count of every shift by a local out of %cl",
        Edit(|p| each_operation(p, |it| match it {
            Operation::Binary(operator, _, count @ Operand::Local(_)) if operator.is_shift() => *count = Operand::Integer(0),
            _ => {}
        }))),
    mistake("lshr-keeps-sign", LSHR, "compiles `lshr` as `ashr`", Edit(|p| replace(p, Operator::Lshr, Operator::Ashr))),
    mistake("ashr-loses-sign", ASHR, "compiles `ashr` as `lshr`", Edit(|p| replace(p, Operator::Ashr, Operator::Lshr))),
    mistake("and-is-mul", AND, "compiles `and` as a product, which is right for 0 and 1", Edit(|p| replace(p, Operator::And, Operator::Mul))),
    mistake("or-is-xor", OR, "compiles `or` as `xor`", Edit(|p| replace(p, Operator::Or, Operator::Xor))),
    mistake("xor-is-sub", XOR, "compiles `xor` as a difference", Edit(|p| replace(p, Operator::Xor, Operator::Sub))),

    mistake("eq-is-sle", ICMP_EQ, "compiles `eq` as `sle`", Edit(|p| retest(p, Condition::Eq, Condition::Sle))),
    mistake("ne-is-sgt", ICMP_NE, "compiles `ne` as `sgt`", Edit(|p| retest(p, Condition::Ne, Condition::Sgt))),
    mistake("slt-is-sle", ICMP_SLT, "compiles `slt` as `sle`", Edit(|p| retest(p, Condition::Slt, Condition::Sle))),
    mistake("sle-is-slt", ICMP_SLE, "compiles `sle` as `slt`", Edit(|p| retest(p, Condition::Sle, Condition::Slt))),
    mistake("sgt-is-sge", ICMP_SGT, "compiles `sgt` as `sge`", Edit(|p| retest(p, Condition::Sgt, Condition::Sge))),
    mistake("sge-is-sgt", ICMP_SGE, "compiles `sge` as `sgt`", Edit(|p| retest(p, Condition::Sge, Condition::Sgt))),
    mistake("literal-first-negated", ICMP_SLT, "swaps the operands of an `icmp` that starts with a literal, and negates its condition",
        Edit(negate_literal_first)),
    mistake("icmp-result-over-operand", ICMP_RESULT, "sets the low byte of the register that holds the first operand of `icmp`",
        Edit(|p| after_each(p, |_, it| match (&it.operation, it.result) {
            (&Operation::Compare(_, Kind::Integer, first, _), Some(slot)) => keep_upper_bytes(slot, first),
            _ => Vec::new(),
        }))),
    mistake("icmp-sets-one-byte", ICMP_RESULT, "leaves the upper bytes of an `icmp` result as they were",
        Edit(|p| after_each(p, |_, it| match (&it.operation, it.result) {
            (Operation::Compare(..), Some(slot)) => {
                let upper = Operand::Integer((slot as i64 + 1) << 8);
                vec![(Some(slot), Operation::Binary(Operator::Or, Operand::Local(slot), upper))]
            }
            _ => Vec::new(),
        }))),

    mistake("ret-of-last-result", RET, "returns the last value that it computed, whichever local `ret` names",
        Edit(return_last_result)),
    mistake("no-ret-void", RET_VOID, "cannot compile `ret void`", Lacks(RET_VOID)),
    mistake("br-falls-through", BR, "lets a forward `br` fall into the next block", Edit(fall_through)),
    mistake("cbr-swapped", CBR, "takes the second label when the condition is 1",
        Edit(|p| each_terminator(p, |it| if let Terminator::Branch(_, then, otherwise) = it { swap(then, otherwise) }))),
    mistake("cbr-on-last-icmp", CBR, "branches on the block's last `icmp`, whichever condition is named",
        Edit(branch_on_last_comparison)),
    mistake("labels-not-local", LABELS, "cannot compile two functions that share a label", Lacks(LABELS)),
];

fn replace(program: &mut Program, old: Operator, new: Operator) {
    each_operation(program, |operation| match operation {
        Operation::Binary(operator, ..) if *operator == old => *operator = new,
        _ => {}
    });
}

fn swap_operands(program: &mut Program, of: Operator) {
    each_operation(program, |operation| match operation {
        Operation::Binary(operator, a, b) if *operator == of => swap(a, b),
        _ => {}
    });
}

fn retest(program: &mut Program, old: Condition, new: Condition) {
    each_operation(program, |operation| match operation {
        Operation::Compare(condition, Kind::Integer, ..) if *condition == old => *condition = new,
        _ => {}
    });
}

fn negate_literal_first(program: &mut Program) {
    each_operation(program, |operation| {
        if let Operation::Compare(condition, _, a @ Operand::Integer(_), b @ Operand::Local(_)) =
            operation
        {
            swap(a, b);
            *condition = match *condition {
                Condition::Slt => Condition::Sge,
                Condition::Sle => Condition::Sgt,
                Condition::Sgt => Condition::Sle,
                Condition::Sge => Condition::Slt,
                symmetric @ (Condition::Eq | Condition::Ne) => symmetric,
            };
        }
    });
}

/// Adds all but the low byte of `old` to the 0 or 1 in `slot`, with no other slot to work in.
fn keep_upper_bytes(slot: Slot, old: Operand) -> Added {
    let steps = [
        (Operator::Xor, old),
        (Operator::And, Operand::Integer(0xff)),
        (Operator::Xor, old),
    ];
    let step = |(operator, with)| Operation::Binary(operator, Operand::Local(slot), with);
    steps.map(|it| (Some(slot), step(it))).into()
}

fn share_with_unread(program: &mut Program) {
    for function in &mut program.functions {
        let mut is_read = vec![false; function.slots];
        let computed = function
            .instructions()
            .flat_map(|it| it.operation.operands());
        let last = function
            .blocks
            .iter()
            .filter_map(|it| it.terminator.operand());
        for operand in computed.chain(last) {
            if let Operand::Local(slot) = operand {
                is_read[slot] = true;
            }
        }
        let instructions = function
            .blocks
            .iter_mut()
            .flat_map(|it| &mut it.instructions);
        for slot in instructions.filter_map(|it| it.result.as_mut()) {
            *slot = slot.saturating_sub(usize::from(!is_read[*slot]));
        }
    }
}

fn narrow_products(program: &mut Program) {
    after_each(program, |_, it| match (&it.operation, it.result) {
        (Operation::Binary(Operator::Mul, ..), Some(slot)) => {
            let by_32 =
                |shift| Operation::Binary(shift, Operand::Local(slot), Operand::Integer(32));
            let shifts = [Operator::Shl, Operator::Ashr];
            shifts.map(|shift| (Some(slot), by_32(shift))).into()
        }
        _ => Vec::new(),
    });
}

fn share_slots(program: &mut Program) {
    const SLOTS: usize = 32;
    after_each(program, |_, it| match it.result {
        Some(slot @ SLOTS..) => {
            vec![(Some(slot % SLOTS), Operation::Bitcast(Operand::Local(slot)))]
        }
        _ => Vec::new(),
    });
}

fn return_last_result(program: &mut Program) {
    for block in program.functions.iter_mut().flat_map(|it| &mut it.blocks) {
        if let Terminator::Return(Some(Operand::Local(slot))) = &mut block.terminator {
            let last = block.instructions.iter().rev().find_map(|it| it.result);
            *slot = last.unwrap_or(*slot);
        }
    }
}

fn fall_through(program: &mut Program) {
    for function in &mut program.functions {
        for (number, block) in function.blocks.iter_mut().enumerate() {
            if let Terminator::Jump(target) = &mut block.terminator {
                *target = (number + 1).min(*target);
            }
        }
    }
}

fn branch_on_last_comparison(program: &mut Program) {
    for block in program.functions.iter_mut().flat_map(|it| &mut it.blocks) {
        let mut instructions = block.instructions.iter().rev();
        let last = instructions.find(|it| matches!(it.operation, Operation::Compare(..)));
        if let (Terminator::Branch(condition, ..), Some(slot)) =
            (&mut block.terminator, last.and_then(|it| it.result))
        {
            *condition = Operand::Local(slot);
        }
    }
}
