//! Executes instructions. Calls are kept in a list, so deep recursion takes none of our own stack.

use std::convert::Infallible;
use std::io::Write;

use super::builtins::Observed;
use super::memory::{Cell, Memory, text_cells};
use super::{Callee, Ran};
use crate::llvmlite::code::{
    Block, Call, Condition, Datum, Function, Index, Kind, Operand, Operation, Operator, Program,
    Signature, Slot, Terminator, WORD,
};
use crate::{Ending, RunInput};

/// How many locals and calls may be live at once.
const MAX_STACK_WORDS: usize = 1 << 24;

pub struct Machine<'a> {
    program: &'a Program,
    pub memory: Memory,
    pub stdout: &'a mut dyn Write,
    pub observed: Observed,
    steps_left: u64,
    /// The addresses of the program's functions, externals and globals.
    functions: Vec<i64>,
    externals: Vec<i64>,
    globals: Vec<i64>,
    /// The locals of every call that has not returned, and what each has made with `alloca`.
    locals: Vec<i64>,
    allocas: Vec<i64>,
    callers: Vec<Frame<'a>>,
    frame: Frame<'a>,
    calls_made: u64,
}

/// One call of a function.
#[derive(Clone, Copy, Default)]
struct Frame<'a> {
    blocks: &'a [Block],
    /// The block, and the position in it, of the next instruction.
    next: (usize, usize),
    first_local: usize,
    first_alloca: usize,
    /// Tells this call from every other.
    serial: u64,
    stack_growth_at_entry: i64,
    on_return: OnReturn,
}

/// What happens with the result of a call.
#[derive(Clone, Copy, Default)]
pub struct OnReturn {
    /// The caller's local that gets it.
    pub result: Option<Slot>,
    pub checks_saved_registers: bool,
}

