//! Cases that staff take out of the score. They are still run, so that staff can change their mind.

use std::collections::HashSet;

use anyhow::{Context, Result, bail, ensure};
use oat_reference::Language;
use serde::{Deserialize, Deserializer};

use super::RuleSelector;
use super::rubric::is_within;
use crate::base::text;
use crate::model::result::{CaseResult, split_variant};

/// One `[[leave_out]]` of the course file.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LeaveOut {
    #[serde(alias = "case", deserialize_with = "one_or_many")]
    pub(crate) cases: Vec<String>,
    #[serde(alias = "topic", deserialize_with = "one_or_many")]
    topics: Vec<String>,
    #[serde(alias = "premise", deserialize_with = "one_or_many")]
    premises: Vec<String>,
    /// The one group that does without them, if not every group.
    group: Option<String>,
    pub(crate) reason: Option<String>,
    /// Set on what `calibrate` wrote, and will replace.
    pub(crate) calibrated: Option<Calibrated>,
    /// Whether a flag has chosen other cases than those that `calibrate` saw.
    #[serde(skip)]
    pub(super) is_for_other_cases: bool,
}

/// Whose results `calibrate` went by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Calibrated {
    Solution,
    Handout,
}

impl Calibrated {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Solution => "solution",
            Self::Handout => "handout",
        }
    }
}

impl LeaveOut {
    /// What to paste at the end of a course file to leave out these cases.
    pub(crate) fn text_for(cases: &[&str], reason: &str) -> String {
        let quoted = |text: &str| toml::Value::from(text).to_string();
        let cases = match cases {
            [case] => quoted(case),
            _ => String::from_iter(cases.iter().map(|id| format!("\n  {},", quoted(id)))) + "\n",
        };
        format!(
            "[[leave_out]]\nreason = {}\ncases = [{cases}]\n",
            quoted(reason)
        )
    }

    pub(crate) fn takes(&self, case: &CaseResult) -> bool {
        let breaks = |premise: &String| {
            case.expect.is_rejection() && RuleSelector::from(premise.clone()).selects(case)
        };
        let program = split_variant(&case.id).0;
        let is_named = self.cases.iter().any(|id| *id == case.id || id == program)
            || self.topics.iter().any(|topic| is_within(&case.id, topic))
            || self.premises.iter().any(breaks);
        is_named && (self.group.is_none() || self.group == case.group)
    }

    /// Refuses a misspelt name, which would cost students the points that staff meant to excuse.
    /// What `calibrate` wrote is spelt rightly, so a name of its own that is gone is returned.
    pub(crate) fn check_names(&self, ids: &[&str], groups: &[&str]) -> Result<Option<&String>> {
        let known: HashSet<_> = ids
            .iter()
            .flat_map(|id| [*id, split_variant(id).0])
            .collect();
        let case = self.cases.iter().find(|id| !known.contains(id.as_str()));
        let group = self
            .group
            .as_ref()
            .filter(|it| !groups.contains(&it.as_str()));
        if self.calibrated.is_some() {
            return Ok(case.or(group).filter(|_| !self.is_for_other_cases));
        }
        if let Some(case) = case {
            let hint = text::suggestion(case, ids.iter().copied());
            bail!("[[leave_out]] names the case `{case}`, which the suite lacks{hint}");
        }
        if let Some(group) = group.filter(|_| !self.is_for_other_cases) {
            let hint = text::suggestion(group, groups.iter().copied());
            bail!("[[leave_out]] names the group `{group}`, which the rubric lacks{hint}");
        }
        let is_empty = |topic: &&String| !ids.iter().any(|id| is_within(id, topic));
        if let Some(topic) = self.topics.iter().find(is_empty) {
            let topics = ids.iter().map(|id| crate::model::case::topic_of(id));
            let hint = text::suggestion(topic, topics);
            bail!("[[leave_out]] names the topic `{topic}`, which the suite lacks{hint}");
        }
        Ok(None)
    }

    pub(super) fn validate(&self, language: &dyn Language) -> Result<()> {
        ensure!(
            self.cases.len() + self.topics.len() + self.premises.len() > 0,
            "a [[leave_out]] needs `cases`, `topics` or `premises`"
        );
        let is_known = |premise: &String| RuleSelector::from(premise.clone()).validate(language);
        (self.premises.iter().try_for_each(is_known)).context("in a [[leave_out]]")
    }
}

pub(super) fn one_or_many<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "give a name in quotes, or a list of them")]
    enum Names {
        One(String),
        Many(Vec<String>),
    }
    Ok(match Names::deserialize(deserializer)? {
        Names::One(name) => vec![name],
        Names::Many(names) => names,
    })
}
