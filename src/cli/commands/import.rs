//! `oat-grade import`

use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use super::Status;
use super::args::{ReferenceArgs, TextOrJson};
use crate::base::output;
use crate::base::text::{count, one_line};
use crate::engine::survey;
use crate::model::case;
use crate::model::result::SCHEMA;
use crate::workflows::import::{self, Outcome};

#[derive(clap::Args)]
#[command(mut_arg("lang", |arg| arg.help("The language [default: the one that fits the tests best]")))]
pub struct Args {
    /// A gradedtests.ml, a directory that holds one, or a directory with exec/, typing/bad/ and so on
    source: PathBuf,
    /// The directory of the new suite
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Where the paths in the OCaml file start [default: its directory, or one above]
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    /// What to write to stdout
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
    #[command(flatten)]
    reference: ReferenceArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let entries = import::entries(&args.source, args.root.as_deref())?;
    let chosen = args.reference.reference()?;
    let (reference, outcomes) = survey::in_parallel(|| {
        let best = match (&args.reference.edition, args.reference.language.lang) {
            (Some(_), _) => None,
            (None, Some(language)) => import::best_reference(&entries, &[language]),
            (None, None) => import::best_reference(&entries, oat_reference::languages()),
        };
        let reference = best.unwrap_or(chosen);
        let outcomes = import::import(&entries, &reference, args.reference.budget());
        (reference, outcomes)
    })?;
    let language = reference.language;
    case::write_new(
        &args.out,
        language,
        outcomes.iter().filter_map(|it| it.case.as_ref()),
    )?;

    output::print(&match args.format {
        TextOrJson::Json => format!(
            "{:#}\n",
            json!({ "schema": SCHEMA, "language": language.name(), "entries": outcomes })
        ),
        TextOrJson::Text => {
            let usage = format!(
                "oat-grade --lang {} --suite {}",
                language.name(),
                args.out.display()
            );
            format!(
                "{}Grade them as {} with: {}\n",
                report(&outcomes),
                language.title(),
                one_line(usage)
            )
        }
    })?;
    let is_kept = |it: &Outcome| {
        matches!(
            it.status,
            import::Status::Imported | import::Status::Repeated
        )
    };
    Ok(Status::passed_if(outcomes.iter().all(is_kept)))
}

fn report(outcomes: &[Outcome]) -> String {
    use import::Status::*;
    let (mut text, mut totals) = (String::new(), Vec::new());
    for (status, heading, total) in [
        (Imported, "Imported, with a warning", "imported"),
        (Repeated, "Listed more than once", "repeated"),
        (
            Disagrees,
            "Not imported: the reference disagrees",
            "disagreeing with the reference",
        ),
        (
            NotUnderstood,
            "Not imported: not understood",
            "not understood",
        ),
    ] {
        let members: Vec<_> = outcomes.iter().filter(|it| it.status == status).collect();
        let notes = members
            .iter()
            .flat_map(|it| it.notes.iter().map(|note| format!("{}: {note}", it.origin)));
        let lines: String = notes
            .map(|line| format!("  {}\n", one_line(line)))
            .collect();
        if !lines.is_empty() {
            text += &format!("{heading}\n{lines}\n");
        }
        totals.push(format!("{} {total}", members.len()));
    }
    format!(
        "{text}{}: {}.\n",
        count(outcomes.len(), "test"),
        totals.join(", ")
    )
}
