//! `oat-grade bless`

use std::path::PathBuf;

use anyhow::{Result, ensure};
use rayon::prelude::*;

use super::Status;
use super::args::ReferenceArgs;
use crate::base::output;
use crate::base::text::{count, one_line, printable};
use crate::engine::survey;
use crate::model::case;
use crate::workflows::bless::{Blessing, bless, rewrite};

#[derive(clap::Args)]
pub struct Args {
    /// Programs, or directories of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change nothing, and exit 1 if a header is missing or out of date
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    reference: ReferenceArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let reference = args.reference.reference()?;
    let language = reference.language;
    let mut files = Vec::new();
    for path in &args.paths {
        let found = if path.is_dir() {
            case::files_under(path, language)?
        } else {
            vec![path.clone()]
        };
        ensure!(
            !found.is_empty(),
            "{} holds no .{} files: check --lang",
            path.display(),
            language.extension()
        );
        files.extend(found);
    }
    let bless_one = |file: &PathBuf| -> Result<Blessing> {
        let is_source = file
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case(language.extension()));
        ensure!(
            is_source,
            "a program of {} ends in .{}: check --lang",
            language.title(),
            language.extension()
        );
        let blessing = bless(file, &reference, args.reference.budget())?;
        if let Some(text) = blessing.text.as_ref().filter(|_| !args.check) {
            rewrite(file, text)?;
        }
        Ok(blessing)
    };
    let outcomes: Vec<_> = survey::in_parallel(|| files.par_iter().map(bless_one).collect())?;

    let (mut stale, mut failed) = (0, 0);
    let verb = if args.check { "stale" } else { "blessed" };
    for (file, outcome) in files.iter().zip(outcomes) {
        let name = file.display();
        match outcome {
            Ok(Blessing {
                expect,
                warnings,
                text,
            }) => {
                if text.is_some() {
                    stale += 1;
                    output::print(&(one_line(format!("{verb} {name}: {expect}")) + "\n"))?;
                }
                warnings
                    .iter()
                    .for_each(|it| output::note(&one_line(format!("warning: {name}: {it}"))));
            }
            Err(error) => {
                failed += 1;
                output::note(&printable(format!("error: {name}: {error:#}")));
            }
        }
    }
    output::print(&format!(
        "{stale} {verb}, {} up to date.\n",
        files.len() - stale - failed
    ))?;
    ensure!(
        failed == 0,
        "{} could not be blessed, and stayed unchanged",
        count(failed, "file")
    );
    Ok(Status::passed_if(!args.check || stale == 0))
}
