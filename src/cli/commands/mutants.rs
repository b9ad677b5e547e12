//! `oat-grade mutants`: lists the faulty compilers that `--impl mutant:NAME` grades.

use anyhow::Result;

use super::Status;
use super::args::LanguageArgs;
use crate::base::output;
use crate::model::catalogue::Catalogue;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    language: LanguageArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let language = args.language.language();
    let catalogue = Catalogue::of(language)?;
    let mut mutants = language.mutants();
    // Switching off a premise that cannot fail leaves a correct compiler.
    mutants.retain(|it| !catalogue.cannot_fail(it.name));
    let width = mutants.iter().map(|it| it.name.len()).fold(0, usize::max);
    let lines = mutants.iter().map(|mutant| {
        let rule = mutant.rule.map_or("-", |rule| rule.as_str());
        format!("{:width$}  {rule:18} {}\n", mutant.name, mutant.about)
    });
    output::print(&lines.collect::<String>())?;
    Ok(Status::Passed)
}
