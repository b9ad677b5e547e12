//! Tests of the LLVMlite reference, through the interface that the harness uses.

mod front_end;
mod interpreter;
mod mangled;
#[path = "../support/mangling.rs"]
mod mangling;
mod synthesis;

use oat_reference::{Analysis, Language, Options, Phase};

fn llvmlite() -> &'static dyn Language {
    oat_reference::language("llvmlite").unwrap()
}

/// `declarations`, and a `main` that runs `body` and returns 0.
fn program(declarations: &str, body: &str) -> String {
    format!("{declarations}\ndefine i64 @main(i64 %argc, i8** %argv) {{\n{body}\nret i64 0\n}}\n")
}

fn analyse(source: &str) -> Analysis {
    llvmlite().analyse(source.as_bytes(), Phase::Types, &Options::default())
}
