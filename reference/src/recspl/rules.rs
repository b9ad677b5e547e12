//! The rules of RecSPL and their premises: the scope rules, then those of the type sheet.
//!
//! The sheet attaches a rule to each production and names none, so a rule is named after its
//! production. One that only hands on the answer of one child has no premise for that child.
//! `spec-rules/recspl.toml` explains each.

crate::common::rules::rules! {
    SCOPE_GLOBALS { distinct }
    SCOPE_PARAMETERS { distinct }
    SCOPE_LOCALS { not_parameter, distinct }
    SCOPE_VARIABLE { declared }
    SCOPE_FUNCTION { not_parent, not_sibling }
    SCOPE_CALL { in_reach }

    PROG { globals, algo, functions }
    GLOBVARS_EMPTY
    GLOBVARS
    VTYP_NUM
    VTYP_TEXT
    VNAME

    ALGO
    INSTRUC_EMPTY
    INSTRUC { command, rest }
    COMMAND_SKIP
    COMMAND_HALT
    COMMAND_PRINT { printable }
    COMMAND_RETURN { in_function, num_function, num_value }
    COMMAND_ASSIGN
    COMMAND_CALL { defined, void }
    COMMAND_BRANCH
    ASSIGN_INPUT { numeric }
    ASSIGN_TERM { defined, same_type }

    ATOMIC_VNAME
    ATOMIC_CONST
    CONST_NUM
    CONST_TEXT
    TERM_ATOMIC
    TERM_CALL
    TERM_OP
    CALL { first, second, third }
    OP_UNOP { operand }
    OP_BINOP { left, right }
    ARG_ATOMIC
    ARG_OP

    UNOP_NOT
    UNOP_SQRT
    BINOP_OR
    BINOP_AND
    BINOP_EQ
    BINOP_GRT
    BINOP_ADD
    BINOP_SUB
    BINOP_MUL
    BINOP_DIV

    BRANCH { condition, then_algo, else_algo }
    COND_SIMPLE
    COND_COMPOSIT
    SIMPLE { operator, left, right }
    COMPOSIT_BINOP { operator, left, right }
    COMPOSIT_UNOP { operator, operand }

    FNAME
    FUNCTIONS_EMPTY
    FUNCTIONS { decl, rest }
    DECL { returns }
    HEADER { numeric }
    FTYP_NUM
    FTYP_VOID
    BODY { locals, algo, subfunctions }
    PROLOG
    EPILOG
    LOCVARS
    SUBFUNCS
}
