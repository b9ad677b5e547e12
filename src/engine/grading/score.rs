//! The one place where verdicts become points.

use oat_reference::Language;

use super::Plan;
use crate::model::result::{CaseResult, Credit, Grade, GroupScore, Verdict};

/// The maximum when there is no rubric.
const FULL_MARKS: f64 = 100.0;

/// Fills in everything that follows from the cases: the scores and the diagnosis.
pub(super) fn score(mut grade: Grade, language: &dyn Language) -> Grade {
    for group in &mut grade.groups {
        let members = (grade.cases.iter()).filter(|case| case.group.as_ref() == Some(&group.name));
        (group.passed, group.total) = tally(members);
        group.score = match group.credit {
            Credit::AllOrNothing if group.passed < group.total => 0.0,
            _ => share(group.max_score, group.passed, group.total),
        };
    }
    grade.max_score = max_score(&grade.groups);
    grade.score = if grade.groups.is_empty() {
        let (passed, total) = tally(grade.cases.iter());
        share(FULL_MARKS, passed, total)
    } else {
        // The total is the sum of the rounded parts, so that whoever adds them up gets it too.
        round(grade.groups.iter().map(|group| group.score).sum())
    };
    grade.diagnose(language);
    grade
}

impl Plan {
    /// What every result of this plan is out of.
    pub fn max_score(&self) -> f64 {
        max_score(&self.groups)
    }
}

fn max_score(groups: &[GroupScore]) -> f64 {
    match groups {
        [] => FULL_MARKS,
        _ => round(groups.iter().map(|group| group.max_score).sum()),
    }
}

/// How many graded cases passed, and how many there are.
fn tally<'a>(cases: impl Iterator<Item = &'a CaseResult>) -> (usize, usize) {
    let graded = cases.filter(|case| case.graded);
    graded.fold((0, 0), |(passed, total), case| {
        (
            passed + usize::from(case.verdict == Verdict::Pass),
            total + 1,
        )
    })
}

/// Rounding never turns a failure into full marks.
fn share(points: f64, passed: usize, total: usize) -> f64 {
    match (passed, total) {
        (0, _) => 0.0,
        _ if passed == total => round(points),
        _ => round(
            (points * passed as f64 / total as f64)
                .min(points - 0.01)
                .max(0.0),
        ),
    }
}

pub fn round(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

#[cfg(test)]
mod tests {
    use super::share;

    #[test]
    fn a_share_has_two_decimals_and_is_full_only_if_all_passed() {
        assert_eq!(share(10.0, 1, 3), 3.33);
        assert_eq!(share(1.0, 999, 1000), 0.99);
        assert_eq!(share(1.0, 1000, 1000), 1.0);
        assert_eq!(share(0.0, 1, 2), 0.0);
        assert_eq!(share(5.0, 0, 0), 0.0);
    }
}
