//! Generated programs as cases.

use anyhow::{Context, Result, ensure};
use oat_reference::{Edition, Fate, Generated, Language, Request};
use sha2::{Digest, Sha256};

use crate::model::case::{Case, Expect, Fix, Header};

/// Which generated programs are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Only {
    WellTyped,
    IllTyped,
}

/// The endless series of cases that `seed` stands for. Any text is a seed.
pub fn cases(
    language: &dyn Language,
    edition: Option<&'static Edition>,
    seed: &str,
    only: Option<Only>,
) -> Result<impl Iterator<Item = Result<Case>> + Send + use<>> {
    let synthesis = language.synthesis().with_context(|| {
        let able = oat_reference::languages()
            .iter()
            .filter(|it| it.synthesis().is_some());
        let able: Vec<_> = able.map(|it| it.name()).collect();
        format!(
            "there is no program generator for {}: use --lang {}",
            language.title(),
            able.join(" or ")
        )
    })?;
    ensure!(
        only != Some(Only::IllTyped) || language.grades_invalid_programs(),
        "only valid programs are graded in {}: leave out --only",
        language.title()
    );
    let request = Request {
        seed: Sha256::digest(seed).into(),
        edition,
        ill_typed: only != Some(Only::WellTyped),
    };
    let is_wanted = move |it: &Generated| {
        only != Some(Only::IllTyped) || matches!(it.fate, Fate::Breaks { .. })
    };
    Ok(synthesis
        .programs(request)
        .filter(is_wanted)
        .zip(1..)
        .map(|(it, number)| case_of(it, number)))
}

fn case_of(Generated { source, fate }: Generated, number: u64) -> Result<Case> {
    let (header, about) = match fate {
        Fate::Runs { stdout, ending } => {
            let header =
                Header::of_run(&ending, stdout).context("a generated program never ends")?;
            (
                header,
                "a generated program that prints what it computes".into(),
            )
        }
        Fate::Breaks { premise, twin } => {
            let (violates, fix) = (Some(premise.to_string()), Fix::between(&source, &twin));
            let header = Header {
                violates,
                fix,
                ..Header::new(Expect::TypeError)
            };
            (header, format!("a generated program that breaks {premise}"))
        }
    };
    Case::new(
        format!("generated/{number:06}"),
        Header {
            about: Some(about),
            ..header
        },
        source,
    )
}
