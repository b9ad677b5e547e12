//! Runs [`Code`].

use std::io::Write;

use super::code::{Code, Mark, Op, Operand, Register, Routine, Target};
use super::heap::{Cell, Heap, Text, Value};
use super::stop::{Fault, Ran, Stop};
use super::watch::{Resumption, Watch};
use crate::oat::ast::{BinOp, Function, UnOp, Version};
use crate::oat::entry::Given;
use crate::{Ending, Execution, RunInput};

/// Twice the stack of a compiled program, as a value here is twice as large.
const MAX_STACK_BYTES: usize = 512 << 20;

/// How many operations make one step of a [`Budget`](crate::Budget): about one statement.
const OPS_PER_STEP: u64 = 4;

/// How many operations the siblings that a fault cut off are given to show what they would do.
const OPS_AFTER_FAULT: u64 = 10_000_000;

const OUT_OF_STACK: Stop = Stop::Exhausted("stack");
const OUT_OF_STEPS: Stop = Stop::Exhausted("steps");

/// A call that is waiting for its result.
struct Caller {
    next: Target,
    base: usize,
    result: Register,
}

pub struct Machine<'a> {
    code: &'a Code,
    next: Target,
    /// The frames of all calls. That of the current one starts at `base`.
    registers: Vec<Value>,
    base: usize,
    callers: Vec<Caller>,
    ops_left: u64,
    literals_evaluated: u32,
    pub(super) heap: Heap,
    pub(super) watch: Option<Watch>,
    pub(super) stdout: &'a mut dyn Write,
}

impl<'a> Machine<'a> {
    pub fn new(code: &'a Code, version: Version, input: &RunInput, out: &'a mut dyn Write) -> Self {
        let steps = input.budget.map_or(u64::MAX, |budget| budget.steps);
        Self {
            code,
            next: code.start.entry,
            registers: vec![Value::Null; code.start.registers as usize],
            base: 0,
            callers: Vec::new(),
            ops_left: steps.saturating_mul(OPS_PER_STEP),
            literals_evaluated: 0,
            heap: Heap::new(code.globals, &code.literals),
            watch: input.watch_unspecified.then(|| Watch::new(version)),
            stdout: out,
        }
    }

    pub fn run(mut self, entry: &Function, args: &[Vec<u8>]) -> Execution {
        let mut outcome = self
            .pass_arguments(entry, args)
            .and_then(|()| self.execute());
        while let (Err(stop), Some(watch)) = (outcome, &mut self.watch)
            && let Some(Resumption { at, base, calls }) = watch.stopped(stop)
        {
            (self.next, self.base) = (at, base);
            self.callers.truncate(calls);
            self.ops_left = self.ops_left.min(OPS_AFTER_FAULT);
            outcome = self.execute();
        }
        let first_fault = self.watch.as_ref().and_then(|watch| watch.fault);
        let outcome = first_fault.map_or(outcome, |fault| Err(fault.into()));
        Execution {
            ending: outcome.map_or_else(Ending::from, Ending::Exit),
            unspecified: self.watch.map(|watch| watch.found).unwrap_or_default(),
        }
    }

    fn pass_arguments(&mut self, entry: &Function, args: &[Vec<u8>]) -> Ran {
        if let Some(watch) = &mut self.watch {
            watch.entry_point(entry);
        }
        let argc = args.len() as i64 + 1;
        for (position, param) in entry.params.iter().enumerate() {
            let value = match Given::to(param, position) {
                Given::Count => Value::Int(argc),
                Given::Arguments => self.argv(args)?,
                Given::Disguised(element) => {
                    let array = self.new_array(argc, Value::zero(element))?;
                    if let Some(watch) = &mut self.watch {
                        watch.addresses = array.elements()?;
                    }
                    array
                }
                Given::Garbage => Value::zero(&param.ty.ty),
            };
            self.set(position as Register, value);
        }
        Ok(())
    }

    fn argv(&mut self, args: &[Vec<u8>]) -> Ran<Value> {
        let name = self.new_string(b"program")?;
        if let Some(watch) = &mut self.watch {
            watch.program_name = Some(name.text()?);
        }
        let argv = self.new_array(args.len() as i64 + 1, name)?;
        for (cell, arg) in argv.elements()?.skip(1).zip(args) {
            self.heap.cells[cell as usize] = self.new_string(arg)?;
        }
        Ok(argv)
    }

