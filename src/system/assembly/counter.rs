//! Makes a program count the instructions that it executes.
//!
//! Each basic block starts by adding its length to a counter. The added code changes no flag,
//! restores the one register that it borrows, and leaves the stack alone, so the program behaves
//! as before. The counter lies in a mapped file, which holds the total however the program ends.

use std::collections::HashSet;

use super::Assembly;
use super::statements::{Kind, Statement};

/// The file in the working directory that must hold [`EMPTY_COUNT`] when the program starts.
pub(crate) const COUNT_FILE: &str = "executed.count";
pub(crate) const EMPTY_COUNT: [u8; 8] = [0; 8];

/// The directives by which a label can become known to the runtime, under its own name or another.
const EXPORTS: [&str; 6] = [".globl", ".global", ".weak", ".set", ".equ", ".equiv"];

struct Block {
    /// The offset of its first instruction.
    start: usize,
    length: usize,
    /// Whether the runtime can call it, so that it may be the first to run.
    is_entry: bool,
}

pub(crate) fn with_counter(assembly: &Assembly) -> Vec<u8> {
    let prelude = include_str!("counter.s").replace("COUNT_FILE", COUNT_FILE);
    let mut counting = prelude.into_bytes();
    let mut copied = 0;
    for block in blocks(&assembly.statements) {
        counting.extend(&assembly.text[copied..block.start]);
        if block.is_entry {
            counting.extend(b"\noat_grade_enter");
        }
        counting.extend(format!("\noat_grade_count {}\n", block.length).bytes());
        copied = block.start;
    }
    counting.extend(&assembly.text[copied..]);
    counting
}

/// The total in a [`COUNT_FILE`], or `None` if the program did not get to count.
pub(crate) fn count_in(file: &[u8]) -> Option<u64> {
    Some(u64::from_le_bytes(file.try_into().ok()?)).filter(|&count| count > 0)
}

fn blocks(statements: &[Statement]) -> Vec<Block> {
    let exports = |it: &&Statement| EXPORTS.contains(&it.name.as_str());
    let exported: HashSet<_> = (statements.iter().filter(exports))
        .flat_map(|directive| directive.operands.split(','))
        .map(|symbol| symbol.trim().trim_matches('"'))
        .collect();
    let mut blocks: Vec<Block> = Vec::new();
    let (mut is_open, mut is_entry) = (false, false);
    for statement in statements {
        if statement.kind != Kind::Instruction {
            is_open = false;
            is_entry |= exported.contains(statement.name.as_str());
            continue;
        }
        match blocks.last_mut().filter(|_| is_open) {
            Some(block) => block.length += 1,
            None => blocks.push(Block {
                start: statement.start,
                length: 1,
                is_entry: std::mem::take(&mut is_entry),
            }),
        }
        is_open = !statement.is_transfer();
    }
    blocks
}
