//! Reads profiles from files, and the built-in profiles and probes from the executable.

use std::cmp::Reverse;
use std::path::Path;

use anyhow::{Context, Result, bail};
use include_dir::{Dir, File, include_dir};
use oat_reference::Language;
use toml::{Table, Value};

use super::Profile;
use crate::base::text;
use crate::model::case::Case;

static PROFILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/profiles");

/// Keys that say how a profile is detected, which a profile that extends it does not take over.
const NOT_INHERITED: [&str; 3] = ["about", "detect_for", "priority"];

impl Profile {
    /// The built-in profile of that name, or else the file at that path from `base`.
    pub fn find(name_or_path: &Path, base: &Path) -> Result<Self> {
        let name = name_or_path.to_string_lossy();
        let path = base.join(name_or_path);
        if !built_in_names().any(|known| known == name) && (path.exists() || name.contains('.')) {
            return Self::read(&path);
        }
        Self::built_in(&name)
    }

    pub fn built_in(name: &str) -> Result<Self> {
        Self::parse(name, &built_in_text(name)?).with_context(|| format!("the profile {name}"))
    }

    /// The profiles that detection tries, in order of priority.
    pub fn candidates(language: &dyn Language) -> Result<Vec<Self>> {
        let mut profiles: Vec<_> = built_in_names()
            .map(Self::built_in)
            .collect::<Result<_>>()?;
        profiles.retain(|p| {
            p.detect_for
                .iter()
                .any(|l| l == "*" || l == language.name())
        });
        profiles.sort_by_key(|profile| Reverse(profile.priority));
        Ok(profiles)
    }

    fn read(path: &Path) -> Result<Self> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut profile = Self::parse(&name, &text::read(path)?)
            .with_context(|| format!("the profile {} is malformed", path.display()))?;
        let base = path.parent().unwrap_or(Path::new(""));
        profile.sandbox = crate::system::process::rebased(profile.sandbox, base);
        Ok(profile)
    }

    pub(super) fn parse(name: &str, text: &str) -> Result<Self> {
        let table: Table = text::from_toml(text)?;
        let mut profile: Self = if table.contains_key("extends") {
            with_inherited(table)?.try_into()?
        } else {
            // Unlike a table, the text can say on which line a mistake is.
            toml::from_str(text)?
        };
        profile.name = name.to_owned();
        profile.validate()?;
        Ok(profile)
    }
}

/// The tiny cases that detection tries on an implementation, ordered by id.
pub fn probes(language: &dyn Language) -> Result<Vec<Case>> {
    let directory = PROFILES.get_dir(Path::new("probes").join(language.name()));
    let files = directory.into_iter().flat_map(Dir::files);
    files.map(parse_probe).collect()
}

/// A program that shows whether a backend can take constants of more than 32 bits.
pub(crate) fn wide_constant_probe(language: &dyn Language) -> Result<Option<Case>> {
    let name = Path::new(language.name()).with_extension(language.extension());
    let file = PROFILES.get_file(Path::new("probes/wide-constant").join(name));
    file.map(parse_probe).transpose()
}

fn parse_probe(file: &File) -> Result<Case> {
    Case::parse(stem(file), &text::decode(file.contents()))
        .with_context(|| format!("the probe {}", file.path().display()))
}

pub(super) fn built_in_names() -> impl Iterator<Item = &'static str> {
    PROFILES.files().map(stem)
}

fn stem<'a>(file: &File<'a>) -> &'a str {
    (file.path().file_stem().and_then(|stem| stem.to_str())).unwrap_or_default()
}

fn built_in_text(name: &str) -> Result<String> {
    let Some(file) = PROFILES.files().find(|file| stem(file) == name) else {
        let names: Vec<_> = built_in_names().collect();
        bail!(
            "there is no profile `{name}`: give the path of a TOML file, or one of {}",
            names.join(", ")
        );
    };
    Ok(text::decode(file.contents()))
}

/// Fills in the keys that `table` leaves to the built-in profile that it extends.
fn with_inherited(mut table: Table) -> Result<Table> {
    let Some(parent) = table.remove("extends") else {
        return Ok(table);
    };
    let parent = parent.as_str().context("`extends` must be a string")?;
    let mut merged = with_inherited(toml::from_str(&built_in_text(parent)?)?)?;
    merged.retain(|key, _| !NOT_INHERITED.contains(&key));
    for (key, value) in table {
        match (merged.get_mut(&key), value) {
            (Some(Value::Table(inherited)), Value::Table(own)) => inherited.extend(own),
            (_, value) => _ = merged.insert(key, value),
        }
    }
    Ok(merged)
}
