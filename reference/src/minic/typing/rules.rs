//! The rules of Mini C and their premises, in the order of the handout, which names none of them.
//!
//! Each of the handout's uniqueness rules is a premise of the declaration that it is about.
//! `spec-rules/minic.toml` explains every premise.

crate::common::rules::rules! {
    EQUIV_INT
    EQUIV_STRUCT { same_name }
    EQUIV_VOID { pointer }
    WF_INT
    WF_STRUCT { declared }

    DECL_STRUCT { unique_name, unique_fields, field_types }

    TYP_NULL { zero }
    TYP_CONST
    TYP_VAR { declared }
    TYP_ARROW { pointer, field }
    TYP_SIZEOF { declared }
    TYP_ASSIGN { target, value, compatible }
    TYP_NEG { operand, int }
    TYP_NOT { operand }
    TYP_COMPARE { left, right, compatible }
    TYP_LOGIC { left, right }
    TYP_ARITH { left, right, left_int, right_int }
    TYP_CALL { declared, arity, arguments, compatible }

    STMT_SKIP
    STMT_EXPR { expression }
    STMT_RETURN { value, compatible }
    STMT_IF { condition, then_branch, else_branch }
    STMT_WHILE { condition, body }
    STMT_BLOCK { unique_locals, local_types, statements }

    DECL_FUNCTION { unique_name, unique_parameters, result_type, parameter_types, body }
    FILE_DECLS { first, rest }
    FILE_MAIN { declared, signature }
}
