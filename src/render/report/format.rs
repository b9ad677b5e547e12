//! The formats that a result can be written in.

use anyhow::Result;

use super::terminal::{self, Detail};
use super::{github, gradescope, junit};
use crate::model::result::Grade;

pub const RESULT_FILE: &str = "results.json";

/// What `--out` writes.
pub const FILES: &[(Format, &str)] = &[
    (Format::Json, RESULT_FILE),
    (Format::Text, "report.txt"),
    (Format::Html, "report.html"),
    (Format::Junit, "junit.xml"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Html,
    /// JUnit XML, for GitLab and Jenkins
    Junit,
    /// The text with annotations, and a step summary, for GitHub Actions
    Github,
    /// Gradescope's results.json
    Gradescope,
}

impl Format {
    /// The report as it stands in a file: whole, and without colour.
    pub fn render(self, grade: &Grade) -> Result<String> {
        Ok(match self {
            Self::Text => super::plain(&terminal::render(grade, Detail::FILE)),
            Self::Html => super::html::render(grade)?,
            Self::Json => super::json(grade)?,
            Self::Junit => junit::render(grade)?,
            Self::Github => github::log(grade),
            Self::Gradescope => gradescope::render(grade)?,
        })
    }
}
