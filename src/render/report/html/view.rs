//! A result, arranged as the page shows it.

use serde::Serialize;
use similar::{ChangeTag, TextDiff};

use crate::base::text::printable;
use crate::model::catalogue::{Catalogue, ContestedPoint, Rule};
use crate::model::result::{Bug, CaseResult, Failure, Grade, RuleResult, Verdict};
use crate::render::report::bug_facts::{self, Basis};
use crate::render::report::diff;
use crate::render::report::quality_facts::Standing;
use crate::render::report::scoring;
use crate::render::report::task_facts::{self, TaskRow, Unwritten};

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
    working: Vec<String>,
    method: Option<String>,
    bugs: Vec<BugView<'a>>,
    unwritten: Vec<Unwritten<'a>>,
    tasks: Vec<TaskRow>,
    course_tests: Vec<String>,
    /// One for each group of the rubric.
    tallies: Vec<String>,
    quality: Vec<Standing<'a>>,
    groups: Vec<(&'a str, Vec<RuleView<'a>>)>,
    points: Vec<PointView<'a>>,
}

#[derive(Serialize)]
struct BugView<'a> {
    bug: &'a Bug,
    harm: &'static str,
    reach: String,
    basis: Basis<'a>,
    raised_at: Option<String>,
    example: Option<FailureView<'a>>,
    /// As many of its cases as the page has room for.
    cases: Vec<(&'a CaseResult, Option<FailureView<'a>>)>,
}

#[derive(Serialize)]
struct RuleView<'a> {
    rule: &'a Rule,
    result: Option<&'a RuleResult>,
    /// The number and the title of each bug that names the rule.
    bugs: Vec<(usize, &'a str)>,
    passes: Vec<&'a str>,
}

#[derive(Serialize)]
struct FailureView<'a> {
    failure: &'a Failure,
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
        let room = (FAILURES_SHOWN / grade.bugs.len().max(1)).max(1);
        let bugs = grade.bugs.iter().take(FAILURES_SHOWN);
        let groups = catalogue.groups().into_iter().map(|(name, rules)| {
            let rules = rules.into_iter().map(|rule| RuleView::new(grade, rule));
            (name, rules.collect())
        });
        let points = catalogue.contested.iter();
        let measured = grade.quality.iter().filter(|it| !it.programs.is_empty());
        Self {
            grade,
            title: &catalogue.title,
            notation: &catalogue.notation,
            graded: grade.cases.iter().filter(|case| case.graded).count(),
            failed: grade.failures().count(),
            working: scoring::working(grade),
            method: scoring::method(grade),
            bugs: bugs.map(|bug| BugView::new(grade, bug, room)).collect(),
            unwritten: task_facts::unwritten(grade),
            tasks: task_facts::tasks(grade),
            course_tests: task_facts::course_tests(grade),
            tallies: Vec::from_iter(grade.groups.iter().map(|it| task_facts::tally(grade, it))),
            quality: measured.map(Standing::of).collect(),
            groups: groups.filter(|_| grade.grades_baseline()).collect(),
            points: points.filter_map(|it| PointView::new(grade, it)).collect(),
        }
    }
}

impl<'a> BugView<'a> {
    fn new(grade: &'a Grade, bug: &'a Bug, room: usize) -> Self {
        let cases = bug.cases.iter().filter_map(|id| grade.case(id)).take(room);
        let with_failure = |case: &'a CaseResult| {
            let failure = case.failure.as_deref();
            (case, failure.map(|it| FailureView::new(case.verdict, it)))
        };
        Self {
            bug,
            harm: bug.severity.label(),
            reach: bug_facts::reach(bug),
            basis: Basis::of(grade, bug),
            raised_at: bug_facts::raised_at(bug),
            example: (bug.example(grade)).map(|(verdict, it)| FailureView::new(verdict, it)),
            cases: cases.map(with_failure).collect(),
        }
    }
}

impl<'a> RuleView<'a> {
    fn new(grade: &'a Grade, rule: &'a Rule) -> Self {
        let is_about = |case: &&CaseResult| case.blamed_rule() == Some(&rule.name);
        let bugs = (1..).zip(grade.bugs.iter().take(FAILURES_SHOWN));
        let bugs = bugs.filter(|(_, bug)| bug.rules.contains(&rule.name));
        let passes = grade.cases.iter().filter(|it| it.verdict == Verdict::Pass);
        let users = (passes.clone()).filter(|it| !is_about(it) && it.rules.contains(&rule.name));
        let passes = passes.filter(is_about).chain(users).take(PASSES_NAMED);
        Self {
            rule,
            result: grade.rules.iter().find(|it| it.rule == rule.name),
            bugs: bugs.map(|(number, bug)| (number, &*bug.title)).collect(),
            passes: passes.map(|case| case.id.as_str()).collect(),
        }
    }
}

impl<'a> FailureView<'a> {
    fn new(verdict: Verdict, failure: &'a Failure) -> Self {
        let (program, twin) = (&failure.program, failure.twin.as_ref());
        Self {
            failure,
            verdict: verdict.label(),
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
            .filter(|it| !it.graded && !matches!(it.verdict, Verdict::Skipped | Verdict::NotRun))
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
