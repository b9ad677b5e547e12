//! The ways in which a run ends early.

use crate::Ending;

pub type Ran<T = ()> = Result<T, Stop>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Fault(Fault),
    Exhausted(&'static str),
    OutputRefused,
}

/// What stops a compiled program too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    OutOfBounds { index: i64, length: u32 },
    Null,
    NegativeLength,
    ZeroByte,
    IllTyped,
}

impl Fault {
    /// What a shell reports for the compiled program.
    pub fn exit(self) -> u8 {
        const SIGILL: u8 = 4;
        const SIGABRT: u8 = 6;
        match self {
            Fault::OutOfBounds { .. } | Fault::Null => 1,
            Fault::NegativeLength | Fault::ZeroByte => 128 + SIGABRT,
            Fault::IllTyped => 128 + SIGILL,
        }
    }

    fn message(self) -> String {
        match self {
            Fault::OutOfBounds { index, length } => {
                format!("Out of bounds index {index} for array length {length}")
            }
            Fault::Null => "Use of a null reference".into(),
            Fault::NegativeLength => "Negative array length".into(),
            Fault::ZeroByte => "A string cannot hold a zero byte".into(),
            Fault::IllTyped => "The program is ill typed, and cannot go on".into(),
        }
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Stop::Fault(fault)
    }
}

impl From<Stop> for Ending {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Fault(fault) => Ending::RuntimeError {
                message: fault.message(),
                exit: fault.exit(),
            },
            Stop::Exhausted(what) => Ending::Exhausted(what),
            Stop::OutputRefused => Ending::OutputRefused,
        }
    }
}
