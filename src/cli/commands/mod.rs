//! The command line. Each subcommand is a file with its own `Args` and a `run` function.

mod args;
mod audit;
mod bless;
mod bundle;
mod calibrate;
mod class;
mod completions;
mod course_args;
mod coverage;
mod doctor;
mod edit_loop;
mod explain;
mod fuzz;
mod generate;
mod grade;
mod import;
mod merge;
mod mutants;
mod reduce;
mod report_args;
mod run_autograder;
mod stale;
mod try_program;
mod watched;

use std::io::Write;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::base::text;
use crate::cli::oat_ref;
use crate::engine::implementation::AS_REFERENCE;
use crate::system::process;

/// What most people need comes before the lists of commands and flags.
const HELP: &str = "\
{about}

For students:
  oat-grade --impl ./oatc --out report       Grade your compiler, and list its bugs
  oat-grade --impl ./oatc --failed report    Run only what failed last time
  oat-grade --impl ./oatc --watch            Grade again after every build
  oat-grade try mine.oat --impl ./oatc       Compare it with the reference on your own program
  oat-grade explain TYP_IFQ                  Show a typing rule, with examples

For staff:
  oat-grade calibrate --solution solution    Start a course file from your own solution
  oat-grade class download.zip --out graded  Grade a class; add --dry-run to check it first

{usage-heading} {usage}

{all-args}{after-help}";

/// Grades a student's compiler against the specification, rule by rule.
#[derive(Parser)]
#[command(name = "oat-grade", version, args_conflicts_with_subcommands = true)]
#[command(
    help_template = HELP,
    after_help = "Exit status: 0 if every graded case passed, 1 if some did not, \
    2 if no grade could be given."
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    grade: grade::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Show your compiler beside the reference, on a program of your own
    Try(Box<try_program::Args>),
    /// Show a rule, with a program that passes and one that fails each premise
    Explain(explain::Args),
    /// Start a course: grade your own solution, and write the course file from what it does
    Calibrate(Box<calibrate::Args>),
    /// Build and grade many submissions, and write gradebooks and a page on the class
    Class(Box<class::Args>),
    /// Show the tools found and the protections in force on this machine
    Doctor(doctor::Args),
    /// Write the zip that a grading platform builds its autograder from
    Bundle(bundle::Args),
    /// Join the results of --shard runs into one
    Merge(merge::Args),
    /// Check that every header is true, every premise is covered and every mutant is killed
    Audit(audit::Args),
    /// Measure which rules and premises a suite exercises, and list the holes
    Coverage(coverage::Args),
    /// List the faulty compilers that --impl mutant:NAME grades
    Mutants(mutants::Args),
    /// Turn a course's existing tests into cases
    Import(import::Args),
    /// Write or refresh the headers of programs from the reference
    Bless(bless::Args),
    /// Grade the submission in Gradescope's directory layout, as a bundle's script does
    #[command(hide = true)]
    RunAutograder(Box<run_autograder::Args>),
    /// Look for faults with generated programs, and save each as a small case
    Fuzz(fuzz::Args),
    /// Shrink a case that an implementation fails
    Reduce(reduce::Args),
    /// Write generated cases, as a suite that no student has seen
    Generate(generate::Args),
    /// Print the script that completes this command in a shell
    Completions(completions::Args),
}

/// How a command that did its work ends. One that could not returns an error, and exits 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Passed = 0,
    Failed = 1,
}

impl Status {
    fn passed_if(passed: bool) -> Self {
        if passed { Self::Passed } else { Self::Failed }
    }
}

pub fn main() -> ExitCode {
    // The reference is graded as a process, like any compiler, and needs no second executable.
    let mut args = std::env::args_os().skip(1).peekable();
    if args.peek().is_some_and(|first| first == AS_REFERENCE) {
        return oat_ref::run(args, Default::default());
    }
    let matches = Cli::command().try_get_matches().unwrap_or_else(|usage| {
        _ = usage.print();
        if usage.use_stderr() {
            stale::Out::among(args).inspect(stale::Out::note_if_stale);
        }
        std::process::exit(usage.exit_code())
    });
    let out = stale::Out::of(&matches);
    let ended = run(Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()));
    let out = out.filter(|_| ended.is_err());
    if let Some(signal) = process::interruption() {
        out.inspect(stale::Out::note_if_stale);
        return ExitCode::from(128 + signal as u8);
    }
    match ended {
        Ok(status) => ExitCode::from(status as u8),
        Err(error) => {
            let message = text::printable(format!("{error:#}"));
            _ = writeln!(std::io::stderr(), "error: {}", message.trim_end());
            out.inspect(stale::Out::note_if_stale);
            ExitCode::from(2)
        }
    }
}

fn run(cli: Cli) -> Result<Status> {
    let Some(command) = cli.command else {
        return grade::run(cli.grade);
    };
    match command {
        Command::Calibrate(args) => calibrate::run(*args),
        Command::Try(args) => try_program::run(*args),
        Command::Audit(args) => audit::run(args),
        Command::Coverage(args) => coverage::run(args),
        Command::Explain(args) => explain::run(args),
        Command::Mutants(args) => mutants::run(args),
        Command::Class(args) => class::run(*args),
        Command::Merge(args) => merge::run(args),
        Command::Bundle(args) => bundle::run(args),
        Command::RunAutograder(args) => run_autograder::run(*args),
        Command::Fuzz(args) => fuzz::run(args),
        Command::Reduce(args) => reduce::run(args),
        Command::Generate(args) => generate::run(args),
        Command::Import(args) => import::run(args),
        Command::Bless(args) => bless::run(args),
        Command::Completions(args) => completions::run(args),
        Command::Doctor(args) => doctor::run(args),
    }
}
