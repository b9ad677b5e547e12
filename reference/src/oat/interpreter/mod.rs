//! Runs Oat programs: a second statement of the semantics, which shares nothing with the backend
//! and takes nothing from the type checker.
//!
//! [`lower`] resolves names and flattens the tree to [`code`], which the [`machine`] runs with a
//! stack and a [`heap`] of its own. So neither deep recursion nor a long list needs the host's stack.

mod builtins;
mod code;
mod heap;
mod lower;
mod machine;
mod stop;
mod watch;

use std::io::Write;

use self::machine::Machine;
use super::ast::{Program, Version};
use super::entry::entry_point;
use crate::{Diagnostic, Execution, RunInput};

pub fn run(
    program: &Program,
    version: Version,
    input: &RunInput,
    stdout: &mut dyn Write,
) -> Result<Execution, Diagnostic> {
    let entry = entry_point(program)?;
    let code = lower::program(program, entry, input.watch_unspecified);
    Ok(Machine::new(&code, version, input, stdout).run(entry, input.args))
}