    /// Runs until the program returns its exit status, or stops.
    fn execute(&mut self) -> Ran<u8> {
        let ops = &self.code.ops[..];
        loop {
            self.ops_left = self.ops_left.checked_sub(1).ok_or(OUT_OF_STEPS)?;
            let op = &ops[self.next as usize];
            self.next += 1;
            match *op {
                Op::Copy(to, from) => self.set(to, self.get(from)),
                Op::Literal(to, text) => self.literal(to, text),
                Op::Unary(to, op, operand) => self.set(to, unary(op, self.get(operand).int()?)),
                Op::Binary(to, op, left, right) => self.binary(to, op, left, right)?,
                Op::NewArray(to, length, fill) => {
                    let array = self.new_array(self.get(length).int()?, self.get(fill))?;
                    self.set(to, array);
                }
                Op::NewStruct(to, shape, fields) => self.new_struct(to, shape, fields)?,
                Op::Length(to, array) => {
                    self.set(to, Value::Int(self.get(array).elements()?.len() as i64));
                }
                Op::Element(to, array, index) => self.set(to, self.element(array, index)?),
                Op::Field(to, record, name) => self.set(to, self.field(record, name)?),
                Op::Load(to, cell) => {
                    let value = self.load(self.get(cell).cell()?);
                    self.set(to, value);
                }
                Op::Store { cell, value } => self.store(self.get(cell).cell()?, self.get(value)),
                Op::Call {
                    result,
                    callee,
                    first,
                    count,
                } => {
                    self.call(result, self.get(callee), first, count)?;
                }
                Op::Return(value) => {
                    let value = self.get(value);
                    let Some(caller) = self.callers.pop() else {
                        return Ok(value.int()? as u8);
                    };
                    (self.next, self.base) = (caller.next, caller.base);
                    self.set(caller.result, value);
                }
                Op::Jump(target) => self.next = target,
                Op::JumpUnless(condition, target) => {
                    if matches!(self.get(condition), Value::Int(0) | Value::Null) {
                        self.next = target;
                    }
                }
                Op::Stuck => return Err(Fault::IllTyped.into()),
                Op::Watch(mark) => self.tell_watch(mark)?,
            }
        }
    }

    #[inline(always)]
    fn get(&self, operand: Operand) -> Value {
        match operand {
            Operand::Register(register) => self.registers[self.base + register as usize],
            Operand::Constant(index) => self.code.constants[index as usize],
        }
    }

    #[inline(always)]
    fn set(&mut self, register: Register, value: Value) {
        self.registers[self.base + register as usize] = value;
    }

    #[inline]
    pub(super) fn load(&mut self, cell: Cell) -> Value {
        if let Some(watch) = &mut self.watch {
            watch.read(cell);
        }
        self.heap.cells[cell as usize]
    }

    #[inline]
    fn store(&mut self, cell: Cell, value: Value) {
        let old = std::mem::replace(&mut self.heap.cells[cell as usize], value);
        if let Some(watch) = &mut self.watch {
            watch.write(cell, old, value);
        }
    }

    fn literal(&mut self, to: Register, text: Text) {
        self.literals_evaluated = self.literals_evaluated.checked_add(1).unwrap_or(1);
        let evaluation = self.literals_evaluated;
        self.set(to, Value::String(Text { evaluation, ..text }));
    }

    #[inline(always)]
    fn binary(&mut self, to: Register, op: BinOp, left: Operand, right: Operand) -> Ran {
        let operands = [self.get(left), self.get(right)];
        if let Some(watch) = &mut self.watch {
            watch.binary(op, operands, &self.heap);
        }
        let value = match (op, operands) {
            (_, [Value::Int(a), Value::Int(b)]) => Value::Int(arithmetic(op, a, b)),
            (BinOp::Eq, [a, b]) => a.is(b).into(),
            (BinOp::Ne, [a, b]) => (!a.is(b)).into(),
            _ => return Err(Fault::IllTyped.into()),
        };
        self.set(to, value);
        Ok(())
    }

    pub(super) fn new_array(&mut self, length: i64, fill: Value) -> Ran<Value> {
        let length = usize::try_from(length).map_err(|_| Fault::NegativeLength)?;
        let start = self.allocate(length, fill)?;
        let length = length as u32;
        Ok(Value::Array { start, length })
    }

    fn new_struct(&mut self, to: Register, shape: u32, fields: u32) -> Ran {
        let start = self.allocate(fields as usize, Value::Null)?;
        let is_empty = fields == 0;
        self.set(
            to,
            Value::Struct {
                start,
                shape,
                is_empty,
            },
        );
        Ok(())
    }

    fn allocate(&mut self, count: usize, fill: Value) -> Ran<Cell> {
        (self.heap).check_room(count.saturating_mul(size_of::<Value>()))?;
        self.spend(count)?;
        self.heap.allocate(count, fill)
    }

