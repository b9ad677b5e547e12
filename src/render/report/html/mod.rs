//! The report as one HTML file that needs no network and no script.

mod view;

use std::sync::LazyLock;

use anyhow::{Context, Result};
use include_dir::{Dir, File, include_dir};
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
    static ENVIRONMENT: LazyLock<Environment> = LazyLock::new(|| {
        let mut environment = Environment::new();
        environment.add_filter("printable", |it: String| text::printable(it));
        environment.set_loader(|name| {
            let source = TEMPLATES.get_file(name).and_then(File::contents_utf8);
            Ok(source.map(String::from))
        });
        environment
    });
    Ok(ENVIRONMENT.get_template(template)?.render(Serde(context))?)
}
