//! The constructs and contexts that are told apart, with their wording and their rules.

use crate::Role;
use crate::oat::ast::{BinOp, RefType, Type, UnOp};
use crate::oat::builtins::Builtin;
use crate::oat::v2::rules::Rule::{self, *};

#[derive(Clone, Copy, PartialEq)]
pub struct Construct {
    pub phrase: &'static str,
    /// The rule in version 2.
    pub rule: Option<Rule>,
    pub aspect: &'static str,
    pub role: Role,
    pub detail: u8,
}

/// Where or how a construct is used, and how much more particular that makes it.
#[derive(Clone, Copy, PartialEq)]
pub struct Context(pub &'static str, pub u8);

pub const ARRAY_LENGTH: &str = "as the length of a new array";
pub const ARRAY_INITIALIZER: &str = "as the value of an array initializer";
pub const ARRAY_ELEMENT: &str = "as an element of an array literal";
pub const INDEX_OF_ARRAY: &str = "as an index";
pub const STRUCT_FIELD: &str = "as a field of a struct literal";
pub const TESTED_BY_IFQ: &str = "as the value that `if?` tests";

impl Context {
    /// If the context is a part of one construct, the rule of that. What fails there and works
    /// elsewhere is that construct's fault.
    pub fn owner(self) -> Option<Rule> {
        Some(match self.0 {
            ARRAY_LENGTH | ARRAY_INITIALIZER => TYP_NEWARRAYINIT,
            ARRAY_ELEMENT => TYP_CARR,
            INDEX_OF_ARRAY => TYP_INDEX,
            STRUCT_FIELD => TYP_STRUCTEX,
            TESTED_BY_IFQ => TYP_IFQ,
            _ => return None,
        })
    }
}

const fn plain(rule: Rule, phrase: &'static str) -> Construct {
    Construct {
        rule: Some(rule),
        detail: 0,
        ..ruleless(phrase)
    }
}

const fn special(rule: Rule, aspect: &'static str, phrase: &'static str) -> Construct {
    Construct {
        rule: Some(rule),
        aspect,
        ..ruleless(phrase)
    }
}

const fn ruleless(phrase: &'static str) -> Construct {
    Construct {
        phrase,
        rule: None,
        aspect: "",
        role: Role::Construct,
        detail: 1,
    }
}

pub const fn kind_of_fault(name: &'static str, clause: &'static str) -> Construct {
    Construct {
        aspect: name,
        ..ruleless(clause).playing(Role::KindOfFault)
    }
}

impl Construct {
    pub const fn playing(self, role: Role) -> Self {
        Self { role, ..self }
    }

    const fn or(self, mistake: &'static str) -> Self {
        self.playing(Role::Misleading(mistake))
    }
}

pub use table::*;

#[rustfmt::skip]
mod table {
    use super::*;

    pub const NULL: Construct = plain(TYP_NULL, "`null`");
    pub const BOOL: Construct = plain(TYP_BOOL_TRUE, "`true` or `false`");
    pub const INT: Construct = plain(TYP_INT, "an integer literal");
    pub const WIDE_INT: Construct = special(TYP_INT, "", "an integer literal wider than 32 bits");
    pub const STRING: Construct = plain(TYP_STRING, "a string literal");
    pub const ODD_STRING: Construct = special(TYP_STRING, "", "a string literal with special characters");
    pub const LOCAL: Construct = plain(TYP_LOCAL, "reading a local");
    pub const PARAMETER: Construct = special(TYP_LOCAL, "", "reading a parameter");
    pub const BOUND_BY_IFQ: Construct = special(TYP_IFQ, "variable", "using the variable of an `if?`");
    pub const WIDENED_BY_IFQ: Construct = special(TYP_IFQ, "subtype", "using the variable of an `if?` that has a supertype of its value");
    pub const BOUND_BY_INITIALIZER: Construct = special(TYP_NEWARRAYINIT, "", "using the variable of `new t[n]{i -> e}`");
    pub const GLOBAL: Construct = plain(TYP_GLOBAL, "reading a global");
    pub const FUNCTION_VALUE: Construct = special(TYP_GLOBAL, "", "a function used as a value");
    pub const ARRAY_LITERAL: Construct = plain(TYP_CARR, "an array literal");
    pub const DEFAULT_ARRAY: Construct = plain(TYP_NEWARRAY, "`new t[n]`");
    pub const INITIALIZED_ARRAY: Construct = plain(TYP_NEWARRAYINIT, "`new t[n]{i -> e}`");
    pub const INDEX: Construct = plain(TYP_INDEX, "indexing");
    pub const LENGTH: Construct = plain(TYP_LENGTH, "`length`");
    pub const STRUCT_LITERAL: Construct = plain(TYP_STRUCTEX, "a struct literal");
    pub const PERMUTED_FIELDS: Construct = special(TYP_STRUCTEX, "order", "a struct literal whose fields are not in the declared order");
    pub const FIELD: Construct = plain(TYP_FIELD, "field access");
    pub const SHARED_FIELD: Construct = special(TYP_FIELD, "", "a field whose name another struct uses differently");
    pub const FIELD_NAMED_AS_VALUE: Construct = special(TYP_FIELD, "", "a field with the name of a function or global");
    pub const CALL: Construct = plain(TYP_CALL, "a call");
    pub const CALL_FOR_VALUE: Construct = special(TYP_CALL, "", "a call in an expression");
    pub const INDIRECT_CALL: Construct = special(TYP_CALL, "", "calling a function value");
    pub const RECURSIVE_CALL: Construct = special(TYP_CALL, "", "a recursive call");
    pub const LONG_CALL: Construct = special(TYP_CALL, "", "a call with more than six arguments");
    pub const ARITHMETIC: Construct = special(TYP_INTOPS, "", "arithmetic (`+`, `-`, `*`)");
    pub const SHIFT: Construct = special(TYP_INTOPS, "", "shifting");
    pub const RIGHT_SHIFT: Construct = special(TYP_INTOPS, "", "shifting right (`>>`, `>>>`)");
    pub const BITWISE: Construct = special(TYP_INTOPS, "", "`[&]` or `[|]`");
    pub const ORDERING: Construct = special(TYP_CMPOPS, "", "comparing integers (`<`, `<=`, `>`, `>=`)");
    pub const EQUALITY: Construct = special(TYP_EQ, "", "`==` or `!=`");
    pub const CONNECTIVE: Construct = special(TYP_BOOLOPS, "", "`&` or `|`");
    pub const UNPARENTHESISED: Construct = ruleless("a chain of operators that relies on precedence");

    pub const DECLARATION: Construct = plain(TYP_DECL, "declaring a local");
    pub const ASSIGNMENT: Construct = plain(TYP_ASSN, "an assignment");
    pub const LOCAL_ASSIGNED: Construct = special(TYP_ASSN, "", "assigning to a local");
    pub const PARAMETER_ASSIGNED: Construct = special(TYP_ASSN, "", "assigning to a parameter");
    pub const GLOBAL_ASSIGNED: Construct = special(TYP_ASSN, "", "assigning to a global");
    pub const ELEMENT_ASSIGNED: Construct = special(TYP_INDEX, "", "assigning to an element");
    pub const FIELD_ASSIGNED: Construct = special(TYP_ASSN, "", "assigning to a field");
    pub const TEMPORARY_ASSIGNED: Construct = special(TYP_ASSN, "", "assigning to a field or element of something that is not a variable");
    pub const RETURN: Construct = plain(TYP_RETT, "returning a value");
    pub const VOID_RETURN: Construct = plain(TYP_RETVOID, "`return;`");
    pub const EARLY_VOID_RETURN: Construct = special(TYP_RETVOID, "", "a `return;` that leaves a function early");
    pub const CALL_STATEMENT: Construct = plain(TYP_SCALL, "a call statement");
    pub const IF: Construct = plain(TYP_IF, "`if`");
    pub const IFQ: Construct = plain(TYP_IFQ, "`if?`");
    pub const WHILE: Construct = plain(TYP_WHILE, "`while`");
    pub const FOR: Construct = plain(TYP_FOR, "`for`");
    pub const FOR_WITHOUT_CONDITION: Construct = special(TYP_FOR, "", "a `for` without a condition");
    pub const FOR_WITHOUT_STEP: Construct = special(TYP_FOR, "", "a `for` without a step");
    pub const FOR_WITHOUT_DECLARATION: Construct = special(TYP_FOR, "", "a `for` that declares nothing");
    pub const FOR_WITH_DECLARATIONS: Construct = special(TYP_VDECLS, "each", "a `for` that declares several variables");
    pub const NEGATED_CONDITION: Construct = special(TYP_LOGNOT, "", "an `if` that tests a `!`");

    /// By how many of the branches return.
    pub const IF_RETURNING: [Construct; 3] = [
        special(TYP_IF, "returns", "an `if` in which no branch returns").or("An `if` counts as returning although it may not return"),
        special(TYP_IF, "returns", "an `if` in which only one branch returns").or("An `if` counts as returning when only one branch does"),
        special(TYP_IF, "returns", "an `if` in which both branches return").or("An `if` whose branches both return does not count as returning"),
    ];
    pub const IFQ_RETURNING: [Construct; 3] = [
        special(TYP_IFQ, "returns", "an `if?` in which no branch returns").or("An `if?` counts as returning although it may not return"),
        special(TYP_IFQ, "returns", "an `if?` in which only one branch returns").or("An `if?` counts as returning when only one branch does"),
        special(TYP_IFQ, "returns", "an `if?` in which both branches return").or("An `if?` whose branches both return does not count as returning"),
    ];
    pub const WHILE_RETURNING: Construct = special(TYP_WHILE, "returns", "a `while` whose body returns").or("A `while` counts as returning when its body does");
    pub const FOR_RETURNING: Construct = special(TYP_FOR, "returns", "a `for` whose body returns").or("A `for` counts as returning when its body does");

    pub const HIDES_GLOBAL: Construct = special(TYP_DECL, "scope", "a local with the name of a global or function");
    pub const PARAMETER_HIDES_GLOBAL: Construct = special(TYP_FDECLOK, "scope", "a parameter with the name of a global or function");
    pub const HIDING_LOCAL_USED: Construct = special(TYP_LOCAL, "scope", "using a name that is both local and global").or("A global wins over a local of the same name");
    pub const HIDING_LOCAL_ASSIGNED: Construct = special(TYP_ASSN, "not_function", "assigning to a local that has the name of a function");
    pub const IFQ_HIDES_LOCAL: Construct = special(TYP_IFQ, "hiding", "an `if?` whose variable has the name of a local");
    pub const IFQ_HIDES_GLOBAL: Construct = special(TYP_IFQ, "hiding", "an `if?` whose variable has the name of a global or function");
    pub const INDEX_HIDES_GLOBAL: Construct = special(TYP_NEWARRAYINIT, "hiding", "an array initializer whose variable has the name of a global or function");
    pub const AFTER_BLOCK: Construct = special(TYP_BLOCK, "scope", "reusing the name of a block's variable after the block").or("The variables of a block stay in scope after it");
    pub const AFTER_WHILE: Construct = special(TYP_WHILE, "scope", "reusing the name of a variable of a `while`'s body after the loop").or("The variables of a `while`'s body stay in scope after it");
    pub const AFTER_FOR: Construct = special(TYP_FOR, "scope", "reusing the name of a `for`'s variable after the loop").or("The variables of a `for` stay in scope after it");
    pub const AFTER_IFQ: Construct = special(TYP_IFQ, "scope", "reusing the name of an `if?`'s variable after its branch").or("The variable of an `if?` stays in scope after its branch");
    pub const AFTER_INITIALIZER: Construct = special(TYP_NEWARRAYINIT, "scope", "reusing the name of an array initializer's variable after it").or("The variable of `new t[n]{i -> e}` stays in scope after it");
    pub const AFTER_FUNCTION: Construct = special(TYP_FDECLOK, "scope", "reusing the name of a function's variable in a later function").or("The variables of one function are in scope in the next");
    pub const STEP_NAMES_BODY: Construct = special(TYP_FOR, "step", "a `for` whose step names a variable of its body").or("The step of a `for` is checked as part of its body");
    pub const RESERVED_NAME: Construct = ruleless("a name that also means something in generated code");

    pub const FUNCTION: Construct = plain(TYP_FDECLOK, "a function other than `program`");
    pub const VOID_FUNCTION: Construct = special(TYP_FDECLOK, "", "a void function");
    pub const DECLARED_PARAMETER: Construct = special(TYP_FTYP, "params", "a parameter");
    pub const DECLARED_RESULT: Construct = special(TYP_FTYP, "result", "a function's result");
    pub const STRUCT: Construct = plain(TYP_TDECLOK, "declaring a struct");
    pub const DECLARED_FIELD: Construct = special(TYP_TDECLOK, "", "declaring a field");
    pub const GLOBAL_DECLARATION: Construct = plain(TYP_GGDECL, "declaring a global");
    pub const GLOBAL_NAMES_FUNCTION: Construct = special(TYP_GGDECL, "", "a global whose initializer names a function");
    pub const GLOBAL_NAMES_GLOBAL: Construct = special(TYP_GGDECL, "", "a global whose initializer names another global");
    pub const FORWARD_REFERENCE: Construct = special(TYP_PROG, "", "using something above its declaration");
    pub const FORWARD_STRUCT: Construct = special(TYP_PROG, "structs", "naming a struct above its declaration");
    pub const FORWARD_FIELD: Construct = special(TYP_TDECLOK, "well_formed", "a field whose type names its own struct or a later one");

    pub const SUBTYPE: Construct = ruleless("using a subtype in place of its supertype");
    pub const WIDER_STRUCT: Construct = special(SUB_SUBR_STRUCT, "prefix", "using a struct in place of one whose fields it starts with");
    pub const AS_NULLABLE: Construct = special(SUB_SUB_NRREF, "referents", "using a reference where a nullable one is expected");
    pub const NULLABLE_SUBTYPE: Construct = special(SUB_SUB_NREF, "referents", "using a nullable subtype in place of its nullable supertype");
    pub const WIDER_PARAMETERS: Construct = special(SUB_SUBR_FUNT, "params", "using a function in place of one with narrower parameters");
    pub const NARROWER_RESULT: Construct = special(SUB_SUBR_FUNT, "result", "using a function in place of one with a wider result");
    pub const SUBTYPE_ASSIGNED: Construct = special(TYP_ASSN, "subtype", "assigning a subtype");
    pub const SUBTYPE_RETURNED: Construct = special(TYP_RETT, "subtype", "returning a subtype");
    pub const SUBTYPE_PASSED: Construct = special(TYP_CALL, "subtypes", "passing a subtype to a call in an expression");
    pub const SUBTYPE_PASSED_BY_STATEMENT: Construct = special(TYP_SCALL, "subtypes", "passing a subtype in a call statement");
    pub const SUBTYPE_ELEMENT: Construct = special(TYP_CARR, "subtypes", "a subtype as an element of an array literal");
    pub const SUBTYPE_INITIALIZER: Construct = special(TYP_NEWARRAYINIT, "subtype", "a subtype as the value of `new t[n]{i -> e}`");
    pub const SUBTYPE_FIELD: Construct = special(TYP_STRUCTEX, "subtypes", "a subtype as a field of a struct literal");
    pub const SUBTYPE_TESTED: Construct = special(TYP_IFQ, "subtype", "an `if?` that binds a subtype");
    pub const SUBTYPE_COMPARED: Construct = special(TYP_EQ, "", "comparing values of different but equivalent types");

    pub const FUNCTION_TYPE: Construct = special(WF_REFTOKOKFUNT, "", "a function type");
    pub const NULLABLE_TYPE: Construct = special(WF_TYPOKOKREFTQ, "", "a nullable type");
    pub const NESTED_ARRAY_TYPE: Construct = special(WF_REFTOKOKARRAY, "", "an array of arrays");

    pub const CHECKED_INDEX: Construct = plain(TYP_INDEX, "an index out of bounds").playing(Role::Guarded("Indexing is not bounds-checked"));
    pub const CHECKED_READ: Construct = special(TYP_INDEX, "", "reading out of bounds").playing(Role::Guarded("Reading an element is not bounds-checked"));
    pub const CHECKED_WRITE: Construct = special(TYP_INDEX, "", "writing out of bounds").playing(Role::Guarded("Assigning to an element is not bounds-checked"));

    pub const FAULT_AFTER_IF: Construct = special(TYP_IF, "returns", "a fault after an `if`").playing(Role::PlaceOfFault("The statements after an `if` are not checked"));
    pub const FAULT_AFTER_IFQ: Construct = special(TYP_IFQ, "returns", "a fault after an `if?`").playing(Role::PlaceOfFault("The statements after an `if?` are not checked"));
    pub const FAULT_AFTER_WHILE: Construct = special(TYP_WHILE, "returns", "a fault after a `while`").playing(Role::PlaceOfFault("The statements after a `while` are not checked"));
    pub const FAULT_AFTER_FOR: Construct = special(TYP_FOR, "returns", "a fault after a `for`").playing(Role::PlaceOfFault("The statements after a `for` are not checked"));
}

pub const ANYWHERE: Context = Context("", 0);
pub const IN_FUNCTION: Context = Context(crate::ingredient::IN_FUNCTION, 1);
pub const IN_GLOBAL: Context = Context("in a global's initializer", 1);
pub const IN_TARGET: Context = Context("on the left of `=`", 2);
pub const IN_LOOP: Context = Context("inside a loop", 2);
pub const IN_ITS_KIND: Context = Context("inside another", 2);
pub const TWICE: Context = Context("used twice in one function", 2);
pub const EMPTY: Context = Context("that is empty", 2);
pub const WITH_ELSE: Context = Context("with an `else`", 2);
pub const WITH_SEVERAL_PARTS: Context = Context("with more than one part", 2);
pub const WITH_MANY_PARTS: Context = Context("with more than three parts", 2);
pub const WITH_SEVERAL_CALLS: Context = Context("whose parts call functions", 2);
pub const WITHOUT_ARGUMENTS: Context = Context("without arguments", 2);
pub const WITH_SEVERAL_ARGUMENTS: Context = Context("with several arguments", 2);
pub const PAST_FIRST_FIELD: Context = Context("past the first field", 2);
pub const OF_OTHER_REFERENT: Context = Context("(another struct or function type)", 1);
pub const WITH_NEGATIVES: Context = Context("with a negative number", 2);
pub const WITH_LARGE_NUMBERS: Context = Context("with a very large number", 2);
pub const OF_REFERENCES: Context = Context("with references", 2);
pub const NOT_OF_INTS: Context = Context("with a type other than `int`", 2);

pub fn of_type(ty: &Type) -> Option<Context> {
    let phrase = match ty {
        Type::Int => "with `int`",
        Type::Bool => "with `bool`",
        Type::Ref(RefType::String) => "with strings",
        Type::Ref(RefType::Array(_)) => "with arrays",
        Type::Ref(RefType::Struct(_)) => "with structs",
        Type::Ref(RefType::Function(_)) => "with function values",
        Type::Nullable(_) => "with a nullable type",
        Type::Unknown => return None,
    };
    Some(Context(phrase, 2))
}

/// For each rule that has one, the construct that stands for any use of it.
pub fn of_whole_rules() -> impl Iterator<Item = Construct> {
    #[rustfmt::skip]
    let named = [
        NULL, BOOL, INT, STRING, LOCAL, GLOBAL, ARRAY_LITERAL, DEFAULT_ARRAY, INITIALIZED_ARRAY, INDEX,
        LENGTH, STRUCT_LITERAL, FIELD, CALL, ORDERING, CONNECTIVE, DECLARATION, ASSIGNMENT, RETURN,
        VOID_RETURN, CALL_STATEMENT, IF, IFQ, WHILE, FOR, STRUCT, GLOBAL_DECLARATION, WIDER_STRUCT,
        AS_NULLABLE, NULLABLE_SUBTYPE, FUNCTION_TYPE, NULLABLE_TYPE,
    ];
    let equalities = [BinOp::Eq, BinOp::Ne].map(|op| of_binary(op).0);
    let unary = [UnOp::Neg, UnOp::Not, UnOp::BitNot].map(of_unary);
    named.into_iter().chain(equalities).chain(unary)
}

/// The operator itself, and the families that it belongs to.
pub fn of_binary(op: BinOp) -> (Construct, &'static [Construct]) {
    let (rule, phrase, families): (_, _, &[_]) = match op {
        BinOp::Add => (TYP_INTOPS, "`+`", &[ARITHMETIC]),
        BinOp::Sub => (TYP_INTOPS, "binary `-`", &[ARITHMETIC]),
        BinOp::Mul => (TYP_INTOPS, "`*`", &[ARITHMETIC]),
        BinOp::Shl => (TYP_INTOPS, "`<<`", &[SHIFT]),
        BinOp::Shr => (TYP_INTOPS, "`>>`", &[SHIFT, RIGHT_SHIFT]),
        BinOp::Sar => (TYP_INTOPS, "`>>>`", &[SHIFT, RIGHT_SHIFT]),
        BinOp::BitAnd => (TYP_INTOPS, "`[&]`", &[BITWISE]),
        BinOp::BitOr => (TYP_INTOPS, "`[|]`", &[BITWISE]),
        BinOp::Lt => (TYP_CMPOPS, "`<`", &[ORDERING]),
        BinOp::Le => (TYP_CMPOPS, "`<=`", &[ORDERING]),
        BinOp::Gt => (TYP_CMPOPS, "`>`", &[ORDERING]),
        BinOp::Ge => (TYP_CMPOPS, "`>=`", &[ORDERING]),
        BinOp::Eq => (TYP_EQ, "`==`", &[EQUALITY]),
        BinOp::Ne => (TYP_NEQ, "`!=`", &[EQUALITY]),
        BinOp::And => (TYP_BOOLOPS, "`&`", &[CONNECTIVE]),
        BinOp::Or => (TYP_BOOLOPS, "`|`", &[CONNECTIVE]),
    };
    (plain(rule, phrase), families)
}

pub fn of_unary(op: UnOp) -> Construct {
    match op {
        UnOp::Neg => plain(TYP_NEG, "unary `-`"),
        UnOp::Not => plain(TYP_LOGNOT, "`!`"),
        UnOp::BitNot => plain(TYP_BITNEG, "`~`"),
    }
}

pub fn of_builtin(builtin: Builtin) -> Construct {
    let phrase = match builtin {
        Builtin::ArrayOfString => "`array_of_string`",
        Builtin::StringOfArray => "`string_of_array`",
        Builtin::LengthOfString => "`length_of_string`",
        Builtin::StringOfInt => "`string_of_int`",
        Builtin::StringCat => "`string_cat`",
        Builtin::PrintString => "`print_string`",
        Builtin::PrintInt => "`print_int`",
        Builtin::PrintBool => "`print_bool`",
    };
    special(TYP_CALL, "", phrase)
}

pub const BUILTIN: Construct = special(TYP_PROG, "functions", "using a built-in function");
