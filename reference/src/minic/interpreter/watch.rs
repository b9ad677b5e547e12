//! Notices when a run depends on something that the handout, and C, leave open.

use std::collections::BTreeSet;
use std::ops::Range;

use super::code::Order;

pub const OVERFLOW: &str = "a result that does not fit in 32 bits";
pub const NO_RESULT: &str = "the result of a function that ended without `return`";
pub const OUTSIDE_BLOCK: &str = "a field outside the block that was allocated";
pub const EMPTY_BLOCK: &str = "an allocation whose size is not positive";
pub const POINTER_ORDER: &str = "which of two pointers is the greater";
pub const DEEP_RECURSION: &str = "calls that nest too deeply for an ordinary stack";
const UNINITIALISED: &str = "the value of a variable or field before it is assigned";
const EVALUATION_ORDER: &str = "the order in which operands are evaluated";

/// This many frames of 160 bytes fit in the usual stack of 8 MiB.
pub const PORTABLE_CALL_DEPTH: usize = 50_000;

/// Something that an operand can change.
#[derive(Clone, Copy)]
pub enum Place {
    Stack(usize),
    Heap(usize),
    Output,
}

/// What the machine reports to. `()` ignores everything, at no cost.
pub trait Observer {
    fn note(&mut self, _happened: bool, _finding: &'static str) {}

    /// A variable starts its life. A field of a new block needs no such report.
    fn create(&mut self, _place: Place, _has_value: bool) {}

    fn read(&mut self, _place: Place) {}

    fn write(&mut self, _place: Place) {}

    fn order(&mut self, _order: Order) {}
}

impl Observer for () {}

/// Advances whenever the evaluation of an operand starts.
type Time = u64;

/// When a place was last used. The time 0, before the first operand, stands for never.
#[derive(Clone, Copy, Default)]
struct History {
    has_value: bool,
    read_at: Time,
    written_at: Time,
}

/// Two operands of one operator or call interfere if one writes a place that the other uses, even
/// deep inside a call. So each use of a place is checked against the times of its earlier uses.
#[derive(Default)]
pub struct Watch {
    findings: BTreeSet<&'static str>,
    now: Time,
    /// For each operator or call in progress, outermost first, when its finished operands ran.
    finished: Vec<Range<Time>>,
    stack: Vec<History>,
    heap: Vec<History>,
    output: History,
}

impl Watch {
    pub fn findings(self) -> BTreeSet<&'static str> {
        self.findings
    }

    fn history(&mut self, place: Place) -> &mut History {
        let (histories, index) = match place {
            Place::Stack(index) => (&mut self.stack, index),
            Place::Heap(index) => (&mut self.heap, index),
            Place::Output => return &mut self.output,
        };
        if histories.len() <= index {
            histories.resize(index + 1, History::default());
        }
        &mut histories[index]
    }

    /// Whether what happened at `time` could as well have happened after what happens now.
    fn is_unordered(&self, time: Time) -> bool {
        let first_to_end_later = self.finished.partition_point(|times| times.end <= time);
        (self.finished.get(first_to_end_later)).is_some_and(|times| times.contains(&time))
    }
}

impl Observer for Watch {
    fn note(&mut self, happened: bool, finding: &'static str) {
        if happened {
            self.findings.insert(finding);
        }
    }

    fn create(&mut self, place: Place, has_value: bool) {
        *self.history(place) = History {
            has_value,
            ..History::default()
        };
    }

    fn read(&mut self, place: Place) {
        let past = *self.history(place);
        self.note(!past.has_value, UNINITIALISED);
        self.note(self.is_unordered(past.written_at), EVALUATION_ORDER);
        // A read by a finished operand is kept, for a write later in this operand to find.
        if !self.is_unordered(past.read_at) {
            self.history(place).read_at = self.now;
        }
    }

    fn write(&mut self, place: Place) {
        let past = *self.history(place);
        let interferes = self.is_unordered(past.read_at) || self.is_unordered(past.written_at);
        self.note(interferes, EVALUATION_ORDER);
        *self.history(place) = History {
            has_value: true,
            written_at: self.now,
            ..past
        };
    }

    fn order(&mut self, order: Order) {
        self.now += 1;
        match (order, self.finished.last_mut()) {
            (Order::FirstOperand, _) => self.finished.push(self.now..self.now),
            (Order::NextOperand, Some(times)) => times.end = self.now,
            _ => drop(self.finished.pop()),
        }
    }
}
