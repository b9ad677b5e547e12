//! Joins the results of shards into the result that one run would have given.

use anyhow::{Context, Result, bail, ensure};

use super::quality;
use super::run::require_a_graded_case;
use super::score::score;
use crate::model::result::{Grade, SCHEMA, Shard};

/// Each result comes with the name of its file, for messages.
pub fn merge(shards: Vec<(String, Grade)>) -> Result<Grade> {
    let (first_file, first) = shards.first().context("there are no shards to merge")?;
    let mut parts = Vec::new();
    for (file, grade) in &shards {
        parts.push((file.clone(), shard_of(file, grade)?));
        if let Some(what) = difference(first, grade) {
            bail!("{file} does not match {first_file}: they differ in {what}");
        }
    }
    Shard::check_complete(parts)?;

    let language = oat_reference::language(&first.language)
        .with_context(|| format!("{first_file} is for an unknown language"))?;
    let mut merged = Grade {
        shard: None,
        cases: Vec::new(),
        bugs: Vec::new(),
        ..first.clone()
    };
    merged.quality.iter_mut().for_each(|it| it.programs.clear());
    for (_, grade) in shards {
        quality::merge(&mut merged.quality, grade.quality);
        for (task, other) in merged.tasks.iter_mut().zip(grade.tasks) {
            task.mix = task.mix.max(other.mix);
            for (share, other) in task.groups.iter_mut().zip(other.groups) {
                share.handout.extend(other.handout);
            }
        }
        merged.cases.extend(grade.cases);
        merged.bugs.extend(grade.bugs);
        let new = grade
            .warnings
            .into_iter()
            .filter(|w| !merged.warnings.contains(w));
        let new: Vec<_> = new.collect();
        merged.warnings.extend(new);
    }
    merged.cases.sort_by(|a, b| a.id.cmp(&b.id));
    if let Some(pair) = merged
        .cases
        .windows(2)
        .find(|pair| pair[0].id == pair[1].id)
    {
        bail!("the case {} is in two shards", pair[0].id);
    }
    require_a_graded_case(&merged)?;
    Ok(score(merged, language))
}

fn shard_of(file: &str, grade: &Grade) -> Result<Shard> {
    ensure!(
        grade.schema == SCHEMA,
        "{file} has schema {}, not {SCHEMA}",
        grade.schema
    );
    let shard = grade
        .shard
        .filter(|shard| (1..=shard.count).contains(&shard.index));
    shard.with_context(|| format!("{file} is not a shard: it was not written with --shard"))
}

fn difference(a: &Grade, b: &Grade) -> Option<&'static str> {
    let (x, y) = (&a.implementation, &b.implementation);
    let count = |grade: &Grade| grade.shard.map(|shard| shard.count);
    let differences = [
        (count(a) != count(b), "the number of shards"),
        (a.language != b.language, "the language"),
        (x.build != y.build, "the build of oat-grade"),
        (
            x.tools != y.tools,
            "the versions of the tools (see `implementation.tools`)",
        ),
        (
            a.fingerprint != b.fingerprint,
            "the cases, the settings or the version of oat-grade",
        ),
        (x.digest != y.digest, "the implementation"),
        (
            x.profile != y.profile,
            "the profile (fix it with --profile)",
        ),
        (
            x.edition != y.edition,
            "the edition (fix it with --edition)",
        ),
    ];
    differences
        .into_iter()
        .find_map(|(differs, what)| differs.then_some(what))
}
