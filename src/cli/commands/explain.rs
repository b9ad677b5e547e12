//! `oat-grade explain`: a rule, with a program that passes and one that fails each premise.

use anyhow::Result;

use super::Status;
use super::args::LanguageArgs;
use crate::base::output;
use crate::workflows::explain;

#[derive(clap::Args)]
pub struct Args {
    /// A rule, a premise or a contested point, in any case. Without it, all are listed
    #[arg(value_name = "RULE")]
    name: Option<String>,
    #[command(flatten)]
    language: LanguageArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let language = args.language.language();
    output::print(&match &args.name {
        Some(name) => explain::one(language, name)?,
        None => explain::index(language)?,
    })?;
    Ok(Status::Passed)
}
