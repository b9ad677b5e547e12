//! The catalogue in a terminal, with the shortest cases of the built-in suite as examples.

use anstyle::{AnsiColor, Style};
use anyhow::{Result, bail};
use oat_reference::{Language, languages};

use crate::base::text::{printable, suggestion};
use crate::engine::survey::{self, Examined, Reference, Standing};
use crate::model::case::{Case, Suite};
use crate::model::catalogue::{Catalogue, ContestedPoint, Premise, Rule, Safety};

const BOLD: Style = Style::new().bold();
const GREEN: Style = AnsiColor::Green.on_default();
const RED: Style = AnsiColor::Red.on_default();

const PAGE_WIDTH: usize = 80;

/// Every rule and contested point, a line each.
pub fn index(language: &dyn Language) -> Result<String> {
    let catalogue = Catalogue::of(language)?;
    let mut page = format!("{BOLD}{}{BOLD:#}\n\n", catalogue.title);
    page += &wrap(&catalogue.notation);
    for (group, rules) in catalogue.groups() {
        page += &format!("\n{BOLD}{group}{BOLD:#}\n");
        let line = |rule: &&Rule| format!("  {:20} {}\n", rule.name, rule.conclusion);
        page.extend(rules.iter().map(line));
    }
    page += &format!("\n{BOLD}Contested points{BOLD:#}\n");
    let points = catalogue.contested.iter();
    page.extend(points.map(|point| format!("  {:28} {}\n", point.id, point.title)));
    Ok(page)
}

/// The rule, premise or contested point that is called `name`, in any case.
pub fn one(language: &'static dyn Language, name: &str) -> Result<String> {
    let catalogue = Catalogue::of(language)?;
    let Some(name) = names(catalogue).find(|it| it.eq_ignore_ascii_case(name.trim())) else {
        let title = language.title();
        bail!("{title} has no rule `{name}`{}", advice(catalogue, name));
    };
    let suite = Suite::built_in(language)?;
    let examples = Examples::new(&suite)?;
    let rule = name.split('.').next().and_then(|it| catalogue.rule(it));
    let Some(rule) = rule else {
        let point = catalogue.point(name);
        return Ok(point.map(|it| examples.point(it)).unwrap_or_default());
    };
    let mut page = format!("{}\n{}", typeset(rule), wrap(&rule.explanation));
    if rule.name == name {
        page += &examples.passing(rule);
    }
    let premises = (rule.premises.iter()).filter(|it| rule.name == name || it.id == name);
    page.extend(premises.map(|premise| examples.premise(premise)));
    Ok(page)
}

fn names(catalogue: &Catalogue) -> impl Iterator<Item = &str> {
    (catalogue.rules.iter().map(|rule| rule.name.as_str()))
        .chain(catalogue.premises().map(|premise| premise.id.as_str()))
        .chain(catalogue.contested.iter().map(|point| point.id.as_str()))
}

fn advice(catalogue: &Catalogue, name: &str) -> String {
    let has_it = |it: &Catalogue| names(it).any(|other| other.eq_ignore_ascii_case(name));
    let mut others = languages().iter();
    match others.find(|it| Catalogue::of(**it).is_ok_and(has_it)) {
        Some(other) => format!("; {} has: add --lang {}", other.title(), other.name()),
        None => suggestion(name, names(catalogue)) + " (`oat-grade explain` lists them all)",
    }
}

/// The premises over a bar, each with its name, and the conclusion below.
fn typeset(rule: &Rule) -> String {
    let judgements = rule.premises.iter().map(|it| &it.judgement);
    let widths = judgements.chain([&rule.conclusion]);
    let width = widths.map(|it| it.chars().count()).fold(0, usize::max);
    let line = |it: &Premise| format!("  {:width$}  .{}\n", it.judgement, it.name);
    let premises: String = rule.premises.iter().map(line).collect();
    let (bar, name, conclusion) = ("─".repeat(width), &rule.name, &rule.conclusion);
    format!("{premises}  {bar}  {BOLD}{name}{BOLD:#}\n  {conclusion}\n")
}

fn wrap(text: &str) -> String {
    let (mut wrapped, mut column) = (String::new(), 0);
    for word in text.split_whitespace() {
        let width = word.chars().count();
        if column > 0 {
            let fits = column + width < PAGE_WIDTH;
            wrapped.push(if fits { ' ' } else { '\n' });
            column = if fits { column + 1 } else { 0 };
        }
        wrapped += word;
        column += width;
    }
    wrapped + "\n"
}

