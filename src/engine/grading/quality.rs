//! Plans and measures the `[[quality]]` groups.

use std::collections::{BTreeSet, HashMap};

use anyhow::{Result, bail, ensure};
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::parts::Source;
use super::plan::{Plan, Planned, Selection};
use crate::base::text;
use crate::engine::implementation::Implementation;
use crate::model::case::Expect;
use crate::model::course::{Course, QualityGroup, is_within};
use crate::model::result::{
    Comparison, Credit, Grade, GroupScore, Measure, Quality, Sample, UNBUILT, Verdict,
    split_variant,
};

const DIGEST_BYTES: usize = 8;

pub(super) struct PlannedQuality {
    group: QualityGroup,
    /// The parts that give the yardstick and the variant that earns the points.
    ways: [usize; 2],
    /// Ordered by id.
    pub programs: Vec<Planned>,
}

impl PlannedQuality {
    pub fn new(group: &QualityGroup, source: &Source, ways: [usize; 2]) -> Result<Self> {
        let settings = source.settings;
        let runs = |planned: &&Planned| planned.case.header.expect == Expect::Run;
        let runnable = source.programs.iter().filter(runs);
        for topic in &group.topics {
            let holds = |planned: &Planned| is_within(&planned.case.id, topic);
            ensure!(
                runnable.clone().any(holds),
                "the topic `{topic}` has no `run` case{}",
                text::suggestion(topic, source.topics())
            );
        }
        let mut programs: Vec<_> =
            (runnable.filter(|it| group.takes(&it.case.id)).cloned()).collect();
        let (variant, against) = (
            settings.variant(&group.variant)?,
            settings.variant(&group.against)?,
        );
        let terms = (
            settings.verdict_terms(),
            against,
            group.measure,
            &group.files,
        );
        let terms = format!("{terms:?}");
        for planned in &mut programs {
            source.qualify(planned, ways[1], variant);
            let hasher = Sha256::new_with_prefix(planned.digest).chain_update(&terms);
            planned.digest = hasher.finalize().into();
            planned.facts.blank.group = Some(group.name.clone());
            planned.facts.blank.hidden = group.hidden;
        }
        let edition = settings.edition.or(settings.language.editions().first());
        programs.retain(|planned| planned.open_point(settings, edition).is_none());
        ensure!(!programs.is_empty(), "all its programs are contested");
        Ok(Self {
            group: group.clone(),
            ways,
            programs,
        })
    }

    /// Keeps the programs that are selected and not left out, and says whether there are any.
    pub fn narrow(&mut self, course: &Course, selection: &Selection) -> bool {
        self.programs.retain(|Planned { facts, .. }| {
            let is_left_out = course.leave_out.iter().any(|it| it.takes(&facts.blank));
            selection.takes(&facts.blank) && !is_left_out
        });
        !self.programs.is_empty()
    }

    pub fn name(&self) -> &str {
        &self.group.name
    }

    pub fn unscored(&self) -> GroupScore {
        GroupScore {
            name: self.group.name.clone(),
            score: 0.0,
            max_score: self.group.points,
            credit: Credit::Proportional,
            hidden: self.group.hidden,
            passed: 0,
            total: 0,
        }
    }

    fn own_programs<'a>(&'a self, plan: &'a Plan) -> impl Iterator<Item = &'a Planned> {
        let is_own = |position| plan.shard.is_none_or(|shard| shard.takes(position));
        let programs = self.programs.iter().enumerate();
        programs.filter_map(move |(position, planned)| is_own(position).then_some(planned))
    }

    fn result(&self, programs: Vec<Comparison>) -> Quality {
        Quality {
            group: self.group.name.clone(),
            variant: self.group.variant.clone(),
            against: self.group.against.clone(),
            measure: self.group.measure,
            thresholds: self.group.thresholds.clone(),
            programs,
        }
    }
}

