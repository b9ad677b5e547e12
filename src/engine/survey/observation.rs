//! What the reference does with a program, as the header that would be true of it.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail};
use oat_reference::{Budget, DiagnosticKind, Ending, Phase, PointId, RunInput};

use super::Reference;
use crate::model::case::{Case, Expect, Header, SYNTAX};

/// Gives how the program ended, and what it printed.
type LongRun<'a> = &'a mut dyn FnMut() -> Result<(Ending, Vec<u8>)>;

pub struct Observation {
    pub header: Header,
    /// How the program ended, if it was run.
    pub ending: Option<Ending>,
    pub unspecified: BTreeSet<&'static str>,
    /// The contested points that keep the case from being graded.
    pub contested: Vec<PointId>,
}

impl Reference {
    /// Keeps what a person wrote in the header, and replaces what the reference can tell. A case
    /// that asks only for parsing or acceptance is taken no further.
    pub fn observe(&self, case: &Case, budget: Budget) -> Result<Observation> {
        self.observe_or(case, budget, &mut || bail!(too_long(budget)))
    }

    /// Like [`Self::observe`], with another way to run a program that the interpreter gives up on.
    pub(crate) fn observe_or(
        &self,
        case: &Case,
        budget: Budget,
        long_run: LongRun,
    ) -> Result<Observation> {
        let (old, source) = (&case.header, case.source());
        let phase = if old.expect == Expect::Parse {
            Phase::Parse
        } else {
            Phase::Types
        };
        let analysis = self.analyse(&source, phase);
        let settled = self.edition().map_or(&[][..], |edition| edition.settles);
        let mut seen = Observation {
            header: Header::new(if old.expect == Expect::Parse {
                old.expect
            } else {
                Expect::Accept
            }),
            ending: None,
            unspecified: BTreeSet::new(),
            contested: analysis
                .points
                .into_iter()
                .filter(|point| !settled.contains(point))
                .collect(),
        };
        match analysis.rejection {
            Some(rejection) => {
                let (expect, violates) = match rejection.kind {
                    DiagnosticKind::Syntax => (Expect::SyntaxError, SYNTAX),
                    DiagnosticKind::Type { premise, .. } => (Expect::TypeError, premise.as_str()),
                    _ => bail!("{}", rejection.message),
                };
                seen.header = Header {
                    violates: Some(violates.into()),
                    fix: old.fix.clone(),
                    ..Header::new(expect)
                };
            }
            None if matches!(old.expect, Expect::Parse | Expect::Accept) => {}
            None => self.observe_run(case, budget, long_run, &mut seen)?,
        }
        let Header {
            about,
            line_ends,
            editions,
            ..
        } = old.clone();
        seen.header = Header {
            about,
            line_ends,
            editions,
            ..seen.header
        };
        Ok(seen)
    }

    fn observe_run(
        &self,
        case: &Case,
        budget: Budget,
        long_run: LongRun,
        seen: &mut Observation,
    ) -> Result<()> {
        let Header { args, stdin, .. } = case.header.clone();
        let words: Vec<_> = args.iter().map(|arg| arg.to_vec()).collect();
        let input = RunInput {
            args: &words,
            stdin: &stdin,
            budget: Some(budget),
            watch_unspecified: true,
        };
        let mut stdout = Vec::new();
        // A well-typed program without an entry point can be accepted, but not run.
        let Ok(mut run) = self.interpret(&case.source(), &input, &mut stdout) else {
            return Ok(());
        };
        if let Ending::Exhausted(_) = run.ending {
            (run.ending, stdout) = long_run()?;
        }
        let header = Header::of_run(&run.ending, stdout).with_context(|| too_long(budget))?;
        seen.header = Header {
            args,
            stdin,
            ..header
        };
        (seen.ending, seen.unspecified) = (Some(run.ending), run.unspecified);
        Ok(())
    }
}

fn too_long(budget: Budget) -> String {
    let steps = budget.steps;
    format!("it does not end within {steps} steps and the interpreter's memory (see --max-steps)")
}

impl Observation {
    /// Why the case may be unfair or go ungraded, a sentence each.
    pub fn warnings(&self) -> Vec<String> {
        let open = self
            .unspecified
            .iter()
            .map(|what| format!("it depends on unspecified behaviour: {what}"));
        let contested = self.contested.iter().map(|point| {
            format!("it touches a contested point, and is graded only with --contested {point}")
        });
        open.chain(contested).collect()
    }
}
