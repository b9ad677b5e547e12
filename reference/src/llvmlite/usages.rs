//! The ways of using a rule that backends tend to treat as cases of their own. A program that has
//! a usage also uses its rule, which is how the rules of the calling convention are noticed.

use std::collections::BTreeSet;

use super::builtins::Builtin;
use super::code::{
    Call, Datum, Function, IN_REGISTERS, Index, Kind, Operand, Operation, Operator, Program,
    Terminator,
};
use super::rules::Rule;
use crate::Usage;

/// Beyond this many locals, an offset in the frame no longer fits in a byte.
pub const SMALL_FRAME: usize = 16;

macro_rules! usages {
    ($($name:ident: $rule:ident $clause:literal,)+) => {
        $(pub const $name: Usage = Usage { rule: Rule::$rule.id(), clause: $clause };)+
        pub const ALL: &[Usage] = &[$($name),+];
    };
}

usages! {
    NEGATIVE: OPERAND_LITERAL "a literal is negative",
    WIDE_COMPUTED: OPERAND_WIDE "arithmetic takes a literal of more than 32 bits",
    WIDE_COMPARED: OPERAND_WIDE "`icmp` takes a literal of more than 32 bits",
    WIDE_STORED: OPERAND_WIDE "a literal of more than 32 bits is stored",
    WIDE_PASSED: OPERAND_WIDE "a literal of more than 32 bits is passed in a register",
    WIDE_PUSHED: OPERAND_WIDE "a literal of more than 32 bits is passed on the stack",
    NULL_COMPARED: OPERAND_NULL "`null` is compared",
    NULL_STORED: OPERAND_NULL "`null` is stored",
    NULL_PASSED: OPERAND_NULL "`null` is passed",
    NULL_RETURNED: OPERAND_NULL "`null` is returned",
    GLOBAL_COMPARED: OPERAND_GLOBAL "the address of a global is compared",
    GLOBAL_STORED: OPERAND_GLOBAL "the address of a global is stored",
    GLOBAL_PASSED: OPERAND_GLOBAL "the address of a global is passed in a register",
    GLOBAL_PUSHED: OPERAND_GLOBAL "the address of a global is passed on the stack",
    GLOBAL_RETURNED: OPERAND_GLOBAL "the address of a global is returned",
    SHL_BY_LOCAL: SHL "the count of `shl` is a local",
    LSHR_BY_LOCAL: LSHR "the count of `lshr` is a local",
    ASHR_BY_LOCAL: ASHR "the count of `ashr` is a local",
    BOOLEAN_COMPARED: ICMP_RESULT "two values of the type i1 are compared",
    BOOLEAN_COMBINED: ICMP_RESULT "the result of `icmp` goes into `and`, `or` or `xor`",
    BOOLEAN_STORED: ICMP_RESULT "the result of `icmp` is stored",
    BOOLEAN_PASSED: ICMP_RESULT "the result of `icmp` is passed or returned",
    SEVERAL_ALLOCAS: ALLOCA "a function has more than one `alloca`",
    ALLOCA_AND_CALL: ALLOCA "a function has an `alloca` and makes a call",
    LATE_ALLOCA: ALLOCA_FRESH "an `alloca` is outside the entry block",
    LOAD_OF_GLOBAL: LOAD "`load` names a global",
    LOAD_THROUGH_LOCAL: LOAD "`load` goes through a local pointer",
    POINTER_LOADED: LOAD "a pointer is loaded",
    STORE_TO_GLOBAL: STORE "`store` writes to a global that it names",
    STORE_THROUGH_LOCAL: STORE "`store` goes through a local pointer",
    CAST_OF_CONSTANT: BITCAST "`bitcast` takes a global or `null`",
    GEP_OF_GLOBAL: GEP_BASE "the base of `getelementptr` is a global",
    GEP_OF_LOCAL: GEP_BASE "the base of `getelementptr` is a local",
    VARIABLE_FIRST: GEP_VARIABLE "the first index of `getelementptr` is a local",
    VARIABLE_ELEMENT: GEP_VARIABLE "an array is indexed by a local",
    LATER_FIELD: GEP_FIELD "a field other than the first is picked",
    UNSIZED_ARRAY: GEP_ELEMENT "an array of length 0 is indexed",
    LARGE_ELEMENTS: GEP_ELEMENT "an array of structs or arrays is indexed",
    WIDE_INITIALIZER: INIT_INTEGER "a global starts as a number of more than 32 bits",
    CONSTANT_CONDITION: CBR "a branch tests a literal",
    FOREIGN_CONDITION: CBR "a branch tests something other than the `icmp` just before it",
    BACKWARD_JUMP: BR "`br` goes back to an earlier block",
    RESULT_IGNORED: CALL "the result of a call is not named",
    OWN_VOID_CALL: CALL_VOID "one of its own void functions is called",
    INDIRECT_WITH_ARGUMENTS: CALL_INDIRECT "a call through a pointer has arguments",
    FEW_ARGUMENTS: ARGS_REGISTERS "a call has arguments",
    LATE_REGISTER_ARGUMENTS: ARGS_REGISTERS "a call has four or more arguments",
    REGISTERS_TO_C: ARGS_REGISTERS "a C function is given four or more arguments",
    STACK_ARGUMENTS: ARGS_STACK "a call has more than six arguments",
    SEVERAL_STACK_ARGUMENTS: ARGS_STACK "a call has more than seven arguments",
    STACK_TO_C: ARGS_STACK "a C function is given more than six arguments",
    GROWTH_MEASURED: ARGS_FREED "the stack is measured in each round of a loop",
    PARAMETER_READ: PARAMS_REGISTERS "a function reads one of its first six parameters",
    REGISTERS_FROM_C: PARAMS_REGISTERS "C calls a function with six or more arguments",
    STACK_PARAMETER_READ: PARAMS_STACK "a function reads a parameter after its sixth",
    STACK_FROM_C: PARAMS_STACK "C calls a function with more than six arguments",
    LIVE_ACROSS_CALL: CALLER_SAVED "a local is set before a call and read after it",
    REGISTERS_CHECKED: CALLEE_SAVED "C checks the registers that a function must preserve",
    RECURSION: FRAME "a function calls itself",
    LARGE_FRAME: FRAME "a function has more than 16 locals",
}

