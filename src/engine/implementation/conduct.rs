//! All that a compiler does with one program, whether or not that is right.

use anyhow::Result;

use super::observation::Product;
use super::{Implementation, evidence};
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
    /// The program is run only if its header says that it runs.
    pub(crate) fn conduct(&self, case: &Case) -> Result<Conduct> {
        let is_run = case.header.expect.runs() && self.runs_programs();
        let request = if is_run {
            Request::Compile
        } else {
            self.front_end()
        };
        self.attempt(|attempt| {
            let reply = attempt.ask(request, &self.adapted(&case.source()))?;
            let mut conduct = Conduct {
                verdict: "accepted".into(),
                messages: reply.trace.messages(),
                run: None,
            };
            if reply.answer != Answer::Accepted {
                conduct.verdict = evidence::how_it_stopped(&reply);
            } else if is_run {
                match attempt.run_output(&case.header)? {
                    Product::Ran(trace) => {
                        conduct.run = Some(Run {
                            ending: evidence::describe(trace.ending),
                            stdout: trace.stdout,
                            stderr: trace.stderr,
                        });
                    }
                    Product::Refused(trace) => {
                        conduct.verdict = format!("accepted, but {}", evidence::REFUSED);
                        conduct.messages = trace.messages();
                    }
                    Product::Unusable(why) => conduct.verdict = evidence::nothing_to_run(&why),
                }
            }
            Ok(conduct)
        })
    }
}
