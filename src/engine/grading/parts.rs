//! A course with variants, or with a second language, is graded in parts: one for each language
//! and variant that a group names. One plan holds the cases of all parts, and serves every build
//! that they are given to: the submission's own, and the mix of each task.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use oat_reference::Language;
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::plan::{self, Plan, Planned};
use super::quality::PlannedQuality;
use crate::engine::implementation::{FAILS_AT_BASELINE, Grader, Implementation};
use crate::model::case::{Case, Expect, Suite, topic_of};
use crate::model::course::{BASELINE, Course, Group, Variant, spelled};
use crate::model::result::{CaseResult, Grade, Part, qualified_id, split_variant};

/// Among fewer cases than this, failures at baseline say nothing about the baseline as a whole.
const TELLING_CASES: usize = 20;

/// Empty for a course with one language and no variants.
#[derive(Default)]
pub(super) struct Parts {
    /// [`Planned::part`] is a position here.
    ways: Vec<Way>,
    pub quality: Vec<PlannedQuality>,
}

/// One way of calling the compiler, on the programs of one language.
struct Way {
    language: &'static dyn Language,
    variant: Option<Variant>,
    groups: Vec<String>,
}

impl Parts {
    /// The parts and all their cases, each in its group. `suite` is that of the course's language.
    pub fn plan(course: &Course, suite: Suite) -> Result<(Self, Vec<Planned>)> {
        let (mut parts, mut cases) = (Self::default(), Vec::new());
        let mut own_suite = Some(suite);
        for language in course.languages() {
            let settings = course.in_language(language)?;
            let extension = own_suite.is_none().then(|| language.extension());
            let suite = own_suite.take().map_or_else(|| settings.suite(), Ok)?;
            let is_here = |stated| {
                course
                    .language_of(stated)
                    .is_ok_and(|it| same(it, language))
            };
            let groups = course.case_groups().filter(|it| is_here(&it.language));
            let groups: Vec<_> = groups.collect();

            let mut programs = settings.with_benchmarks(suite)?.cases;
            let grades_baseline = groups.iter().any(|group| variant_of(group) == BASELINE);
            programs.retain(|case| grades_baseline || is_for_variants(case, &settings));
            let programs = Planned::all(programs, &settings);
            let source = Source {
                settings: &settings,
                programs: &programs,
                extension,
            };
            let variants = course.optimiser.variants.iter().map(|it| it.name.as_str());
            for variant in [BASELINE].into_iter().chain(variants) {
                let rubric = groups.iter().filter(|group| variant_of(group) == variant);
                let rubric: Vec<_> = rubric.copied().cloned().collect();
                if !rubric.is_empty() {
                    cases.extend(parts.add_groups(&source, variant, rubric)?);
                }
            }
            for group in (course.optimiser.quality.iter()).filter(|it| is_here(&it.language)) {
                let against = parts.way(&settings, &group.against)?;
                let variant = parts.way(&settings, &group.variant)?;
                let planned = PlannedQuality::new(group, &source, [against, variant]);
                let context = || format!("in the [[quality]] `{}`", group.name);
                parts.quality.push(planned.with_context(context)?);
            }
        }
        let stated = &course.optimiser.quality;
        (parts.quality).sort_by_key(|it| stated.iter().position(|group| group.name == it.name()));
        cases.sort_by(|a, b| a.case.id.cmp(&b.case.id));
        check_hidden(
            cases
                .iter()
                .chain(parts.programs())
                .map(|it| &it.facts.blank),
        )?;
        Ok((parts, cases))
    }

    /// The programs whose code is counted.
    pub fn programs(&self) -> impl Iterator<Item = &Planned> {
        self.quality.iter().flat_map(|group| &group.programs)
    }

    /// The graders of the languages that some part has, other than that of `grader`.
    pub fn further_graders(&self, grader: &Grader) -> Result<Vec<Grader>> {
        let further = grader.course.languages().into_iter().skip(1);
        let used = further.filter(|it| self.ways.iter().any(|way| same(way.language, *it)));
        used.map(|language| grader.for_language(language)).collect()
    }

