//! `oat-grade fuzz`

use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use serde::Serialize;

use super::Status;
use super::args::TextOrJson;
use super::course_args::CourseArgs;
use super::grade::spinner;
use crate::base::output;
use crate::base::text::{count, one_line};
use crate::engine::implementation::{Grader, Implementation, Target};
use crate::model::course::Seconds;
use crate::model::result::{Bug, SCHEMA};
use crate::render::report::json;
use crate::render::report::terminal;
use crate::workflows::fuzz::{self, Bounds, Finding, Only, Search};

/// How long the search lasts when neither --time nor --count is given.
const DEFAULT_TIME: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
pub struct Args {
    /// The compiler to test: an executable, a script, a .jar, or mutant:NAME [default: the
    /// built-in reference]
    #[arg(long = "impl", value_name = "PATH")]
    implementation: Option<PathBuf>,
    /// Any number or text. The same seed gives the same programs [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<String>,
    /// Stop generating after this long [default: 60, unless --count is given]
    #[arg(long, value_name = "SECONDS")]
    time: Option<Seconds>,
    /// Stop after this many programs
    #[arg(long, value_name = "N")]
    count: Option<NonZeroUsize>,
    /// Stop once programs have failed in this many different ways
    #[arg(long, value_name = "N", default_value = "20")]
    max_findings: NonZeroUsize,
    /// The time for shrinking all the findings
    #[arg(long, value_name = "SECONDS", default_value = "60")]
    shrink_time: Seconds,
    /// Generate only programs of this kind
    #[arg(long, value_enum)]
    only: Option<Only>,
    /// Where to save the findings, as cases
    #[arg(long, value_name = "DIR", default_value = "findings")]
    out: PathBuf,
    /// What to write to standard output
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
    #[command(flatten)]
    course: CourseArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    schema: u32,
    language: &'static str,
    implementation: String,
    notes: &'a [String],
    seed: String,
    programs: usize,
    findings: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    #[serde(flatten)]
    finding: Finding,
    bug: Bug,
}

pub fn run(args: Args) -> Result<Status> {
    let course = args.course.start()?;
    let target = Target::parse(args.implementation.as_deref(), course.language)?;
    ensure!(
        !args.out.is_file(),
        "--out {} is a file: name a directory",
        args.out.display()
    );
    let grader = Grader::for_target(course, &target, &[])?;
    let implementation = Implementation::prepare(&grader, &target)?;
    let seed = args
        .seed
        .clone()
        .unwrap_or_else(|| (RandomState::new().hash_one(()) % 1_000_000).to_string());

    let search = search(&args, &implementation, &seed)?;
    let programs = search.tried;
    let progress = spinner()?.with_message("shrinking");
    let deadline = Instant::now() + args.shrink_time.duration();
    let bugs = fuzz::bugs(&implementation, search, deadline)?;
    progress.finish_and_clear();

    let findings = bugs.into_iter().map(|(bug, group)| {
        let finding = fuzz::save(&implementation, group, &args.out)?;
        Ok(Entry { finding, bug })
    });
    let report = Report {
        schema: SCHEMA,
        language: grader.course.language.name(),
        implementation: target.name(),
        notes: &implementation.notes,
        seed,
        programs,
        findings: findings.collect::<Result<_>>()?,
    };
    output::print(&match args.format {
        TextOrJson::Text => report.text(),
        TextOrJson::Json => json(&report)?,
    })?;
    Ok(Status::passed_if(report.findings.is_empty()))
}

fn search(args: &Args, implementation: &Implementation, seed: &str) -> Result<Search> {
    let checks_types = implementation.checks_types;
    ensure!(
        checks_types || args.only != Some(Only::IllTyped),
        "type errors are not being graded: add --type-checker yes, or drop --only"
    );
    let has_variant = implementation.grader.course.optimiser.chosen.is_some();
    let only = if checks_types {
        // A variant's flags change the code, and not which programs are accepted.
        args.only.or(has_variant.then_some(Only::WellTyped))
    } else {
        Some(Only::WellTyped)
    };
    let cases = fuzz::cases(
        implementation.grader.course.language,
        implementation.edition,
        seed,
        only,
    )?;
    let time = (args.time.map(Seconds::duration)).or(args.count.is_none().then_some(DEFAULT_TIME));
    let bounds = Bounds {
        until: time.map(|time| Instant::now() + time),
        programs: args.count.map_or(usize::MAX, NonZeroUsize::get),
        symptoms: args.max_findings.get(),
    };
    let progress = spinner()?;
    Search::run(implementation, cases, bounds, &|search| {
        let (tried, found) = (
            count(search.tried, "program"),
            count(search.symptoms(), "finding"),
        );
        progress.set_message(format!("seed {}: {tried}, {found}", one_line(seed)));
    })
}

impl Report<'_> {
    fn text(&self) -> String {
        let mut text = format!("Fuzzing {}\n", one_line(&self.implementation));
        text.extend(
            self.notes
                .iter()
                .map(|note| format!("  {}\n", one_line(note))),
        );
        for (number, Entry { finding, bug }) in (1..).zip(&self.findings) {
            let Finding {
                failures,
                file,
                result,
            } = finding;
            let saved = format!(
                "{}, the smallest form of {}",
                file.display(),
                count(*failures, "failing program")
            );
            text += &terminal::render_finding(number, bug, result, &one_line(saved));
        }
        let found = match self.findings.len() {
            0 => "No fault found".into(),
            n => count(n, "finding"),
        };
        text + &format!(
            "\n{found} in {} (--seed {}).\n",
            count(self.programs, "program"),
            one_line(&self.seed)
        )
    }
}