    #[inline(always)]
    fn element(&self, array: Operand, index: Operand) -> Ran<Value> {
        let cells = self.get(array).elements()?;
        let (index, length) = (self.get(index).int()?, cells.end - cells.start);
        if index < 0 || index >= length.into() {
            return Err(Fault::OutOfBounds { index, length }.into());
        }
        Ok(Value::Cell(cells.start + index as u32))
    }

    /// A field is found by its name, in the struct that the record was created as.
    fn field(&self, record: Operand, name: u32) -> Ran<Value> {
        let record = self.get(record);
        let Value::Struct { start, shape, .. } = record else {
            return Err(record.misused());
        };
        let position = self.code.fields.get(&(shape, name));
        Ok(Value::Cell(start + position.ok_or(Fault::IllTyped)?))
    }

    fn call(&mut self, result: Register, callee: Value, first: Register, count: u32) -> Ran {
        let first = self.base + first as usize;
        match callee {
            Value::Function(index) => {
                self.enter(self.code.functions[index as usize], first, result)
            }
            Value::Builtin(builtin) => {
                // Moved out for the call, so that the arguments need no copy.
                let registers = std::mem::take(&mut self.registers);
                let value = self.call_builtin(builtin, &registers[first..][..count as usize]);
                self.registers = registers;
                self.set(result, value?);
                Ok(())
            }
            other => Err(other.misused()),
        }
    }

    fn enter(&mut self, routine: Routine, new_base: usize, result: Register) -> Ran {
        let top = new_base + routine.registers as usize;
        if top * size_of::<Value>() + size_of_val(&self.callers[..]) > MAX_STACK_BYTES {
            return Err(OUT_OF_STACK);
        }
        if top > self.registers.len() {
            let more = top - self.registers.len();
            self.spend(more)?;
            self.registers.try_reserve(more).map_err(|_| OUT_OF_STACK)?;
            self.registers.resize(top, Value::Null);
        }
        self.callers.try_reserve(1).map_err(|_| OUT_OF_STACK)?;
        let Self { next, base, .. } = *self;
        self.callers.push(Caller { next, base, result });
        (self.next, self.base) = (routine.entry, new_base);
        if let Some(watch) = &mut self.watch {
            watch.call(self.callers.len());
        }
        Ok(())
    }

    fn tell_watch(&mut self, mark: Mark) -> Ran {
        // Free, so that a budget goes as far whether or not the run is watched.
        self.ops_left += 1;
        let is_needed = match mark {
            Mark::RightOperand { left, decisive } => self.get(left) != decisive.into(),
            _ => true,
        };
        let Some(watch) = &mut self.watch else {
            return Ok(());
        };
        match mark {
            Mark::Group => watch.start_group(),
            Mark::Sibling { end } => watch.start_sibling(Resumption {
                at: end,
                base: self.base,
                calls: self.callers.len(),
            }),
            Mark::EndGroup => return watch.end_group().map_or(Ok(()), |fault| Err(fault.into())),
            Mark::RightOperand { .. } => watch.start_right_operand(is_needed, &self.heap),
            Mark::EndRightOperand => watch.end_right_operand(),
            Mark::NoResult => watch.no_result(),
        }
        Ok(())
    }

    /// Charges the budget for memory, so that it bounds that as well as time.
    pub(super) fn spend(&mut self, steps: usize) -> Ran {
        let ops = (steps as u64).saturating_mul(OPS_PER_STEP);
        self.ops_left = self.ops_left.checked_sub(ops).ok_or(OUT_OF_STEPS)?;
        Ok(())
    }
}

fn unary(op: UnOp, operand: i64) -> Value {
    Value::Int(match op {
        UnOp::Neg => operand.wrapping_neg(),
        UnOp::Not => operand ^ 1,
        UnOp::BitNot => !operand,
    })
}

/// A shift takes its count modulo 64.
#[inline(always)]
fn arithmetic(op: BinOp, a: i64, b: i64) -> i64 {
    match op {
        BinOp::Mul => a.wrapping_mul(b),
        BinOp::Add => a.wrapping_add(b),
        BinOp::Sub => a.wrapping_sub(b),
        BinOp::Shl => a.wrapping_shl(b as u32),
        BinOp::Shr => a.cast_unsigned().wrapping_shr(b as u32).cast_signed(),
        BinOp::Sar => a.wrapping_shr(b as u32),
        BinOp::Lt => (a < b).into(),
        BinOp::Le => (a <= b).into(),
        BinOp::Gt => (a > b).into(),
        BinOp::Ge => (a >= b).into(),
        BinOp::Eq => (a == b).into(),
        BinOp::Ne => (a != b).into(),
        BinOp::And | BinOp::BitAnd => a & b,
        BinOp::Or | BinOp::BitOr => a | b,
    }
}
