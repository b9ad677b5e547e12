//! `oat-grade generate`

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::Status;
use super::args::LanguageArgs;
use super::grade::progress_bar;
use crate::fuzz::{self, Only};
use crate::{course, output, text};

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
    for case in fuzz::cases(language, edition, &args.seed, args.only)?.take(args.count.get()) {
        let case = case?;
        let (file, text) = (
            args.out
                .join(format!("{}.{}", case.id, language.extension())),
            case.to_string(),
        );
        ensure!(
            !file.exists() || fs::read(&file).is_ok_and(|old| old == text.as_bytes()),
            "{} exists and holds something else: choose another --out",
            file.display()
        );
        output::write_file(&file, text)?;
        progress.inc(1);
    }
    progress.finish_and_clear();
    let (cases, out) = (text::count(args.count.get(), "case"), args.out.display());
    output::print(&text::printable(format!("Wrote {cases} under {out}.\n")))?;
    Ok(Status::Passed)
}
