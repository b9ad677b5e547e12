//! Reads a compiler's x86-64 assembly, in AT&T syntax, to count what it holds and what it executes.

mod counter;
mod statements;

use std::collections::HashSet;

pub(crate) use self::counter::{COUNT_FILE, EMPTY_COUNT, count_in, with_counter};
use self::statements::{Kind, Statement};

/// Its statements can take 50 times as much memory.
const MAX_BYTES: usize = 8 << 20;

/// Directives after which the text is no longer the list of instructions that it seems to be.
/// So is each that starts with `.if`.
const OPAQUE_DIRECTIVES: &str = ".code16 .code32 .include .insn .intel_syntax .irep .irepc .irp .irpc .macro .nop .nops .rep .rept";

/// Directives that give bytes, which may be instructions.
const DATA_DIRECTIVES: &str = ".2byte .4byte .8byte .ascii .asciz .byte .fill .hword .incbin .int \
    .long .octa .quad .short .skip .space .string .value .word .zero";

/// How the mnemonics start after which the next bytes are never run.
const DEAD_ENDS: [&str; 4] = ["jmp", "ret", "ud2", "hlt"];

/// A file of assembly whose instructions can be counted.
pub(crate) struct Assembly<'a> {
    text: &'a [u8],
    statements: Vec<Statement>,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub(crate) enum Uncountable {
    #[error("the assembly uses `{0}`, which hides instructions from the count")]
    Hidden(String),
    #[error("the assembly is larger than {} MiB", MAX_BYTES >> 20)]
    TooLarge,
}

impl<'a> Assembly<'a> {
    pub fn read(text: &'a [u8]) -> Result<Self, Uncountable> {
        if text.len() > MAX_BYTES {
            return Err(Uncountable::TooLarge);
        }
        let statements = statements::split(text);
        let is_in = |list: &str, it: &Statement| list.split(' ').any(|name| name == it.name);
        let transfers = statements.iter().filter(|it| it.is_transfer());
        let targets: HashSet<_> = transfers.map(|it| it.operands.trim()).collect();
        // Whether the processor can come to this place, and the last statement if it is data.
        let (mut is_reached, mut data) = (false, None);
        for statement in &statements {
            let is_data = statement.kind == Kind::Directive && is_in(DATA_DIRECTIVES, statement);
            let hiding = match statement.kind {
                Kind::Instruction => data,
                Kind::Label => None,
                Kind::Directive => Some(&statement.name).filter(|name| {
                    name.starts_with(".if")
                        || is_in(OPAQUE_DIRECTIVES, statement)
                        || (is_data && is_reached)
                }),
            };
            if let Some(directive) = hiding {
                return Err(Uncountable::Hidden(directive.clone()));
            }
            data = is_data.then_some(&statement.name);
            is_reached = match statement.kind {
                Kind::Instruction => !DEAD_ENDS.iter().any(|it| statement.name.starts_with(it)),
                Kind::Label => is_reached || targets.contains(statement.name.as_str()),
                Kind::Directive => false,
            };
        }
        Ok(Self { text, statements })
    }

    pub fn instruction_count(&self) -> u64 {
        self.instructions().count() as u64
    }

    /// As the course counts them: each operand with a base register, that of a `lea` too, and
    /// each push and pop.
    pub fn memory_operand_count(&self) -> u64 {
        let of_instruction = |instruction: &Statement| {
            let stack = ["push", "pushq", "pop", "popq"].contains(&instruction.name.as_str());
            let in_parentheses = instruction.operands.split('(').skip(1);
            let addresses = in_parentheses.filter(|it| it.trim_start().starts_with(['%', ',']));
            u64::from(stack) + addresses.count() as u64
        };
        self.instructions().map(of_instruction).sum()
    }

    /// Whether a constant of more than 32 bits is given to an instruction that cannot take one.
    /// Only a move to a register can.
    pub fn misplaces_wide_constant(&self) -> bool {
        self.instructions().any(|instruction| {
            let (source, destination) = instruction
                .operands
                .split_once(',')
                .unwrap_or((&instruction.operands, ""));
            let constant = source.trim().strip_prefix('$').map(str::parse::<i64>);
            let is_wide = matches!(constant, Some(Ok(n)) if i32::try_from(n).is_err());
            let loads_register =
                instruction.name.starts_with("mov") && destination.trim_start().starts_with('%');
            is_wide && !loads_register
        })
    }

    fn instructions(&self) -> impl Iterator<Item = &Statement> {
        (self.statements.iter()).filter(|statement| statement.kind == Kind::Instruction)
    }
}

#[cfg(test)]
mod tests {
    use super::{Assembly, Uncountable};

    fn read(text: &str) -> Assembly<'_> {
        Assembly::read(text.as_bytes()).unwrap()
    }

    #[test]
    fn only_instructions_are_counted() {
        let assembly = read(
            "\t.data\ntext:\t.asciz \"ret; # \\\" (%rax)\"\nsize = 8\n\t.text\n\
             f: g: pushq %rbp # movq (%rax), %rax\n\
             /* nop\n nop */ movq $'#', -8(%r9 ); leaq text(%rip), %rax\n\
             rep; movsb\n\
             \"odd name\": addq $(1 + 2), 8(,%rax,8)\r\n\
             pushq (%rax)\nretq",
        );
        assert_eq!(assembly.instruction_count(), 7);
        assert_eq!(assembly.memory_operand_count(), 6);
    }

    #[test]
    fn hidden_instructions_are_refused() {
        for (text, directive) in [
            (".rept 9\nnop\n.endr", ".rept"),
            ("nop\n.byte 144", ".byte"),
            (".ifndef x\nnop\n.endif", ".ifndef"),
            ("nop\nnext: .long 0x90909090", ".long"),
            ("call raw\nret\nraw: .ascii \"\\303\"", ".ascii"),
            (".fill 3, 1, 0x90\nret", ".fill"),
        ] {
            let refusal = Assembly::read(text.as_bytes()).err();
            assert_eq!(refusal, Some(Uncountable::Hidden(directive.into())));
        }
        assert_eq!(read("ret\ntext: .byte 0").instruction_count(), 1);
    }

    #[test]
    fn only_a_move_to_a_register_takes_a_wide_constant() {
        for (text, is_misplaced) in [
            ("movq $4294967296, %rax", false),
            ("addq $-2147483648, %rax", false),
            ("addq $2147483648, %rax", true),
            ("movq $4294967296, -8(%rbp)", true),
            ("pushq $-4294967296", true),
        ] {
            assert_eq!(read(text).misplaces_wide_constant(), is_misplaced, "{text}");
        }
    }
}
