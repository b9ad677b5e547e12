//! What the handouts leave open, and what only some editions of the skeleton's parser read.

use crate::PointId;

pub const STACK_ALIGNMENT: PointId = PointId("stack-alignment");
pub const AGGREGATE_ALLOCA: PointId = PointId("aggregate-alloca");
pub const BOOLEAN_OPERATORS: PointId = PointId("boolean-operators");
pub const NEGATIVE_INDEX: PointId = PointId("negative-index");
pub const NULL_ADDRESS: PointId = PointId("null-address");
pub const NAMED_POINTER: PointId = PointId("named-pointer");
pub const STRING_LAYOUT: PointId = PointId("string-layout");
pub const STRING_ESCAPE: PointId = PointId("string-escape");
pub const LITERAL_RANGE: PointId = PointId("literal-range");
pub const INITIALIZER_BITCAST: PointId = PointId("initializer-bitcast");
pub const NEWER_SYNTAX: PointId = PointId("newer-syntax");
pub const LABEL_NAME: PointId = PointId("label-name");
pub const NAME_CLASH: PointId = PointId("name-clash");
pub const FINAL_COMMENT: PointId = PointId("final-comment");
pub const DECLARE_LINE: PointId = PointId("declare-line");

pub const POINTS: &[PointId] = &[
    STACK_ALIGNMENT,
    AGGREGATE_ALLOCA,
    BOOLEAN_OPERATORS,
    NEGATIVE_INDEX,
    NULL_ADDRESS,
    STRING_LAYOUT,
    STRING_ESCAPE,
    LITERAL_RANGE,
    INITIALIZER_BITCAST,
    NEWER_SYNTAX,
    LABEL_NAME,
    NAME_CLASH,
    FINAL_COMMENT,
    NAMED_POINTER,
    DECLARE_LINE,
];
