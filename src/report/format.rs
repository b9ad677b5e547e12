//! The formats that a result can be written in.

use anyhow::Result;

use super::terminal::{self, Detail};
use crate::result::Grade;

pub const RESULT_FILE: &str = "results.json";

/// What `--out` writes.
pub const FILES: &[(Format, &str)] = &[
    (Format::Json, RESULT_FILE),
    (Format::Text, "report.txt"),
    (Format::Html, "report.html"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Html,
}

impl Format {
    /// The report as it stands in a file: whole, and without colour.
    pub fn render(self, grade: &Grade) -> Result<String> {
        Ok(match self {
            Self::Text => {
                let coloured = terminal::render(grade, Detail::FULL);
                anstream::adapter::strip_str(&coloured).to_string()
            }
            Self::Html => super::html::render(grade)?,
            Self::Json => serde_json::to_string_pretty(grade)? + "\n",
        })
    }
}
