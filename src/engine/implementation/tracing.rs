//! Asks a compiler where it gave up. No verdict depends on the answer.

use std::time::Duration;

use anyhow::Result;

use super::Implementation;
use crate::model::case::Case;

/// What makes OCaml and Rust print a stack trace. The other runtimes always do, or never.
const TRACING: [&str; 3] = ["env", "OCAMLRUNPARAM=b", "RUST_BACKTRACE=1"];

/// To name its frames a runtime reads its debugging information, which can take many times as long
/// as the compiler's own work.
const TIME_TO_TRACE: Duration = Duration::from_secs(3);

impl Implementation<'_> {
    /// What the compiler says about the program of `case`, with stack traces switched on.
    pub(crate) fn messages_with_traces(&self, case: &Case) -> Result<Vec<u8>> {
        let source = self.adapted(&case.source());
        let request = self.request_for(case.header.expect);
        self.more_patient_by(TIME_TO_TRACE).attempt(|attempt| {
            let reply = attempt.ask_under(&TRACING, request, &source)?;
            Ok(reply.trace.messages())
        })
    }
}
