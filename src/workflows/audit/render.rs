//! The audit as text for a terminal.

use std::fmt::{self, Display};

use anstyle::{AnsiColor, Style};

use super::{Audit, Completeness, Finding, Kind};
use crate::base::text::{count, one_line};

const BOLD: Style = Style::new().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const NOTE: Style = AnsiColor::Yellow.on_default().bold();

/// How many notes of one kind are listed. Problems are all listed.
const NOTES_SHOWN: usize = 12;

impl Display for Audit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_findings(f, &self.notes, NOTE, "note", NOTES_SHOWN)?;
        write_findings(f, &self.problems, BAD, "problem", usize::MAX)?;
        write!(f, "{BOLD}{}{BOLD:#}: ", self.language)?;
        let cases = count(self.cases, "case");
        match &self.completeness {
            Some(whole) => write!(f, "{cases}, {} graded\n{whole}", whole.graded)?,
            None => writeln!(f, "{cases}; with --filter, coverage is not measured")?,
        }
        match self.problems.len() {
            0 => writeln!(f, "{GOOD}The audit passes.{GOOD:#}"),
            n => writeln!(f, "{BAD}The audit fails: {}.{BAD:#}", count(n, "problem")),
        }
    }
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
            ("among the first three", it.first_three),
        ] {
            let (total, percent) = (it.mutants, it.percent(n));
            writeln!(f, "  {label:<28}{n} of {total} ({percent:.1}%)")?;
        }
        Ok(())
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
        Kind::Misdiagnosed => "faults that the diagnosis misses",
        Kind::NotFirstSuspect => "mutants whose rule is not the first suspect",
        Kind::ContestedOnly => "reached only by cases that are not graded",
    }
}
