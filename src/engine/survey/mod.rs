//! What the reference makes of each case of a suite. Coverage, the audit and `explain` stand on it.

mod observation;
mod reference;
mod steps;

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use oat_reference::{Analysis, Edition, Phase, PointId, PremiseId, limits};
use rayon::prelude::*;

pub use self::observation::Observation;
pub use self::reference::{Miss, Reference};
pub use self::steps::StepCodec;
use crate::model::case::{Case, Expect, SYNTAX, Suite};
use crate::model::result::{CaseResult, Verdict};

/// A case, with the derivations of its program and of its twin.
pub struct Examined<'a> {
    pub case: &'a Case,
    pub program: Analysis,
    pub twin: Option<Analysis>,
}

/// Whether a case counts, in an edition whose contested points are left as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Graded,
    Contested,
    /// It needs something that the edition does not have, or is meant for other editions.
    Lacked,
}

/// Examines every case of `suite`, in its order.
pub fn of(suite: &Suite) -> Vec<Examined<'_>> {
    let reference = Reference::new(suite.language);
    let cases = suite.cases.par_iter();
    cases.map(|case| Examined::new(&reference, case)).collect()
}

/// Runs `job` with worker threads whose stacks are so deep that the reference never has to map a
/// new one, which would cost more than checking a small program.
pub fn in_parallel<T: Send>(job: impl FnOnce() -> T + Send) -> Result<T> {
    let builder = rayon::ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES);
    let pool = builder.build().context("cannot start worker threads")?;
    Ok(pool.install(job))
}

impl<'a> Examined<'a> {
    pub fn new(reference: &Reference, case: &'a Case) -> Self {
        let phase = match case.header.expect {
            Expect::Parse => Phase::Parse,
            _ => Phase::Types,
        };
        let (reference, twin) = (reference.suited_to(case), case.twin_source());
        Self {
            case,
            program: reference.analyse(&case.source(), phase),
            twin: twin.map(|twin| reference.analyse(&twin, phase)),
        }
    }

    /// The contested points that the program or its twin touches.
    pub fn points(&self) -> BTreeSet<PointId> {
        let analyses = [&self.program].into_iter().chain(&self.twin);
        analyses.flat_map(|it| &it.points).copied().collect()
    }

    pub fn standing(&self, edition: Option<&Edition>) -> Standing {
        let (settles, lacks) = edition.map_or((&[][..], &[][..]), |it| (it.settles, it.lacks));
        let points = self.points();
        if !self.case.header.is_for(edition) || points.iter().any(|it| lacks.contains(it)) {
            Standing::Lacked
        } else if points.iter().all(|point| settles.contains(point)) {
            Standing::Graded
        } else {
            Standing::Contested
        }
    }

    /// The derivation of the one program that a compiler must accept, if the reference does.
    pub fn accepted(&self) -> Option<&Analysis> {
        let analysis = if self.case.header.expect.is_rejection() {
            self.twin.as_ref()?
        } else {
            &self.program
        };
        analysis.rejection.is_none().then_some(analysis)
    }

    /// The premises that fail in a `type-error` case, innermost first.
    pub fn trail(&self) -> &[PremiseId] {
        match (&self.program.rejection, self.case.header.expect) {
            (Some(rejection), Expect::TypeError) => rejection.trail(),
            _ => &[],
        }
    }

    /// The case's result before it is run.
    pub fn blank_result(&self, codec: &StepCodec) -> CaseResult {
        let header = &self.case.header;
        let rules = self.accepted().into_iter().flat_map(Analysis::rules);
        CaseResult {
            id: self.case.id.clone(),
            verdict: Verdict::NotRun,
            graded: true,
            expect: header.expect,
            about: header.about.clone(),
            violates: self.blamed().or(header.violates.as_deref()).map(Into::into),
            trail: names(self.trail()),
            rules: names(rules),
            steps: codec.encode(self),
            contested: names(self.points()),
            group: None,
            hidden: false,
            note: None,
            failure: None,
        }
    }

    /// What the reference would write as the case's `violates`.
    pub fn blamed(&self) -> Option<&'static str> {
        match self.case.header.expect {
            Expect::SyntaxError => Some(SYNTAX),
            Expect::TypeError => Some(self.program.rejection.as_ref()?.premise()?.as_str()),
            _ => None,
        }
    }

    /// The premises that this case covers: `reference` accepts it with any one of them off.
    pub fn covered(&self, reference: &Reference) -> BTreeSet<PremiseId> {
        let (reference, source) = (reference.suited_to(self.case), self.case.source());
        let mut premises: BTreeSet<_> = self.trail().iter().copied().collect();
        premises.retain(|&premise| {
            let analysis = reference.waiving(premise).analyse(&source, Phase::Types);
            analysis.rejection.is_none()
        });
        premises
    }
}

fn names(ids: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    ids.into_iter().map(|id| id.to_string()).collect()
}
