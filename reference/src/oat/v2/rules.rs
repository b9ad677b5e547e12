//! The rules of Oat v2 and their premises, in the order of the specification.
//!
//! A condition that the specification writes into a rule's conclusion, such as the equal element
//! types of `t[] <= t[]`, is a premise here too. `spec-rules/oat2.toml` explains each one.

crate::common::rules::rules! {
    SUB_SUB_INT
    SUB_SUB_BOOL
    SUB_SUB_NREF { referents }
    SUB_SUB_REF { non_null, referents }
    SUB_SUB_NRREF { referents }
    SUB_SUBR_STRING
    SUB_SUBR_ARRAY { same_element }
    SUB_SUBR_STRUCT { sub_declared, super_declared, prefix }
    SUB_SUBR_FUNT { arity, params, result }
    SUB_SUBRET_SVOID
    SUB_SUBRET_RTTYP { types }

    WF_TYPOKOKINT
    WF_TYPOKOKBOOL
    WF_TYPOKOKREFT { referent }
    WF_TYPOKOKREFTQ { referent }
    WF_REFTOKOKSTRING
    WF_REFTOKOKARRAY { element }
    WF_REFTOKOKSTRUCT { declared }
    WF_REFTOKOKFUNT { params, result }
    WF_RTYPOKVOIDOK
    WF_RTYPOKRTYPOK { well_formed }

    TYP_INTOPS
    TYP_CMPOPS
    TYP_BOOLOPS
    TYP_LOGNOT
    TYP_BITNEG
    TYP_NEG

    TYP_NULL { well_formed }
    TYP_BOOL_TRUE
    TYP_BOOL_FALSE
    TYP_INT
    TYP_STRING
    TYP_LOCAL { bound }
    TYP_GLOBAL { not_local, bound }
    TYP_CARR { well_formed, elements, subtypes }
    TYP_NEWARRAY { well_formed, length, has_default }
    TYP_NEWARRAYINIT { well_formed, length, fresh, value, subtype }
    TYP_INDEX { array, index }
    TYP_LENGTH { array }
    TYP_STRUCTEX { declared, fields, values, subtypes }
    TYP_FIELD { record, declared, member }
    TYP_CALL { callee, returns_value, arity, arguments, subtypes }
    TYP_BOP { operator, left, right }
    TYP_EQ { left, right, left_subtype, right_subtype }
    TYP_NEQ { left, right, left_subtype, right_subtype }
    TYP_UOP { operator, operand }

    TYP_DECL { value, fresh }
    TYP_VDECLS { each }
    TYP_ASSN { not_function, target, value, subtype }
    TYP_STMTDECL { declaration }
    TYP_SCALL { callee, returns_void, arity, arguments, subtypes }
    TYP_IF { condition, then_block, else_block }
    TYP_IFQ { nullable, subtype, then_block, else_block }
    TYP_WHILE { condition, body }
    TYP_FOR { declarations, condition, step, step_continues, body }
    TYP_RETT { non_void, value, subtype }
    TYP_RETVOID { void }
    TYP_BLOCK { statements }
    TYP_STMTS { earlier, no_early_return, last }

    TYP_TDECLOK { well_formed, distinct }
    TYP_FDECLOK { distinct, body, returns }
    TYP_EMPTY
    TYP_DGDECL { rest }
    TYP_DFDECL { function, rest }
    TYP_DTDECL { structure, rest }

    TYP_GEMPTY
    TYP_GTDECL { rest }
    TYP_GGDECL { value, fresh, rest }
    TYP_GFDECL { rest }

    TYP_FTYP { result, params }
    TYP_FEMPTY
    TYP_FTDECL { rest }
    TYP_FGDECL { rest }
    TYP_FFDECL { signature, fresh, rest }

    TYP_SEMPTY
    TYP_STDECL { fresh, rest }
    TYP_SGDECL { rest }
    TYP_SFDECL { rest }

    TYP_PROG { structs, functions, globals, declarations }
}
