//! Translates LLVMlite to x86-64. Every local has a slot in the frame, and every instruction loads
//! its operands from there and stores its result back.

use super::builtins::CALLEE_SAVED;
use super::code::{
    self, Call, Condition, Datum, IN_REGISTERS, Index, Operand, Operation, Operator, Program,
    Terminator, WORD,
};
use crate::Span;
use crate::common::x86::{self, Assembly, Function, Label, emit};

pub fn runtime() -> &'static str {
    x86::runtime!(include_str!("runtime.s"))
}

/// `source` is what `program` was parsed from. Its instructions are quoted in comments.
pub fn compile(program: &Program, source: &[u8]) -> String {
    let mut file = Assembly::default();
    for (index, global) in program.globals.iter().enumerate() {
        file.object(constant(program, Operand::Global(index)));
        for datum in &global.data {
            match datum {
                Datum::Word(_, operand) => file.word(constant(program, *operand)),
                Datum::Text(bytes) => file.padded_bytes(bytes),
            }
        }
    }
    for (index, function) in program.functions.iter().enumerate() {
        let mut generator = Generator::begin(&mut file, program, function, source);
        generator.blocks(&function.blocks);
        let symbol = constant(program, Operand::Function(index));
        generator.code.end(symbol);
    }
    if let Some(main) = program.main() {
        file.export("main", constant(program, Operand::Function(main)));
    }
    file.finish()
}

/// An operand that is no local, as the assembler writes it. The prefix keeps the program's own
/// names apart from those of the runtime and of the assembler.
fn constant(program: &Program, operand: Operand) -> String {
    // The assembler would take a minus sign for a subtraction.
    let symbol = |prefix, name: &str| format!("{prefix}{}", name.replace('-', "$"));
    match operand {
        Operand::Null | Operand::Local(_) => "0".into(),
        Operand::Integer(value) => value.to_string(),
        Operand::Global(index) => symbol("ll.", &program.globals[index].name),
        Operand::Function(index) => symbol("ll.", &program.functions[index].name),
        Operand::External(index) => symbol("", &program.externals[index].name),
    }
}

/// Generates the code of one function.
struct Generator<'a> {
    code: Function<'a>,
    program: &'a Program,
    source: &'a [u8],
    slots: Vec<x86::Operand>,
    labels: Vec<Label>,
    /// The bytes at the top of the stack through which calls pass their later arguments.
    argument_area: usize,
}

impl<'a> Generator<'a> {
    fn begin(
        file: &'a mut Assembly,
        program: &'a Program,
        function: &code::Function,
        source: &'a [u8],
    ) -> Self {
        let labels = function.blocks.iter().map(|_| file.fresh_label("block"));
        let labels = labels.collect();
        let (mut code, arguments) = Function::begin(file, function.parameters.len());
        let mut slots = vec![None; function.slots];
        for (&slot, argument) in function.parameters.iter().zip(arguments) {
            slots[slot] = Some(argument);
        }
        let slots = slots
            .into_iter()
            .map(|it| it.unwrap_or_else(|| code.slot()));
        let most_arguments = function.calls().map(|call| call.arguments.len()).max();
        Self {
            slots: slots.collect(),
            code,
            program,
            source,
            labels,
            argument_area: WORD as usize * most_arguments.unwrap_or(0).saturating_sub(IN_REGISTERS),
        }
    }

    fn blocks(&mut self, blocks: &[code::Block]) {
        for (number, block) in blocks.iter().enumerate() {
            self.code.label(self.labels[number]);
            for instruction in &block.instructions {
                self.quote(instruction.span);
                self.operation(&instruction.operation);
                if let Some(slot) = instruction.result {
                    emit!(self.code, "movq %rax, {}", self.slots[slot]);
                }
            }
            self.quote(block.terminator_span);
            self.terminator(block.terminator);
        }
    }

