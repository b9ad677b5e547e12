//! `oat-grade merge`: joins the results of `--shard` runs.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::Status;
use super::report_args::{ReportArgs, read_result};
use crate::engine::grading;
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
    let shards = args.shards.iter().map(|path| read_result(path));
    let merged = shards.collect::<Result<_>>().and_then(grading::merge);
    // A shard that lies in `--out` is needed for the next try.
    let out = args.reports.out.iter().flat_map(|it| it.canonicalize());
    let own = Vec::from_iter(out.flat_map(|it| [it.join(RESULT_FILE), it]));
    let mut shards = args.shards.iter().flat_map(|it| it.canonicalize());
    if merged.is_err() && !shards.any(|it| own.contains(&it)) {
        args.reports.withdraw();
    }
    args.reports.deliver(merged?)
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
