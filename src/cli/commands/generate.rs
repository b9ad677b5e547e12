//! `oat-grade generate`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;

use super::Status;
use super::args::LanguageArgs;
use super::grade::progress_bar;
use crate::base::{output, text};
use crate::model::case;
use crate::model::course;
use crate::workflows::fuzz::{self, Only};

#[derive(clap::Args)]
pub struct Args {
    /// How many cases to write
    #[arg(long, value_name = "N")]
    count: NonZeroUsize,
    /// Any number or text. Whoever knows it can generate the same cases, so make it a long secret
    #[arg(long, value_name = "SECRET")]
    seed: String,
    /// The suite's directory. The cases go into its topic `generated`
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Generate only programs of this kind
    #[arg(long, value_enum)]
    only: Option<Only>,
    #[command(flatten)]
    language: LanguageArgs,
    /// The edition of the language to keep within [default: the whole specification]
    #[arg(long, value_name = "NAME")]
    edition: Option<String>,
}

pub fn run(args: Args) -> Result<Status> {
    let language = args.language.language();
    let edition = args
        .edition
        .map(|name| course::edition_named(language, &name))
        .transpose()?;
    let progress = progress_bar(args.count.get(), "generating")?;
    let cases = fuzz::cases(language, edition, &args.seed, args.only)?.take(args.count.get());
    let cases: Vec<_> = progress.wrap_iter(cases).collect::<Result<_>>()?;
    case::write_new(&args.out, language, cases.iter())?;
    progress.finish_and_clear();
    let (cases, out) = (text::count(args.count.get(), "case"), args.out.display());
    output::print(&text::printable(format!("Wrote {cases} under {out}.\n")))?;
    Ok(Status::Passed)
}
