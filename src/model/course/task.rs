//! Tasks: the groups of a rubric that pay for the work in some of the student's files.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use anyhow::{Result, ensure};
use serde::{Deserialize, Deserializer, Serialize};

use super::Course;
use super::leave_out::one_or_many;

/// One `[[handout]]` of the course file, which `calibrate` writes: what the solution earns in one
/// group once that group's files are put back to the handout's.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Handout {
    /// Only for the reader. The digest says which group is meant, so that one can be renamed.
    pub(crate) group: String,
    /// A digest of the group's files and cases.
    pub(crate) digest: String,
    /// The messages with which the handout's files say that something is not written yet.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) stubs: Vec<String>,
    /// What the solution itself earns, where it cannot be given full marks by leaving cases out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) full: Option<f64>,
    /// Only the shorter of these two is written. With `fails`, all else passes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    passes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fails: Option<Vec<String>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    partly: BTreeMap<String, f64>,
}

impl Handout {
    /// Takes the credit, from 0 to 1, for each case, program or section of the group.
    pub(crate) fn earning(credits: BTreeMap<String, f64>) -> Self {
        let with = |wanted: f64| {
            let ids = credits.iter().filter(|(_, credit)| **credit == wanted);
            Vec::from_iter(ids.map(|(id, _)| id.clone()))
        };
        let (passes, fails) = match (with(1.0), with(0.0)) {
            (passes, fails) if fails.len() < passes.len() => (Vec::new(), Some(fails)),
            (passes, _) => (passes, None),
        };
        let mut partly = credits;
        partly.retain(|_, credit| 0.0 < *credit && *credit < 1.0);
        Self {
            passes,
            fails,
            partly,
            ..Self::default()
        }
    }

    pub(crate) fn credit(&self, id: &str) -> f64 {
        let names = |ids: &[String]| ids.iter().any(|it| it == id);
        let passes = match &self.fails {
            Some(fails) => !names(fails),
            None => names(&self.passes),
        };
        let partly = self.partly.get(id).map(|it| it.clamp(0.0, 1.0));
        partly.unwrap_or(passes.into())
    }
}

impl Course {
    /// The files of each task, in the order of the rubric.
    pub(crate) fn tasks(&self) -> Vec<&[String]> {
        let of_groups = self.rubric.iter().map(|group| &group.files[..]);
        let of_quality = self.optimiser.quality.iter().map(|group| &group.files[..]);
        let mut tasks = Vec::new();
        for files in of_groups.chain(of_quality) {
            if !files.is_empty() && !tasks.contains(&files) {
                tasks.push(files);
            }
        }
        tasks
    }

    /// Whether grading a submission can take staff's solution, and not only checking the machine.
    pub(crate) fn grades_with_solution(&self) -> bool {
        !self.tasks().is_empty() || self.rubric.iter().any(|group| group.command.is_some())
    }

    pub(crate) fn stubs(&self) -> impl Iterator<Item = &str> {
        let stubs = self.handout.iter().flat_map(|it| &it.stubs);
        stubs.map(String::as_str).filter(|stub| !stub.is_empty())
    }
}

/// Reads `files`. Groups with the same files are one task, in whatever order they name them.
pub(super) fn files<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    let names = one_or_many(deserializer)?;
    let files = names.iter().map(|name| within_the_project(name));
    let mut files = Result::<Vec<_>>::from_iter(files).map_err(serde::de::Error::custom)?;
    files.sort();
    files.dedup();
    Ok(files)
}

fn within_the_project(name: &str) -> Result<String> {
    let written = name.trim().replace('\\', "/");
    let path = written.trim_start_matches("./");
    let mut parts = Path::new(path).components();
    ensure!(
        !path.is_empty() && parts.all(|part| matches!(part, Component::Normal(_))),
        "`{name}` is not the name of a file within a project"
    );
    Ok(path.into())
}
