//! Tests of the Mini C reference, through the interface that the harness uses.

mod front_end;
mod ingredients;
mod interpreter;
mod limits;
mod mangled;
#[path = "../support/mangling.rs"]
mod mangling;

use oat_reference::{Analysis, Execution, Language, Options, Phase, RunInput};

fn minic() -> &'static dyn Language {
    oat_reference::language("minic").unwrap()
}

/// `declarations`, and a `main` that runs `body` and returns 0.
fn program(declarations: &str, body: &str) -> String {
    format!("{declarations}\nint main() {{\n{body}\nreturn 0;\n}}\n")
}

fn analyse(source: &str) -> Analysis {
    minic().analyse(source.as_bytes(), Phase::Types, &Options::default())
}

fn run_with(source: &str, input: RunInput) -> Execution {
    let run = minic().interpret(
        source.as_bytes(),
        &Options::default(),
        &input,
        &mut Vec::new(),
    );
    run.unwrap_or_else(|refusal| panic!("{refusal}"))
}

fn watch(source: &str) -> Execution {
    let input = RunInput {
        watch_unspecified: true,
        ..RunInput::default()
    };
    run_with(source, input)
}
