//! Flags that several commands share.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use oat_reference::{Budget, Language};

use crate::engine::survey::Reference;
use crate::model::case::Suite;
use crate::model::course;
use crate::model::course::Choices;

#[derive(clap::Args)]
pub struct LanguageArgs {
    /// The language [default: oat2]
    #[arg(long, value_name = "L", value_parser = language_parser())]
    pub lang: Option<&'static dyn Language>,
}

impl LanguageArgs {
    pub fn language(&self) -> &'static dyn Language {
        self.lang.unwrap_or(oat_reference::languages()[0])
    }
}

#[derive(clap::Args)]
pub struct SuiteArgs {
    #[command(flatten)]
    pub language: LanguageArgs,
    /// A directory of cases to use instead of the built-in suite. Repeat it to join several;
    /// `built-in` names ours
    #[arg(long, value_name = "DIR")]
    pub suite: Vec<PathBuf>,
}

impl SuiteArgs {
    pub fn choices(&self) -> Choices {
        Choices {
            language: self.language.lang.map(|language| language.name().into()),
            suites: self.suite.clone(),
            ..Choices::default()
        }
    }

    pub fn load(&self) -> Result<Suite> {
        Suite::load(self.language.language(), &self.suite)
    }
}

/// For a command that asks the reference what programs do.
#[derive(clap::Args)]
pub struct ReferenceArgs {
    #[command(flatten)]
    pub language: LanguageArgs,
    /// The edition of the language that the programs are written in
    #[arg(long, value_name = "NAME")]
    pub edition: Option<String>,
    /// How many steps the interpreter may take on one program
    #[arg(long, value_name = "N", default_value_t = 50_000_000)]
    max_steps: u64,
}

impl ReferenceArgs {
    pub fn reference(&self) -> Result<Reference> {
        let language = self.language.language();
        let edition = self
            .edition
            .as_ref()
            .map(|name| course::edition_named(language, name));
        Ok(Reference::new(language).in_edition(edition.transpose()?))
    }

    pub fn budget(&self) -> Budget {
        Budget {
            steps: self.max_steps,
        }
    }
}

fn language_parser() -> impl TypedValueParser<Value = &'static dyn Language> {
    let languages = oat_reference::languages().iter();
    PossibleValuesParser::new(languages.map(|l| PossibleValue::new(l.name()).help(l.title())))
        .try_map(|name| oat_reference::language(&name).ok_or("no such language"))
}

/// The values of `--format` for a command that gives no grade.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum TextOrJson {
    #[default]
    Text,
    Json,
}
