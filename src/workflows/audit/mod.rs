//! Proves a suite right and complete: every header is true, every premise is covered, and every
//! mutant is killed.

mod accuracy;
mod annotation;
mod balance;
mod mixture;
mod mutation;
mod render;
mod standards;

use anyhow::{Result, ensure};
use oat_reference::Budget;
use rayon::prelude::*;
use serde::Serialize;

use self::accuracy::Accuracy;
use self::balance::Balance;
use self::mutation::Fate;
use crate::engine::survey::{self, Examined, Reference};
use crate::model::case::Suite;
use crate::model::catalogue::{Catalogue, Safety};
use crate::workflows::coverage::{Coverage, Status, Tally, with_status};

pub struct Settings<'a> {
    /// Whether to hold the suite to the standards of the built-in ones.
    pub strict: bool,
    /// Checks only the cases whose id contains one of these, and nothing about the whole suite.
    pub filters: &'a [String],
    pub budget: Budget,
    /// Whether to measure how well each mutant is diagnosed.
    pub diagnosis: bool,
}

/// What only the command line can ask for.
#[derive(Clone, Copy)]
pub(crate) struct Extras {
    /// Whether to grade every mutant on every case.
    pub costs: bool,
    /// The diagnosis is measured on one in so many of the mutants and mixtures.
    pub one_in: usize,
    /// Then the diagnosis must miss just what it is known to.
    pub is_built_in: bool,
}

#[derive(Debug, Serialize)]
pub struct Audit {
    pub language: &'static str,
    pub passed: bool,
    /// How many cases had their headers checked.
    pub cases: usize,
    /// Absent if only some cases were checked.
    #[serde(flatten)]
    pub completeness: Option<Completeness>,
    /// What fails the audit.
    pub problems: Vec<Finding>,
    /// What is worth knowing, and does not fail it.
    pub notes: Vec<Finding>,
}

/// An audit, and how its mutants fare under balanced scoring.
#[derive(Debug, Serialize)]
pub(crate) struct Report {
    #[serde(flatten)]
    pub audit: Audit,
    /// Absent if only some cases were checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scoring: Option<Balance>,
    /// Whether a broken promise of the scoring fails the audit.
    #[serde(skip)]
    strict: bool,
}

#[derive(Debug, Serialize)]
pub struct Completeness {
    pub graded: usize,
    pub rules_used: Tally,
    pub premises_covered: Tally,
    pub premises_off_killed: Tally,
    pub mistakes_killed: Tally,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagnosis: Option<Accuracy>,
    pub mutants: Vec<Fate>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Finding {
    pub kind: Kind,
    /// The case, rule, premise or mutant that this is about.
    pub subject: String,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    UntrueHeader,
    Unspecified,
    SeveralFaults,
    Contested,
    MissingKey,
    Duplicate,
    TooManyAccepts,
    Catalogue,
    UnusedRule,
    UncoveredPremise,
    UntouchedPoint,
    SurvivingMutant,
    Misdiagnosed,
    NotFirstSuspect,
    ContestedOnly,
}

impl Finding {
    fn new(kind: Kind, subject: impl Into<String>, message: impl Into<String>) -> Self {
        let (subject, message) = (subject.into(), message.into());
        Self {
            kind,
            subject,
            message,
        }
    }
}

impl Kind {
    /// Staff may have their reasons for a case that we would not keep in our own suites.
    fn fails(self, strict: bool) -> bool {
        match self {
            Self::UntrueHeader
            | Self::Unspecified
            | Self::Catalogue
            | Self::UnusedRule
            | Self::UncoveredPremise
            | Self::SurvivingMutant => true,
            Self::SeveralFaults
            | Self::Contested
            | Self::MissingKey
            | Self::Duplicate
            | Self::TooManyAccepts
            | Self::UntouchedPoint
            | Self::Misdiagnosed => strict,
            Self::NotFirstSuspect | Self::ContestedOnly => false,
        }
    }
}

pub fn audit(suite: &Suite, settings: &Settings) -> Result<Audit> {
    let extras = Extras {
        costs: false,
        one_in: 1,
        is_built_in: Suite::built_in(suite.language).is_ok_and(|it| it.cases == suite.cases),
    };
    Ok(report(suite, settings, extras)?.audit)
}

pub(crate) fn report(suite: &Suite, settings: &Settings, extras: Extras) -> Result<Report> {
    survey::in_parallel(|| {
        let reference = Reference::new(suite.language);
        let cases = select(suite, &reference, settings.filters)?;
        let check = |case| annotation::check(&reference, case, settings.budget);
        let mut findings: Vec<_> = cases.par_iter().flat_map(check).collect();
        let whole = (settings.filters.is_empty())
            .then(|| check_completeness(&reference, &cases, settings, extras, &mut findings));
        let (completeness, scoring) = whole.transpose()?.unzip();
        let check = |case| standards::check_case(&reference, case, settings.strict);
        findings.extend(cases.iter().flat_map(check));
        findings.extend(standards::duplicates(&cases));

        findings.sort_by_key(|finding| finding.kind);
        let (problems, notes): (Vec<_>, _) =
            (findings.into_iter()).partition(|finding| finding.kind.fails(settings.strict));
        let is_balanced = scoring.as_ref().is_none_or(|it| it.broken.is_empty());
        let audit = Audit {
            language: suite.language.name(),
            passed: problems.is_empty() && (is_balanced || !settings.strict),
            cases: cases.len(),
            completeness,
            problems,
            notes,
        };
        Ok(Report {
            audit,
            scoring,
            strict: settings.strict,
        })
    })?
}

fn select<'a>(
    suite: &'a Suite,
    reference: &Reference,
    filters: &[String],
) -> Result<Vec<Examined<'a>>> {
    let is_wanted = |id: &str| filters.is_empty() || filters.iter().any(|text| id.contains(text));
    let wanted = suite.cases.par_iter().filter(|case| is_wanted(&case.id));
    let cases: Vec<_> = wanted.map(|case| Examined::new(reference, case)).collect();
    ensure!(
        !cases.is_empty(),
        "no case has `{}` in its id: check --filter",
        filters.join("` or `")
    );
    Ok(cases)
}

