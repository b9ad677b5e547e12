//! What it means to break each premise, in plain words, from `spec-rules/faults/<lang>.toml`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use oat_reference::Language;
use serde::Deserialize;

use super::CATALOGUES;

#[derive(Debug, Default, Deserialize)]
pub(crate) struct Faults {
    #[serde(default)]
    pub together: Vec<Together>,
    /// By the name of a rule, what a valid program has that uses it.
    #[serde(default)]
    constructs: BTreeMap<String, String>,
    /// By the name of the rule, and then by that of the premise.
    #[serde(flatten)]
    phrases: BTreeMap<String, BTreeMap<String, String>>,
}

/// Premises that compilers check in one place, so that missing several of them is one bug.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Together {
    pub premises: Vec<String>,
    pub fault: String,
}

impl Faults {
    /// A language without the file has no phrases.
    pub fn of(language: &dyn Language) -> &'static Self {
        static NONE: LazyLock<Faults> = LazyLock::new(Faults::default);
        static ALL: LazyLock<BTreeMap<&str, Faults>> = LazyLock::new(|| {
            let files = CATALOGUES.get_dir("faults").into_iter();
            let parsed = files.flat_map(|dir| dir.files()).filter_map(|file| {
                let faults = toml::from_str(file.contents_utf8()?).ok()?;
                Some((file.path().file_stem()?.to_str()?, faults))
            });
            parsed.collect()
        });
        ALL.get(language.name()).unwrap_or(&NONE)
    }

    /// A noun phrase: "assigning a value of the wrong type".
    pub fn phrase(&self, premise: &str) -> String {
        let phrase = self.find(premise);
        phrase.map_or(format!("a program that breaks {premise}"), Into::into)
    }

    /// A noun phrase: "a call through a pointer".
    pub fn construct(&self, rule: &str) -> String {
        let phrase = self.constructs.get(rule).cloned();
        phrase.unwrap_or_else(|| format!("a program that uses {rule}"))
    }

    pub fn has_phrase(&self, premise: &str) -> bool {
        self.find(premise).is_some()
    }

    /// The phrase for one kind of fault, which stands under the key `premise-kind`.
    pub fn special_phrase(&self, premise: &str, kind: &str) -> Option<&str> {
        self.find(&format!("{premise}-{kind}"))
    }

    fn find(&self, premise: &str) -> Option<&str> {
        let (rule, name) = premise.split_once('.')?;
        Some(self.phrases.get(rule)?.get(name)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::catalogue::Catalogue;

    #[test]
    fn every_file_parses_and_names_only_premises_of_its_language() {
        for file in CATALOGUES.get_dir("faults").unwrap().files() {
            let name = file.path().file_stem().unwrap().to_str().unwrap();
            let language = oat_reference::language(name).unwrap();
            let (faults, catalogue) = (Faults::of(language), Catalogue::of(language).unwrap());
            assert!(faults.phrases.len() + faults.constructs.len() > 0, "{name}");
            for rule in faults.constructs.keys() {
                assert!(catalogue.rule(rule).is_some(), "{name} has no {rule}");
            }
            let single = faults.phrases.iter().flat_map(|(rule, premises)| {
                premises.keys().map(move |name| format!("{rule}.{name}"))
            });
            let joint = faults.together.iter().flat_map(|it| it.premises.clone());
            for id in single.chain(joint) {
                let premise = id.split('-').next().unwrap();
                assert!(catalogue.premise(premise).is_some(), "{name} has no {id}");
            }
        }
    }
}
