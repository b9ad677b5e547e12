//! `oat-grade audit`: proves a suite right and complete.

use std::num::NonZeroUsize;

use anyhow::Result;
use oat_reference::Budget;

use super::Status;
use super::args::{SuiteArgs, TextOrJson};
use crate::base::output;
use crate::workflows::audit::{self, Extras, Settings};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    suite: SuiteArgs,
    /// Check only the cases whose id contains TEXT, and not coverage or mutants. Repeat it to
    /// select more
    #[arg(long, value_name = "TEXT")]
    filter: Vec<String>,
    /// Hold --suite to the standards of the built-in suites: most notes become problems
    #[arg(long)]
    strict: bool,
    /// Also grade every mutant that has a rule, and mixtures of them, and check that the diagnosis
    /// names those rules
    #[arg(long, conflicts_with = "filter")]
    diagnosis: bool,
    /// With --diagnosis, take only one in N of the mutants and mixtures, always the same ones
    #[arg(long, value_name = "N", default_value = "1", requires = "diagnosis")]
    one_in: NonZeroUsize,
    /// Also grade every mutant on every case, and list what it loses under balanced scoring
    #[arg(long, conflicts_with = "filter")]
    costs: bool,
    /// How many steps the interpreter may take on one program
    #[arg(long, value_name = "N", default_value_t = 50_000_000)]
    max_steps: u64,
    /// What to write to stdout
    #[arg(long, value_enum, default_value = "text")]
    format: TextOrJson,
}

pub fn run(args: Args) -> Result<Status> {
    let settings = Settings {
        strict: args.strict || args.suite.suite.is_empty(),
        filters: &args.filter,
        diagnosis: args.diagnosis,
        budget: Budget {
            steps: args.max_steps,
        },
    };
    let extras = Extras {
        costs: args.costs,
        one_in: args.one_in.get(),
        is_built_in: args.suite.suite.is_empty(),
    };
    let report = audit::report(&args.suite.load()?, &settings, extras)?;
    output::print(&match args.format {
        TextOrJson::Text => report.to_string(),
        TextOrJson::Json => serde_json::to_string_pretty(&report)? + "\n",
    })?;
    Ok(Status::passed_if(report.audit.passed))
}
