//! Tests of the RecSPL reference, through the interface that the harness uses.

mod front_end;
mod interpreter;
mod limits;
mod mangled;

use oat_reference::{Analysis, Execution, Language, Options, Phase, RunInput};

fn recspl() -> &'static dyn Language {
    oat_reference::language("recspl").unwrap()
}

/// A program whose main block is `commands`, with the globals `V_n` and `V_t`.
fn program(commands: &str, functions: &str) -> String {
    format!("main num V_n , text V_t , begin {commands} end {functions}")
}

/// A function with the parameters `V_a`, `V_b`, `V_c` and the locals `V_x`, `V_y`, `V_z`.
fn function(header: &str, commands: &str, subfunctions: &str) -> String {
    format!(
        "{header} ( V_a , V_b , V_c ) {{ num V_x , num V_y , num V_z , \
         begin {commands} end }} {subfunctions} end "
    )
}

fn analyse(source: impl AsRef<[u8]>) -> Analysis {
    recspl().analyse(source.as_ref(), Phase::Types, &Options::default())
}

/// `accepted`, or what stands between the brackets of the error.
fn verdict(source: impl AsRef<[u8]>) -> &'static str {
    analyse(source).rejection.map_or("accepted", |it| it.code())
}

/// How `source` ran, and what it printed.
fn interpret(source: &str, input: RunInput) -> (Execution, String) {
    let mut stdout = Vec::new();
    let execution = recspl()
        .interpret(source.as_bytes(), &Options::default(), &input, &mut stdout)
        .unwrap_or_else(|refusal| panic!("{refusal}"));
    (execution, String::from_utf8(stdout).unwrap())
}
