//! The rules of Oat v1 and their premises, in the order of the specification.
//!
//! `spec-rules/oat1.toml` explains each one.

crate::common::rules::rules! {
    TYP_INTOPS
    TYP_CMPOPS
    TYP_BOOLOPS
    TYP_LOGNOT
    TYP_BITNEG
    TYP_NEG

    TYP_GLOBAL { not_local, bound, not_function }
    TYP_LOCAL { bound }
    TYP_INDEX { array, index }

    TYP_INT
    TYP_STRING
    TYP_NULLSTR
    TYP_NULLARR { array }
    TYP_TRUE
    TYP_FALSE
    TYP_LHS { place }
    TYP_CALL { function, returns_value, arity, arguments }
    TYP_ARRLIT { elements }
    TYP_ARRZEROINT { length }
    TYP_ARRZEROBOOL { length }
    TYP_BOP { operator, left, right }
    TYP_UOP { operator, operand }

    TYP_DECL { value, fresh }
    TYP_VDECLS { each }
    TYP_SDECL { declaration }
    TYP_ASSN { target, value }
    TYP_SCALL { function, returns_void, arity, arguments }
    TYP_IF { condition, then_block, else_block }
    TYP_WHILE { condition, body }
    TYP_FOR { declarations, condition, step, body }
    TYP_RETT { non_void, value }
    TYP_RETVOID { void }
    TYP_BLOCK { statements }
    TYP_STMTS { each }

    TYP_VDECL { fresh, value }
    TYP_FDECL { fresh }
    TYP_GLOBAL_CTXT { each }
    TYP_GFUN { body }
    TYP_GVAR { value }
    TYP_PROG { context, declarations }
}
