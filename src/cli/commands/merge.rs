//! `oat-grade merge`: joins the results of `--shard` runs.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::Status;
use super::report_args::ReportArgs;
use crate::base::text;
use crate::engine::grading;
use crate::model::result::Grade;
use crate::render::report::RESULT_FILE;
use crate::workflows::class::{self, GradebookArgs};

#[derive(clap::Args)]
pub struct Args {
    /// Each shard's JSON result, or its --out directory
    #[arg(required = true, value_name = "SHARD")]
    shards: Vec<PathBuf>,
    #[command(flatten)]
    reports: ReportArgs,
    #[command(flatten)]
    gradebook: GradebookArgs,
}

pub fn run(args: Args) -> Result<Status> {
    if args.shards.iter().any(|path| class::is_class(path)) {
        return merge_class(&args);
    }
    let shards = args.shards.iter().map(|path| read(path));
    let merged = grading::merge(shards.collect::<Result<_>>()?)?;
    args.reports.deliver(merged)
}

fn merge_class(args: &Args) -> Result<Status> {
    let out = (args.reports.out.as_ref()).context("the shards are of a class: give --out DIR")?;
    ensure!(
        args.reports.min_score.is_none(),
        "a class's pass mark is `min_score` in the course file"
    );
    let gradebook = args.gradebook.load()?;
    let (summary, store) = class::merge(&args.shards, out)?;
    super::class::deliver(summary, &gradebook, &store)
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
