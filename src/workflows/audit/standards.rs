//! What makes a suite fair and tidy. Our own suites must meet all of it; staff get notes.

use std::collections::HashMap;

use super::{Finding, Kind};
use crate::engine::survey::{Examined, Reference, Standing};
use crate::model::case::Expect;
use crate::workflows::coverage::{Coverage, Status, with_status};

/// The topic of the cases that touch a contested point on purpose.
const CONTESTED_TOPIC: &str = "contested";

/// Contested cases that a release has filed under another topic. They stay there, to keep their ids.
const CONTESTED_IN_PLACE: &[(&str, &str)] = &[
    ("llvmlite", "gep/named_pointer_first_index"),
    ("llvmlite", "gep/named_pointer_to_struct"),
    ("llvmlite", "memory/named_pointer"),
    ("minic", "compatibility/allocation_against_zero"),
    ("recspl", "scopes/call_main"),
    ("recspl", "scopes/variable_named_like_function"),
    ("recspl", "tokens/function_is_keyword"),
    ("recspl", "tokens/variable_is_keyword"),
];

/// A compiler that accepts everything passes `accept` and `parse` cases, and must score under 5%.
const MAX_ACCEPT_PERCENT: usize = 4;

pub fn check_case(reference: &Reference, examined: &Examined, strict: bool) -> Vec<Finding> {
    let (case, header) = (examined.case, &examined.case.header);
    let mut findings = Vec::new();
    let mut find = |kind, message: &str| findings.push(Finding::new(kind, &case.id, message));

    let is_rejection = header.expect.is_rejection();
    if strict && (header.about.as_ref()).is_none_or(|about| about.trim().is_empty()) {
        find(Kind::MissingKey, "has no `about`");
    }
    if strict && is_rejection && header.violates.is_none() {
        find(Kind::MissingKey, "has no `violates`");
    }
    if is_rejection && header.fix.is_none() {
        let message = "has no `fix`, so a compiler that rejects everything passes it";
        find(Kind::MissingKey, message);
    }

    let points: Vec<_> = examined.points().iter().map(|it| it.as_str()).collect();
    let is_graded = examined.standing(reference.edition()) == Standing::Graded;
    let is_meant_as_contested = case.topic() == CONTESTED_TOPIC
        || CONTESTED_IN_PLACE.contains(&(reference.language.name(), &case.id));
    if !is_meant_as_contested && !is_graded {
        let points = points.join(", ");
        let message = format!("touches {points}, so it is not graded");
        find(Kind::Contested, &message);
    } else if is_meant_as_contested && points.is_empty() {
        let message = "is filed as contested but touches no such point, so it is graded";
        find(Kind::Contested, message);
    }
    findings
}

/// Cases that give the same program the same input. Only spacing may differ, unless the case is
/// about syntax or runs, where spacing can be the point.
pub fn duplicates(cases: &[Examined]) -> Vec<Finding> {
    let mut first_with = HashMap::new();
    let mut findings = Vec::new();
    for Examined { case, .. } in cases {
        let header = &case.header;
        let program = match header.expect {
            Expect::TypeError => case.program.split_whitespace().collect(),
            _ => vec![case.program.as_str()],
        };
        let line_ends = std::mem::discriminant(&header.line_ends);
        let key = (program, &header.args, &header.stdin, line_ends);
        let first = *first_with.entry(key).or_insert(&case.id);
        if *first != case.id {
            let message = format!("has the same program as {first}");
            findings.push(Finding::new(Kind::Duplicate, &case.id, message));
        }
    }
    findings
}

pub fn too_many_accepts(reference: &Reference, cases: &[Examined]) -> Option<Finding> {
    let graded = (cases.iter()).filter(|it| it.standing(reference.edition()) == Standing::Graded);
    let expectations: Vec<_> = graded.map(|it| it.case.header.expect).collect();
    let is_free = |expect: &&Expect| matches!(expect, Expect::Accept | Expect::Parse);
    let (free, all) = (
        expectations.iter().filter(is_free).count(),
        expectations.len(),
    );
    (free > 0 && free * 100 >= all * MAX_ACCEPT_PERCENT).then(|| {
        let message = format!(
            "{free} of {all} graded cases expect `accept` or `parse`; keep them under \
             {MAX_ACCEPT_PERCENT}%, since a compiler that checks nothing passes them"
        );
        Finding::new(Kind::TooManyAccepts, "suite", message)
    })
}

pub fn untouched_points(coverage: &Coverage) -> impl Iterator<Item = Finding> {
    with_status(&coverage.points, Status::Hole)
        .map(|point| Finding::new(Kind::UntouchedPoint, &point.name, "no case touches it"))
}
