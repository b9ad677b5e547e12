//! Puts somebody's own program, which has no header, to the reference and to a compiler.

use anyhow::Result;
use oat_reference::{Budget, Ending, Phase, PremiseId};

use crate::engine::implementation::{Conduct, Implementation, Judgement, Run};
use crate::engine::reduce::reference_for;
use crate::model::case::{Case, Expect, Header};
use crate::model::result::Verdict;

pub(crate) struct Comparison {
    pub reference: Conduct,
    /// The premise that the program breaks.
    pub premise: Option<PremiseId>,
    pub compiler: Conduct,
    pub judgement: Judgement,
    /// Why a right compiler might differ from the reference on this program, a sentence each.
    pub doubts: Vec<String>,
}

impl Comparison {
    /// Of `case`'s header only the input counts. `name` is the file's, for the reference's message.
    pub fn of(
        implementation: &Implementation,
        mut case: Case,
        name: &str,
        budget: Budget,
    ) -> Result<Self> {
        let reference = reference_for(implementation);
        let mut doubts = Vec::new();
        let seen = reference.observe(&case, budget).or_else(|endless| {
            case.header = Header::new(Expect::Accept);
            doubts.push(format!(
                "It was only compiled: for the reference {endless}."
            ));
            reference.observe(&case, budget)
        })?;
        let open = seen.unspecified.iter();
        doubts.extend(
            open.map(|it| format!("It depends on what the specification leaves open: {it}.")),
        );
        doubts.extend(seen.contested.iter().map(|point| {
            format!("Courses disagree on something that it uses: see `oat-grade explain {point}`.")
        }));
        case.header = seen.header;

        let source = case.source();
        let rejection = reference.analyse(&source, Phase::Types).rejection;
        let run = |ending| {
            let (ending, stderr) = match ending {
                Ending::Exit(code) => (format!("exited with code {code}"), String::new()),
                Ending::RuntimeError { message, .. } => ("was stopped by an error".into(), message),
                Ending::Exhausted(_) | Ending::OutputRefused => return None,
            };
            Some(Run {
                ending,
                stdout: case.header.expected_stdout().unwrap_or_default().into(),
                stderr: stderr.into(),
            })
        };
        let verdict = match case.header.expect {
            Expect::SyntaxError => "rejected as a syntax error",
            Expect::TypeError => "rejected as ill typed",
            _ => "accepted",
        };
        let message = rejection.as_ref().map(|it| it.render(name, &source, false));
        let (compiler, judgement) = implementation.conduct(&case)?;
        Ok(Self {
            reference: Conduct {
                verdict: verdict.into(),
                messages: message.unwrap_or_default().into(),
                run: seen.ending.and_then(run),
            },
            premise: rejection.and_then(|rejection| rejection.premise()),
            compiler,
            judgement,
            doubts,
        })
    }

    /// How the compiler is wrong, if it surely is.
    pub fn fault(&self) -> Option<Verdict> {
        match self.judgement {
            Judgement::Failed(verdict, _) if self.doubts.is_empty() => Some(verdict),
            _ => None,
        }
    }
}
