//! Works out which language a solution compiles, by trying each language's programs on it.

use anyhow::Result;
use oat_reference::{Language, Options, Phase};

use super::{Bench, afresh, prepare};
use crate::engine::implementation::Judgement;
use crate::model::case::{Case, Expect, Suite};
use crate::model::course::Course;

/// One pass is enough, and a solution has bugs too, so it gets this many programs to show one.
const TRIES: usize = 24;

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

    /// Whether the solution passes one of our short programs that no later language would take.
    fn compiles(&self, course: &Course) -> Result<bool> {
        let grader = self.grader.with_course(afresh(course));
        let compiler = prepare(self.path, self.solution()?.map(|it| &it.built), &grader)?;
        let languages = oat_reference::languages().iter();
        let later = languages
            .skip_while(|it| it.name() != course.language.name())
            .skip(1);
        let mut cases = Suite::load(course.language, &[])?.cases;
        cases.retain(|case| case.header.expect == Expect::Run);
        cases.sort_by_key(|case| case.program.len());
        let is_telling = |case: &&Case| !later.clone().any(|language| takes(*language, case));
        for case in cases.iter().filter(is_telling).take(TRIES) {
            if matches!(compiler.judge(case)?, Judgement::Pass) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn takes(language: &dyn Language, case: &Case) -> bool {
    let analysis = language.analyse(&case.source(), Phase::Parse, &Options::default());
    analysis.rejection.is_none()
}
