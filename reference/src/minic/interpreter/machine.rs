//! The machine that carries out the instructions.

use std::io::Write;

use super::code::{Address, Code, Op, Operands};
use super::watch::{self, Observer, Place};
use crate::Ending;
use crate::minic::ast::{Arith, Comparison};
use crate::minic::resolved::{FIELD_BYTES, Slot};

/// An int, or a pointer. A pointer is the index in the heap of a block's first field, and the word
/// before that field holds the size that was asked for. So the null pointer is 0.
type Value = i32;

const MAX_STACK_WORDS: usize = 64 << 20;
const MAX_CALL_DEPTH: usize = 16 << 20;
const MAX_HEAP_WORDS: usize = 256 << 20;

/// The fields that fit in the smallest block that the C library hands out.
const FEWEST_FIELDS: u32 = 3;

/// What a shell reports for a program that dies of `SIGILL`, `SIGFPE` and `SIGSEGV`.
const ILLEGAL_INSTRUCTION: u8 = 132;
const ARITHMETIC_FAULT: u8 = 136;
const SEGMENTATION_FAULT: u8 = 139;

/// Boxed, so that the results of instructions fit in registers.
type Stop = Box<Ending>;

/// What a call must remember of its caller.
struct Caller {
    resume_at: Address,
    base: u32,
    uses_result: bool,
}

pub struct Machine<'a, O> {
    code: &'a Code,
    /// The variables of each call, and above them the operands that wait for an operator.
    stack: Vec<Value>,
    /// Where the variables of the current call start.
    base: usize,
    callers: Vec<Caller>,
    heap: Vec<Value>,
    steps_left: u64,
    stdout: &'a mut dyn Write,
    observer: &'a mut O,
}

impl<'a, O: Observer> Machine<'a, O> {
    pub fn new(code: &'a Code, steps: u64, stdout: &'a mut dyn Write, observer: &'a mut O) -> Self {
        Self {
            code,
            stack: Vec::new(),
            base: 0,
            callers: Vec::new(),
            heap: Vec::new(),
            steps_left: steps,
            stdout,
            observer,
        }
    }

    pub fn run(mut self) -> Ending {
        self.execute().map_or_else(|stop| *stop, Ending::Exit)
    }

    fn execute(&mut self) -> Result<u8, Stop> {
        let ops = self.code.ops.as_slice();
        let (mut next, mut value): (Address, Value) = (0, 0);
        loop {
            let op = ops[next as usize];
            next += 1;
            match op {
                Op::Constant(constant) => value = constant,
                Op::Load(slot) => value = self.load(slot),
                Op::Store(slot) => self.store(slot, value),
                Op::Declare(slot) => self.declare(slot),
                Op::Push => self.stack.push(value),
                Op::LoadField(field) => value = self.load_field(value, field)?,
                Op::StoreField(field) => self.store_field(field, value)?,
                Op::Arith(op, operands) => {
                    let (left, right) = self.operands(operands, value);
                    value = self.arith(op, left, right)?;
                }
                Op::Compare(op, operands) => {
                    let (left, right) = self.operands(operands, value);
                    value = compare(op, left, right).into();
                }
                Op::OrderPointers(op) => value = self.order_pointers(op, value),
                Op::Jump(target) => next = target,
                Op::JumpIf(truth, target) if (value != 0) == truth => next = target,
                Op::JumpIf(..) => {}
                Op::Step => self.step()?,
                Op::Putchar => value = self.putchar(value)?,
                Op::Allocate => value = self.allocate(value)?,
                Op::Call {
                    function,
                    uses_result,
                } => next = self.call(function, uses_result, next)?,
                Op::Return => next = self.leave(),
                Op::FallOff => (value, next) = (0, self.fall_off()),
                Op::Order(order) => self.observer.order(order),
                Op::Meaningless => return Err(fault("ill-typed code", ILLEGAL_INSTRUCTION)),
                Op::Exit => return Ok(value as u8),
            }
        }
    }

    #[inline]
    fn load(&mut self, slot: Slot) -> Value {
        let index = self.base + slot as usize;
        self.observer.read(Place::Stack(index));
        self.stack[index]
    }

    #[inline]
    fn store(&mut self, slot: Slot, value: Value) {
        let index = self.base + slot as usize;
        self.observer.write(Place::Stack(index));
        self.stack[index] = value;
    }

    #[inline]
    fn declare(&mut self, slot: Slot) {
        let index = self.base + slot as usize;
        self.observer.create(Place::Stack(index), false);
        self.stack[index] = 0;
    }

