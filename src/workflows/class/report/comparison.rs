//! Sets the score that the course's own tests give beside ours, so that staff can judge ours.

use std::collections::BTreeMap;

use serde::Serialize;

use super::page::report_of;
use crate::engine::grading::round;
use crate::workflows::class::summary::Summary;

#[derive(Serialize)]
pub(super) struct Comparison<'a> {
    group: &'a str,
    pub overview: String,
    /// The furthest apart first.
    points: Vec<Point<'a>>,
}

/// One submission. Both scores are percentages.
#[derive(Serialize)]
struct Point<'a> {
    name: &'a str,
    report: String,
    course: f64,
    ours: f64,
    /// Its worst, if our score is the lower.
    bug: Option<&'a str>,
}

pub(super) fn all(summary: &Summary) -> Vec<Comparison<'_>> {
    let mut groups = BTreeMap::<&str, Vec<_>>::new();
    for row in summary.students.iter().filter(|row| row.score.is_some()) {
        for (group, scores) in &row.compared {
            let bug = row.bugs.first().filter(|_| scores.ours < scores.course);
            groups.entry(group).or_default().push(Point {
                name: &row.sender.name,
                report: report_of(row),
                course: scores.course,
                ours: scores.ours,
                bug: bug.map(|bug| bug.title.as_str()),
            });
        }
    }
    groups.into_iter().map(Comparison::new).collect()
}

impl<'a> Comparison<'a> {
    fn new((group, mut points): (&'a str, Vec<Point<'a>>)) -> Self {
        let gap = |point: &Point| (point.course - point.ours).abs();
        points.sort_by(|a, b| gap(b).total_cmp(&gap(a)));
        let mean =
            |of: fn(&Point) -> f64| round(points.iter().map(of).sum::<f64>() / points.len() as f64);
        let (course, ours) = (mean(|it| it.course), mean(|it| it.ours));
        let furthest = points.first().map(|it| {
            format!(
                " They differ most on {}: {}% and {}%.",
                it.name, it.course, it.ours
            )
        });
        let furthest = furthest.unwrap_or_default();
        Self {
            overview: format!(
                "`{group}` gives {course}% on average, and our cases {ours}%.{furthest}"
            ),
            group,
            points,
        }
    }
}