/// Compiles, runs and counts each program once for each way that some group asks for, if it
/// `is_wanted` in the group of that name.
pub(super) fn measure(
    plan: &Plan,
    implementations: &[Implementation],
    is_wanted: &(dyn Fn(&str, &Planned) -> bool + Sync),
) -> Result<Vec<Quality>> {
    let key = |group: &PlannedQuality, planned: &Planned, way: usize| {
        let is_executed = group.group.measure == Measure::Executed;
        (
            split_variant(&planned.case.id).0.to_owned(),
            way,
            is_executed,
        )
    };
    let mut wanted = HashMap::new();
    for group in &plan.parts.quality {
        require_assembly(group, &implementations[group.ways[0]])?;
        for planned in group
            .own_programs(plan)
            .filter(|it| is_wanted(group.name(), it))
        {
            let entry = |way| (key(group, planned, way), (planned, group.group.measure));
            wanted.extend(group.ways.map(entry));
        }
    }
    let samples = wanted.into_par_iter().map(|(key, (planned, measure))| {
        let implementation = &implementations[key.1];
        let sample = match planned.lacking_feature(implementation.edition) {
            Some(reason) => Sample::without_counts(Verdict::Skipped, Some(reason)),
            None => implementation.sample(&planned.case, measure)?,
        };
        Ok((key, sample))
    });
    let samples: HashMap<_, _> = samples.collect::<Result<_>>()?;

    let measured = |group: &PlannedQuality| {
        let compare = |planned: &Planned| {
            let samples = group
                .ways
                .map(|way| samples[&key(group, planned, way)].clone());
            Comparison::new(planned.case.id.clone(), digest_of(planned), samples)
        };
        let programs = group
            .own_programs(plan)
            .filter(|it| is_wanted(group.name(), it));
        group.result(programs.map(compare).collect())
    };
    Ok(plan.parts.quality.iter().map(measured).collect())
}

/// For a submission that gives no compiler.
pub(super) fn unbuilt(plan: &Plan) -> Vec<Quality> {
    let compare = |planned: &Planned| {
        let sample = || Sample::without_counts(Verdict::NotRun, Some(UNBUILT.into()));
        Comparison::new(
            planned.case.id.clone(),
            digest_of(planned),
            [sample(), sample()],
        )
    };
    let groups = plan.parts.quality.iter();
    Vec::from_iter(groups.map(|it| it.result(it.own_programs(plan).map(compare).collect())))
}

/// What shows that stored counts are those of a planned program.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Proof {
    Digest,
    /// That its group has the same name.
    Name,
}

/// The counts of an earlier result under `plan`, or `None` if some have yet to be taken.
pub(super) fn carried_over(plan: &Plan, stored: &[Quality], proof: Proof) -> Option<Vec<Quality>> {
    let is_final =
        |it: &Sample| it.verdict != Verdict::NotRun || it.note.as_deref() == Some(UNBUILT);
    let key = |id: &String, group: &str, digest: String| match proof {
        Proof::Digest => (id.clone(), digest),
        Proof::Name => (id.clone(), group.into()),
    };
    let mut known = HashMap::new();
    for Quality {
        group, programs, ..
    } in stored
    {
        let finished = programs
            .iter()
            .filter(|it| is_final(&it.against) && is_final(&it.variant));
        known.extend(finished.map(|it| (key(&it.id, group, it.digest.clone()), it)));
    }
    let carry = |group: &PlannedQuality| {
        let earlier = |it: &Planned| {
            let key = key(&it.case.id, group.name(), digest_of(it));
            known.get(&key).copied().cloned()
        };
        let programs = group.own_programs(plan).map(earlier);
        Some(group.result(programs.collect::<Option<_>>()?))
    };
    plan.parts.quality.iter().map(carry).collect()
}

/// Adds the programs of another shard.
pub(super) fn merge(merged: &mut [Quality], shard: Vec<Quality>) {
    for (merged, shard) in merged.iter_mut().zip(shard) {
        merged.programs.extend(shard.programs);
        merged.programs.sort_by(|a, b| a.id.cmp(&b.id));
    }
}

/// Right code that cannot be compared is no reason for a zero.
pub(super) fn require_comparisons(grade: &Grade) -> Result<()> {
    for quality in grade.quality.iter().filter(|_| grade.shard.is_none()) {
        let right = (quality.programs.iter()).filter(|it| it.variant.verdict == Verdict::Pass);
        let compared = right
            .clone()
            .filter_map(|it| quality.credit_for(it))
            .count();
        if 2 * compared < right.clone().count() {
            let reasons: BTreeSet<_> = right.map(|it| quality.remark_on(it)).collect();
            let reasons = Vec::from_iter(reasons.into_iter().flatten()).join("; ");
            bail!(
                "most programs of the group `{}` cannot be compared, so there is no score: {reasons}",
                quality.group
            );
        }
    }
    Ok(())
}

fn require_assembly(group: &PlannedQuality, implementation: &Implementation) -> Result<()> {
    ensure!(
        implementation.writes_assembly(),
        "the group `{}` counts instructions of assembly, which the profile {} does not yield: \
         set `profile` to one whose output has kind = \"assembly\"",
        group.group.name,
        implementation.profile.name
    );
    Ok(())
}

fn digest_of(planned: &Planned) -> String {
    text::hex(&planned.digest[..DIGEST_BYTES])
}