    /// The compiler as each part calls it. With no parts, that is `implementation` alone.
    pub fn implementations<'g>(
        &self,
        implementation: &Implementation<'g>,
        further_graders: &'g [Grader],
    ) -> Result<Vec<Implementation<'g>>> {
        if self.ways.is_empty() {
            return Ok(vec![implementation.clone()]);
        }
        let mut baselines = vec![implementation.under(None)?];
        for grader in further_graders {
            baselines.push(implementation.in_language(grader)?);
        }
        let varied = |way: &Way| {
            let speaks = |it: &&Implementation| same(it.grader.course.language, way.language);
            let baseline = baselines.iter().find(speaks);
            (baseline.context("the plan is for another course")?).under(way.variant.as_ref())
        };
        self.ways.par_iter().map(varied).collect()
    }

    pub fn is_variant(&self, part: usize) -> bool {
        self.ways.get(part).is_some_and(|way| way.variant.is_some())
    }

    pub fn described(&self) -> Vec<Part> {
        let describe = |way: &Way| Part {
            language: way.language.name().into(),
            variant: (way.variant.as_ref()).map_or(BASELINE.into(), |it| it.name.clone()),
            flags: spelled(way.variant.iter().flat_map(|it| &it.flags)),
            groups: way.groups.clone(),
        };
        self.ways.iter().map(describe).collect()
    }

    fn add_groups(
        &mut self,
        source: &Source,
        variant: &str,
        rubric: Vec<Group>,
    ) -> Result<Vec<Planned>> {
        let part = self.way(source.settings, variant)?;
        let way = &mut self.ways[part];
        way.groups = rubric.iter().map(|group| group.name.clone()).collect();
        let is_taken =
            |it: &&Planned| way.variant.is_none() || is_for_variants(&it.case, source.settings);
        let mut cases: Vec<_> = source.programs.iter().filter(is_taken).cloned().collect();
        plan::assign_groups(&mut cases, &rubric)?;
        cases.retain(|planned| planned.facts.blank.group.is_some());
        for planned in &mut cases {
            source.qualify(planned, part, way.variant.as_ref());
        }
        Ok(cases)
    }

    /// The position of a way, which is added if it is new.
    fn way(&mut self, settings: &Course, variant: &str) -> Result<usize> {
        let (language, variant) = (settings.language, settings.variant(variant)?.cloned());
        let is_it = |way: &Way| same(way.language, language) && way.variant == variant;
        Ok(self.ways.iter().position(is_it).unwrap_or_else(|| {
            self.ways.push(Way {
                language,
                variant,
                groups: Vec::new(),
            });
            self.ways.len() - 1
        }))
    }
}

/// The programs of one language, which several parts draw on.
pub(super) struct Source<'a> {
    pub settings: &'a Course,
    pub programs: &'a [Planned],
    /// `None` for the course's own language.
    extension: Option<&'static str>,
}

impl Source<'_> {
    /// Makes a program a case of one part, with an id and a digest of its own.
    pub fn qualify(&self, planned: &mut Planned, part: usize, variant: Option<&Variant>) {
        let name = variant.map(|variant| variant.name.as_str());
        planned.case.id = qualified_id(&planned.case.id, self.extension, name);
        planned.facts.blank.id.clone_from(&planned.case.id);
        planned.part = part;
        let terms = format!("{:?}", (self.settings.language.name(), variant));
        let hasher = Sha256::new_with_prefix(planned.digest).chain_update(terms);
        planned.digest = hasher.finalize().into();
    }

    pub fn topics(&self) -> impl Iterator<Item = &str> {
        self.programs.iter().map(|it| topic_of(&it.case.id))
    }
}

/// A variant changes the code, so only programs that run test it. A user's own suite may also hold
/// a crash that `fuzz` or `reduce` has shrunk to a program which only has to be accepted.
fn is_for_variants(case: &Case, settings: &Course) -> bool {
    let expect = case.header.expect;
    expect.runs() || (expect == Expect::Accept && !settings.uses_built_in_suite())
}

fn same(a: &dyn Language, b: &dyn Language) -> bool {
    a.name() == b.name()
}

fn variant_of(group: &Group) -> &str {
    group.variant.as_deref().unwrap_or(BASELINE)
}

/// A program that one group hides must not be shown by the group of another variant.
fn check_hidden<'a>(cases: impl Iterator<Item = &'a CaseResult>) -> Result<()> {
    let mut first_with = HashMap::new();
    for case in cases {
        let program = split_variant(&case.id).0;
        let first = *first_with.entry(program).or_insert(case);
        if first.hidden != case.hidden {
            let (hiding, showing) = if case.hidden {
                (case, first)
            } else {
                (first, case)
            };
            let [hiding, showing] = [hiding, showing].map(|it| it.group.as_deref().unwrap_or(""));
            bail!(
                "the group `{showing}` would show `{program}`, which the group `{hiding}` hides: \
                 give it to a hidden group under every variant"
            );
        }
    }
    Ok(())
}

/// Says of each failure under a variant which flags bring it.
pub(super) fn blame_flags(
    results: &mut [CaseResult],
    plan: &Plan,
    implementations: &[Implementation],
) -> Result<()> {
    let planned: HashMap<_, _> = plan.cases.iter().map(|it| (&it.case.id, it)).collect();
    results.par_iter_mut().try_for_each(|result| {
        let planned = planned.get(&result.id).filter(|_| result.is_evidence());
        let (Some(failure), Some(planned)) = (&mut result.failure, planned) else {
            return Ok(());
        };
        implementations[planned.part].blame_flags(&planned.case, result.verdict, failure)
    })
}

/// With a baseline that is mostly broken, a variant would be excused nearly everything.
pub(super) fn require_a_baseline(grade: &Grade) -> Result<()> {
    for part in &grade.parts {
        let cases = grade.cases.iter().filter(|case| part.holds(case));
        let is_excused = |case: &&CaseResult| case.note.as_deref() == Some(FAILS_AT_BASELINE);
        let (excused, all) = (cases.clone().filter(is_excused).count(), cases.count());
        ensure!(
            all < TELLING_CASES || 2 * excused <= all,
            "the compiler fails {excused} of {all} {} programs even with no further flags, so \
             the variant `{}` cannot be judged. Check the profile, and whether the code that the \
             course supplies was changed; `--no-course --lang {0}` shows the failures",
            part.language,
            part.variant
        );
    }
    Ok(())
}
