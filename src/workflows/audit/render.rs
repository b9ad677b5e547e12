//! The audit as text for a terminal.

use std::fmt::{self, Display};

use anstyle::{AnsiColor, Style};

use super::balance::{Balance, Harm};
use super::{Audit, Completeness, Finding, Kind, Report};
use crate::base::text::{count, one_line};

const BOLD: Style = Style::new().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const NOTE: Style = AnsiColor::Yellow.on_default().bold();

/// How many notes of one kind are listed. Problems are all listed.
const NOTES_SHOWN: usize = 12;

impl Display for Audit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write_body(f)?;
        write_outcome(f, self.problems.len())
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(scoring) = &self.scoring else {
            return self.audit.fmt(f);
        };
        write_costs(f, scoring)?;
        let (style, label, problems) = match self.strict {
            true => (BAD, "problem", scoring.broken.len()),
            false => (NOTE, "note", 0),
        };
        if !scoring.broken.is_empty() {
            writeln!(
                f,
                "{style}{label}{style:#}: promises of balanced scoring that do not hold"
            )?;
            (scoring.broken.iter()).try_for_each(|fault| writeln!(f, "  {fault}"))?;
            writeln!(f)?;
        }
        self.audit.write_body(f)?;
        write!(f, "{scoring}")?;
        write_outcome(f, self.audit.problems.len() + problems)
    }
}

impl Audit {
    fn write_body(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_findings(f, &self.notes, NOTE, "note", NOTES_SHOWN)?;
        write_findings(f, &self.problems, BAD, "problem", usize::MAX)?;
        write!(f, "{BOLD}{}{BOLD:#}: ", self.language)?;
        let cases = count(self.cases, "case");
        match &self.completeness {
            Some(whole) => write!(f, "{cases}, {} graded\n{whole}", whole.graded),
            None => writeln!(f, "{cases}; with --filter, coverage is not measured"),
        }
    }
}

fn write_outcome(f: &mut fmt::Formatter, problems: usize) -> fmt::Result {
    match problems {
        0 => writeln!(f, "{GOOD}The audit passes.{GOOD:#}"),
        n => writeln!(f, "{BAD}The audit fails: {}.{BAD:#}", count(n, "problem")),
    }
}

impl Display for Balance {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let at_least = |points: Option<f64>| points.map(|points| format!("at least {points}"));
        let harmless = self.least_harmless.zip(self.most_harmless);
        writeln!(f, "  with balanced scoring, in points of 100:")?;
        for (label, figure) in [
            ("a serious mutant loses", at_least(self.least_serious)),
            (
                "a harmless one loses",
                harmless.map(|(least, most)| format!("{least} to {most}")),
            ),
            ("mending a bug gains", at_least(self.mending)),
            ("copies of a case change", Some(self.copies.to_string())),
            (
                "accepting all earns",
                self.accepting_everything.map(|it| it.to_string()),
            ),
            (
                "rejecting all earns",
                Some(self.rejecting_everything.to_string()),
            ),
        ] {
            if let Some(figure) = figure {
                writeln!(f, "    {label:<26}{figure}")?;
            }
        }
        Ok(())
    }
}

fn write_costs(f: &mut fmt::Formatter, balance: &Balance) -> fmt::Result {
    if balance.costs.is_empty() {
        return Ok(());
    }
    writeln!(f, "{BOLD}points  cases  harm      mutant{BOLD:#}")?;
    for cost in &balance.costs {
        let harm = match cost.harm {
            Harm::Harmless => "harmless",
            Harm::Strict => "strict",
            Harm::Serious => "serious",
        };
        writeln!(
            f,
            "{:6.2} {:6}  {harm:10}{}",
            cost.points, cost.cases, cost.mutant
        )?;
    }
    writeln!(f)
}

impl Display for Completeness {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (label, tally) in [
            ("rules used", self.rules_used),
            ("premises covered", self.premises_covered),
            ("premise-off mutants killed", self.premises_off_killed),
            ("mistake mutants killed", self.mistakes_killed),
        ] {
            writeln!(f, "  {label:<28}{tally}")?;
        }
        let Some(it) = &self.diagnosis else {
            return Ok(());
        };
        for (label, n) in [
            ("right rule named first", it.first),
            ("  with no experiment", it.first_by_verdicts),
            ("among the first three", it.first_three),
        ] {
            let (total, percent) = (it.mutants, it.percent(n));
            writeln!(f, "  {label:<28}{n} of {total} ({percent:.1}%)")?;
        }
        let it = &it.mixtures;
        let label = format!("in {} mixtures of faults", it.mixtures);
        writeln!(
            f,
            "  {label:<28}{} of {} faults named, in {} entries; {} of the {} rules named are right",
            it.named, it.faults, it.entries, it.right, it.claims
        )
    }
}

fn write_findings(
    f: &mut fmt::Formatter,
    findings: &[Finding],
    style: Style,
    label: &str,
    limit: usize,
) -> fmt::Result {
    for group in findings.chunk_by(|a, b| a.kind == b.kind) {
        let (heading, total) = (heading(group[0].kind), group.len());
        writeln!(f, "{style}{label}{style:#}: {heading} ({total})")?;
        for finding in group.iter().take(limit) {
            let (subject, message) = (one_line(&finding.subject), one_line(&finding.message));
            writeln!(f, "  {BOLD}{subject}{BOLD:#}: {message}")?;
        }
        if total > limit {
            writeln!(f, "  and {} more; --format json has all", total - limit)?;
        }
        writeln!(f)?;
    }
    Ok(())
}

fn heading(kind: Kind) -> &'static str {
    match kind {
        Kind::UntrueHeader => "headers that are not true",
        Kind::Unspecified => "cases that depend on what the specification leaves open",
        Kind::SeveralFaults => "cases with more than one fault",
        Kind::Contested => "contested points",
        Kind::MissingKey => "incomplete headers",
        Kind::Duplicate => "duplicates",
        Kind::TooManyAccepts => "credit for checking nothing",
        Kind::Catalogue => "errors in the catalogue",
        Kind::UnusedRule => "rules that are never used",
        Kind::UncoveredPremise => "premises that are not covered",
        Kind::UntouchedPoint => "contested points without a case",
        Kind::SurvivingMutant => "mutants that pass every case",
        Kind::Misdiagnosed => "the diagnosis is not as accurate as is on record",
        Kind::NotFirstSuspect => "faults that the diagnosis misses",
        Kind::ContestedOnly => "reached only by cases that are not graded",
    }
}
