//! Mistakes in the rules for expressions.

use super::{Bend, Bent, Checker, Mistake, TypingMistake, unbent};
use crate::common::derivation::{Derives, Judged};
use crate::oat::ast::{BinOp, Binding, Call, Expr, ExprKind, RefType, Type, UnOp};
use crate::oat::failures;
use crate::oat::v2::rules::*;

pub const MISTAKES: &[TypingMistake] = &[
    Mistake {
        name: "one-way-equality",
        about: "accepts `==` when either side is a subtype of the other",
        rule: Rule::TYP_EQ,
        fault: Bend::Expression(|c, expr| either_direction(c, expr, BinOp::Eq)),
    },
    Mistake {
        name: "one-way-inequality",
        about: "accepts `!=` when either side is a subtype of the other",
        rule: Rule::TYP_NEQ,
        fault: Bend::Expression(|c, expr| either_direction(c, expr, BinOp::Ne)),
    },
    Mistake {
        name: "equality-needs-equal-types",
        about: "refuses `==` on different types that are subtypes of each other",
        rule: Rule::TYP_EQ,
        fault: Bend::NoSubtypingAt(TYP_EQ.left_subtype),
    },
    Mistake {
        name: "exact-arguments",
        about: "refuses a subtype as the argument of a call with a value",
        rule: Rule::TYP_CALL,
        fault: Bend::NoSubtypingAt(TYP_CALL.subtypes),
    },
    Mistake {
        name: "exact-elements",
        about: "refuses a subtype as an element of an array literal",
        rule: Rule::TYP_CARR,
        fault: Bend::NoSubtypingAt(TYP_CARR.subtypes),
    },
    Mistake {
        name: "exact-array-initializer",
        about: "refuses a subtype as the value of an array initializer",
        rule: Rule::TYP_NEWARRAYINIT,
        fault: Bend::NoSubtypingAt(TYP_NEWARRAYINIT.subtype),
    },
    Mistake {
        name: "exact-fields",
        about: "refuses a subtype as the value of a field",
        rule: Rule::TYP_STRUCTEX,
        fault: Bend::NoSubtypingAt(TYP_STRUCTEX.subtypes),
    },
    Mistake {
        name: "index-through-null",
        about: "indexes a nullable array",
        rule: Rule::TYP_INDEX,
        fault: Bend::NullIgnoredAt(TYP_INDEX.array),
    },
    Mistake {
        name: "length-through-null",
        about: "takes the length of a nullable array",
        rule: Rule::TYP_LENGTH,
        fault: Bend::NullIgnoredAt(TYP_LENGTH.array),
    },
    Mistake {
        name: "field-through-null",
        about: "reads a field of a nullable struct",
        rule: Rule::TYP_FIELD,
        fault: Bend::NullIgnoredAt(TYP_FIELD.record),
    },
    Mistake {
        name: "call-through-null",
        about: "calls a nullable function",
        rule: Rule::TYP_CALL,
        fault: Bend::NullIgnoredAt(TYP_CALL.callee),
    },
    Mistake {
        name: "length-of-strings",
        about: "accepts `length` on a string",
        rule: Rule::TYP_LENGTH,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::Length(operand) = &expr.kind else {
                return None;
            };
            has_type(c, operand, &Type::STRING).then_some(Ok(Type::Int))
        }),
    },
    Mistake {
        name: "ordered-bools",
        about: "accepts `<`, `<=`, `>` and `>=` on bools",
        rule: Rule::TYP_BOP,
        fault: Bend::Expression(|c, expr| {
            use BinOp::{Ge, Gt, Le, Lt};
            let ExprKind::Binary(Lt | Le | Gt | Ge, left, right) = &expr.kind else {
                return None;
            };
            let on_bools = has_type(c, left, &Type::Bool) && has_type(c, right, &Type::Bool);
            on_bools.then_some(Ok(Type::Bool))
        }),
    },
    Mistake {
        name: "not-on-ints",
        about: "accepts `!` on an int",
        rule: Rule::TYP_UOP,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::Unary(UnOp::Not, operand) = &expr.kind else {
                return None;
            };
            has_type(c, operand, &Type::Int).then_some(Ok(Type::Bool))
        }),
    },
    Mistake {
        name: "only-first-element-checked",
        about: "checks only the first element of an array literal",
        rule: Rule::TYP_CARR,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::ArrayLiteral { element, items } = &expr.kind else {
                return None;
            };
            Some(c.typ_carr(element, items.get(..1)?))
        }),
    },
    Mistake {
        name: "surplus-arguments-ignored",
        about: "ignores the arguments that a function has no parameter for",
        rule: Rule::TYP_CALL,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::Call(Call { callee, args }) = &expr.kind else {
                return None;
            };
            let Ok(Type::Ref(RefType::Function(f))) = unbent(c, |c| c.expression(callee)) else {
                return None;
            };
            let (callee, args) = (callee.clone(), args.get(..f.params.len())?.to_vec());
            Some(c.typ_call(&Call { callee, args }, expr.span))
        }),
    },
    Mistake {
        name: "fields-only-counted",
        about: "counts the fields of a new struct, so a repeated one hides a missing one",
        rule: Rule::TYP_STRUCTEX,
        fault: Bend::Expression(|c, expr| known_fields(c, expr, |given, all| given == all)),
    },
    Mistake {
        name: "missing-fields-allowed",
        about: "lets a new struct leave fields out",
        rule: Rule::TYP_STRUCTEX,
        fault: Bend::Expression(|c, expr| known_fields(c, expr, |given, all| given < all)),
    },
    Mistake {
        name: "fields-in-declared-order",
        about: "refuses a new struct whose fields are permuted",
        rule: Rule::TYP_STRUCTEX,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::NewStruct { name, fields } = &expr.kind else {
                return None;
            };
            let mut pairs = c.structs.get(&name.name)?.list.iter().zip(fields);
            let (_, Binding { name, .. }) = pairs.find(|((x, _), given)| *x != given.name.name)?;
            Some(Err(failures::unbound(&name.name, name.span)))
        }),
    },
    Mistake {
        name: "index-variable-leaks",
        about: "keeps the variable of an array initializer in scope after it",
        rule: Rule::TYP_NEWARRAYINIT,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::ArrayInit(init) = &expr.kind else {
                return None;
            };
            let t = c.typ_newarrayinit(init);
            c.locals.bind(init.index.name.clone(), Type::Int);
            Some(t)
        }),
    },
    Mistake {
        name: "globals-win-over-locals",
        about: "looks a name up among the globals first",
        rule: Rule::TYP_LOCAL,
        fault: Bend::Expression(|c, expr| {
            let ExprKind::Var(x) = &expr.kind else {
                return None;
            };
            Some(Ok(c.globals.get(x)?.ty.clone()))
        }),
    },
];