pub fn find(program: &Program) -> BTreeSet<Usage> {
    let mut finder = Finder {
        program,
        found: BTreeSet::new(),
        comparisons: Vec::new(),
    };
    for (index, function) in program.functions.iter().enumerate() {
        finder.function(index, function);
    }
    let mut data = program.globals.iter().flat_map(|global| &global.data);
    let is_wide = |datum: &Datum| matches!(datum, Datum::Word(_, value) if value.is_wide());
    finder.note(WIDE_INITIALIZER, data.any(is_wide));
    finder.found
}

struct Finder<'a> {
    program: &'a Program,
    found: BTreeSet<Usage>,
    /// For each local of the current function, whether an `icmp` sets it.
    comparisons: Vec<bool>,
}

impl Finder<'_> {
    fn note(&mut self, usage: Usage, is_there: bool) {
        self.found.extend(is_there.then_some(usage));
    }

    fn function(&mut self, index: usize, function: &Function) {
        self.comparisons = vec![false; function.slots];
        let mut allocas = 0;
        for instruction in function.instructions() {
            match (&instruction.operation, instruction.result) {
                (Operation::Compare(..), Some(slot)) => self.comparisons[slot] = true,
                (Operation::Alloca(_), _) => allocas += 1,
                (Operation::Call(call), result) => {
                    self.note(RECURSION, call.callee == Operand::Function(index));
                    self.note(
                        RESULT_IGNORED,
                        call.signature.result.is_some() && result.is_none(),
                    );
                }
                _ => {}
            }
        }
        self.note(SEVERAL_ALLOCAS, allocas > 1);
        self.note(ALLOCA_AND_CALL, allocas > 0 && function.calls().count() > 0);
        self.note(LARGE_FRAME, function.slots > SMALL_FRAME);
        self.reads(function);

        for (number, block) in function.blocks.iter().enumerate() {
            for instruction in &block.instructions {
                self.operation(&instruction.operation, number);
            }
            let last_result = block.instructions.last().and_then(|it| it.result);
            self.terminator(block.terminator, number, last_result.map(Operand::Local));
        }
    }

    /// What is read, and whether a call stands in the text between its definition and the read.
    fn reads(&mut self, function: &Function) {
        let (mut calls, mut calls_before) = (0, vec![0; function.slots]);
        for block in &function.blocks {
            let instructions = block
                .instructions
                .iter()
                .map(|it| (it.operation.operands(), Some(it)));
            let terminator = (Vec::from_iter(block.terminator.operand()), None);
            for (operands, instruction) in instructions.chain([terminator]) {
                for operand in operands {
                    self.note(
                        NEGATIVE,
                        !operand.is_wide() && matches!(operand, Operand::Integer(..0)),
                    );
                    if let Operand::Local(slot) = operand {
                        let is_parameter = slot < function.parameters.len();
                        self.note(PARAMETER_READ, is_parameter && slot < IN_REGISTERS);
                        self.note(STACK_PARAMETER_READ, is_parameter && slot >= IN_REGISTERS);
                        self.note(LIVE_ACROSS_CALL, calls_before[slot] < calls);
                    }
                }
                let Some(instruction) = instruction else {
                    continue;
                };
                calls += usize::from(matches!(instruction.operation, Operation::Call(_)));
                if let Some(slot) = instruction.result {
                    calls_before[slot] = calls;
                }
            }
        }
    }

    fn operation(&mut self, operation: &Operation, block: usize) {
        match *operation {
            Operation::Binary(operator, a, b) => {
                self.note(WIDE_COMPUTED, a.is_wide() || b.is_wide());
                self.note(
                    BOOLEAN_COMBINED,
                    self.is_comparison(a) || self.is_comparison(b),
                );
                self.note(SHL_BY_LOCAL, operator == Operator::Shl && is_local(b));
                self.note(LSHR_BY_LOCAL, operator == Operator::Lshr && is_local(b));
                self.note(ASHR_BY_LOCAL, operator == Operator::Ashr && is_local(b));
            }
            Operation::Compare(_, kind, a, b) => {
                self.note(BOOLEAN_COMPARED, kind == Kind::Boolean);
                self.constant(a, WIDE_COMPARED, NULL_COMPARED, GLOBAL_COMPARED);
                self.constant(b, WIDE_COMPARED, NULL_COMPARED, GLOBAL_COMPARED);
            }
            Operation::Alloca(_) => self.note(LATE_ALLOCA, block > 0),
            Operation::Load(kind, address) => {
                self.by_address(address, LOAD_OF_GLOBAL, LOAD_THROUGH_LOCAL);
                self.note(POINTER_LOADED, kind == Kind::Pointer);
            }
            Operation::Store(_, value, address) => {
                self.by_address(address, STORE_TO_GLOBAL, STORE_THROUGH_LOCAL);
                self.constant(value, WIDE_STORED, NULL_STORED, GLOBAL_STORED);
                self.note(BOOLEAN_STORED, self.is_comparison(value));
            }
            Operation::Call(ref call) => self.call(call),
            Operation::Bitcast(pointer) => self.note(CAST_OF_CONSTANT, !is_local(pointer)),
            Operation::Gep(base, ref path) => {
                self.by_address(base, GEP_OF_GLOBAL, GEP_OF_LOCAL);
                path.iter().for_each(|&index| self.index(index));
            }
            Operation::GrowStack(_) | Operation::Clobber(_) => {}
        }
    }

    fn index(&mut self, index: Index) {
        match index {
            Index::First { index, .. } => self.note(VARIABLE_FIRST, is_local(index)),
            Index::Element {
                index,
                length,
                size,
            } => {
                self.note(LARGE_ELEMENTS, size > 8);
                self.note(VARIABLE_ELEMENT, is_local(index));
                self.note(UNSIZED_ARRAY, length == 0);
            }
            Index::Field { number, .. } => self.note(LATER_FIELD, number > 0),
        }
    }

    fn call(&mut self, call: &Call) {
        let count = call.arguments.len();
        let is_own = !matches!(call.callee, Operand::External(_));
        self.note(OWN_VOID_CALL, is_own && call.signature.result.is_none());
        self.note(FEW_ARGUMENTS, count > 0);
        self.note(LATE_REGISTER_ARGUMENTS, count > 3);
        self.note(STACK_ARGUMENTS, count > IN_REGISTERS);
        self.note(SEVERAL_STACK_ARGUMENTS, count > IN_REGISTERS + 1);
        self.note(INDIRECT_WITH_ARGUMENTS, count > 0 && is_local(call.callee));
        for (position, &argument) in call.arguments.iter().enumerate() {
            self.note(BOOLEAN_PASSED, self.is_comparison(argument));
            match position {
                ..IN_REGISTERS => self.constant(argument, WIDE_PASSED, NULL_PASSED, GLOBAL_PASSED),
                _ => self.constant(argument, WIDE_PUSHED, NULL_PASSED, GLOBAL_PUSHED),
            }
        }
        let Operand::External(external) = call.callee else {
            return;
        };
        self.note(REGISTERS_TO_C, count > 3);
        self.note(STACK_TO_C, count > IN_REGISTERS);
        match self.program.externals[external].builtin {
            Some(Builtin::CallWith(count)) => {
                self.note(REGISTERS_FROM_C, true);
                self.note(STACK_FROM_C, count > IN_REGISTERS);
            }
            Some(Builtin::CheckSaved) => self.note(REGISTERS_CHECKED, true),
            Some(Builtin::StackGrowth) => self.note(GROWTH_MEASURED, true),
            _ => {}
        }
    }

    fn terminator(&mut self, terminator: Terminator, block: usize, last_result: Option<Operand>) {
        match terminator {
            Terminator::Return(None) => {}
            Terminator::Return(Some(value)) => {
                self.note(NULL_RETURNED, value == Operand::Null);
                self.note(
                    GLOBAL_RETURNED,
                    matches!(value, Operand::Global(_) | Operand::Function(_)),
                );
                self.note(BOOLEAN_PASSED, self.is_comparison(value));
            }
            Terminator::Jump(target) => self.note(BACKWARD_JUMP, target <= block),
            Terminator::Branch(condition, ..) => {
                let is_fresh = self.is_comparison(condition) && last_result == Some(condition);
                self.note(CONSTANT_CONDITION, !is_local(condition));
                self.note(FOREIGN_CONDITION, !is_fresh);
            }
        }
    }

    /// The three kinds of constant that need more than a plain `movq`, or that backends forget.
    fn constant(&mut self, operand: Operand, wide: Usage, null: Usage, global: Usage) {
        self.note(wide, operand.is_wide());
        self.note(null, operand == Operand::Null);
        self.note(
            global,
            matches!(operand, Operand::Global(_) | Operand::Function(_)),
        );
    }

    fn by_address(&mut self, address: Operand, global: Usage, local: Usage) {
        self.note(global, matches!(address, Operand::Global(_)));
        self.note(local, is_local(address));
    }

    fn is_comparison(&self, operand: Operand) -> bool {
        matches!(operand, Operand::Local(slot) if self.comparisons[slot])
    }
}

fn is_local(operand: Operand) -> bool {
    matches!(operand, Operand::Local(_))
}
