//! Which cases are to be run, in what order, and what each counts for.

use std::cmp::Reverse;

use anyhow::{Result, bail, ensure};
use oat_reference::{Edition, PointId};
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::facts::Facts;
use super::parts::Parts;
use super::quality::PlannedQuality;
use super::tasks::Tasks;
use crate::base::text;
use crate::engine::scoring::round;
use crate::engine::survey::StepCodec;
use crate::model::case::{Case, Suite};
use crate::model::course::{Course, Group, RuleSelector, Variant};
use crate::model::result::{CaseResult, GroupScore, Shard, split_variant};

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
    pub(super) parts: Parts,
    pub(crate) tasks: Tasks,
    /// The groups in use that the course's own tests or a person decide.
    pub(crate) by_staff: Vec<Group>,
    pub(super) shard: Option<Shard>,
    /// How many of the cases the course file leaves out of the score.
    pub(super) left_out: usize,
    pub(super) notes: Vec<String>,
    pub(super) warnings: Vec<String>,
    /// A digest of the cases and the settings.
    pub fingerprint: String,
}

/// Who gives the grade, which decides what it can include besides our cases.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Marker {
    /// Has a compiler to call, and no project to run the course's tests in.
    Anyone,
    /// Builds submissions, and leaves marking by hand to its platform.
    Autograder,
    Class,
}

#[derive(Clone)]
pub(super) struct Planned {
    pub case: Case,
    pub facts: Facts,
    /// Its place among the selected cases, in order of id.
    pub position: usize,
    /// A digest of its header and program.
    pub digest: [u8; 32],
    /// Which of the plan's parts it is in, or 0 if there are none.
    pub part: usize,
}

impl Plan {
    pub fn new(course: &Course, suite: Suite, selection: &Selection) -> Result<Self> {
        Self::for_marker(Marker::Anyone, course, suite, selection)
    }

