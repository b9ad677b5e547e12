//! Works out which language a solution compiles, by trying each language's programs on it.

use anyhow::Result;
use oat_reference::{Language, Options, Phase};

use super::{Bench, afresh, prepare};
use crate::engine::implementation::Judgement;
use crate::model::case::{Case, Expect, Suite};
use crate::model::course::Course;

/// How many of a language's cases are tried.
const TRIES: usize = 24;

/// A solution has bugs, and a compiler for an earlier homework may know a later construct or two.
const LEAST_SHARE: f64 = 0.25;

impl Bench<'_> {
    /// Of the same settings in each language, those that fit. A compiler for a later homework also
    /// takes the programs of an earlier one, so the latest homework's language must come first.
    pub fn choose(&self, mut candidates: impl Iterator<Item = Course>) -> Option<Course> {
        self.progress.step("Finding the solution's language", 0);
        candidates.find(|course| {
            let has_cases = course.suite().is_ok_and(|suite| !suite.cases.is_empty());
            // A compiler for another language may fail in any way.
            has_cases && self.compiles(course).unwrap_or(false)
        })
    }

    /// Whether the solution passes enough of our cases that no later language would parse.
    fn compiles(&self, course: &Course) -> Result<bool> {
        let grader = self.grader.with_course(afresh(course));
        let compiler = prepare(self.path, self.solution()?.map(|it| &it.built), &grader)?;
        let languages = oat_reference::languages().iter();
        let later = languages
            .skip_while(|it| it.name() != course.language.name())
            .skip(1);
        let mut cases = Suite::load(course.language, &[])?.cases;
        cases.retain(|case| {
            matches!(case.header.expect, Expect::Run | Expect::TypeError)
                && compiler.reason_to_skip(case).is_none()
                && !later.clone().any(|language| takes(*language, case))
        });
        let sample = cases.iter().step_by(cases.len().div_ceil(TRIES).max(1));
        let judged: Vec<_> = sample.map(|it| compiler.judge(it)).collect::<Result<_>>()?;
        let passes = judged.iter().filter(|it| matches!(it, Judgement::Pass));
        Ok(passes.count() as f64 > LEAST_SHARE * judged.len() as f64)
    }
}

fn takes(language: &dyn Language, case: &Case) -> bool {
    let analysis = language.analyse(&case.source(), Phase::Parse, &Options::default());
    analysis.rejection.is_none()
}
