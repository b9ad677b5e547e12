//! The balanced score: the share of the work that is right, less a deduction for each mistake.
//!
//! Both depend on which cases fail, and not on how they fail. That is why mending a bug cannot
//! lower a score, even if it shows a second bug that the first one hid.

use oat_reference::Language;

use super::blanket::{self, Blankets};
use super::mistakes::Causes;
use super::sheet::Sheet;
use super::{Pool, round};
use crate::model::catalogue::Safety;
use crate::model::result::{Grade, Verdict, Working};

/// What a serious mistake costs, in percent of the whole homework's points.
pub(crate) const MISTAKE_PERCENT: f64 = 2.0;

/// Past this many mistakes, only the share of the work that is right goes on falling.
pub(crate) const MOST_MISTAKES: u32 = 10;

/// The most that mistakes take from one group of a rubric, so that a small one keeps partial credit.
const LARGEST_DEDUCTION: f64 = 1.0 / 3.0;

pub(super) struct Balance<'a> {
    causes: Causes,
    blankets: Blankets<'a>,
    /// One for each pool.
    parts: Vec<Part>,
}

struct Part {
    group: Option<String>,
    members: Vec<usize>,
    sheet: Sheet,
    /// The share of the pool's points that one mistake costs.
    per_mistake: f64,
}

impl<'a> Balance<'a> {
    pub fn new(grade: &'a Grade, pools: &[Pool], max_score: f64, language: &dyn Language) -> Self {
        let cases = &grade.cases[..];
        // A language from another crate has no catalogue here, so all its premises count in full.
        let unmarked = Safety::default();
        let safety = Safety::of(language).unwrap_or(&unmarked);
        let part = |pool: &Pool| Part {
            group: pool.group.map(|group| group.name.clone()),
            members: pool.members.clone(),
            sheet: Sheet::new(cases, &pool.members, safety),
            per_mistake: (MISTAKE_PERCENT / 100.0 * max_score / pool.points()).min(1.0),
        };
        Self {
            causes: Causes::new(grade, language),
            blankets: Blankets::new(cases),
            parts: pools.iter().map(part).collect(),
        }
    }

    /// For each pool, the share of its points that it earns, and why.
    pub fn shares(&self, verdicts: &[Verdict]) -> impl Iterator<Item = (f64, Working)> {
        let found = self.blankets.find(verdicts);
        self.parts.iter().map(move |part| {
            let is_void = |position| self.blankets.voids(found, position);
            let is_pass = |position: usize| verdicts[position] == Verdict::Pass;
            let fails = |position| !is_pass(position) || is_void(position);
            let right = part.sheet.share_right(&fails);
            let failures = part.sheet.serious_failures(&fails);
            let mistakes = self.causes.fewest_mistakes(failures, MOST_MISTAKES);
            let deduction = (part.per_mistake * f64::from(mistakes)).min(LARGEST_DEDUCTION);
            let loses_a_pass = part.members.iter().any(|&it| is_pass(it) && is_void(it));
            let working = Working {
                group: part.group.clone(),
                right: round(100.0 * right),
                mistakes,
                deduction: round(100.0 * deduction),
                blanket: found.filter(|_| loses_a_pass).map(blanket::Found::blanket),
            };
            (right * (1.0 - deduction), working)
        })
    }
}
