//! The one place where verdicts become points. It reads only the result and the catalogue, so a
//! stored result can be scored again without the compiler. docs/scoring.md has the method.

mod balanced;
mod blanket;
mod mistakes;
mod quality;
mod sheet;
#[cfg(test)]
mod tests;

use oat_reference::Language;

use self::balanced::Balance;
pub(crate) use self::balanced::{MISTAKE_PERCENT, MOST_MISTAKES};
use crate::model::result::{
    CaseResult, Credit, Grade, GroupScore, Quality, Scoring, Verdict, Working,
};

/// The maximum when there is no rubric.
const FULL_MARKS: f64 = 100.0;

/// Scores one result's cases under any verdicts. Making one costs more than asking it.
pub(crate) struct Scorer<'a> {
    cases: &'a [CaseResult],
    /// One for each group of the rubric, or else one for all cases.
    pools: Vec<Pool<'a>>,
    /// Absent if every case counts the same.
    balance: Option<Balance<'a>>,
}

/// Graded cases that earn some points together.
struct Pool<'a> {
    group: Option<&'a GroupScore>,
    /// Positions in the result's cases.
    members: Vec<usize>,
    /// Present for a group that earns its points by counts of instructions, and has no cases.
    quality: Option<&'a Quality>,
}

/// What a pool earned.
struct Mark {
    score: f64,
    passed: usize,
    total: usize,
    working: Option<Working>,
}

/// Fills in the total, the groups' scores and their working, from the cases.
pub(crate) fn score(grade: &mut Grade, language: &dyn Language) {
    grade.quality.iter_mut().for_each(quality::give_credit);
    let verdicts: Vec<_> = grade.cases.iter().map(|case| case.verdict).collect();
    let marks = Scorer::new(grade, language).marks(&verdicts);
    for (group, mark) in grade.groups.iter_mut().zip(&marks) {
        (group.score, group.passed, group.total) = (mark.score, mark.passed, mark.total);
    }
    (grade.score, grade.max_score) = (total(&marks), max_score(&grade.groups));
    grade.working = marks.into_iter().filter_map(|mark| mark.working).collect();
}

impl<'a> Scorer<'a> {
    pub(crate) fn new(grade: &'a Grade, language: &dyn Language) -> Self {
        let cases = &grade.cases[..];
        let pool = |group: Option<&'a GroupScore>| {
            let is_member = |&position: &usize| {
                let case = &cases[position];
                case.graded && group.is_none_or(|it| case.group.as_ref() == Some(&it.name))
            };
            let members = (0..cases.len()).filter(is_member).collect();
            let is_its = |it: &&Quality| group.is_some_and(|group| group.name == it.group);
            let quality = grade.quality.iter().find(is_its);
            Pool {
                group,
                members,
                quality,
            }
        };
        let pools: Vec<_> = match &grade.groups[..] {
            [] => vec![pool(None)],
            groups => groups.iter().map(Some).map(pool).collect(),
        };
        let balance =
            (grade.scoring == Scoring::Balanced).then(|| Balance::new(grade, &pools, language));
        Self {
            cases,
            pools,
            balance,
        }
    }

    /// The total if the cases had these verdicts, which are in the order of the cases.
    pub(crate) fn score_with(&self, verdicts: &[Verdict]) -> f64 {
        total(&self.marks(verdicts))
    }

    /// The points that the compiler would gain if it also passed the cases that are `mended`.
    pub(crate) fn gain(&self, mended: impl Fn(&CaseResult) -> bool) -> f64 {
        let now: Vec<_> = self.cases.iter().map(|case| case.verdict).collect();
        let verdict = |case: &CaseResult| match case.verdict.is_failure() && mended(case) {
            true => Verdict::Pass,
            false => case.verdict,
        };
        let then: Vec<_> = self.cases.iter().map(verdict).collect();
        round(self.score_with(&then) - self.score_with(&now))
    }

    fn marks(&self, verdicts: &[Verdict]) -> Vec<Mark> {
        let mut balanced = self.balance.as_ref().map(|it| it.earnings(verdicts));
        let mark = |pool: &Pool| {
            let is_pass = |position: &&usize| verdicts[**position] == Verdict::Pass;
            let (passed, total) = (
                pool.members.iter().filter(is_pass).count(),
                pool.members.len(),
            );
            let is_all_or_nothing = pool
                .group
                .is_some_and(|it| it.credit == Credit::AllOrNothing);
            let (earned, working) = match balanced.as_mut().and_then(Iterator::next) {
                _ if total == 0 || (is_all_or_nothing && passed < total) => (0.0, None),
                Some((earned, working)) => (earned, Some(working)),
                None => (pool.points() * passed as f64 / total as f64, None),
            };
            if let Some(quality) = pool.quality {
                return quality::mark(quality, pool.points());
            }
            let score = match is_all_or_nothing && earned < pool.points() && working.is_some() {
                true => 0.0,
                false => rounded(earned, pool.points(), passed == total),
            };
            Mark {
                score,
                passed,
                total,
                working,
            }
        };
        self.pools.iter().map(mark).collect()
    }
}

impl Pool<'_> {
    fn points(&self) -> f64 {
        self.group.map_or(FULL_MARKS, |group| group.max_score)
    }
}

/// The sum of the rounded parts, so that whoever adds them up gets it too.
fn total(marks: &[Mark]) -> f64 {
    round(marks.iter().map(|mark| mark.score).sum())
}

pub(crate) fn max_score(groups: &[GroupScore]) -> f64 {
    match groups {
        [] => FULL_MARKS,
        _ => round(groups.iter().map(|group| group.max_score).sum()),
    }
}

/// Rounding never turns a failure into full marks.
fn rounded(earned: f64, points: f64, all_passed: bool) -> f64 {
    match all_passed {
        true => round(earned),
        false => round(earned.min(points - 0.01).max(0.0)),
    }
}

pub fn round(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}
