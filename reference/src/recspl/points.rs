//! The points that the course's documents leave open.

use super::ast::{Command, FunctionType, Program};
use crate::PointId;
use crate::common::derivation::Derivation;

pub const MISSING_RETURN: PointId = PointId("missing-return");
pub const EARLY_RETURN: PointId = PointId("early-return");
pub const TOKEN_SPACING: PointId = PointId("token-spacing");
pub const INPUT_SPACING: PointId = PointId("input-spacing");
pub const BARE_NAME: PointId = PointId("bare-name");
pub const PARAMETER_DECLARATION: PointId = PointId("parameter-declaration");

pub const POINTS: &[PointId] = &[
    MISSING_RETURN,
    EARLY_RETURN,
    TOKEN_SPACING,
    INPUT_SPACING,
    BARE_NAME,
    PARAMETER_DECLARATION,
];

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