    #[inline]
    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_default()
    }

    #[inline]
    fn operands(&mut self, operands: Operands, value: Value) -> (Value, Value) {
        match operands {
            Operands::Stacked => (self.pop(), value),
            Operands::WithConstant(right) => (value, right),
            Operands::WithLocal(slot) => (value, self.load(slot)),
        }
    }

    /// Arithmetic wraps at 32 bits, except that the one quotient that overflows is a fault.
    #[inline]
    fn arith(&mut self, op: Arith, left: Value, right: Value) -> Result<Value, Stop> {
        let (result, overflows) = match op {
            Arith::Add => left.overflowing_add(right),
            Arith::Sub => left.overflowing_sub(right),
            Arith::Mul => left.overflowing_mul(right),
            Arith::Div if right == 0 => return Err(fault("division by zero", ARITHMETIC_FAULT)),
            Arith::Div => left.overflowing_div(right),
        };
        self.observer.note(overflows, watch::OVERFLOW);
        if overflows && op == Arith::Div {
            return Err(fault(
                "the quotient is too large for an int",
                ARITHMETIC_FAULT,
            ));
        }
        Ok(result)
    }

    fn order_pointers(&mut self, op: Comparison, right: Value) -> Value {
        let left = self.pop();
        self.observer.note(left != right, watch::POINTER_ORDER);
        compare(op, left, right).into()
    }

    #[inline]
    fn load_field(&mut self, pointer: Value, field: u32) -> Result<Value, Stop> {
        let index = self.locate(pointer, field)?;
        self.observer.read(Place::Heap(index));
        Ok(self.heap[index])
    }

    #[inline]
    fn store_field(&mut self, field: u32, value: Value) -> Result<(), Stop> {
        let pointer = self.pop();
        let index = self.locate(pointer, field)?;
        self.observer.write(Place::Heap(index));
        self.heap[index] = value;
        Ok(())
    }

    /// A field that lies past the end of its block is in the next one, as in compiled code.
    #[inline]
    fn locate(&mut self, pointer: Value, field: u32) -> Result<usize, Stop> {
        let start = pointer.cast_unsigned() as usize;
        let Some(&size) = self.heap.get(start.wrapping_sub(1)) else {
            return Err(fault("`->` on a null pointer", SEGMENTATION_FAULT));
        };
        let is_outside = i64::from(size) < i64::from((field + 1) * FIELD_BYTES);
        self.observer.note(is_outside, watch::OUTSIDE_BLOCK);
        let index = start + field as usize;
        if index >= self.heap.len() {
            return Err(fault("a field lies outside its block", SEGMENTATION_FAULT));
        }
        Ok(index)
    }

    fn allocate(&mut self, size: Value) -> Result<Value, Stop> {
        self.step()?;
        self.observer.note(size <= 0, watch::EMPTY_BLOCK);
        let Ok(bytes) = u32::try_from(size) else {
            return Ok(0);
        };
        // With no pointer arithmetic, nothing past the largest structure can be reached.
        let fields = bytes.div_ceil(FIELD_BYTES).max(FEWEST_FIELDS);
        let words = fields.min(self.code.most_fields) as usize;
        self.heap.push(size);
        let start = self.heap.len();
        if start + words > MAX_HEAP_WORDS {
            return Err(Ending::Exhausted("memory").into());
        }
        self.heap.resize(start + words, 0);
        Ok(start as Value)
    }

    fn putchar(&mut self, value: Value) -> Result<Value, Stop> {
        let byte = value as u8;
        self.observer.write(Place::Output);
        let written = self.stdout.write_all(&[byte]);
        written.map_err(|_| Ending::OutputRefused)?;
        Ok(byte.into())
    }

    #[inline]
    fn call(
        &mut self,
        function: u32,
        uses_result: bool,
        resume_at: Address,
    ) -> Result<Address, Stop> {
        self.step()?;
        if self.callers.len() >= MAX_CALL_DEPTH || self.stack.len() >= MAX_STACK_WORDS {
            return Err(Ending::Exhausted("stack").into());
        }
        let is_deep = self.callers.len() >= watch::PORTABLE_CALL_DEPTH;
        self.observer.note(is_deep, watch::DEEP_RECURSION);
        let base = self.base as u32;
        self.callers.push(Caller {
            resume_at,
            base,
            uses_result,
        });
        let entry = self.code.functions[function as usize];
        self.base = self.stack.len() - entry.params as usize;
        for argument in self.base..self.stack.len() {
            self.observer.create(Place::Stack(argument), true);
        }
        self.stack.resize(self.base + entry.slots as usize, 0);
        Ok(entry.address)
    }

    fn fall_off(&mut self) -> Address {
        let is_needed = self.callers.last().is_some_and(|it| it.uses_result);
        self.observer.note(is_needed, watch::NO_RESULT);
        self.leave()
    }

    #[inline]
    fn leave(&mut self) -> Address {
        let caller = self.callers.pop().expect("every body is entered by a call");
        self.stack.truncate(self.base);
        self.base = caller.base as usize;
        caller.resume_at
    }

    #[inline]
    fn step(&mut self) -> Result<(), Stop> {
        if self.steps_left == 0 {
            return Err(Ending::Exhausted("steps").into());
        }
        self.steps_left -= 1;
        Ok(())
    }
}

#[inline]
fn compare(op: Comparison, left: Value, right: Value) -> bool {
    match op {
        Comparison::Eq => left == right,
        Comparison::Ne => left != right,
        Comparison::Lt => left < right,
        Comparison::Le => left <= right,
        Comparison::Gt => left > right,
        Comparison::Ge => left >= right,
    }
}

#[cold]
fn fault(what: &str, exit: u8) -> Stop {
    let message = format!("runtime error: {what}");
    Ending::RuntimeError { message, exit }.into()
}
