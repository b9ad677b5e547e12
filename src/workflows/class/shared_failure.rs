//! Takes back the zeros of builds that fail alike across the class, as a machine's fault makes them.

use std::collections::BTreeMap;

use super::build::signature;
use super::record::{Record, Status};

/// The submissions whose builds failed, by their error.
#[derive(Default)]
pub struct Failures(BTreeMap<String, Vec<String>>);

impl Failures {
    pub fn add(&mut self, record: &Record) {
        if record.status == Status::BuildFailed || record.own_reason.is_some() {
            let error = record.build_log.as_deref().and_then(signature);
            let ids = self.0.entry(error.unwrap_or_default()).or_default();
            ids.push(record.sender.id.clone());
        }
    }

    /// Each of these submissions, with how many have its error if that is much of the class.
    pub fn shares(&self, class_size: usize) -> impl Iterator<Item = (&str, Option<usize>)> {
        self.0.values().flat_map(move |ids| {
            let count = ids.len();
            let is_much =
                (count >= 2 && 2 * count > class_size) || (count >= 3 && 5 * count >= class_size);
            ids.iter()
                .map(move |id| (id.as_str(), is_much.then_some(count)))
        })
    }
}

impl Record {
    /// Gives or takes back the zero of a failed build, and says whether anything changed.
    pub(super) fn judge_build(&mut self, shared_by: Option<usize>) -> bool {
        let before = self.reason.clone();
        let own = self.own_reason.take().or(self.reason.take());
        (self.status, self.reason, self.own_reason) = match shared_by {
            None => (Status::BuildFailed, own, None),
            Some(count) => {
                let reason = format!(
                    "{count} builds fail with the same error, so the machine or staff's files are \
                     the likely cause. Build one by hand here, and check --skeleton and --build: {}",
                    own.as_deref().unwrap_or_default()
                );
                (Status::Ungraded, Some(reason), own)
            }
        };
        self.reason != before
    }
}
