//! Sorts the failures of a search into bugs, as the diagnosis of a grade does.

use std::collections::{BTreeMap, HashMap};
use std::time::Instant;

use anyhow::Result;

use super::{Group, Search};
use crate::engine::diagnosis::{self, Examinee, Record};
use crate::engine::implementation::{Implementation, Judgement};
use crate::engine::reduce::Failing;
use crate::engine::survey::{Examined, Reference, StepCodec};
use crate::model::case::Case;
use crate::model::result::{Bug, CaseResult, Verdict};

/// An implementation that may be asked any number of questions until a deadline.
struct Timed<'a> {
    implementation: &'a Implementation<'a>,
    deadline: Instant,
}

/// Each bug with its smallest failure, the worst first.
pub(crate) fn bugs(
    implementation: &Implementation,
    mut search: Search,
    deadline: Instant,
) -> Result<Vec<(Bug, Group)>> {
    let (passes, mut failures) = (
        std::mem::take(&mut search.passes),
        std::mem::take(&mut search.failures),
    );
    // A failure that was not kept counts with the shortest one that looks like it.
    let mut unkept = HashMap::new();
    for Group {
        witness,
        failures: all,
    } in search.into_groups()
    {
        failures.insert(witness.case.id.clone(), witness.clone());
        let symptom = witness.symptom();
        let kept = failures
            .values()
            .filter(|it| it.symptom() == symptom)
            .count();
        unkept.insert(witness.case.id, all - kept);
    }

    let timed = Timed {
        implementation,
        deadline,
    };
    let (cases, results) = results(&timed.reference(), &passes, &failures);
    let records = cases
        .iter()
        .zip(&results)
        .map(|(case, result)| Record { case, result });
    let found = diagnosis::investigate(&timed, &records.collect::<Vec<_>>(), Some(usize::MAX))?;
    let mut bugs = Vec::new();
    for mut bug in diagnosis::bugs(implementation.grader.course.language, &results, found) {
        let first = failures[&bug.cases[0]].clone();
        let witness = match bug.case(&first.case.id).zip(bug.experiment.clone()) {
            Some((case, experiment)) => Failing {
                case,
                verdict: experiment.verdict,
                failure: experiment.failure,
            },
            None => first,
        };
        let more: usize = bug.cases.iter().filter_map(|id| unkept.get(id)).sum();
        let group = Group {
            witness,
            failures: bug.cases.len() + more,
        };
        // The first shrinking had an allowance, and some failures had none.
        for group in super::shrink(implementation, vec![group], deadline, &|| ())? {
            bug.program.clone_from(&group.witness.case.program);
            bugs.push((bug.clone(), group));
        }
    }
    Ok(bugs)
}

fn results<'a>(
    reference: &Reference,
    passes: &'a BTreeMap<String, Case>,
    failures: &'a BTreeMap<String, Failing>,
) -> (Vec<&'a Case>, Vec<CaseResult>) {
    let codec = StepCodec::new(reference.language);
    let passes = passes.values().map(|case| (case, Verdict::Pass, None));
    let failures = failures
        .values()
        .map(|it| (&it.case, it.verdict, Some(it.failure.clone())));
    let result = |(case, verdict, failure)| {
        let blank = Examined::new(reference, case).blank_result(&codec);
        (
            case,
            CaseResult {
                verdict,
                failure,
                ..blank
            },
        )
    };
    passes.chain(failures).map(result).unzip()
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
