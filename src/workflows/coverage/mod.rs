//! Which rules, premises and contested points a suite exercises, as the reference measures it.

pub mod contexts;
mod render;

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;

pub use self::render::Markup;
use crate::engine::survey::{Examined, Reference, Standing};
use crate::model::catalogue::Catalogue;

#[derive(Debug, Serialize)]
pub struct Coverage {
    pub language: &'static str,
    pub cases: usize,
    pub graded: usize,
    /// For each rule, the cases that use it in a program or twin that must be accepted.
    pub rules: Vec<Item>,
    /// For each premise, the cases that break it and are accepted once it is switched off.
    pub premises: Vec<Item>,
    /// For each contested point, the cases that touch it.
    pub points: Vec<Item>,
}

/// A rule, a premise or a contested point, and how many cases exercise it.
#[derive(Debug, Serialize)]
pub struct Item {
    pub name: String,
    pub status: Status,
    pub graded_cases: usize,
    pub contested_cases: usize,
    /// The id of the shortest of those cases, a graded one if there is any.
    pub example: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Covered,
    /// Only cases that are not graded exercise it.
    ContestedOnly,
    /// The catalogue says why no program can break this premise alone.
    CannotFail,
    Hole,
}

impl Coverage {
    pub fn measure(reference: &Reference, catalogue: &Catalogue, cases: &[Examined]) -> Self {
        let by_rule = Index::new(reference, cases, |case| {
            let rules = case.accepted().map(|it| it.rules()).unwrap_or_default();
            rules.into_iter().map(|rule| rule.as_str()).collect()
        });
        let by_premise = Index::new(reference, cases, |case| {
            let premises = case.covered(reference).into_iter();
            premises.map(|premise| premise.as_str()).collect()
        });
        let by_point = Index::new(reference, cases, |case| {
            case.points().iter().map(|point| point.as_str()).collect()
        });
        let premises = catalogue.premises().map(|premise| {
            let mut item = by_premise.item(&premise.id);
            if premise.cannot_fail.is_some() {
                item.status = Status::CannotFail;
            }
            item
        });
        let is_graded = |case: &&Examined| case.standing(reference.edition()) == Standing::Graded;
        let (rules, points) = (catalogue.rules.iter(), catalogue.contested.iter());
        Self {
            language: reference.language.name(),
            cases: cases.len(),
            graded: cases.iter().filter(is_graded).count(),
            rules: rules.map(|rule| by_rule.item(&rule.name)).collect(),
            premises: premises.collect(),
            points: points.map(|point| by_point.item(&point.id)).collect(),
        }
    }
}

/// The items that have `status`.
pub fn with_status(items: &[Item], status: Status) -> impl Iterator<Item = &Item> {
    items.iter().filter(move |item| item.status == status)
}

/// How many of some things are exercised.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Tally {
    pub reached: usize,
    /// How many of the reached are reached by contested cases only.
    pub contested_only: usize,
    /// How many could be reached.
    pub total: usize,
}

impl Tally {
    pub fn of(statuses: impl IntoIterator<Item = Status>) -> Self {
        let statuses: Vec<_> = statuses.into_iter().collect();
        let count = |status| statuses.iter().filter(|it| **it == status).count();
        Self {
            reached: count(Status::Covered) + count(Status::ContestedOnly),
            contested_only: count(Status::ContestedOnly),
            total: statuses.len() - count(Status::CannotFail),
        }
    }

    pub fn of_items(items: &[Item]) -> Self {
        Self::of(items.iter().map(|item| item.status))
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} of {}", self.reached, self.total)?;
        match self.contested_only {
            0 => Ok(()),
            n => write!(f, " ({n} by contested cases only)"),
        }
    }
}

/// For each name, the cases that exercise it and whether each is graded.
struct Index<'a>(BTreeMap<&'static str, Vec<(bool, &'a Examined<'a>)>>);

impl<'a> Index<'a> {
    fn new(
        reference: &Reference,
        cases: &'a [Examined],
        exercised: impl Fn(&Examined) -> Vec<&'static str> + Sync,
    ) -> Self {
        let names: Vec<_> = cases.par_iter().map(&exercised).collect();
        let mut index = BTreeMap::<_, Vec<_>>::new();
        for (case, names) in cases.iter().zip(names) {
            let is_graded = case.standing(reference.edition()) == Standing::Graded;
            for name in names {
                index.entry(name).or_default().push((is_graded, case));
            }
        }
        Self(index)
    }

    fn item(&self, name: &str) -> Item {
        let cases = self.0.get(name).map_or(&[][..], Vec::as_slice);
        let graded_cases = cases.iter().filter(|(is_graded, _)| *is_graded).count();
        let shortest = (cases.iter()).min_by_key(|(graded, it)| (!graded, it.case.program.len()));
        Item {
            name: name.to_owned(),
            status: match (graded_cases, cases.len()) {
                (_, 0) => Status::Hole,
                (0, _) => Status::ContestedOnly,
                _ => Status::Covered,
            },
            graded_cases,
            contested_cases: cases.len() - graded_cases,
            example: shortest.map(|(_, it)| it.case.id.clone()),
        }
    }
}