fn check_completeness(
    reference: &Reference,
    cases: &[Examined],
    settings: &Settings,
    extras: Extras,
    findings: &mut Vec<Finding>,
) -> Result<(Completeness, Balance)> {
    let catalogue = Catalogue::of(reference.language)?;
    let disagreements = catalogue.disagreements(reference.language).into_iter();
    findings.extend(disagreements.map(|it| Finding::new(Kind::Catalogue, "spec-rules", it)));

    let coverage = Coverage::measure(reference, catalogue, cases);
    findings.extend(holes(&coverage, catalogue));
    findings.extend(standards::too_many_accepts(reference, cases));
    if settings.strict {
        findings.extend(standards::untouched_points(&coverage));
    }

    // A case that the reference itself fails would seem to kill every mutant.
    let is_untrue = |case: &Examined| {
        let mut untrue = findings.iter().filter(|it| it.kind == Kind::UntrueHeader);
        untrue.any(|it| it.subject == case.case.id)
    };
    let sound: Vec<_> = cases.iter().filter(|case| !is_untrue(case)).collect();
    let trial = mutation::Trial {
        catalogue,
        cases: &sound,
        budget: settings.budget,
    };
    let mutants = trial.fates(reference);
    findings.extend(mutants.iter().filter_map(Fate::finding));
    if settings.strict {
        findings.extend(trial.survivors_in_other_editions(reference, &mutants));
    }

    let measure = || Accuracy::measure(&trial, reference, &mutants, extras);
    let diagnosis = settings.diagnosis.then(measure).transpose()?;
    findings.extend(diagnosis.iter().flat_map(Accuracy::findings));

    let safety = Safety::of(reference.language)?;
    let balance = Balance::measure(&trial, reference, safety, &mutants, extras.costs);

    let tally = |is_premise_off: bool| {
        let fates = mutants.iter();
        let fates = fates.filter(|fate| fate.is_premise_off() == is_premise_off);
        Tally::of(fates.map(|fate| fate.status))
    };
    let completeness = Completeness {
        graded: coverage.graded,
        rules_used: Tally::of_items(&coverage.rules),
        premises_covered: Tally::of_items(&coverage.premises),
        premises_off_killed: tally(true),
        mistakes_killed: tally(false),
        diagnosis,
        mutants,
    };
    Ok((completeness, balance))
}

fn holes(coverage: &Coverage, catalogue: &Catalogue) -> Vec<Finding> {
    let unused = with_status(&coverage.rules, Status::Hole)
        .map(|rule| Finding::new(Kind::UnusedRule, &rule.name, "no accepted program uses it"));
    let uncovered = with_status(&coverage.premises, Status::Hole).map(|item| {
        let judgement = catalogue.premise(&item.name).map(|it| &*it.judgement);
        let message = format!("no case breaks just `{}`", judgement.unwrap_or_default());
        Finding::new(Kind::UncoveredPremise, &item.name, message)
    });
    let refuted = with_status(&coverage.premises, Status::CannotFail).filter_map(|item| {
        let case = item.example.as_ref()?;
        let message = format!("is marked `cannot_fail`, but {case} breaks it and nothing else");
        Some(Finding::new(Kind::Catalogue, &item.name, message))
    });
    let contested = with_status(&coverage.rules, Status::ContestedOnly)
        .chain(with_status(&coverage.premises, Status::ContestedOnly))
        .filter_map(|item| {
            let message = format!("reached by {}", item.example.as_ref()?);
            Some(Finding::new(Kind::ContestedOnly, &item.name, message))
        });
    (unused.chain(uncovered).chain(refuted).chain(contested)).collect()
}
