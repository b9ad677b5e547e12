//! Joins the output folders of a class's shards into what one run would have written.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::marks::Sheet;
use super::report::SUMMARY_FILE;
use super::store::{self, Store};
use super::summary::{Heading, Summary};
use crate::base::text;
use crate::model::result::{SCHEMA, Shard};

/// Whether this is the output of `class`, finished or not, or the summary in it.
pub fn is_class(path: &Path) -> bool {
    let has = |name| path.join(name).exists();
    path.ends_with(SUMMARY_FILE) || has(SUMMARY_FILE) || has(store::STUDENTS)
}

pub fn merge(paths: &[PathBuf], out: &Path) -> Result<(Summary, Store)> {
    let shards: Vec<_> = paths.iter().map(|path| read(path)).collect::<Result<_>>()?;
    let (first_folder, first, _) = shards.first().context("there are no shards to merge")?;
    for (folder, heading, _) in &shards {
        if let Some(what) = difference(first, heading) {
            let (folder, first) = (folder.display(), first_folder.display());
            bail!("{folder} does not match {first}: they differ in {what}");
        }
        let is_out = (out.canonicalize()).is_ok_and(|out| folder.canonicalize().ok() == Some(out));
        ensure!(!is_out, "--out {} is one of the shards", out.display());
    }
    let named = (shards.iter()).map(|(folder, _, shard)| (folder.display().to_string(), *shard));
    Shard::check_complete(named)?;

    let store = Store::open(out)?;
    let mut sheet = Sheet::open(out, &first.manual)?;
    for (folder, heading, _) in &shards {
        sheet.adopt(Sheet::open(folder, &heading.manual)?)?;
    }
    store.withdraw_summary()?;
    for (folder, heading, _) in &shards {
        for id in heading.own_submissions() {
            store.save(&store::load(folder, id)?, heading.max_score)?;
        }
    }
    let heading = Heading {
        shard: None,
        ..first.clone()
    };
    Ok((Summary::of(heading, &store, sheet)?, store))
}

fn read(path: &Path) -> Result<(PathBuf, Heading, Shard)> {
    let folder = match path.parent() {
        Some(parent) if path.ends_with(SUMMARY_FILE) => Path::new(".").join(parent),
        _ => path.to_owned(),
    };
    let (file, name) = (folder.join(SUMMARY_FILE), path.display());
    ensure!(
        file.exists(),
        "{name} has no {SUMMARY_FILE}: that shard is missing, unfinished or not of a class"
    );
    let heading: Heading = serde_json::from_str(&text::read(&file)?)
        .with_context(|| format!("{} is not the summary of a class", file.display()))?;
    let schema = heading.schema;
    ensure!(schema == SCHEMA, "{name} has schema {schema}, not {SCHEMA}");
    let shard = (heading.shard).filter(|shard| (1..=shard.count).contains(&shard.index));
    let shard =
        shard.with_context(|| format!("{name} is not a shard: it was not written with --shard"))?;
    Ok((folder, heading, shard))
}

fn difference(a: &Heading, b: &Heading) -> Option<&'static str> {
    let count = |heading: &Heading| heading.shard.map(|shard| shard.count);
    if count(a) != count(b) {
        Some("the number of shards")
    } else if a.fingerprint != b.fingerprint || a.min_score != b.min_score {
        Some("the cases, the settings, staff's files or the version of oat-grade")
    } else if a.submissions != b.submissions {
        Some("the list of submissions")
    } else {
        None
    }
}
