//! Mistakes in subtyping and in well-formedness.

use std::fmt::Display;

use super::{Bend, Bent, Checker, Mistake, TypingMistake};
use crate::common::derivation::Judged;
use crate::oat::ast::{Name, RefType, ReturnType, Signature, Type};
use crate::oat::v2::rules::*;
use crate::oat::v2::subtyping::no_rule;

pub const MISTAKES: &[TypingMistake] = &[
    Mistake {
        name: "covariant-arrays",
        about: "lets an array of a subtype stand for an array of its supertype",
        rule: Rule::SUB_SUBR_ARRAY,
        fault: Bend::SubtypeRef(|c, ref1, ref2| match (ref1, ref2) {
            (RefType::Array(t1), RefType::Array(t2)) => Some(c.subtype(t1, t2)),
            _ => None,
        }),
    },
    Mistake {
        name: "equivalent-array-elements",
        about: "lets array elements differ when each is a subtype of the other",
        rule: Rule::SUB_SUBR_ARRAY,
        fault: Bend::SubtypeRef(|c, ref1, ref2| match (ref1, ref2) {
            (RefType::Array(t1), RefType::Array(t2)) if t1 != t2 => {
                Some(c.subtype(t1, t2).and_then(|()| c.subtype(t2, t1)))
            }
            _ => None,
        }),
    },
    Mistake {
        name: "covariant-parameters",
        about: "compares the parameters of function types in the same direction as their results",
        rule: Rule::SUB_SUBR_FUNT,
        fault: Bend::SubtypeRef(|c, ref1, ref2| {
            let (f1, f2) = functions(ref1, ref2)?;
            Some(params(c, f1, f2).and_then(|()| c.subtype_return(&f1.result, &f2.result)))
        }),
    },
    Mistake {
        name: "contravariant-results",
        about: "compares the results of function types in the same direction as their parameters",
        rule: Rule::SUB_SUBR_FUNT,
        fault: Bend::SubtypeRef(|c, ref1, ref2| {
            let (f1, f2) = functions(ref1, ref2)?;
            Some(params(c, f2, f1).and_then(|()| c.subtype_return(&f2.result, &f1.result)))
        }),
    },
    Mistake {
        name: "invariant-parameters",
        about: "demands equal parameters in function types",
        rule: Rule::SUB_SUBR_FUNT,
        fault: Bend::NoSubtypingAt(SUB_SUBR_FUNT.params),
    },
    Mistake {
        name: "invariant-results",
        about: "demands equal results in function types",
        rule: Rule::SUB_SUBRET_RTTYP,
        fault: Bend::NoSubtypingAt(SUB_SUBRET_RTTYP.types),
    },
    Mistake {
        name: "any-result-is-void",
        about: "lets a function with a result stand for one that returns void",
        rule: Rule::SUB_SUBR_FUNT,
        fault: Bend::SubtypeRef(|c, ref1, ref2| {
            let (f1, f2) = functions(ref1, ref2)?;
            (f2.result == ReturnType::Void).then(|| params(c, f2, f1))
        }),
    },
    Mistake {
        name: "depth-subtyping",
        about: "lets a field of a struct be a subtype of the supertype's field",
        rule: Rule::SUB_SUBR_STRUCT,
        fault: Bend::SubtypeRef(|c, ref1, ref2| {
            pairwise(c, ref1, ref2, |c, (x1, t1), (x2, t2)| {
                x1 == x2 && super::unbent(c, |c| c.subtype(t1, t2)).is_ok()
            })
        }),
    },
    Mistake {
        name: "field-names-ignored",
        about: "compares structs by the types of their fields alone",
        rule: Rule::SUB_SUBR_STRUCT,
        fault: Bend::SubtypeRef(|c, ref1, ref2| pairwise(c, ref1, ref2, |_, a, b| a.1 == b.1)),
    },
    Mistake {
        name: "field-types-ignored",
        about: "compares structs by the names of their fields alone",
        rule: Rule::SUB_SUBR_STRUCT,
        fault: Bend::SubtypeRef(|c, ref1, ref2| pairwise(c, ref1, ref2, |_, a, b| a.0 == b.0)),
    },
    Mistake {
        name: "field-order-ignored",
        about: "lets a subtype have its supertype's fields in any position",
        rule: Rule::SUB_SUBR_STRUCT,
        fault: Bend::SubtypeRef(|c, ref1, ref2| {
            let (wide, narrow) = fields(c, ref1, ref2)?;
            narrow
                .iter()
                .all(|field| wide.contains(field))
                .then_some(Ok(()))
        }),
    },
    Mistake {
        name: "width-in-both-directions",
        about: "lets a struct stand for one with more fields",
        rule: Rule::SUB_SUBR_STRUCT,
        fault: Bend::SubtypeRef(|c, ref1, ref2| {
            let (narrow, wide) = fields(c, ref1, ref2)?;
            wide.starts_with(&narrow).then_some(Ok(()))
        }),
    },
    Mistake {
        name: "nominal-structs",
        about: "relates a struct only to itself",
        rule: Rule::SUB_SUBR_STRUCT,
        fault: Bend::SubtypeRef(|_, ref1, ref2| match (ref1, ref2) {
            (RefType::Struct(s1), RefType::Struct(s2)) => only_if_equal(s1, s2),
            _ => None,
        }),
    },
    Mistake {
        name: "invariant-nullables",
        about: "demands equal types under two `?`",
        rule: Rule::SUB_SUB_NREF,
        fault: Bend::Subtype(|_, t1, t2| match (t1, t2) {
            (Type::Nullable(ref1), Type::Nullable(ref2)) => only_if_equal(ref1, ref2),
            _ => None,
        }),
    },
    Mistake {
        name: "non-null-is-not-nullable",
        about: "never lets a reference stand for a nullable one",
        rule: Rule::SUB_SUB_NRREF,
        fault: Bend::Subtype(|_, t1, t2| {
            matches!((t1, t2), (Type::Ref(_), Type::Nullable(_))).then(|| Err(no_rule(t1, t2)))
        }),
    },
    Mistake {
        name: "shallow-array-check",
        about: "does not look inside an array of arrays for undeclared structs",
        rule: Rule::WF_REFTOKOKARRAY,
        fault: Bend::WellFormed(|c, t| {
            let is_array = matches!(t, Type::Ref(RefType::Array(_)));
            (is_array && c.proving(WF_REFTOKOKARRAY.element)).then_some(Ok(()))
        }),
    },
];

