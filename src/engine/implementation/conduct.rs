//! All that a compiler does with one program, whether or not that is right.

use anyhow::Result;

use super::observation::{Form, Observations, Product};
use super::{Implementation, Judgement, Twins, evidence};
use crate::model::case::Case;
use crate::model::profile::{Answer, Request};

#[derive(Default)]
pub(crate) struct Conduct {
    /// As a phrase: "rejected as ill typed".
    pub verdict: String,
    /// What the compiler, or a tool that refused its code, said.
    pub messages: Vec<u8>,
    pub run: Option<Run>,
}

pub(crate) struct Run {
    /// As a predicate: "exited with code 0".
    pub ending: String,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

impl Implementation<'_> {
    /// What it does with the program, and the judgement of that same run. Unlike [`Self::judge`], it
    /// tries a case that would be skipped.
    pub(crate) fn conduct(&self, case: &Case) -> Result<(Conduct, Judgement)> {
        let (finding, seen) = self.try_program(case)?;
        let judgement = match self.reason_to_skip(case) {
            Some(reason) => Judgement::Skipped(reason),
            None => self.judge_after(finding, case, &Twins::default())?,
        };
        let conduct = Conduct::of(seen, self.request_for(case.header.expect));
        Ok((conduct, judgement))
    }
}

impl Conduct {
    fn of(seen: Observations, request: Request) -> Self {
        let mut conduct = Self {
            verdict: "accepted".into(),
            ..Self::default()
        };
        if let Ok(reply) = seen.reply(Form::Itself, request) {
            conduct.messages = reply.trace.messages();
            if reply.answer != Answer::Accepted {
                conduct.verdict = evidence::how_it_stopped(reply);
            }
        }
        match seen.product {
            None => {}
            Some(Product::Ran(trace)) => {
                conduct.run = Some(Run {
                    ending: evidence::describe(trace.ending),
                    stdout: trace.stdout,
                    stderr: trace.stderr,
                });
            }
            Some(Product::Refused(trace)) => {
                conduct.verdict = format!("accepted, but {}", evidence::REFUSED);
                conduct.messages = trace.messages();
            }
            Some(Product::Unusable(why)) => conduct.verdict = evidence::nothing_to_run(&why),
        }
        conduct
    }
}
