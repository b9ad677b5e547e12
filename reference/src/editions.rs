//! Editions that are put together from features of the grammar, which courses choose one by one.

use std::sync::{Mutex, PoisonError};

use crate::{Edition, Language, PointId};

/// Joins the parts of an edition's name: `no-default-array+no-global-identifier`.
const AND: char = '+';

/// Comes before a feature's name in the name of an edition that lacks it.
const NO: &str = "no-";

/// A piece of grammar that the parsers of some courses do not have.
#[derive(Debug)]
pub struct Feature {
    /// The point that a program with the feature touches.
    pub point: PointId,
    /// How the language is without it, as a clause.
    pub without: &'static str,
    /// A valid program with the feature and no other.
    pub probe: &'static str,
    /// The same program without it. A parser that refuses this too shows nothing about the feature.
    pub control: &'static str,
}

/// Each edition that has been put together, with the listed edition that it narrows.
static COMBINED: Mutex<Vec<(&Edition, &Edition)>> = Mutex::new(Vec::new());

impl Edition {
    /// The edition of `language` with this name: a listed one, or missing features joined by `+`.
    pub fn named(language: &dyn Language, name: &str) -> Option<&'static Self> {
        let listed = language.editions();
        if let Some(edition) = listed.iter().find(|edition| edition.name == name) {
            return Some(edition);
        }
        let missing = name.split(AND).map(|part| {
            let name = part.trim().strip_prefix(NO)?;
            let mut points = language.features().iter().map(|feature| feature.point);
            points.find(|point| point.as_str() == name)
        });
        Self::without(language, &missing.collect::<Option<Vec<_>>>()?)
    }

    /// The edition that has every feature of `language` but these. `None` if it has no editions.
    pub fn without(language: &dyn Language, missing: &[PointId]) -> Option<&'static Self> {
        let features = language.features().iter();
        let missing: Vec<_> = features.filter(|it| missing.contains(&it.point)).collect();
        let lacks: Vec<_> = missing.iter().map(|feature| feature.point).collect();
        // Of equals, `max_by_key` takes the last, and the first is the default.
        let base = (language.editions().iter().rev())
            .filter(|edition| edition.lacks.iter().all(|point| lacks.contains(point)))
            .max_by_key(|edition| edition.lacks.len())?;
        if base.lacks == lacks {
            return Some(base);
        }
        let mut combined = COMBINED.lock().unwrap_or_else(PoisonError::into_inner);
        let is_it = |(edition, of): &&(&Self, &Self)| *of == base && edition.lacks == lacks;
        if let Some((edition, _)) = combined.iter().find(is_it) {
            return Some(edition);
        }
        let names: Vec<_> = lacks.iter().map(|point| format!("{NO}{point}")).collect();
        let clauses: Vec<_> = missing.iter().map(|feature| feature.without).collect();
        let settles = base.settles.iter().filter(|point| !lacks.contains(point));
        // There are few combinations, and each is made once.
        let edition = Box::leak(Box::new(Self {
            name: names.join(&AND.to_string()).leak(),
            about: clauses.join("; ").leak(),
            settles: settles.copied().collect::<Vec<_>>().leak(),
            lacks: lacks.leak(),
            probe: None,
        }));
        combined.push((edition, base));
        Some(edition)
    }

    /// The name of this edition if it is a listed one, or else of the listed one that it narrows.
    pub fn listed_name(&self) -> &'static str {
        let combined = COMBINED.lock().unwrap_or_else(PoisonError::into_inner);
        let found = combined.iter().find(|(edition, _)| *edition == self);
        found.map_or(self.name, |(_, base)| base.name)
    }

    /// The names that [`Self::named`] takes, but for combinations.
    pub fn names(language: &dyn Language) -> Vec<&'static str> {
        let features = language.features().iter();
        let single = features.filter_map(|feature| Self::without(language, &[feature.point]));
        let listed = language.editions();
        let all = listed
            .iter()
            .chain(single.filter(|it| !listed.contains(it)));
        all.map(|edition| edition.name).collect()
    }
}
