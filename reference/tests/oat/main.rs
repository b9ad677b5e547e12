//! Tests of the Oat reference, through the interface that the harness uses.

mod diagnostics;
mod generated;
mod interpreter;
mod limits;
mod mangled;
#[path = "../support/mangling.rs"]
mod mangling;
mod rules;
mod unspecified;

use oat_reference::{Execution, Language, Options, RunInput};

fn v2() -> &'static dyn Language {
    oat_reference::language("oat2").unwrap()
}

fn v1() -> &'static dyn Language {
    oat_reference::language("oat1").unwrap()
}

/// `declarations`, and an entry point that runs `body` and returns 0.
fn program(declarations: &str, body: &str) -> String {
    format!("{declarations}\nint program(int argc, string[] argv) {{\n{body}\nreturn 0;\n}}\n")
}

/// How `source` ran, and what it printed.
fn interpret(language: &dyn Language, source: &str, input: RunInput) -> (Execution, String) {
    let mut stdout = Vec::new();
    let execution = language
        .interpret(source.as_bytes(), &Options::default(), &input, &mut stdout)
        .unwrap_or_else(|refusal| panic!("{refusal}"));
    (execution, String::from_utf8(stdout).unwrap())
}
