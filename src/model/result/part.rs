//! The cases of a result that are in one language and were given to one variant.

use serde::{Deserialize, Serialize};

use super::CaseResult;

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
