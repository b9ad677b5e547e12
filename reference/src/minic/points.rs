//! The points on which the handout, the course's tests and real compilers disagree.

use crate::PointId;

pub const CONTROL_ESCAPE: PointId = PointId("control-escape");
pub const BACKSLASH_ESCAPE: PointId = PointId("backslash-escape");
pub const CHARACTER_RANGE: PointId = PointId("character-range");
pub const LITERAL_RANGE: PointId = PointId("literal-range");
pub const OCTAL_DIGIT: PointId = PointId("octal-digit");
pub const FINAL_COMMENT: PointId = PointId("final-comment");
pub const JAVA_CHARACTER: PointId = PointId("java-character");
pub const TRAILING_COMMA: PointId = PointId("trailing-comma");
pub const ASSIGNMENT_AS_OPERAND: PointId = PointId("assignment-as-operand");
pub const DOUBLE_MINUS: PointId = PointId("double-minus");
pub const MALLOC_STRUCT: PointId = PointId("malloc-struct");
pub const VOID_NAME: PointId = PointId("void-name");
pub const GLOBAL_VARIABLE: PointId = PointId("global-variable");
pub const RESPELLED_NULL: PointId = PointId("respelled-null");
pub const MAIN_PARAMETERS: PointId = PointId("main-parameters");
pub const REDECLARED_PARAMETER: PointId = PointId("redeclared-parameter");
pub const SHADOWED_FUNCTION: PointId = PointId("shadowed-function");
pub const OTHER_ALLOCATOR: PointId = PointId("other-allocator");
pub const LINKER_NAME: PointId = PointId("linker-name");
pub const STRUCTURE_SIZE: PointId = PointId("structure-size");
pub const ALLOCATION_AND_ZERO: PointId = PointId("allocation-and-zero");

pub const POINTS: &[PointId] = &[
    CONTROL_ESCAPE,
    BACKSLASH_ESCAPE,
    CHARACTER_RANGE,
    LITERAL_RANGE,
    OCTAL_DIGIT,
    FINAL_COMMENT,
    JAVA_CHARACTER,
    TRAILING_COMMA,
    ASSIGNMENT_AS_OPERAND,
    DOUBLE_MINUS,
    MALLOC_STRUCT,
    VOID_NAME,
    GLOBAL_VARIABLE,
    RESPELLED_NULL,
    MAIN_PARAMETERS,
    REDECLARED_PARAMETER,
    SHADOWED_FUNCTION,
    OTHER_ALLOCATOR,
    LINKER_NAME,
    STRUCTURE_SIZE,
    ALLOCATION_AND_ZERO,
];
