//! Mistakes about compatibility and in the typing of expressions.

use super::{Bend, Mistake, Type, TypingMistake, refuse, true_type};
use crate::Span;
use crate::minic::ast::ExprKind::*;
use crate::minic::ast::{Arith, BinOp};
use crate::minic::typing::rules::*;

pub const MISTAKES: &[TypingMistake] = &[
    Mistake {
        name: "void-pointer-one-way",
        about: "takes `struct S *` to be compatible with `void *`, but not the reverse",
        rule: Rule::EQUIV_VOID,
        fault: Bend::Compatible(|c, t1, t2| {
            let compares = c.derivation.goal() == Some(TYP_COMPARE.compatible);
            let is_reversed = *t1 == Type::VoidPointer && matches!(t2, Type::Pointer(_));
            (compares && is_reversed).then(|| refuse(Span::default()))
        }),
    },
    Mistake {
        name: "structural-equivalence",
        about: "confuses structures that have the same fields",
        rule: Rule::EQUIV_STRUCT,
        fault: Bend::Compatible(|c, t1, t2| match (t1, t2) {
            (Type::Pointer(s1), Type::Pointer(s2)) => {
                (c.structs.get(s1) == c.structs.get(s2)).then_some(Ok(()))
            }
            _ => None,
        }),
    },
    Mistake {
        name: "zero-is-only-an-int",
        about: "does not take 0 for a null pointer",
        rule: Rule::TYP_NULL,
        fault: Bend::Expression(|_, expr| {
            matches!(expr.kind, Constant(0)).then_some(Ok(Type::Int))
        }),
    },
    Mistake {
        name: "fields-of-any-structure",
        about: "looks for a field in every structure",
        rule: Rule::TYP_ARROW,
        fault: Bend::Expression(|c, expr| {
            let Arrow(pointer, x) = &expr.kind else {
                return None;
            };
            let is_pointer = matches!(true_type(c, pointer)?, Type::Pointer(_));
            let exists = c.structs.values().any(|it| it.contains_key(&x.name));
            (is_pointer && exists).then(|| Ok(c.typ_arrow(pointer, x).unwrap_or_default()))
        }),
    },
    Mistake {
        name: "assignment-has-value-type",
        about: "gives an assignment the type of its value, not of its target",
        rule: Rule::TYP_ASSIGN,
        fault: Bend::Expression(|c, expr| {
            let Assign(_, value) = &expr.kind else {
                return None;
            };
            true_type(c, expr)?;
            true_type(c, value).map(Ok)
        }),
    },
    Mistake {
        name: "not-needs-int",
        about: "refuses `!p` for a pointer",
        rule: Rule::TYP_NOT,
        fault: Bend::IntOnlyAt(&[TYP_NOT.operand]),
    },
    Mistake {
        name: "logic-needs-int",
        about: "refuses a pointer as an operand of `&&` and `||`",
        rule: Rule::TYP_LOGIC,
        fault: Bend::IntOnlyAt(&[TYP_LOGIC.left, TYP_LOGIC.right]),
    },
    Mistake {
        name: "logic-needs-compatible-operands",
        about: "types `&&` and `||` like `==`",
        rule: Rule::TYP_LOGIC,
        fault: Bend::Expression(|c, expr| {
            let Binary(BinOp::Logic(_), left, right) = &expr.kind else {
                return None;
            };
            let (t1, t2) = (true_type(c, left)?, true_type(c, right)?);
            c.compatible(&t1, &t2).err().map(|_| refuse(expr.span))
        }),
    },
    Mistake {
        name: "ordering-needs-int",
        about: "refuses `p < q` for pointers",
        rule: Rule::TYP_COMPARE,
        fault: Bend::Expression(|c, expr| match &expr.kind {
            Binary(BinOp::Compare(op), left, _) if op.is_ordering() => {
                true_type(c, left)?.is_pointer().then(|| refuse(expr.span))
            }
            _ => None,
        }),
    },
    Mistake {
        name: "comparison-has-operand-type",
        about: "gives `p == q` the type of `p`",
        rule: Rule::TYP_COMPARE,
        fault: Bend::Expression(|c, expr| {
            let Binary(BinOp::Compare(_), left, _) = &expr.kind else {
                return None;
            };
            true_type(c, expr)?;
            true_type(c, left).filter(Type::is_pointer).map(Ok)
        }),
    },
    Mistake {
        name: "pointer-arithmetic",
        about: "allows `p + n` and `p - n`, as C does",
        rule: Rule::TYP_ARITH,
        fault: Bend::Expression(|c, expr| match &expr.kind {
            Binary(BinOp::Arith(Arith::Add | Arith::Sub), left, right) => {
                let (t1, t2) = (true_type(c, left)?, true_type(c, right)?);
                (t1.is_pointer() && !t2.is_pointer()).then_some(Ok(t1))
            }
            _ => None,
        }),
    },
    Mistake {
        name: "arithmetic-on-compatible-operands",
        about: "types `-` like `==`, and so allows `p - q`",
        rule: Rule::TYP_ARITH,
        fault: Bend::Expression(|c, expr| {
            let Binary(BinOp::Arith(_), left, right) = &expr.kind else {
                return None;
            };
            let (t1, t2) = (true_type(c, left)?, true_type(c, right)?);
            (t1.is_pointer() && t1 == t2).then_some(Ok(Type::Int))
        }),
    },
    Mistake {
        name: "extra-arguments-ignored",
        about: "does not notice arguments after the last parameter",
        rule: Rule::TYP_CALL,
        fault: Bend::Expression(|c, expr| {
            let Call(f, args) = &expr.kind else {
                return None;
            };
            let wanted = args.get(..c.functions.get(&f.name)?.params.len())?;
            Some(c.typ_call(f, wanted, expr.span))
        }),
    },
    Mistake {
        name: "only-first-argument-compared",
        about: "compares the first argument with its parameter, and no other",
        rule: Rule::TYP_CALL,
        fault: Bend::Expression(|c, expr| {
            let Call(f, args) = &expr.kind else {
                return None;
            };
            let prototype = c.functions.get(&f.name)?.clone();
            let types: Vec<_> = args
                .iter()
                .map(|e| true_type(c, e))
                .collect::<Option<_>>()?;
            c.compatible(prototype.params.first()?, types.first()?)
                .ok()?;
            (types.len() == prototype.params.len()).then(|| Ok(prototype.result.clone()))
        }),
    },
    Mistake {
        name: "if-needs-int",
        about: "refuses a pointer as the condition of `if`",
        rule: Rule::STMT_IF,
        fault: Bend::IntOnlyAt(&[STMT_IF.condition]),
    },
    Mistake {
        name: "while-needs-int",
        about: "refuses a pointer as the condition of `while`",
        rule: Rule::STMT_WHILE,
        fault: Bend::IntOnlyAt(&[STMT_WHILE.condition]),
    },
];
