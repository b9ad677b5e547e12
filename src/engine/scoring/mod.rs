//! The one place where verdicts become points. It reads only the result and the catalogue, so a
//! stored result can be scored again without the compiler. docs/scoring.md has the method.

mod balanced;
mod blanket;
mod mistakes;
mod sheet;
mod task;
#[cfg(test)]
mod tests;

use oat_reference::Language;

use self::balanced::Balance;
pub(crate) use self::balanced::{MISTAKE_PERCENT, MOST_MISTAKES};
use self::blanket::Void;
use self::task::Terms;
use crate::model::result::{
    CaseResult, CourseTests, Credit, Grade, GroupScore, Quality, Scoring, Section, Verdict, Working,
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
    /// One for each task of the result.
    tasks: Vec<Terms>,
}

/// What earns some points together.
struct Pool<'a> {
    group: Option<&'a GroupScore>,
    source: Source<'a>,
    /// The positions of its graded cases among the result's.
    members: Vec<usize>,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Cases,
    Quality(&'a Quality),
    CourseTests(&'a CourseTests),
    Person(Option<f64>),
}

/// How much of a pool is right: `part` of `whole`, with `passed` of its `total` items all right.
struct Tally {
    part: f64,
    whole: f64,
    passed: usize,
    total: usize,
}

/// What a pool earned.
struct Mark {
    score: f64,
    tally: Tally,
    working: Option<Working>,
}

/// Fills in the total, the groups' scores and their working, from the cases.
pub(crate) fn score(grade: &mut Grade, language: &dyn Language) {
    grade.quality.iter_mut().for_each(Quality::give_credit);
    let verdicts: Vec<_> = grade.cases.iter().map(|case| case.verdict).collect();
    let scorer = Scorer::new(grade, language);
    let marks = scorer.marks(&verdicts);
    let mut tasks = grade.tasks.clone();
    for (terms, task) in scorer.tasks.iter().zip(&mut tasks) {
        terms.explain(&scorer, &verdicts, task);
    }
    grade.tasks = tasks;
    for (group, Mark { score, tally, .. }) in grade.groups.iter_mut().zip(&marks) {
        (group.score, group.passed, group.total) = (*score, tally.passed, tally.total);
    }
    (grade.score, grade.max_score) = (total(&marks), max_score(&grade.groups));
    grade.working = marks.into_iter().filter_map(|mark| mark.working).collect();
}

impl<'a> Scorer<'a> {
    pub(crate) fn new(grade: &'a Grade, language: &dyn Language) -> Self {
        let pools: Vec<_> = match &grade.groups[..] {
            [] => vec![Pool::new(grade, None)],
            groups => groups.iter().map(|it| Pool::new(grade, Some(it))).collect(),
        };
        let balance =
            (grade.scoring == Scoring::Balanced).then(|| Balance::new(grade, &pools, language));
        let mut scorer = Self {
            cases: &grade.cases,
            pools,
            balance,
            tasks: Vec::new(),
        };
        let tasks = grade.tasks.iter().map(|task| Terms::new(task, &scorer));
        scorer.tasks = tasks.collect();
        scorer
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
        let mut tallies = self.tallies(verdicts);
        for task in &self.tasks {
            task.settle(self, verdicts, &mut tallies);
        }
        let void = self.void(verdicts);
        let mark = |(index, tally): (usize, Tally)| {
            let pool = &self.pools[index];
            let is_all_or_nothing = pool.credit() == Credit::AllOrNothing;
            let is_lost = tally.whole == 0.0 || (is_all_or_nothing && tally.passed < tally.total);
            let (earned, working) = match &self.balance {
                _ if is_lost => (0.0, None),
                Some(balance) if !pool.members.is_empty() => {
                    let (earned, working) = balance.earnings(index, tally.share(), verdicts, void);
                    (earned, Some(working))
                }
                _ => (pool.points() * tally.part / tally.whole, None),
            };
            let score = match is_all_or_nothing && tally.part < tally.whole {
                true => 0.0,
                false => rounded(earned, pool.points(), tally.part >= tally.whole),
            };
            Mark {
                score,
                tally,
                working,
            }
        };
        tallies.into_iter().enumerate().map(mark).collect()
    }

    /// What is right in each pool, before any task is settled.
    fn tallies(&self, verdicts: &[Verdict]) -> Vec<Tally> {
        let void = self.void(verdicts);
        let tally = |(index, pool): (usize, &Pool)| match pool.source {
            Source::Cases => self.tally_cases(index, &|it| verdicts[it] == Verdict::Pass, void),
            Source::Quality(quality) => Tally::of(quality.programs.iter().flat_map(|it| it.credit)),
            Source::CourseTests(tests) => Tally::of_sections(tests, Section::credit),
            Source::Person(mark) => Tally {
                part: mark.unwrap_or_default(),
                whole: pool.points(),
                passed: usize::from(mark.is_some_and(|mark| mark >= pool.points())),
                total: usize::from(mark.is_some()),
            },
        };
        self.pools.iter().enumerate().map(tally).collect()
    }

    /// What would be right in a pool with this `credit` for each of its items, by the item's id.
    fn tally_with(&self, pool: usize, credit: &dyn Fn(&str) -> f64) -> Tally {
        match self.pools[pool].source {
            Source::Cases => self.tally_cases(pool, &|it| credit(&self.cases[it].id) == 1.0, None),
            Source::Quality(quality) => {
                let counted = quality.programs.iter().filter(|it| it.credit.is_some());
                Tally::of(counted.map(|program| credit(&program.id)))
            }
            Source::CourseTests(tests) => Tally::of_sections(tests, |it| credit(&it.name)),
            Source::Person(_) => Tally::of([]),
        }
    }

    fn tally_cases(&self, pool: usize, passes: Passes, void: Option<Void>) -> Tally {
        let members = self.pools[pool].members.iter();
        let tally = Tally::of(members.map(|&position| passes(position).into()));
        match self.balance.as_ref().filter(|_| tally.total > 0) {
            Some(balance) => Tally {
                part: balance.share_right(pool, passes, void),
                whole: 1.0,
                ..tally
            },
            None => tally,
        }
    }

    fn void(&self, verdicts: &[Verdict]) -> Option<Void> {
        Void::find(self.cases, verdicts).filter(|_| self.balance.is_some())
    }
}

/// Whether the case at a position of the result passes.
type Passes<'a> = &'a dyn Fn(usize) -> bool;

impl<'a> Pool<'a> {
    fn new(grade: &'a Grade, group: Option<&'a GroupScore>) -> Self {
        let is_its = |name: &String| group.is_some_and(|group| group.name == *name);
        let is_member = |&position: &usize| {
            let case = &grade.cases[position];
            case.graded && (group.is_none() || case.group.as_ref().is_some_and(is_its))
        };
        let quality = grade.quality.iter().find(|it| is_its(&it.group));
        let tests = grade.course_tests.iter().find(|it| is_its(&it.group));
        let manual = grade.marks.iter().find(|it| is_its(&it.group));
        let source = quality
            .map(Source::Quality)
            .or(tests.map(Source::CourseTests))
            .or(manual.map(|it| Source::Person(it.mark)));
        Self {
            group,
            source: source.unwrap_or(Source::Cases),
            members: (0..grade.cases.len()).filter(is_member).collect(),
        }
    }

    fn points(&self) -> f64 {
        self.group.map_or(FULL_MARKS, |group| group.max_score)
    }

    fn credit(&self) -> Credit {
        self.group.map(|group| group.credit).unwrap_or_default()
    }
}

impl Tally {
    /// Items that weigh the same, each with its credit from 0 to 1.
    fn of(credits: impl IntoIterator<Item = f64>) -> Self {
        let credits = Vec::from_iter(credits);
        Self {
            part: credits.iter().fold(0.0, |sum, credit| sum + credit),
            whole: credits.len() as f64,
            passed: credits.iter().filter(|&&credit| credit == 1.0).count(),
            total: credits.len(),
        }
    }

    fn of_sections(tests: &CourseTests, credit: impl Fn(&Section) -> f64) -> Self {
        let (part, whole) = tests.points_with(&credit);
        Self {
            part,
            whole,
            ..Self::of(tests.sections().map(credit))
        }
    }

    /// From 0 to 1.
    fn share(&self) -> f64 {
        match self.whole {
            0.0 => 0.0,
            whole => self.part / whole,
        }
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
fn rounded(earned: f64, points: f64, is_all_right: bool) -> f64 {
    match is_all_right {
        true => round(earned),
        false => round(earned.min(points - 0.01).max(0.0)),
    }
}

pub fn round(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}
