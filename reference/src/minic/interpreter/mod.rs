//! Runs Mini C. The program is flattened to instructions for a machine that keeps its own stack,
//! so the depth of recursion costs memory and nothing else.

mod code;
mod machine;
mod watch;

use std::collections::BTreeSet;
use std::io::Write;

use self::code::Code;
use self::machine::Machine;
use self::watch::Watch;
use super::resolved::Program;
use crate::{Execution, RunInput};

pub fn run(program: &Program, input: &RunInput, stdout: &mut dyn Write) -> Execution {
    let code = Code::new(program, input.watch_unspecified);
    let steps = input.budget.map_or(u64::MAX, |budget| budget.steps);
    let (ending, unspecified) = if input.watch_unspecified {
        let mut watch = Watch::default();
        let ending = Machine::new(&code, steps, stdout, &mut watch).run();
        (ending, watch.findings())
    } else {
        let ending = Machine::new(&code, steps, stdout, &mut ()).run();
        (ending, BTreeSet::new())
    };
    Execution {
        ending,
        unspecified,
    }
}
