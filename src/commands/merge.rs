//! `oat-grade merge`: joins the results of `--shard` runs.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::Status;
use super::report_args::ReportArgs;
use crate::report::RESULT_FILE;
use crate::result::Grade;
use crate::{grading, text};

#[derive(clap::Args)]
pub struct Args {
    /// Each shard's JSON result, or its --out directory
    #[arg(required = true, value_name = "SHARD")]
    shards: Vec<PathBuf>,
    #[command(flatten)]
    reports: ReportArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let shards = args.shards.iter().map(|path| read(path));
    let merged = grading::merge(shards.collect::<Result<_>>()?)?;
    args.reports.deliver(merged)
}

fn read(path: &Path) -> Result<(String, Grade)> {
    let file = if path.is_dir() {
        &path.join(RESULT_FILE)
    } else {
        path
    };
    let name = file.display().to_string();
    let grade = serde_json::from_str(&text::read(file)?)
        .with_context(|| format!("{name} is not a JSON result of oat-grade"))?;
    Ok((name, grade))
}
