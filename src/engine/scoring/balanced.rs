//! The balanced score: the share of the work that is right, less a deduction for each mistake.
//!
//! Both depend on which cases fail, and not on how they fail. That is why mending a bug cannot
//! lower a score, even if it shows a second bug that the first one hid.

use std::collections::HashMap;

use oat_reference::Language;

use super::blanket::Void;
use super::mistakes::Causes;
use super::sheet::Sheet;
use super::{Passes, Pool, max_score, round};
use crate::model::catalogue::Safety;
use crate::model::result::{CaseResult, Grade, Verdict, Working};

/// What a serious mistake costs, in percent of the whole homework's points.
pub(crate) const MISTAKE_PERCENT: f64 = 1.5;

/// Past this many mistakes, only the share of the work that is right goes on falling.
pub(crate) const MOST_MISTAKES: u32 = 10;

/// The most that mistakes take of what is earned, so that a small group or a weak compiler keeps
/// partial credit.
const LARGEST_DEDUCTION: f64 = 1.0 / 3.0;

pub(super) struct Balance<'a> {
    cases: &'a [CaseResult],
    /// By the name of the language. A rubric's groups may be in several.
    causes: HashMap<&'static str, Causes>,
    /// One for each pool.
    accounts: Vec<Account>,
    /// The points that one serious mistake costs.
    per_mistake: f64,
}

struct Account {
    group: Option<String>,
    language: &'static str,
    members: Vec<usize>,
    sheet: Sheet,
    points: f64,
}

impl<'a> Balance<'a> {
    pub fn new(grade: &'a Grade, pools: &[Pool], main_language: &dyn Language) -> Self {
        let cases = &grade.cases[..];
        let language_of =
            |case: &CaseResult| grade.further_language_of(case).unwrap_or(main_language);
        let mut causes = HashMap::new();
        let account = |pool: &Pool| {
            let language =
                (pool.members.first()).map_or(main_language, |&it| language_of(&cases[it]));
            causes.entry(language.name()).or_insert_with(|| {
                Causes::new(cases, language, |it| {
                    language_of(it).name() == language.name()
                })
            });
            // A language of another crate has no catalogue here, so all its premises count in full.
            let unmarked = Safety::default();
            let safety = Safety::of(language).unwrap_or(&unmarked);
            Account {
                group: pool.group.map(|group| group.name.clone()),
                language: language.name(),
                members: pool.members.clone(),
                sheet: Sheet::new(cases, &pool.members, safety),
                points: pool.points(),
            }
        };
        let accounts = pools.iter().map(account).collect();
        // Only staff's own run has the other groups, and a mistake costs the same in every run.
        let mut groups = grade.groups.clone();
        groups.retain(|group| !grade.is_by_staff(&group.name));
        Self {
            cases,
            causes,
            accounts,
            per_mistake: MISTAKE_PERCENT / 100.0 * max_score(&groups),
        }
    }

    /// The share of a pool's work that is right, from 0 to 1.
    pub fn share_right(&self, pool: usize, passes: Passes, void: Option<Void>) -> f64 {
        let fails = |position| !passes(position) || self.is_void(position, void);
        self.accounts[pool].sheet.share_right(&fails)
    }

    /// The points that a pool earns if it is paid for the share `right`, and why.
    pub fn earnings(
        &self,
        pool: usize,
        right: f64,
        verdicts: &[Verdict],
        void: Option<Void>,
    ) -> (f64, Working) {
        let account = &self.accounts[pool];
        let is_pass = |position: usize| verdicts[position] == Verdict::Pass;
        let fails = |position| !is_pass(position) || self.is_void(position, void);
        let failures = account.sheet.serious_failures(&fails);
        let mistakes = self.causes[account.language].fewest_mistakes(failures, MOST_MISTAKES);
        let earned = account.points * right;
        let deduction = (self.per_mistake * f64::from(mistakes)).min(earned * LARGEST_DEDUCTION);
        let loses_a_pass = account.members.iter().any(|&it| is_pass(it) && fails(it));
        let working = Working {
            group: account.group.clone(),
            right: round(100.0 * right),
            mistakes,
            deduction: round(deduction),
            blanket: void.filter(|_| loses_a_pass).map(Void::blanket),
        };
        (earned - deduction, working)
    }

    fn is_void(&self, position: usize, void: Option<Void>) -> bool {
        void.is_some_and(|void| void.takes(&self.cases[position]))
    }
}
