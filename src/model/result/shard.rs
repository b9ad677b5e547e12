//! One of several equal parts of a job.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use anyhow::{bail, ensure};
use serde::{Deserialize, Serialize};

/// Part `index` of `count`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: usize,
    pub count: usize,
}

impl Shard {
    /// Whether the item at `position` in a sorted list is this shard's.
    pub fn takes(self, position: usize) -> bool {
        position % self.count + 1 == self.index
    }

    /// Refuses a set of shards, each with its file's name, in which one is repeated or missing.
    pub fn check_complete(shards: impl IntoIterator<Item = (String, Self)>) -> anyhow::Result<()> {
        let (mut files, mut count) = (BTreeMap::new(), 0);
        for (file, shard) in shards {
            if let Some(other) = files.insert(shard.index, file.clone()) {
                bail!("shard {shard} is repeated, in {other} and {file}");
            }
            count = shard.count;
        }
        let missing = (1..=count).filter(|index| !files.contains_key(index));
        let missing = missing.map(|index| Self { index, count }.to_string());
        let missing: Vec<_> = missing.take(20).collect();
        ensure!(missing.is_empty(), "missing shards: {}", missing.join(", "));
        Ok(())
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(i, n)| (i.parse(), n.parse())) {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Self { index, count })
            }
            _ => Err("write I/N with I from 1 to N, such as 2/4"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
