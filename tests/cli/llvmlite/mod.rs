//! LLVMlite against clang, and graded through the convention of the backend homework.

mod cases;
mod oracles;
mod skeleton;

use oat_reference::Language;

fn llvmlite() -> &'static dyn Language {
    oat_reference::language("llvmlite").unwrap()
}

/// A program whose `main` has this body.
fn program(body: &str) -> String {
    format!("define i64 @main(i64 %argc, i8** %argv) {{\n  {body}\n}}\n")
}
