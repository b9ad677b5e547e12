//! Notices when a run depends on something that the specifications leave open.
//!
//! Order of evaluation is treated as a data race. Siblings, such as the arguments of a call, count
//! as concurrent, and the order matters if one writes a cell that another reads or writes, if two
//! print, or if one fails and another prints or fails differently. Without a race, every order
//! gives the same result. Each cell keeps the time of one read and one write, which is enough, as
//! siblings nest (the SP-bags algorithm of Feng and Leiserson).

use std::collections::BTreeSet;
use std::ops::Range;

use super::code::Target;
use super::heap::{Cell, Heap, Text, Value};
use super::stop::{Fault, Stop};
use crate::oat::ast::{BinOp, Function, Version};
use crate::oat::entry;

const ORDER: &str = "the order of evaluation";
const SHORT_CIRCUIT: &str = "whether `&` and `|` evaluate their right operand";
const LITERAL_IDENTITY: &str = "the identity of equal string literals";
const EMPTY_IDENTITY: &str = "the identity of empty structs";
const SHIFT_COUNT: &str = "a shift count outside 0..63";
const PROGRAM_NAME: &str = "the value of argv[0]";
const BAD_INDEX: &str = "an index out of bounds";
const NULL_USE: &str = "the use of a null reference";
const NO_RESULT: &str = "the result of a function that ends without `return`";
const MISTYPED_PARAMETER: &str = "a parameter of `program` that has another type than it is given";
const EXIT_CODE: &str = "the exit code of a `program` that returns neither int nor bool";
const STACK_SIZE: &str = "the size of the stack";

/// As many calls as the runtime's stack holds when a compiler spends a kilobyte on each.
const PORTABLE_CALL_DEPTH: usize = 250_000;

/// Ticks whenever a sibling starts. 0 is never.
type Time = u64;

#[derive(Clone, Copy, Default)]
struct Accesses {
    read: Time,
    written: Time,
}

/// Where the machine goes on if the current sibling fails.
#[derive(Clone, Copy, Default)]
pub struct Resumption {
    pub at: Target,
    pub base: usize,
    pub calls: usize,
}

/// Siblings that are being evaluated. The earlier ones ran from `start` until `sibling_start`.
struct Group {
    start: Time,
    sibling_start: Time,
    resumption: Resumption,
    right_operands: usize,
    has_failed: bool,
}

pub struct Watch {
    pub found: BTreeSet<&'static str>,
    /// What ended the run. The siblings that it cut off are still tried, to see what they would do.
    pub fault: Option<Fault>,
    pub program_name: Option<Text>,
    /// The elements of an `argv` that is not declared as an array of strings.
    pub addresses: Range<Cell>,
    version: Version,
    now: Time,
    groups: Vec<Group>,
    /// For each enclosing right operand of `&` or `|`: if a compiler may skip this code, how many
    /// cells there were before it.
    right_operands: Vec<Option<usize>>,
    cells: Vec<Accesses>,
    printed: Time,
}

impl Watch {
    pub fn new(version: Version) -> Self {
        Self {
            found: BTreeSet::new(),
            fault: None,
            program_name: None,
            addresses: 0..0,
            version,
            now: 1,
            groups: Vec::new(),
            right_operands: Vec::new(),
            cells: Vec::new(),
            printed: 0,
        }
    }

    pub fn entry_point(&mut self, entry: &Function) {
        self.flag(MISTYPED_PARAMETER, entry::uses_garbage(entry));
        self.flag(EXIT_CODE, !entry::gives_exit_code(entry));
    }

    pub fn start_group(&mut self) {
        self.now += 1;
        self.groups.push(Group {
            start: self.now,
            sibling_start: self.now,
            resumption: Resumption::default(),
            right_operands: self.right_operands.len(),
            has_failed: false,
        });
    }

    pub fn start_sibling(&mut self, resumption: Resumption) {
        self.now += 1;
        if let Some(group) = self.groups.last_mut() {
            group.sibling_start = self.now;
            group.resumption = resumption;
        }
    }

    /// Gives the fault again if one of the siblings failed, as the whole expression then does.
    pub fn end_group(&mut self) -> Option<Fault> {
        let group = self.groups.pop()?;
        self.fault.filter(|_| group.has_failed)
    }

    pub fn start_right_operand(&mut self, is_needed: bool, heap: &Heap) {
        let skippable = (!is_needed).then_some(heap.cells.len());
        self.right_operands.push(skippable.or(self.skippable()));
    }

    pub fn end_right_operand(&mut self) {
        self.right_operands.pop();
    }

