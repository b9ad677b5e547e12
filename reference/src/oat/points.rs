//! The points on which the Oat specifications and real compilers disagree, and the editions.

use crate::common::c_library;
use crate::{Edition, Feature, Phase, PointId};

pub const DEFAULT_ARRAY: PointId = PointId("default-array");
pub const GLOBAL_IDENTIFIER: PointId = PointId("global-identifier");
pub const INDEXED_EXPRESSION: PointId = PointId("indexed-expression");
pub const GLOBAL_ALIAS: PointId = PointId("global-alias");
pub const GLOBAL_FUNCTION_ASSIGNMENT: PointId = PointId("global-function-assignment");
pub const PARENTHESISED_REFERENCE: PointId = PointId("parenthesised-reference");
pub const PARENTHESISED_TYPE: PointId = PointId("parenthesised-type");
pub const BARE_FUNCTION_ELEMENT: PointId = PointId("bare-function-element");
pub const UNARY_PRECEDENCE: PointId = PointId("unary-precedence");
pub const LINKER_NAME: PointId = PointId("linker-name");
pub const FOR_STEP_SHADOWING: PointId = PointId("for-step-shadowing");
pub const STRING_ESCAPING: PointId = PointId("string-escaping");
pub const OVERSIZED_INTEGER: PointId = PointId("oversized-integer");
pub const FUNCTION_TYPE: PointId = PointId("function-type");
pub const SIZED_REFERENCE_ARRAY: PointId = PointId("sized-reference-array");
pub const SHADOWED_CALLEE: PointId = PointId("shadowed-callee");
pub const MISSING_RETURN: PointId = PointId("missing-return");
pub const REPEATED_PARAMETER: PointId = PointId("repeated-parameter");

pub const V2_POINTS: &[PointId] = &[
    DEFAULT_ARRAY,
    GLOBAL_IDENTIFIER,
    INDEXED_EXPRESSION,
    GLOBAL_ALIAS,
    GLOBAL_FUNCTION_ASSIGNMENT,
    PARENTHESISED_REFERENCE,
    PARENTHESISED_TYPE,
    BARE_FUNCTION_ELEMENT,
    UNARY_PRECEDENCE,
    LINKER_NAME,
    FOR_STEP_SHADOWING,
    STRING_ESCAPING,
    OVERSIZED_INTEGER,
];

pub const V1_POINTS: &[PointId] = &[
    FUNCTION_TYPE,
    SIZED_REFERENCE_ARRAY,
    UNARY_PRECEDENCE,
    LINKER_NAME,
    FOR_STEP_SHADOWING,
    STRING_ESCAPING,
    OVERSIZED_INTEGER,
    SHADOWED_CALLEE,
    MISSING_RETURN,
    REPEATED_PARAMETER,
];

const DEFAULT_ARRAYS: Feature = Feature {
    point: DEFAULT_ARRAY,
    without: "`new t[n]` always needs an initializer",
    probe: "int program(int argc, string[] argv) { var a = new int[3]; return 0; }\n",
    control: "int program(int argc, string[] argv) { var a = new int[]{3}; return 0; }\n",
};

pub const V2_FEATURES: &[Feature] = &[
    DEFAULT_ARRAYS,
    Feature {
        point: GLOBAL_IDENTIFIER,
        without: "a global's initializer holds no name",
        probe: "global g = program;\nint program(int argc, string[] argv) { return 0; }\n",
        control: "global g = 1;\nint program(int argc, string[] argv) { return 0; }\n",
    },
    Feature {
        point: INDEXED_EXPRESSION,
        without: "only a variable, element, field or call can be indexed",
        probe: "int program(int argc, string[] argv) { var s = (argv)[0]; return 0; }\n",
        control: "int program(int argc, string[] argv) { var s = (argv[0]); return 0; }\n",
    },
];

pub const V2_EDITIONS: &[Edition] = &[
    Edition {
        name: "full",
        about: "the whole specification, with `new t[n]`",
        settles: &[DEFAULT_ARRAY, GLOBAL_IDENTIFIER, INDEXED_EXPRESSION],
        lacks: &[],
        probe: Some((Phase::Parse, DEFAULT_ARRAYS.probe)),
    },
    Edition {
        name: "no-default-array",
        about: DEFAULT_ARRAYS.without,
        settles: &[GLOBAL_IDENTIFIER, INDEXED_EXPRESSION],
        lacks: &[DEFAULT_ARRAY],
        probe: None,
    },
];

const RUNTIME_NAMES: [&str; 4] = [
    "oat_alloc_array",
    "oat_assert_array_length",
    "oat_assert_not_null",
    "oat_malloc",
];

/// Whether a compiler that emits `name` as it stands risks a clash in the linker.
pub fn is_linker_name(name: &str) -> bool {
    c_library::has_name(name) || RUNTIME_NAMES.contains(&name)
}

/// Whether the course's printers change this string. That of LLVM escapes nothing, and that of
/// assembly writes decimal escapes which the assembler reads as octal.
pub fn is_garbled_when_emitted(text: &[u8]) -> bool {
    text.iter().enumerate().any(|(i, byte)| match byte {
        b'"' => true,
        // LLVM reads `\\` and `\hh` as escapes, and a string ends in `\00`.
        b'\\' => (text.get(i + 1)).is_none_or(|next| *next == b'\\' || next.is_ascii_hexdigit()),
        _ => !matches!(byte, b' '..=b'~' | b'\n' | b'\t'),
    })
}
