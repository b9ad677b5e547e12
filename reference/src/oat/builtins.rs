//! The functions of the initial context.

use super::ast::{ReturnType, Signature, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    ArrayOfString,
    StringOfArray,
    LengthOfString,
    StringOfInt,
    StringCat,
    PrintString,
    PrintInt,
    PrintBool,
}

impl Builtin {
    pub const ALL: [Builtin; 8] = [
        Builtin::ArrayOfString,
        Builtin::StringOfArray,
        Builtin::LengthOfString,
        Builtin::StringOfInt,
        Builtin::StringCat,
        Builtin::PrintString,
        Builtin::PrintInt,
        Builtin::PrintBool,
    ];

    /// The name in Oat, which is also the symbol in the runtime.
    pub fn name(self) -> &'static str {
        match self {
            Builtin::ArrayOfString => "array_of_string",
            Builtin::StringOfArray => "string_of_array",
            Builtin::LengthOfString => "length_of_string",
            Builtin::StringOfInt => "string_of_int",
            Builtin::StringCat => "string_cat",
            Builtin::PrintString => "print_string",
            Builtin::PrintInt => "print_int",
            Builtin::PrintBool => "print_bool",
        }
    }

    pub fn signature(self) -> Signature {
        use ReturnType::{Value, Void};
        let (params, result) = match self {
            Builtin::ArrayOfString => (vec![Type::STRING], Value(Type::array(Type::Int))),
            Builtin::StringOfArray => (vec![Type::array(Type::Int)], Value(Type::STRING)),
            Builtin::LengthOfString => (vec![Type::STRING], Value(Type::Int)),
            Builtin::StringOfInt => (vec![Type::Int], Value(Type::STRING)),
            Builtin::StringCat => (vec![Type::STRING, Type::STRING], Value(Type::STRING)),
            Builtin::PrintString => (vec![Type::STRING], Void),
            Builtin::PrintInt => (vec![Type::Int], Void),
            Builtin::PrintBool => (vec![Type::Bool], Void),
        };
        Signature { params, result }
    }
}
