//! Sorts the failures of a search into bugs, as the diagnosis of a grade does.

use std::time::Instant;

use anyhow::Result;

use super::{Group, Search};
use crate::engine::diagnosis::{self, Examinee, Record, Vocabulary};
use crate::engine::implementation::{Implementation, Judgement};
use crate::engine::reduce::{Failing, reduce};
use crate::engine::survey::{Examined, Reference, StepCodec};
use crate::model::case::Case;
use crate::model::result::{Bug, Verdict};

/// An implementation that may be asked any number of questions until a deadline.
struct Timed<'a> {
    implementation: &'a Implementation<'a>,
    deadline: Instant,
}

/// Each bug with its smallest failure, the worst first.
pub(crate) fn bugs(
    implementation: &Implementation,
    search: Search,
    deadline: Instant,
) -> Result<Vec<(Bug, Group)>> {
    let timed = Timed {
        implementation,
        deadline,
    };
    let (reference, kept) = (timed.reference(), search.kept_failures());
    let codec = StepCodec::new(reference.language);
    let passes = search.passes.values().map(|it| (it, Verdict::Pass, None));
    let failures = kept.values().map(|it| &it.witness);
    let failures = failures.map(|it| (&it.case, it.verdict, Some(it.failure.clone())));
    let result = |(case, verdict, failure)| {
        let mut result = Examined::new(&reference, case).blank_result(&codec);
        (result.verdict, result.failure) = (verdict, failure);
        (case, result)
    };
    let (cases, results): (Vec<_>, Vec<_>) = passes.chain(failures).map(result).unzip();
    let records = cases.iter().zip(&results);
    let records: Vec<_> = records
        .map(|(case, result)| Record { case, result })
        .collect();
    let found = diagnosis::investigate(&timed, &records, Some(usize::MAX), Vocabulary::default())?;

    let with_witness = |mut bug: Bug| {
        let first = &kept[&*bug.cases[0]].witness;
        let witness = match bug.case(&first.case.id).zip(bug.experiment.clone()) {
            Some((case, experiment)) => Failing {
                case,
                verdict: experiment.verdict,
                failure: experiment.failure,
            },
            None => first.clone(),
        };
        // The first shrinking had an allowance, and some failures had none.
        let witness = reduce(implementation, witness, deadline, &|_| ())?;
        bug.program.clone_from(&witness.case.program);
        let failures = bug.cases.iter().map(|id| kept[&**id].failures).sum();
        Ok((bug, Group { witness, failures }))
    };
    let bugs = diagnosis::bugs(reference.language, &results, found);
    bugs.into_iter().map(with_witness).collect()
}

impl Examinee for Timed<'_> {
    fn reference(&self) -> Reference {
        self.implementation.reference()
    }

    fn ask(&self, case: &Case) -> Result<Judgement> {
        self.implementation.ask(case)
    }

    fn trace(&self, case: &Case) -> Result<Vec<u8>> {
        self.implementation.trace(case)
    }

    fn is_late(&self) -> bool {
        Instant::now() >= self.deadline
    }
}
