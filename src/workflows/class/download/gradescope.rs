//! Reads who sent each folder of a Gradescope export.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use yaml_rust2::{Yaml, YamlLoader};

use crate::base::text;
use crate::workflows::class::files::Files;
use crate::workflows::class::record::Person;

pub(super) const METADATA: &str = "submission_metadata.yml";

/// The people behind each folder's name.
pub(super) fn submitters(metadata: &Files) -> Result<BTreeMap<String, Vec<Person>>> {
    metadata.check_size().context(METADATA)?;
    let mut bytes = Vec::new();
    for (_, content) in metadata.contents() {
        content.copy_to(&mut bytes).context(METADATA)?;
    }
    let mut submitters = BTreeMap::new();
    // An export can have an end-of-document mark between two entries.
    let documents = YamlLoader::load_from_str(&text::decode(&bytes))
        .with_context(|| format!("{METADATA} is malformed"))?;
    for (folder, entry) in documents.iter().filter_map(Yaml::as_hash).flatten() {
        let people = field(entry, "submitters").as_vec().into_iter().flatten();
        submitters.insert(scalar(folder), people.map(person).collect());
    }
    Ok(submitters)
}

fn person(entry: &Yaml) -> Person {
    Person {
        name: scalar(field(entry, "name")),
        email: scalar(field(entry, "email")),
        student_id: scalar(field(entry, "sid")),
        ..Person::default()
    }
}

/// The keys are Ruby's symbols, with a colon in front.
fn field<'a>(entry: &'a Yaml, key: &'a str) -> &'a Yaml {
    let symbol = Yaml::String(format!(":{key}"));
    let found = entry.as_hash().and_then(|fields| fields.get(&symbol));
    found.unwrap_or(&entry[key])
}

fn scalar(value: &Yaml) -> String {
    match value {
        Yaml::String(text) | Yaml::Real(text) => text.clone(),
        Yaml::Integer(number) => number.to_string(),
        _ => String::new(),
    }
}