    pub(crate) fn for_marker(
        marker: Marker,
        course: &Course,
        suite: Suite,
        selection: &Selection,
    ) -> Result<Self> {
        (selection.rule.iter()).try_for_each(|rule| rule.validate(course.language))?;
        let mut ids: Vec<_> = suite.cases.iter().map(|case| case.id.clone()).collect();
        let (mut parts, mut cases) = match course.has_parts() {
            true => Parts::plan(course, suite)?,
            false => (Parts::default(), grouped(suite.cases, course, selection)?),
        };
        if course.has_parts() {
            ids.extend((cases.iter().chain(parts.programs())).map(|it| it.case.id.clone()));
        }
        let ids: Vec<_> = ids.iter().map(String::as_str).collect();
        let mut warnings = stale_excuses(course, &ids)?;
        let mut tasks = Tasks::plan(course, &cases, &parts);
        let (by_staff, beyond_reach): (Vec<_>, Vec<_>) =
            staff_groups(course, selection).partition(|group| marker >= Marker::needed_for(group));

        parts.quality.retain_mut(|it| it.narrow(course, selection));
        cases.retain(|planned| selection.takes(&planned.facts.blank));
        let selected = cases.len();
        cases.retain(|planned| course.rubric.is_empty() || planned.facts.blank.group.is_some());
        ensure!(
            course.case_groups().next().is_some()
                || by_staff.len() + parts.quality.len() > 0
                || beyond_reach.is_empty(),
            "every group of the rubric has a `command` or is `manual`, and only `class` gives those"
        );
        ensure!(
            cases.len() + parts.quality.len() + by_staff.len() > 0,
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
                "Course file {}, whose rubric has no group for {}.",
                file.display(),
                text::count(n, "case")
            ),
        });
        let mut notes: Vec<_> = notes.collect();
        if course.optimiser.chosen.is_none() {
            notes.extend(course.optimiser.variants.iter().map(Variant::note));
        }
        let left_out = leave_out(&mut cases, course);
        if left_out > 0 {
            let count = text::count(left_out, "case");
            notes.push(format!("Staff have left {count} out of the score."));
        }
        let mut groups = groups_in_use(&cases, course);
        groups.extend(parts.quality.iter().map(PlannedQuality::unscored));
        notes.extend(share_out_empty_groups(&mut groups, &cases, course));
        let scored = by_staff.iter().filter(|group| !group.is_comparison());
        groups.extend(scored.map(Group::unscored));
        notes.extend(beyond_reach.iter().filter_map(note_on_absence));
        tasks.keep_only(&groups);
        warnings.extend(tasks.warning());
        warnings.extend(cases.iter().filter_map(Planned::warning));
        let mut plan = Self {
            groups,
            tasks,
            by_staff,
            shard: None,
            left_out,
            notes,
            warnings,
            fingerprint: fingerprint(cases.iter().chain(parts.programs()), course),
            parts,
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
    pub fn all(cases: Vec<Case>, course: &Course) -> Vec<Self> {
        let codec = StepCodec::new(course.language);
        let plan = |case: Case| Self {
            facts: Facts::of(&case, course, &codec),
            digest: Sha256::digest(case.to_string()).into(),
            case,
            position: 0,
            part: 0,
        };
        cases.into_par_iter().map(plan).collect()
    }

    /// The case's result before it is run, with whether it counts for a compiler of `edition`.
    pub fn standing(&self, course: &Course, edition: Option<&Edition>) -> CaseResult {
        let mut result = self.facts.blank.clone();
        if let Some(point) = self.open_point(course, edition) {
            result.graded = false;
            result.note = Some(format!("contested: --contested {point} grades it"));
        }
        result
    }

    /// A contested point of the case that neither the edition nor staff have settled.
    pub fn open_point(&self, course: &Course, edition: Option<&Edition>) -> Option<PointId> {
        let is_settled = |point: &PointId| {
            course.contested.contains(point) || edition.is_some_and(|e| e.settles.contains(point))
        };
        (self.facts.points.iter().copied()).find(|point| !is_settled(point))
    }

    /// Why the case does not apply, if it needs what `edition` does not have.
    pub fn lacking_feature(&self, edition: Option<&Edition>) -> Option<String> {
        let Edition { name, lacks, .. } = edition?;
        let point = self.facts.points.iter().find(|it| lacks.contains(it))?;
        Some(format!("the edition {name} has no {point}"))
    }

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

impl Marker {
    fn needed_for(group: &Group) -> Self {
        match group.manual {
            true => Self::Class,
            false => Self::Autograder,
        }
    }
}

/// A run that selects cases is about those cases alone.
fn staff_groups(course: &Course, selection: &Selection) -> impl Iterator<Item = Group> {
    let is_whole = selection.filter.len() + selection.rule.len() + selection.case.len() == 0;
    let groups = course
        .rubric
        .iter()
        .filter(move |it| is_whole && it.is_by_staff());
    groups.cloned()
}

fn note_on_absence(group: &Group) -> Option<String> {
    let Group { name, points, .. } = group;
    let who = match group.manual {
        true => "a person marks it",
        false => "staff run the course's own tests for it",
    };
    let note = format!("The group `{name}` ({points} points) is not in this score: {who}.");
    (!group.is_comparison()).then_some(note)
}

/// Checks the names in each `[[leave_out]]`, and warns of those of `calibrate`'s that are gone.
fn stale_excuses(course: &Course, ids: &[&str]) -> Result<Vec<String>> {
    let of_quality = course.optimiser.quality.iter().map(|it| it.name.as_str());
    let of_rubric = course.rubric.iter().map(|it| it.name.as_str());
    let groups = Vec::from_iter(of_rubric.chain(of_quality));
    let mut gone = Vec::new();
    for entry in &course.leave_out {
        gone.extend(entry.check_names(ids, &groups)?);
    }
    let warning = |name| {
        format!(
            "The course file leaves out `{name}`, which no longer exists. The suite or the rubric \
             has changed, so the score may be wrong until staff run `oat-grade calibrate` again."
        )
    };
    Ok(Vec::from_iter(gone.first().map(warning)))
}

impl Selection {
    fn takes_id(&self, id: &str) -> bool {
        let is_wanted = |wanted: &String| id == wanted || split_variant(id).0 == wanted;
        (self.filter.is_empty() || self.filter.iter().any(|text| id.contains(text)))
            && (self.case.is_empty() || self.case.iter().any(is_wanted))
    }

    pub(super) fn takes(&self, case: &CaseResult) -> bool {
        self.takes_id(&case.id)
            && (self.rule.is_empty() || self.rule.iter().any(|rule| rule.selects(case)))
    }
}

fn grouped(mut cases: Vec<Case>, course: &Course, selection: &Selection) -> Result<Vec<Planned>> {
    // Without a rubric to check against the whole suite, the rest need not be analysed.
    cases.retain(|case| !course.rubric.is_empty() || selection.takes_id(&case.id));
    let mut cases = Planned::all(cases, course);
    assign_groups(&mut cases, &Vec::from_iter(course.case_groups().cloned()))?;
    Ok(cases)
}

pub(super) fn assign_groups(cases: &mut [Planned], rubric: &[Group]) -> Result<()> {
    for Planned { facts, .. } in cases.iter_mut() {
        if let Some(group) = rubric.iter().find(|g| g.takes(&facts.blank)) {
            facts.blank.group = Some(group.name.clone());
            facts.blank.hidden = group.hidden;
        }
    }
    let blanks: Vec<_> = cases.iter().map(|planned| &planned.facts.blank).collect();
    for group in rubric {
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

/// Marks the cases that the course file leaves out, and counts them.
fn leave_out(cases: &mut [Planned], course: &Course) -> usize {
    let mut count = 0;
    for case in cases.iter_mut().map(|planned| &mut planned.facts.blank) {
        if let Some(entry) = course.leave_out.iter().find(|entry| entry.takes(case)) {
            let reason = entry.reason.as_deref().unwrap_or("no reason is given");
            (case.graded, case.note) = (false, Some(format!("left out: {reason}")));
            count += 1;
        }
    }
    count
}

/// Nobody can earn or lose a group whose cases are all left out, so its points go to the others
/// in proportion, and the total stays. Returns a note for each such group.
fn share_out_empty_groups(
    groups: &mut Vec<GroupScore>,
    cases: &[Planned],
    course: &Course,
) -> Vec<String> {
    let edition = course.edition.or(course.language.editions().first());
    let total = |groups: &[GroupScore]| groups.iter().map(|group| group.max_score).sum::<f64>();
    let counts = |group: &GroupScore| {
        let is_member = |it: &&Planned| it.facts.blank.group.as_ref() == Some(&group.name);
        let mut members = cases.iter().filter(is_member);
        // What is left may be only contested cases, which were never going to count.
        members.clone().all(|it| it.facts.blank.graded)
            || members.any(|it| it.standing(course, edition).graded)
    };
    let whole = total(groups);
    let (mut kept, emptied): (Vec<_>, Vec<_>) = groups.iter().cloned().partition(counts);
    let rest = total(&kept);
    if emptied.is_empty() || rest == 0.0 {
        return Vec::new();
    }
    for group in &mut kept {
        group.max_score = round(group.max_score * whole / rest);
    }
    let remainder = whole - total(&kept);
    if let Some(largest) = (kept.iter_mut()).max_by(|a, b| a.max_score.total_cmp(&b.max_score)) {
        largest.max_score = round(largest.max_score + remainder);
    }
    *groups = kept;
    let note = |GroupScore {
                    name, max_score, ..
                }| {
        format!(
            "Every case of the group `{name}` is left out, so its {max_score} points are shared among the other groups."
        )
    };
    emptied.into_iter().map(note).collect()
}

fn groups_in_use(cases: &[Planned], course: &Course) -> Vec<GroupScore> {
    let has_case = |name| {
        cases
            .iter()
            .any(|p| p.facts.blank.group.as_ref() == Some(name))
    };
    let groups = course.rubric.iter().filter(|group| has_case(&group.name));
    groups.map(Group::unscored).collect()
}

fn fingerprint<'a>(cases: impl Iterator<Item = &'a Planned>, course: &Course) -> String {
    let mut hasher = Sha256::new();
    hasher.update(course.grading_terms());
    for Planned { case, digest, .. } in cases {
        hasher.update(format!("\0{}\0", case.id));
        hasher.update(digest);
    }
    text::hex(&hasher.finalize())
}
