//! The points that the course's documents leave open, and the editions that settle one of them.

use super::ast::{Command, FunctionType, Program};
use crate::common::derivation::Derivation;
use crate::{Edition, Options, PointId};

pub const MISSING_RETURN: PointId = PointId("missing-return");
pub const EARLY_RETURN: PointId = PointId("early-return");
pub const TOKEN_SPACING: PointId = PointId("token-spacing");
pub const INPUT_SPACING: PointId = PointId("input-spacing");

pub const POINTS: &[PointId] = &[MISSING_RETURN, EARLY_RETURN, TOKEN_SPACING, INPUT_SPACING];

const RETURN_REQUIRED: Edition = Edition {
    name: "return-required",
    about: "a `num` function with no `return` is an error",
    settles: &[MISSING_RETURN],
    lacks: &[],
    probe: None,
};

/// None has a probe: the choice is the staff's, and no implementation's behaviour makes it.
pub const EDITIONS: &[Edition] = &[
    Edition {
        name: "return-open",
        about: "a `num` function with no `return` is legal, but refusing it costs nothing",
        settles: &[],
        lacks: &[],
        probe: None,
    },
    Edition {
        name: "return-optional",
        about: "a `num` function with no `return` must be accepted",
        settles: &[MISSING_RETURN],
        lacks: &[],
        probe: None,
    },
    RETURN_REQUIRED,
];

pub fn return_is_required(options: &Options) -> bool {
    options.edition == Some(&RETURN_REQUIRED)
}

/// Notes each `num` function that does not have exactly one `return`, as its last command.
pub fn touch_returns(program: &Program, derivation: &mut Derivation) {
    for function in program.all_functions() {
        match (function.return_count(), function.algo.last()) {
            _ if function.result == FunctionType::Void => {}
            (1, Some(Command::Return(..))) => {}
            (0, _) => derivation.touch(MISSING_RETURN),
            _ => derivation.touch(EARLY_RETURN),
        }
    }
}