fn has_type(c: &mut Checker, expr: &Expr, t: &Type) -> bool {
    unbent(c, |c| c.expression(expr)).is_ok_and(|found| found == *t)
}

fn either_direction(c: &mut Checker, expr: &Expr, bent: BinOp) -> Bent<Type> {
    let ExprKind::Binary(op, left, right) = &expr.kind else {
        return None;
    };
    (*op == bent).then(|| {
        let (t1, t2) = (c.expression(left)?, c.expression(right)?);
        c.subtype(&t1, &t2).or_else(|_| c.subtype(&t2, &t1))?;
        Ok(Type::Bool)
    })
}

/// Accepts a new struct whose fields all exist and fit, if their number is `enough`.
fn known_fields(c: &mut Checker, expr: &Expr, enough: fn(usize, usize) -> bool) -> Bent<Type> {
    let ExprKind::NewStruct { name, fields } = &expr.kind else {
        return None;
    };
    let declared = c.structs.get(&name.name)?.clone();
    let types = fields
        .iter()
        .map(|field| declared.type_of(&field.name.name));
    let types: Vec<&Type> = types.collect::<Option<_>>()?;
    enough(fields.len(), declared.list.len()).then(|| -> Judged<Type> {
        for (field, t) in fields.iter().zip(types) {
            let found = c.infer(TYP_STRUCTEX.values, &field.value)?;
            c.premise(TYP_STRUCTEX.subtypes, |c| c.subtype(&found, t))?;
        }
        Ok(Type::Ref(RefType::Struct(name.name.clone())))
    })
}
