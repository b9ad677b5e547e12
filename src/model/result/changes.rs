//! How the verdicts of one run differ from those of an earlier one.

use serde::Serialize;

use super::{Grade, Verdict};

/// Ids of cases that are graded in both runs, in order.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Changes<'a> {
    /// They passed, and now fail.
    pub broken: Vec<&'a str>,
    pub mended: Vec<&'a str>,
    /// They failed, and still do.
    pub remaining: Vec<&'a str>,
}

impl<'a> Changes<'a> {
    pub fn between(earlier: &Grade, now: &'a Grade) -> Self {
        let mut changes = Self::default();
        for case in now.cases.iter().filter(|case| case.graded) {
            let Some(before) = earlier.case(&case.id).filter(|case| case.graded) else {
                continue;
            };
            let list = match (before.verdict, case.verdict) {
                // Running out of time says nothing about the case.
                (Verdict::Pass, Verdict::Pass | Verdict::NotRun) => continue,
                (Verdict::Pass, _) => &mut changes.broken,
                (_, Verdict::Pass) => &mut changes.mended,
                _ => &mut changes.remaining,
            };
            list.push(&case.id);
        }
        changes
    }
}
