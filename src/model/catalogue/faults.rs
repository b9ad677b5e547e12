//! The words for the titles of bugs, from `spec-rules/faults/<lang>.toml`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use oat_reference::Language;
use serde::Deserialize;

use super::CATALOGUES;

#[derive(Debug, Default, Deserialize)]
pub(crate) struct Faults {
    /// Whether students write the backend too. If not, their mistakes surface in the one that the
    /// course supplies, under messages that they share.
    #[serde(default)]
    pub crashes_are_own: bool,
    #[serde(default)]
    pub known: Vec<Known>,
    #[serde(default)]
    pub together: Vec<Together>,
    /// By the name of a rule, what a valid program has that uses it.
    #[serde(default)]
    constructs: BTreeMap<String, String>,
    /// By the name of the rule, and then by that of the premise.
    #[serde(flatten)]
    phrases: BTreeMap<String, BTreeMap<String, String>>,
}

/// A fault that students often make, for which the suite has cases of its own.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Known {
    pub title: String,
    #[serde(default)]
    pub advice: String,
    pub rule: Option<String>,
    /// The rules whose constructs it makes fail in other cases too.
    #[serde(default)]
    pub spoils: Vec<String>,
    /// How its cases fail.
    pub sorts: Vec<Sort>,
    /// Their ids. One that ends in `*` stands for all that start so.
    cases: Vec<String>,
    /// If not, at least half of them must fail.
    #[serde(default)]
    one_suffices: bool,
    /// Whether only an optimiser can have it.
    #[serde(default)]
    needs_flags: bool,
}

/// The ways to fail a case that are explained apart. A valid program gets the furthest in the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sort {
    /// The code for a valid program does the wrong thing.
    WrongRun,
    /// It does not assemble or link.
    BadCode,
    /// The compiler crashes on a valid program, or hits a limit.
    Crash,
    /// A valid program is rejected.
    Refusal,
    CrashOnIllTyped,
    /// An ill-typed program gets past the type checker.
    Leniency,
    /// A syntax error is missed, or the parser stumbles on a type error.
    Misread,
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
    pub fn phrase(language: &dyn Language, premise: &str) -> String {
        let rule = premise.split('.').next().unwrap_or_default();
        match (
            Self::of(language).find(premise),
            Self::construct(language, rule),
        ) {
            (Some(phrase), _) => phrase.into(),
            (None, Some(construct)) => format!("a type error within {construct}"),
            (None, None) => "an ill-typed program".into(),
        }
    }

    /// A noun phrase: "a call through a pointer".
    pub fn construct(language: &dyn Language, rule: &str) -> Option<&'static str> {
        let own = Self::of(language).constructs.get(rule).map(String::as_str);
        own.or_else(|| language.synthesis()?.construct_of(rule))
    }

    /// The positions of the known faults that the case with this id was written for.
    pub fn tested_by(&self, id: &str) -> impl Iterator<Item = usize> {
        // In a result, the id may go on to name a language and a variant.
        let id = id.split(['.', '@']).next().unwrap_or_default();
        let known = self.known.iter().enumerate();
        known.filter_map(move |(at, it)| it.cases.iter().any(|it| names(it, id)).then_some(at))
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

impl Known {
    /// Whether it is there, if so many of its cases fail in this way, and so many pass.
    pub fn is_shown(&self, sort: Sort, has_flags: bool, failed: usize, passed: usize) -> bool {
        self.sorts.contains(&sort)
            && (has_flags || !self.needs_flags)
            && (failed >= passed || self.one_suffices)
    }
}

fn names(pattern: &str, id: &str) -> bool {
    let start = pattern.strip_suffix('*');
    start.map_or(pattern == id, |start| id.starts_with(start))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::case::Suite;
    use crate::model::catalogue::Catalogue;

    #[test]
    fn every_file_parses_and_names_only_premises_of_its_language() {
        for file in CATALOGUES.get_dir("faults").unwrap().files() {
            let name = file.path().file_stem().unwrap().to_str().unwrap();
            let language = oat_reference::language(name).unwrap();
            let (faults, catalogue) = (Faults::of(language), Catalogue::of(language).unwrap());
            assert!(faults.phrases.len() + faults.constructs.len() > 0, "{name}");
            let suite = Suite::built_in(language).unwrap();
            for pattern in faults.known.iter().flat_map(|it| &it.cases) {
                let is_case = suite.cases.iter().any(|it| names(pattern, &it.id));
                assert!(is_case, "{name} has no case {pattern}");
            }
            let of_known = faults
                .known
                .iter()
                .flat_map(|it| it.spoils.iter().chain(&it.rule));
            for rule in faults.constructs.keys().chain(of_known) {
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
