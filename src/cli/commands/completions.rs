//! `oat-grade completions`

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Status};
use crate::base::output;

#[derive(clap::Args)]
pub struct Args {
    shell: Shell,
}

pub fn run(args: Args) -> Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "oat-grade", &mut script);
    output::print(&String::from_utf8(script)?)?;
    Ok(Status::Passed)
}
