//! The report as one HTML file that needs no network and no script.

mod view;

use anyhow::{Context, Result};
use include_dir::{Dir, include_dir};
use minijinja::Environment;
use minijinja::value::Serde;
use serde::Serialize;

use crate::base::text;
use crate::model::catalogue::Catalogue;
use crate::model::result::Grade;

static TEMPLATES: Dir = include_dir!("$CARGO_MANIFEST_DIR/reports/templates");

pub fn render(grade: &Grade) -> Result<String> {
    let language = oat_reference::language(&grade.language)
        .with_context(|| format!("there is no language `{}`", grade.language))?;
    page(
        "report.html",
        &view::Report::new(grade, Catalogue::of(language)?),
    )
}

/// Renders a template of reports/templates, which escapes every value. The filter `printable`
/// also spells out invisible characters.
pub fn page(template: &str, context: &impl Serialize) -> Result<String> {
    let mut environment = Environment::new();
    environment.add_filter("printable", |it: String| text::printable(it));
    for file in TEMPLATES.files() {
        if let (Some(name), Some(source)) = (file.path().to_str(), file.contents_utf8()) {
            environment.add_template(name, source)?;
        }
    }
    Ok(environment.get_template(template)?.render(Serde(context))?)
}
