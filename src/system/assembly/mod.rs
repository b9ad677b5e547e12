//! Reads a compiler's x86-64 assembly, in AT&T syntax, to count what it holds and what it executes.

mod counter;
mod statements;

pub(crate) use self::counter::{COUNT_FILE, EMPTY_COUNT, count_in, with_counter};
use self::statements::{Kind, Statement};

/// Directives after which the text is no longer the list of instructions that it seems to be.
const OPAQUE_DIRECTIVES: [&str; 8] = [
    ".if",
    ".ifdef",
    ".include",
    ".intel_syntax",
    ".irp",
    ".irpc",
    ".macro",
    ".rept",
];

/// A file of assembly whose instructions can be counted.
pub(crate) struct Assembly<'a> {
    text: &'a [u8],
    statements: Vec<Statement>,
}

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("the assembly uses `{0}`, which hides instructions from the count")]
pub(crate) struct Uncountable(String);

impl<'a> Assembly<'a> {
    pub fn read(text: &'a [u8]) -> Result<Self, Uncountable> {
        let statements = statements::split(text);
        let is_instruction = |index: usize| {
            (statements.get(index)).is_some_and(|statement| statement.kind == Kind::Instruction)
        };
        for (index, Statement { name, .. }) in statements.iter().enumerate() {
            let is_raw_code = [".byte", ".insn"].contains(&name.as_str())
                && (is_instruction(index.wrapping_sub(1)) || is_instruction(index + 1));
            let is_directive = statements[index].kind == Kind::Directive;
            if is_directive && (is_raw_code || OPAQUE_DIRECTIVES.contains(&name.as_str())) {
                return Err(Uncountable(name.clone()));
            }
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
        ] {
            let refusal = Assembly::read(text.as_bytes()).err();
            assert_eq!(refusal, Some(Uncountable(directive.into())));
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
