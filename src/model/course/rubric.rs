//! The rubric: points for groups of cases.

use anyhow::{Context, Result, ensure};
use oat_reference::Language;
use serde::Deserialize;

use crate::base::text;
use crate::model::case::Expect;
use crate::model::result::{CaseResult, Credit, GroupScore};

/// One `[[group]]` of the course file. A case counts in the first group that takes it.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub name: String,
    pub points: f64,
    /// Directories of the suite, or ids of single cases.
    #[serde(default)]
    pub topics: Vec<String>,
    #[serde(default)]
    rules: Vec<RuleSelector>,
    /// Narrows the group to cases of these kinds.
    #[serde(default)]
    expect: Vec<Expect>,
    #[serde(default)]
    pub credit: Credit,
    #[serde(default)]
    pub hidden: bool,
    /// The variant that the cases are given to, if not the baseline.
    pub(crate) variant: Option<String>,
    /// The language of the cases, if not the course's.
    pub(crate) language: Option<String>,
    /// The student's files whose work it pays for, in order.
    #[serde(default, deserialize_with = "super::task::files")]
    pub(crate) files: Vec<String>,
    /// The shell command that runs the course's own tests, which then stand for its cases.
    pub(crate) command: Option<String>,
    /// Those of the command's sections that count, if not all.
    #[serde(default, deserialize_with = "super::leave_out::one_or_many")]
    pub(crate) sections: Vec<String>,
    /// Whether a person marks it.
    #[serde(default)]
    pub(crate) manual: bool,
}

impl Group {
    /// The group that takes all the cases of a variant, or of the baseline.
    pub(super) fn taking_all(name: &str, points: f64, variant: Option<&str>) -> Self {
        Self {
            name: name.into(),
            points,
            topics: Vec::new(),
            rules: Vec::new(),
            expect: Vec::new(),
            credit: Credit::default(),
            hidden: false,
            variant: variant.map(Into::into),
            language: None,
            files: Vec::new(),
            command: None,
            sections: Vec::new(),
            manual: false,
        }
    }

    /// Whether its points come from the course's own tests or from a person, and not from cases.
    pub(crate) fn is_by_staff(&self) -> bool {
        self.manual || self.command.is_some()
    }

    /// Whether it only sets the course's own score beside ours.
    pub(crate) fn is_comparison(&self) -> bool {
        self.command.is_some() && self.points == 0.0 && self.sections.is_empty()
    }

    pub(crate) fn unscored(&self) -> GroupScore {
        GroupScore {
            name: self.name.clone(),
            score: 0.0,
            max_score: self.points,
            credit: self.credit,
            hidden: self.hidden,
            passed: 0,
            total: 0,
        }
    }

    fn validate(&self, language: &dyn Language) -> Result<()> {
        let stated = self.language.as_deref().map(super::language_named);
        let language = stated.transpose()?.unwrap_or(language);
        self.rules.iter().try_for_each(|it| it.validate(language))?;
        let chooses_cases = self.topics.len() + self.rules.len() + self.expect.len() > 0
            || self.variant.is_some()
            || self.language.is_some();
        ensure!(
            !(self.is_by_staff() && chooses_cases),
            "with `command` or `manual` it has no cases, so leave out `topics`, `rules`, `expect`, \
             `variant` and `language`"
        );
        ensure!(
            !self.manual || (self.command.is_none() && self.files.is_empty()),
            "a person marks it, so leave out `command` and `files`"
        );
        ensure!(
            self.command.is_some() || self.sections.is_empty(),
            "`sections` needs the `command` that prints them"
        );
        ensure!(
            self.command.as_ref().is_none_or(|it| !it.trim().is_empty()),
            "`command` is empty"
        );
        ensure!(
            !self.is_comparison() || self.files.is_empty(),
            "with no points it is only a comparison, so leave out `files`"
        );
        Ok(())
    }

    /// With neither topics nor rules, a group takes every case of the right kind.
    pub fn takes(&self, case: &CaseResult) -> bool {
        let is_named = (self.topics.is_empty() && self.rules.is_empty())
            || self.topics.iter().any(|topic| is_within(&case.id, topic))
            || self.rules.iter().any(|rule| rule.selects(case));
        let is_of_kind = self.expect.is_empty() || self.expect.contains(&case.expect);
        is_named && is_of_kind && !self.is_by_staff()
    }

    /// Whether this is a hidden group that takes `case` and names its topic.
    pub fn hides_by_topic(&self, case: &CaseResult) -> bool {
        self.hidden && self.takes(case) && self.topics.iter().any(|t| is_within(&case.id, t))
    }

    /// A topic that holds none of `cases`. Misspelt in a hidden group, it would reveal its cases.
    pub fn empty_topic(&self, cases: &[&CaseResult]) -> Option<&String> {
        let is_empty = |topic: &&String| !cases.iter().any(|case| is_within(&case.id, topic));
        self.topics.iter().find(is_empty)
    }
}

pub(crate) fn is_within(id: &str, topic: &str) -> bool {
    id.strip_prefix(topic.trim_end_matches('/'))
        .is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

/// A rule, a premise, or the start of some names followed by `*`. Case does not matter.
#[derive(Clone, Debug, Deserialize)]
#[serde(transparent)]
pub struct RuleSelector(String);

impl From<String> for RuleSelector {
    fn from(name: String) -> Self {
        Self(name)
    }
}

impl RuleSelector {
    /// A rejected case is about the premises that fail in it, any other about the rules it uses.
    pub fn selects(&self, case: &CaseResult) -> bool {
        if case.expect.is_rejection() {
            (case.trail.iter().chain(&case.violates)).any(|premise| self.names(premise))
        } else {
            case.rules.iter().any(|rule| self.names(rule))
        }
    }

    pub fn validate(&self, language: &dyn Language) -> Result<()> {
        let rules = language.rules().iter();
        let premises = rules.clone().flat_map(|rule| rule.premises);
        let names = (rules.map(|rule| rule.id.as_str())).chain(premises.map(|p| p.as_str()));
        ensure!(
            names.clone().any(|name| self.names(name)),
            "{} has no rule `{}`{}",
            language.title(),
            self.0,
            text::suggestion(&self.0, names)
        );
        Ok(())
    }

    fn names(&self, rule_or_premise: &str) -> bool {
        let is = |name: &str, text: &str| name.eq_ignore_ascii_case(text);
        match (self.0.strip_suffix('*'), rule_or_premise.split_once('.')) {
            (Some(start), _) => (rule_or_premise.get(..start.len())).is_some_and(|s| is(s, start)),
            (None, Some((rule, _))) if is(rule, &self.0) => true,
            (None, _) => is(rule_or_premise, &self.0),
        }
    }
}

pub(super) fn validate(rubric: &[Group], language: &dyn Language) -> Result<()> {
    for (index, group @ Group { name, points, .. }) in rubric.iter().enumerate() {
        ensure!(
            rubric[..index].iter().all(|other| other.name != *name),
            "two groups are named `{name}`"
        );
        ensure!(
            (0.0..=1e9).contains(points),
            "the group `{name}` has {points} points: give a number from 0 up"
        );
        let checked = group.validate(language);
        checked.with_context(|| format!("in the group `{name}`"))?;
    }
    Ok(())
}
