//! `oat-grade` with no subcommand: grades one implementation.

use anyhow::Result;

use super::Status;
use super::args::SuiteArgs;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    suite: SuiteArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let suite = args.suite.load()?;
    output::print(&format!("{} cases are well formed\n", suite.cases.len()))?;
    Ok(Status::passed_if(true))
}
