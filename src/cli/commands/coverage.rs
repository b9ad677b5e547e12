//! `oat-grade coverage`: which rules and premises a suite exercises.

use anyhow::Result;

use super::Status;
use super::args::SuiteArgs;
use crate::base::output;
use crate::engine::survey::{self, Reference};
use crate::model::catalogue::Catalogue;
use crate::workflows::coverage::{Coverage, Markup, contexts};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    suite: SuiteArgs,
    /// What to write to stdout
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
}

pub fn run(args: Args) -> Result<Status> {
    let suite = args.suite.load()?;
    let catalogue = Catalogue::of(suite.language)?;
    let (coverage, matrices) = survey::in_parallel(|| {
        let (reference, cases) = (Reference::new(suite.language), survey::of(&suite));
        (
            Coverage::measure(&reference, catalogue, &cases),
            contexts::measure(&reference, catalogue, &cases),
        )
    })?;
    output::print(&match args.format {
        Format::Text => coverage.render(&catalogue.title, &matrices, Markup::Plain),
        Format::Markdown => coverage.render(&catalogue.title, &matrices, Markup::Markdown),
        Format::Json => {
            let mut json = serde_json::to_value(&coverage)?;
            json["contexts"] = serde_json::to_value(&matrices)?;
            serde_json::to_string_pretty(&json)? + "\n"
        }
    })?;
    Ok(Status::Passed)
}
