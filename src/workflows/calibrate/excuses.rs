//! What is left out of the score, because the solution fails it or the handout passes it.

use anyhow::{Result, ensure};

use super::Tried;
use crate::engine::implementation::FAILS_AT_BASELINE;
use crate::model::case::Expect;
use crate::model::result::{CaseResult, Grade, Quality, Verdict};

/// A kind with fewer cases than this is too small to call the solution broken in it.
const TELLING_CASES: usize = 10;

/// A `[[quality]]` keeps at least this share of its programs, or it would measure too little.
const LEAST_KEPT: f64 = 0.25;

/// Picks out cases by what they expect.
type Kind = fn(Expect) -> bool;

/// Cases that are left out for one reason.
pub(crate) struct Excuse {
    pub reason: String,
    pub cases: Vec<String>,
    /// The one group that does without them, if not every group.
    pub group: Option<String>,
}

impl Excuse {
    fn of(reason: &str, cases: impl Iterator<Item = String>) -> Option<Self> {
        let mut cases = Vec::from_iter(cases);
        cases.sort();
        (!cases.is_empty()).then(|| Self {
            reason: reason.into(),
            cases,
            group: None,
        })
    }

    /// All that keeps the solution from full marks, as far as it can be left out.
    pub fn of_solution(solution: &Grade) -> Vec<Self> {
        let bugs = solution.bugs.iter().filter_map(|bug| {
            let reason = format!("the course's own solution fails it: {}", bug.title);
            Self::of(&reason, bug.cases.iter().cloned())
        });
        // With tasks, a student's failure at baseline is no longer excused by itself.
        let is_excused = |it: &&CaseResult| it.note.as_deref() == Some(FAILS_AT_BASELINE);
        let excused = solution.cases.iter().filter(is_excused);
        let excused = excused.filter(|_| !solution.tasks.is_empty());
        let reason = "the course's own solution fails it even with no further flags";
        let at_baseline = Self::of(reason, excused.map(|case| case.id.clone()));
        let programs = solution.quality.iter().filter_map(Self::of_programs);
        bugs.chain(at_baseline).chain(programs).collect()
    }

    fn of_programs(quality: &Quality) -> Option<Self> {
        let short = quality.programs.iter().filter(|it| it.credit != Some(1.0));
        let reason = "the course's own solution does not earn full credit on it";
        let excuse = Self::of(reason, short.map(|program| program.id.clone()))?;
        let kept = 1.0 - excuse.cases.len() as f64 / quality.programs.len() as f64;
        (kept >= LEAST_KEPT).then(|| Self {
            group: Some(quality.group.clone()),
            ..excuse
        })
    }

    /// The cases that both pass. Those of a task stay, so that breaking them costs points.
    pub fn of_handout(solution: &Grade, handout: &Grade) -> Result<Option<Self>> {
        let passes = |id| {
            handout
                .case(id)
                .is_some_and(|it| it.verdict == Verdict::Pass)
        };
        let earned = graded(solution).filter(|case| !case.loses_credit());
        let (free, left): (Vec<_>, Vec<_>) = earned.partition(|it| passes(&it.id));
        ensure!(
            free.is_empty() || !left.is_empty() || !solution.tasks.is_empty(),
            "the handout passes every case that the solution does, so nothing would be left to \
             grade, and nothing was written. Check that --handout is the code that students start from."
        );
        let free = free.into_iter();
        let free = free.filter(|case| !solution.tasks.iter().any(|task| task.holds(case)));
        let reason = "the untouched handout already passes it";
        Ok(Self::of(reason, free.map(|case| case.id.clone())))
    }
}

impl Tried {
    /// Refuses a solution whose failures would excuse most of the homework, or of a part of it.
    pub fn require_mostly_right(&self) -> Result<()> {
        let parts: [(Kind, _, _); 4] = [
            (|_| true, "cases", "Check --lang, --profile and the path"),
            (
                |expect| expect == Expect::TypeError,
                "ill-typed programs",
                "If the homework has no type checker, give --type-checker no",
            ),
            (
                Expect::runs,
                "programs that run",
                "If the homework has no code generation, give --stage types",
            ),
            (
                |expect| expect == Expect::SyntaxError,
                "syntax errors",
                "Check that the profile knows how the compiler reports one",
            ),
        ];
        for (index, (kind, what, advice)) in parts.into_iter().enumerate().rev() {
            let of_kind = || graded(&self.grade).filter(|case| kind(case.expect));
            let (total, failed) = (
                of_kind().count(),
                of_kind().filter(|it| it.loses_credit()).count(),
            );
            ensure!(
                2 * failed <= total || (index > 0 && total < TELLING_CASES),
                "the solution fails {failed} of the {total} {what}, which is too many to excuse, so \
                 nothing was written. {advice}."
            );
        }
        Ok(())
    }
}

fn graded(grade: &Grade) -> impl Iterator<Item = &CaseResult> {
    grade.cases.iter().filter(|case| case.graded)
}
