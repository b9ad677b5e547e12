//! Turns the syntax tree into [`Code`], resolving every name on the way.

mod expressions;
#[deny(clippy::wildcard_enum_match_arm)]
mod statements;

use rustc_hash::FxHashMap;

use super::code::{Code, Mark, Op, Operand, Register, Routine, Target};
use super::heap::{Cell, Value};
use crate::common::scopes::Scopes;
use crate::oat::ast::{Binding, Function, Program, ReturnType};
use crate::oat::builtins::Builtin;
use crate::oat::entry::gives_exit_code;

pub fn program(program: &Program, entry: &Function, is_watched: bool) -> Code {
    let mut lowering = Lowering {
        is_watched,
        ..Lowering::default()
    };
    lowering.declare_structs(program);
    for builtin in Builtin::ALL {
        lowering.bind_global(builtin.name(), Value::Builtin(builtin));
    }
    for (function, index) in program.functions().zip(0..) {
        lowering.bind_global(&function.name.name, Value::Function(index));
    }
    lowering.code.start = lowering.routine(|l| l.start(program, entry));
    for function in program.functions() {
        let routine = lowering.routine(|l| l.function(function));
        lowering.code.functions.push(routine);
    }
    lowering.code
}

#[derive(Clone, Copy)]
enum Global {
    Function(Operand),
    /// The operand is its cell.
    Variable(Operand),
}

#[derive(Default)]
struct Lowering<'a> {
    code: Code,
    is_watched: bool,
    /// The number of each struct, and how many fields it has.
    structs: FxHashMap<&'a str, (u32, u32)>,
    field_names: FxHashMap<&'a str, u32>,
    globals: FxHashMap<&'a str, Global>,
    locals: Scopes<&'a str, Register>,
    registers_in_use: u32,
    most_registers: u32,
}

impl<'a> Lowering<'a> {
    fn declare_structs(&mut self, program: &'a Program) {
        for (declared, shape) in program.structs().zip(0..) {
            let size = declared.fields.len() as u32;
            self.structs.insert(&declared.name.name, (shape, size));
            for (field, position) in declared.fields.iter().zip(0..) {
                let name = self.field_name(&field.name.name);
                self.code.fields.insert((shape, name), position);
            }
        }
    }

    fn field_name(&mut self, name: &'a str) -> u32 {
        let unused = self.field_names.len() as u32;
        *self.field_names.entry(name).or_insert(unused)
    }

    fn bind_global(&mut self, name: &'a str, value: Value) {
        let global = match value {
            Value::Cell(_) => Global::Variable(self.constant(value)),
            _ => Global::Function(self.constant(value)),
        };
        self.globals.insert(name, global);
    }

    fn start(&mut self, program: &'a Program, entry: &'a Function) {
        // One register for each parameter, and the first also takes the result.
        let first = self.register();
        for _ in entry.params.iter().skip(1) {
            self.register();
        }
        for Binding { name, value } in program.globals() {
            let cell = Value::Cell(self.code.globals as Cell);
            self.code.globals += 1;
            self.scoped(|l| {
                let (cell, value) = (l.constant(cell), l.operand(value));
                l.emit(Op::Store { cell, value });
            });
            self.bind_global(&name.name, cell);
        }
        let index = program.functions().take_while(|f| f.name != entry.name);
        let callee = self.constant(Value::Function(index.count() as u32));
        self.emit(Op::Call {
            result: first,
            callee,
            first,
            count: entry.params.len() as u32,
        });
        let exit = match gives_exit_code(entry) {
            true => Operand::Register(first),
            false => self.constant(Value::Int(0)),
        };
        self.emit(Op::Return(exit));
    }

    fn function(&mut self, function: &'a Function) {
        for param in &function.params {
            let register = self.register();
            self.locals.bind(&param.name.name, register);
        }
        self.block(&function.body);
        // Only v1 lets control get here.
        let result = match &function.result.ty {
            ReturnType::Void => self.constant(Value::Null),
            ReturnType::Value(ty) => {
                self.mark(Mark::NoResult);
                self.default_value(ty)
            }
        };
        self.emit(Op::Return(result));
    }

    fn routine(&mut self, lower: impl FnOnce(&mut Self)) -> Routine {
        let entry = self.here();
        self.most_registers = 0;
        self.scoped(lower);
        let registers = self.most_registers;
        Routine { entry, registers }
    }

    /// Runs `lower`, then forgets the locals that it bound and frees the registers that it took.
    fn scoped(&mut self, lower: impl FnOnce(&mut Self)) {
        let (locals, registers) = (self.locals.mark(), self.registers_in_use);
        lower(self);
        self.locals.restore(locals);
        self.registers_in_use = registers;
    }

    fn register(&mut self) -> Register {
        self.registers_in_use += 1;
        self.most_registers = self.most_registers.max(self.registers_in_use);
        self.registers_in_use - 1
    }

    fn constant(&mut self, value: Value) -> Operand {
        self.code.constants.push(value);
        Operand::Constant(self.code.constants.len() as u32 - 1)
    }

    fn here(&self) -> Target {
        self.code.ops.len() as Target
    }

    fn emit(&mut self, op: Op) {
        self.code.ops.push(op);
    }

    /// Emits the operation `leap`, whose target is the end of what `lower` then emits.
    fn over<T>(
        &mut self,
        leap: impl FnOnce(Target) -> Op,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let position = self.code.ops.len();
        self.emit(Op::Stuck);
        let lowered = lower(self);
        self.code.ops[position] = leap(self.here());
        lowered
    }

    /// Runs `body` and goes back to `start`, unless `condition` is false.
    fn loop_back(&mut self, start: Target, condition: Operand, body: impl FnOnce(&mut Self)) {
        let round = |l: &mut Self| {
            body(l);
            l.emit(Op::Jump(start));
        };
        self.over(|end| Op::JumpUnless(condition, end), round);
    }

    fn mark(&mut self, mark: Mark) {
        if self.is_watched {
            self.emit(Op::Watch(mark));
        }
    }

    /// Lowers a group of [siblings](Self::sibling).
    fn unordered<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.mark(Mark::Group);
        let lowered = lower(self);
        self.mark(Mark::EndGroup);
        lowered
    }

    /// Lowers what the specifications allow to run before or after the rest of its group.
    fn sibling<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        if !self.is_watched {
            return lower(self);
        }
        self.over(|end| Op::Watch(Mark::Sibling { end }), lower)
    }
}
