//! Which cases are to be run, in what order, and what each counts for.

use std::cmp::Reverse;

use anyhow::{Result, bail, ensure};
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::facts::Facts;
use crate::base::text;
use crate::engine::survey::StepCodec;
use crate::model::case::{Case, Suite};
use crate::model::course::{Course, RuleSelector};
use crate::model::result::{CaseResult, GroupScore, Shard};

/// Narrows a suite. A case must meet one entry of each list that is not empty.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Choosing cases")]
pub struct Selection {
    /// Only cases whose id contains this text
    #[arg(long, value_name = "TEXT")]
    pub filter: Vec<String>,
    /// Only cases that use this rule or break a premise of it
    #[arg(long, value_name = "RULE")]
    pub rule: Vec<RuleSelector>,
    /// Only the case with exactly this id
    #[arg(long, value_name = "ID")]
    pub case: Vec<String>,
}

/// The same for every implementation of a run.
pub struct Plan {
    /// The slowest first, so that no worker is left alone with a long case at the end.
    pub(super) cases: Vec<Planned>,
    /// The rubric's groups that have a case here, with nothing earned yet.
    pub(super) groups: Vec<GroupScore>,
    pub(super) shard: Option<Shard>,
    pub(super) notes: Vec<String>,
    pub(super) warnings: Vec<String>,
    /// A digest of the cases and the settings.
    pub fingerprint: String,
}

pub(super) struct Planned {
    pub case: Case,
    pub facts: Facts,
    /// Its place among the selected cases, in order of id.
    pub position: usize,
}

impl Plan {
    pub fn new(course: &Course, suite: Suite, selection: &Selection) -> Result<Self> {
        (selection.rule.iter()).try_for_each(|rule| rule.validate(course.language))?;
        let mut cases = suite.cases;
        // Without a rubric to check against the whole suite, the rest need not be analysed.
        cases.retain(|case| !course.rubric.is_empty() || selection.takes_id(&case.id));
        let codec = StepCodec::new(course.language);
        let mut cases: Vec<_> = (cases.into_par_iter())
            .map(|case| Planned {
                facts: Facts::of(&case, course, &codec),
                case,
                position: 0,
            })
            .collect();
        assign_groups(&mut cases, course)?;

        cases.retain(|planned| selection.takes(&planned.facts.blank));
        let selected = cases.len();
        cases.retain(|planned| course.rubric.is_empty() || planned.facts.blank.group.is_some());
        ensure!(
            !cases.is_empty(),
            "no case is selected: check --filter, --rule and --case against the suite{}",
            if course.rubric.is_empty() {
                ""
            } else {
                " and the rubric"
            }
        );
        let notes = course.file.iter().map(|file| match selected - cases.len() {
            0 => format!("Course file {}.", file.display()),
            n => format!(
                "Course file {}, whose rubric leaves out {}.",
                file.display(),
                text::count(n, "case")
            ),
        });
        let mut plan = Self {
            groups: groups_in_use(&cases, course),
            shard: None,
            notes: notes.collect(),
            warnings: cases.iter().filter_map(Planned::warning).collect(),
            fingerprint: fingerprint(&cases, course),
            cases,
        };
        for (position, planned) in plan.cases.iter_mut().enumerate() {
            planned.position = position;
        }
        plan.cases.sort_by_key(|planned| Reverse(planned.cost()));
        Ok(plan)
    }

    /// The part of the plan that one machine of several does.
    pub fn sharded(self, shard: Option<Shard>) -> Self {
        Self { shard, ..self }
    }

    /// How many cases [`grade`](super::grade) reports on.
    pub fn case_count(&self) -> usize {
        self.own_cases().count()
    }

    pub(super) fn own_cases(&self) -> impl Iterator<Item = &Planned> {
        let is_own = |planned: &&Planned| self.shard.is_none_or(|s| s.takes(planned.position));
        self.cases.iter().filter(is_own)
    }
}

impl Planned {
    fn cost(&self) -> impl Ord + use<> {
        let Case {
            header, program, ..
        } = &self.case;
        (self.facts.is_slow, header.expect.runs(), program.len())
    }

    /// It starts with the id, by which it is withheld along with a hidden case.
    fn warning(&self) -> Option<String> {
        let (id, what) = (&self.case.id, self.facts.disagreement.as_ref()?);
        Some(format!(
            "{id}: graded by its header, although for the reference {what}"
        ))
    }
}

impl Selection {
    fn takes_id(&self, id: &str) -> bool {
        (self.filter.is_empty() || self.filter.iter().any(|text| id.contains(text)))
            && (self.case.is_empty() || self.case.iter().any(|wanted| id == wanted))
    }

    fn takes(&self, case: &CaseResult) -> bool {
        self.takes_id(&case.id)
            && (self.rule.is_empty() || self.rule.iter().any(|rule| rule.selects(case)))
    }
}

fn assign_groups(cases: &mut [Planned], course: &Course) -> Result<()> {
    for Planned { facts, .. } in cases.iter_mut() {
        if let Some(group) = course.rubric.iter().find(|g| g.takes(&facts.blank)) {
            facts.blank.group = Some(group.name.clone());
            facts.blank.hidden = group.hidden;
        }
    }
    let blanks: Vec<_> = cases.iter().map(|planned| &planned.facts.blank).collect();
    for group in &course.rubric {
        let name = &group.name;
        if let Some(topic) = group.empty_topic(&blanks) {
            let hint = text::suggestion(topic, cases.iter().map(|planned| planned.case.topic()));
            bail!("the group `{name}` names the topic `{topic}`, which the suite lacks{hint}");
        }
        ensure!(
            blanks.iter().any(|case| case.group.as_ref() == Some(name)),
            "the group `{name}` gets no case: each counts in the first group that takes it"
        );
        // Which group gets the points is a matter of order. Whether a case is shown must not be.
        let shown = |case: &&&CaseResult| !case.hidden && group.hides_by_topic(case);
        if let Some(case) = blanks.iter().find(shown) {
            bail!(
                "an earlier, visible group takes `{}` from the hidden group `{name}`: \
                 put the hidden group first",
                case.id
            );
        }
    }
    Ok(())
}

fn groups_in_use(cases: &[Planned], course: &Course) -> Vec<GroupScore> {
    let has_case = |name| {
        cases
            .iter()
            .any(|p| p.facts.blank.group.as_ref() == Some(name))
    };
    let groups = course.rubric.iter().filter(|group| has_case(&group.name));
    groups
        .map(|group| GroupScore {
            name: group.name.clone(),
            score: 0.0,
            max_score: group.points,
            credit: group.credit,
            hidden: group.hidden,
            passed: 0,
            total: 0,
        })
        .collect()
}

fn fingerprint(cases: &[Planned], course: &Course) -> String {
    let mut hasher = Sha256::new();
    hasher.update(course.grading_terms());
    for Planned { case, .. } in cases {
        hasher.update(format!("\0{}\0{case}", case.id));
    }
    text::hex(&hasher.finalize())
}
