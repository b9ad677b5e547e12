//! Mistakes in memory, in `getelementptr`, in the sizes of types and in initializers.

use super::Fault::{Edit, Lacks, LacksUsage, Size};
use super::edits::{JUNK, after_each, each_datum, each_index, each_path, spoil};
use super::{Entry, mistake};
use crate::llvmlite::code::{Datum, Index, Kind, Operand, Operation, Operator, Program, WORD};
use crate::llvmlite::rules::Rule::*;
use crate::llvmlite::syntax::ast::Type;
use crate::llvmlite::usages;

#[rustfmt::skip]
pub const MISTAKES: &[Entry] = &[
    mistake("allocas-overlap", ALLOCA, "gives every `alloca` of a block the same address", Edit(overlap_allocas)),
    mistake("alloca-once-per-call", ALLOCA_FRESH, "gives an `alloca` in a loop the same slot each time", Edit(hoist_allocas)),
    mistake("load-32-bits", LOAD, "loads only the low 32 bits of an integer",
        Edit(|p| after_each(p, |_, it| match (&it.operation, it.result) {
            (Operation::Load(Kind::Integer, _), Some(slot)) => {
                let mask = Operand::Integer(u32::MAX.into());
                vec![(Some(slot), Operation::Binary(Operator::And, Operand::Local(slot), mask))]
            }
            _ => Vec::new(),
        }))),
    mistake("no-store-to-global", STORE, "stores only through local pointers", LacksUsage(usages::STORE_TO_GLOBAL)),
    mistake("bitcast-sets-nothing", BITCAST, "emits nothing for `bitcast`, so that its result is never set",
        Edit(|p| after_each(p, |_, it| match (&it.operation, it.result) {
            (Operation::Bitcast(_), Some(slot)) => vec![spoil(slot)],
            _ => Vec::new(),
        }))),
    mistake("no-named-simple-types", NAMED_TYPE, "does not look up a name that stands for a simple type", Lacks(NAMED_TYPE)),

    mistake("gep-of-globals-only", GEP_BASE, "takes only a global as the base of `getelementptr`", LacksUsage(usages::GEP_OF_LOCAL)),
    mistake("gep-skips-first-index", GEP_FIRST, "takes the first index to be 0",
        Edit(|p| each_index(p, |it| if let Index::First { size, .. } = it { *size = 0 }))),
    mistake("gep-first-index-by-words", GEP_FIRST, "multiplies the first index by 8, whatever the type",
        Edit(|p| each_index(p, |it| if let Index::First { size, .. } = it { *size = WORD }))),
    mistake("gep-field-by-words", GEP_FIELD, "takes every earlier field to have 8 bytes",
        Edit(|p| each_index(p, |it| if let Index::Field { number, offset } = it { *offset = *number * WORD }))),
    mistake("gep-element-by-words", GEP_ELEMENT, "takes every element of an array to have 8 bytes",
        Edit(|p| each_index(p, |it| if let Index::Element { size, .. } = it { *size = WORD }))),
    mistake("gep-checks-length", GEP_ELEMENT, "refuses to index an array of length 0", LacksUsage(usages::UNSIZED_ARRAY)),
    mistake("gep-constant-indices-only", GEP_VARIABLE, "cannot index by a local", Lacks(GEP_VARIABLE)),
    mistake("gep-two-indices-only", GEP_NESTED, "ignores every index after the second", Edit(|p| each_path(p, |path| path.truncate(2)))),
    mistake("gep-ends-at-no-aggregate", GEP_ELEMENT, "takes the element at which a path ends to have 8 bytes, though it is an array or a struct",
        Edit(|p| each_path(p, |path| if let Some(Index::Element { size, .. }) = path.last_mut() { *size = WORD }))),
    mistake("gep-into-no-name", GEP_NAMED, "cannot index into a named type", Lacks(GEP_NAMED)),
    mistake("gep-of-no-named-pointer", GEP_NAMED_POINTER, "refuses a base whose pointer type is written as a name", Lacks(GEP_NAMED_POINTER)),

    mistake("boolean-has-no-size", SIZE_BOOLEAN, "gives i1 the size 0, like i8",
        Size(|ty, bytes| if let Type::I1 = ty { 0 } else { bytes })),
    mistake("pointer-has-four-bytes", SIZE_POINTER, "gives a pointer the size 4",
        Size(|ty, bytes| if let Type::Pointer(_) = ty { 4 } else { bytes })),
    mistake("struct-size-by-words", SIZE_STRUCT, "gives a struct 8 bytes for each field",
        Size(|ty, bytes| if let Type::Struct(fields) = ty { WORD * fields.len() as i64 } else { bytes })),
    mistake("array-size-by-words", SIZE_ARRAY, "gives an array 8 bytes for each element",
        Size(|ty, bytes| if let Type::Array(length, _) = ty { length.saturating_mul(WORD) } else { bytes })),
    mistake("name-has-eight-bytes", SIZE_NAMED, "gives every named type the size 8",
        Size(|ty, bytes| if let Type::Named(_) = ty { WORD } else { bytes })),

    mistake("initial-null-is-not-zero", INIT_NULL, "writes something else than 0 for `null` in a global",
        Edit(|p| each_datum(p, |it| if let Datum::Word(_, value @ Operand::Null) = it { *value = JUNK }))),
    mistake("initial-integer-truncated", INIT_INTEGER, "keeps only the low 32 bits of an integer in a global",
        Edit(|p| each_datum(p, |it| if let Datum::Word(_, Operand::Integer(n)) = it { *n = (*n as i32).into() }))),
    mistake("initial-address-is-null", INIT_GLOBAL, "writes 0 for an address in a global",
        Edit(|p| each_datum(p, |it| if let Datum::Word(Kind::Pointer, value) = it { *value = Operand::Null }))),
    mistake("string-loses-last-character", INIT_STRING, "ends a string one character early",
        Edit(|p| each_datum(p, |it| if let Datum::Text(bytes) = it && let [.., last, _] = &mut bytes[..] { *last = 0 }))),
    mistake("no-array-initializers", INIT_ARRAY, "cannot lay out an array in a global", Lacks(INIT_ARRAY)),
    mistake("no-struct-initializers", INIT_STRUCT, "cannot lay out a struct in a global", Lacks(INIT_STRUCT)),
    mistake("no-bitcast-initializers", INIT_BITCAST, "cannot compile `bitcast` in a global", Lacks(INIT_BITCAST)),
];

fn overlap_allocas(program: &mut Program) {
    for block in program.functions.iter_mut().flat_map(|it| &mut it.blocks) {
        let instructions = block.instructions.iter_mut();
        let mut allocas = instructions.filter(|it| matches!(it.operation, Operation::Alloca(_)));
        if let Some(first) = allocas.next().and_then(|it| it.result) {
            allocas.for_each(|it| it.operation = Operation::Bitcast(Operand::Local(first)));
        }
    }
}

fn hoist_allocas(program: &mut Program) {
    for function in &mut program.functions {
        let mut allocas = Vec::new();
        for block in &mut function.blocks {
            let instructions = &mut block.instructions;
            allocas.extend(
                instructions.extract_if(.., |it| matches!(it.operation, Operation::Alloca(_))),
            );
        }
        function.blocks[0].instructions.splice(..0, allocas);
    }
}