/// A point in a run at which every backend has the same amount of stack in use.
#[derive(Clone, Copy, PartialEq)]
pub struct Site {
    serial: u64,
    next: (usize, usize),
    allocas: usize,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, input: &RunInput, stdout: &'a mut dyn Write) -> Self {
        let mut memory = Memory::default();
        let functions = (0..program.functions.len()).map(Callee::Defined);
        let functions = functions.map(|it| memory.add_function(it)).collect();
        let externals = program.externals.iter().map(|it| it.builtin);
        let externals =
            externals.map(|it| it.map_or(0, |it| memory.add_function(Callee::Builtin(it))));
        Self {
            program,
            externals: externals.collect(),
            memory,
            stdout,
            observed: Observed::default(),
            steps_left: input.budget.map_or(u64::MAX, |budget| budget.steps),
            functions,
            globals: Vec::new(),
            locals: Vec::new(),
            allocas: Vec::new(),
            callers: Vec::new(),
            frame: Frame::default(),
            calls_made: 0,
        }
    }

    pub fn run(&mut self, main: usize, args: &[Vec<u8>]) -> Ran<Infallible> {
        self.initialize_globals()?;
        let arguments = [1 + args.len() as i64, self.argv(args)?];
        let program = self.program;
        self.enter(&program.functions[main], &arguments, OnReturn::default())?;
        loop {
            self.spend(1)?;
            let (block, position) = self.frame.next;
            let block = &self.frame.blocks[block];
            self.frame.next.1 += 1;
            match block.instructions.get(position) {
                Some(instruction) => self.execute(&instruction.operation, instruction.result)?,
                None => self.terminate(block.terminator)?,
            }
        }
    }

    /// Every global gets its address first, since an initializer may name any of them.
    fn initialize_globals(&mut self) -> Ran {
        let cells = |datum: &Datum| match datum {
            Datum::Word(..) => vec![Cell::Undefined],
            Datum::Text(bytes) => text_cells(bytes).collect(),
        };
        for global in &self.program.globals {
            let cells = global.data.iter().flat_map(cells).collect();
            self.globals.push(self.memory.allocate_cells(cells)?);
        }
        for (global, mut address) in self.program.globals.iter().zip(self.globals.clone()) {
            for datum in &global.data {
                if let Datum::Word(kind, operand) = *datum {
                    self.memory.store(kind, self.value(operand), address)?;
                }
                address += WORD * cells(datum).len() as i64;
            }
        }
        Ok(())
    }

    /// The program's own name is not specified, so it is memory that was never written.
    fn argv(&mut self, args: &[Vec<u8>]) -> Ran<i64> {
        let mut strings = vec![self.memory.allocate(1, Cell::Undefined)?];
        for arg in args {
            strings.push(self.memory.allocate_string(arg)?);
        }
        let pointers = strings.into_iter().chain([0]);
        let cells = pointers.map(|it| Cell::Value(Kind::Pointer, it));
        self.memory.allocate_cells(cells.collect())
    }

    fn execute(&mut self, operation: &Operation, result: Option<Slot>) -> Ran {
        let value = match *operation {
            Operation::Binary(operator, a, b) => {
                self.binary(operator, self.value(a), self.value(b))
            }
            Operation::Compare(condition, kind, a, b) => {
                self.compare(condition, kind, self.value(a), self.value(b))
            }
            Operation::Alloca(bytes) => {
                self.spend((bytes / WORD) as u64)?;
                let address = self.memory.allocate(bytes as u64, Cell::Undefined)?;
                self.allocas.push(address);
                address
            }
            Operation::Load(kind, address) => self.memory.load(kind, self.value(address))?,
            Operation::Store(kind, value, address) => {
                return self
                    .memory
                    .store(kind, self.value(value), self.value(address));
            }
            Operation::Call(ref call) => return self.call(call, result),
            Operation::Bitcast(pointer) => self.value(pointer),
            Operation::Gep(base, ref path) => self.gep(self.value(base), path),
            Operation::GrowStack(bytes) => {
                self.observed.stack_growth += bytes;
                0
            }
            Operation::Clobber(register) => {
                self.observed.lost_registers[register] = true;
                0
            }
        };
        self.set(result, value);
        Ok(())
    }

    /// Arithmetic wraps around, as in LLVM.
    fn binary(&mut self, operator: Operator, a: i64, b: i64) -> i64 {
        if operator.is_shift() && !(0..64).contains(&b) {
            self.memory.note("a shift by less than 0 or more than 63");
        }
        match operator {
            Operator::Add => a.wrapping_add(b),
            Operator::Sub => a.wrapping_sub(b),
            Operator::Mul => a.wrapping_mul(b),
            Operator::Shl => a.wrapping_shl(b as u32),
            Operator::Lshr => (a as u64).wrapping_shr(b as u32) as i64,
            Operator::Ashr => a.wrapping_shr(b as u32),
            Operator::And => a & b,
            Operator::Or => a | b,
            Operator::Xor => a ^ b,
        }
    }

    fn compare(&mut self, condition: Condition, kind: Kind, a: i64, b: i64) -> i64 {
        match kind {
            Kind::Pointer => self.memory.watch_comparison(a, b, condition.orders()),
            // True is 1 to the skeleton, and -1 to LLVM.
            Kind::Boolean if condition.orders() && a != b => {
                self.memory.note("the order of the two values of i1");
            }
            _ => {}
        }
        i64::from(match condition {
            Condition::Eq => a == b,
            Condition::Ne => a != b,
            Condition::Slt => a < b,
            Condition::Sle => a <= b,
            Condition::Sgt => a > b,
            Condition::Sge => a >= b,
        })
    }

    fn gep(&mut self, base: i64, path: &[Index]) -> i64 {
        let mut address = base;
        for &step in path {
            let (index, size) = step.factors();
            let count = self.value(index);
            // A constant out of this range is a contested point instead.
            if matches!(index, Operand::Local(_)) && !(0..=i32::MAX.into()).contains(&count) {
                self.memory.note("an index below 0, or of 2^31 or more");
            }
            // An array of length 0 stands for one of any length.
            if matches!(step, Index::Element { length, .. } if length > 0 && count >= length) {
                self.memory.note("an index past the end of its array");
            }
            address = address.wrapping_add(count.wrapping_mul(size));
        }
        self.memory.watch_step(base, address);
        address
    }

    fn call(&mut self, call: &Call, result: Option<Slot>) -> Ran {
        let arguments: Vec<_> = call.arguments.iter().map(|&it| self.value(it)).collect();
        let on_return = OnReturn {
            result,
            checks_saved_registers: false,
        };
        let callee = self.value(call.callee);
        self.call_pointer(callee, &call.signature, &arguments, on_return)
    }

    pub fn call_pointer(
        &mut self,
        pointer: i64,
        signature: &Signature,
        arguments: &[i64],
        on_return: OnReturn,
    ) -> Ran {
        const WRONG_TYPE: &str = "a call of a function at another type than its own";
        let fits = |callee: &Signature| {
            callee.parameters == signature.parameters
                && (signature.result.is_none() || callee.result == signature.result)
        };
        let program = self.program;
        match self.memory.function(pointer)? {
            Callee::Defined(index) => {
                let function = &program.functions[index];
                if !fits(&function.signature) {
                    self.memory.note(WRONG_TYPE);
                }
                self.enter(function, arguments, on_return)
            }
            Callee::Builtin(builtin) if fits(&builtin.signature()) => {
                self.call_builtin(builtin, arguments, on_return)
            }
            Callee::Builtin(_) => Err(self.memory.undefined(WRONG_TYPE)),
        }
    }

    fn enter(&mut self, function: &'a Function, arguments: &[i64], on_return: OnReturn) -> Ran {
        let first_local = self.locals.len();
        if first_local + function.slots + 8 * self.callers.len() > MAX_STACK_WORDS {
            return Err(Ending::Exhausted("call depth"));
        }
        self.locals.resize(first_local + function.slots, 0);
        for (slot, &argument) in function.parameters.iter().zip(arguments) {
            self.locals[first_local + slot] = argument;
        }
        self.calls_made += 1;
        let frame = Frame {
            blocks: &function.blocks,
            next: (0, 0),
            first_local,
            first_alloca: self.allocas.len(),
            serial: self.calls_made,
            stack_growth_at_entry: self.observed.stack_growth,
            on_return,
        };
        self.callers.push(std::mem::replace(&mut self.frame, frame));
        Ok(())
    }

    fn terminate(&mut self, terminator: Terminator) -> Ran {
        let target = match terminator {
            Terminator::Return(value) => return self.leave(value.map_or(0, |it| self.value(it))),
            Terminator::Jump(target) => target,
            Terminator::Branch(condition, then, _) if self.value(condition) & 1 == 1 => then,
            Terminator::Branch(_, _, otherwise) => otherwise,
        };
        self.frame.next = (target, 0);
        Ok(())
    }

    fn leave(&mut self, value: i64) -> Ran {
        let left = self.frame;
        self.locals.truncate(left.first_local);
        for address in self.allocas.drain(left.first_alloca..) {
            self.memory.free(address);
        }
        self.observed.stack_growth = left.stack_growth_at_entry;
        self.frame = self.callers.pop().unwrap_or_default();
        if self.callers.is_empty() {
            return Err(Ending::Exit(value as u8));
        }
        self.deliver(left.on_return, value)
    }

    /// Gives the result of a call to its caller.
    pub fn deliver(&mut self, on_return: OnReturn, value: i64) -> Ran {
        if on_return.checks_saved_registers {
            self.report_lost_registers()?;
        }
        self.set(on_return.result, value);
        Ok(())
    }

    fn value(&self, operand: Operand) -> i64 {
        match operand {
            Operand::Null => 0,
            Operand::Integer(value) => value,
            Operand::Local(slot) => self.locals[self.frame.first_local + slot],
            Operand::Global(index) => self.globals[index],
            Operand::Function(index) => self.functions[index],
            Operand::External(index) => self.externals[index],
        }
    }

    fn set(&mut self, slot: Option<Slot>, value: i64) {
        if let Some(slot) = slot {
            self.locals[self.frame.first_local + slot] = value;
        }
    }

    pub fn site(&self) -> Site {
        Site {
            serial: self.frame.serial,
            next: self.frame.next,
            allocas: self.allocas.len(),
        }
    }

    pub fn spend(&mut self, steps: u64) -> Ran {
        let left = self.steps_left.checked_sub(steps);
        self.steps_left = left.ok_or(Ending::Exhausted("steps"))?;
        Ok(())
    }
}
