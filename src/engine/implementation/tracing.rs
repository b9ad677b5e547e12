//! Asks a compiler where it gave up. No verdict depends on the answer.

use anyhow::Result;

use super::Implementation;
use crate::model::case::Case;
use crate::model::profile::Request;

/// What makes OCaml and Rust print a stack trace. Java and Python always do.
const TRACING: [&str; 3] = ["env", "OCAMLRUNPARAM=b", "RUST_BACKTRACE=1"];

impl Implementation<'_> {
    /// What the compiler says about the program of `case`, with stack traces switched on.
    pub(crate) fn messages_with_traces(&self, case: &Case) -> Result<Vec<u8>> {
        let source = self.adapted(&case.source());
        let request = match case.header.expect.runs() && self.runs_programs() {
            true => Request::Compile,
            false => self.front_end(),
        };
        self.attempt(|attempt| {
            Ok(attempt
                .ask_under(&TRACING, request, &source)?
                .trace
                .messages())
        })
    }
}
