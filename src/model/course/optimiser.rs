//! The settings of a homework whose compiler is graded under several flags, or in several languages.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use oat_reference::Language;
use serde::Deserialize;

use super::rubric::is_within;
use super::variant::{self, BASELINE, Variant};
use super::{Course, Group, LastStage, language_named};
use crate::model::case::{self, BUILT_IN, Suite};
use crate::model::result::{Measure, Threshold, split_variant};

/// What the variants share when there is no rubric, in hundredths of a point.
const FULL_HUNDREDTHS: usize = 10_000;

/// The `[[variant]]` and `[[quality]]` tables of the course file, and `--variant`.
#[derive(Clone, Debug, Default)]
pub struct Optimiser {
    pub(crate) variants: Vec<Variant>,
    pub(crate) quality: Vec<QualityGroup>,
    pub(crate) chosen: Option<Variant>,
}

/// One `[[quality]]` of the course file: points for code that is better than another variant's.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct QualityGroup {
    pub(crate) name: String,
    pub(crate) points: f64,
    pub(crate) language: Option<String>,
    pub(crate) topics: Vec<String>,
    pub(crate) variant: String,
    #[serde(default = "baseline")]
    pub(crate) against: String,
    pub(crate) measure: Measure,
    #[serde(default = "any_gain")]
    pub(crate) thresholds: Vec<Threshold>,
    #[serde(default)]
    pub(crate) hidden: bool,
    #[serde(default, deserialize_with = "super::task::files")]
    pub(crate) files: Vec<String>,
}

fn baseline() -> String {
    BASELINE.into()
}

fn any_gain() -> Vec<Threshold> {
    let (below, credit) = (1.0, 1.0);
    vec![Threshold { below, credit }]
}

impl QualityGroup {
    pub(crate) fn takes(&self, id: &str) -> bool {
        self.topics.iter().any(|topic| is_within(id, topic))
    }

    /// What its programs are compared by, as text for a digest that course files keep.
    pub(crate) fn terms(&self) -> String {
        let steps = self.thresholds.iter();
        let steps = String::from_iter(steps.map(|it| format!(" {}:{}", it.below, it.credit)));
        let is_static = self.measure == Measure::Static;
        format!("{} {is_static}{steps}", self.against)
    }

    fn validate(&self, course: &Course) -> Result<()> {
        let Self { points, .. } = self;
        ensure!(
            (0.0..=1e9).contains(points),
            "it has {points} points: give a number from 0 up"
        );
        ensure!(!self.topics.is_empty(), "`topics` names no program");
        let language = course.language_of(&self.language)?;
        ensure!(
            language.runtime().is_some() && course.stage == LastStage::Run,
            "there is no assembly to count, since programs are not compiled to it"
        );
        course.variant(&self.variant)?;
        course.variant(&self.against)?;
        ensure!(
            self.variant != self.against,
            "it compares `{}` with itself",
            self.variant
        );
        ensure!(!self.thresholds.is_empty(), "`thresholds` is empty");
        for Threshold { below, credit } in &self.thresholds {
            ensure!(
                *below > 0.0 && *below <= 10.0 && (0.0..=1.0).contains(credit),
                "{{ below = {below}, credit = {credit} }} is out of range. Both are fractions: \
                 {{ below = 0.9, credit = 0.5 }} gives half the credit for under 90% of the count"
            );
        }
        ensure!(
            self.thresholds.iter().any(|it| it.credit == 1.0),
            "no threshold has `credit = 1`, so nobody could earn all its points"
        );
        Ok(())
    }
}

impl Course {
    /// Whether some cases are given to a variant, or are in another language than the course's.
    pub(crate) fn has_parts(&self) -> bool {
        let is_apart = |group: &Group| group.variant.is_some() || group.language.is_some();
        !self.optimiser.quality.is_empty() || self.rubric.iter().any(is_apart)
    }

    /// The groups of the rubric that take cases.
    pub(crate) fn case_groups(&self) -> impl Iterator<Item = &Group> {
        self.rubric.iter().filter(|group| !group.is_by_staff())
    }

    /// `None` for the baseline.
    pub(crate) fn variant(&self, name: &str) -> Result<Option<&Variant>> {
        variant::find(&self.optimiser.variants, name)
    }