struct Examples<'a> {
    reference: Reference,
    safety: &'static Safety,
    /// Graded cases first, and then the shortest.
    cases: Vec<Examined<'a>>,
}

impl<'a> Examples<'a> {
    fn new(suite: &'a Suite) -> Result<Self> {
        let reference = Reference::new(suite.language);
        let mut cases = survey::in_parallel(|| survey::of(suite))?;
        cases.sort_by_cached_key(|it| {
            let is_graded = it.standing(reference.edition()) == Standing::Graded;
            (!is_graded, it.case.program.len())
        });
        let safety = Safety::of(suite.language)?;
        Ok(Self {
            reference,
            safety,
            cases,
        })
    }

    /// The twin of a case about the rule shows it best.
    fn passing(&self, rule: &Rule) -> String {
        let mut users = self.cases.iter().filter(|it| {
            let mut steps = it.accepted().into_iter().flat_map(|it| &it.steps);
            steps.any(|step| step.rule.as_str() == rule.name)
        });
        let is_about = |it: &&Examined| {
            it.trail()
                .first()
                .is_some_and(|it| it.rule().as_str() == rule.name)
        };
        let Some(Examined { case, .. }) = users.clone().find(is_about).or(users.next()) else {
            return String::new();
        };
        let program = case.twin().unwrap_or_else(|| case.program.clone());
        format!("\n{GREEN}Passes:{GREEN:#}\n{}", listing(&program, ""))
    }

    fn premise(&self, premise: &Premise) -> String {
        let (id, judgement) = (&premise.id, &premise.judgement);
        let page = format!("\n{BOLD}{id}{BOLD:#}: {judgement}\n") + &wrap(&premise.explanation);
        if let Some(why) = &premise.cannot_fail {
            return page + &wrap(&format!("No program breaks this alone. {why}"));
        }
        let page = page
            + &wrap(if self.safety.is_protected_by(id) {
                "It protects safety: without it, an accepted program can go wrong."
            } else {
                "It does not protect safety: a program that breaks only this is harmless."
            });
        let covers = |it: &&Examined| {
            it.trail().iter().any(|other| other.as_str() == id)
                && (it.covered(&self.reference).iter()).any(|other| other.as_str() == id)
        };
        let blaming = self.cases.iter().find(|it| it.blamed() == Some(id));
        let example = blaming.or_else(|| self.cases.iter().find(covers));
        page + &example.map_or(String::new(), |it| failing(it.case))
    }

    fn point(&self, point: &ContestedPoint) -> String {
        let mut page = format!("{BOLD}{}{BOLD:#}: {}\n\n", point.id, point.title);
        page += &wrap(&format!("The specification: {}", point.specification));
        page += &wrap(&format!("In practice: {}", point.practice));
        let touches = |it: &&Examined| it.points().iter().any(|it| it.as_str() == point.id);
        if let Some(Examined { case, .. }) = self.cases.iter().find(touches) {
            page += &format!("\n{}, which expects {}:\n", case.id, case.header.expect);
            page += &listing(&case.program, "");
        }
        page
    }
}

/// The program with its fault marked, and the lines that repair it.
fn failing(case: &Case) -> String {
    let twin = case.twin().unwrap_or_default();
    let mut page = format!("{RED}Fails{RED:#} ({}):\n", case.id);
    page += &listing(&case.program, &twin);
    let (program, twin) = (printable(&case.program), printable(twin));
    let added = twin
        .lines()
        .filter(|it| !program.lines().any(|old| old == *it));
    let added: String = added.map(|line| format!("  + {line}\n")).collect();
    let repair = if added.is_empty() {
        "Repaired by removing what is marked.\n"
    } else {
        "Repaired:\n"
    };
    page + &format!("{GREEN}{repair}{added}{GREEN:#}")
}

/// Marks the lines that `twin` lacks, unless it is empty.
fn listing(program: &str, twin: &str) -> String {
    let (program, twin) = (printable(program), printable(twin));
    let line = |line| {
        if twin.is_empty() || twin.lines().any(|other| other == line) {
            format!("  │ {line}\n")
        } else {
            format!("{RED}  > {line}{RED:#}\n")
        }
    };
    program.trim_matches('\n').lines().map(line).collect()
}
