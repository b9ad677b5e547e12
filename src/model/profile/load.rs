//! Reads profiles from files, and the built-in profiles and probes from the executable.

use std::cmp::Reverse;
use std::fmt;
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

/// The name of every profile that is made from what a compiler does.
pub(crate) const DERIVED: &str = "derived";

/// A profile as it was written, with what it inherits.
#[derive(Clone, Default)]
pub(super) struct Keys(Table);

/// They only repeat the rest of a profile, and its paths must stay out of any digest of it.
impl fmt::Debug for Keys {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("..")
    }
}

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
        profiles.retain(|profile| profile.is_detected_for(language));
        profiles.sort_by_key(|profile| Reverse(profile.priority));
        Ok(profiles)
    }

    pub(crate) fn is_detected_for(&self, language: &dyn Language) -> bool {
        let mut names = self.detect_for.iter();
        names.any(|name| name == "*" || name == language.name())
    }

    /// This profile with other values for some of its top-level `keys`. It is read from the very
    /// text that [`Self::to_toml`] gives, so staff who keep that text get the same verdicts.
    pub(crate) fn derived(&self, keys: Table) -> Result<Self> {
        let mut table = self.keys.0.clone();
        table.retain(|key, _| !NOT_INHERITED.contains(&key));
        table.extend(keys);
        Ok(Self {
            sandbox: self.sandbox.clone(),
            ..Self::parse(DERIVED, &as_lines(&table))?
        })
    }

    pub(crate) fn to_toml(&self) -> String {
        as_lines(&self.keys.0)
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
        let extends = table.contains_key("extends");
        let keys = with_inherited(table)?;
        let mut profile: Self = if extends {
            keys.clone().try_into()?
        } else {
            // Unlike a table, the text can say on which line a mistake is.
            toml::from_str(text)?
        };
        profile.keys = Keys(keys);
        profile.name = name.to_owned();
        profile.validate()?;
        Ok(profile)
    }
}

/// The tiny cases that detection tries on an implementation, ordered by id.
pub fn probes(language: &dyn Language) -> Result<Vec<Case>> {
    probes_in("probes", language)
}

/// More kinds of program and of error, for a language whose compilers answer in no agreed way.
pub(crate) fn further_answer_probes(language: &dyn Language) -> Result<Vec<Case>> {
    probes_in("probes/answers", language)
}

fn probes_in(folder: &str, language: &dyn Language) -> Result<Vec<Case>> {
    let directory = PROFILES.get_dir(Path::new(folder).join(language.name()));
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

/// TOML with each value on one line, so that it means the same once a report has indented it.
fn as_lines(table: &Table) -> String {
    let line = |(key, value): (&String, &Value)| match value.as_str() {
        Some(text) if text.contains('\n') => format!("{key} = {}\n", serde_json::json!(text)),
        _ => format!("{key} = {value}\n"),
    };
    let plain = table.iter().filter(|(_, value)| !value.is_table());
    let tables = table.iter().filter_map(|(name, value)| {
        let lines = String::from_iter(value.as_table()?.iter().map(line));
        Some(format!("[{name}]\n{lines}"))
    });
    plain.map(line).chain(tables).collect()
}
