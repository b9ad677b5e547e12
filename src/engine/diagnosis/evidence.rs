//! How the compiler fared on each program that it was given, and the traits of those programs.

use std::collections::HashMap;
use std::sync::Arc;

use oat_reference::{Ingredient, Language, Role};
use rayon::prelude::*;

use super::sort::Sort;
use super::traits::{Facts, Trait};
use crate::engine::reduce::Shown;
use crate::engine::survey::StepCodec;
use crate::model::catalogue::Faults;
use crate::model::result::CaseResult;

/// The position of a trait in the [`Vocabulary`].
pub type Number = usize;

/// Gives the ingredients of the valid program (`true`) or the invalid one of the case at a position.
pub type Ingredients<'f> = &'f (dyn Fn(usize, bool) -> Vec<Ingredient> + Sync);

/// Numbers the traits, and keeps those of each case. They do not depend on the compiler, so many
/// diagnoses can start from a copy of one.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary<'a> {
    traits: Vec<Trait<'a>>,
    numbers: HashMap<Trait<'a>, Number>,
    /// By the id of the case, and whether its valid program is meant.
    of_case: HashMap<(&'a str, bool), Arc<[Number]>>,
}

/// A failed case, and what may have caused that.
pub struct Observed<'a> {
    pub case: &'a CaseResult,
    pub sort: Sort,
    /// Equal for failures of one sort on which the compiler says the same.
    pub message: usize,
    pub suspects: Vec<Number>,
    /// The traits without which it has failed too.
    pub cleared: Vec<Number>,
    pub is_shrunk: bool,
}

/// How many programs are free of one sort of failure, in all and by trait.
#[derive(Default)]
pub struct Passes {
    pub all: usize,
    with: Vec<usize>,
}

pub struct Evidence<'a> {
    pub language: &'a dyn Language,
    pub vocabulary: Vocabulary<'a>,
    pub failures: Vec<Observed<'a>>,
    /// The causes of the bugs that are settled already.
    pub settled: Vec<Trait<'a>>,
    passes: [Passes; Sort::ALL.len()],
    messages: Vec<(Sort, Shown)>,
}

impl<'a> Vocabulary<'a> {
    pub(super) fn get(&self, number: Number) -> Trait<'a> {
        self.traits[number]
    }

    pub(super) fn len(&self) -> usize {
        self.traits.len()
    }

    pub(super) fn numbered(&mut self, traits: Vec<Trait<'a>>) -> Vec<Number> {
        let number = |it| {
            *self.numbers.entry(it).or_insert_with(|| {
                self.traits.push(it);
                self.traits.len() - 1
            })
        };
        traits.into_iter().map(number).collect()
    }

    /// Finds the traits of those programs of `cases` that have a bearing on `sorts`.
    pub(super) fn learn(
        &mut self,
        language: &dyn Language,
        cases: &[&'a CaseResult],
        sorts: &[Sort],
        ingredients: Ingredients,
    ) {
        let (codec, faults) = (StepCodec::new(language), Faults::of(language));
        for is_valid in [true, false] {
            if sorts.iter().all(|sort| sort.is_of_valid() != is_valid) {
                continue;
            }
            let traits_of = |(position, &case): (usize, &&'a CaseResult)| {
                let is_new = !self.of_case.contains_key(&(&*case.id, is_valid));
                let mut facts = match is_valid {
                    true if is_new => Facts::of_valid(case, &codec),
                    false if is_new && case.expect.is_rejection() => {
                        Facts::of_invalid(case, &codec)
                    }
                    _ => return None,
                };
                facts.ingredients = ingredients(position, is_valid);
                let mut traits = facts.traits();
                traits.extend(faults.tested_by(&case.id).map(Trait::WrittenFor));
                Some((&*case.id, traits))
            };
            let found: Vec<_> = cases.par_iter().enumerate().filter_map(traits_of).collect();
            for (id, traits) in found {
                let numbers = self.numbered(traits);
                self.of_case.insert((id, is_valid), numbers.into());
            }
        }
    }

    fn of_case(&self, case: &'a CaseResult, sort: Sort) -> &[Number] {
        let traits = self.of_case.get(&(&*case.id, sort.is_of_valid()));
        traits.map_or(&[], |it| it)
    }
}

impl Passes {
    pub fn having(&self, number: Number) -> usize {
        self.with.get(number).copied().unwrap_or(0)
    }

    fn add(&mut self, traits: &[Number], known_traits: usize) {
        self.all += 1;
        self.with.resize(known_traits, 0);
        traits.iter().for_each(|&it| self.with[it] += 1);
    }
}

impl<'a> Evidence<'a> {
    pub fn new(language: &'a dyn Language, vocabulary: Vocabulary<'a>) -> Self {
        Self {
            language,
            vocabulary,
            failures: Vec::new(),
            settled: Vec::new(),
            passes: Default::default(),
            messages: Vec::new(),
        }
    }

    /// Forgets the programs, but not the causes that are settled.
    pub fn start_over(&mut self) {
        self.failures.clear();
        self.passes = Default::default();
    }

    pub fn passes(&self, sort: Sort) -> &Passes {
        &self.passes[sort as usize]
    }

    /// Counts those of `cases` that are free of each of `sorts`.
    pub fn add_passes(&mut self, cases: &[&'a CaseResult], sorts: &[Sort], of: Ingredients) {
        self.vocabulary.learn(self.language, cases, sorts, of);
        for &sort in sorts {
            for case in cases.iter().filter(|case| sort.is_absent_from(case)) {
                let traits = self.vocabulary.of_case(case, sort);
                self.passes[sort as usize].add(traits, self.vocabulary.len());
            }
        }
    }

    /// Counts a program that is no case.
    pub fn add_pass(&mut self, sort: Sort, traits: Vec<Trait<'a>>) {
        let traits = self.vocabulary.numbered(traits);
        self.passes[sort as usize].add(&traits, self.vocabulary.len());
    }

    /// The case must have been among those of [`Self::add_passes`].
    pub fn add_failure(&mut self, case: &'a CaseResult, sort: Sort, shown: Shown) {
        // What a wrong program prints, or where a missed fault ends up, tells no two bugs apart.
        let is_mute = sort == Sort::WrongRun || sort.is_of_ill_typed();
        let is_alike = |it: &(Sort, Shown)| it.0 == sort && (is_mute || it.1.is_like(&shown));
        let message = self.messages.iter().position(is_alike).unwrap_or_else(|| {
            self.messages.push((sort, shown));
            self.messages.len() - 1
        });
        self.failures.push(Observed {
            case,
            sort,
            message,
            suspects: self.vocabulary.of_case(case, sort).to_vec(),
            cleared: Vec::new(),
            is_shrunk: false,
        });
    }

    /// Records that a failure has also come about in a program with these traits.
    pub fn narrow(&mut self, failure: usize, traits: &[Trait<'a>]) {
        let is_cleared = |number: &mut Number| match self.vocabulary.get(*number) {
            Trait::WrittenFor(_) => false,
            // Shrinking turns one form of what hides a fault into another.
            own @ Trait::BrokenWith(_, it) if it.role != Role::KindOfFault => {
                !traits.iter().any(|it| own.is_face_of(*it))
            }
            own => !traits.contains(&own),
        };
        let failure = &mut self.failures[failure];
        let cleared = failure.suspects.extract_if(.., is_cleared);
        failure.cleared.extend(cleared);
    }
}

impl Observed<'_> {
    /// Under a variant, the flags that bring it.
    pub fn flags(&self) -> &[String] {
        self.case.failure.as_ref().map_or(&[], |it| &it.flags)
    }
}