    pub fn read(&mut self, cell: Cell) {
        let Accesses { read, written } = *self.accesses(cell);
        self.flag(ORDER, self.is_concurrent(written));
        self.flag(
            MISTYPED_PARAMETER,
            written == 0 && self.addresses.contains(&cell),
        );
        // A concurrent read races with every later write that this one would race with.
        if !self.is_concurrent(read) {
            self.accesses(cell).read = self.now;
        }
    }

    pub fn write(&mut self, cell: Cell, old: Value, new: Value) {
        // Storing what is there already matters only if something else changes it.
        if old == new && !self.addresses.contains(&cell) {
            return self.read(cell);
        }
        let Accesses { read, written } = *self.accesses(cell);
        self.flag(
            ORDER,
            self.is_concurrent(read) || self.is_concurrent(written),
        );
        let outlives_operand = self
            .skippable()
            .is_some_and(|cells| (cell as usize) < cells);
        self.flag(SHORT_CIRCUIT, outlives_operand);
        self.accesses(cell).written = self.now;
    }

    /// Says whether the output is real, as opposed to that of a sibling which a fault cut off.
    pub fn print(&mut self) -> bool {
        self.flag(ORDER, self.fault.is_some());
        self.observable_event();
        self.printed = self.now;
        self.fault.is_none()
    }

    /// Notes that the machine has stopped, and says where it should go on, if anywhere.
    pub fn stopped(&mut self, stop: Stop) -> Option<Resumption> {
        let Stop::Fault(fault) = stop else {
            self.flag(ORDER, self.fault.is_some());
            self.flag(SHORT_CIRCUIT, self.skippable().is_some());
            return None;
        };
        let first = *self.fault.get_or_insert(fault);
        self.flag(ORDER, first.exit() != fault.exit());
        self.observable_event();
        let checks_nothing = self.version == Version::V1;
        self.flag(
            BAD_INDEX,
            checks_nothing && matches!(fault, Fault::OutOfBounds { .. }),
        );
        self.flag(NULL_USE, fault == Fault::Null);

        let group = self.groups.last_mut()?;
        group.has_failed = true;
        self.right_operands.truncate(group.right_operands);
        Some(group.resumption)
    }

    pub fn binary(&mut self, op: BinOp, operands: [Value; 2], heap: &Heap) {
        match (op, operands) {
            (BinOp::Shl | BinOp::Shr | BinOp::Sar, [_, Value::Int(count)]) => {
                self.flag(SHIFT_COUNT, !(0..64).contains(&count));
            }
            // A compiler may share equal literals, or copy one each time that it is evaluated.
            (_, [Value::String(a), Value::String(b)]) if a.evaluation.min(b.evaluation) > 0 => {
                self.flag(LITERAL_IDENTITY, a != b && heap.bytes(a) == heap.bytes(b));
            }
            // What takes no room may have the address of what follows it.
            (
                _,
                [
                    a @ Value::Struct { is_empty: x, .. },
                    b @ Value::Struct { is_empty: y, .. },
                ],
            ) => {
                self.flag(EMPTY_IDENTITY, (x || y) && a != b);
            }
            _ => {}
        }
    }

    pub fn use_string(&mut self, text: Text) {
        self.flag(PROGRAM_NAME, self.program_name == Some(text));
    }

    pub fn call(&mut self, depth: usize) {
        self.flag(STACK_SIZE, depth > PORTABLE_CALL_DEPTH);
    }

    pub fn no_result(&mut self) {
        self.flag(NO_RESULT, true);
    }

    /// Output or a fault.
    fn observable_event(&mut self) {
        self.flag(ORDER, self.is_concurrent(self.printed));
        self.flag(SHORT_CIRCUIT, self.skippable().is_some());
    }

    /// Whether `time` fell in an earlier sibling of something that is being evaluated.
    fn is_concurrent(&self, time: Time) -> bool {
        let started = self.groups.partition_point(|group| group.start <= time);
        (self.groups[..started].last()).is_some_and(|group| time < group.sibling_start)
    }

    fn skippable(&self) -> Option<usize> {
        *self.right_operands.last()?
    }

    fn accesses(&mut self, cell: Cell) -> &mut Accesses {
        let cell = cell as usize;
        if cell >= self.cells.len() {
            self.cells.resize(cell + 1, Accesses::default());
        }
        &mut self.cells[cell]
    }

    fn flag(&mut self, what: &'static str, depends: bool) {
        if depends {
            self.found.insert(what);
        }
    }
}
