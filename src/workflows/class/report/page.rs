//! The class page: one file, with no script.

use anyhow::{Context, Result};
use serde::Serialize;
use serde_json::json;

use super::findings::Findings;
use crate::model::catalogue::Catalogue;
use crate::model::result::RuleStatus;
use crate::render::report::{FILES, html};
use crate::workflows::class::store::{STUDENTS, TEXT_REPORT};
use crate::workflows::class::summary::{Row, Summary};
use crate::workflows::class::tally::RuleTally;

const BINS: usize = 10;
const WORST_SHOWN: usize = 6;

/// One bar of the distribution.
#[derive(Serialize)]
struct Bin {
    /// The lowest percentage in it.
    from: usize,
    count: usize,
}

/// One row of the heat map.
#[derive(Serialize)]
struct Student<'a> {
    name: &'a str,
    report: String,
    score: Option<String>,
    cells: Vec<RuleStatus>,
}

pub(super) fn render(summary: &Summary, findings: &Findings) -> Result<String> {
    let language = oat_reference::language(&summary.heading.language);
    let language = language.context("the class is for an unknown language")?;
    let catalogue = Catalogue::of(language)?;
    let is_troubled = |rule: &&RuleTally| rule.failed + rule.doubtful + rule.miscompiled > 0;
    let columns: Vec<_> = summary.rules.iter().filter(is_troubled).collect();
    let failed = columns.iter().filter(|rule| rule.failed > 0);
    let lessons = failed.take(WORST_SHOWN).map(|tally| {
        let explanation = catalogue.rule(&tally.rule).map(|rule| &rule.explanation);
        json!({"rule": tally.rule, "failed": tally.failed, "explanation": explanation})
    });
    let mut rows: Vec<_> = summary.students.iter().collect();
    rows.sort_by(|a, b| (a.score.unwrap_or(-1.0)).total_cmp(&b.score.unwrap_or(-1.0)));
    let graded = rows.into_iter().filter(|row| row.has_result());
    let graded: Vec<_> = graded.map(|row| Student::new(row, &columns)).collect();
    let attention = findings.attention.iter().map(|concern| {
        let student = Student::new(concern.row, &[]);
        json!({"student": student, "id": concern.id, "kind": concern.kind, "reason": concern.reason})
    });
    let bugs = findings.bugs.iter();
    let bugs = bugs.map(|bug| json!({"bug": bug, "severity": bug.severity.label()}));
    let flagged = summary.cases.iter().filter(|case| case.alike.is_some());

    let context = json!({
        "title": language.title(),
        "overview": super::overview(summary),
        "max_score": summary.heading.max_score.to_string(),
        "warnings": summary.warnings,
        "bins": distribution(summary),
        "lessons": Vec::from_iter(lessons),
        "cases": summary.cases[..summary.cases.len().min(WORST_SHOWN)],
        "columns": columns,
        "sound_rules": summary.rules.len() - columns.len(),
        "graded": graded,
        "attention": Vec::from_iter(attention),
        "bugs": Vec::from_iter(bugs),
        "flagged": Vec::from_iter(flagged),
        "comparisons": super::comparison::all(summary),
        "leave_out": findings.leave_out,
    });
    html::page("class.html", &context)
}

impl<'a> Student<'a> {
    fn new(row: &'a Row, columns: &[&RuleTally]) -> Self {
        let status_of = |column: &&RuleTally| row.rules.get(&column.rule).copied();
        Self {
            name: &row.sender.name,
            report: report_of(row),
            score: row.score.map(|score| score.to_string()),
            cells: (columns.iter().map(status_of))
                .map(|status| status.unwrap_or(RuleStatus::Passed))
                .collect(),
        }
    }
}

/// The link to a submission's best report.
pub(super) fn report_of(row: &Row) -> String {
    let mut files = FILES.iter().map(|(_, file)| *file);
    let page = files.find(|file| row.has_result() && file.ends_with(".html"));
    format!(
        "{STUDENTS}/{}/{}",
        row.sender.id,
        page.unwrap_or(TEXT_REPORT)
    )
}

fn distribution(summary: &Summary) -> [Bin; BINS] {
    let mut bins: [Bin; BINS] = std::array::from_fn(|index| Bin {
        from: index * 100 / BINS,
        count: 0,
    });
    for score in summary.students.iter().filter_map(|row| row.score) {
        let index = (score * BINS as f64 / summary.heading.max_score) as usize;
        bins[index.min(BINS - 1)].count += 1;
    }
    bins
}