pub fn only_if_equal<T: PartialEq + Display>(sub: &T, sup: &T) -> Bent {
    (sub != sup).then(|| Err(no_rule(sub, sup)))
}

/// The two signatures, if they have the same number of parameters.
fn functions<'a>(ref1: &'a RefType, ref2: &'a RefType) -> Option<(&'a Signature, &'a Signature)> {
    match (ref1, ref2) {
        (RefType::Function(f1), RefType::Function(f2)) if f1.params.len() == f2.params.len() => {
            Some((f1, f2))
        }
        _ => None,
    }
}

fn params(c: &mut Checker, below: &Signature, above: &Signature) -> Judged {
    let mut pairs = below.params.iter().zip(&above.params);
    pairs.try_for_each(|(t1, t2)| c.subtype(t1, t2))
}

type Field = (Name, Type);

fn fields(c: &Checker, ref1: &RefType, ref2: &RefType) -> Option<(Vec<Field>, Vec<Field>)> {
    let (RefType::Struct(s1), RefType::Struct(s2)) = (ref1, ref2) else {
        return None;
    };
    Some((
        c.structs.get(s1)?.list.clone(),
        c.structs.get(s2)?.list.clone(),
    ))
}

/// Accepts two structs if each field of the second `fits` the field at its position in the first.
fn pairwise(
    c: &mut Checker,
    ref1: &RefType,
    ref2: &RefType,
    fits: fn(&mut Checker, &Field, &Field) -> bool,
) -> Bent {
    let (wide, narrow) = fields(c, ref1, ref2)?;
    let all_fit = wide.iter().zip(&narrow).all(|(a, b)| fits(c, a, b));
    (all_fit && wide.len() >= narrow.len()).then_some(Ok(()))
}
