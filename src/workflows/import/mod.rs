//! Turns the tests that a course already has into cases.

mod claim;
mod graded_tests;
mod layout;
mod native;
mod ocaml;
mod transcript;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use oat_reference::{Budget, Language, Phase};
use rayon::prelude::*;
use serde::Serialize;

use self::claim::Claim;
use self::native::Native;
use crate::base::text;
use crate::engine::survey::Reference;
use crate::model::case::{self, Case, Expect};

/// One test as the course lists it.
pub struct Entry {
    /// Where it is listed.
    origin: String,
    /// The test, or why it was not understood.
    test: Result<Test, String>,
}

struct Test {
    topic: String,
    file: PathBuf,
    claim: Claim,
}

/// What became of an entry.
#[derive(Serialize)]
pub struct Outcome {
    pub origin: String,
    pub status: Status,
    /// Why it was not imported, or what to know if it was.
    pub notes: Vec<String>,
    #[serde(skip)]
    pub case: Option<Case>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Imported,
    /// An earlier entry asks the same of the same file.
    Repeated,
    Disagrees,
    NotUnderstood,
}

/// Reads an OCaml file of tests, a directory that holds one, or a directory of test directories.
pub fn entries(source: &Path, root: Option<&Path>) -> Result<Vec<Entry>> {
    let entries = if !source.is_dir() {
        graded_tests::read(source, root, None)?
    } else if let Some(tests) = layout::find(source) {
        layout::read(&tests)?
    } else {
        graded_tests::read(&graded_tests::find(source)?, root, Some(source))?
    };
    ensure!(!entries.is_empty(), "{} lists no tests", source.display());
    Ok(entries)
}

/// Of the `languages` and their editions, the first whose front end agrees with the most entries.
pub fn best_reference(entries: &[Entry], languages: &[&'static dyn Language]) -> Option<Reference> {
    let references = languages.iter().flat_map(|&language| {
        let editions = language.editions().iter().skip(1).map(Some);
        [None]
            .into_iter()
            .chain(editions)
            .map(move |edition| Reference::new(language).in_edition(edition))
    });
    let tests: Vec<_> = entries
        .iter()
        .filter_map(|entry| entry.test.as_ref().ok())
        .collect();
    references.min_by_key(|reference| {
        tests
            .par_iter()
            .filter(|test| !test.suits(reference))
            .count()
    })
}

/// The outcome of every entry, in order.
pub fn import(entries: &[Entry], reference: &Reference, budget: Budget) -> Vec<Outcome> {
    let (mut firsts, mut ids) = (HashMap::new(), HashSet::new());
    let planned = entries.iter().map(|entry| {
        let test = entry
            .test
            .as_ref()
            .map_err(|why| (Status::NotUnderstood, why.clone()))?;
        if let Some(first) = firsts.get(&(&test.file, &test.claim)) {
            return Err((Status::Repeated, format!("it is the case {first} again")));
        }
        let id = test.free_id(&mut ids);
        firsts.insert((&test.file, &test.claim), id.clone());
        Ok((test, id))
    });
    let planned: Vec<_> = planned.collect();
    let native = Native::new(reference);
    let outcomes = planned
        .into_par_iter()
        .zip(entries)
        .with_max_len(1)
        .map(|(plan, entry)| {
            let converted =
                plan.and_then(|(test, id)| test.convert(id, reference, budget, &native));
            let (status, notes, case) = match converted {
                Ok((case, warnings)) => (Status::Imported, warnings, Some(case)),
                Err((status, why)) => (status, vec![why], None),
            };
            Outcome {
                origin: entry.origin.clone(),
                status,
                notes,
                case,
            }
        });
    outcomes.collect()
}

impl Test {
    fn program(&self) -> Result<String> {
        Ok(case::split(&text::read(&self.file)?)?.1.to_owned())
    }

    fn suits(&self, reference: &Reference) -> bool {
        let verdict = |program: String| match reference
            .analyse(program.as_bytes(), Phase::Types)
            .rejection
        {
            Some(rejection) if rejection.premise().is_some() => Expect::TypeError,
            Some(_) => Expect::SyntaxError,
            None => Expect::Accept,
        };
        self.file.extension() == Some(reference.language.extension().as_ref())
            && self
                .program()
                .is_ok_and(|program| self.claim.allows(verdict(program)))
    }

    fn free_id(&self, taken: &mut HashSet<String>) -> String {
        let stem = self.file.file_stem().unwrap_or_default().to_string_lossy();
        let topic = if self.topic.is_empty() {
            "tests"
        } else {
            &self.topic
        };
        let base = format!("{topic}/{}", stem.trim_start_matches('.'));
        let mut id = base.clone();
        for copy in 2.. {
            if taken.insert(id.to_lowercase()) {
                break;
            }
            id = format!("{base}_{copy}");
        }
        id
    }

    fn convert(
        &self,
        id: String,
        reference: &Reference,
        budget: Budget,
        native: &Native,
    ) -> Result<(Case, Vec<String>), (Status, String)> {
        let failing = |status| move |error: anyhow::Error| (status, format!("{error:#}"));
        let language = reference.language;
        let is_in = |it: &&dyn Language| self.file.extension() == Some(it.extension().as_ref());
        if !is_in(&language)
            && let Some(other) = oat_reference::languages().iter().copied().find(is_in)
        {
            let (ours, theirs) = (language.title(), other.name());
            let why = format!("it is no program of {ours}: import it with --lang {theirs}");
            return Err((Status::NotUnderstood, why));
        }
        let question = self
            .program()
            .and_then(|program| Case::new(id, self.claim.question(), program));
        let question = question.map_err(failing(Status::NotUnderstood))?;
        let mut warnings = Vec::new();
        let mut run_compiled = || {
            let run = (native.run(&question))
                .context("it is too long for the interpreter, and gives no result compiled")?;
            warnings.push(format!(
                "it is too long for the interpreter, so it was run compiled, and only its first \
                 {} steps were watched for unspecified behaviour",
                budget.steps
            ));
            let advice = "it runs so long that a student's code may need a higher `timeout`";
            warnings.extend(run.is_near_timeout.then(|| advice.into()));
            Ok((run.ending, run.stdout))
        };
        // With no result of its own, the reference neither agrees nor disagrees.
        let seen = reference
            .observe_or(&question, budget, &mut run_compiled)
            .map_err(failing(Status::NotUnderstood))?;
        let mut header = self
            .claim
            .confirm(&seen)
            .map_err(failing(Status::Disagrees))?;
        if !self.suits(&Reference::new(reference.language)) {
            header
                .editions
                .extend(reference.edition().map(|edition| edition.name.into()));
        }
        let case = Case::new(question.id, header, question.program)
            .map_err(failing(Status::NotUnderstood))?;
        Ok((case, [warnings, seen.warnings()].concat()))
    }
}
