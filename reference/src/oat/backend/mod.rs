//! Translates Oat to x86-64. Every value is one 64-bit word, and `false` and `null` are 0.
//!
//! A mutant or `--unchecked` can let an ill-typed program through. It still gives valid assembly,
//! which traps where the program has no meaning.

mod expressions;
mod globals;
#[deny(clippy::wildcard_enum_match_arm)]
mod statements;

use self::globals::{Globals, Symbol};
use super::ast::{self, Name};
use super::entry::{ENTRY_POINT, entry_point, gives_exit_code};
use super::front_end::Checked;
use crate::common::scopes::Scopes;
use crate::common::x86::{self, Assembly, Function, Operand, emit};

/// Where code jumps with a bad array in `%rax` or a bad index in `%rcx`.
const BAD_INDEX: &str = "bad_index";

/// Calls an entry point that gives no exit code.
const EXIT_ZERO: &str = "exit_zero";

pub fn runtime() -> &'static str {
    x86::runtime!(include_str!("runtime.s"))
}

/// `source` is what `checked` was parsed from. Its statements are quoted in comments.
pub fn compile(checked: &Checked, source: &[u8]) -> String {
    let mut file = Assembly::default();
    let globals = Globals::lay_out(&checked.program, &mut file);
    for function in checked.program.functions() {
        if globals.is_defined_by(&function.name) {
            let (code, parameters) = Function::begin(&mut file, function.params.len());
            let generator = Generator {
                code,
                checked,
                source,
                globals: &globals,
                locals: Scopes::default(),
            };
            generator.function(function, parameters);
        }
    }
    report_bad_index(&mut file);
    if let Ok(entry) = entry_point(&checked.program)
        && globals.is_defined_by(&entry.name)
    {
        export_entry_point(&mut file, entry);
    }
    file.finish()
}

fn export_entry_point(file: &mut Assembly, entry: &ast::Function) {
    let symbol = Symbol(&entry.name.name);
    if gives_exit_code(entry) {
        return file.export(ENTRY_POINT, symbol);
    }
    let (mut code, arguments) = Function::begin(file, 2);
    code.call(symbol, &arguments);
    code.load_constant(0);
    code.ret();
    code.end(EXIT_ZERO);
    file.export(ENTRY_POINT, EXIT_ZERO);
}

fn report_bad_index(file: &mut Assembly) {
    let (mut code, _) = Function::begin(file, 0);
    let arguments = [code.save("%rax"), code.save("%rcx")];
    code.call("oat_assert_array_length", &arguments);
    emit!(code, "ud2");
    code.end(BAD_INDEX);
}

/// Generates the code of one function.
struct Generator<'a> {
    code: Function<'a>,
    checked: &'a Checked,
    source: &'a [u8],
    globals: &'a Globals<'a>,
    locals: Scopes<Name, Operand>,
}

impl Generator<'_> {
    fn function(mut self, function: &ast::Function, parameters: Vec<Operand>) {
        for (param, place) in function.params.iter().zip(parameters) {
            self.locals.bind(param.name.name.clone(), place);
        }
        self.block(&function.body);
        // Only v1 lets control get here.
        let last = function.body.last().map(|stmt| &stmt.kind);
        if !matches!(last, Some(ast::StmtKind::Return(_))) {
            self.code.load_constant(0);
            self.code.ret();
        }
        self.code.end(Symbol(&function.name.name));
    }

    /// Runs `generate`, then forgets the locals that it bound and frees the slots that it took.
    fn scoped(&mut self, generate: impl FnOnce(&mut Self)) {
        let (locals, slots) = (self.locals.mark(), self.code.slots_in_use());
        generate(self);
        self.locals.restore(locals);
        self.code.release_to(slots);
    }

    fn trap(&mut self) {
        emit!(self.code, "ud2");
    }
}
