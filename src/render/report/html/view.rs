//! A result, arranged as the page shows it.

use std::collections::BTreeMap;

use serde::Serialize;
use similar::{ChangeTag, TextDiff};

use crate::base::text::printable;
use crate::model::catalogue::{Catalogue, ContestedPoint, Rule};
use crate::model::result::{CaseResult, Failure, Grade, RuleResult, Suspect, Verdict};
use crate::render::report::diff;

/// These bound the size of the page, whatever the suite and the implementation.
const FAILURES_SHOWN: usize = 300;
const LINES_SHOWN: usize = 120;
const PASSES_NAMED: usize = 6;

#[derive(Serialize)]
pub struct Report<'a> {
    grade: &'a Grade,
    title: &'a str,
    notation: &'a str,
    graded: usize,
    failed: usize,
    suspects: Vec<SuspectView<'a>>,
    groups: Vec<(&'a str, Vec<RuleView<'a>>)>,
    /// The first [`FAILURES_SHOWN`] failures, suspects' examples among them.
    failures: BTreeMap<&'a str, FailureView<'a>>,
    points: Vec<PointView<'a>>,
}

#[derive(Serialize)]
struct SuspectView<'a> {
    suspect: &'a Suspect,
    kind: &'static str,
    rule: Option<&'a Rule>,
    runners_up: Vec<&'a str>,
}

#[derive(Serialize)]
struct RuleView<'a> {
    rule: &'a Rule,
    result: Option<&'a RuleResult>,
    /// The failures that are put down to the rule, or that break one of its premises.
    failures: Vec<&'a str>,
    passes: Vec<&'a str>,
}

#[derive(Serialize)]
struct FailureView<'a> {
    number: usize,
    case: &'a CaseResult,
    verdict: &'static str,
    program: Vec<Line>,
    twin: Vec<Line>,
    diff: Vec<diff::Line>,
    messages: Option<String>,
}

#[derive(Serialize)]
struct Line {
    text: String,
    changed: bool,
}

#[derive(Serialize)]
struct PointView<'a> {
    point: &'a ContestedPoint,
    agreed: usize,
    total: usize,
}

impl<'a> Report<'a> {
    pub fn new(grade: &'a Grade, catalogue: &'a Catalogue) -> Self {
        let leading = grade.suspects.iter().filter(|it| it.instead_of.is_none());
        let examples = (leading.clone()).filter_map(|it| grade.case(it.cases.first()?));
        let mut failures = BTreeMap::new();
        let shown = examples.chain(grade.failures().filter(|it| it.failure.is_some()));
        for (number, case) in shown.take(FAILURES_SHOWN).enumerate() {
            if let Some(failure) = &case.failure {
                let view = || FailureView::new(number, case, failure);
                failures.entry(case.id.as_str()).or_insert_with(view);
            }
        }
        let groups = catalogue.groups().into_iter().map(|(name, rules)| {
            let rules = rules.into_iter().map(|rule| RuleView::new(grade, rule));
            (name, rules.collect())
        });
        let points = catalogue.contested.iter();
        Self {
            grade,
            title: &catalogue.title,
            notation: &catalogue.notation,
            graded: grade.cases.iter().filter(|case| case.graded).count(),
            failed: grade.failures().count(),
            suspects: (leading.map(|it| SuspectView::new(grade, catalogue, it))).collect(),
            groups: groups.collect(),
            failures,
            points: points.filter_map(|it| PointView::new(grade, it)).collect(),
        }
    }
}

impl<'a> SuspectView<'a> {
    fn new(grade: &'a Grade, catalogue: &'a Catalogue, suspect: &'a Suspect) -> Self {
        let runners_up = (grade.suspects.iter())
            .filter(|it| it.kind == suspect.kind && it.instead_of.as_ref() == Some(&suspect.rule));
        Self {
            suspect,
            kind: suspect.kind.label(),
            rule: catalogue.rule(&suspect.rule),
            runners_up: runners_up.map(|it| it.rule.as_str()).collect(),
        }
    }
}

impl<'a> RuleView<'a> {
    fn new(grade: &'a Grade, rule: &'a Rule) -> Self {
        let is_about = |case: &&CaseResult| case.blamed_rule() == Some(&rule.name);
        let suspects = grade.suspects.iter().filter(|it| it.rule == rule.name);
        let mut failures: Vec<_> = suspects.flat_map(|it| &it.cases).map(|id| &**id).collect();
        let accepted = grade
            .failures()
            .filter(|it| it.verdict == Verdict::WronglyAccepted);
        for case in accepted.filter(is_about) {
            if !failures.contains(&&*case.id) {
                failures.push(&case.id);
            }
        }
        let passes = grade.cases.iter().filter(|it| it.verdict == Verdict::Pass);
        let users = (passes.clone()).filter(|it| !is_about(it) && it.rules.contains(&rule.name));
        let passes = passes.filter(is_about).chain(users).take(PASSES_NAMED);
        Self {
            rule,
            result: grade.rules.iter().find(|it| it.rule == rule.name),
            failures,
            passes: passes.map(|case| case.id.as_str()).collect(),
        }
    }
}

impl<'a> FailureView<'a> {
    fn new(number: usize, case: &'a CaseResult, failure: &Failure) -> Self {
        let (program, twin) = (&failure.program, failure.twin.as_ref());
        Self {
            number,
            case,
            verdict: case.verdict.label(),
            program: lines(program, twin.unwrap_or(program)),
            twin: twin.map_or(Vec::new(), |twin| lines(twin, program)),
            diff: diff::of(failure).into_iter().take(LINES_SHOWN).collect(),
            messages: failure.messages.as_ref().map(|it| printable(&it.text)),
        }
    }
}

/// The lines of `program`, with those marked that `other` lacks.
fn lines(program: &str, other: &str) -> Vec<Line> {
    let diff = TextDiff::from_lines(program, other);
    let own = (diff.iter_all_changes()).filter(|it| it.tag() != ChangeTag::Insert);
    let mut lines: Vec<_> = own
        .map(|change| Line {
            text: printable(change.value().trim_end()),
            changed: change.tag() == ChangeTag::Delete,
        })
        .collect();
    if lines.len() > LINES_SHOWN {
        lines[LINES_SHOWN].text = format!("... {} more lines", lines.len() - LINES_SHOWN);
        lines.truncate(LINES_SHOWN + 1);
    }
    lines
}

impl<'a> PointView<'a> {
    fn new(grade: &Grade, point: &'a ContestedPoint) -> Option<Self> {
        let cases = (grade.cases.iter())
            .filter(|it| !it.graded && it.verdict != Verdict::Skipped)
            .filter(|it| it.contested.contains(&point.id));
        let total = cases.clone().count();
        let agreed = cases.filter(|it| it.verdict == Verdict::Pass).count();
        (total > 0).then_some(Self {
            point,
            agreed,
            total,
        })
    }
}
