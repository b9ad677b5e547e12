//! The rules of each language in words and notation, from `spec-rules/<lang>.toml`.

mod agreement;
mod faults;
mod safety;

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result};
use include_dir::{Dir, include_dir};
use oat_reference::Language;
use serde::{Deserialize, Serialize};

pub(crate) use self::faults::{Faults, Known, Sort};
pub(crate) use self::safety::Safety;

static CATALOGUES: Dir = include_dir!("$CARGO_MANIFEST_DIR/spec-rules");

/// Every rule and contested point of one language.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Catalogue {
    pub title: String,
    /// How to read the judgements.
    pub notation: String,
    /// The groups whose rules apply in many contexts, such as subtyping. `coverage` shows each
    /// as a matrix of contexts by rules.
    #[serde(default)]
    pub contextual_groups: Vec<String>,
    /// In the order of the type checker.
    #[serde(rename = "rule")]
    pub rules: Vec<Rule>,
    #[serde(default)]
    pub contested: Vec<ContestedPoint>,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Rule {
    pub name: String,
    /// The section of the specification, such as "Statements".
    pub group: String,
    pub conclusion: String,
    pub explanation: String,
    #[serde(default, rename(deserialize = "premise"))]
    pub premises: Vec<Premise>,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Premise {
    /// The rule's name, a dot and [`Self::name`].
    #[serde(skip_deserializing)]
    pub id: String,
    pub name: String,
    pub judgement: String,
    pub explanation: String,
    /// Why no program can break this premise and nothing else.
    pub cannot_fail: Option<String>,
}

/// A point on which the specification and real compilers disagree.
#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct ContestedPoint {
    pub id: String,
    pub title: String,
    pub specification: String,
    pub practice: String,
}

/// All that one file of `spec-rules` says.
struct Parsed {
    catalogue: Catalogue,
    safety: Safety,
}

impl Parsed {
    fn of(language: &dyn Language) -> Result<&'static Self> {
        static PARSED: Mutex<BTreeMap<&str, &Parsed>> = Mutex::new(BTreeMap::new());
        let mut parsed = PARSED.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = parsed.get(language.name()) {
            return Ok(known);
        }
        let file = format!("{}.toml", language.name());
        let text = CATALOGUES.get_file(&file).and_then(|f| f.contents_utf8());
        let text = text.with_context(|| format!("spec-rules/{file} is not built in"))?;
        let new = Self::parse(text).with_context(|| format!("spec-rules/{file} is malformed"))?;
        let entry = parsed.entry(language.name());
        Ok(entry.or_insert(Box::leak(Box::new(new))))
    }

    fn parse(text: &str) -> Result<Self> {
        let mut file = text.parse()?;
        let safety = Safety::take_from(&mut file)?;
        let mut catalogue: Catalogue = file.try_into()?;
        for rule in &mut catalogue.rules {
            for premise in &mut rule.premises {
                premise.id = format!("{}.{}", rule.name, premise.name);
            }
        }
        Ok(Self { catalogue, safety })
    }
}

impl Catalogue {
    /// Whether `id` is a premise that no program can break.
    pub fn cannot_fail(&self, id: &str) -> bool {
        self.premise(id).is_some_and(|it| it.cannot_fail.is_some())
    }

    /// Whether the premise `id` belongs to a judgement that many rules use.
    pub(crate) fn is_contextual(&self, id: &str) -> bool {
        let rule = id.split('.').next().and_then(|name| self.rule(name));
        rule.is_some_and(|rule| self.contextual_groups.contains(&rule.group))
    }

    /// The built-in catalogue of `language`, which is parsed once.
    pub fn of(language: &dyn Language) -> Result<&'static Self> {
        Ok(&Parsed::of(language)?.catalogue)
    }

    pub fn rule(&self, name: &str) -> Option<&Rule> {
        self.rules.iter().find(|rule| rule.name == name)
    }

    pub fn premises(&self) -> impl Iterator<Item = &Premise> {
        self.rules.iter().flat_map(|rule| &rule.premises)
    }

    pub fn premise(&self, id: &str) -> Option<&Premise> {
        self.premises().find(|premise| premise.id == id)
    }

    pub fn point(&self, id: &str) -> Option<&ContestedPoint> {
        self.contested.iter().find(|point| point.id == id)
    }

    /// The rules under each group's name, groups in order of first appearance.
    pub fn groups(&self) -> Vec<(&str, Vec<&Rule>)> {
        let mut groups: Vec<(&str, Vec<&Rule>)> = Vec::new();
        for rule in &self.rules {
            match groups.iter_mut().find(|(name, _)| *name == rule.group) {
                Some((_, rules)) => rules.push(rule),
                None => groups.push((&rule.group, vec![rule])),
            }
        }
        groups
    }
}
