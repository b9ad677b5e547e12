//! The objects of a running program. An address is an object's number in the upper 32 bits, and an
//! offset in the lower. No number is used twice, so a pointer to a freed object is known as such.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Callee, Ran, crash};
use crate::Ending;
use crate::llvmlite::code::{Kind, WORD};

/// How many words may be in use at once. Each object counts a few more than it holds.
const MAX_WORDS: usize = 1 << 26;
const WORDS_PER_OBJECT: usize = 4;

const OFFSET_BITS: u32 = 32;

#[derive(Default)]
pub struct Memory {
    objects: FxHashMap<i64, Object>,
    newest: i64,
    words_in_use: usize,
    /// Each way in which the run has depended on something that the specification leaves open.
    pub unspecified: BTreeSet<&'static str>,
}

enum Object {
    Data(Vec<Cell>),
    Function(Callee),
}

/// One word of memory.
#[derive(Clone, Copy)]
pub enum Cell {
    Undefined,
    /// From `ll_malloc`. It can be read at any type.
    Zero,
    Value(Kind, i64),
    Text([u8; WORD as usize]),
}

impl Memory {
    pub fn allocate(&mut self, bytes: u64, content: Cell) -> Ran<i64> {
        let words = bytes.div_ceil(WORD as u64).min(MAX_WORDS as u64) as usize;
        self.reserve(words)?;
        Ok(self.add(Object::Data(vec![content; words])))
    }

    pub fn allocate_cells(&mut self, cells: Vec<Cell>) -> Ran<i64> {
        self.reserve(cells.len())?;
        Ok(self.add(Object::Data(cells)))
    }

    /// A new string, with a zero byte after it.
    pub fn allocate_string(&mut self, bytes: &[u8]) -> Ran<i64> {
        self.allocate_cells(text_cells(&[bytes, &[0]].concat()).collect())
    }

    pub fn add_function(&mut self, callee: Callee) -> i64 {
        self.add(Object::Function(callee))
    }

    fn reserve(&mut self, words: usize) -> Ran {
        self.words_in_use += words + WORDS_PER_OBJECT;
        if self.words_in_use > MAX_WORDS || self.newest >= i32::MAX.into() {
            return Err(Ending::Exhausted("memory"));
        }
        Ok(())
    }

    fn add(&mut self, object: Object) -> i64 {
        self.newest += 1;
        self.objects.insert(self.newest, object);
        self.newest << OFFSET_BITS
    }

    pub fn free(&mut self, address: i64) {
        if let Some(Object::Data(cells)) = self.objects.remove(&object_of(address)) {
            self.words_in_use -= cells.len() + WORDS_PER_OBJECT;
        }
    }

    pub fn load(&mut self, kind: Kind, address: i64) -> Ran<i64> {
        Ok(match *self.word(address)? {
            Cell::Zero => 0,
            Cell::Value(stored, value) if stored == kind => value,
            other => i64::from_le_bytes(self.reinterpret(other)),
        })
    }

    pub fn store(&mut self, kind: Kind, value: i64, address: i64) -> Ran {
        *self.word(address)? = Cell::Value(kind, value);
        Ok(())
    }

    /// The bytes from `address` up to the next zero.
    pub fn string(&mut self, address: i64) -> Ran<Vec<u8>> {
        let mut bytes = Vec::new();
        loop {
            let next = address.wrapping_add(bytes.len() as i64);
            let word = match *self.word(next & -WORD)? {
                Cell::Zero => [0; WORD as usize],
                Cell::Text(word) => word,
                other => self.reinterpret(other),
            };
            match word[(next & (WORD - 1)) as usize] {
                0 => return Ok(bytes),
                byte => bytes.push(byte),
            }
        }
    }

    pub fn function(&mut self, address: i64) -> Ran<Callee> {
        match self.objects.get(&object_of(address)) {
            Some(Object::Function(callee)) if offset_of(address) == 0 => Ok(*callee),
            _ => Err(self.undefined("a call through a pointer to no function")),
        }
    }

    /// Notes a comparison of pointers whose result depends on where objects happen to lie.
    pub fn watch_comparison(&mut self, a: i64, b: i64, orders: bool) {
        let is_sound = |address: i64| match self.objects.get(&object_of(address)) {
            Some(Object::Data(cells)) => offset_of(address) < cells.len() * WORD as usize,
            Some(Object::Function(_)) => offset_of(address) == 0,
            None => address == 0,
        };
        if !is_sound(a) || !is_sound(b) {
            self.note("a comparison with a pointer that is outside any object");
        } else if orders && object_of(a) != object_of(b) {
            self.note("the order of pointers to different objects");
        }
    }

    /// Notes a `getelementptr` that lands in another object than it started in.
    pub fn watch_step(&mut self, from: i64, to: i64) {
        if object_of(from) != object_of(to) {
            self.note("a pointer that leaves its object");
        }
    }

    pub fn note(&mut self, what: &'static str) {
        self.unspecified.insert(what);
    }

    fn word(&mut self, address: i64) -> Ran<&mut Cell> {
        const BAD_ACCESS: &str = "an access to memory outside any object";
        let position = offset_of(address) / WORD as usize;
        match self.objects.get_mut(&object_of(address)) {
            Some(Object::Data(cells)) if address % WORD == 0 && position < cells.len() => {
                Ok(&mut cells[position])
            }
            _ => {
                self.unspecified.insert(BAD_ACCESS);
                Err(crash(BAD_ACCESS))
            }
        }
    }

    /// The bytes of a word that is not read as it was written.
    fn reinterpret(&mut self, cell: Cell) -> [u8; WORD as usize] {
        self.note(match cell {
            Cell::Undefined => "the value of memory that was never written",
            _ => "memory that is read at another type than it was written",
        });
        match cell {
            Cell::Undefined | Cell::Zero => [0; WORD as usize],
            Cell::Value(_, value) => value.to_le_bytes(),
            Cell::Text(bytes) => bytes,
        }
    }

    /// Ends the program for something that has no defined outcome.
    pub fn undefined(&mut self, what: &'static str) -> Ending {
        self.note(what);
        crash(what)
    }
}

pub fn text_cells(bytes: &[u8]) -> impl Iterator<Item = Cell> {
    bytes.chunks(WORD as usize).map(|chunk| {
        let mut word = [0; WORD as usize];
        word[..chunk.len()].copy_from_slice(chunk);
        Cell::Text(word)
    })
}

fn object_of(address: i64) -> i64 {
    address >> OFFSET_BITS
}

fn offset_of(address: i64) -> usize {
    address as u32 as usize
}