    /// Leaves the result in `%rax`.
    fn operation(&mut self, operation: &Operation) {
        match *operation {
            Operation::Binary(operator, left, right) => {
                self.load_both(left, right);
                let count = if operator.is_shift() { "%cl" } else { "%rcx" };
                emit!(self.code, "{} {count}, %rax", mnemonic(operator));
            }
            Operation::Compare(condition, _, left, right) => {
                self.load_both(left, right);
                emit!(self.code, "cmpq %rcx, %rax");
                emit!(self.code, "set{} %al", condition_code(condition));
                emit!(self.code, "movzbl %al, %eax");
            }
            // The stack stays aligned, and the area for arguments moves down with its top.
            Operation::Alloca(bytes) => {
                let bytes = (bytes as u64).next_multiple_of(16);
                emit!(self.code, "subq ${bytes}, %rsp");
                emit!(self.code, "leaq {}(%rsp), %rax", self.argument_area);
            }
            Operation::Load(_, address) => {
                self.load(address, "%rax");
                emit!(self.code, "movq (%rax), %rax");
            }
            Operation::Store(_, value, address) => {
                self.load_both(value, address);
                emit!(self.code, "movq %rax, (%rcx)");
            }
            Operation::Call(ref call) => self.call(call),
            Operation::Bitcast(pointer) => self.load(pointer, "%rax"),
            Operation::Gep(base, ref path) => self.gep(base, path),
            Operation::GrowStack(bytes) => emit!(self.code, "subq ${bytes}, %rsp"),
            Operation::Clobber(register) => emit!(self.code, "movq $0, {}", CALLEE_SAVED[register]),
        }
    }

    fn gep(&mut self, base: Operand, path: &[Index]) {
        self.load(base, "%rax");
        for (index, size) in path.iter().map(|it| it.factors()) {
            match index {
                Operand::Integer(index) if index == 0 || size == 0 => continue,
                Operand::Integer(index) => {
                    self.load(Operand::Integer(index.wrapping_mul(size)), "%rcx");
                }
                _ => {
                    self.load(index, "%rcx");
                    self.load(Operand::Integer(size), "%rdx");
                    emit!(self.code, "imulq %rdx, %rcx");
                }
            }
            emit!(self.code, "addq %rcx, %rax");
        }
    }

    fn call(&mut self, call: &Call) {
        let slots_in_use = self.code.slots_in_use();
        let arguments: Vec<_> = call.arguments.iter().map(|&it| self.place(it)).collect();
        let target = match call.callee {
            Operand::Function(_) | Operand::External(_) => constant(self.program, call.callee),
            pointer => {
                self.load(pointer, "%r11");
                "*%r11".into()
            }
        };
        self.code.call(target, &arguments);
        self.code.release_to(slots_in_use);
    }

    fn terminator(&mut self, terminator: Terminator) {
        if let Some(operand) = terminator.operand() {
            self.load(operand, "%rax");
        }
        match terminator {
            Terminator::Return(_) => self.code.ret(),
            Terminator::Jump(target) => emit!(self.code, "jmp {}", self.labels[target]),
            Terminator::Branch(_, then, otherwise) => {
                emit!(self.code, "testb $1, %al");
                emit!(self.code, "jnz {}", self.labels[then]);
                emit!(self.code, "jmp {}", self.labels[otherwise]);
            }
        }
    }

    /// Where an argument can be read from while the others are put in their registers.
    fn place(&mut self, operand: Operand) -> x86::Operand {
        match operand {
            Operand::Local(slot) => self.slots[slot],
            Operand::Integer(value) if !operand.is_wide() => x86::Operand::Immediate(value as i32),
            _ => {
                self.load(operand, "%rax");
                self.code.save("%rax")
            }
        }
    }

    fn load_both(&mut self, first: Operand, second: Operand) {
        self.load(first, "%rax");
        self.load(second, "%rcx");
    }

    fn load(&mut self, operand: Operand, register: &str) {
        let text = constant(self.program, operand);
        match operand {
            Operand::Local(slot) => emit!(self.code, "movq {}, {register}", self.slots[slot]),
            _ if operand.is_wide() => emit!(self.code, "movabsq ${text}, {register}"),
            Operand::Null | Operand::Integer(_) => emit!(self.code, "movq ${text}, {register}"),
            Operand::External(_) => emit!(self.code, "movq {text}@GOTPCREL(%rip), {register}"),
            Operand::Global(_) | Operand::Function(_) => {
                emit!(self.code, "leaq {text}(%rip), {register}");
            }
        }
    }

    fn quote(&mut self, span: Span) {
        let text = &self.source[span.start as usize..span.end as usize];
        self.code.comment(text);
    }
}

fn mnemonic(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "addq",
        Operator::Sub => "subq",
        Operator::Mul => "imulq",
        Operator::Shl => "shlq",
        Operator::Lshr => "shrq",
        Operator::Ashr => "sarq",
        Operator::And => "andq",
        Operator::Or => "orq",
        Operator::Xor => "xorq",
    }
}

fn condition_code(condition: Condition) -> &'static str {
    match condition {
        Condition::Eq => "e",
        Condition::Ne => "ne",
        Condition::Slt => "l",
        Condition::Sle => "le",
        Condition::Sgt => "g",
        Condition::Sge => "ge",
    }
}