    /// The language of a group with this `language` key.
    pub(crate) fn language_of(&self, stated: &Option<String>) -> Result<&'static dyn Language> {
        stated.as_deref().map_or(Ok(self.language), language_named)
    }

    /// The course's own language, then the others that its groups name.
    pub(crate) fn languages(&self) -> Vec<&'static dyn Language> {
        let stated = (self.rubric.iter().map(|group| &group.language))
            .chain(self.optimiser.quality.iter().map(|group| &group.language));
        let mut languages = vec![self.language];
        for language in stated.flat_map(|name| self.language_of(name)) {
            if languages.iter().all(|it| it.name() != language.name()) {
                languages.push(language);
            }
        }
        languages
    }

    /// The settings for one of [`Self::languages`]. The edition, the contested points and the
    /// suites without a file in that language belong to the course's own.
    pub(crate) fn in_language(&self, language: &'static dyn Language) -> Result<Self> {
        let mut course = self.clone();
        if language.name() != self.language.name() {
            (course.language, course.edition) = (language, None);
            course.contested.clear();
        }
        if !self.suites.is_empty() && self.languages().len() > 1 {
            course.suites.clear();
            for root in &self.suites {
                if holds_cases(root, language)? {
                    course.suites.push(root.clone());
                }
            }
            ensure!(
                !course.suites.is_empty(),
                "no suite holds a .{} file, which the rubric asks for: add `{BUILT_IN}` to `suites`",
                language.extension()
            );
        }
        Ok(course)
    }

    /// The settings for a file, which may be in any of the course's languages.
    pub(crate) fn for_file(&self, file: &Path) -> Result<Self> {
        let is_its = |it: &&dyn Language| file.extension().is_some_and(|end| end == it.extension());
        let language = self.languages().into_iter().find(is_its);
        self.in_language(language.unwrap_or(self.language))
    }

    /// The settings for the case that a result calls `qualified`, and its id in its suite.
    pub(crate) fn for_id<'a>(&self, qualified: &'a str) -> Result<(Self, &'a str)> {
        let (id, variant) = match split_variant(qualified) {
            (_, Some(_)) if self.optimiser.variants.is_empty() => (qualified, None),
            parts => parts,
        };
        let mut course = self.for_file(Path::new(id))?;
        if let Some(name) = variant {
            course.optimiser.chosen = self.variant(name)?.cloned();
        }
        let extension = format!(".{}", course.language.extension());
        Ok((course, id.strip_suffix(&extension).unwrap_or(id)))
    }

    /// The suite, with our benchmarks wherever it has our cases.
    pub(crate) fn with_benchmarks(&self, mut suite: Suite) -> Result<Suite> {
        if self.uses_built_in_suite() {
            suite.add_benchmarks()?;
        }
        Ok(suite)
    }

    pub(crate) fn uses_built_in_suite(&self) -> bool {
        self.suites.is_empty() || self.suites.iter().any(|root| root == BUILT_IN)
    }

    /// Checks what the groups say about variants, and supplies a rubric if there is none.
    /// `chosen` keeps only one variant. Cases of the user's own then leave the rubric aside.
    pub(super) fn settle_variants(&mut self, chosen: Option<&str>, own_cases: bool) -> Result<()> {
        self.check_variants()?;
        if let Some(name) = chosen {
            self.optimiser.chosen = self.variant(name)?.cloned();
            let is_kept = |variant: &str| variant == name && !own_cases;
            self.rubric.retain(|group| {
                !group.is_by_staff() && is_kept(group.variant.as_deref().unwrap_or(BASELINE))
            });
            (self.optimiser.quality).retain(|group| is_kept(&group.variant));
            ensure!(
                own_cases || !self.rubric.is_empty() || self.optimiser.chosen.is_some(),
                "no group of the rubric grades the {BASELINE}"
            );
        }
        if self.rubric.iter().all(Group::is_comparison) && self.optimiser.quality.is_empty() {
            let graded = match chosen {
                Some(_) => self.optimiser.chosen.as_slice(),
                None => &self.optimiser.variants,
            };
            let group = |(index, variant): (usize, &Variant)| {
                let hundredths = (FULL_HUNDREDTHS - index).div_ceil(graded.len());
                Group::taking_all(
                    &variant.name,
                    hundredths as f64 / 100.0,
                    Some(&variant.name),
                )
            };
            let mut groups: Vec<_> = graded.iter().enumerate().map(group).collect();
            if groups.is_empty() && !self.rubric.is_empty() {
                groups.push(Group::taking_all("All cases", 100.0, None));
            }
            self.rubric.splice(..0, groups);
        }
        Ok(())
    }

    fn check_variants(&self) -> Result<()> {
        let Optimiser {
            variants, quality, ..
        } = &self.optimiser;
        for (index, Variant { name, .. }) in variants.iter().enumerate() {
            let is_new = variants[..index].iter().all(|other| other.name != *name);
            ensure!(is_new, "two variants are named `{name}`");
        }
        for group in &self.rubric {
            let checked = group.variant.iter().try_for_each(|name| {
                self.variant(name)?;
                Ok::<_, anyhow::Error>(())
            });
            checked.with_context(|| format!("in the group `{}`", group.name))?;
        }
        for (index, group @ QualityGroup { name, .. }) in quality.iter().enumerate() {
            let mut others = (quality[..index].iter().map(|other| &other.name))
                .chain(self.rubric.iter().map(|other| &other.name));
            ensure!(others.all(|it| it != name), "two groups are named `{name}`");
            (group.validate(self)).with_context(|| format!("in the [[quality]] `{name}`"))?;
        }
        ensure!(
            variants.is_empty()
                || self.rubric.iter().all(Group::is_comparison)
                || !quality.is_empty()
                || self.rubric.iter().any(|group| group.variant.is_some()),
            "no group has a `variant` key, so no variant would be graded"
        );
        Ok(())
    }
}

fn holds_cases(root: &Path, language: &dyn Language) -> Result<bool> {
    Ok(root == BUILT_IN || !case::files_under(root, language)?.is_empty())
}
