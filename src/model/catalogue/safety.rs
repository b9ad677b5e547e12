//! Which premises protect a program's safety: the key `safety` of each premise in a catalogue.

use std::collections::HashSet;

use anyhow::{Context, Result};
use oat_reference::Language;
use toml::{Table, Value};

use super::Parsed;
use crate::model::case::Expect;
use crate::model::result::CaseResult;

const KEY: &str = "safety";

/// A premise protects safety if, without it, an accepted program could go wrong: use a value at
/// another type, follow a null, name something that does not exist, or end without its result.
#[derive(Debug, Default)]
pub(crate) struct Safety {
    harmless: HashSet<String>,
}

impl Safety {
    /// The marks in the built-in catalogue of `language`.
    pub(crate) fn of(language: &dyn Language) -> Result<&'static Self> {
        Ok(&Parsed::of(language)?.safety)
    }

    /// Whether the premise `id` protects safety.
    pub(crate) fn is_protected_by(&self, id: &str) -> bool {
        !self.harmless.contains(id)
    }

    /// Whether accepting the program of `case` would let an unsafe program through. One harmless
    /// premise among those that fail makes it harmless: dropping that premise alone lets it in.
    pub(crate) fn is_unsafe(&self, case: &CaseResult) -> bool {
        case.expect == Expect::TypeError && self.harmless_premise(case).is_none()
    }

    /// Of the premises that fail in `case`, the one to blame if it is harmless, or else the
    /// innermost that is.
    pub(crate) fn harmless_premise<'a>(&self, case: &'a CaseResult) -> Option<&'a str> {
        let mut broken = case.violates.iter().chain(&case.trail).map(String::as_str);
        broken.find(|id| !self.is_protected_by(id))
    }

    /// Takes the marks out of a catalogue's file, since [`super::Premise`] has no field for them.
    pub(super) fn take_from(file: &mut Table) -> Result<Self> {
        let mut safety = Self::default();
        for rule in tables(file, "rule") {
            let rule_name = name(rule);
            for premise in tables(rule, "premise") {
                let id = format!("{rule_name}.{}", name(premise));
                let mark = premise.remove(KEY).and_then(|mark| mark.as_bool());
                if !mark.with_context(|| format!("{id} needs `{KEY} = true` or `false`"))? {
                    safety.harmless.insert(id);
                }
            }
        }
        Ok(safety)
    }
}

fn tables<'a>(parent: &'a mut Table, key: &str) -> impl Iterator<Item = &'a mut Table> {
    let array = parent.get_mut(key).and_then(Value::as_array_mut);
    array.into_iter().flatten().filter_map(Value::as_table_mut)
}

fn name(table: &Table) -> String {
    let name = table.get("name").and_then(Value::as_str);
    name.unwrap_or_default().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_catalogue_tells_a_null_check_from_a_tidy_header() {
        let safety = Safety::of(oat_reference::language("oat2").unwrap()).unwrap();
        assert!(safety.is_protected_by("TYP_FIELD.record"));
        assert!(!safety.is_protected_by("TYP_FTYP.params"));
    }

    #[test]
    fn a_premise_without_a_mark_is_refused_by_name() {
        let mut file = "[[rule]]\nname = 'R'\n[[rule.premise]]\nname = 'p'"
            .parse()
            .unwrap();
        let error = Safety::take_from(&mut file).unwrap_err();
        assert_eq!(error.to_string(), "R.p needs `safety = true` or `false`");
    }
}
