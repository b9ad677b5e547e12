//! The cases of a result that are in one language and were given to one variant.

use oat_reference::Language;
use serde::{Deserialize, Serialize};

use super::{CaseResult, Grade};

/// What stands between a case's id and the name of the variant that it was given to.
const VARIANT_MARK: char = '@';

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    pub(crate) language: String,
    /// `baseline` if there are no further flags.
    pub(crate) variant: String,
    pub(crate) flags: Vec<String>,
    /// The groups of the rubric that hold its cases.
    pub(crate) groups: Vec<String>,
}

impl Part {
    pub(crate) fn holds(&self, case: &CaseResult) -> bool {
        (case.group.as_ref()).is_some_and(|group| self.groups.contains(group))
    }
}

impl Grade {
    /// The language of a case, if that is not the result's own.
    pub(crate) fn further_language_of(&self, case: &CaseResult) -> Option<&'static dyn Language> {
        let part = self.parts.iter().find(|part| part.holds(case))?;
        oat_reference::language(&part.language).filter(|_| part.language != self.language)
    }

    /// Whether the compiler's front end is the student's work, and not only what flags switch on.
    pub(crate) fn grades_baseline(&self) -> bool {
        let is_baseline = |part: &Part| part.flags.is_empty() && !part.groups.is_empty();
        self.parts.is_empty() || self.parts.iter().any(is_baseline)
    }
}

/// The id in a result: `calls/nested.ll@best`. A case in the course's own language has no
/// extension there, and one at baseline no variant.
pub(crate) fn qualified_id(id: &str, extension: Option<&str>, variant: Option<&str>) -> String {
    let extension = extension.map(|extension| format!(".{extension}"));
    let variant = variant.map(|variant| format!("{VARIANT_MARK}{variant}"));
    [
        id,
        &extension.unwrap_or_default(),
        &variant.unwrap_or_default(),
    ]
    .concat()
}

/// Parts a [`qualified_id`] from the name of its variant.
pub(crate) fn split_variant(id: &str) -> (&str, Option<&str>) {
    match id.rsplit_once(VARIANT_MARK) {
        Some((id, variant)) if !variant.contains('/') => (id, Some(variant)),
        _ => (id, None),
    }
}
